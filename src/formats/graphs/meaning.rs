//! What the name of an edge's value says that it is, in any format that names its values.

use crate::formats::cells::{date, intervals, number};
use crate::formats::collector::Collector;
use crate::formats::names::Name;
use crate::formats::table::directed;
use crate::formats::{ReadError, ReadOptions};
use crate::graph::Strings;
use crate::text::quoted;

/// What an edge's property may be. The lowest rank is the surest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Weight(usize),
    Time(usize),
    Start,
    End,
    /// An attribute, by the order of first mention.
    Other(usize),
}

impl Use {
    pub(super) fn of(text: &str, options: &ReadOptions) -> Option<Self> {
        let name = Name::new(text);
        let is = |asked: &Option<String>| asked.as_ref().is_some_and(|asked| asked.eq_ignore_ascii_case(text));
        let time = || match () {
            () if name.is("start begin since startdate starttime startyear") => Some(Self::Start),
            () if name.is("end stop until enddate endtime endyear") => Some(Self::End),
            () => name.time_rank().map(Self::Time),
        };
        let asked = is(&options.weight).then_some(Self::Weight(0)).or(is(&options.time).then_some(Self::Time(0)));
        asked
            .or_else(|| name.weight_rank().filter(|_| options.weight.is_none()).map(Self::Weight))
            .or_else(|| time().filter(|_| options.time.is_none()))
    }

    pub(super) fn suits(self, value: &str) -> bool {
        number(value).is_some()
            || intervals(value).is_some()
            || (!matches!(self, Self::Weight(_)) && date(value).is_some())
    }
}

/// Makes the attribute that was asked for the edges' kind, or else one of a few words that is named like a kind.
pub(super) fn choose_kind(collector: &mut Collector) -> Result<(), ReadError> {
    let rank = |name: &str, values: &Strings| match &collector.options.kind {
        Some(asked) => asked.eq_ignore_ascii_case(name).then_some(0),
        None => {
            let is_label = Name::new(name).is("label");
            let are_words = values.iter().any(|value| number(value).is_none() && directed(value).is_none());
            let are_few = !is_label || values.len() * 2 <= collector.listed();
            Name::new(name).kind_rank().filter(|_| are_words && are_few && !collector.has_kinds())
        }
    };
    let ranked = collector.record_attributes().filter_map(|(name, column)| Some((rank(name, column.values())?, name)));
    match (ranked.min().map(|(_, name)| name.to_owned()), &collector.options.kind) {
        (Some(name), asked) => {
            if asked.is_none() {
                collector.notes.guess(format!("kinds in {}", quoted(&name)));
            }
            collector.make_kind(&name);
        }
        (None, Some(asked)) => return Err(ReadError::invalid(format!("no edge has {}", quoted(asked)))),
        (None, None) => {}
    }
    Ok(())
}

//! Parsers for options that take one of a few values.

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};

use crate::mine::{CommunityMethod, MOST_GROUPS};

/// Parses a number of communities or eras.
pub(in crate::cli) fn group_count() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=MOST_GROUPS as u64)
}

pub(in crate::cli) fn community_method() -> impl TypedValueParser<Value = CommunityMethod> {
    one_of([("leiden", CommunityMethod::Leiden), ("colibri", CommunityMethod::Colibri)])
}

/// Parses one of a few names into the value beside it.
pub(in crate::cli) fn one_of<T: Clone + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(move |given| {
        choices.iter().find(|(name, _)| *name == given).map(|(_, value)| value.clone()).ok_or("not one of the choices")
    })
}

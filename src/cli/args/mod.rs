//! The option groups that commands share. Raw arguments become validated ones here, and nowhere else.

mod model;
mod output;
mod question;
mod reading;
mod selection;

pub(super) use model::ModelArgs;
pub(super) use output::OutputArgs;
pub(super) use question::{MarkArgs, QuestionArgs, find_all};
pub(super) use reading::{FILE_HELP, GraphArgs, ReadingArgs, input_parser};
pub(super) use selection::{Extent, FilterArgs, Selection, SelectionArgs};

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Parses one of a few names into the value beside it.
fn one_of<T: Clone + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|(name, _)| *name)).try_map(move |given| {
        choices.iter().find(|(name, _)| *name == given).map(|(_, value)| value.clone()).ok_or("not one of the choices")
    })
}

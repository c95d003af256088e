//! The option groups that commands share. Raw arguments become validated ones here, and nowhere else.

mod choices;
mod edges;
mod model;
mod output;
mod question;
mod reading;
mod selection;
mod slice;

pub(super) use choices::{community_method, group_count, one_of};
pub(super) use model::ModelArgs;
pub(super) use output::OutputArgs;
pub(super) use question::{MarkArgs, QuestionArgs, find_all};
pub(super) use reading::{FILE_HELP, GraphArgs, ReadingArgs, input_parser};
pub(super) use selection::{DEFAULT_TOP, Extent, FilterArgs, Selection, SelectionArgs, UnlinkedArgs};
pub(super) use slice::{SliceArgs, TimingArgs};

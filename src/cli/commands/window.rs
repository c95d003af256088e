//! No command: what the window opens with.

use crate::cli::args::{FILE_HELP, ModelArgs, ReadingArgs, input_parser};
use crate::formats::Input;
use crate::query::Model;
use crate::workspace::Launch;

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct Window {
    #[arg(value_name = "FILE", help = FILE_HELP, value_parser = input_parser())]
    input: Option<Input>,
    /// Start from this node; repeat it for more
    #[arg(long, value_name = "NODE", requires = "input", allow_negative_numbers = true)]
    from: Vec<String>,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    model: ModelArgs,
}

impl Window {
    pub(in crate::cli) fn launch(self) -> Launch {
        Launch {
            input: self.input,
            options: self.reading.options(),
            direction: self.reading.direction(),
            sources: self.from,
            model: self.model.over(Model::default()),
            engine: self.model.engine,
            recovery: None,
        }
    }
}

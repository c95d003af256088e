//! No command: what the window opens with.

use std::sync::Arc;

use crate::cli::args::{FILE_HELP, ModelArgs, ReadingArgs, input_parser};
use crate::formats::Input;
use crate::workspace::{OpenRequest, State};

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
    pub(in crate::cli) fn open_request(self) -> OpenRequest {
        let Self { input, from: sources, reading, model } = self;
        let options = reading.options();
        let overrides = move |state: &mut State| {
            model.apply(state);
            reading.apply(state);
        };
        OpenRequest { input, options, sources, overrides: Some(Arc::new(overrides)), recovery: None }
    }
}

//! `nearwalk report`

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::cli::args::input_parser;
use crate::cli::terminal::with_progress;
use crate::cli::usage::UsageError;
use crate::formats::Input;
use crate::formats::write::is_same_file;
use crate::scene::Shot;
use crate::views::report::export::report;
use crate::workspace::FileKind;

const EXAMPLES: &str = "\
Example:
  nearwalk near sample:teammates --from \"Babe Ruth\" --output ruth.nearwalk
  nearwalk report ruth.nearwalk --output ruth.html";

/// Write the findings and notes of saved work as one page that needs no network
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Report {
    /// One or more .nearwalk files; of one with no findings, the view that was saved is shown
    #[arg(value_name = "SAVED", required = true, value_parser = input_parser())]
    inputs: Vec<Input>,
    /// The page to write
    #[arg(long, value_name = "PAGE.html")]
    output: PathBuf,
}

impl Report {
    pub(super) fn run(self) -> Result<()> {
        let Self { inputs, output } = self;
        let refusal = |cause: &str| UsageError(format!("--output {} {cause}", output.display()));
        ensure!(FileKind::of(&output) == Some(FileKind::Html), refusal("must end in .html"));
        let is_output = |input: &Input| matches!(input, Input::Path(path) if is_same_file(path, &output));
        ensure!(!inputs.iter().any(is_output), refusal("would overwrite the input"));
        with_progress("Writing", |monitor| report(inputs, None).write(&output, Shot::default(), monitor))
    }
}

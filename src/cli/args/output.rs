//! Where a result goes, and in what form.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::GraphArgs;
use crate::cli::UsageError;
use crate::cli::output::{Format, Output};

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(in crate::cli) struct OutputArgs {
    /// How to print the result [default: table]
    #[arg(long)]
    format: Option<Format>,
    /// Write the result to a .csv or .json file instead
    #[arg(long, value_name = "PATH")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    pub(in crate::cli) fn validate(&self, graph: &GraphArgs) -> Result<Output, UsageError> {
        let Some(path) = &self.output else {
            return Ok(Output { format: self.format.unwrap_or(Format::Table), path: None });
        };
        let refuse = |cause: &str| Err(UsageError(format!("--output {} {cause}", path.display())));
        match format_of(path) {
            None => refuse("must end in .csv or .json"),
            Some(format) if self.format.is_some_and(|asked| asked != format) => refuse("does not agree with --format"),
            Some(_) if graph.paths().any(|read| is_same_file(read, path)) => refuse("would overwrite the input"),
            Some(format) => Ok(Output { format, path: Some(path.clone()) }),
        }
    }
}

fn format_of(path: &Path) -> Option<Format> {
    Format::from_str(path.extension()?.to_str()?, true).ok().filter(|&format| format != Format::Table)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}

//! The commands. Each is a file in `commands`, put together from the option groups in `args`.

mod args;
mod commands;
mod insight;
mod load;
mod output;
mod table;
mod terminal;
mod usage;
mod work;

use std::io;
use std::process::ExitCode;

use clap::error::ContextKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::workspace::OpenRequest;
use commands::{Command, Window};
use usage::UsageError;

const EXAMPLES: &str = "\
Examples:
  nearwalk sample:teammates
  nearwalk info edges.csv
  nearwalk near sample:teammates --from \"Babe Ruth\" --like \"Lou Gehrig\"

Without a command, nearwalk opens its window. `nearwalk COMMAND --help` describes a command.";

/// Explore graphs too large to draw: see what is near a node, and steer with likes and dislikes
#[derive(Debug, Parser)]
#[command(version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: Window,
}

/// Runs the command that the process's arguments name, or else `open_window`.
pub(crate) fn run(open_window: impl FnOnce(OpenRequest) -> anyhow::Result<()>) -> ExitCode {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| clarified(error).exit());
    let outcome = match arguments.command {
        Some(command) => command.run(Arguments::command),
        None => open_window(arguments.window.open_request()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            terminal::notice(&format!("error: {error:#}"));
            ExitCode::from(if error.is::<UsageError>() { 2 } else { 1 })
        }
    }
}

/// A misspelt command is taken for FILE, and the word after it gets the blame. Parsing for commands alone names it.
fn clarified(error: clap::Error) -> clap::Error {
    if error.get(ContextKind::InvalidSubcommand).is_none() {
        return error;
    }
    Command::augment_subcommands(clap::Command::new("nearwalk")).try_get_matches().err().unwrap_or(error)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::formats::{Input, Sample};

    #[test]
    fn the_options_are_consistent() {
        Arguments::command().debug_assert();
    }

    #[test]
    fn the_window_gets_the_file_and_the_options() {
        let line = "nearwalk sample:rosters --from a --from b --directed --spread 3";
        let request = Arguments::parse_from(line.split(' ')).window.open_request();
        assert_eq!(request.input, Some(Input::Sample(Sample::Rosters)));
        assert_eq!(request.sources, ["a", "b"]);
        assert_eq!(request.options.directed, Some(true));

        let mut state = crate::workspace::State { engine: crate::solve::Engine::Direct, ..Default::default() };
        (state.model.like_cap, state.direction) = (None, crate::graph::Direction::Both);
        let mut expected = state.clone();
        expected.model.spread = 3;
        request.overrides.unwrap()(&mut state);
        assert_eq!(state, expected);
    }
}

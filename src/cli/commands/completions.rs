//! `nearwalk completions`

use anyhow::Result;
use clap_complete::Shell;

use crate::cli::terminal;

const EXAMPLES: &str = "\
Examples:
  source <(nearwalk completions bash)
  nearwalk completions fish > ~/.config/fish/completions/nearwalk.fish";

/// Print a script that lets a shell complete nearwalk's commands and options
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Completions {
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self, program: &mut clap::Command) -> Result<()> {
        // Given a closed pipe, the generator would panic.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, program, "nearwalk", &mut script);
        terminal::print(|out| out.write_all(&script))
    }
}

//! `nearwalk manual`

use std::path::PathBuf;

use anyhow::{Context, Result};

/// Write the man pages into a folder, for a package
#[derive(Debug, clap::Args)]
#[command(hide = true)]
pub(in crate::cli) struct Manual {
    folder: PathBuf,
}

impl Manual {
    pub(super) fn run(self, program: clap::Command) -> Result<()> {
        clap_mangen::generate_to(program, &self.folder)
            .with_context(|| format!("cannot write in {}", self.folder.display()))
    }
}

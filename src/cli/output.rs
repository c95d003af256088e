//! Handing a result over.

use std::borrow::Borrow;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result};
use emath::Vec2;
use serde::Serialize;

use super::{table, terminal};
use crate::Monitor;
use crate::formats::write::{BYTE_ORDER_MARK, Rows, write_atomically, write_json};
use crate::scene::{Camera, Shot};
use crate::workspace::{Export, FileKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    Table,
    Csv,
    Excel,

    Json,
}

/// A picture, a subgraph or a saved file to write.
pub(super) struct Target {
    pub(super) path: PathBuf,
    pub(super) kind: FileKind,
    /// Of a picture, in place of its usual one.
    pub(super) size: Option<Vec2>,
}

impl Target {
    /// Writes the first of the `offered` that is of its kind.
    pub(super) fn write(&self, offered: &[Export], camera: Camera, monitor: &Monitor) -> Result<()> {
        let export = offered
            .iter()
            .find(|export| export.kind == self.kind)
            .context("this answer cannot be written as that kind of file")?;
        let usual = Shot::default();
        export.write(
            &self.path,
            Shot { camera, size: self.size.or(export.size).unwrap_or(usual.size), ..usual },
            monitor,
        )
    }
}

#[derive(Debug)]
pub(super) struct Output {
    pub(super) format: Format,
    /// Standard output if there is none.
    pub(super) path: Option<PathBuf>,
}

impl Output {
    /// Writes `rows` as a table or CSV, or else `json`.
    pub(super) fn deliver(&self, rows: &Rows<'_>, json: &impl Serialize) -> Result<()> {
        self.deliver_either(|| rows, || json)
    }

    /// As [`Self::deliver`], but builds only the form that is wanted.
    pub(super) fn deliver_either<'a, R: Borrow<Rows<'a>>, J: Serialize>(
        &self,
        rows: impl Fn() -> R,
        json: impl Fn() -> J,
    ) -> Result<()> {
        let write = |out: &mut dyn Write| match self.format {
            Format::Table => table::write(rows().borrow(), out),
            Format::Csv => rows().borrow().write_csv(out),
            Format::Excel => out.write_all(BYTE_ORDER_MARK).and_then(|()| rows().borrow().write_csv(out)),
            Format::Json => write_json(&json(), out),
        };
        match &self.path {
            Some(path) => write_atomically(path, write).with_context(|| format!("cannot write {}", path.display())),
            None => terminal::print(write),
        }
    }
}

//! Taking an answer away. A view offers exports, most of them put together from the ones here.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};
use emath::{Vec2, vec2};

use super::{Look, Walk, Walkers};
use crate::Monitor;
use crate::formats::write::{BYTE_ORDER_MARK, write_atomically};
use crate::graph::NodeId;
use crate::scene::{Scene, Shot, png_of};

/// The usual size of a chart, in points.
pub(crate) const SLIDE: Vec2 = vec2(1280.0, 720.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    Png,
    Svg,
    Gif,
    Csv,
    Json,
    Gexf,
    Graphml,
    Nearwalk,
    Html,
}

impl FileKind {
    pub(crate) const ALL: [Self; 9] =
        [Self::Png, Self::Svg, Self::Gif, Self::Csv, Self::Json, Self::Gexf, Self::Graphml, Self::Nearwalk, Self::Html];

    pub(crate) fn extension(self) -> &'static str {
        ["png", "svg", "gif", "csv", "json", "gexf", "graphml", "nearwalk", "html"][self as usize]
    }

    pub(crate) fn is_picture(self) -> bool {
        matches!(self, Self::Png | Self::Svg | Self::Gif)
    }

    pub(crate) fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.into_iter().find(|kind| extension.eq_ignore_ascii_case(kind.extension()))
    }
}

/// What the exports of a view with a canvas start from.
#[derive(Clone)]
pub(crate) struct Picture {
    pub(crate) walkers: Arc<Walkers>,
    pub(crate) scene: Arc<Scene>,
    pub(crate) look: Look,
}

type Writer = dyn Fn(Shot, &mut dyn Write, &Monitor) -> Result<()> + Send + Sync;

/// One file that can be written. Nothing is worked out until it is.
#[derive(Clone)]
pub(crate) struct Export {
    pub(crate) kind: FileKind,
    pub(crate) description: String,
    /// For a picture that does not take the canvas's size.
    pub(crate) size: Option<Vec2>,
    writer: Arc<Writer>,
}

impl Export {
    pub(crate) fn new(
        kind: FileKind,
        description: String,
        writer: impl Fn(Shot, &mut dyn Write, &Monitor) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { kind, description, size: None, writer: Arc::new(writer) }
    }

    /// As PNG and as SVG, from what gives the SVG.
    pub(crate) fn images(
        what: &str,
        size: Option<Vec2>,
        svg: impl Fn(Shot, &Monitor) -> Result<String> + Clone + Send + Sync + 'static,
    ) -> [Self; 2] {
        [(FileKind::Png, "PNG"), (FileKind::Svg, "SVG")].map(|(kind, name)| {
            let svg = svg.clone();
            let writer = move |shot, out: &mut dyn Write, monitor: &Monitor| {
                let svg = svg(shot, monitor)?;
                Ok(out.write_all(&if kind == FileKind::Png { png_of(&svg)? } else { svg.into() })?)
            };
            Self { size, ..Self::new(kind, format!("{what}, as {name}"), writer) }
        })
    }

    /// The writer is told whether JSON is wanted, or else CSV.
    pub(crate) fn lists(
        what: &str,
        writer: impl Fn(bool, &mut dyn Write, &Monitor) -> Result<()> + Clone + Send + Sync + 'static,
    ) -> [Self; 2] {
        [(FileKind::Csv, "CSV"), (FileKind::Json, "JSON")].map(|(kind, name)| {
            let writer = writer.clone();
            Self::new(kind, format!("{what}, as {name}"), move |_, out, monitor| {
                writer(kind == FileKind::Json, out, monitor)
            })
        })
    }

    /// What the file would hold, for a kind that is text.
    pub(crate) fn text(&self, shot: Shot, monitor: &Monitor) -> Result<String> {
        let mut bytes = Vec::new();
        (self.writer)(Shot { size: self.size.unwrap_or(shot.size), ..shot }, &mut bytes, monitor)?;
        Ok(String::from_utf8(bytes)?)
    }

    pub(crate) fn write(&self, path: &Path, shot: Shot, monitor: &Monitor) -> Result<()> {
        let write = |out: &mut dyn Write| -> Result<()> {
            if self.kind == FileKind::Csv {
                out.write_all(BYTE_ORDER_MARK)?;
            }
            (self.writer)(shot, out, monitor)?;
            Ok(monitor.check()?)
        };
        write_atomically(path, |out| write(out).map_err(|error| io::Error::other(format!("{error:#}"))))
            .with_context(|| format!("cannot write {}", path.display()))
    }
}

impl Picture {
    pub(crate) fn images(&self) -> [Export; 2] {
        let scene = self.scene.clone();
        Export::images("The picture", None, move |shot, _| Ok(shot.svg(&scene)))
    }

    /// `values` gives what the nodes are ranked by, which is called `name`.
    pub(crate) fn subgraphs<Value: Fn(NodeId) -> f64>(
        &self,
        walk: Walk,
        name: &'static str,
        values: impl Fn(&Walkers, &Monitor) -> Result<Value> + Clone + Send + Sync + 'static,
    ) -> [Export; 2] {
        [(FileKind::Gexf, "GEXF"), (FileKind::Graphml, "GraphML")].map(|(kind, format)| {
            let (Self { walkers, scene, .. }, values) = (self.clone(), values.clone());
            Export::new(kind, format!("The drawn subgraph with its scores, as {format}"), move |_, out, monitor| {
                let value = values(&walkers, monitor)?;
                let excerpt = scene.excerpt(walkers.graph(), &walkers.arrows(walk, monitor)?.matrix, name, &value);
                Ok(if kind == FileKind::Gexf { excerpt.write_gexf(out) } else { excerpt.write_graphml(out) }?)
            })
        })
    }
}

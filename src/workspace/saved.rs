//! The work as it is saved. Its fields are a file format: add to them, with defaults, but never rename one.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, ensure};
use serde::{Deserialize, Serialize};

use super::{Document, Finding, Selected, State};
use crate::formats::write::write_atomically;
use crate::formats::{Loaded, write_saved};
use crate::graph::Graph;
use crate::map::KeptMap;
use crate::query::Question;
use crate::scene::map::MapCamera;
use crate::scene::{Camera, ColourBy, MOST_DRAWN, Places};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SavedWork {
    pub(crate) state: State,
    pub(crate) camera: Option<Camera>,
    /// Where the nodes were, so that the picture comes back as it was left.
    pub(crate) places: Places,
    /// So that it looks the same in every later release. Recovery copies do without.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) map: Option<Arc<KeptMap>>,
    pub(crate) map_camera: MapCamera,
    /// The name of the file that the graph first came from.
    pub(crate) data_name: Option<String>,
}

impl SavedWork {
    /// The work that a file holds, or a fresh start on its graph.
    pub(crate) fn of(Loaded { graph, work, .. }: &Loaded) -> anyhow::Result<Self> {
        let Some(saved) = work else {
            let state = State { colour_by: ColourBy::suited_to(graph), ..State::default() };
            return Ok(Self { state, ..Self::default() });
        };
        let work =
            Self::deserialize(saved).context("the saved work cannot be read; it may come from a newer nearwalk")?;
        work.check(graph)?;
        Ok(work)
    }

    pub(super) fn check(&self, graph: &Graph) -> anyhow::Result<()> {
        ensure!(fits(&self.state, graph), "the saved work does not fit its graph");
        Ok(())
    }

    pub(crate) fn save(&self, document: &Document, path: &Path) -> anyhow::Result<()> {
        write_atomically(path, |out| write_saved(&document.file().graph, &document.report, self, out))
            .with_context(|| format!("cannot save {}", path.display()))
    }
}

fn fits(state: &State, graph: &Graph) -> bool {
    let State { question: Question { sources, liked, disliked }, connect, insights, table, .. } = state;
    let lists = [sources, liked, disliked, &connect.first_group, &insights.own_shield, &state.expanded, &table.ends];
    let selected =
        state.findings.iter().filter_map(|finding| finding.kept.selected).flat_map(|selected| match selected {
            Selected::Node(node) => [node; 2],
            Selected::Edge(ends) => ends,
        });
    let named = lists.into_iter().flatten().chain(state.notes.keys()).copied().chain(state.watched());
    named.chain(selected).all(|node| node.index() < graph.node_count())
        && state.show <= MOST_DRAWN
        && state.findings.iter().all(|Finding { kept, .. }| fits(&kept.state, graph))
}

//! What a command that walks works on: the graph, with any saved work under the options that were given.

use std::sync::Arc;

use anyhow::Result;

use super::args::{GraphArgs, ModelArgs};
use super::output::Target;
use super::terminal::{notice, with_progress};
use crate::Monitor;
use crate::formats::Loaded;
use crate::graph::{NodeId, Slicing};
use crate::map::Map;
use crate::query::{QueryError, Walker};
use crate::text::{counted, grouped};
use crate::workspace::{
    Answer, AnswerKey, Document, Edit, Export, FileKind, Picture, SavedWork, State, ViewId, Walk, Walkers,
};

pub(super) struct Work {
    pub(super) state: State,
    pub(super) walkers: Arc<Walkers>,
    pub(super) saved: SavedWork,
}

impl Work {
    /// Every command that walks starts here, so this is where what changes an answer unasked is announced.
    pub(super) fn new(loaded: Loaded, args: &GraphArgs, model: &ModelArgs, view: ViewId) -> Result<Self> {
        let Self { mut state, walkers, saved } = Self::without_a_walk(loaded, args)?;
        Edit::View(view).apply(&mut state);
        model.apply(&mut state);
        if !state.engine.is_exact() {
            notice(&format!("warning: the {} engine gives approximate answers; --engine auto is exact", state.engine));
        }
        let slicing = Slicing::of(walkers.graph(), state.time.timing.unit);
        if let Some(slicing) =
            slicing.ok().filter(|_| state.time.in_all_views && ![ViewId::Timeline, ViewId::Table].contains(&view))
        {
            notice(&format!("as saved, this is the graph at {}", slicing.label(state.time.slice_of(&slicing))));
        }
        Ok(Self { state, saved, walkers })
    }

    /// The graph has only the records that the options and the saved work keep.
    pub(super) fn without_a_walk(loaded: Loaded, args: &GraphArgs) -> Result<Self> {
        let mut saved = SavedWork::of(&loaded)?;
        saved.data_name.get_or_insert_with(|| args.input.name());
        let (mut state, file) = (saved.state.clone(), Arc::new(Document::new(loaded, args.input.clone())));
        args.reading.apply(&mut state);
        let document = file.under(&state.edges)?;
        if !state.edges.is_empty() {
            let (kept, all) = (grouped(document.graph.records.len()), counted(file.graph.records.len(), "record"));
            notice(&format!("keeping {kept} of {all} ({})", state.edges.in_words().join("; ")));
        }
        Ok(Self { state, saved, walkers: Arc::new(Walkers::new(document)) })
    }

    /// The saved map is that of all records.
    pub(super) fn map(&self, monitor: &Monitor) -> Result<Map> {
        Ok(Map::restored(
            self.walkers.graph(),
            self.saved.map.as_deref().filter(|_| self.state.edges.is_empty()),
            monitor,
        )?)
    }

    /// How many nodes a picture shows unless an option says: as many as were saved, or else the `usual` number.
    pub(super) fn count_to_draw(&self, usual: usize) -> usize {
        if self.walkers.document.is_saved { self.saved.state.show } else { usual }
    }

    /// Runs a job on a walker, with a bar.
    pub(super) fn walk<T>(
        &self,
        doing: &str,
        walk: Walk,
        job: impl FnOnce(&mut Walker) -> Result<T, QueryError>,
    ) -> Result<T> {
        with_progress(doing, |monitor| self.walkers.with(walk, monitor, job))
    }

    /// Answers as the window would, and writes one of the view's `exports`. The paths to `explained` are lit.
    pub(super) fn export(
        &self,
        target: &Target,
        key: Arc<dyn AnswerKey>,
        exports: fn(&State, &Picture) -> Vec<Export>,
        explained: Option<NodeId>,
    ) -> Result<()> {
        let Self { state, walkers, saved } = self;
        with_progress("Exporting", |monitor| {
            let answer = Answer::afresh(key, state, &saved.places, walkers, monitor)?;
            answer.listing.notice.iter().for_each(|own| notice(&format!("warning: {}", own.text)));
            let look = answer.look();
            // The camera was aimed at the saved picture, and would crop another.
            let is_as_saved =
                (state.view, &state.question.sources) == (saved.state.view, &saved.state.question.sources);
            let camera = saved.camera.filter(|_| is_as_saved);
            if target.kind == FileKind::Nearwalk {
                let work = SavedWork { state: state.clone(), camera, places: answer.scene.places(), ..saved.clone() };
                return work.save(&walkers.document, &target.path);
            }
            let lit = explained.map(|node| answer.details(node, walkers, monitor)).transpose()?;
            let scene = lit.map_or(answer.scene, |details| details.scene);
            let offered = exports(state, &Picture { walkers: walkers.clone(), scene, look });
            target.write(&offered, camera.unwrap_or_default(), monitor)
        })
    }
}

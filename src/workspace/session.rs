//! One open graph: its state with undo, the selection, and the answer on screen.

use std::cell::Cell;
use std::sync::Arc;

use super::estimates::Estimates;
use super::groupings::Groupings;
use super::history::History;
use super::maps::Maps;
use super::{
    Activity, Answer, AnswerKey, Background, Derived, Details, Document, EdgeDetails, Edit, Export, Finding, Insight,
    KeptView, Look, Movement, Picture, Same, SavedWork, Selected, Solved, State, ViewId, Walkers,
};
use crate::graph::NodeId;
use crate::map::KeptMap;
use crate::query::EdgeFilter;
use crate::scene::map::MapCamera;
use crate::scene::{Camera, ColourBy, Scene};

/// A state with its answer, so that undo brings the very same picture back without a solve.
struct Step {
    state: State,
    answer: Option<Arc<Answer>>,
}

/// A graph, with what several views work out about it.
struct Stage {
    walkers: Arc<Walkers>,
    groupings: Groupings,
    maps: Maps,
    estimates: Estimates,
}

impl Stage {
    fn new(document: Arc<Document>, map: Option<Arc<KeptMap>>, background: &Background) -> Self {
        Self {
            maps: Maps::new(&document, map, background),
            estimates: Estimates::new(&document, background),
            walkers: Arc::new(Walkers::new(document)),
            groupings: Groupings::new(background),
        }
    }
}

pub(crate) struct Session {
    /// Set while drawing, and saved with the map.
    pub(crate) map_camera: Cell<MapCamera>,
    whole: Stage,
    /// The graph that the filter on edges leaves, if there is one.
    narrowed: Option<Stage>,
    narrowing: Derived<EdgeFilter, Document>,
    background: Background,
    state: State,
    opened_with: SavedWork,
    history: History<Step>,
    dragging: bool,
    last_edit: Option<Edit>,
    /// The last state that nothing was left to solve for.
    settled: Step,
    /// An answer that is shown without a solve, if its key is the next one asked.
    offered: Option<Arc<Answer>>,
    /// The answer that movements in the list are measured from.
    baseline: Option<Arc<Answer>>,
    /// All through a drag it stays the answer from before that.
    baseline_is_held: bool,
    selected: Option<Selected>,
    /// The node that is to be shown on the map, until the map has taken it.
    sought: Option<NodeId>,
    /// Likewise the rows of a reopened finding, for the table.
    sought_rows: Option<Vec<u32>>,
    answer: Derived<(Arc<dyn AnswerKey>, Look), Answer>,
    details: Derived<(Same<Answer>, NodeId), (Arc<Answer>, Details)>,
    /// That of the answered sources.
    activity: Derived<(Vec<NodeId>, Same<Document>), Option<Activity>>,
    edge_details: Derived<([NodeId; 2], Same<Document>), EdgeDetails>,
    failure: Option<String>,
}

impl Session {
    pub(super) fn new(document: Document, mut work: SavedWork, background: &Background) -> Self {
        work.data_name.get_or_insert_with(|| document.name.clone());
        Self {
            map_camera: work.map_camera.into(),
            whole: Stage::new(Arc::new(document), work.map.take(), background),
            narrowed: None,
            narrowing: Derived::new(background),
            background: background.clone(),
            last_edit: None,
            edge_details: Derived::new(background),
            state: work.state.clone(),
            settled: Step { state: work.state.clone(), answer: None },
            opened_with: work,
            history: History::new(),
            dragging: false,
            offered: None,
            baseline: None,
            selected: None,
            sought: None,
            sought_rows: None,
            baseline_is_held: false,
            answer: Derived::new(background),
            details: Derived::new(background),
            activity: Derived::new(background),
            failure: None,
        }
    }

    /// The graph that the views work on: the file's, under the filter on edges.
    pub(crate) fn document(&self) -> &Arc<Document> {
        &self.walkers().document
    }

    pub(crate) fn file(&self) -> &Arc<Document> {
        &self.whole.walkers.document
    }

    pub(crate) fn data_name(&self) -> String {
        self.opened_with.data_name.clone().unwrap_or_default()
    }

    fn stage(&self) -> &Stage {
        self.narrowed.as_ref().unwrap_or(&self.whole)
    }

    fn stage_mut(&mut self) -> &mut Stage {
        self.narrowed.as_mut().unwrap_or(&mut self.whole)
    }

    pub(crate) fn state(&self) -> &State {
        &self.state
    }

    /// The newest answer. While [`Self::is_solving`], it is an estimate or the one to [`Self::answered_state`].
    pub(crate) fn answer(&self) -> Option<&Arc<Answer>> {
        self.stage().estimates.shown.as_ref().or(self.answer.latest())
    }

    pub(crate) fn shows_an_estimate(&self) -> bool {
        self.stage().estimates.shown.is_some()
    }

    pub(crate) fn answered_state(&self) -> &State {
        &self.settled.state
    }

    pub(crate) fn is_solving(&self) -> bool {
        self.answer.is_busy() || !self.document().is_under(&self.state.edges)
    }

    /// The answer's picture, with the selected node's paths lit once they are known.
    pub(crate) fn scene(&self) -> Option<&Arc<Scene>> {
        let answer = self.answer()?;
        let is_current = self.details.latest().is_some_and(|latest| Arc::ptr_eq(&latest.0, answer));
        Some(self.details().filter(|_| is_current).map_or(&answer.scene, |details| &details.scene))
    }

    /// What a view offers to export of the answer. It gets walkers of its own, so that a long film holds no click up.
    pub(crate) fn exports(&self, offer: impl Fn(&State, &Picture) -> Vec<Export>) -> Vec<Export> {
        let Some((answer, scene)) = self.answer().filter(|_| !self.shows_an_estimate()).zip(self.scene().cloned())
        else {
            return Vec::new();
        };
        let walkers = Arc::new(Walkers::new(self.document().clone()));
        offer(&self.state, &Picture { walkers, scene, look: answer.look() })
    }

    pub(crate) fn movement(&self, node: NodeId) -> Option<Movement> {
        self.answer()
            .filter(|_| !self.shows_an_estimate())?
            .listing
            .movement_since(&self.baseline.as_ref()?.listing, node)
    }

    pub(crate) fn activity(&self) -> Option<&Activity> {
        self.activity.value().and_then(|activity| (**activity).as_ref())
    }

    pub(crate) fn groupings(&self) -> &Groupings {
        &self.stage().groupings
    }

    pub(crate) fn maps(&self) -> &Maps {
        &self.stage().maps
    }

    pub(crate) fn walkers(&self) -> &Arc<Walkers> {
        &self.stage().walkers
    }

    pub(crate) fn take_sought(&mut self) -> Option<NodeId> {
        self.sought.take()
    }

    pub(crate) fn take_sought_rows(&mut self) -> Option<Vec<u32>> {
        self.sought_rows.take()
    }

    pub(crate) fn saved_camera(&self) -> Option<Camera> {
        self.opened_with.camera
    }

    pub(crate) fn selected(&self) -> Option<NodeId> {
        if let Some(Selected::Node(node)) = self.selected { Some(node) } else { None }
    }

    pub(crate) fn selected_edge(&self) -> Option<[NodeId; 2]> {
        if let Some(Selected::Edge(ends)) = self.selected { Some(ends) } else { None }
    }

    /// Those of the selected edge, once they are known.
    pub(crate) fn edge_details(&self) -> Option<&EdgeDetails> {
        self.edge_details
            .value()
            .map(|details| &**details)
            .filter(|details| Some(details.ends) == self.selected_edge() && !self.is_solving())
    }

    /// The view as it is on screen, to be kept.
    pub(crate) fn finding(&self, title: String, camera: Camera, rows: Vec<u32>) -> Finding {
        let SavedWork { state, places, map_camera, .. } = self.work();
        let state = State { notes: Default::default(), findings: Vec::new(), ..state };
        Finding {
            title,
            note: String::new(),
            kept: Arc::new(KeptView {
                state,
                camera,
                map_camera,
                places,
                selected: self.selected.filter(|_| rows.is_empty()),
                rows,
            }),
        }
    }

    pub(crate) fn details(&self) -> Option<&Details> {
        self.details.latest().map(|latest| &latest.1).filter(|details| Some(details.node) == self.selected())
    }

    pub(crate) fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub(crate) fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// Keeps the answer in step with the key of the view on screen. If it is `solved` already, it is only laid out.
    pub(crate) fn ask(&mut self, key: Arc<dyn AnswerKey>, solved: Option<Arc<Solved>>) {
        self.need((self.state.colour_by == ColourBy::Community).then_some(Insight::Communities));
        let key = (key, Look::new(&self.state, self.groupings().communities.value()));
        let mut known = self.offered.take().into_iter().chain(self.answer.latest().cloned());
        if let Some(answer) = known.find(|answer| answer.key == key) {
            return self.answer.put(key, answer);
        }
        self.details.interrupt();
        let previous = self.answer().map_or_else(|| self.opened_with.places.scene().into(), |old| old.scene.clone());
        let walkers = self.walkers().clone();
        let estimated = self.stage_mut().estimates.follow(&key, previous.clone());
        let outcome = self.answer.follow(key, true, move |key, monitor| {
            let solved = solved.map_or_else(|| key.0.solve(&walkers, monitor).map(Arc::new), Ok)?;
            let answer = Answer::new(key.clone(), walkers.graph(), &solved, estimated.get().unwrap_or(&previous));
            // A film moves on before preparing could pay.
            if !solved.is_steady {
                walkers.prepare_for_more();
            }
            Ok(answer)
        });
        self.failure = outcome.err();
    }

    /// Starts on the communities or the eras, unless they are known.
    pub(crate) fn need(&mut self, insight: Option<Insight>) {
        let Stage { walkers, groupings, .. } = self.narrowed.as_mut().unwrap_or(&mut self.whole);
        groupings.follow(&walkers.document, &self.state, insight);
    }

    /// Keeps the graph in step with the filter on edges. Until it is, the views must ask for nothing.
    pub(super) fn follow_filter(&mut self) -> bool {
        let (file, edges) = (self.file().clone(), self.state.edges.clone());
        let is_needed = !edges.is_empty();
        self.failure = self.narrowing.follow(edges, is_needed, move |edges, _| Ok(file.narrowed(edges)?)).err();
        match self.narrowing.value() {
            Some(document) if !Arc::ptr_eq(document, self.document()) => {
                self.narrowed = Some(Stage::new(document.clone(), None, &self.background));
            }
            _ if !is_needed => self.narrowed = None,
            _ => {}
        }
        self.document().is_under(&self.state.edges)
    }

    /// The file's own map, if it has been made. That of a narrowed graph is made again from the same seed.
    pub(crate) fn kept_map(&self) -> Option<Arc<KeptMap>> {
        self.whole.maps.kept()
    }

    pub(super) fn work(&self) -> SavedWork {
        let places = self.answer().map_or_else(|| self.opened_with.places.clone(), |answer| answer.scene.places());
        SavedWork {
            state: self.state.clone(),
            data_name: Some(self.data_name()),
            camera: None,
            places,
            map: None,
            map_camera: self.map_camera.get(),
        }
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.end_drag();
        self.drag(edit);
        self.end_drag();
    }

    pub(super) fn drag(&mut self, edit: Edit) {
        let before = self.step();
        edit.clone().apply(&mut self.state);
        match edit {
            Edit::ShowOnMap(node) => (self.selected, self.sought) = (Some(Selected::Node(node)), Some(node)),
            Edit::Reveal(node) | Edit::Select(node) => self.selected = Some(Selected::Node(node)),
            Edit::Edges(_) => self.map_camera.set(MapCamera::default()),
            Edit::Reopen(place) if let Some(finding) = before.state.findings.get(place) => self.resume(&finding.kept),
            _ => {}
        }
        let is_typing = self.last_edit.replace(edit.clone()).is_some_and(|last| edit.goes_on_from(&last));
        match (edit, &before.answer) {
            (Edit::Scrub(_), _) => return,
            _ if self.state == before.state => return,
            // Laying the picture out again would nudge the nodes that the user did not touch.
            (Edit::Pin(node, position), Some(answer)) => {
                let answer = Arc::make_mut(self.offered.insert(answer.clone()));
                answer.key.1.pins.insert(node, position);
                Arc::make_mut(&mut answer.scene).pin(node, position);
            }
            (Edit::StartFrom(_) | Edit::WalkFrom(_), _) => self.select(None),
            _ => {}
        }
        if !std::mem::replace(&mut self.dragging, true) && !is_typing {
            self.history.record(before);
            self.baseline_is_held = false;
        }
    }

    /// The next picture is laid out from the kept one, as that of a saved file is.
    fn resume(&mut self, kept: &KeptView) {
        (self.opened_with.camera, self.opened_with.places) = (Some(kept.camera), kept.places.clone());
        self.answer.forget();
        (self.offered, self.selected) = (None, kept.selected);
        self.map_camera.set(kept.map_camera);
        self.sought_rows = Some(kept.rows.clone());
    }

    pub(super) fn end_drag(&mut self) {
        self.dragging = false;
    }

    pub(super) fn undo(&mut self) {
        let earlier = self.history.undo(self.step());
        self.go_to(earlier);
    }

    pub(super) fn redo(&mut self) {
        let later = self.history.redo(self.step());
        self.go_to(later);
    }

    pub(super) fn select(&mut self, selected: Option<Selected>) {
        self.selected = selected;
    }

    /// Takes in what is finished, after the views have asked.
    pub(super) fn poll(&mut self) -> Result<(), String> {
        self.need(None);
        let needs_map =
            self.state.view == ViewId::Map || (self.state.view == ViewId::Table && !self.state.table.lists_records);
        let Stage { walkers, maps, .. } = self.stage_mut();
        maps.follow(&walkers.document, needs_map);
        if self.narrowed.is_some() {
            // What was begun on the whole graph is still taken in.
            let Stage { walkers, maps, groupings, estimates } = &mut self.whole;
            estimates.end();
            maps.follow(&walkers.document, false);
            groupings.follow(&walkers.document, &self.state, None);
        }
        let failure = self.failure.take().or_else(|| self.answer.poll().err());
        // A view without a canvas does not ask, and so would never take an estimate in.
        if !self.answer.is_busy() || [ViewId::Insights, ViewId::Table].contains(&self.state.view) {
            self.stage_mut().estimates.end();
        }
        if let Some(cause) = failure {
            self.take_back();
            return Err(cause);
        }
        if self.is_solving() {
            return Ok(());
        }
        self.settle();
        let (document, sources) = (self.document().clone(), self.state.question.sources.clone());
        let is_needed = document.graph.has_time() && !sources.is_empty();
        let activity =
            |(sources, Same(document)): &(Vec<_>, Same<Document>), _: &_| Ok(Activity::of(&document.graph, sources));
        self.activity.follow((sources, Same(document.clone())), is_needed, activity)?;
        if let Some(ends) = self.selected_edge() {
            self.edge_details.follow((ends, Same(document)), true, |(ends, Same(document)), _| {
                Ok(EdgeDetails::new(&document.graph, *ends))
            })?;
        } else {
            self.edge_details.interrupt();
        }
        let Some((answer, node)) = self.answer().cloned().zip(self.selected()) else {
            self.details.interrupt();
            return Ok(());
        };
        let walkers = self.walkers().clone();
        self.details.follow((Same(answer), node), true, move |(Same(answer), node), monitor| {
            Ok((answer.clone(), answer.details(*node, &walkers, monitor)?))
        })
    }

    /// Leaves a question that failed, so that the controls match the picture.
    fn take_back(&mut self) {
        if self.answer.latest().is_none() {
            return Edit::Simplify.apply(&mut self.state);
        }
        // What was written meanwhile did not cause the failure.
        let State { notes, findings, .. } = std::mem::take(&mut self.state);
        self.state = State { notes, findings, ..self.settled.state.clone() };
        self.history.forget_last_if(|step| step.state == self.state);
    }

    fn settle(&mut self) {
        let now = self.step();
        let Step { state: was, answer: old } = std::mem::replace(&mut self.settled, now);
        let is = &self.state;
        if (&was.question.sources, &was.conditions, was.unlinked, was.view)
            != (&is.question.sources, &is.conditions, is.unlinked, is.view)
        {
            self.baseline = None;
        } else if (&was.question, was.model, was.time, &was.edges) != (&is.question, is.model, is.time, &is.edges) {
            // After a jump in time, a movement would be mistaken for one since the slice before.
            let slice = self.answer().and_then(|answer| answer.slice);
            let is_next =
                |old: &Answer| was.time.timing == is.time.timing && old.slice.is_some_and(|old| slice == Some(old + 1));
            let is_held = std::mem::replace(&mut self.baseline_is_held, true) && was.time == is.time;
            if !is_held {
                self.baseline = old.filter(|old| was.time == is.time || is_next(old));
            }
        }
    }

    fn step(&self) -> Step {
        Step { state: self.state.clone(), answer: self.answer.latest().cloned() }
    }

    fn go_to(&mut self, step: Option<Step>) {
        let Some(Step { mut state, answer }) = step else { return };
        self.end_drag();
        state.time.at = self.state.time.at;
        (self.state, self.offered, self.last_edit, self.baseline_is_held) = (state, answer, None, false);
    }
}

//! The walkers of one graph, kept so that the next question is quick. They run on the workers' threads.

use std::sync::{Arc, Mutex, MutexGuard};

use anyhow::{Result, anyhow};

use super::{Document, State, TimeSettings};
use crate::Monitor;
use crate::graph::{Direction, Graph, Matrix, NodeId, Timeline, Timing};
use crate::query::{CentrePieces, Condition, Filter, Gateway, Linking, Model, QueryError, Question, Walker};
use crate::scene::{DrawnNodes, LastingGroups};
use crate::solve::Engine;

/// One for Near and one for Connect, which differ on a directed graph.
const MOST_WALKERS: usize = 2;
/// The groups of a film are those of a picture of all time with so many nodes.
const LASTING_NODES: usize = 100;

/// All that a walk depends on, besides its question.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Walk {
    pub(crate) engine: Engine,
    pub(crate) model: Model,
    pub(crate) direction: Direction,
    /// The slice that is walked, if not the whole graph.
    pub(crate) time: Option<TimeSettings>,
}

impl Walk {
    pub(crate) fn of(state: &State) -> Self {
        let time = state.time.in_all_views.then_some(state.time);
        Self { engine: state.engine, model: state.model, direction: state.direction, time }
    }
}

/// The edges as the file has them, whichever way they are walked.
pub(crate) struct Arrows {
    pub(crate) matrix: Arc<Matrix>,
    /// Its number and its caption, if they are those of a slice.
    pub(crate) slice: Option<(usize, String)>,
}

/// The queries that gateways lead away from, and those that they lead to.
pub(crate) type Groups = (Vec<NodeId>, Vec<NodeId>);

type GatewaysKey = (Walk, Groups, usize, Vec<Condition>);
type LastingKey = (Walk, Vec<NodeId>, Vec<Condition>);
type ConfinedKey = (Vec<Condition>, Vec<NodeId>);
type Slice = (Arc<Timeline>, usize);

pub(crate) struct Walkers {
    pub(crate) document: Arc<Document>,
    kept: Mutex<Kept>,
    /// Whether its rankings are local estimates.
    estimates: bool,
    /// Apart from the rest, so that the window can read it during a solve.
    preparation: Mutex<Option<Monitor>>,
}

#[derive(Default)]
struct Kept {
    /// The last used is last.
    walkers: Vec<(WalkerKey, Walker)>,
    /// The last of each, so that moving the budget slider solves nothing.
    pieces: Option<((Walk, Linking), Arc<CentrePieces>)>,
    gateways: Option<(GatewaysKey, Vec<Gateway>)>,
    lasting: Option<(LastingKey, Arc<LastingGroups>)>,
    confined: Option<(ConfinedKey, Arc<Walkers>)>,
}

/// What a walker walks on, and how.
#[derive(Clone, Copy, PartialEq)]
struct WalkerKey {
    engine: Engine,
    direction: Direction,
    slice: Option<(Timing, usize)>,
}

impl Walkers {
    pub(crate) fn new(document: Arc<Document>) -> Self {
        Self { document, kept: Mutex::default(), estimates: false, preparation: Mutex::default() }
    }

    pub(crate) fn estimating(document: Arc<Document>) -> Self {
        Self { estimates: true, ..Self::new(document) }
    }

    /// That of the walker that is being prepared in the background, if one is.
    pub(crate) fn preparation(&self) -> Option<Monitor> {
        self.preparation.lock().ok()?.clone().filter(|monitor| monitor.check().is_ok() && monitor.progress() < 1.0)
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.document.graph
    }

    /// Runs a job on the walk's walker. An error names its nodes.
    pub(crate) fn with<T>(
        &self,
        walk: Walk,
        monitor: &Monitor,
        job: impl FnOnce(&mut Walker) -> Result<T, QueryError>,
    ) -> Result<T> {
        let (key, timeline) = self.locate(walk, monitor)?;
        let walkers = &mut self.lock().walkers;
        walkers.retain(|(_, walker)| !self.estimates || walker.model() == walk.model);
        let walker = match (walkers.iter().position(|(own, _)| *own == key), timeline) {
            (Some(place), _) => walkers.remove(place).1,
            (None, Some((timeline, slice))) => Walker::on(Arc::new(timeline.matrix(slice)), walk.engine),
            (None, None) if self.estimates => {
                Walker::estimating(self.graph().matrix(walk.direction).clone(), walk.model)
            }
            (None, None) => Walker::new(self.graph(), walk.direction, walk.engine),
        };
        walkers.retain(|(own, _)| own.slice.is_none());
        walkers.drain(..walkers.len().saturating_sub(MOST_WALKERS - 1));
        let (_, walker) = walkers.push_mut((key, walker));
        walker.set_model(walk.model);
        walker.set_monitor(monitor.clone());
        job(walker).map_err(|error| anyhow!(error.describe(self.graph())))
    }

    pub(crate) fn centre_pieces(&self, walk: Walk, linking: &Linking, monitor: &Monitor) -> Result<Arc<CentrePieces>> {
        let solve = || self.with(walk, monitor, |walker| walker.centre_pieces(linking)).map(Arc::new);
        self.remembered(|kept| &mut kept.pieces, (walk, linking.clone()), solve)
    }

    /// There are none where no path joins the groups.
    pub(crate) fn gateways(&self, key: GatewaysKey, monitor: &Monitor) -> Result<Vec<Gateway>> {
        let (walk, (sources, targets), most, conditions) = &key;
        let filter = Filter::new(self.graph(), conditions)?;
        let seek = |walker: &mut Walker| match walker.gateways_among(sources, targets, *most, |node| filter.keeps(node))
        {
            Err(QueryError::NoPath) => Ok(Vec::new()),
            found => found,
        };
        self.remembered(|kept| &mut kept.gateways, key.clone(), || self.with(*walk, monitor, seek))
    }

    /// They leave the marks out, so that a like changes no colour.
    pub(crate) fn lasting_groups(
        &self,
        walk: Walk,
        sources: &[NodeId],
        conditions: &[Condition],
        monitor: &Monitor,
    ) -> Result<Arc<LastingGroups>> {
        let (walk, graph) = (Walk { time: None, ..walk }, self.graph());
        let find = || {
            let (question, filter) =
                (Question { sources: sources.to_vec(), ..Question::default() }, Filter::new(graph, conditions)?);
            let ranking = self.with(walk, monitor, |walker| {
                if sources.is_empty() { walker.centrality() } else { walker.near(&question) }
            })?;
            let best = ranking.top(graph, LASTING_NODES, |node| filter.keeps(node));
            Ok(LastingGroups::new(&DrawnNodes::near(&question, &ranking, &best, &[]), graph).into())
        };
        self.remembered(|kept| &mut kept.lasting, (walk, sources.to_vec(), conditions.to_vec()), find)
    }

    /// Those of the graph among the nodes that meet the conditions or are `named`.
    pub(crate) fn confined(&self, conditions: &[Condition], named: Vec<NodeId>) -> Result<Arc<Self>> {
        let confine = || {
            let filter = Filter::new(self.graph(), conditions)?;
            let is_open = |node: &NodeId| filter.keeps(*node) || named.contains(node);
            let graph = self.graph().reweighed(|record| f64::from(record.ends().iter().all(is_open)));
            Ok(Arc::new(Self::new(self.document.with_graph(graph).into())))
        };
        self.remembered(|kept| &mut kept.confined, (conditions.to_vec(), named.clone()), confine)
    }

    pub(crate) fn arrows(&self, walk: Walk, monitor: &Monitor) -> Result<Arrows> {
        let (key, timeline) = self.locate(Walk { direction: Direction::Forward, ..walk }, monitor)?;
        let Some((timeline, slice)) = timeline else {
            return Ok(Arrows { matrix: self.graph().matrix(Direction::Forward).clone(), slice: None });
        };
        let walked = self.lock().walkers.iter().find(|(own, _)| *own == key).map(|(_, walker)| walker.matrix().clone());
        let matrix = walked.unwrap_or_else(|| Arc::new(timeline.matrix(slice)));
        Ok(Arrows { matrix, slice: Some((slice, timeline.caption(slice))) })
    }

    /// Starts on what makes later questions quick.
    pub(super) fn prepare_for_more(&self) {
        if let Some((_, walker)) = self.lock().walkers.last_mut() {
            walker.prepare_in_background();
            self.preparation.lock().map(|mut kept| *kept = walker.preparation()).ok();
        }
    }

    fn locate(&self, walk: Walk, monitor: &Monitor) -> Result<(WalkerKey, Option<Slice>)> {
        let key = WalkerKey { engine: walk.engine, direction: self.graph().oriented(walk.direction), slice: None };
        let Some(time) = walk.time.filter(|_| self.graph().has_time()) else { return Ok((key, None)) };
        let timeline = self.document.timeline(time.timing, walk.direction, monitor)?;
        let slice = time.slice_in(&timeline);
        Ok((WalkerKey { slice: Some((time.timing, slice)), ..key }, Some((timeline, slice))))
    }

    fn remembered<K: PartialEq, V: Clone>(
        &self,
        place: fn(&mut Kept) -> &mut Option<(K, V)>,
        key: K,
        solve: impl FnOnce() -> Result<V>,
    ) -> Result<V> {
        let known = place(&mut self.lock()).take().filter(|(own, _)| *own == key);
        let value = known.map_or_else(solve, |(_, value)| Ok(value))?;
        *place(&mut self.lock()) = Some((key, value.clone()));
        Ok(value)
    }

    /// After a panic it drops the caches, which may be half changed.
    fn lock(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(|poisoned| {
            self.kept.clear_poison();
            let mut kept = poisoned.into_inner();
            *kept = Kept::default();
            kept
        })
    }
}

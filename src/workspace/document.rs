//! An open graph, with what the panels need to know about it.

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::Facet;
use crate::Monitor;
use crate::formats::write::is_same_file;
use crate::formats::{Input, Loaded, Report};
use crate::graph::{Direction, Graph, Slicing, Timeline, TimelineError, Timing, Unit};
use crate::query::{EdgeFilter, FilterError};

type KeptTimeline = ((Timing, Direction), Arc<Timeline>);

#[derive(Debug)]
pub(crate) struct Document {
    pub(crate) graph: Graph,
    pub(crate) report: Report,
    pub(crate) input: Input,
    /// For titles. A restored graph has the name of the file that it first came from.
    pub(crate) name: String,
    /// Whether the input is a `.nearwalk` file.
    pub(crate) is_saved: bool,
    pub(crate) edge_count: usize,
    /// The length of a slice where none is chosen.
    pub(crate) usual_unit: Option<Unit>,
    /// The type and the attributes, where they tell nodes apart.
    pub(crate) facets: Arc<[Facet]>,
    edge_facets: OnceLock<Vec<Facet>>,
    /// What made it of the file's graph, and that one. `None` if it is the file's own.
    origin: Option<(EdgeFilter, Arc<Document>)>,
    /// The last ones made: at most one to walk and one to draw.
    timelines: Mutex<Vec<KeptTimeline>>,
}

impl Document {
    pub(crate) fn new(Loaded { graph, report, work }: Loaded, input: Input) -> Self {
        let facets = graph
            .facets()
            .filter(|facet| facet.values().len() > 1)
            .map(|facet| Facet::of(&facet.name, facet))
            .collect();
        Self {
            name: input.name(),
            is_saved: work.is_some(),
            edge_count: graph.edge_count(),
            usual_unit: usual_unit(&graph),
            facets,
            edge_facets: OnceLock::new(),
            origin: None,
            graph,
            report,
            input,
            timelines: Mutex::default(),
        }
    }

    /// With only the records that the filter keeps, so weighted.
    pub(crate) fn narrowed(self: &Arc<Self>, filter: &EdgeFilter) -> Result<Self, FilterError> {
        Ok(Self { origin: Some((filter.clone(), self.clone())), ..self.with_graph(filter.apply(&self.graph)?) })
    }

    /// The same, or this one if the filter changes nothing.
    pub(crate) fn under(self: &Arc<Self>, filter: &EdgeFilter) -> Result<Arc<Self>, FilterError> {
        if filter.is_empty() { Ok(self.clone()) } else { self.narrowed(filter).map(Arc::new) }
    }

    /// The graph must have the same nodes.
    pub(super) fn with_graph(&self, graph: Graph) -> Self {
        Self {
            report: self.report.clone(),
            input: self.input.clone(),
            name: self.name.clone(),
            is_saved: self.is_saved,
            edge_count: graph.edge_count(),
            usual_unit: usual_unit(&graph),
            facets: self.facets.clone(),
            edge_facets: OnceLock::new(),
            origin: None,
            timelines: Mutex::default(),
            graph,
        }
    }

    /// The kind, weight, time and attributes of the file's records. The first call takes a few passes over them.
    pub(crate) fn edge_facets(&self) -> &[Facet] {
        self.file().edge_facets.get_or_init(|| Facet::of_records(&self.file().graph).collect())
    }

    /// With all of its records.
    pub(crate) fn file(&self) -> &Self {
        self.origin.as_ref().map_or(self, |origin| &origin.1)
    }

    pub(crate) fn is_under(&self, filter: &EdgeFilter) -> bool {
        self.origin.as_ref().map_or(filter.is_empty(), |origin| origin.0 == *filter)
    }

    pub(crate) fn was_read_from(&self, path: &Path) -> bool {
        matches!(&self.input, Input::Path(own) if is_same_file(own, path))
    }

    pub(crate) fn timeline(
        &self,
        timing: Timing,
        direction: Direction,
        monitor: &Monitor,
    ) -> Result<Arc<Timeline>, TimelineError> {
        let key = (timing, self.graph.oriented(direction));
        let mut kept = self.timelines.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, timeline)) = kept.iter().find(|(own, _)| *own == key) {
            return Ok(timeline.clone());
        }
        kept.retain(|((own, way), _)| *own == timing && [key.1, *way].contains(&Direction::Forward));
        Ok(kept.push_mut((key, Arc::new(Timeline::new(&self.graph, direction, timing, monitor)?))).1.clone())
    }
}

fn usual_unit(graph: &Graph) -> Option<Unit> {
    Slicing::of(graph, None).ok().map(|slicing| slicing.unit())
}

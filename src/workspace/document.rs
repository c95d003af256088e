//! An open graph, with what the panels need to know about it.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use crate::Monitor;
use crate::formats::write::is_same_file;
use crate::formats::{Input, Loaded, Report};
use crate::graph::{Attribute, Direction, Graph, Slicing, Timeline, TimelineError, Timing, Unit};

/// A longer drop-down list is no help. Rarer values are picked from a node's details.
const MOST_OFFERED: usize = 200;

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
    pub(crate) facets: Vec<Facet>,
    /// The last ones made: at most one to walk and one to draw.
    timelines: Mutex<Vec<KeptTimeline>>,
}

#[derive(Debug)]
pub(crate) struct Facet {
    pub(crate) name: String,
    /// The commonest first.
    pub(crate) values: Vec<String>,
    /// The least and the greatest, if the values are numbers.
    pub(crate) range: Option<(f64, f64)>,
}

impl Document {
    pub(crate) fn new(Loaded { graph, report, work }: Loaded, input: Input) -> Self {
        let facets = graph.facets().filter(|facet| facet.values().len() > 1).map(Facet::of).collect();
        Self {
            name: input.name(),
            is_saved: work.is_some(),
            edge_count: graph.edge_count(),
            usual_unit: Slicing::of(&graph, None).ok().map(|slicing| slicing.unit()),
            facets,
            graph,
            report,
            input,
            timelines: Mutex::default(),
        }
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

impl Facet {
    fn of(attribute: &Attribute) -> Self {
        let mut tally = attribute.tally();
        tally.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let widen = |(low, high): (f64, f64), &number: &f64| (low.min(number), high.max(number));
        let range = attribute.numbers().map(|numbers| numbers.iter().fold((f64::MAX, f64::MIN), widen));
        let values = tally.into_iter().take(MOST_OFFERED).map(|(value, _)| value.to_owned()).collect();
        Self { name: attribute.name.clone(), values, range }
    }
}

//! `nearwalk info`

use anyhow::Result;
use serde::{Serialize, Serializer};

use crate::cli::args::{GraphArgs, OutputArgs};
use crate::cli::load::load;
use crate::formats::Loaded;
use crate::formats::write::{Cell, Rows};
use crate::graph::{Slicing, Times};
use crate::workspace::State;

const EXAMPLES: &str = "\
Examples:
  nearwalk info sample:rosters
  nearwalk info calls.csv --source caller --target callee --directed --format json";

/// Show what was read from a file, and how
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_args(OutputArgs::without_pictures))]
pub(in crate::cli) struct Info {
    #[command(flatten)]
    graph: GraphArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Info {
    pub(super) fn run(self) -> Result<()> {
        let output = self.output.validate(&self.graph)?;
        let mut loaded = load(&self.graph)?;
        // It describes the file, so only the options narrow it.
        let mut state = State::default();
        self.graph.reading.apply(&mut state);
        if !state.edges.is_empty() {
            loaded.graph = state.edges.apply(&loaded.graph)?;
            loaded.report.records = loaded.graph.records.len();
        }
        let summary = Summary::new(&loaded)?;
        output.deliver(&summary.rows(), &summary)
    }
}

#[derive(Serialize)]
struct Summary<'a> {
    nodes: usize,
    edges: usize,
    records: usize,
    skipped: usize,
    directed: bool,
    weighted: bool,
    #[serde(serialize_with = "as_object")]
    types: Vec<(&'a str, usize)>,
    #[serde(serialize_with = "as_object")]
    kinds: Vec<(&'a str, usize)>,
    edge_attributes: Vec<&'a str>,
    time: Option<Timeline>,
    guesses: &'a [String],
    warnings: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    credit: Option<&'a str>,
}

fn as_object<S: Serializer>(pairs: &[(&str, usize)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().copied())
}

#[derive(Serialize)]
struct Timeline {
    first: String,
    last: String,
    slices: usize,
    unit: String,
    /// The slice in which most records happen; the first, if several tie.
    busiest: Option<String>,
}

impl Timeline {
    fn new(times: &Times) -> Result<Self> {
        let slicing = Slicing::new(times, None)?;
        let mut counts = vec![0_usize; slicing.count()];
        for &moment in times.moments.iter().filter(|moment| moment.is_finite()) {
            counts[slicing.index_of(moment)] += 1;
        }
        let busiest = (0..counts.len()).rev().filter(|&slice| counts[slice] > 0).max_by_key(|&slice| counts[slice]);
        Ok(Self {
            first: times.clock.label(times.span.0),
            last: times.clock.label(times.span.1),
            slices: slicing.count(),
            unit: slicing.unit().to_string(),
            busiest: busiest.map(|slice| slicing.label(slice)),
        })
    }
}

impl<'a> Summary<'a> {
    fn new(Loaded { graph, report, .. }: &'a Loaded) -> Result<Self> {
        Ok(Self {
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            records: report.records,
            skipped: report.skipped,
            directed: graph.is_directed(),
            weighted: graph.is_weighted(),
            types: graph.types(),
            kinds: graph.kinds(),
            edge_attributes: graph.edge_attributes().collect(),
            time: graph.records.times.as_ref().map(Timeline::new).transpose()?,
            guesses: &report.guesses,
            warnings: &report.warnings,
            credit: report.credit.as_deref(),
        })
    }

    fn rows(&self) -> Rows<'_> {
        let mut rows = Rows::new(&["property", "value"]);
        let mut add = |property: &str, value| rows.push([Cell::text(property.to_owned()), value]);
        let yes_or_no = |yes| Cell::text(if yes { "yes" } else { "no" });
        add("nodes", Cell::Count(self.nodes));
        add("edges", Cell::Count(self.edges));
        add("records", Cell::Count(self.records));
        add("skipped", Cell::Count(self.skipped));
        add("directed", yes_or_no(self.directed));
        add("weighted", yes_or_no(self.weighted));
        for &(name, count) in &self.types {
            add(&format!("type {name}"), Cell::Count(count));
        }
        for &(name, count) in &self.kinds {
            add(&format!("kind {name}"), Cell::Count(count));
        }
        self.edge_attributes.iter().for_each(|&name| add("edge attribute", Cell::text(name)));
        if let Some(time) = &self.time {
            add("first time", Cell::text(&time.first));
            add("last time", Cell::text(&time.last));
            add("slices", Cell::Count(time.slices));
            add("slice unit", Cell::text(&time.unit));
            add("busiest slice", time.busiest.as_ref().map_or(Cell::Empty, Cell::text));
        }
        self.guesses.iter().for_each(|guess| add("guess", Cell::text(guess)));
        self.warnings.iter().for_each(|warning| add("warning", Cell::text(warning)));
        if let Some(credit) = self.credit {
            add("credit", Cell::text(credit));
        }
        rows
    }
}

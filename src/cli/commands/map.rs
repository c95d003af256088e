//! `nearwalk map`

use std::sync::Arc;

use anyhow::{Result, ensure};
use emath::vec2;

use crate::cli::args::{FilterArgs, GraphArgs, ModelArgs, OutputArgs, QuestionArgs};
use crate::cli::load::load;
use crate::cli::output::Format;
use crate::cli::terminal::{notice, with_progress};
use crate::cli::work::Work;
use crate::graph::{Attribute, Graph};
use crate::scene::map::{Atlas, MapCamera, MapStyle, SizeBy};
use crate::text::{counted, listed, quoted};
use crate::views::map::compute::SheetKey;
use crate::views::map::export::exports;
use crate::workspace::{FileKind, SavedWork, ViewId};

const EXAMPLES: &str = "\
Examples:
  nearwalk map sample:teammates
  nearwalk map sample:teammates --from \"Babe Ruth\" --output map.png
  nearwalk map citations.csv --nodes papers.csv --colour-by field --output map.gexf";
const MOST_LISTED: usize = 30;

/// Divide the whole graph into named regions, and give every node a place
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("kind", |arg| arg.help("Fade the nodes of other types")))]
#[command(mut_arg("conditions", |arg| arg.help("Fade the nodes without this attribute, or KEY=LOW..HIGH")))]
pub(in crate::cli) struct Map {
    /// region, type or an attribute [default: region]
    #[arg(long, value_name = "KEY", alias = "color-by")]
    colour_by: Option<String>,
    /// neighbours, weight, nothing or a numeric attribute [default: neighbours]
    #[arg(long, value_name = "KEY")]
    size_by: Option<String>,
    /// Another seed gives another map of the same quality [default: 1, or the saved map]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    filter: FilterArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

impl Map {
    pub(super) fn run(self) -> Result<()> {
        let (output, target) = self.output.validate_for(&self.graph, ViewId::Map)?;
        let work = Work::new(load(&self.graph)?, &self.graph, &self.model, ViewId::Map)?;
        let (Work { walkers, saved, .. }, graph, mut state) = (&work, work.walkers.graph(), work.state.clone());
        state.question = self.question.resolve(graph, &state.question)?;
        ensure!(!state.has_marks() || !state.question.sources.is_empty(), "a like or a dislike needs --from");
        self.filter.apply(graph, &mut state);
        self.restyle(graph, &mut state.map)?;
        let sheet = with_progress("Mapping", |monitor| {
            let map = match self.seed {
                Some(seed) => crate::map::Map::with_seed(graph, seed, monitor)?,
                None => work.map(monitor)?,
            };
            SheetKey::of(&state, Atlas::new(graph, map, false).into()).sheet(walkers, None, monitor).map(Arc::new)
        })?;
        let map = &sheet.atlas().map;
        match target {
            Some(target) if target.kind == FileKind::Nearwalk => {
                let camera = saved.camera.filter(|_| state.question.sources == saved.state.question.sources);
                let map_camera = if self.seed.is_some() { MapCamera::default() } else { saved.map_camera };
                let map = if state.edges.is_empty() { Some(map.kept().into()) } else { saved.map.clone() };
                SavedWork { state, camera, map, map_camera, ..saved.clone() }.save(&walkers.document, &target.path)
            }
            Some(target) => {
                let offered = exports(&sheet, &walkers.document, MapCamera::default(), vec2(1300.0, 1000.0));
                with_progress("Exporting", |monitor| target.write(&offered, Default::default(), monitor))
            }
            None if output.format == Format::Table => {
                let (count, modularity) = (map.regions().len(), map.modularity());
                let rest = if count > MOST_LISTED { "; --format json lists them all" } else { "" };
                notice(&format!("{}, with a modularity of {modularity:.2}{rest}", counted(count, "region")));
                output.deliver(&sheet.table(MOST_LISTED), &())
            }
            None => output.deliver_either(|| sheet.csv(graph), || sheet.json(graph)),
        }
    }

    /// An attribute of the user's comes before a word of ours.
    fn restyle(&self, graph: &Graph, style: &mut MapStyle) -> Result<()> {
        let refusal = |option: &str, name: &str, own: &[&str], suits: fn(&&Attribute) -> bool| {
            let known = own.iter().copied().chain(graph.facets().filter(suits).map(|facet| facet.name.as_str()));
            anyhow::anyhow!("{option} cannot use {}; this graph offers {}", quoted(name), listed(known.map(quoted)))
        };
        if let Some(name) = &self.colour_by {
            style.colour_by = match graph.facet(name) {
                Some(facet) => Some(facet.name.clone()),
                None if name == "region" => None,
                None => return Err(refusal("--colour-by", name, &["region"], |_| true)),
            };
        }
        if let Some(name) = &self.size_by {
            let is_numeric = |facet: &&Attribute| facet.numbers().is_some();
            style.size_by = match (graph.facet(name).filter(is_numeric), name.as_str()) {
                (Some(facet), _) => SizeBy::Attribute(facet.name.clone()),
                (_, "neighbours" | "neighbors" | "degree") => SizeBy::Neighbours,
                (_, "weight") => SizeBy::Weight,
                (_, "nothing") => SizeBy::Nothing,
                _ => return Err(refusal("--size-by", name, &["neighbours", "weight", "nothing"], is_numeric)),
            };
        }
        Ok(())
    }
}

//! What `shield`, `anomalies`, `communities` and `eras` have in common.

use anyhow::Result;

use super::args::{GraphArgs, OutputArgs};
use super::load::{load, load_timed};
use super::output::Format;
use super::terminal::{notice, with_progress};
use super::work::Work;
use crate::graph::Graph;
use crate::text::{counted, grouped, listed, percent};
use crate::views::insights::compute::{Discovery, uses_weights};
use crate::workspace::{Insight, State, ViewId};

const WORST_SLICES: usize = 3;

/// `adjust` lays the command's options over the saved settings, or the usual ones.
pub(super) fn run(
    insight: Insight,
    args: &GraphArgs,
    output: &OutputArgs,
    adjust: impl FnOnce(&Graph, &mut State) -> Result<()>,
) -> Result<()> {
    let (output, picture) = output.validate_for(args, ViewId::Insights)?;
    let loaded = if insight == Insight::Shield { load(args) } else { load_timed(args) }?;
    let Work { mut state, walkers, .. } = Work::without_a_walk(loaded, args)?;
    let graph = walkers.graph();
    state.insights.shown = insight;
    adjust(graph, &mut state)?;
    let discovery = with_progress(insight.name(), |monitor| Discovery::find(&state, graph, monitor))?;
    if graph.is_weighted() && !uses_weights(insight) {
        notice("weights play no part here");
    }
    summary(graph, &discovery).inspect(|summary| notice(summary));
    if let Some(picture) = picture {
        let offered = discovery.exports(walkers.document.clone());
        return with_progress("Exporting", |monitor| picture.write(&offered, Default::default(), monitor));
    }
    let rows = || if output.format == Format::Table { discovery.table(graph) } else { discovery.csv(graph) };
    output.deliver_either(rows, || discovery.json(graph))
}

fn summary(graph: &Graph, discovery: &Discovery) -> Option<String> {
    match discovery {
        Discovery::Shield(found) if found.shield.eigenvalue == 0.0 => {
            Some("warning: there are no edges, so nothing can spread".to_owned())
        }
        Discovery::Shield(found) => Some(format!(
            "removing {} takes the largest eigenvalue from {:.3} to {:.3}; by plain degree, to {:.3}",
            counted(found.shield.removals.len(), "node"),
            found.shield.eigenvalue,
            found.shield.left(),
            found.by_degree.left()
        )),
        Discovery::Anomalies(anomalies) if anomalies.nodes.is_empty() => Some("no node is listed as odd".to_owned()),
        Discovery::Anomalies(_) if !graph.has_time() => {
            Some("the edges have no times, so each node is compared with others like it".to_owned())
        }
        Discovery::Anomalies(anomalies) => {
            let fits = anomalies.worst_slices(WORST_SLICES).into_iter().map(|slice| &anomalies.slices[slice]);
            let worst =
                listed(fits.filter_map(|fit| Some(format!("{} ({})", fit.time.as_ref()?, percent(fit.accuracy?)))));
            (!worst.is_empty()).then(|| format!("accuracy dips most at {worst}"))
        }
        Discovery::Communities(communities) if communities.unassigned() > 0 => Some(format!(
            "warning: {} in small separate components got no community; the modularity is {:.2}",
            counted(communities.unassigned(), "node"),
            communities.modularity()
        )),
        Discovery::Communities(communities) if communities.notable().len() < communities.count() => Some(format!(
            "the modularity is {:.2}; the table has the largest of {} communities, and CSV and JSON have all",
            communities.modularity(),
            grouped(communities.count())
        )),
        Discovery::Communities(communities) => Some(format!("the modularity is {:.2}", communities.modularity())),
        Discovery::Eras(_) => None,
    }
}

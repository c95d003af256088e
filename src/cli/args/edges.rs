//! Which records are walked, and for how much.

use clap::Args;

use crate::graph::folded;
use crate::query::{Condition, EdgeFilter};

#[derive(Debug, Args)]
#[command(next_help_heading = "Edges")]
pub(in crate::cli) struct EdgeArgs {
    /// Keep only the records with this kind, weight or attribute: KEY=VALUE, KEY=LOW..HIGH or KEY~TEXT, or != or !~ for the opposite
    #[arg(long, value_name = "CONDITION")]
    edge_where: Vec<Condition>,
    /// Multiply the weights of a kind of edge; 0 leaves it out
    #[arg(long, value_name = "NAME=FACTOR", value_parser = kind_weight)]
    kind_weight: Vec<(String, f64)>,
}

impl EdgeArgs {
    /// Each replaces what was saved about its own attribute or kind.
    pub(super) fn apply(&self, filter: &mut EdgeFilter) {
        filter.conditions.retain(|old| self.edge_where.iter().all(|new| folded(&new.key) != folded(&old.key)));
        filter.conditions.extend(self.edge_where.iter().cloned());
        filter.kind_weights.retain(|old, _| self.kind_weight.iter().all(|new| folded(&new.0) != folded(old)));
        filter.kind_weights.extend(self.kind_weight.iter().cloned());
    }
}

fn kind_weight(text: &str) -> Result<(String, f64), &'static str> {
    let factor = |text: &str| text.trim().parse().ok().filter(|factor: &f64| *factor >= 0.0 && factor.is_finite());
    let parts = text.rsplit_once('=').and_then(|(name, value)| Some((name.trim().to_owned(), factor(value)?)));
    parts.ok_or("expected a kind and a factor of 0 or more, such as paid=2")
}

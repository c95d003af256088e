//! Shield's picks, beside those of plain degree.

use egui::Ui;

use super::compute::Shielding;
use super::parts::{self, Lead};
use crate::ui::ViewContext;
use crate::workspace::Edit;

pub(super) fn results_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, Shielding { shield, by_degree, .. }: &Shielding) {
    let lists = [("Removed in turn, with the ease that is left", shield, true), ("By plain degree", by_degree, false)];
    for (title, shield, is_ranked) in lists.into_iter().filter(|list| !list.1.removals.is_empty()) {
        parts::title(ui, title);
        for (rank, removal) in (1..).zip(&shield.removals) {
            let (name, value) = (cx.graph.label(removal.node), format!("{:.2}", removal.eigenvalue));
            if (Lead { rank: is_ranked.then_some(rank), name, value, node: Some(removal.node), ..Lead::default() })
                .clicked(ui, cx)
            {
                cx.act(Edit::StartFrom(removal.node));
            }
        }
        ui.add_space(12.0);
    }
}

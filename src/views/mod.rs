//! The views. Each is a folder: `compute` and `export` have no egui and serve the commands too, and `ui` is the rest.

pub(crate) mod connect;
pub(crate) mod insights;
pub(crate) mod map;
pub(crate) mod near;
pub(crate) mod report;
pub(crate) mod table;
pub(crate) mod timeline;

use crate::ui::View;
use crate::workspace::Background;

/// In the order of their tabs.
pub(crate) fn all(background: &Background) -> Vec<Box<dyn View>> {
    vec![
        Box::new(map::ui::Map::new(background)),
        Box::new(near::ui::Near),
        Box::new(connect::ui::Connect),
        Box::new(timeline::ui::Timeline::new(background)),
        Box::new(insights::ui::Insights::new(background)),
        Box::new(table::ui::TableView::new(background)),
    ]
}

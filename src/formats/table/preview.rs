//! The first rows of a table, with the roles that its columns were given.

use super::Layout;
use crate::formats::{Preview, PreviewColumn, ReadOptions, Role, Shape};
use crate::text::shortened;

const ROWS: usize = 8;
/// Later columns are shown only if the edges use them.
const COLUMNS: usize = 30;
const CELL_LENGTH: usize = 60;

impl Preview {
    pub(super) fn of(Layout { head, shape, roles }: &Layout, options: &ReadOptions) -> Self {
        let role = |at: usize| match roles.0.get(at).copied().flatten() {
            Some(Role::Weight | Role::Dictionary) if options.no_weight => None,
            Some(Role::Time | Role::Until) if options.no_time => None,
            role => role,
        };
        let column = |at: usize| {
            let (heading, position) = (head.heading(at), (at + 1).to_string());
            PreviewColumn {
                title: if heading.is_empty() { format!("Column {position}") } else { heading.to_owned() },
                role: role(at),
                cells: head.rows.iter().take(ROWS).map(|row| shortened(row.cell(at), CELL_LENGTH).into()).collect(),
                // A heading that is a number hides that position.
                key: if head.find(&position) == Ok(at) { position } else { heading.to_owned() },
            }
        };
        let shown = (0..head.width()).filter(|&at| at < COLUMNS || (*shape == Shape::Edges && role(at).is_some()));
        Self { shape: *shape, has_header: head.header.is_some(), columns: shown.map(column).collect() }
    }
}

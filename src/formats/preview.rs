//! A table's first rows as the reader understood them, for the user to check.

use super::table::{Layout, Role};
use super::{ReadOptions, Shape};
use crate::text::shortened;

const ROWS: usize = 8;
/// Later columns are shown only if the edges use them.
const COLUMNS: usize = 30;
const CELL_LENGTH: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Preview {
    pub(crate) shape: Shape,
    pub(crate) has_header: bool,
    pub(crate) columns: Vec<PreviewColumn>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PreviewColumn {
    pub(crate) title: String,
    pub(crate) role: Option<Role>,
    pub(crate) cells: Vec<String>,
    /// What the options call it.
    key: String,
}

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

    /// The roles that a column of an edge list can be given. An end is given up only by naming another.
    pub(crate) fn roles_for(&self, column: usize) -> &'static [Option<Role>] {
        const ALL: &[Option<Role>] =
            &[Some(Role::Source), Some(Role::Target), Some(Role::Weight), Some(Role::Time), None];
        if self.columns[column].is_end() { &ALL[..2] } else { ALL }
    }

    /// Gives a column a role, and sets the options that keep every other column as it is shown.
    pub(crate) fn assign(&mut self, column: usize, role: Option<Role>, options: &mut ReadOptions) {
        let Some(chosen) = self.columns.get(column) else { return };
        let (old, swapped) = (chosen.role, chosen.role.filter(|_| chosen.is_end()));
        for other in self.columns.iter_mut().filter(|other| role.is_some() && other.role == role) {
            other.role = swapped;
        }
        self.columns[column].role = role;
        let key = |role| self.columns.iter().find(|column| column.role == Some(role)).map(|column| column.key.clone());
        (options.source, options.target) = (key(Role::Source), key(Role::Target));
        (options.weight, options.time) = (key(Role::Weight), key(Role::Time));
        options.no_weight = options.weight.is_none() && key(Role::Dictionary).is_none();
        options.no_time = options.time.is_none();
        // A start and an end are only ever found together.
        if key(Role::Until).is_some() && ![old, role].contains(&Some(Role::Time)) {
            options.time = None;
        }
    }
}

impl PreviewColumn {
    fn is_end(&self) -> bool {
        matches!(self.role, Some(Role::Source | Role::Target))
    }
}

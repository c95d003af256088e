//! A table's first rows as the reader understood them, for the user to check.

use super::{ReadOptions, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Source,
    Target,
    Weight,
    /// A moment, or the start of a spell where there is an `Until`.
    Time,
    Until,
    Direction,
    /// networkx's `{'weight': 2}`.
    Dictionary,
    Key,
    Label,
    Type,
    Attribute,
}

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
    pub(super) key: String,
}

impl Preview {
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

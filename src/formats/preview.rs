//! A table's first rows as the reader understood them, for the user to check.

use super::names::Name;
use super::options::{Choices, Role, Shape};
use super::sketch::Sketch;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Preview {
    /// The table's, by which the options know it.
    pub(crate) name: String,
    pub(crate) is_used: bool,
    pub(crate) shape: Shape,
    pub(crate) has_header: bool,
    /// One for each column, shown or not. None for a matrix or an adjacency list.
    pub(crate) roles: Vec<Role>,
    pub(crate) columns: Vec<PreviewColumn>,
    /// The reading that was taken and one that came close, or none.
    pub(crate) readings: Vec<Alternative>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PreviewColumn {
    /// Its place in the table.
    pub(crate) place: usize,
    pub(crate) title: String,
    pub(crate) cells: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Alternative {
    pub(crate) words: String,
    pub(crate) shape: Shape,
    pub(crate) roles: Vec<Role>,
    /// Of the graph that the first rows give.
    pub(crate) sketch: Sketch,
}

impl Preview {
    /// The roles that a column can be given. An edge list gives up an end only when another column takes it.
    pub(crate) fn roles_for(&self, column: usize) -> Vec<Role> {
        use Role::*;
        let Some(&own) = self.roles.get(column) else { return Vec::new() };
        let is_only = self.roles.iter().filter(|&&role| role == own).count() == 1;
        let mut roles = match self.shape {
            Shape::Edges if matches!(own, Source | Target) && is_only => vec![Source, Target],
            Shape::Edges => {
                vec![Source, Target, Weight, Time, Until, Kind, SourceLabel, TargetLabel, Attribute, Unused]
            }
            _ => vec![Key, Label, Type, Link, Target, Weight, Time, Attribute, Unused],
        };
        if !roles.contains(&own) {
            roles.push(own);
        }
        roles
    }

    /// Gives a column a role, and returns the choices that keep every other column as it is shown.
    pub(crate) fn assign(&mut self, column: usize, role: Role) -> Choices {
        let is_end = |role| self.shape == Shape::Edges && matches!(role, Role::Source | Role::Target);
        if let Some(&old) = self.roles.get(column).filter(|&&old| old != role) {
            let is_shared = matches!(role, Role::Link | Role::Attribute | Role::Unused)
                || (role == Role::Target && self.shape == Shape::Nodes);
            let given_up = if is_end(old) && is_end(role) { old } else { Role::Attribute };
            let mut holders = self.roles.iter_mut().filter(|other| **other == role && !is_shared);
            holders.next().into_iter().for_each(|first| *first = given_up);
            holders.for_each(|other| *other = Role::Attribute);
            // Rows that are joined to something need no id, and two with one title stay two, as with `--link`.
            let is_first_link =
                role == Role::Link && !self.roles.iter().any(|role| matches!(role, Role::Link | Role::Label));
            for named in
                self.columns.iter().filter(|column| is_first_link && Name::new(&column.title).label_rank().is_some())
            {
                self.roles
                    .get_mut(named.place)
                    .filter(|role| **role == Role::Key)
                    .into_iter()
                    .for_each(|key| *key = Role::Label);
            }
            self.roles[column] = role;
            // A month and a day belong to the year that they were found with.
            let parts = self
                .roles
                .iter_mut()
                .filter(|part| matches!(part, Role::Month | Role::Day) && [old, role].contains(&Role::Time));
            parts.for_each(|part| *part = Role::Attribute);
        }
        self.choices(self.shape, &self.roles)
    }

    pub(crate) fn choices(&self, shape: Shape, roles: &[Role]) -> Choices {
        Choices { is_used: Some(true), shape: Some(shape), header: Some(self.has_header), roles: roles.to_vec() }
    }
}

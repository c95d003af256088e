//! Tables of things: each row is a node, joined to the values in some of its columns.

use super::head::Head;
use super::items::Items;
use super::profile::{Profile, Sort};
use super::roles::Roles;
use super::rows::Row;
use super::values::Values;
use crate::formats::ReadError;
use crate::formats::cells::addressee;
use crate::formats::collector::{Collector, Edge, Space};
use crate::formats::options::Role;
use crate::graph::NodeId;

/// The columns whose values a row's node is joined to.
pub(super) struct Links<'a> {
    /// That of the rows' own nodes, if there are others.
    pub(super) own: Option<Space>,
    /// Each with the kind of its edges and the space of its nodes.
    lists: Vec<(Items<'a>, String, Option<Space>)>,
}

impl<'a> Links<'a> {
    /// Also gives the key's column, spelt as the columns that refer to it are.
    pub(super) fn new(
        head: &Head,
        profile: &'a Profile,
        roles: &Roles,
        collector: &mut Collector,
    ) -> (Self, Items<'a>) {
        let named = roles.column(Role::Key).or(roles.column(Role::Label));
        let named_by = named.map_or("", |column| head.thing(head.heading(column)));
        let own = roles.column(Role::Link).map(|_| collector.space(if named_by.is_empty() { "row" } else { named_by }));
        let items = |role| Items::new(roles.columns(role), head, profile);
        let (key, others) = Items::spelt_alike(items(Role::Key), items(Role::Target), head);
        let mut lists = Vec::from_iter((!others.is_empty()).then(|| (others.name(head), others, own)));
        let stem = |column: usize| head.names.get(column)?.numbered();
        let mut columns: Vec<usize> = roles.columns(Role::Link).collect();
        while let Some(&first) = columns.first() {
            let group = columns.extract_if(.., |&mut column| {
                column == first || (stem(first).is_some() && stem(column) == stem(first))
            });
            let list = Items::new(group, head, profile);
            let name = Some(list.name(head)).filter(|name| !name.is_empty()).unwrap_or_else(|| head.mention(first));
            let alike =
                lists.iter().find(|(_, other, space)| *space != own && hold_one_type(first, other.first(), profile));
            let of_rows = own.filter(|_| named.is_some_and(|key| names_rows(first, key, profile)));
            let space = of_rows.or(alike.and_then(|(_, _, space)| *space)).unwrap_or_else(|| collector.space(&name));
            lists.push((name, list, Some(space)));
        }
        let has_kinds = lists.len() > 1;
        let lists =
            lists.into_iter().map(|(name, list, space)| (list, if has_kinds { name } else { String::new() }, space));
        (Self { own, lists: lists.collect() }, key)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.lists.is_empty()
    }

    pub(super) fn join(
        &self,
        node: NodeId,
        row: &Row,
        values: &Values,
        collector: &mut Collector,
    ) -> Result<(), ReadError> {
        let (source, spell) = (&collector.nodes.ids().get(node.index()).to_owned(), values.spell(row));
        let edge = values.edge(row, &spell);
        for (list, name, space) in &self.lists {
            for (_, item) in list.all(row) {
                let (target, label) = addressee(&item);
                let spaces = self.own.zip(*space).map(<[Space; 2]>::from);
                let kind = if edge.kind.is_empty() { name } else { edge.kind };
                collector.edge(Edge { source, target, kind, spaces, ..edge })?;
                if let (Some(space), Some(first)) =
                    (space.filter(|_| !label.is_empty()), collector.nodes.existing(target))
                {
                    let node = collector.in_space(first, space);
                    collector.nodes.set_label(node, label);
                }
            }
        }
        Ok(())
    }
}

/// Whether two columns name the same things, as `From` and `To` do.
fn hold_one_type(one: usize, other: usize, profile: &Profile) -> bool {
    let (Some(one), Some(other)) = (profile.columns.get(one), profile.columns.get(other)) else { return false };
    let are_twins = !one.name.is_blank() && (one.name.is_twin_of(&other.name) || other.name.is_twin_of(&one.name));
    let share_names =
        one.sort == Sort::Text && one.overlap(other).shared * 5 >= one.variety().min(other.variety()).max(6);
    are_twins || share_names || (one.pattern.as_deref() == Some("@") && one.pattern == other.pattern)
}

/// Whether a column names other rows by their `key`, as a package's dependencies do.
fn names_rows(column: usize, key: usize, profile: &Profile) -> bool {
    profile.columns.get(column).zip(profile.columns.get(key)).is_some_and(|(field, key)| {
        let shared = field.overlap(key).shared;
        (field.name.is_parent() && shared > 0) || (field.sort == Sort::Text && shared * 5 >= field.variety().max(6))
    })
}

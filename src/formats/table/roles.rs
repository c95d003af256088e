//! What each column of an edge list or a node table is for.

use super::head::{Head, is_number};
use super::names::{Name, usual_pair};
use crate::formats::cells::{date, intervals, is_missing, is_whole_number, packed_date};
use crate::formats::{ReadError, ReadOptions, Role};

/// Each column's role, if it has one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roles(pub(crate) Vec<Option<Role>>);

impl Roles {
    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.0.iter().position(|&other| other == Some(role))
    }

    fn free(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.0.len()).filter(|&column| self.0[column].is_none())
    }

    /// Gives the role to the column that `choose` finds, unless it is given already.
    fn fill(&mut self, role: Role, choose: impl FnOnce(&Self) -> Option<usize>) {
        if self.column(role).is_none()
            && let Some(column) = choose(self)
        {
            self.0[column].get_or_insert(role);
        }
    }

    /// The free column whose name has the lowest rank, among those that `fit`.
    fn best_named(&self, head: &Head, rank: fn(&Name) -> Option<usize>, fit: impl Fn(usize) -> bool) -> Option<usize> {
        let ranked = self.free().filter_map(|column| Some((rank(head.names.get(column)?)?, column)));
        ranked.filter(|&(_, column)| fit(column)).min().map(|(_, column)| column)
    }

    pub(super) fn of_edges(head: &Head, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut roles = Self(vec![None; head.width().max(2)]);
        let asked = [
            (Role::Source, &options.source),
            (Role::Target, &options.target),
            (Role::Weight, &options.weight),
            (Role::Time, &options.time),
        ];
        for (role, name) in asked {
            if let Some(name) = name {
                let column = head.find(name)?;
                if roles.0[column].replace(role).is_some() {
                    return Err(ReadError::invalid(format!("{} is asked for in two roles", head.mention(column))));
                }
            }
        }
        roles.find_ends(head);
        if roles.column(Role::Source).and(roles.column(Role::Target)).is_none() {
            return Err(ReadError::invalid("an edge list needs two columns for its ends"));
        }
        roles.fill(Role::Direction, |roles| roles.free().find(|&column| is_direction(head, column)));
        roles.fill(Role::Dictionary, |roles| {
            roles.free().find(|&column| head.mostly(column, |cell| cell.starts_with('{')))
        });
        roles.find_time(head);
        roles.fill(Role::Weight, |roles| roles.likeliest_weight(head));
        Ok(roles)
    }

    fn find_ends(&mut self, head: &Head) {
        if let Some(pair) = usual_pair(&head.names) {
            for role in [Role::Source, Role::Target] {
                self.fill(role, |roles| pair.into_iter().find(|&column| roles.0[column].is_none()));
            }
        }
        let is_aside = |column: usize| {
            head.values(column).next().is_none()
                || head.mostly(column, |cell| date(cell).is_some())
                || head.is_named(column, |name| name.time_rank().is_some() && !name.is("t") || name.is("weight"))
                || (column == 0
                    && head.is_named(0, Name::is_row_number)
                    && head.is_distinct(0)
                    && !head.is_named(1, |name| name.is_twin_of(&head.names[0]) || name.is("parent parentid")))
                || (column == 0
                    && head.mostly(0, is_unix_time)
                    && !head.mostly(1, is_unix_time)
                    && !head.is_named(0, Name::is_id))
        };
        let wanted = [Role::Source, Role::Target].into_iter().filter(|&role| self.column(role).is_none()).count();
        let mut ends: Vec<usize> = self.free().filter(|&column| !is_aside(column)).take(wanted).collect();
        if ends.len() < wanted {
            ends = self.free().take(wanted).collect();
        }
        let mut ends = ends.into_iter();
        self.fill(Role::Source, |_| ends.next());
        self.fill(Role::Target, |_| ends.next());
    }

    fn find_time(&mut self, head: &Head) {
        let is_readable = |column| head.mostly(column, |cell| is_number(cell) || is_date(cell));
        let bound = |roles: &Self, words| {
            let is_spelt = |column| is_spelt_as_time(head, column) || head.is_named(column, |name| name.is(words));
            roles.free().find(|&column| {
                head.is_named(column, |name| name.has(words)) && is_readable(column) && is_spelt(column)
            })
        };
        let (start, end) = (bound(self, "start begin from since"), bound(self, "end stop to until"));
        if self.column(Role::Time).is_none() && start.is_some() && end.is_some() {
            self.fill(Role::Time, |_| start);
            self.fill(Role::Until, |_| end);
        }
        // A day or a month as a bare number is only part of a date.
        let has_year = head.names.iter().any(|name| name.is("year"));
        let is_whole = |column| !(has_year && head.is_named(column, |name| name.is("day month")));
        self.fill(Role::Time, |roles| {
            roles.best_named(head, Name::time_rank, |column| is_readable(column) && is_whole(column))
        });
        self.fill(Role::Time, |roles| roles.free().find(|&column| head.mostly(column, |cell| date(cell).is_some())));
        self.fill(Role::Time, |roles| roles.free().find(|&column| is_spelt_as_time(head, column)));
        // So that a column that should be a time is reported, and not passed over.
        self.fill(Role::Time, |roles| {
            roles.free().find(|&column| head.is_named(column, |name| name.is("date timestamp datetime")))
        });
    }

    fn likeliest_weight(&self, head: &Head) -> Option<usize> {
        let is_numeric = |column| head.mostly(column, |cell| is_number(cell) || intervals(cell).is_some());
        self.best_named(head, Name::weight_rank, |column| {
            is_numeric(column) || head.is_named(column, |name| name.is("weight"))
        })
        .or_else(|| match self.spare_numbers(head)[..] {
            [only] => Some(only),
            _ => None,
        })
    }

    /// The numeric columns that have no role and could be weights.
    pub(super) fn spare_numbers(&self, head: &Head) -> Vec<usize> {
        let is_other = |name: &Name| {
            name.is_id() || name.time_rank().is_some() || name.has("type label class category source target from to")
        };
        let is_index = |column| column == 0 && head.is_named(0, Name::is_row_number);
        self.free()
            .filter(|&column| head.mostly(column, is_number) && !head.is_named(column, is_other) && !is_index(column))
            .collect()
    }

    /// `sides` are the names of a two-mode graph's sides, which a key may bear.
    pub(super) fn of_nodes(head: &Head, sides: &[Name]) -> Self {
        let mut roles = Self(vec![None; head.width().max(1)]);
        let named = |test: &dyn Fn(&Name) -> bool| head.names.iter().position(test);
        let first = usize::from(
            head.width() > 1 && head.header.is_some() && head.heading(0).is_empty() && head.mostly(0, is_whole_number),
        );
        let key = named(&Name::is_key)
            .or_else(|| {
                named(&|name| sides.iter().any(|side| side.is_same_thing(name)))
                    .filter(|&column| head.is_distinct(column))
            })
            .or_else(|| named(&|name| name.has("id")).filter(|&column| head.is_distinct(column)));
        roles.0[key.unwrap_or(first)] = Some(Role::Key);
        roles.fill(Role::Label, |roles| roles.best_named(head, Name::label_rank, |_| true));
        if head.header.is_none() {
            roles.fill(Role::Label, |roles| roles.free().next().filter(|&column| head.is_distinct(column)));
        }
        roles.fill(Role::Type, |_| named(&|name| name.is("type")));
        for role in &mut roles.0[first..] {
            role.get_or_insert(Role::Attribute);
        }
        roles
    }
}

/// What a cell of a direction column says.
pub(crate) fn directed(cell: &str) -> Option<bool> {
    let is = |words: [&str; 4]| words.iter().any(|word| cell.eq_ignore_ascii_case(word));
    if is(["directed", "true", "yes", "1"]) {
        Some(true)
    } else {
        is(["undirected", "false", "no", "0"]).then_some(false)
    }
}

fn is_direction(head: &Head, column: usize) -> bool {
    let is_flag = head.is_named(column, |name| name.is("directed isdirected"));
    head.mostly(column, |cell| directed(cell).is_some() && (is_flag || cell.len() >= "directed".len()))
}

fn is_date(cell: &str) -> bool {
    date(cell).is_some() || intervals(cell).is_some()
}

/// From 1985 to 2039, in seconds or finer.
fn is_unix_time(cell: &str) -> bool {
    cell.parse()
        .is_ok_and(|value: f64| [1.0, 1e3, 1e6, 1e9].iter().any(|unit| (4.8e8..2.2e9).contains(&(value / unit))))
}

fn is_spelt_as_time(head: &Head, column: usize) -> bool {
    let all = |test: fn(&str) -> bool| {
        head.mostly(column, test) && head.values(column).all(|cell| is_missing(cell) || !is_number(cell) || test(cell))
    };
    let is_year = |cell: &str| cell.parse().is_ok_and(|year: u16| (1800..=2100).contains(&year));
    let is_packed = |cell: &str| cell.parse().ok().and_then(packed_date).is_some();
    !head.is_named(column, |name| name.is_id() || name.weight_rank().is_some())
        && (head.mostly(column, is_date) || all(is_year) || all(is_unix_time) || all(is_packed))
}

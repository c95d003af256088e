//! What the other columns are for, once it is known which make the graph.

use super::head::{Head, is_number};
use super::profile::{Field, Profile, Sort};
use super::score::{NARROW, is_index, is_unix_time, is_years};
use crate::formats::cells::{Reading, date, intervals, is_missing, packed_date};
use crate::formats::names::Name;
use crate::formats::options::Role;
use crate::formats::{ReadError, ReadOptions, Shape};

/// A column of more different words than this is a kind only if it is named as one.
const MOST_UNNAMED_KINDS: usize = 12;

/// Each column's role. One that is still free is an attribute.
#[derive(Clone, Debug, Default)]
pub(super) struct Roles(pub(super) Vec<Role>);

impl Roles {
    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.columns(role).next()
    }

    pub(super) fn columns(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |&column| self.0[column] == role)
    }

    pub(super) fn give(&mut self, columns: &[usize], role: Role) {
        columns.iter().for_each(|&column| self.0[column] = role);
    }

    fn free<'a>(&self, profile: &'a Profile) -> impl Iterator<Item = &'a Field> {
        self.columns(Role::Attribute).filter_map(|column| profile.columns.get(column))
    }

    /// Gives the role to the column that `choose` finds, unless it is given already.
    fn fill<'a>(&mut self, role: Role, choose: impl FnOnce(&Self) -> Option<&'a Field>) {
        if self.column(role).is_none()
            && let Some(field) = choose(self)
        {
            self.0[field.column()] = role;
        }
    }

    /// The free column whose name has the lowest rank, among those that `fit`.
    fn best_named<'a>(
        &self,
        profile: &'a Profile,
        rank: fn(&Name) -> Option<usize>,
        fit: impl Fn(&Field) -> bool,
    ) -> Option<&'a Field> {
        let ranked = self.free(profile).filter_map(|field| Some((rank(&field.name)?, field)));
        ranked.filter(|(_, field)| fit(field)).min_by_key(|&(rank, _)| rank).map(|(_, field)| field)
    }

    fn field<'a>(&self, role: Role, profile: &'a Profile) -> Option<&'a Field> {
        profile.columns.get(self.column(role)?)
    }

    /// The roles that the options give in a table of this shape.
    pub(super) fn asked(head: &Head, options: &ReadOptions, shape: Shape) -> Result<Self, ReadError> {
        let mut roles = Self(vec![Role::Attribute; head.width().max(2)]);
        let mut asked = vec![
            (Role::Weight, options.weight.as_ref()),
            (Role::Time, options.time.as_ref()),
            (Role::Kind, options.kind.as_ref()),
        ];
        if shape == Shape::Edges {
            asked.extend([(Role::Source, options.source.as_ref()), (Role::Target, options.target.as_ref())]);
        } else {
            asked.extend([(Role::Key, options.key.as_ref()), (Role::Label, options.label.as_ref())]);
            asked.extend(options.links.iter().map(|link| (Role::Link, Some(link))));
        }
        for (role, name) in asked {
            let Some(column) = name.map(|name| head.find(name)).transpose()? else { continue };
            match roles.0[column] {
                Role::Key if role == Role::Label => {}
                other if other == Role::Attribute || other == role => roles.0[column] = role,
                _ => return Err(ReadError::invalid(format!("{} is asked for in two roles", head.mention(column)))),
            }
        }
        Ok(roles)
    }

    /// Completes an edge list whose ends are known.
    pub(super) fn of_edges(mut self, head: &Head, profile: &Profile, options: &ReadOptions) -> Self {
        self.fill(Role::Unused, |roles| roles.free(profile).find(|field| is_index(field, head)));
        if options.target.is_none()
            && let Some(to) = self.field(Role::Target, profile).filter(|to| to.name.has("to recipient recipients"))
        {
            let copies: Vec<usize> = self
                .free(profile)
                .filter(|field| field.name.copies(&to.name) && !field.is_numeric())
                .map(Field::column)
                .collect();
            self.give(&copies, Role::Target);
        }
        self.fill(Role::Direction, |roles| roles.free(profile).find(|field| is_direction(head, field.column())));
        self.fill(Role::Dictionary, |roles| {
            roles.free(profile).find(|field| head.mostly(field.column(), |cell| cell.starts_with('{')))
        });
        if let (Some(source), Some(target)) = (self.field(Role::Source, profile), self.field(Role::Target, profile)) {
            self.find_node_rows([source, target], head, profile);
            self.describe_ends([source, target], profile);
            self.find_time(head, profile);
            self.fill(Role::Weight, |roles| roles.likeliest_weight([source, target], head, profile));
            self.fill(Role::Kind, |roles| roles.likeliest_kind([source, target], head, profile));
        }
        self.heeding(head, options)
    }

    /// A database's export may list the nodes in the same table, on rows that have no ends.
    fn find_node_rows(&mut self, ends: [&Field; 2], head: &Head, profile: &Profile) {
        let bare: Vec<usize> = (0..profile.rows).filter(|&row| ends.iter().all(|end| end.is_blank_at(row))).collect();
        let is_key = |field: &&Field| {
            field.name.is_key() && bare.iter().all(|&row| !field.is_blank_at(row)) && field.overlap(ends[0]).shared > 0
        };
        self.fill(Role::Key, |roles| roles.free(profile).filter(|_| bare.len() > 1).find(is_key));
        if self.column(Role::Key).is_some() {
            self.describe_nodes(head, profile, |field| {
                bare.iter().any(|&row| !field.is_blank_at(row)) && !field.is_full()
            });
        }
    }

    /// Finds columns such as `Source Label` and `x_type`.
    fn describe_ends(&mut self, ends: [&Field; 2], profile: &Profile) {
        let roles = [[Role::SourceLabel, Role::SourceType], [Role::TargetLabel, Role::TargetType]];
        for (side, [label, kind]) in roles.into_iter().enumerate().filter(|&(side, _)| !ends[side].is_list()) {
            let (end, other) = (ends[side], ends[1 - side]);
            let is_about = |field: &Field| field.name.sides_with(&end.name, &other.name) && end.agrees_with(field);
            let is_label = |field: &Field| {
                let is_only_name = field.name.label_rank().is_some() && end.determines(field) && field.agrees_with(end);
                field.sort == Sort::Text && !field.is_list() && (is_about(field) || is_only_name)
            };
            let rank = |name: &Name| ["label", "symbol", "name", "title"].iter().position(|word| name.has(word));
            if !end.name.has("name label title") {
                self.fill(label, |roles| roles.best_named(profile, rank, is_label));
            }
            self.fill(kind, |roles| {
                roles.free(profile).find(|field| {
                    field.name.has("type kind") && field.sort == Sort::Text && is_about(field) && !other.is_list()
                })
            });
        }
    }

    fn find_time(&mut self, head: &Head, profile: &Profile) {
        let is_readable = |field: &Field| field.is_numeric() || is_dated(head, field);
        let bound = |roles: &Self, words| {
            let is_spelt = |field| is_spelt_as_time(head, field) || field.name.is(words);
            roles.free(profile).find(|field| field.name.has(words) && is_readable(field) && is_spelt(field))
        };
        let (start, end) = (bound(self, "start begin from since"), bound(self, "end stop to until"));
        if self.column(Role::Time).is_none()
            && start.zip(end).is_some_and(|(start, end)| start.column() != end.column())
        {
            self.fill(Role::Time, |_| start);
            self.fill(Role::Until, |_| end);
        }
        // A day or a month as a bare number is only part of a date.
        let part = |roles: &Self, words| {
            roles
                .free(profile)
                .find(|field| field.name.is(words) && field.sort == Sort::Whole && field.filled == profile.rows)
        };
        let is_undated =
            self.column(Role::Time).is_none() && !profile.columns.iter().any(|field| field.sort == Sort::Date);
        if let (true, [Some(year), Some(month), Some(day)]) =
            (is_undated, ["year", "month", "day dayofmonth"].map(|words| part(self, words)))
            && day.range.1 <= 31.0
            && is_years(year)
        {
            [(Role::Time, year), (Role::Month, month), (Role::Day, day)]
                .into_iter()
                .for_each(|(role, field)| self.fill(role, |_| Some(field)));
        }
        let has_year = head.names.iter().any(|name| name.is("year"));
        let is_whole = |field: &Field| !(has_year && field.name.is("day month"));
        let named = |roles: &Self, test: &dyn Fn(&Field) -> bool| {
            roles.best_named(profile, Name::time_rank, |field| is_whole(field) && test(field))
        };
        // Unix time is better than dates that could start with the day or the month.
        let is_open =
            |field: &Field| head.values(field.column()).all(|cell| matches!(date(cell), Some(Reading::Either { .. })));
        let dates = || profile.columns.iter().filter(|field| field.sort == Sort::Date);
        if dates().next().is_some() && dates().all(is_open) {
            self.fill(Role::Time, |roles| {
                roles.free(profile).find(|field| is_unix_time(field) && field.name.is_time())
            });
        }
        self.fill(Role::Time, |roles| named(roles, &|field| is_dated(head, field)));
        self.fill(Role::Time, |roles| named(roles, &Field::is_numeric));
        self.fill(Role::Time, |roles| {
            roles.free(profile).find(|field| field.sort == Sort::Date && is_spelt_as_time(head, field))
        });
        self.fill(Role::Time, |roles| roles.free(profile).find(|field| is_spelt_as_time(head, field)));
        // A log without a header counts its seconds or steps in front.
        self.fill(Role::Time, |roles| {
            roles.free(profile).next().filter(|field| head.header.is_none() && field.column() == 0 && field.is_rising())
        });
        // So that a column that should be a time is reported, and not passed over.
        self.fill(Role::Time, |roles| roles.free(profile).find(|field| field.name.is("date timestamp datetime")));
    }

    fn likeliest_weight<'a>(&self, ends: [&Field; 2], head: &Head, profile: &'a Profile) -> Option<&'a Field> {
        // A row whose weight is `-` or `NA` is skipped, which only a sure name is worth.
        let is_given = |field: &Field| {
            let marks = head.values(field.column()).filter(|cell| is_missing(cell)).count();
            field.is_numeric() && field.filled * 2 >= profile.rows && marks * 20 <= head.rows.len()
        };
        let is_named = |field: &Field| {
            is_given(field)
                || (field.name.has("weight") && field.is_numeric())
                || field.name.is("weight")
                || head.mostly(field.column(), |cell| intervals(cell).is_some())
        };
        // A weight of 0 takes an edge away, so a column that is only likely must have next to none.
        let is_likely = |field: &Field| {
            let zeros = field.numbers.iter().filter(|&&value| value == 0.0).count();
            field.is_numeric()
                && field.is_full()
                && zeros * 50 <= field.filled
                && !ends.iter().any(|end| end.determines(field))
        };
        let is_alone = |best: &&Field| {
            self.free(profile)
                .filter(|field| field.name.strength_rank() == best.name.strength_rank() && is_likely(field))
                .count()
                == 1
        };
        let is_other_measure =
            |field: &Field| field.is_numeric() && (field.name.is_other_measure() || field.name.is("size"));
        let only = || match self.spare_numbers(profile)[..] {
            [only]
                if is_given(only)
                    && (self.0.len() <= NARROW || !self.free(profile).any(is_other_measure))
                    && !(only.name.is_blank() && is_middle(only, ends, head))
                    && only.numbers.iter().filter(|&&value| value == 0.0).count() * 2 <= only.filled =>
            {
                Some(only)
            }
            _ => None,
        };
        self.best_named(profile, Name::weight_rank, is_named)
            .or_else(|| self.best_named(profile, Name::strength_rank, is_likely).filter(is_alone))
            .or_else(only)
    }

    /// The numeric columns that have no role and could be weights.
    pub(super) fn spare_numbers<'a>(&self, profile: &'a Profile) -> Vec<&'a Field> {
        let is_other = |name: &Name| {
            name.is_id()
                || name.time_rank().is_some()
                || name.is_other_measure()
                || name.has("type label class category source target from to")
        };
        let numbers_rows = |field: &Field| field.column() == 0 && !field.name.is_blank() && field.name.is_row_number();
        let stands_for_text = |field: &Field| {
            field.sort == Sort::Whole
                && profile
                    .columns
                    .iter()
                    .any(|text| text.sort == Sort::Text && text.determines(field) && field.determines(text))
        };
        let is_spare = |field: &&Field| {
            field.is_numeric()
                && !field.is_list()
                && !is_other(&field.name)
                && !numbers_rows(field)
                && !stands_for_text(field)
        };
        self.free(profile).filter(is_spare).collect()
    }

    fn likeliest_kind<'a>(&self, ends: [&Field; 2], head: &Head, profile: &'a Profile) -> Option<&'a Field> {
        let is_about_an_end = |field: &Field| {
            field.name.sides_with(&ends[0].name, &ends[1].name)
                || field.name.sides_with(&ends[1].name, &ends[0].name)
                || field.name.has("cc bcc")
        };
        let is_named = |field: &Field| {
            let is_sure = !field.name.has("label") && !field.is_numeric();
            matches!(field.sort, Sort::Text | Sort::Whole)
                && !is_about_an_end(field)
                && (is_sure || field.is_class())
                && field.length < 70.0
        };
        let is_few_words = |field: &&Field| {
            let is_flag = head.mostly(field.column(), |cell| directed(cell).is_some() || cell.len() == 1);
            field.sort == Sort::Text
                && field.is_class()
                && field.is_full()
                && !field.is_list()
                && !is_flag
                && !field.name.is_remark()
                && (2..=MOST_UNNAMED_KINDS).contains(&field.variety())
                && !is_about_an_end(field)
                && !ends.iter().any(|end| end.determines(field))
        };
        let named = self.best_named(profile, Name::kind_rank, is_named);
        named
            .or_else(|| self.free(profile).find(|field| is_middle(field, ends, head)))
            .or_else(|| self.free(profile).find(is_few_words))
    }

    /// Completes a table of nodes.
    pub(super) fn of_nodes(mut self, head: &Head, profile: &Profile, options: &ReadOptions) -> Self {
        self.fill(Role::Unused, |roles| roles.free(profile).find(|field| is_index(field, head) && head.width() > 1));
        let is_joined = self.column(Role::Link).or(self.column(Role::Target)).is_some();
        // Rows that are joined to something need no id, so only a sure one is taken.
        let is_sure = |field: &Field| field.is_distinct() && field.filled == profile.rows && !field.is_list();
        let key = |roles: &Self, test: &dyn Fn(&Field) -> bool| {
            roles.free(profile).find(|field| test(field) && (!is_joined || is_sure(field)))
        };
        self.fill(Role::Key, |roles| {
            key(roles, &|field| field.name.is_key() || head.heading(field.column()).contains(":ID"))
        });
        self.fill(Role::Key, |roles| {
            key(roles, &|field| field.name.is_id() && field.name.has("id eid doi uuid") && field.is_distinct())
        });
        self.fill(Role::Key, |roles| {
            key(roles, &|field| {
                !is_joined
                    || (field.column() == 0
                        && field.sort != Sort::Date
                        && field.name.label_rank().is_none()
                        && !field.name.is_measure()
                        && !is_years(field))
            })
        });
        self.describe_nodes(head, profile, |_| true);
        if is_joined {
            self.fill(Role::Weight, |roles| {
                roles.free(profile).find(|field| field.name.is("weight") && roles.column(Role::Link).is_none())
            });
            self.find_time(head, profile);
        }
        self.heeding(head, options)
    }

    /// Finds the nodes' labels and types, among the columns that are `about` nodes.
    fn describe_nodes(&mut self, head: &Head, profile: &Profile, about: impl Fn(&Field) -> bool) {
        let is_type = |field: &Field| {
            field.name.is("type")
                || head.heading(field.column()) == ":LABEL"
                || (field.name.is("kind labels nodetype elementtype") && field.sort == Sort::Text)
        };
        self.fill(Role::Type, |roles| {
            roles
                .free(profile)
                .filter(|field| about(field) && is_type(field))
                .min_by_key(|field| !field.name.is("type"))
        });
        let can_name = |field: &Field| about(field) && !field.is_class() && field.sort != Sort::Empty;
        // Beside a person's names, a title is that of their job.
        let parts = ["firstname givenname forename", "lastname familyname surname"]
            .map(|words| self.free(profile).find(|field| about(field) && field.name.is(words)));
        let is_named =
            self.column(Role::Label).is_some() || self.free(profile).any(|field| field.name.is("label name fullname"));
        if let (false, [Some(first), Some(last)]) = (is_named, parts) {
            self.give(&[first.column(), last.column()], Role::Label);
        }
        self.fill(Role::Label, |roles| roles.best_named(profile, Name::label_rank, can_name));
        self.fill(Role::Label, |roles| {
            let key_is_name = roles.field(Role::Key, profile).is_some_and(|key| key.name.has("name label title"));
            let is_likely = |field: &&Field| match head.header {
                Some(_) => {
                    // `TI` is the Web of Science's title.
                    (field.name.has("name title") || field.name.is("ti"))
                        && !field.name.has("first last given family")
                        && field.sort == Sort::Text
                        && !key_is_name
                }
                None => field.column() == 1,
            };
            roles
                .free(profile)
                .filter(|field| can_name(field) && field.is_distinct() && !field.is_list())
                .find(is_likely)
        });
    }

    /// Takes away the roles that the options rule out.
    fn heeding(mut self, head: &Head, options: &ReadOptions) -> Self {
        for (column, role) in self.0.iter_mut().enumerate() {
            match role {
                // Gephi's changing weights also say when an edge holds.
                Role::Weight if options.no_weight && head.mostly(column, is_number) => *role = Role::Attribute,
                Role::Time | Role::Until | Role::Month | Role::Day if options.no_time => *role = Role::Unused,
                _ => {}
            }
        }
        self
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

/// Whether it stands between the ends as the predicate of a triple does.
fn is_middle(field: &Field, ends: [&Field; 2], head: &Head) -> bool {
    let is_apt = (field.sort == Sort::Text && head.width() == 3)
        || (field.is_class() && matches!(field.sort, Sort::Text | Sort::Whole));
    is_apt && field.column() == 1 && ends.map(Field::column) == [0, 2]
}

fn is_direction(head: &Head, column: usize) -> bool {
    let is_flag = head.is_named(column, |name| name.is("directed isdirected"));
    head.mostly(column, |cell| directed(cell).is_some() && (is_flag || cell.len() >= "directed".len()))
}

fn is_dated(head: &Head, field: &Field) -> bool {
    let has_intervals = || field.name.is_time() && head.mostly(field.column(), |cell| intervals(cell).is_some());
    field.sort == Sort::Date || has_intervals()
}

fn is_spelt_as_time(head: &Head, field: &Field) -> bool {
    let is_packed = || {
        field.sort == Sort::Whole
            && field.numbers.iter().all(|&value| value.is_nan() || packed_date(value).is_some() || value == 9999_1231.0)
    };
    let has_open_years = || {
        field.sort == Sort::Whole
            && field.range.1 == 9999.0
            && field.range.0 >= 1800.0
            && field.name.has("end until to")
    };
    let is_other = field.is_numeric() && (field.name.is_id() || field.name.strength_rank().is_some());
    !(is_other || field.name.weight_rank().is_some() || field.name.has("birth born dob birthday birthdate"))
        && (is_dated(head, field) || is_years(field) || is_unix_time(field) || is_packed() || has_open_years())
}

//! The values that a file declares for its nodes and edges, and what their names say that they mean.

use std::collections::HashMap;

use super::document::{Document, Element};
use crate::formats::collector::Collector;
use crate::formats::graphs::meaning::Use;
use crate::formats::names::Name;
use crate::formats::{ReadError, ReadOptions};
use crate::text::{listed, quoted};

#[derive(Clone, Copy)]
pub(super) enum Role {
    Label,
    Type,
    Weight,
    Time,
    Start,
    End,
}

#[derive(Clone, Default)]
pub(super) struct Field {
    pub(super) name: String,
    pub(super) default: String,
    /// Whether it is taken for the weight if its name is merely like that of one, as `value` is.
    pub(super) may_weigh: bool,
}

impl Field {
    /// Reads a declaration, which has just opened. `name_in` is the attribute that holds its name.
    pub(super) fn read(document: &mut Document, element: &Element, name_in: &str) -> Result<Self, ReadError> {
        let mut field = Self { name: element.first_of([name_in, "id"]).to_owned(), ..Self::default() };
        while let Some(child) = document.child_of(element)? {
            if child.name == "default" {
                field.default = document.text_of(&child)?;
            }
        }
        Ok(field)
    }

    /// How well the field suits each role, if at all: 0 is the best.
    fn ranks(&self, id: &str, options: &ReadOptions) -> [Option<usize>; 6] {
        let name = Name::new(&self.name);
        let mut ranks = [None; 6];
        ranks[Role::Label as usize] = name.label_rank();
        ranks[Role::Type as usize] = self.name.eq_ignore_ascii_case("type").then_some(0);
        ranks[Role::Weight as usize] = (id == "weight" && options.weight.is_none()).then_some(0);
        let may_weigh = self.may_weigh || name.is("weight") || options.weight.is_some();
        let (role, rank) = match Use::of(&self.name, options) {
            Some(Use::Weight(rank)) if may_weigh => (Role::Weight, rank),
            Some(Use::Time(rank)) => (Role::Time, rank),
            Some(Use::Start) => (Role::Start, 0),
            Some(Use::End) => (Role::End, 0),
            Some(Use::Weight(_) | Use::Other(_)) | None => return ranks,
        };
        ranks[role as usize] = Some(rank);
        ranks
    }
}

/// A node's or an edge's values, each with its field's place.
pub(super) type Values = Vec<(usize, String)>;

/// The fields of nodes, or those of edges.
#[derive(Default)]
pub(super) struct Fields {
    all: Vec<Field>,
    places: HashMap<String, usize>,
    by_name: HashMap<String, usize>,
    with_defaults: Vec<usize>,
    /// For each role, the rank and the place of the field that suits it best.
    roles: [Option<(usize, usize)>; 6],
}

impl Fields {
    pub(super) fn declare(&mut self, id: &str, field: Field, options: &ReadOptions) -> usize {
        // networkx declares a name twice where its values are of two types.
        let named = self.by_name.get(&field.name).copied().unwrap_or(self.all.len());
        let place = *self.places.entry(id.to_owned()).or_insert(named);
        self.by_name.insert(field.name.clone(), place);
        for (best, rank) in self.roles.iter_mut().zip(field.ranks(id, options)) {
            *best = best.iter().copied().chain(rank.map(|rank| (rank, place))).min();
        }
        self.with_defaults.extend((!field.default.is_empty()).then_some(place));
        match self.all.get_mut(place) {
            Some(earlier) if field.default.is_empty() => earlier.name = field.name,
            Some(earlier) => *earlier = field,
            None => self.all.push(field),
        }
        place
    }

    /// A field that was never declared is named by its id.
    pub(super) fn place(&mut self, id: &str, options: &ReadOptions) -> usize {
        let known = self.places.get(id).copied();
        known.unwrap_or_else(|| self.declare(id, Field { name: id.to_owned(), ..Field::default() }, options))
    }

    pub(super) fn all(&self) -> &[Field] {
        &self.all
    }

    pub(super) fn plays(&self, place: usize, role: Role) -> bool {
        self.roles[role as usize].is_some_and(|(_, best)| best == place)
    }

    fn field(&self, role: Role) -> Option<&Field> {
        self.roles[role as usize].map(|(_, place)| &self.all[place])
    }

    /// The value that was given for a role.
    pub(super) fn given<'a>(&self, role: Role, values: &'a Values) -> Option<&'a str> {
        values.iter().rfind(|(place, _)| self.plays(*place, role)).map(|(_, value)| value.as_str())
    }

    /// The value for a role, else its default. It is empty if there is neither.
    pub(super) fn value<'a>(&'a self, role: Role, values: &'a Values) -> &'a str {
        self.given(role, values).or_else(|| Some(&self.field(role)?.default)).unwrap_or_default()
    }

    /// An edge's values, or their defaults, that are neither its weight nor its time.
    pub(super) fn others<'a>(&'a self, values: &'a Values) -> Vec<(&'a str, &'a str)> {
        let defaults = self.with_defaults.iter().map(|&place| (place, &self.all[place].default));
        let all = defaults.chain(values.iter().map(|(place, value)| (*place, value)));
        let has_role =
            |place| [Role::Weight, Role::Time, Role::Start, Role::End].into_iter().any(|role| self.plays(place, role));
        all.filter(|&(place, value)| !has_role(place) && !value.is_empty())
            .map(|(place, value)| (self.all[place].name.as_str(), value.as_str()))
            .collect()
    }

    /// Reports which of the edges' fields gave weights and times, and checks those that the user named.
    pub(super) fn account(&self, own_weights: bool, collector: &mut Collector) -> Result<(), ReadError> {
        let options = collector.options;
        let weight = options.weight.as_ref().filter(|name| !(own_weights && name.eq_ignore_ascii_case("weight")));
        for (role, asked) in [(Role::Weight, weight), (Role::Time, options.time.as_ref())] {
            if let (Some(name), None) = (asked, self.field(role)) {
                let names = listed(self.all.iter().take(20).map(|field| quoted(&field.name)));
                let known = if names.is_empty() { "none" } else { &names };
                return Err(ReadError::invalid(format!("edges have no attribute {}; they have {known}", quoted(name))));
            }
        }
        if let (Some(field), None, false) = (self.field(Role::Weight), weight, options.no_weight) {
            collector.notes.guess(format!("weight in {}", quoted(&field.name)));
        }
        for field in [Role::Time, Role::Start, Role::End].into_iter().filter_map(|role| self.field(role)) {
            collector.hints.time_numbers = Name::new(&field.name).time_numbers();
            if options.time.is_none() {
                collector.notes.guess(format!("time in {}", quoted(&field.name)));
            }
        }
        Ok(())
    }
}

/// About how many bytes some named values take.
pub(super) fn size(values: &[(&str, &str)]) -> usize {
    values.iter().map(|(name, value)| name.len() + value.len()).sum()
}

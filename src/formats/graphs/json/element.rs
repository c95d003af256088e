//! One node or edge, in any of the JSON layouts.

use serde_json::{Map, Value};

use crate::formats::ReadError;
use crate::formats::graphs::draft::Property;
use crate::formats::limits::check_field;

/// From here on, a whole number that does not fit in 64 bits has lost digits.
const INEXACT: f64 = 9.2e18;

/// What an edge gives for one of its ends.
pub(super) struct End {
    pub(super) id: String,
    /// Its place among the nodes, if it could be one.
    pub(super) index: Option<usize>,
}

pub(super) struct Element {
    pub(super) line: usize,
    /// Whether it is Cytoscape's, with its fields under `data`.
    pub(super) is_wrapped: bool,
    fields: Map<String, Value>,
    group: Option<Value>,
}

impl Element {
    pub(super) fn new(value: Value, line: usize) -> Self {
        let named =
            |names: &[&str], values: Vec<Value>| names.iter().map(|&name| name.to_owned()).zip(values).collect();
        let mut fields: Map<_, _> = match value {
            Value::Object(fields) => fields,
            Value::Array(items) => named(&["source", "target", "weight"], items),
            id => named(&["id"], vec![id]),
        };
        let has_own = ["id", "key", "source"].iter().any(|&name| fields.contains_key(name));
        if let Some(Value::Object(data)) = fields.get_mut("data").filter(|_| !has_own) {
            return Self { line, is_wrapped: true, fields: std::mem::take(data), group: fields.remove("group") };
        }
        for name in ["attributes", "data"] {
            if let Some(Value::Object(inner)) = fields.get_mut(name) {
                // In graphology, an attribute named `id` does not stand in for the key.
                let mut inner = std::mem::take(inner);
                if let Some(key) = fields.shift_remove("key") {
                    fields.entry("id").or_insert(key);
                }
                inner.retain(|name, _| !fields.contains_key(name));
                fields.extend(inner);
            }
        }
        Self { line, is_wrapped: false, fields, group: None }
    }

    pub(super) fn is_edge(&self) -> bool {
        let has_ends = self.fields.contains_key("source") && self.fields.contains_key("target");
        self.group.as_ref().map_or(has_ends, |group| group == "edges")
    }

    /// Whether an edge says that it is directed.
    pub(super) fn take_direction(&mut self) -> Option<bool> {
        let said = |name: &str, value: &Value| match (name, value.as_str()) {
            ("directed", _) => value.as_bool(),
            ("undirected", _) => value.as_bool().map(|undirected| !undirected),
            ("direction", Some(word @ ("directed" | "undirected" | "mutual"))) => Some(word == "directed"),
            _ => None,
        };
        let (name, directed) = ["directed", "undirected", "direction"]
            .into_iter()
            .find_map(|name| Some((name, said(name, self.fields.get(name)?)?)))?;
        self.fields.shift_remove(name);
        Some(directed)
    }

    pub(super) fn take_id(&mut self) -> Result<Option<String>, ReadError> {
        let id = ["id", "key", "_id"].into_iter().find_map(|name| self.fields.shift_remove(name));
        id.map(|id| self.id_of(id)).transpose()
    }

    pub(super) fn take_end(&mut self, names: [&str; 3]) -> Result<End, ReadError> {
        let end = match names.iter().find_map(|&name| self.fields.shift_remove(name)) {
            // d3 puts the nodes themselves in place of their ids.
            Some(Value::Object(mut node)) => ["id", "index", "name"].iter().find_map(|&name| node.remove(name)),
            other => other,
        };
        let is_number = end.as_ref().is_some_and(Value::is_number);
        let id = self.id_of(end.unwrap_or_default())?;
        Ok(End { index: id.parse().ok().filter(|_| is_number), id })
    }

    fn id_of(&self, value: Value) -> Result<String, ReadError> {
        if value.is_f64() && value.as_f64().is_some_and(|number| number.abs() >= INEXACT) {
            return Err(ReadError::invalid("an id is too long for a JSON number; put it in quotes").at(self.line));
        }
        let id = text(value);
        check_field(&id, self.line).map(|()| id)
    }

    /// The fields that are left. Objects within them are passed over.
    pub(super) fn properties(self) -> Result<Vec<Property<'static>>, ReadError> {
        let plain = self.fields.into_iter().filter(|(_, value)| !value.is_object());
        let property = |(name, value): (String, Value)| {
            let value = text(value);
            check_field(&name, self.line).and(check_field(&value, self.line)).map(|()| (name.into(), value.into()))
        };
        plain.map(property).collect()
    }
}

fn text(value: Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text,
        // `1.0` and `1` are one number.
        Value::Number(number) => number.to_string().trim_end_matches(".0").to_owned(),
        other => other.to_string(),
    }
}

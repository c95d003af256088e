//! N-Triples and N-Quads. A statement about two resources is an edge, and one with a literal is an attribute.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::Format;
use super::lines::{for_each_line, lines};
use crate::formats::ReadError;
use crate::formats::collector::{Collector, Edge};
use crate::formats::limits::check_field;
use crate::graph::NodeId;

pub(super) const FORMAT: Format =
    Format { name: "N-Triples", extensions: &["nt", "nq"], names_values: false, recognises, read };

const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
/// Further values of one attribute are joined to it until it is this long.
const LONGEST_LIST: usize = 1 << 12;

enum Term<'a> {
    Resource(Cow<'a, str>),
    /// With its language, if it has one.
    Literal(Cow<'a, str>, &'a str),
}

fn recognises(text: &str) -> bool {
    lines(text).take(100).find(|(_, line)| !line.starts_with('#')).is_some_and(|(_, line)| statement(line).is_some())
}

fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    for_each_line(text, collector.monitor, |line, content| {
        if content.starts_with('#') {
            return Ok(());
        }
        let (subject, predicate, object) = statement(content).ok_or_else(|| {
            ReadError::invalid(
                "this is not a statement of N-Triples: a subject, a predicate, an object and a full stop",
            )
        })?;
        let (Term::Resource(value) | Term::Literal(value, _)) = &object;
        [&subject, &predicate, value].iter().try_for_each(|field| check_field(field, line))?;
        let (node, name) = (resource(&subject, collector)?, local_name(&predicate));
        match &object {
            Term::Resource(kind) if predicate == TYPE && collector.nodes.types.text(node.index()).is_none() => {
                collector.nodes.set_type(node, local_name(kind));
            }
            Term::Resource(kind) if predicate == TYPE => add_value(node, "other types", local_name(kind), collector)?,
            Term::Resource(target) => {
                resource(target, collector)?;
                collector.edge(Edge { line, source: &subject, target, kind: name, ..Edge::default() })?;
            }
            Term::Literal(label, language) if ["label", "name", "prefLabel", "title"].contains(&name) => {
                let is_first =
                    collector.nodes.labels.text(node.index()).is_none_or(|own| own == readable_name(&subject));
                if is_first || *language == "en" {
                    collector.nodes.set_label(node, label);
                } else {
                    add_value(node, "other labels", label, collector)?;
                }
            }
            Term::Literal(value, _) => add_value(node, name, value, collector)?,
        }
        Ok(())
    })
    .map(drop)
}

/// A new node is labelled with the end of its address.
fn resource(address: &str, collector: &mut Collector) -> Result<NodeId, ReadError> {
    let count = collector.nodes.ids().len();
    let node = collector.node(address)?;
    if node.index() == count {
        collector.nodes.set_label(node, &readable_name(address));
    }
    Ok(node)
}

fn add_value(node: NodeId, name: &str, value: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let earlier = collector.nodes.attributes.text(node.index(), name);
    match earlier {
        Some(earlier) if earlier.len() > LONGEST_LIST => Ok(()),
        Some(earlier) => collector.set_attribute(node, name, &format!("{earlier}; {value}")),
        None => collector.set_attribute(node, name, value),
    }
}

fn readable_name(address: &str) -> Cow<'_, str> {
    percent_decode_str(local_name(address)).decode_utf8().unwrap_or(local_name(address).into())
}

fn local_name(address: &str) -> &str {
    address.rsplit(['/', '#']).find(|part| !part.is_empty()).unwrap_or(address)
}

fn statement(mut rest: &str) -> Option<(Cow<'_, str>, Cow<'_, str>, Term<'_>)> {
    let (Term::Resource(subject), Term::Resource(predicate)) = (term(&mut rest)?, term(&mut rest)?) else {
        return None;
    };
    let object = term(&mut rest)?;
    if !rest.starts_with('.') {
        // The graph of a quad.
        term(&mut rest)?;
    }
    let after = rest.strip_prefix('.')?.trim_start();
    (after.is_empty() || after.starts_with('#')).then_some((subject, predicate, object))
}

fn term<'a>(rest: &mut &'a str) -> Option<Term<'a>> {
    let word = |text: &'a str| text.split(char::is_whitespace).next().unwrap_or(text).trim_end_matches('.');
    let (term, after) = if let Some(inside) = rest.strip_prefix('<') {
        let (address, after) = inside.split_once('>').filter(|(address, _)| !address.is_empty())?;
        (Term::Resource(unescaped(address)), after)
    } else if rest.starts_with("_:") {
        (Term::Resource(word(rest).into()), &rest[word(rest).len()..])
    } else {
        let (inside, mut is_escaped) = (rest.strip_prefix('"')?, false);
        let close = inside.find(|c| {
            let closes = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            closes
        })?;
        let tag = word(&inside[close + 1..]);
        (
            Term::Literal(unescaped(&inside[..close]), tag.strip_prefix('@').unwrap_or("")),
            &inside[close + 1 + tag.len()..],
        )
    };
    *rest = after.trim_start();
    Some(term)
}

fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut plain, mut letters) = (String::new(), text.chars());
    while let Some(letter) = letters.next() {
        plain.push(match (letter == '\\').then(|| letters.next()).flatten() {
            Some(width @ ('u' | 'U')) => {
                let digits: String = letters.by_ref().take(if width == 'u' { 4 } else { 8 }).collect();
                u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER)
            }
            Some('n' | 'r' | 't' | 'b' | 'f') => ' ',
            other => other.unwrap_or(letter),
        });
    }
    plain.into()
}

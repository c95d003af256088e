//! The parts of a line in a Pajek file.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use crate::formats::ReadError;
use crate::formats::limits::check_field;
use crate::text::quoted;

/// The words that say how a line is drawn, which may stand where its weight would.
const DRAWING: [&str; 20] = [
    "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "a1", "a2", "k1",
    "k2",
];

/// Words, text in quotes and times in brackets, each with its marks.
pub(super) fn fields(mut rest: &str, line: usize) -> Result<Vec<&str>, ReadError> {
    let mut fields = Vec::new();
    while !rest.is_empty() {
        let closed_by = |mark, what| {
            let length = rest[1..].find(mark).map(|inside| inside + 2);
            length.ok_or_else(|| ReadError::invalid(format!("a {what} opens here and is never closed")))
        };
        let length = match rest.as_bytes()[0] {
            b'"' => closed_by('"', "quote")?,
            b'[' => closed_by(']', "bracket")?,
            _ => rest.find(char::is_whitespace).unwrap_or(rest.len()),
        };
        check_field(&rest[..length], line)?;
        fields.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    Ok(fields)
}

/// A vertex's label, in which entities stand for characters and `\n` for a break.
pub(super) fn label(field: &str) -> Cow<'_, str> {
    let text = decode_html_entities(unquoted(field));
    if text.contains("\\n") { text.replace("\\n", " ").into() } else { text }
}

fn unquoted(field: &str) -> &str {
    field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field).trim()
}

/// The times in a field such as `[1-3,5,7-*]`.
pub(super) fn spells<'a>(fields: &[&'a str]) -> Vec<[&'a str; 2]> {
    let times = fields.iter().find_map(|field| field.strip_prefix('[')?.strip_suffix(']')).unwrap_or("");
    let spell = |times: &'a str| {
        <[&str; 2]>::from(times.split_once('-').unwrap_or((times, times))).map(|time| time.trim_matches([' ', '*']))
    };
    times.split(',').filter(|times| !times.trim().is_empty()).map(spell).collect()
}

/// Spells as numbers, in order.
pub(super) fn bounds(spells: &[[&str; 2]]) -> Result<Vec<[f64; 2]>, ReadError> {
    let bound = |text: &str, open| match text.parse::<f64>() {
        _ if text.is_empty() => Ok(open),
        Ok(time) if !time.is_nan() => Ok(time),
        _ => Err(ReadError::invalid(format!("{} is not a time", quoted(text)))),
    };
    let spell = |&[start, end]: &[&str; 2]| Ok([bound(start, f64::NEG_INFINITY)?, bound(end, f64::INFINITY)?]);
    let mut bounds = spells.iter().map(spell).collect::<Result<Vec<_>, ReadError>>()?;
    bounds.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(bounds)
}

/// The spells in which two vertices are both present. One without times always is.
pub(super) fn together(lifetimes: [Option<&[[f64; 2]]>; 2]) -> Vec<[String; 2]> {
    let [mut ours, mut theirs] = lifetimes.map(|spells| spells.unwrap_or(&[[f64::NEG_INFINITY, f64::INFINITY]]));
    let mut shared = Vec::new();
    while let ([a, ..], [b, ..]) = (ours, theirs) {
        let spell = [a[0].max(b[0]), a[1].min(b[1])];
        shared.extend((spell[0] <= spell[1]).then(|| spell.map(|time| time.to_string())));
        if a[1] < b[1] { ours = &ours[1..] } else { theirs = &theirs[1..] }
    }
    shared
}

/// The weight among the fields that follow an edge's ends. Empty if there is none.
pub(super) fn weight<'a>(fields: &[&'a str]) -> &'a str {
    let is_weight =
        |field: &&str| !field.starts_with('[') && !DRAWING.iter().any(|word| field.eq_ignore_ascii_case(word));
    fields.first().copied().filter(is_weight).unwrap_or("")
}

/// The number and the name in what follows a section's keyword, such as `:2 "likes"`. Either may be empty.
pub(super) fn relation(heading: &str) -> (&str, &str) {
    let heading = heading.trim_start().strip_prefix(':').unwrap_or("").trim_start();
    let (number, name) = heading.split_at(heading.bytes().take_while(u8::is_ascii_digit).count());
    (number, unquoted(name.trim()))
}

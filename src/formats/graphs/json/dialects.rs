//! What is written as JSON but is not: Python's words for numbers, which are read, and JavaScript's comments and
//! trailing commas, which are refused by name.

use std::borrow::Cow;

use serde::de::IgnoredAny;

use crate::formats::lines::line_ends;
use crate::formats::{ReadError, ReadErrorKind};

/// `NaN` is how pandas marks a missing value.
const WORDS: [(&str, &str); 3] = [("NaN", "null"), ("Infinity", "\"inf\""), ("-Infinity", "\"-inf\"")];

/// The bytes outside the text's strings, each with its place.
fn outside_strings(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut in_string, mut is_escaped) = (false, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            _ => return !in_string,
        }
        false
    })
}

/// The text with Python's words replaced.
pub(super) fn standard(text: &str) -> Cow<'_, str> {
    if !WORDS.iter().any(|(word, _)| text.contains(word)) {
        return text.into();
    }
    let (mut mended, mut copied) = (String::new(), 0);
    for (at, _) in outside_strings(text).filter(|(_, byte)| matches!(byte, b'N' | b'I' | b'-')) {
        if let Some((word, value)) = WORDS.iter().find(|(word, _)| at >= copied && text[at..].starts_with(word)) {
            mended.extend([&text[copied..at], value]);
            copied = at + word.len();
        }
    }
    (mended + &text[copied..]).into()
}

/// Whether the text is JSON as far as it goes.
pub(super) fn is_sound(text: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(text).err().is_none_or(|error| error.is_eof())
}

/// What follows any spaces and comments.
pub(super) fn past_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let line = || text.strip_prefix("//")?.split_once(['\n', '\r']);
        let block = || text.strip_prefix("/*")?.split_once("*/");
        let Some((_, rest)) = line().or_else(block) else { return text };
        text = rest;
    }
}

/// The error, or a clearer one.
pub(super) fn explained(error: ReadError, text: &str) -> ReadError {
    (error.kind() == ReadErrorKind::Invalid).then(|| refusal(text)).flatten().unwrap_or(error)
}

/// The error for a comment or a trailing comma, if that is the first thing wrong with the text.
fn refusal(text: &str) -> Option<ReadError> {
    let (at, what) = outside_strings(text).find_map(|(at, byte)| match byte {
        b'#' => Some((at, "comments")),
        b'/' if text[at + 1..].starts_with(['/', '*']) => Some((at, "comments")),
        b',' if text[at + 1..].trim_start().starts_with([']', '}']) => Some((at, "a comma after the last item")),
        _ => None,
    })?;
    let before = &text[..at];
    let error = || ReadError::invalid(format!("JSON does not allow {what}; remove this one and any others"));
    is_sound(before).then(|| error().at(1 + line_ends(before.as_bytes())))
}

//! Steps through JSON's outer lists, so that each item has a line and only one is in memory at a time.

use serde::Deserialize;
use serde_json::error::Category;

use crate::formats::ReadError;
use crate::formats::graphs::cursor::Cursor;

pub(super) fn value<'a, T: Deserialize<'a>>(cursor: &mut Cursor<'a>) -> Result<T, ReadError> {
    let mut stream = serde_json::Deserializer::from_str(cursor.rest).into_iter();
    let value = stream.next().ok_or_else(|| cursor.unexpected("a value", None))?;
    let value = value.map_err(|error| refusal(&error).at(cursor.line + error.line().saturating_sub(1)))?;
    cursor.take(stream.byte_offset());
    Ok(value)
}

fn refusal(error: &serde_json::Error) -> ReadError {
    let message = error.to_string();
    // Its own place counts from the start of the value.
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    match error.classify() {
        Category::Eof => ReadError::invalid("it is cut short"),
        _ if cause.starts_with("recursion") => {
            ReadError::limit("it is nested more than 127 deep, which is JSON's limit")
        }
        _ => ReadError::invalid(format!("it is not valid JSON: {}", crate::text::shortened(cause, 80))),
    }
}

fn expect(cursor: &mut Cursor, sign: &str, wanted: &str) -> Result<(), ReadError> {
    cursor.skip_space();
    if !cursor.eat(sign) {
        return Err(cursor.unexpected(wanted, cursor.rest.split_whitespace().next()));
    }
    cursor.skip_space();
    Ok(())
}

/// Calls `visit` at the start of each item between the brackets. It must pass over the item.
pub(super) fn items<'a>(
    cursor: &mut Cursor<'a>,
    [open, close]: [&str; 2],
    mut visit: impl FnMut(&mut Cursor<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    expect(cursor, open, open)?;
    let wanted = format!("a comma or {close}");
    if cursor.eat(close) {
        return Ok(());
    }
    loop {
        visit(cursor)?;
        cursor.skip_space();
        if cursor.eat(close) {
            return Ok(());
        }
        expect(cursor, ",", &wanted)?;
    }
}

/// Reads a member's name and its colon.
pub(super) fn name(cursor: &mut Cursor) -> Result<String, ReadError> {
    let name = value(cursor)?;
    expect(cursor, ":", "a colon").map(|()| name)
}

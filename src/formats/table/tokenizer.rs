//! Text to rows, without copying cells.
//!
//! The csv crate is of no use here: it passes over a quote that is never closed, and knows neither padding around quotes
//! nor runs of white space as a separator.

use std::borrow::Cow;

use super::rows::{Row, Rows};
use crate::formats::ReadError;
use crate::formats::limits::check_field;
use crate::formats::lines::line_ends;
use crate::text::grouped;

/// Less text than this is not worth a thread.
const SHORTEST_PART: usize = 1 << 18;
const MOST_CELLS: usize = 1 << 22;
const LONGEST_TUPLE: usize = 200;
/// The separator that stands for any run of spaces and tabs.
pub(super) const SPACES: u8 = b' ';

#[derive(Clone, Debug)]
pub(crate) struct TextRows<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    separator: u8,
    /// Whether every line that starts with `#` is a comment.
    pub(super) is_log: bool,
    /// The bytes that end a cell outside quotes.
    stops: [bool; 256],
}

impl<'a> TextRows<'a> {
    pub(super) fn new(text: &'a str, line: usize, separator: u8) -> Self {
        let mut stops = [false; 256];
        for stop in [b'\n', b'\r', separator, if separator == SPACES { b'\t' } else { separator }] {
            stops[usize::from(stop)] = true;
        }
        Self { text, at: 0, line, separator, is_log: false, stops }
    }

    /// Moves past the next line if it is blank or a comment, and returns it.
    pub(super) fn skip_comment(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.at..];
        let first = rest.bytes().find(|byte| !matches!(byte, b' ' | b'\t'))?;
        if !matches!(first, b'#' | b'%' | b'\n' | b'\r') {
            return None;
        }
        let line = &rest[..line_length(rest)];
        // Between separators, `#rust,#go` is a row.
        let after_mark = line.trim_start().get(1..).unwrap_or("");
        if self.separator != SPACES
            && !self.is_log
            && !after_mark.starts_with([' ', '#', '%'])
            && after_mark.contains(char::from(self.separator))
        {
            return None;
        }
        self.at += line.len();
        self.skip_line_end();
        Some(line)
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn skip_padding(&mut self) {
        while self.peek().is_some_and(|byte| byte == b' ' || (byte == b'\t' && self.separator != b'\t')) {
            self.at += 1;
        }
    }

    fn skip_line_end(&mut self) {
        for end in [b'\r', b'\n'] {
            self.at += usize::from(self.peek() == Some(end));
        }
        self.line += 1;
    }

    fn read_line(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<(), ReadError> {
        let spaced = self.separator == SPACES;
        loop {
            self.skip_padding();
            let line = self.line;
            let cell = match self.peek() {
                None | Some(b'\n' | b'\r') if spaced => break,
                Some(b'#') if spaced && self.text[self.at..].starts_with("# ") => {
                    self.at += line_length(&self.text[self.at..]);
                    break;
                }
                Some(b'{') if spaced => self.braced().into(),
                Some(b'"') => self.quoted()?,
                Some(b'(') => self.tuple().into(),
                _ => self.bare().into(),
            };
            check_field(&cell, line)?;
            if cells.len() == MOST_CELLS {
                let cause = format!("a row has more than {} cells, which is the limit", grouped(MOST_CELLS));
                return Err(ReadError::limit(cause).at(line));
            }
            cells.push(cell);
            match self.peek() {
                None | Some(b'\n' | b'\r') => break,
                Some(_) => self.at += 1,
            }
        }
        self.skip_line_end();
        Ok(())
    }

    fn bare(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let length = rest.bytes().position(|byte| self.stops[usize::from(byte)]).unwrap_or(rest.len());
        self.at += length;
        trimmed(&rest[..length])
    }

    /// Python's `(0, 1)` as one cell, if it has a comma and a separator follows it.
    fn tuple(&mut self) -> &'a str {
        let rest = &self.text.as_bytes()[self.at..];
        let close = memchr::memchr3(b')', b'\n', b'\r', &rest[..rest.len().min(LONGEST_TUPLE)]).filter(|&close| {
            rest[close] == b')'
                && rest[..close].contains(&b',')
                && !rest[1..close].contains(&b'(')
                && rest.get(close + 1).is_none_or(|&next| self.stops[usize::from(next)])
        });
        let Some(close) = close else { return self.bare() };
        self.at += close + 1;
        &self.text[self.at - close - 1..self.at]
    }

    /// The dictionary that networkx writes after an edge, as one cell.
    fn braced(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        if !rest.starts_with("{'") && !rest.starts_with("{\"") {
            return self.bare();
        }
        let length = line_length(rest);
        self.at += length;
        trimmed(&rest[..length])
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>, ReadError> {
        let (bytes, open) = (self.text.as_bytes(), self.at);
        let mut close = open + 1;
        let mut doubled = false;
        loop {
            let Some(distance) = memchr::memchr(b'"', &bytes[close..]) else {
                return Err(ReadError::invalid("a quote opens here and is never closed").at(self.line));
            };
            close += distance;
            if bytes.get(close + 1) != Some(&b'"') {
                break;
            }
            (close, doubled) = (close + 2, true);
        }
        let inside = &self.text[open + 1..close];
        let lines =
            if memchr::memchr2(b'\n', b'\r', inside.as_bytes()).is_some() { line_ends(inside.as_bytes()) } else { 0 };
        self.at = close + 1;
        if self.separator != SPACES {
            self.skip_padding();
        }
        if self.peek().is_some_and(|byte| !self.stops[usize::from(byte)]) {
            if lines > 0 {
                return Err(
                    ReadError::invalid("a quote opens here and is not closed at the end of its cell").at(self.line)
                );
            }
            // The quotes are part of the text, as in `"Babe" Ruth`.
            self.bare();
            return Ok(trimmed(&self.text[open..self.at]).into());
        }
        self.line += lines;
        let inside = trimmed(inside);
        Ok(if doubled || lines > 0 {
            inside.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            inside.into()
        })
    }
}

impl<'a> Rows<'a> for TextRows<'a> {
    fn read(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        while self.at < self.text.len() {
            if self.skip_comment().is_none() {
                row.line = self.line;
                row.cells.clear();
                self.read_line(&mut row.cells)?;
                if row.filled().next().is_some() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn progress(&self) -> f32 {
        self.at as f32 / self.text.len().max(1) as f32
    }

    fn skipped(&self, share: f64) -> Self {
        let at = self.text.floor_char_boundary(self.at + ((self.text.len() - self.at) as f64 * share) as usize);
        // A stray quote must not be followed to the end of a large file.
        let text = &self.text[..self.text.floor_char_boundary(at + SHORTEST_PART)];
        Self { text, at, ..self.clone() }
    }

    fn split(&self, count: usize) -> Vec<Self> {
        let (mut rest, mut line) = (&self.text[self.at..], self.line);
        let length = (rest.len() / count).max(SHORTEST_PART);
        let mut parts = Vec::new();
        while rest.len() > length + length / 2
            && let Some(distance) = memchr::memchr(b'\n', &rest.as_bytes()[length..])
        {
            let part;
            (part, rest) = rest.split_at(length + distance + 1);
            parts.push(Self { text: part, at: 0, line, ..self.clone() });
            line += line_ends(part.as_bytes());
        }
        parts.push(Self { text: rest, at: 0, line, ..self.clone() });
        parts
    }
}

pub(crate) fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// Without white space, nor the invisible marks that joining and pasting files leave behind.
pub(super) fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => cell,
        _ => cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')),
    }
}

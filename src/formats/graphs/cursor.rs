//! A place in a text, which knows its line.

use crate::Monitor;
use crate::formats::ReadError;
use crate::formats::lines::line_ends;

/// The share of a reading that is done once the text has been parsed.
pub(super) const PARSED: f32 = 0.8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    pub(super) rest: &'a str,
    pub(super) line: usize,
    length: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, length: text.len() }
    }

    pub(super) fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.line += line_ends(taken.as_bytes());
        taken
    }

    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    /// Passes over `start`, if it comes next.
    pub(super) fn eat(&mut self, start: &str) -> bool {
        self.rest.starts_with(start) && !self.take(start.len()).is_empty()
    }

    pub(super) fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    pub(super) fn skip_line(&mut self) {
        self.take_while(|c| c != '\n' && c != '\r');
    }

    pub(super) fn advance(&self, monitor: &Monitor) -> Result<(), ReadError> {
        Ok(monitor.advance(PARSED * (1.0 - self.rest.len() as f32 / self.length.max(1) as f32))?)
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> ReadError {
        ReadError::invalid(cause).at(self.line)
    }

    /// `found` is `None` at the end of the text.
    pub(super) fn unexpected(&self, wanted: &str, found: Option<&str>) -> ReadError {
        match found {
            Some(found) => self.error(format!("expected {wanted}, but found {}", crate::text::quoted(found))),
            None => self.error(format!("it is cut short: expected {wanted}")),
        }
    }
}

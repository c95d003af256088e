//! Why a file could not be read.

use std::{fmt, io};

use super::Preview;
use crate::Cancelled;
use crate::memory::Shortage;
use crate::text::printable;

/// A failure to read, shown as the file, the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    file: Option<String>,
    line: Option<usize>,
    cause: String,
    previews: Vec<Preview>,
}

/// The sorts of [`ReadError`] that a caller may treat differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// Reading was stopped through its monitor.
    Cancelled,
    /// The system could not deliver the file.
    Io,
    /// A weight is negative, and the options do not say what to do about it.
    NegativeWeight,
    /// The file is beyond a stated limit, or beyond memory.
    Limit,
    /// The file is not a graph, or does not fit the options.
    Invalid,
}

impl ReadError {
    /// The sort of failure.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    pub(super) fn new(kind: ReadErrorKind, cause: impl fmt::Display) -> Self {
        Self(Box::new(Details { kind, file: None, line: None, cause: cause.to_string(), previews: Vec::new() }))
    }

    pub(super) fn invalid(cause: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Invalid, cause)
    }

    pub(super) fn limit(cause: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Limit, cause)
    }

    pub(super) fn cause(&self) -> &str {
        &self.0.cause
    }

    pub(super) fn at(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// The tables' first rows, if reading got as far as them.
    pub(crate) fn previews(&self) -> &[Preview] {
        &self.0.previews
    }

    pub(super) fn with_previews(mut self, previews: Vec<Preview>) -> Self {
        self.0.previews = previews;
        self
    }

    /// The first file that is named stays, since it is the innermost.
    pub(super) fn in_file(mut self, name: &str) -> Self {
        self.0.file.get_or_insert_with(|| printable(name).into_owned());
        self
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, line, cause, .. } = &*self.0;
        match (file, line) {
            (Some(file), Some(line)) => write!(f, "{file}, line {line}: {cause}"),
            (Some(file), None) => write!(f, "{file}: {cause}"),
            (None, Some(line)) => write!(f, "line {line}: {cause}"),
            (None, None) => f.write_str(cause),
        }
    }
}

impl std::error::Error for ReadError {}

impl From<Cancelled> for ReadError {
    fn from(cancelled: Cancelled) -> Self {
        Self::new(ReadErrorKind::Cancelled, cancelled)
    }
}

impl From<Shortage> for ReadError {
    fn from(shortage: Shortage) -> Self {
        Self::limit(format!("reading it {shortage}"))
    }
}

pub(super) fn io_error(error: io::Error) -> ReadError {
    let cause = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),

        _ => error.to_string(),
    };
    ReadError::new(ReadErrorKind::Io, cause)
}

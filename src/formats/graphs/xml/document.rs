//! XML as elements that are visited once, in order and within the limits.

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::errors::Error;
use quick_xml::escape::{EscapeError, unescape};
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::Monitor;
use crate::formats::ReadError;
use crate::formats::limits::{check_depth, check_field};
use crate::formats::lines::line_ends;
use crate::text::{printable, quoted, shortened};

const BYTES_A_CHECK: usize = 1 << 18;

pub(super) struct Element<'a> {
    /// Without its prefix.
    pub(super) name: &'a str,
    pub(super) line: usize,
    depth: usize,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl Element<'_> {
    /// An attribute's value, trimmed. It is empty if there is none.
    pub(super) fn get(&self, name: &str) -> &str {
        self.attributes.iter().find(|(key, _)| *key == name).map_or("", |(_, value)| value.trim())
    }

    /// The value of the first of these attributes that has one.
    pub(super) fn first_of(&self, names: [&str; 2]) -> &str {
        names.into_iter().map(|name| self.get(name)).find(|value| !value.is_empty()).unwrap_or_default()
    }

    /// Whether an attribute says that edges are directed, if it is there.
    pub(super) fn direction(&self, name: &str) -> Result<Option<bool>, ReadError> {
        let value = self.get(name);
        let is_among = |words: &[&str]| words.iter().any(|word| value.eq_ignore_ascii_case(word));
        match value {
            "" => Ok(None),
            _ if is_among(&["directed", "true", "1"]) => Ok(Some(true)),
            _ if is_among(&["undirected", "mutual", "false", "0"]) => Ok(Some(false)),
            _ => Err(ReadError::invalid(format!("{name}={} is not a direction", quoted(value))).at(self.line)),
        }
    }
}

enum Piece<'a> {
    Open(Element<'a>),
    Text(Cow<'a, str>),
    Other,
    End,
}

pub(super) struct Document<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    monitor: &'a Monitor,
    depth: usize,
    /// The line at the place `counted`.
    line: usize,
    counted: usize,
    next_check: usize,
    allowance: usize,
}

impl<'a> Document<'a> {
    pub(super) fn new(text: &'a str, monitor: &'a Monitor) -> Self {
        // The parser would pass over a byte-order mark without counting it.
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let allowance = text.len().saturating_mul(64).saturating_add(1 << 26);
        Self { text, reader, monitor, depth: 0, line: 1, counted: 0, next_check: 0, allowance }
    }

    pub(super) fn root(&mut self) -> Result<Element<'a>, ReadError> {
        self.outermost()?.ok_or_else(|| ReadError::invalid("it holds no XML element"))
    }

    /// Checks that nothing follows the root.
    pub(super) fn finish(mut self) -> Result<(), ReadError> {
        self.outermost()?.map_or(Ok(()), |_| Err(self.malformed("there is a second outermost element")))
    }

    /// The next element directly inside `parent`. What is left of the one before is passed over.
    pub(super) fn child_of(&mut self, parent: &Element) -> Result<Option<Element<'a>>, ReadError> {
        while self.depth >= parent.depth {
            if let Piece::Open(element) = self.piece()?
                && element.depth == parent.depth + 1
            {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// The text directly inside an element that has just opened, trimmed. Each child is given to `visit`.
    pub(super) fn text_around(
        &mut self,
        element: &Element,
        mut visit: impl FnMut(&mut Self, &Element<'a>) -> Result<(), ReadError>,
    ) -> Result<String, ReadError> {
        let mut text = String::new();
        while self.depth >= element.depth {
            match self.piece()? {
                Piece::Text(part) if self.depth == element.depth => text.push_str(&part),
                Piece::Open(child) if child.depth == element.depth + 1 => visit(self, &child)?,
                _ => {}
            }
        }
        check_field(&text, self.line)?;
        Ok(text.trim().to_owned())
    }

    pub(super) fn text_of(&mut self, element: &Element) -> Result<String, ReadError> {
        self.text_around(element, |_, _| Ok(()))
    }

    /// Accounts for bytes that the file states once and uses many times, so that work stays in step with its size.
    pub(super) fn repeat(&mut self, bytes: usize) -> Result<(), ReadError> {
        let cause = "its attributes, defaults or times would fill over 64 times its size, which is the limit";
        self.allowance = self.allowance.checked_sub(bytes).ok_or_else(|| ReadError::limit(cause).at(self.line))?;
        Ok(())
    }

    fn outermost(&mut self) -> Result<Option<Element<'a>>, ReadError> {
        loop {
            match self.piece()? {
                Piece::Open(element) => return Ok(Some(element)),
                Piece::Text(text) if !text.trim().is_empty() => {
                    return Err(self.malformed("there is text outside any element"));
                }
                Piece::End => return Ok(None),
                _ => {}
            }
        }
    }

    fn piece(&mut self) -> Result<Piece<'a>, ReadError> {
        let start = self.reader.buffer_position() as usize;
        self.move_to(start)?;
        Ok(match self.reader.read_event().map_err(|error| self.explain(error))? {
            Event::Start(tag) => Piece::Open(self.open(&tag, start)?),
            Event::End(_) => {
                self.depth = self.depth.saturating_sub(1);
                Piece::Other
            }
            Event::Text(text) => Piece::Text(text.xml10_content()),
            Event::CData(text) => Piece::Text(text.xml10_content()),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                Piece::Text(unescape(&reference).map_err(|error| self.explain(error.into()))?.into_owned().into())
            }
            Event::Eof if self.depth > 0 => {
                return Err(ReadError::invalid("the file is cut short: an element is never closed").at(self.line));
            }
            Event::Eof => Piece::End,
            _ => Piece::Other,
        })
    }

    fn move_to(&mut self, place: usize) -> Result<(), ReadError> {
        self.line += line_ends(self.text.as_bytes().get(self.counted..place).unwrap_or_default());
        self.counted = place;
        if place >= self.next_check {
            self.next_check = place + BYTES_A_CHECK;
            self.monitor.advance(place as f32 / (self.text.len() + 1) as f32)?;
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart, start: usize) -> Result<Element<'a>, ReadError> {
        self.depth += 1;
        check_depth(self.depth, self.line)?;
        // The same characters as `tag`, but borrowed for as long as the document.
        let inside = self.text.get(start + 1..start + 1 + tag.len()).unwrap_or_default();
        let name = inside.get(..tag.name().0.len()).unwrap_or_default();
        let mut attributes = Vec::new();
        for attribute in Attributes::new(inside, name.len()) {
            let attribute = attribute.map_err(|error| self.malformed(error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| self.explain(error))?;
            check_field(&value, self.line)?;
            attributes.push((attribute.key.0, value));
        }
        Ok(Element { name: name.rsplit(':').next().unwrap_or(name), line: self.line, depth: self.depth, attributes })
    }

    fn explain(&self, error: Error) -> ReadError {
        let cause = match error {
            Error::Escape(EscapeError::UnrecognizedEntity(_, name)) => {
                format!("the entity {} is not one of XML's own, and those of a DTD are never expanded", quoted(&name))
            }
            Error::Escape(EscapeError::UnterminatedEntity(_)) => return self.malformed("an & must be written &amp;"),
            Error::Syntax(error) => format!("the file is cut short or damaged: {error}"),
            other => return self.malformed(other),
        };
        ReadError::invalid(cause).at(self.line)
    }

    fn malformed(&self, cause: impl Display) -> ReadError {
        let cause = cause.to_string();
        ReadError::invalid(format!("this is not valid XML: {}", printable(&shortened(&cause, 160)))).at(self.line)
    }
}

//! GML: keys and values, where a value may be a block of more in square brackets.

use html_escape::decode_html_entities;

use super::Format;
use super::cursor::Cursor;
use super::draft::{Draft, Link, Property, take};

use crate::formats::ReadError;
use crate::formats::collector::Collector;
use crate::formats::limits::{check_depth, check_field};
use crate::formats::table::directed;
use crate::text::quoted;

pub(super) const FORMAT: Format = Format { name: "GML", extensions: &["gml"], names_values: true, recognises, read };

/// How many keys are searched for the sign of a graph.
const KEYS_TRIED: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value<'a> {
    Text(&'a str),
    /// The cursor is just inside its bracket.
    Block,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { cursor: Cursor::new(text), depth: 0 }
    }

    fn skip_blanks(&mut self) {
        self.cursor.skip_space();
        while self.cursor.eat("#") {
            self.cursor.skip_line();
            self.cursor.skip_space();
        }
    }

    fn word(&mut self, wanted: &str, fits: fn(&str) -> bool) -> Result<&'a str, ReadError> {
        let next = self.cursor.rest.get(..1);
        let word = self.cursor.take_while(|c| !c.is_whitespace() && !matches!(c, '[' | ']' | '"'));
        check_field(word, self.cursor.line)?;
        match word {
            "" => Err(self.cursor.unexpected(wanted, next)),
            _ if fits(word) => Ok(word),
            _ => Err(self.cursor.unexpected(wanted, Some(word))),
        }
    }

    /// The next key and value, or `None` at the end of the block or of the file.
    fn entry(&mut self) -> Result<Option<(&'a str, Value<'a>)>, ReadError> {
        self.skip_blanks();
        if self.depth == 0 && self.cursor.rest.is_empty() {
            return Ok(None);
        }
        if self.depth > 0 && self.cursor.eat("]") {
            self.depth -= 1;
            return Ok(None);
        }
        let wanted = if self.depth == 0 { "a key" } else { "a key or ]" };
        let key = self.word(wanted, |word| word.starts_with(|c: char| c.is_alphabetic() || c == '_'))?;
        Ok(Some((key, self.value()?)))
    }

    fn value(&mut self) -> Result<Value<'a>, ReadError> {
        self.skip_blanks();
        if self.cursor.eat("[") {
            self.depth += 1;
            return check_depth(self.depth, self.cursor.line).map(|()| Value::Block);
        }
        let start = self.cursor;
        if !self.cursor.eat("\"") {
            return self.word("a value", |_| true).map(Value::Text);
        }
        let text = self.cursor.take_while(|c| c != '"');
        if !self.cursor.eat("\"") {
            return Err(start.error("a quote is never closed"));
        }
        check_field(text, start.line).map(|()| Value::Text(text))
    }

    /// Passes over the rest of the block that the cursor is in.
    fn skip_block(&mut self) -> Result<(), ReadError> {
        let depth = self.depth;
        while self.depth >= depth {
            self.entry()?;
        }
        Ok(())
    }

    /// The plain values of a block. Blocks within it, such as `graphics`, are passed over.
    fn properties(&mut self) -> Result<Vec<Property<'a>>, ReadError> {
        let mut properties = Vec::new();
        while let Some((key, value)) = self.entry()? {
            match value {
                Value::Text(text) => properties.push((key.into(), decode_html_entities(text))),
                Value::Block => self.skip_block()?,
            }
        }
        Ok(properties)
    }

    fn graph(&mut self, mut draft: Draft) -> Result<(), ReadError> {
        while let Some(entry) = self.entry()? {
            self.cursor.advance(draft.collector.monitor)?;
            let line = self.cursor.line;
            match entry {
                ("directed", Value::Text(flag)) => draft.collector.hints.directed = direction(flag, line)?,
                ("node", Value::Block) => {
                    let mut properties = self.properties()?;
                    let id = take(&mut properties, "id").unwrap_or_default();
                    draft.declare(&id, &properties, line)?;
                }
                ("edge", Value::Block) => add_edge(self.properties()?, line, &mut draft)?,
                (_, Value::Block) => self.skip_block()?,
                (_, Value::Text(_)) => {}
            }
        }
        draft.finish()
    }
}

fn direction(flag: &str, line: usize) -> Result<bool, ReadError> {
    directed(flag).ok_or_else(|| ReadError::invalid(format!("directed must be 0 or 1, not {}", quoted(flag))).at(line))
}

fn add_edge(mut properties: Vec<Property>, line: usize, draft: &mut Draft) -> Result<(), ReadError> {
    let mut end = |name| draft.node(&take(&mut properties, name).unwrap_or_default());
    let ends = [end("source")?, end("target")?];
    let directed = take(&mut properties, "directed").map(|flag| direction(&flag, line)).transpose()?;
    let values = draft.values(&properties)?;
    draft.links.push(Link { line, ends, values, directed });
    Ok(())
}

fn recognises(text: &str) -> bool {
    let mut parser = Parser::new(text);
    let entries = (0..KEYS_TRIED).map_while(|_| parser.entry().ok());
    let mut in_graph = entries.flatten().skip_while(|&entry| entry != ("graph", Value::Block));
    in_graph.any(|entry| matches!(entry, ("node" | "edge", Value::Block) | ("directed", Value::Text("0" | "1"))))
}

fn read(text: &str, collector: &mut Collector) -> Result<(), ReadError> {
    let (mut parser, mut graphs) = (Parser::new(text), 0);
    while let Some((key, value)) = parser.entry()? {
        collector.monitor.check()?;
        if value != Value::Block {
            continue;
        }
        graphs += usize::from(key == "graph");
        match (key, graphs) {
            ("graph", 1) => parser.graph(Draft::new(collector))?,
            ("graph", 2) => {
                super::warn_of_second_graph(parser.cursor.line, collector);
                parser.skip_block()?;
            }
            _ => parser.skip_block()?,
        }
    }
    if graphs == 0 { Err(ReadError::invalid("it is not GML: there is no graph [ … ]")) } else { Ok(()) }
}

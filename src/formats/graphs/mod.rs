//! Formats that describe a graph outright, one file each. Text that is none of them is read as a table.

mod cursor;
mod dot;
mod draft;
mod gdf;
mod gml;
mod json;
#[cfg(test)]
mod line_tests;
mod lines;
mod matrix_market;
mod meaning;
mod pajek;
#[cfg(test)]
mod property_tests;
mod sif;
mod triples;
mod xml;

pub(super) use json::records;
pub(super) use xml::declared_encoding;

pub(super) use dot::charset as dot_charset;

use super::ReadError;
use super::collector::Collector;
use super::report::Flaw;

const NO_ID: Flaw = Flaw::Skipped("for a node with no id");

pub(super) struct Format {
    /// For the report.
    name: &'static str,
    /// In lower case. An extension decides only where no format recognises the content.
    extensions: &'static [&'static str],
    /// Whether edges have named values, for `--weight` and `--time` to choose among.
    names_values: bool,
    /// Whether the start of the text can only be this format.
    recognises: fn(&str) -> bool,
    read: fn(&str, &mut Collector) -> Result<(), ReadError>,
}

impl Format {
    pub(super) fn collect(&self, text: &str, collector: &mut Collector) -> Result<(), ReadError> {
        collector.notes.guess(self.name);
        self.warn_of_idle_options(collector);
        (self.read)(text, collector)?;
        if self.names_values { meaning::choose_kind(collector) } else { Ok(()) }
    }

    fn warn_of_idle_options(&self, collector: &mut Collector) {
        let (name, options) = (self.name, collector.options);
        collector.notes.ignore(options.table_flags(), &format!("this is {name}, not a table"));
        if !self.names_values {
            collector.notes.ignore(options.value_flags(), &format!("edges have no named values in {name}"));
        }
    }
}

const FORMATS: &[Format] = &[
    triples::FORMAT,
    gdf::FORMAT,
    xml::GEXF,
    xml::GRAPHML,
    xml::OTHER,
    dot::FORMAT,
    gml::FORMAT,
    json::FORMAT,
    matrix_market::FORMAT,
    pajek::FORMAT,
    sif::FORMAT,
];

/// `extension` is in lower case, and without any `.gz`.
pub(super) fn format_of(text: &str, extension: &str) -> Option<&'static Format> {
    // An empty file is better refused for having no nodes than for its syntax.
    let by_extension =
        || FORMATS.iter().find(|format| format.extensions.contains(&extension) && !text.trim_start().is_empty());
    FORMATS.iter().find(|format| (format.recognises)(text)).or_else(by_extension)
}

fn warn_of_second_graph(line: usize, collector: &mut Collector) {
    collector.notes.warn(format!("only the first graph was read; another starts on line {line}"));
}

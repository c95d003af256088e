//! From files to the tables and graphs that they hold.

use std::path::Path;

use super::archive::{self, Member};
use super::bytes::{decoded, read_file, unzipped};
use super::graphs::{self, Format};
use super::input::extension;
use super::names::Name;
use super::report::Notes;
use super::table::{AnyRows, Contents, Grid, Sheet, TextRows, line_length, open_parquet, open_workbook, stem};
use super::{Doubt, ReadError, ReadErrorKind, ReadOptions, refusals};
use crate::Monitor;
use crate::text::{counted, listed_up_to, quoted};

const NODE_NAMES: &str = "nodes node nodelist vertices vertex elements";
const EDGE_NAMES: &str = "edges edge edgelist links link ties network connections relationships";
const NAMES_SHOWN: usize = 20;

/// What the user gave a file as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Main,
    Any,
    Edges,
    Nodes,
}

/// Where a table stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// A file that the user named.
    File,
    Member,
    Sheet,
    HiddenSheet,
}

pub(super) enum Content {
    Text(String),
    Grid(Grid),
    Graph(&'static Format, String),
}

/// One table, or one graph.
pub(super) struct Source {
    /// No other has it.
    pub(super) name: String,
    /// For errors.
    pub(super) place: String,
    pub(super) purpose: Purpose,
    pub(super) origin: Origin,
    pub(super) content: Content,
    pub(super) notes: Notes,
}

impl Source {
    /// `None` for a graph.
    pub(super) fn contents(&self) -> Option<Contents<'_>> {
        let (rows, preamble) = match &self.content {
            Content::Graph(..) => return None,
            Content::Text(text) => {
                let (rows, preamble) = TextRows::open(text);
                (AnyRows::Text(Box::new(rows)), preamble)
            }
            Content::Grid(grid) => {
                let (rows, preamble) = grid.rows();
                (AnyRows::Grid(rows), preamble)
            }
        };
        Some((&self.name, rows, preamble))
    }

    pub(super) fn is_named_for_nodes(&self) -> bool {
        Name::new(&self.name).has(NODE_NAMES) && !self.is_named_for_edges()
    }

    /// Whether its whole name is such as `network`.
    pub(super) fn is_the_graph(&self) -> bool {
        Name::new(stem(&self.name)).is(EDGE_NAMES)
    }

    pub(super) fn is_named_for_edges(&self) -> bool {
        Name::new(&self.name).has(EDGE_NAMES) && !Name::new(&self.name).has(NODE_NAMES)
    }
}

pub(super) struct Sources<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) monitor: &'a Monitor,
    pub(super) all: Vec<Source>,
    /// What concerns no one table.
    pub(super) notes: Notes,
}

/// A file's name, and its place for errors.
pub(super) type Names<'a> = (&'a str, &'a str);

impl<'a> Sources<'a> {
    pub(super) fn new(options: &'a ReadOptions, monitor: &'a Monitor) -> Self {
        Self { options, monitor, all: Vec::new(), notes: Notes::default() }
    }

    pub(super) fn add_path(&mut self, path: &Path, purpose: Purpose) -> Result<(), ReadError> {
        let (place, monitor) = (&path.display().to_string(), self.monitor);
        let added = if path.is_dir() {
            archive::of_folder(path).and_then(|members| {
                self.add_members(members, place, purpose, |member| read_file(&path.join(&member.name), monitor))
            })
        } else {
            let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
            read_file(path, self.monitor).and_then(|bytes| self.add(bytes, (&name, place), purpose, Origin::File))
        };
        added.map_err(|error| error.in_file(place))
    }

    pub(super) fn add(
        &mut self,
        bytes: Vec<u8>,
        (name, place): Names,
        purpose: Purpose,
        origin: Origin,
    ) -> Result<(), ReadError> {
        let (options, monitor) = (self.options, self.monitor);
        let (mut bytes, mut notes) = (unzipped(bytes, monitor)?, Notes::default());
        let decimal_comma = options.decimal_comma == Some(true);
        let asked = options.sheet.as_deref().filter(|_| purpose == Purpose::Main && origin == Origin::File);
        let is_wanted = |sheet: &str| asked.is_none_or(|asked| is_named(sheet, asked));
        if let Some(sheets) = open_workbook(&bytes, &is_wanted, decimal_comma, monitor) {
            return self.add_sheets(sheets?, asked, place, purpose);
        }
        if asked.is_some() {
            notes.ignore(["--sheet"], "this is not a workbook");
        }
        if bytes.starts_with(b"PK\x03\x04") && origin == Origin::File {
            let (mut zip, members) = archive::of_zip(&bytes)?;
            return self.add_members(members, place, purpose, |member| archive::unpacked(&mut zip, member, monitor));
        }
        refusals::check_bytes(&bytes)?;
        let content = match open_parquet(&mut bytes, decimal_comma, &mut notes, monitor) {
            Some(grid) => Content::Grid(
                archive::partitions(name).try_fold(grid?, |grid, (key, value)| grid.with_constant(key, value))?,
            ),
            None => self.text_content(bytes, &extension(name), purpose, &mut notes)?,
        };
        self.push(Source { name: name.to_owned(), place: place.to_owned(), purpose, origin, content, notes });
        Ok(())
    }

    fn text_content(
        &self,
        bytes: Vec<u8>,
        extension: &str,
        purpose: Purpose,
        notes: &mut Notes,
    ) -> Result<Content, ReadError> {
        let mut text = decoded(bytes, self.options.encoding.as_deref(), notes)?;
        if let Some(inside) = fenced(&text) {
            notes.guess("inside a Markdown fence");
            text.truncate(inside.end);
            text.drain(..inside.start);
        }
        // Saying what the rows are says that the file is a table.
        let is_table = self.options.shape.is_some();
        if !is_table {
            refusals::check_text(&text, extension)?;
        }
        if let Some(grid) = graphs::records(&text, extension, notes, self.monitor)? {
            return Ok(Content::Grid(grid.finished(self.options.decimal_comma == Some(true))));
        }
        Ok(match graphs::format_of(&text, extension).filter(|_| !is_table && purpose != Purpose::Nodes) {
            Some(format) => Content::Graph(format, text),
            None => Content::Text(text),
        })
    }

    fn push(&mut self, mut source: Source) {
        let (name, mut count) = (source.name.clone(), 1);
        while self.all.iter().any(|other| other.name == source.name) {
            count += 1;
            source.name = format!("{name} ({count})");
        }
        self.all.push(source);
    }

    /// Takes the files of a folder or an archive that could be tables or graphs.
    fn add_members(
        &mut self,
        members: Vec<Member>,
        place: &str,
        purpose: Purpose,
        mut bytes_of: impl FnMut(&Member) -> Result<Vec<u8>, ReadError>,
    ) -> Result<(), ReadError> {
        let (taken, passed) = archive::sorted_out(members);
        let (before, mut faults) = (self.all.len(), Vec::new());
        for member in &taken {
            let place = format!("{}/{}", place.trim_end_matches('/'), member.name);
            match bytes_of(member).and_then(|bytes| self.add(bytes, (&member.name, &place), purpose, Origin::Member)) {
                Err(error) if error.kind() == ReadErrorKind::Invalid && !member.is_part() => {
                    faults.push((member, error.in_file(&place)));
                }
                added => added.map_err(|error| error.in_file(&place))?,
            }
        }
        if self.all.len() == before {
            return Err(faults
                .pop()
                .map_or_else(|| ReadError::invalid("it holds no tables or graphs"), |(_, error)| error));
        }
        for (member, error) in faults {
            self.notes.warn(format!("left out {}: {}", quoted(&member.name), error.cause()));
        }
        if !passed.is_empty() {
            let names = listed_up_to(3, passed.iter().map(|member| quoted(&member.name)));
            self.notes.warn(format!("left out {names}, not being named like a table or a graph"));
        }
        Ok(())
    }

    fn add_sheets(
        &mut self,
        mut sheets: Vec<Sheet>,
        asked: Option<&str>,
        place: &str,
        purpose: Purpose,
    ) -> Result<(), ReadError> {
        let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        match asked {
            Some(asked) => {
                sheets.retain(|sheet| is_named(&sheet.name, asked));
                if sheets.is_empty() {
                    return Err(ReadError::invalid(format!(
                        "there is no sheet {}; the sheets are {}",
                        quoted(asked),
                        mention(&names)
                    )));
                }
            }
            None => sheets.retain(|sheet| !sheet.grid.is_empty()),
        }
        if sheets.is_empty() {
            return Err(ReadError::invalid("every sheet is empty"));
        }
        match purpose {
            Purpose::Main => self.notes.list_sheets(names),
            Purpose::Nodes => self.keep_node_sheets(&mut sheets),
            _ => {}
        }
        let is_alone = sheets.len() == 1;
        for Sheet { name, is_hidden, grid, unworked } in sheets {
            let mut notes = Notes::default();
            if is_alone && asked.is_none() {
                notes.guess(format!("sheet {}", quoted(&name)));
            }
            if unworked > 0 {
                let formulas = counted(unworked, "formula");
                notes.warn(format!(
                    "no result is stored for {formulas}: open the workbook in a spreadsheet and save it again"
                ));
            }
            let place = if is_alone { place.to_owned() } else { format!("{place}, sheet {}", quoted(&name)) };
            let origin = match () {
                () if is_alone => Origin::File,
                () if is_hidden => Origin::HiddenSheet,
                () => Origin::Sheet,
            };
            let purpose = if purpose == Purpose::Edges && !is_alone { Purpose::Any } else { purpose };
            self.push(Source { name, place, purpose, origin, content: Content::Grid(grid), notes });
        }
        Ok(())
    }

    /// Those that are named for nodes, or else the first.
    fn keep_node_sheets(&mut self, sheets: &mut Vec<Sheet>) {
        let is_named = |sheet: &Sheet| Name::new(&sheet.name).has(NODE_NAMES);
        if sheets.iter().any(is_named) {
            return sheets.retain(is_named);
        }
        sheets.sort_by_key(|sheet| (sheet.is_hidden, !sheet.grid.is_table()));
        let others: Vec<String> = sheets.drain(1..).map(|sheet| sheet.name).collect();
        if !others.is_empty() {
            let (name, others) = (quoted(&sheets[0].name), mention(&others));
            self.notes.warn(format!(
                "the node table is the sheet {name}, not {others}; a sheet named nodes would come first"
            ));
        }
    }

    pub(super) fn note_left_out(notes: &mut Notes, sources: &[&Source]) {
        let names = listed_up_to(NAMES_SHOWN, sources.iter().map(|source| quoted(&source.name)));
        let are_sheets = sources.iter().all(|source| source.origin != Origin::Member);
        let advice = if are_sheets { "use --sheet to read one alone" } else { "use --edges or --nodes to add one" };
        notes.doubt(Doubt::Sheet, format!("left out {names}, as no part of the graph; {advice}"));
    }
}

fn is_named(sheet: &str, asked: &str) -> bool {
    asked.trim().to_lowercase() == sheet.trim().to_lowercase()
}

fn mention(names: &[String]) -> String {
    listed_up_to(NAMES_SHOWN, names.iter().map(|name| quoted(name)))
}

/// What lies within a Markdown fence around the whole text. The first line's end is kept, so lines keep their numbers.
fn fenced(text: &str) -> Option<std::ops::Range<usize>> {
    let start = line_length(text);
    let language = text[..start].strip_prefix("```")?.trim_start_matches('`').trim();
    let inside = text.trim_end().strip_suffix("```")?.trim_end_matches('`');
    (language.chars().all(char::is_alphanumeric) && inside.ends_with(['\n', '\r'])).then_some(start..inside.len())
}

//! A table, with all that its first rows show of how it is to be read.

use super::choice::{Choice, Reading};
use super::content::AnyRows;
use super::head::{Head, is_number};
use super::lists::Lists;
use super::nodes::{Matches, read_nodes};
use super::profile::Profile;
use super::roles::Roles;
use super::rows::{Preamble, Row, Rows};
use super::{account, edges, matrix, prose, shape};
use crate::formats::collector::Collector;
use crate::formats::names::Name;
use crate::formats::options::{Choices, Role};
use crate::formats::{Doubt, ReadError, ReadOptions, Shape};

#[derive(Debug)]
pub(crate) struct Table<'a> {
    pub(super) name: &'a str,
    /// From the first row of data.
    pub(super) rows: AnyRows<'a>,
    preamble: Preamble<'a>,
    pub(super) head: Head<'a>,
    profile: Profile,
    pub(super) choice: Choice,
    /// The options that bear on this table.
    asked: ReadOptions,
}

/// A table's name, its rows and what comes before them.
pub(crate) type Contents<'a> = (&'a str, AnyRows<'a>, Preamble<'a>);

impl<'a> Table<'a> {
    /// Options that name a column that the table lacks are passed over, unless it is alone among the `tables`.
    pub(crate) fn open(
        (name, mut rows, preamble): Contents<'a>,
        options: &ReadOptions,
        tables: &[&str],
    ) -> Result<Self, ReadError> {
        let choices = options.tables.get(name).cloned().unwrap_or_default();
        let mut asked = ReadOptions {
            shape: choices.shape.or(options.shape),
            header: choices.header.or(options.header),
            ..options.clone()
        };
        let header = asked.header.or((asked.shape == Some(Shape::List)).then_some(false));
        let mut head = Head::take(&mut rows, &preamble, header)?;
        if tables.len() > 1 {
            head.among = Some((stem(name).to_owned(), tables.iter().map(|table| Name::new(stem(table))).collect()));
            asked.retain_columns(|column| head.find(column).is_ok());
            if asked.end_flags().count() < options.end_flags().count() {
                (asked.source, asked.target) = (None, None);
            }
            // These are for the node tables, unless this is a table of things.
            if asked.links.is_empty() {
                (asked.key, asked.label) = (None, None);
            }
        }
        let whole = shape::guess(&mut head, &asked);
        let profile = if whole.is_some() {
            Profile { rows: 0, columns: Vec::new() }
        } else {
            Profile::of(&head, &Lists::of(&asked))
        };
        let mut choice = match (whole, chosen(&choices, &head)) {
            (Some(shape), _) => Choice::given(shape, Roles::default()),
            (None, Some(choice)) => choice,
            (None, None) => Choice::of(&head, &profile, &rows, &asked)?,
        };
        let ends = [Role::Source, Role::Target].map(|role| choice.reading.roles.column(role));
        choice.rival.take_if(|rival| {
            !rival.has_edges() && ends.into_iter().all(|end| end.is_some_and(|end| head.names_a_table(end)))
        });
        Ok(Self { name, rows, preamble, head, profile, choice, asked })
    }

    /// Opens a table that describes the nodes of a graph.
    pub(crate) fn open_for_nodes(
        (name, mut rows, preamble): Contents<'a>,
        collector: &mut Collector,
    ) -> Result<Self, ReadError> {
        let options = collector.options;
        let choices = options.tables.get(name).cloned().unwrap_or_default();
        let is_node = |cell: &str| collector.nodes.existing(cell).is_some();
        let is_header =
            |row: Row| !(is_node(row.cell(0)) || is_number(row.cell(0))) || Name::new(row.cell(0)).is_usual();
        let has_header = rows.ahead(1).next().map(is_header).filter(|&has| has || preamble.last_comment.is_none());
        let head = Head::take(&mut rows, &preamble, choices.header.or(has_header))?;
        let profile = Profile::of(&head, &Lists::of(options));
        let mut asked =
            ReadOptions { key: options.key.clone(), label: options.label.clone(), ..ReadOptions::default() };
        asked.retain_columns(|column| head.find(column).is_ok());
        let mut roles = Roles::asked(&head, &asked, Shape::Nodes)?;
        let given = chosen(&choices, &head).filter(|choice| choice.reading.shape == Shape::Nodes);
        if asked.key.is_none() && given.is_none() {
            let by_side = (0..head.names.len())
                .find(|&column| collector.space_like(head.heading(column)).is_some() && head.is_distinct(column));
            let usual = usual_key(&head, &profile, &asked);
            let usual = by_side.filter(|_| !head.is_named(usual, Name::is_key)).unwrap_or(usual);
            let (key, rival) = Matches::count(&rows, &head, &profile, usual, &is_node).key(&head);
            roles.give(&[key], Role::Key);
            collector.notes.guess(format!("node table joined by {}", head.mention(key)));
            if let Some(rival) = rival {
                let (own, other, flag) = (head.mention(key), head.mention(rival), head.argument(rival));
                let warning = format!(
                    "the node table was joined by {own}, though {other} matches more nodes; use --key {flag} for that"
                );
                collector.notes.doubt(Doubt::Columns, warning);
            }
        }
        let choice = given.unwrap_or_else(|| Choice::given(Shape::Nodes, roles.of_nodes(&head, &profile, &asked)));
        Ok(Self { name, rows, preamble, head, profile, choice, asked })
    }

    pub(crate) fn find(&self, column: &str) -> Result<usize, ReadError> {
        self.head.find(column)
    }

    pub(crate) fn has_edges(&self) -> bool {
        self.choice.reading.has_edges()
    }

    pub(crate) fn is_matrix(&self) -> bool {
        self.choice.reading.shape == Shape::Matrix
    }

    /// Whether it holds edges by more than a guess from the order of its columns.
    pub(crate) fn is_evident(&self) -> bool {
        self.choice.is_evident && self.check().is_ok()
    }

    pub(crate) fn sampled_rows(&self) -> usize {
        self.head.sample().count()
    }

    pub(crate) fn has_header_of(&self, other: &Self) -> bool {
        self.head.header.is_some() && self.head.names == other.head.names
    }

    /// Whether one of its columns lists the nodes of a graph that has so many.
    pub(crate) fn describes(&self, nodes: usize, is_node: &dyn Fn(&str) -> bool) -> bool {
        let (head, profile) = (&self.head, &self.profile);
        let distinct = profile.columns.iter().find(|field| field.is_distinct());
        distinct.is_some_and(|field| Matches::count(&self.rows, head, profile, field.column(), is_node).is_about(nodes))
    }

    /// Whether most of its edges start or end at a node of a graph.
    pub(crate) fn touches(&self, is_node: &dyn Fn(&str) -> bool) -> bool {
        let roles = &self.choice.reading.roles;
        let ends = [Role::Source, Role::Target].into_iter().filter_map(|role| roles.column(role));
        self.has_edges() && ends.chain(roles.0.is_empty().then_some(0)).any(|column| self.head.mostly(column, is_node))
    }

    /// Refuses prose.
    pub(crate) fn check(&self) -> Result<(), ReadError> {
        prose::check(&self.head, &self.asked)
    }

    /// Reads it into an empty collector.
    pub(crate) fn read(&self, collector: &mut Collector) -> Result<(), ReadError> {
        self.check()?;
        account::heed(&self.preamble, collector);
        account::report(&self.head, &self.profile, &self.choice, &self.asked, &mut collector.notes);
        self.read_as(&self.choice.reading, self.rows.clone(), collector)
    }

    pub(super) fn read_as(
        &self,
        reading: &Reading,
        rows: impl Rows<'a>,
        collector: &mut Collector,
    ) -> Result<(), ReadError> {
        let (head, profile, roles) = (&self.head, &self.profile, &reading.roles);
        match reading.shape {
            Shape::Edges => edges::read_edges(rows, head, profile, roles, collector),
            Shape::List => edges::read_list(rows, collector),
            Shape::Matrix => matrix::read_matrix(rows, head, collector),
            Shape::Nodes => {
                read_nodes(rows, head, profile, roles, "", collector).map(|notes| collector.notes.append(notes))
            }
        }
    }

    /// Adds its labels, types and attributes to the graph so far.
    pub(crate) fn join(&self, collector: &mut Collector) -> Result<(), ReadError> {
        let (roles, stem) = (&self.choice.reading.roles, stem(self.name));
        let notes = read_nodes(self.rows.clone(), &self.head, &self.profile, roles, stem, collector)?;
        collector.notes.include(self.name, notes, false);
        Ok(())
    }
}

/// A file's name, without its folders and extensions.
pub(crate) fn stem(name: &str) -> &str {
    let name = name.rsplit('/').next().unwrap_or(name).trim_end_matches(".gz");
    name.rsplit_once('.').filter(|(_, extension)| !extension.contains(' ')).map_or(name, |(stem, _)| stem)
}

/// The roles that were chosen in the window, if they still fit the table.
fn chosen(choices: &Choices, head: &Head) -> Option<Choice> {
    let shape = choices.shape.filter(|_| choices.roles.len() == head.width().max(2))?;
    Some(Choice::given(shape, Roles(choices.roles.clone())))
}

fn usual_key(head: &Head, profile: &Profile, asked: &ReadOptions) -> usize {
    let roles = Roles::asked(head, asked, Shape::Nodes).map(|roles| roles.of_nodes(head, profile, asked));
    roles.ok().and_then(|roles| roles.column(Role::Key)).unwrap_or(0)
}

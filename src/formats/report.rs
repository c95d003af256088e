//! The account of a reading: what was guessed, and what was left out.

use super::Preview;
use crate::text::{counted, listed, quoted};

/// How many of a warning's lines are named.
const LINES_SHOWN: usize = 3;

/// What was guessed about a file, and what was left out of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The edges that were kept, as the file lists them.
    pub records: usize,
    /// The rows or edges that were left out. The warnings say why.
    pub skipped: usize,
    /// Each guess, as a short phrase.
    pub guesses: Vec<String>,
    /// One warning for each cause, with its first lines.
    pub warnings: Vec<String>,
    /// The guesses that only the user can settle. Each also has a warning.
    pub doubts: Vec<Doubt>,
    /// One for each table.
    pub(crate) previews: Vec<Preview>,
    /// The names of all the sheets, if the file is a workbook.
    pub sheets: Vec<String>,
    /// Whose data it is, and under what licence, if that is known. A saved file keeps it.
    pub credit: Option<String>,
}

/// A question that the file leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// Whether an id in both columns is one node or two. It was read as two.
    TwoMode,
    /// Whether dates start with the day or the month. Times were left out.
    DayOrMonth,
    /// Whether the mark in `1,234` or `1.234` is a decimal one.
    DecimalMark,
    /// Which of several sheets hold the graph. Some were left out.
    Sheet,
    /// Which columns make the graph. The likeliest were taken.
    Columns,
    /// Whether edges have a direction. They were read without one.
    Direction,
}

/// Something wrong with a row, worded to follow "3 rows".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// The row was left out.
    Skipped(&'static str),
    /// The row was kept.
    Kept(&'static str),
}

#[derive(Debug)]
struct Group {
    flaw: Flaw,
    count: usize,
    lines: Vec<usize>,
    example: String,
}

/// A [`Report`] in the making.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    report: Report,
    groups: Vec<Group>,
}

impl Notes {
    pub(crate) fn guess(&mut self, phrase: impl Into<String>) {
        let phrase = phrase.into();
        if !self.report.guesses.contains(&phrase) {
            self.report.guesses.push(phrase);
        }
    }

    pub(crate) fn warn(&mut self, warning: String) {
        self.report.warnings.push(warning);
    }

    /// Warns of options that were given but have no effect.
    pub(crate) fn ignore(&mut self, flags: impl IntoIterator<Item = &'static str>, reason: &str) {
        for flag in flags {
            self.warn(format!("{flag} was ignored, since {reason}"));
        }
    }

    pub(crate) fn doubt(&mut self, doubt: Doubt, warning: String) {
        if !self.report.doubts.contains(&doubt) {
            self.report.doubts.push(doubt);
        }
        self.warn(warning);
    }

    pub(crate) fn list_sheets(&mut self, names: Vec<String>) {
        self.report.sheets = names;
    }

    /// Counts a flaw. `example` is the text at fault, or empty.
    pub(crate) fn flaw(&mut self, flaw: Flaw, line: usize, example: &str) {
        self.add(flaw, 1, &[line], example);
    }

    fn add(&mut self, flaw: Flaw, count: usize, lines: &[usize], example: &str) {
        let at = self.groups.iter().position(|group| group.flaw == flaw).unwrap_or_else(|| {
            self.groups.push(Group { flaw, count: 0, lines: Vec::new(), example: example.to_owned() });
            self.groups.len() - 1
        });
        let group = &mut self.groups[at];
        group.count += count;
        for &line in lines {
            if group.lines.len() < LINES_SHOWN && group.lines.last() != Some(&line) {
                group.lines.push(line);
            }
        }
    }

    /// Adds the flaws of a later part of the same file.
    pub(super) fn append(&mut self, later: Self) {
        for group in later.groups {
            self.add(group.flaw, group.count, &group.lines, &group.example);
        }
    }

    /// Adds what was noted before the same file was read.
    pub(super) fn extend(&mut self, other: &Self) {
        other.report.guesses.iter().for_each(|guess| self.guess(guess));
        self.report.warnings.extend_from_slice(&other.report.warnings);
    }

    /// Puts the notes on all the files before these.
    pub(super) fn precede_with(&mut self, Self { report: earlier, .. }: Self) {
        let Report { guesses, warnings, doubts, sheets, .. } = &mut self.report;
        guesses.splice(..0, earlier.guesses);
        warnings.splice(..0, earlier.warnings);
        doubts.splice(..0, earlier.doubts);
        *sheets = earlier.sheets;
    }

    /// Adds the notes on one of several tables. The rows that a node table loses are not `counted` as skipped.
    pub(super) fn include(&mut self, table: &str, other: Self, counted: bool) {
        let other = other.finish(0);
        other.guesses.into_iter().for_each(|guess| self.guess(guess));
        self.report.warnings.extend(other.warnings.iter().map(|warning| format!("in {}, {warning}", quoted(table))));
        let doubts: Vec<Doubt> = other.doubts.into_iter().filter(|doubt| !self.report.doubts.contains(doubt)).collect();
        self.report.doubts.extend(doubts);

        self.report.skipped += if counted { other.skipped } else { 0 };
    }

    pub(super) fn finish(self, records: usize) -> Report {
        let skipped =
            self.groups.iter().filter(|group| matches!(group.flaw, Flaw::Skipped(_))).map(|group| group.count);
        let warnings = self.groups.iter().map(Group::warning).chain(self.report.warnings).collect();
        Report { records, skipped: self.report.skipped + skipped.sum::<usize>(), warnings, ..self.report }
    }
}

impl Group {
    fn warning(&self) -> String {
        let (verb, cause) = match self.flaw {
            Flaw::Skipped(cause) => ("skipped", cause),
            Flaw::Kept(cause) => ("kept", cause),
        };
        let mut lines: Vec<String> = self.lines.iter().map(usize::to_string).collect();
        if self.count > LINES_SHOWN && lines.len() == LINES_SHOWN {
            lines.push("more".to_owned());
        }
        let noun = if lines.len() == 1 { "line" } else { "lines" };
        let example =
            if self.example.is_empty() { String::new() } else { format!(", such as {}", quoted(&self.example)) };
        format!("{verb} {} {cause}{example} ({noun} {})", counted(self.count, "row"), listed(lines))
    }
}

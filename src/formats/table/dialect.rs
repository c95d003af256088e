//! Which separator a text uses, and what it says before its first row.

use super::rows::{Preamble, Row, Rows, commonest};
use super::tokenizer::{SPACES, TextRows, line_length};
use crate::formats::cells::number;

const ROWS_TRIED: usize = 200;
const BYTES_TRIED: usize = 1 << 20;

impl<'a> TextRows<'a> {
    /// The rows of a text, from the first that is not a comment.
    pub(crate) fn open(text: &'a str) -> (Self, Preamble<'a>) {
        let first_line = &text[..line_length(text)];
        let (separator, mut rows) = match first_line.trim_matches('"').as_bytes() {
            // Excel's way of naming the separator.
            &[b's' | b'S', b'e', b'p', b'=', separator] => {
                (separator, Self::new(&text[first_line.len()..], 1, separator))
            }
            _ => {
                let separator = likeliest_separator(&text[..text.floor_char_boundary(BYTES_TRIED)]);
                (separator, Self::new(text, 1, separator))
            }
        };
        // Zeek and web servers name their columns on a line of their own among the comments.
        let fields = text
            .split(['\n', '\r'])
            .filter(|line| !line.is_empty())
            .take_while(|line| line.starts_with('#'))
            .find_map(|line| line.strip_prefix("#fields\t").or(line.strip_prefix("#Fields: ")));
        rows.is_log = fields.is_some();
        let comments =
            std::iter::from_fn(|| rows.skip_comment()).map(|line| line.trim_start_matches(['#', '%', ' ', '\t']));
        let comments: Vec<&str> = comments.filter(|comment| !comment.is_empty()).collect();
        let last_comment =
            fields.or(comments.last().copied()).and_then(|comment| Self::new(comment, 0, separator).ahead(1).next());
        let format = match separator {
            b',' => "comma-separated",
            b';' => "semicolon-separated",
            b'\t' => "tab-separated",
            b'|' => "bar-separated",
            SPACES => "space-separated",
            _ => "separated as its first line says",
        };
        (
            rows,
            Preamble {
                comments,
                last_comment,
                format: Some(format),
                decimal_comma: separator == b';',
                has_header: false,
                is_log: fields.is_some(),
            },
        )
    }
}

/// The first rows, as one separator splits them.
struct Trial<'a> {
    separator: u8,
    rows: Vec<Row<'a>>,
    width: usize,
    /// The share of rows that are split at all.
    split: f64,
    /// That, plus the share that have the usual width.
    score: f64,
}

impl<'a> Trial<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        let rows: Vec<Row> = TextRows::new(text, 1, separator).ahead(ROWS_TRIED).collect();
        let widths = rows.iter().map(|row| row.cells.len()).filter(|&width| width > 1);
        let share = |count: usize| count as f64 / rows.len().max(1) as f64;
        let split = share(widths.clone().count());
        let (width, regular) = commonest(widths);
        Self { separator, width, split, score: split + share(regular), rows }
    }

    fn all_cells(&self, test: impl Fn(&str) -> bool) -> bool {
        self.rows.iter().flat_map(Row::filled).all(test)
    }
}

fn likeliest_separator(text: &str) -> u8 {
    // Names and numbers hold commas more often than tabs or semicolons, so those win a tie.
    let mut best = Trial::new(text, b'\t');
    for separator in [b';', b',', b'|'] {
        let trial = Trial::new(text, separator);
        // A bar wins with more columns; so does a comma, where the semicolon only punctuates a list in a cell.
        let punctuates =
            || best.separator == b';' && trial.all_cells(|cell| !cell.contains(';') || cell.contains("; "));
        let wider = trial.width > best.width && (separator == b'|' || (best.width == 2 && punctuates()));
        if trial.score > best.score || (trial.score == best.score && wider) {
            best = trial;
        }
    }
    let spaced = Trial::new(text, SPACES);
    let by_spaces = match best.separator {
        _ if best.split < 0.5 => spaced.split >= 0.5 || best.split == 0.0,
        // Tabs and spaces mixed, in a list of numbers or lined up by eye.
        b'\t' => {
            spaced.score > best.score && best.split < 0.9
                || spaced.all_cells(|cell| number(cell).is_some())
                    && (spaced.width > best.width || spaced.score > best.score)
        }
        // The commas may all be inside quotes, tuples, decimals or networkx's dictionaries.
        b',' => {
            let is_own = |cell: &str| cell.starts_with(['{', '(']) || (spaced.width > 2 && number(cell).is_some());
            let is_quoted = |cell: &str| text.contains(&format!("\"{cell}\""));
            spaced.width > 1
                && spaced.score >= best.score
                && spaced.all_cells(|cell| !cell.contains(',') || is_own(cell) || is_quoted(cell))
        }
        _ => false,
    };
    if by_spaces { SPACES } else { best.separator }
}

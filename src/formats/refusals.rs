//! Formats that are not read, and that must not be taken for tables.

use super::ReadError;

const UNPACK: &str = "unpack it first, or pack it as zip or gzip";
/// A mark, where it stands, the format, and what to do.
const MARKS: [(&[u8], usize, &str, &str); 9] = [
    (b"ustar\0", 257, "a tar archive", "unpack it and open the folder"),
    (b"ustar  \0", 257, "a tar archive", "unpack it and open the folder"),
    (b"1AY&SY", 4, "bzip2 data", UNPACK),
    (b"\xfd7zXZ\0", 0, "xz data", UNPACK),
    (b"\x28\xb5\x2f\xfd", 0, "Zstandard data", UNPACK),
    (b"7z\xbc\xaf", 0, "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", 0, "a RAR archive", UNPACK),
    (b"SQLite format 3\0", 0, "an SQLite database", "export its tables as CSV"),
    (b"%PDF-", 0, "a PDF document", "give the table that it was made from"),
];

fn refuse(format: &str, advice: &str) -> Result<(), ReadError> {
    Err(ReadError::invalid(format!("this is {format}, which cannot be read: {advice}")))
}

pub(super) fn check_bytes(bytes: &[u8]) -> Result<(), ReadError> {
    let marked = MARKS.iter().find(|(mark, at, ..)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(mark)));
    marked.map_or(Ok(()), |(.., format, advice)| refuse(format, advice))
}

pub(super) fn check_text(text: &str, extension: &str) -> Result<(), ReadError> {
    let start = &text[..text.floor_char_boundary(1 << 14)];
    let lines =
        || start.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    let first = lines().next().unwrap_or("");
    match () {
        () if first.starts_with("version https://git-lfs.") => {
            refuse("a Git LFS pointer to a file", "fetch the file with git lfs pull")
        }
        () if is_ucinet(start) => refuse("UCINET DL", "export it as Pajek or as an edge list"),
        () if is_cx(start) => refuse("Cytoscape's CX", "export it as GraphML or Cytoscape.js JSON"),
        () if is_cytoscape_table(first, start) => {
            refuse("Cytoscape's edge table without columns for the ends", "export the network as GraphML or SIF")
        }
        () if ["@prefix ", "@base ", "PREFIX "].iter().any(|word| first.starts_with(word)) && first.contains('<') => {
            refuse("Turtle", "convert it to N-Triples")
        }
        () if first.starts_with("TY  - ") => refuse("a bibliography in RIS", "export it as CSV"),
        () if is_bibtex(first) => refuse("a bibliography in BibTeX", "export it as CSV"),
        () if is_metis(text, first, extension) => {
            refuse("a METIS graph", "write it as an edge list or as Matrix Market")
        }
        () => Ok(()),
    }
}

/// `DL N=9`, in any case and however it is spaced.
fn is_ucinet(start: &str) -> bool {
    let start = start[..start.floor_char_boundary(100)].to_ascii_lowercase();
    let mut words = start.split(|c: char| c.is_whitespace() || ",=".contains(c)).filter(|word| !word.is_empty());
    words.next() == Some("dl")
        && words.next().is_some_and(|word| ["n", "nr", "nc", "nm", "format"].contains(&word))
        && (start.contains('=') || start.contains("data:"))
}

fn is_cx(start: &str) -> bool {
    let inside = start.trim_start().strip_prefix('[').and_then(|rest| rest.trim_start().strip_prefix('{'));
    let aspects = ["\"numberVerification\"", "\"metaData\"", "\"CXVersion\""];
    inside.is_some_and(|inside| {
        aspects.iter().any(|aspect| inside.trim_start().starts_with(aspect))
            || (inside.contains("\"nodes\"") && inside.contains("\"@id\""))
    })
}

fn is_cytoscape_table(header: &str, start: &str) -> bool {
    let header = header.to_lowercase();
    let has = |word| header.contains(word);
    (has("suid") || has("shared name"))
        && has("interaction")
        && !has("source")
        && start.contains(" (")
        && start.contains(") ")
}

fn is_bibtex(first: &str) -> bool {
    let entry = first.strip_prefix('@').and_then(|rest| rest.split_once('{'));
    entry.is_some_and(|(kind, _)| !kind.is_empty() && kind.trim_end().bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// The numbers of nodes and of edges, then a line for each node that lists its neighbours.
fn is_metis(text: &str, first: &str, extension: &str) -> bool {
    let numbers: Option<Vec<usize>> = first.split_whitespace().map(|word| word.parse().ok()).collect();
    let Some(&[nodes, edges, ref format @ ..]) = numbers.as_deref() else { return false };
    let rows = || {
        text.split(['\n', '\r'])
            .filter(|line| !line.trim().is_empty() && !line.starts_with('%'))
            .skip_while(|line| line.trim() != first)
            .skip(1)
    };
    let widths = || rows().map(|row| row.split_whitespace().count());
    let is_named = ["graph", "metis"].contains(&extension);
    if format.len() > 2
        || nodes < 3
        || !(is_named || widths().take(100).any(|width| width != widths().next().unwrap_or(0)))
    {
        return false;
    }
    let (count, entries) =
        widths().take(nodes.saturating_add(1)).fold((0, 0), |(count, sum), width| (count + 1, sum + width));
    let has_weights = format.first().is_some_and(|&format| format > 0);
    count <= nodes
        && if has_weights {
            count == nodes && entries / 2 > edges
        } else {
            entries / 2 == edges && entries % 2 == 0 && (count < edges || count == nodes)
        }
}

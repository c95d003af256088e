//! Lists in a cell: `A; B`, `Crime|Drama`, `a@x, b@x` and `["a", "b"]`.

use std::borrow::Cow;

use super::is_missing;

/// What parts the items of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Text(String),
    /// As `Text`, with a full stop after the last item: PubMed's way.
    Sentence(String),
    /// JSON's or Python's.
    Brackets,
}

impl Separator {
    /// The items that are not blank.
    pub(crate) fn items<'a>(&self, cell: &'a str) -> Vec<Cow<'a, str>> {
        let mut items: Vec<Cow<str>> = match (self, Self::inside_brackets(cell)) {
            (Self::Text(mark), _) => parts(cell, mark, &['"']).into_iter().map(Cow::from).collect(),
            (Self::Sentence(mark), _) => return Self::Text(mark.clone()).items(cell.strip_suffix('.').unwrap_or(cell)),
            (Self::Brackets, Some(inside)) => parts(inside, ",", &['"', '\'']).into_iter().map(unquoted).collect(),
            (Self::Brackets, None) => vec![cell.into()],
        };
        items.retain(|item| !is_missing(item) && item.trim_end_matches('.') != "et al");
        items
    }

    pub(crate) fn inside_brackets(cell: &str) -> Option<&str> {
        cell.strip_prefix('[')?.strip_suffix(']')
    }
}

/// Splits at each `mark`, but not within quotes or round brackets, nor within `&amp;` or `Smith, J.`.
fn parts<'a>(text: &'a str, mark: &str, quotes: &[char]) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(mark).filter(|_| !mark.is_empty()) {
        let (item, rest) = (text[start..at].trim(), &text[at + mark.len()..]);
        let goes_on = item.len() < LONGEST_ITEM
            && (is_open(item, rest, quotes)
                || (mark == ";" && ends_in_entity(item))
                || (mark == "," && rest.split(',').next().is_some_and(is_name_ending)));
        if !goes_on {
            parts.push(item);
            start = at + mark.len();
        }
    }
    parts.push(text[start..].trim());
    parts
}

/// A quote that is still open after so many bytes is a stray.
const LONGEST_ITEM: usize = 400;

fn is_open(item: &str, rest: &str, quotes: &[char]) -> bool {
    let closes = |mark| rest.chars().take(LONGEST_ITEM).any(|c| c == mark);
    match item.chars().next().filter(|first| quotes.contains(first)) {
        Some(quote) => {
            (item.matches(quote).count() - item.matches(&format!("\\{quote}")).count()) % 2 == 1 && closes(quote)
        }
        None => item.rfind('(') > item.rfind(')') && closes(')'),
    }
}

fn ends_in_entity(item: &str) -> bool {
    item.rsplit_once('&').is_some_and(|(_, name)| {
        ["amp", "quot", "apos", "lt", "gt", "nbsp"].contains(&name) || name.starts_with('#') && name.len() < 8
    })
}

/// Initials, `Jr.` or `Inc.`.
fn is_name_ending(text: &str) -> bool {
    let text = text.trim();
    let are_initials = text.ends_with('.') && text.split(['.', ' ', '-']).all(|word| word.chars().count() <= 1);
    are_initials || ["Jr", "Sr", "II", "III", "Inc", "Ltd", "LLC"].contains(&text.trim_end_matches('.'))
}

fn unquoted(item: &str) -> Cow<'_, str> {
    let python = || Some(item.strip_prefix('\'')?.strip_suffix('\'')?.replace("\\'", "'"));
    let text = serde_json::from_str::<String>(item).ok().or_else(python);
    text.map_or(item.into(), |text| text.trim().to_owned().into())
}

/// The names and values in `{'weight': 2, 'kind': 'owns'}`.
pub(crate) fn entries(cell: &str) -> impl Iterator<Item = [Cow<'_, str>; 2]> {
    let inside = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or("");
    let entries = parts(inside, ",", &['"', '\'']).into_iter();
    entries.filter_map(|entry| Some(<[&str; 2]>::from(entry.split_once(':')?).map(|text| unquoted(text.trim()))))
}

/// The address and the name in `Ann Lee <ann@example.org>`. Other text is all address.
pub(crate) fn addressee(item: &str) -> (&str, &str) {
    match item.strip_suffix('>').and_then(|item| item.rsplit_once('<')) {
        Some((name, address)) if address.contains('@') => (address.trim(), name.trim().trim_matches('"')),
        _ => (item, ""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_stay_whole() {
        for (mark, cell, expected) in [
            (";", "A; B;; C &amp; D;", "A/B/C &amp; D"),
            (",", "Smith, J. R., Doe, K.-L., Acme, Inc.", "Smith, J. R./Doe, K.-L./Acme, Inc."),
            (",", "\"Lee, Ann\" <a@x>, b@x", "\"Lee, Ann\" <a@x>/b@x"),
            (",", "Rome (old, walled), Oslo :(, Bern", "Rome (old, walled)/Oslo :(/Bern"),
            ("", r#"['a, b', "O'Neil", 'it\'s, so', 3, "\u00e9", None]"#, "a, b/O'Neil/it's, so/3/é"),
        ] {
            let separator = if mark.is_empty() { Separator::Brackets } else { Separator::Text(mark.to_owned()) };
            assert_eq!(separator.items(cell).join("/"), expected);
        }
    }
}

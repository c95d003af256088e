//! The words of a DOT label, without its layout.

use html_escape::decode_html_entities;

use super::lexer::Id;

/// Tags that may stand inside a word.
const STYLES: [&str; 8] = ["b", "i", "u", "o", "s", "sub", "sup", "font"];

pub(super) fn plain(label: &Id, node: &str, is_record: bool) -> String {
    let text = if label.is_html { without_tags(&label.text) } else { without_escapes(&label.text, node, is_record) };
    decode_html_entities(&text).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn without_tags(html: &str) -> String {
    let mut parts = html.split('<');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (tag, after) in parts.filter_map(|part| part.split_once('>')) {
        let name = tag.trim_start_matches('/').split_whitespace().next().unwrap_or_default();
        if !STYLES.iter().any(|style| name.eq_ignore_ascii_case(style)) {
            text.push(' ');
        }
        text.push_str(after);
    }
    text
}

fn without_escapes(label: &str, node: &str, is_record: bool) -> String {
    let (mut text, mut letters) = (String::new(), label.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => match letters.next() {
                Some('N') => text.push_str(node),
                Some('n' | 'l' | 'r') => text.push(' '),
                other => text.extend(other),
            },
            '{' | '|' | '}' if is_record => text.push(' '),
            '<' if is_record => text.extend(letters.find(|&letter| letter == '>').map(|_| ' ')),
            _ => text.push(letter),
        }
    }
    text
}

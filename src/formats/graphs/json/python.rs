//! The words for numbers that Python writes, though JSON has none.

use std::borrow::Cow;

/// `NaN` is how pandas marks a missing value.
const WORDS: [(&str, &str); 3] = [("NaN", "null"), ("Infinity", "\"inf\""), ("-Infinity", "\"-inf\"")];

/// The text with those words replaced, outside its strings.
pub(super) fn standard(text: &str) -> Cow<'_, str> {
    if !WORDS.iter().any(|(word, _)| text.contains(word)) {
        return text.into();
    }
    let (mut mended, mut copied) = (String::new(), 0);
    let (mut in_string, mut is_escaped) = (false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            b'N' | b'I' | b'-' if !in_string && at >= copied => {
                if let Some((word, value)) = WORDS.iter().find(|(word, _)| text[at..].starts_with(word)) {
                    mended.extend([&text[copied..at], value]);
                    copied = at + word.len();
                }
            }
            _ => {}
        }
    }
    (mended + &text[copied..]).into()
}

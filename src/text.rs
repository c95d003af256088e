//! Small pieces of wording that messages in every module share.

use std::borrow::Cow;

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 node`, `2,546 nodes`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<T> = items.into_iter().collect();
    let items: Vec<&str> = items.iter().map(T::as_ref).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// As [`listed`], with "more" in place of all past the first `most`.
pub(crate) fn listed_up_to(most: usize, items: impl ExactSizeIterator<Item = String>) -> String {
    let more = (items.len() > most).then(|| "more".to_owned());
    listed(items.take(most).chain(more))
}

/// At most `most` characters, the last an ellipsis where some were cut.
pub(crate) fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    let mut starts = text.char_indices().map(|(at, _)| at).skip(most.saturating_sub(1));
    match (starts.next(), starts.next()) {
        (Some(cut), Some(_)) => format!("{}…", text[..cut].trim_end()).into(),
        _ => text.into(),
    }
}

/// A user's text for a message: in quotes, short, and on one line.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(&shortened(text, 60)))
}

/// Whether a terminal would obey the character instead of showing it.
pub(crate) fn is_obeyed(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Spells out the characters that a terminal would obey.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_obeyed) {
        return text.into();
    }
    text.chars().map(|c| if is_obeyed(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// An error's cause, with a capital and a full stop.
pub(crate) fn sentence(cause: &str) -> String {
    let mut letters = cause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

/// A number to about three significant digits, for reading rather than for reuse.
pub(crate) fn rounded(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        size if !(1e-6..1e12).contains(&size) => {
            let text = format!("{value:.2e}");
            let (digits, exponent) = text.split_once('e').unwrap_or((&text, ""));
            let raised = |sign: char| {
                sign.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻')
            };
            format!(
                "{} × 10{}",
                digits.trim_end_matches('0').trim_end_matches('.'),
                String::from_iter(exponent.chars().map(raised))
            )
        }
        size => {
            let decimals = (2 - size.log10().floor() as i32).max(0) as usize;
            let text = format!("{value:.decimals$}");
            if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
        }
    }
}

/// A number in a table. One with few digits, such as an amount, is given in full, and any other is rounded.
pub(crate) fn figure(value: f64) -> String {
    let full = value.abs().to_string();
    let text = if full.len() <= 12 && value.abs() >= 1e-6 { full } else { rounded(value.abs()) };
    let (whole, rest) = text.split_at(text.find(['.', ' ']).unwrap_or(text.len()));
    format!("{}{}{rest}", if value < 0.0 { "-" } else { "" }, whole.parse().map_or_else(|_| whole.to_owned(), grouped))
}

/// A share from 0 to 1 as a percentage.
pub(crate) fn percent(share: f64) -> String {
    match 100.0 * share {
        part if part >= 9.95 || part == 0.0 => format!("{part:.0}%"),
        part if part >= 0.1 => format!("{part:.1}%"),
        _ => "<0.1%".to_owned(),
    }
}

/// A share that may be tiny, such as `2.5%` or `1 in 32,000`.
#[cfg(feature = "app")]
pub(crate) fn chance(share: f64) -> String {
    let named =
        [(1e12, "trillion"), (1e9, "billion"), (1e6, "million")].into_iter().find(|(size, _)| 1.0 / share >= *size);
    match named {
        _ if share >= 0.001 || share == 0.0 => percent(share),
        _ if share < 1e-15 => "next to none".to_owned(),
        Some((size, name)) => format!("1 in {} {name}", rounded(1.0 / share / size)),
        None => {
            let step = 10_f64.powf((1.0 / share).log10().floor() - 1.0);
            format!("1 in {}", grouped(((1.0 / share / step).round() * step) as usize))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wording() {
        assert_eq!(counted(1_234_567, "node"), "1,234,567 nodes");
        assert_eq!(counted(1, "node"), "1 node");
        assert_eq!(listed(["a", "b", "c"]), "a, b and c");
        assert_eq!(shortened("héllo", 5), "héllo");
        assert_eq!(shortened("héllo!", 5), "héll…");
        assert_eq!(printable("a\u{1b}[2J"), "a\\u{1b}[2J");
        assert_eq!([6.0, 1200.0, 0.012345, 1e-12].map(rounded), ["6", "1200", "0.0123", "1 × 10⁻¹²"]);
        assert_eq!(
            [0.25, 3.1e-5, 6.85e-12, 1e-40].map(chance),
            ["25%", "1 in 32,000", "1 in 146 billion", "next to none"]
        );
    }
}

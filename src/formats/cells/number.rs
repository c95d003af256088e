//! Numbers as people write them: `1,5`, `1.234,5`, `1 234`, `$12`, `(3)`, `40%`.

use unicode_normalization::UnicodeNormalization;

use super::{Reading, Style, is_whole_number};

/// `None` if the cell is not a number. Infinity is one; NaN is not.
pub(crate) fn number(cell: &str) -> Option<Reading> {
    if let Ok(count) = cell.parse::<u32>() {
        return Some(Reading::Sure(count.into(), None));
    }
    if let Ok(value) = cell.parse::<f64>() {
        match cell.rsplit_once('.') {
            None => return (!value.is_nan()).then_some(Reading::Sure(value, None)),
            Some((_, decimals)) if decimals.len() != 3 || value.abs() < 1.0 => {
                return Some(Reading::Sure(value, Some(Style::American)));
            }
            Some(_) => {}
        }
    }
    if !cell.is_ascii() && cell.contains(|c| matches!(c, '０'..='９')) {
        return number(&cell.nfkc().collect::<String>());
    }
    let (digits, factor) = undressed(cell);
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == ',' || c == '.') {
        return None;
    }
    let read = |decimal, group| in_style(digits, decimal, group).map(|value| value * factor);
    Reading::of(read('.', ','), read(',', '.'))
}

/// The digits without sign, currency or percent, and the factor that those stand for.
fn undressed(cell: &str) -> (&str, f64) {
    let bare = |text| str::trim_matches(text, |c: char| c.is_whitespace() || "$€£¥₹".contains(c));
    let cell = bare(cell);
    let negated = cell.strip_prefix(['-', '−']).or_else(|| cell.strip_prefix('(')?.strip_suffix(')'));
    let (cell, sign) = negated.map_or((cell.strip_prefix('+').unwrap_or(cell), 1.0), |rest| (rest, -1.0));
    cell.strip_suffix('%').map_or((bare(cell), sign), |rest| (bare(rest), sign / 100.0))
}

fn in_style(digits: &str, decimal: char, group: char) -> Option<f64> {
    let is_group = |c| c == group || matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’');
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    if let Some((first, rest)) = whole.split_once(is_group) {
        // Groups of two are Indian: 12,34,567.
        let mut groups = rest.rsplit(is_group);
        let sound = first.len() <= 3
            && !first.starts_with('0')
            && is_whole_number(first)
            && groups.next().is_some_and(|last| last.len() == 3 && is_whole_number(last))
            && groups.all(|inner| inner.len() == 3 || (inner.len() == 2 && group == ','));
        if !sound {
            return None;
        }
    }
    let mut plain = whole.replace(is_group, "");
    if whole.len() < digits.len() {
        plain.push('.');
        plain.push_str(fraction);
    }
    plain.parse().ok()
}

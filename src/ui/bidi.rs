//! Right-to-left text. egui shapes each word by itself, and rightly, but sets the words from left to right.

use std::borrow::Cow;

use unicode_bidi::{BidiClass, ParagraphBidiInfo, bidi_class};

const BRACKETS: &str = "()[]{}<>«»";

/// One line of text, with its words in the order in which they are seen from the left.
pub(super) fn in_reading_order(text: &str) -> Cow<'_, str> {
    let paragraph = (!text.is_ascii()).then(|| ParagraphBidiInfo::new(text, None));
    let Some(paragraph) = paragraph.filter(ParagraphBidiInfo::has_rtl) else { return text.into() };
    let (levels, runs) = paragraph.visual_runs(0..text.len());
    let in_order = |run: std::ops::Range<usize>| {
        if levels[run.start].is_rtl() { reversed(&text[run]) } else { text[run].to_owned() }
    };
    runs.into_iter().map(in_order).collect()
}

fn reversed(run: &str) -> String {
    let is_in_word =
        |letter: &char| matches!(bidi_class(*letter), BidiClass::R | BidiClass::AL | BidiClass::NSM | BidiClass::BN);
    let mirrored = |letter: &char| {
        let place = BRACKETS.chars().position(|bracket| bracket == *letter);
        place.and_then(|place| BRACKETS.chars().nth(place ^ 1)).unwrap_or(*letter)
    };
    let letters: Vec<char> = run.chars().collect();
    letters.chunk_by(|a, b| is_in_word(a) && is_in_word(b)).rev().flatten().map(mirrored).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_change_places_and_keep_their_letters() {
        let (david, ben, gurion) = ("דוד", "בן", "גוריון");
        assert_eq!(
            in_reading_order(&format!("{david} {ben}-{gurion} (1886)")),
            format!("(1886) {gurion}-{ben} {david}")
        );
        assert_eq!(in_reading_order(&format!("Nearest to {david} {ben}")), format!("Nearest to {ben} {david}"));
        assert_eq!(in_reading_order("Zoë (née Ng)"), "Zoë (née Ng)");
    }
}

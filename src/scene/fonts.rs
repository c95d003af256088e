//! The built-in typeface, and the system's fonts for the scripts that it lacks.

use std::collections::BTreeSet;

use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

use super::TextStyle;
use crate::graph::Graph;

pub(crate) const REGULAR: &[u8] = notosans::REGULAR_TTF;
pub(crate) const BOLD: &[u8] = notosans::BOLD_TTF;

/// Each one is held in memory, and some are tens of megabytes.
const MOST_FALLBACKS: usize = 8;

#[derive(Debug)]
pub(crate) struct SystemFont {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
    pub(crate) index: u32,
}

/// The width of a text in the built-in typeface. A character that it lacks is taken to be square.
pub(crate) fn width(text: &str, style: TextStyle) -> f32 {
    let Ok(font) = FontRef::new(if style.bold { BOLD } else { REGULAR }) else { return 0.0 };
    let (charmap, metrics) = (font.charmap(), font.glyph_metrics(Size::new(style.size), LocationRef::default()));
    text.chars()
        .map(|letter| charmap.map(letter).and_then(|glyph| metrics.advance_width(glyph)).unwrap_or(style.size))
        .sum()
}

/// Installed fonts that cover what the built-in one cannot show of the graph's text.
pub(crate) fn fallbacks_for(graph: &Graph) -> Vec<SystemFont> {
    let attributes = graph.facets().flat_map(|facet| facet.values().iter().chain([facet.name.as_str()]));
    let texts = graph.nodes().map(|node| graph.label(node)).chain(attributes).filter(|text| !text.is_ascii());
    let mut missing: BTreeSet<char> = texts.flat_map(str::chars).filter(|letter| !letter.is_control()).collect();
    missing = &missing - &covered(REGULAR, 0, &missing);
    if missing.is_empty() {
        return Vec::new();
    }
    let mut database = fontdb::Database::new();
    database.load_system_fonts();
    let upright =
        database.faces().filter(|face| face.style == fontdb::Style::Normal && face.weight == fontdb::Weight::NORMAL);
    let offers: Vec<_> = upright
        .filter_map(|face| {
            Some((face, database.with_face_data(face.id, |bytes, index| covered(bytes, index, &missing))?))
        })
        .collect();

    let mut fonts = Vec::new();
    while fonts.len() < MOST_FALLBACKS {
        let merit = |(face, letters): &&(&fontdb::FaceInfo, BTreeSet<char>)| {
            (letters.intersection(&missing).count(), !face.monospaced, face.post_script_name.contains("Sans"))
        };
        let Some((face, letters)) = offers.iter().max_by_key(merit).filter(|offer| merit(offer).0 > 0) else { break };
        missing = &missing - letters;
        fonts.extend(database.with_face_data(face.id, |bytes, index| SystemFont {
            name: face.post_script_name.clone(),
            bytes: bytes.to_vec(),
            index,
        }));
    }
    fonts
}

fn covered(bytes: &[u8], index: u32, wanted: &BTreeSet<char>) -> BTreeSet<char> {
    // A font of bitmaps alone cannot be drawn.
    let Some(font) = FontRef::from_index(bytes, index).ok().filter(|font| font.outline_glyphs().format().is_some())
    else {
        return BTreeSet::new();
    };
    let charmap = font.charmap();
    wanted.iter().copied().filter(|&letter| charmap.map(letter).is_some()).collect()
}

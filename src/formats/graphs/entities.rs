//! HTML's ways of spelling a character, which GML and DOT borrow.

use std::borrow::Cow;

/// The names of the characters from U+00A0 to U+00FF.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
    sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde \
    Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde \
    Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave \
    uacute ucirc uuml yacute thorn yuml";
const LONGEST_NAME: usize = 10;

/// What is not a known entity stays as it is written.
pub(super) fn unescaped(text: &str) -> Cow<'_, str> {
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = start.to_owned();
    for part in rest.split('&') {
        let entity = part.split_once(';').filter(|(name, _)| name.len() <= LONGEST_NAME);
        let (first, after) = entity.and_then(|(name, after)| Some((character(name)?, after))).unwrap_or(('&', part));
        plain.push(first);
        plain.push_str(after);
    }
    plain.into()
}

fn character(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(code) => {
            code.strip_prefix(['x', 'X']).map_or_else(|| code.parse(), |hex| u32::from_str_radix(hex, 16)).ok()
        }
        None => match quick_xml::escape::resolve_xml_entity(name) {
            Some(known) => return known.chars().next(),
            None => LATIN_1.split(' ').zip(0xa0..).find_map(|(known, code)| (known == name).then_some(code)),
        },
    };
    char::from_u32(code?)
}

//! Gives egui the built-in typeface, and the system's for the scripts in the open graph.

use std::sync::Arc;

use egui::{FontData, FontDefinitions, FontFamily};

use crate::scene::fonts::{BOLD, REGULAR, SystemFont, fallbacks_for};
use crate::workspace::{Background, Document, Worker};

pub(super) fn family(bold: bool) -> FontFamily {
    if bold { FontFamily::Name("bold".into()) } else { FontFamily::Proportional }
}

pub(crate) struct Fonts {
    finder: Worker<Vec<SystemFont>>,
}

impl Fonts {
    pub(crate) fn new(ctx: &egui::Context, background: &Background) -> Self {
        ctx.set_fonts(definitions(Vec::new()));
        Self { finder: Worker::new(background) }
    }

    pub(crate) fn cover(&mut self, document: Arc<Document>) {
        self.finder.run(move |_| Ok(fallbacks_for(&document.graph)));
    }

    pub(crate) fn poll(&mut self, ctx: &egui::Context) {
        if let Some(Ok(found)) = self.finder.poll() {
            ctx.set_fonts(definitions(found));
        }
    }
}

fn definitions(system: Vec<SystemFont>) -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let mut fallbacks = vec!["regular".to_owned()];
    for font in system {
        fallbacks.push(font.name.clone());
        fonts.font_data.insert(font.name, FontData { index: font.index, ..FontData::from_owned(font.bytes) }.into());
    }
    fallbacks.extend(fonts.families.remove(&FontFamily::Proportional).unwrap_or_default());
    fonts.font_data.insert("regular".to_owned(), FontData::from_static(REGULAR).into());
    fonts.font_data.insert("bold".to_owned(), FontData::from_static(BOLD).into());
    fonts.families.insert(family(true), [vec!["bold".to_owned()], fallbacks.clone()].concat());
    fonts.families.insert(FontFamily::Proportional, fallbacks);
    fonts
}

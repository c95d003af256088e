//! Gives egui the built-in typeface, and the system's for the scripts in the open graph.

use std::sync::Arc;

use egui::{FontData, FontDefinitions, FontFamily, FontId};

use crate::scene::TextStyle;
use crate::scene::fonts::{BOLD, REGULAR, SystemFont, fallbacks_for};
use crate::workspace::{Document, Wake, Worker};

pub(super) fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub(super) fn font(style: TextStyle) -> FontId {
    if style.bold { bold(style.size) } else { FontId::proportional(style.size) }
}

pub(super) fn width(ui: &egui::Ui, text: &str, style: TextStyle) -> f32 {
    ui.painter().layout_no_wrap(text.to_owned(), font(style), egui::Color32::PLACEHOLDER).size().x
}

pub(super) struct Fonts {
    finder: Worker<Arc<Document>, Vec<SystemFont>>,
}

impl Fonts {
    pub(super) fn new(ctx: &egui::Context, wake: Wake) -> Self {
        ctx.set_fonts(definitions(Vec::new()));
        Self { finder: Worker::spawn(wake, |document: Arc<Document>, _| Ok(fallbacks_for(&document.graph))) }
    }

    pub(super) fn cover(&mut self, document: Arc<Document>) {
        self.finder.ask(document);
    }

    pub(super) fn poll(&mut self, ctx: &egui::Context) {
        if let Some(Ok(found)) = self.finder.poll() {
            ctx.set_fonts(definitions(found));
            ctx.request_repaint();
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
    fonts.families.insert(bold(0.0).family, [vec!["bold".to_owned()], fallbacks.clone()].concat());
    fonts.families.insert(FontFamily::Proportional, fallbacks);
    fonts
}

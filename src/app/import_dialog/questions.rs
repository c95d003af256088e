//! What a file leaves open.

use egui::{Frame, Margin, Ui, vec2};

use super::sketch;
use crate::formats::{Alternative, Doubt, Negative, Preview, ReadOptions};
use crate::text::{printable, sentence};
use crate::ui::{Font, Tint, theme};
use crate::workspace::{ImportAction, ImportQuestion};

const READING_HEIGHT: f32 = 120.0;

pub(super) fn ui(ui: &mut Ui, question: ImportQuestion, options: &mut ReadOptions) {
    match question {
        ImportQuestion::NegativeWeights => {
            let mut answer = if options.no_weight { Some(None) } else { options.negative.map(Some) };
            let answers = [
                (Some(Negative::Keep), "Keep them, unwalked"),
                (Some(Negative::Drop), "Leave those edges out"),
                (Some(Negative::Abs), "Ignore the sign"),
                (None, "Use no weights"),
            ];
            if ask(ui, "Some weights are negative. What should be done?", &mut answer, &answers) {
                (options.negative, options.no_weight) = (answer.flatten(), answer == Some(None));
            }
        }
        ImportQuestion::Doubt(Doubt::DayOrMonth) => {
            let answers = [(true, "Day first (31/12)"), (false, "Month first (12/31)")];
            ask(ui, "Do the dates start with the day or the month?", &mut options.day_first, &answers);
        }
        ImportQuestion::Doubt(Doubt::DecimalMark) => {
            let answers = [(false, "Point (1,234.5)"), (true, "Comma (1.234,5)")];
            ask(ui, "Which is the decimal mark in the weights?", &mut options.decimal_comma, &answers);
        }
        ImportQuestion::Doubt(Doubt::Direction) => {
            let answers = [(true, "Yes, directed"), (false, "No, add the two up")];
            ask(ui, "Do edges have a direction?", &mut options.directed, &answers);
        }
        // The tables themselves show these.
        ImportQuestion::Doubt(Doubt::Sheet | Doubt::Columns) => {}
        ImportQuestion::Doubt(Doubt::TwoMode) => {
            let mut answer = options.two_mode.or(Some(true));
            let answers = [(true, "No, two kinds of node"), (false, "Yes, one kind of node")];
            if ask(ui, "Some ids are in both columns. Is each the same node in both?", &mut answer, &answers) {
                options.two_mode = answer;
            }
        }
    }
}

/// Returns whether the user gave an answer.
fn ask<T: Clone + PartialEq>(ui: &mut Ui, question: &str, answer: &mut Option<T>, answers: &[(T, &str)]) -> bool {
    let before = answer.clone();
    card(ui, before.is_some(), |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 16.0;
            ui.label(Font::STRONG.text(question));
            for (value, words) in answers {
                ui.radio_value(answer, Some(value.clone()), printable(words));
            }
        });
    });
    *answer != before
}

fn card(ui: &mut Ui, is_answered: bool, contents: impl FnOnce(&mut Ui)) {
    let theme = theme(ui);
    let fill = Tint::QUESTION.of(ui, if is_answered { theme.accent } else { theme.warning });
    Frame::new().fill(fill).corner_radius(8).inner_margin(Margin::symmetric(12, 8)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.visuals_mut().widgets.inactive.bg_stroke = (1.0, theme.weak_text).into();
        contents(ui);
    });
}

/// That of [`readings_ui`].
pub(super) fn height(preview: &Preview) -> f32 {
    if preview.readings.is_empty() { 0.0 } else { READING_HEIGHT + 70.0 }
}

/// The readings that come close, each with its picture.
pub(super) fn readings_ui(ui: &mut Ui, preview: &Preview, actions: &mut Vec<ImportAction>) {
    if preview.readings.is_empty() {
        return;
    }
    let reading_ui = |(ui, Alternative { words, shape, roles, sketch }): (&mut Ui, &Alternative)| {
        let is_chosen = (*shape, roles) == (preview.shape, &preview.roles);
        let radio = ui.radio(is_chosen, printable(sentence(words).trim_end_matches('.')));
        if radio.clicked() | sketch::ui(ui, Some(sketch), vec2(ui.available_width(), READING_HEIGHT)).clicked() {
            actions.push(ImportAction::Choose(preview.choices(*shape, roles)));
        }
    };
    card(ui, true, |ui| {
        ui.label(Font::STRONG.text("This table can be read in two ways. Which is meant?"));
        ui.columns(preview.readings.len(), |columns| columns.iter_mut().zip(&preview.readings).for_each(reading_ui));
    });
}

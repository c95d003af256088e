//! The menus and the search box.

use egui::{MenuBar, ThemePreference, Ui};

use super::search_box::SearchBox;
use super::{Command, Requests};
use crate::workspace::Session;

pub(super) fn ui(ui: &mut Ui, session: Option<&Session>, search: &mut SearchBox, requests: &mut Requests) {
    ui.spacing_mut().interact_size.y = 30.0;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        let mut menu = |ui: &mut Ui, title: &str, groups: &[&[Command]], more: fn(&mut Ui)| {
            ui.menu_button(title, |ui| {
                ui.set_min_width(220.0);
                for (index, group) in groups.iter().enumerate() {
                    if index > 0 {
                        ui.separator();
                    }
                    group.iter().for_each(|command| command.menu_item(ui, session, requests));
                }
                more(ui);
            });
        };
        menu(
            ui,
            "File",
            &[&[Command::Open, Command::OpenPath], &[Command::ShowReport, Command::Reread], &[Command::Quit]],
            |_| (),
        );
        menu(
            ui,
            "Edit",
            &[&[Command::Undo, Command::Redo], &[Command::Search, Command::ClearMarks, Command::UnpinAll]],
            |_| (),
        );
        menu(ui, "View", &[&[Command::Fit]], appearance_ui);
        menu(ui, "Help", &[&[Command::ShowKeys, Command::About]], |_| ());
        if let Some(session) = session {
            ui.add_space(36.0);
            search.ui(ui, session, requests);
            ui.add_space(30.0);
            tabs_ui(ui, session, requests);
        }
    });
}

fn tabs_ui(ui: &mut Ui, session: &Session, requests: &mut Requests) {
    ui.spacing_mut().button_padding.x = 14.0;
    for tab in Command::VIEWS {
        let response = ui.selectable_label(tab == Command::Show(session.state().view), tab.name());
        if response.on_hover_text(format!("Key: {}", tab.keys(ui.ctx()).concat())).clicked() {
            requests.commands.push(tab);
        }
    }
}

fn appearance_ui(ui: &mut Ui) {
    ui.separator();
    egui::gui_zoom::zoom_menu_buttons(ui);
    ui.separator();
    let current = ui.options(|options| options.theme_preference);
    for (preference, name) in [
        (ThemePreference::Dark, "Dark theme"),
        (ThemePreference::Light, "Light theme"),
        (ThemePreference::System, "Follow the system"),
    ] {
        if ui.radio(current == preference, name).clicked() {
            ui.ctx().set_theme(preference);
        }
    }
}

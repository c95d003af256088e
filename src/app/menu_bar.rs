//! The menus and the search box.

use egui::gui_zoom::{kb_shortcuts, zoom_in, zoom_out};
use egui::{Button, MenuBar, ThemePreference, Ui};

use super::commands::{FINDINGS, KEEP, MENUS};
use super::shell::{Shell, shown};
use super::welcome;
use crate::text::counted;
use crate::ui::ViewInfo;
use crate::workspace::{Action, Edit};

pub(super) fn ui(ui: &mut Ui, shell: &mut Shell) {
    ui.spacing_mut().interact_size.y = 30.0;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        for (name, groups) in MENUS.into_iter().filter(|(name, _)| !name.is_empty()) {
            ui.menu_button(name, |ui| {
                ui.set_min_width(220.0);
                for (place, group) in groups.iter().enumerate() {
                    (place > 0).then(|| ui.separator());
                    group.iter().for_each(|entry| entry.menu_item(ui, shell));
                    match (name, place) {
                        ("File", 0) => recent_ui(ui, shell),
                        ("View", 0) => appearance_ui(ui),
                        _ => {}
                    }
                }
            });
        }
        let Shell { workspace, panels, requests, .. } = shell;
        let Some(session) = workspace.session() else { return };
        let is_narrow = ui.available_width() < 1000.0;
        ui.add_space(if is_narrow { 8.0 } else { 36.0 });
        let view = &panels.views[shown(&panels.views, session)];
        let chosen = panels.search.ui(ui, session, view.info(), &view.search_use(session.state()));
        requests.actions.extend(chosen.map(Action::Edit));
        ui.add_space(if is_narrow { 8.0 } else { 24.0 });
        ui.spacing_mut().button_padding.x = if is_narrow { 7.0 } else { 12.0 };
        for &ViewInfo { id, tab, .. } in panels.views.iter().map(|view| view.info()) {
            let response = ui.selectable_label(id == session.state().view, tab.name);
            if response.on_hover_text(format!("Key: {}", tab.usual_keys(ui.ctx()))).clicked()
                || tab.was_pressed(ui.ctx())
            {
                requests.actions.push(Edit::View(id).into());
            }
        }
        let count = session.state().findings.len();
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| findings_ui(ui, shell, count));
    });
}

/// The File menu has both, for a window that is too narrow.
fn findings_ui(ui: &mut Ui, shell: &mut Shell, count: usize) {
    ui.spacing_mut().button_padding.x = 8.0;
    let tooltip =
        format!("Stores this view with a title and a note, for a report. Key: {}", KEEP.command.usual_keys(ui.ctx()));
    if ui.available_width() > 80.0 && ui.button(KEEP.command.name).on_hover_text(tooltip).clicked() {
        KEEP.run(shell);
    }
    if count > 0 && ui.available_width() > 100.0 && ui.button(counted(count, "finding")).clicked() {
        FINDINGS.run(shell);
    }
}

fn recent_ui(ui: &mut Ui, shell: &mut Shell) {
    ui.add_enabled_ui(!shell.workspace.recent().is_empty(), |ui| {
        ui.menu_button("Recent files", |ui| welcome::recent_ui(ui, shell))
    });
}

fn appearance_ui(ui: &mut Ui) {
    ui.separator();
    let sizes: [(_, _, fn(&egui::Context)); 3] = [
        ("Larger text and controls", kb_shortcuts::ZOOM_IN, zoom_in),
        ("Smaller text and controls", kb_shortcuts::ZOOM_OUT, zoom_out),
        ("Usual size", kb_shortcuts::ZOOM_RESET, |ctx| ctx.set_zoom_factor(1.0)),
    ];
    for (name, keys, resize) in sizes {
        if ui.add(Button::new(name).shortcut_text(ui.ctx().format_shortcut(&keys))).clicked() {
            resize(ui.ctx());
        }
    }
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

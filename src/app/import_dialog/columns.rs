//! The tables, and the role of each of their columns.

use egui::{Checkbox, Frame, Margin, RichText, ScrollArea, Ui};

use crate::formats::{Choices, Preview, PreviewColumn, Role, Shape};
use crate::text::{printable, shortened};
use crate::ui::{Font, theme, widgets};
use crate::workspace::{Import, ImportAction};

const COLUMN_WIDTHS: (f32, f32) = (128.0, 220.0);

pub(super) fn tabs_ui(ui: &mut Ui, import: &Import, actions: &mut Vec<ImportAction>) {
    let Some(shown) = import.preview().filter(|shown| import.previews.len() > 1 || !shown.is_used) else { return };
    ui.horizontal_wrapped(|ui| {
        for (at, preview) in import.previews.iter().enumerate() {
            let holds = match preview.shape {
                _ if !preview.is_used => "left out",
                Shape::Nodes if !preview.roles.iter().any(|role| matches!(role, Role::Link | Role::Target)) => "nodes",
                _ => "edges",
            };
            let words = RichText::new(format!("{} ({holds})", printable(&shortened(&preview.name, 40))));
            if ui.selectable_label(at == import.shown, if preview.is_used { words } else { words.weak() }).clicked() {
                actions.push(ImportAction::Show(at));
            }
        }
        ui.add_space(12.0);
        let mut is_used = shown.is_used;
        if ui.checkbox(&mut is_used, "Use this table").changed() {
            actions.push(ImportAction::Choose(Choices { is_used: Some(is_used), ..import.choices() }));
        }
    });
}

pub(super) fn ui(ui: &mut Ui, preview: &Preview, actions: &mut Vec<ImportAction>) {
    if preview.shape == Shape::Nodes && !preview.roles.is_empty() {
        widgets::note(ui, "Each row is a node. Tick Link under a column to join each row to its values.");
    }
    let margin = Margin { left: 12, right: 12, top: 2, bottom: 10 };
    Frame::new().fill(theme(ui).canvas).corner_radius(8).inner_margin(margin).show(ui, |ui| {
        let share = ui.available_width() / preview.columns.len() as f32 - ui.spacing().item_spacing.x;
        let mut column_ui = |ui: &mut Ui, column: &PreviewColumn| {
            ui.set_width(share.clamp(COLUMN_WIDTHS.0, COLUMN_WIDTHS.1));
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
            let own = preview.roles.get(column.place).copied();
            let chosen = role_ui(ui, preview, column).filter(|&role| Some(role) != own);
            actions.extend(chosen.map(|role| ImportAction::Assign(column.place, role)));
            cells_ui(ui, column, matches!(own, Some(Role::Attribute | Role::Unused)));
        };
        ScrollArea::horizontal().id_salt(&preview.name).auto_shrink([false, true]).show(ui, |ui| {
            ui.horizontal_top(|ui| {
                for column in &preview.columns {
                    ui.push_id(column.place, |ui| ui.vertical(|ui| column_ui(ui, column)));
                }
            });
        });
    });
}

/// Returns the role that the user chose.
fn role_ui(ui: &mut Ui, preview: &Preview, column: &PreviewColumn) -> Option<Role> {
    let title = printable(&shortened(&column.title, 60)).into_owned();
    let Some(&own) = preview.roles.get(column.place) else {
        ui.add_space(8.0);
        widgets::caption(ui, &title);
        if preview.shape == Shape::List {
            ui.label(Font::STRONG.text(if column.place == 0 { "Node" } else { "Neighbour" }));
        }
        return None;
    };
    let roles = preview.roles_for(column.place).into_iter().map(|role| (role, role_name(role, preview.shape)));
    let chosen = widgets::choice(ui, &title, &own, roles);
    if preview.shape != Shape::Nodes {
        return chosen;
    }
    let mut is_linked = matches!(own, Role::Link | Role::Target);
    let tick = ui.add_enabled(own != Role::Key, Checkbox::new(&mut is_linked, "Link"));
    let tick = tick.on_hover_text(format!("Make each {title} a node, joined to the rows that have it"));
    chosen.or(tick.changed().then_some(if is_linked { Role::Link } else { Role::Attribute }))
}

fn role_name(role: Role, shape: Shape) -> &'static str {
    match role {
        Role::Source => "From",
        Role::Target if shape == Shape::Nodes => "Another row",
        Role::Target => "To",
        Role::Weight => "Weight",
        Role::Time => "Time",
        Role::Until => "End time",
        Role::Month => "Month",
        Role::Day => "Day",
        Role::Kind => "Kind",
        Role::Direction => "Direction",
        Role::Dictionary => "Edge data",
        Role::SourceLabel => "From's label",
        Role::TargetLabel => "To's label",
        Role::SourceType => "From's type",
        Role::TargetType => "To's type",
        Role::Key => "Id",
        Role::Label => "Label",
        Role::Type => "Type",
        Role::Link => "Linked nodes",
        Role::Attribute => "Attribute",
        Role::Unused => "Not used",
    }
}

fn cells_ui(ui: &mut Ui, column: &PreviewColumn, is_minor: bool) {
    let theme = theme(ui);
    ui.spacing_mut().item_spacing.y = 1.0;
    for cell in &column.cells {
        let colour = if is_minor { theme.weak_text } else { theme.text };
        ui.label(Font::CAPTION.text(printable(cell)).color(colour));
    }
}

//! The list of regions, and what is in the selected one.

use egui::{Align2, Id, Label, Rect, ScrollArea, Sense, Ui, WidgetInfo, WidgetType, pos2, vec2};

use super::compute::Sheet;
use super::picture::{Goal, Picture, start_from};
use crate::scene::map::Zone;
use crate::text::{counted, percent, printable, shortened};
use crate::ui::{Font, Tint, ViewContext, node_controls, theme, widgets};
use crate::workspace::{Action, Edit};

const ROW_HEIGHT: f32 = 44.0;
const LEADERS: usize = 5;

pub(super) fn list_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, sheet: &Sheet, picture: &mut Picture) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let area = ScrollArea::vertical().id_salt(&cx.state.question.sources).auto_shrink(false);
    area.show_rows(ui, ROW_HEIGHT, sheet.regions.len(), |ui, visible| {
        let full = measure(sheet, Zone::Region(sheet.regions[0]));
        sheet.regions[visible].iter().for_each(|&region| row_ui(ui, cx, sheet, picture, Zone::Region(region), full));
    });
}

/// What a zone's bar shows: its share of the walk, or else its size.
fn measure(sheet: &Sheet, zone: Zone) -> f64 {
    sheet.glow.share(zone).unwrap_or(sheet.atlas().region(zone).size() as f64)
}

fn row_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, sheet: &Sheet, picture: &mut Picture, zone: Zone, full: f64) {
    let (theme, atlas) = (theme(ui), sheet.atlas());
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    let (region, is_selected) = (atlas.region(zone), picture.selected == Some(zone));
    let response = ui.interact(rect, Id::new(zone), Sense::CLICK);
    response.widget_info(|| {
        WidgetInfo::selected(WidgetType::Button, true, is_selected, format!("Region {}", region.name()))
    });
    if is_selected {
        ui.painter().rect_filled(rect, 6, Tint::MARKED.of(ui, theme.accent));
    } else if response.contains_pointer() {
        ui.painter().rect_filled(rect, 6, Tint::HOVERED_ROW.of(ui, theme.text));
    }
    let colour = theme.colour(sheet.scene.tint(atlas.outer(zone)));
    let (left, right, [upper, lower]) = (rect.left() + 28.0, rect.right() - 12.0, [13.0, 31.0].map(|y| rect.top() + y));
    ui.painter().circle_filled(pos2(left - 14.0, upper), 5.0, colour);
    Font::BODY.paint_line(ui, Rect::from_x_y_ranges(left..=right, upper..=upper), &region.name(), theme.text);
    Font::NOTE.paint_weak(ui, pos2(left, lower), Align2::LEFT_CENTER, counted(region.size(), "node"));
    if let Some(share) = sheet.glow.share(zone) {
        Font::NOTE.paint_weak(ui, pos2(right, lower), Align2::RIGHT_CENTER, percent(share));
    }
    let length = (measure(sheet, zone) / full.max(f64::MIN_POSITIVE)) as f32 * (right - left - 134.0);
    ui.painter().rect_filled(
        Rect::from_min_size(pos2(left + 92.0, lower - 2.0), vec2(length.max(2.0), 4.0)),
        2,
        colour,
    );

    picture.listed = response.contains_pointer().then_some(zone).or(picture.listed);
    if response.double_clicked() {
        start_from(cx, sheet, zone);
    } else if response.clicked() {
        (picture.selected, picture.goal) = (Some(zone), Some(Goal::Zone(zone)));
        cx.act(Action::Select(None));
    }
}

pub(super) fn details_ui(ui: &mut Ui, cx: &mut ViewContext<'_>, sheet: &Sheet, picture: &mut Picture, zone: Zone) {
    let (atlas, region) = (sheet.atlas(), sheet.atlas().region(zone));
    let outer = Zone::Region(atlas.outer(zone));
    let name = |zone| printable(&shortened(&atlas.region(zone).name(), 200)).into_owned();
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.add(Label::new(Font::NAME.text(name(zone))).truncate());
    let kind =
        if zone == outer { format!("region {}", atlas.outer(zone) + 1) } else { format!("within {}", name(outer)) };
    ui.add(Label::new(Font::NOTE.text(format!("{} · {kind}", counted(region.size(), "node"))).weak()).truncate());
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        if ui.add(widgets::main_button(ui, "Start here")).on_hover_text("Shows what is near its leaders.").clicked() {
            start_from(cx, sheet, zone);
        }
        if ui.button("Zoom in").clicked() {
            picture.goal = Some(Goal::Zone(zone));
        }
    });
    ui.add_space(6.0);
    ScrollArea::vertical().id_salt(zone).auto_shrink(false).show(ui, |ui| {
        widgets::caption(ui, "Best linked within it");
        for &node in region.leaders().iter().take(LEADERS) {
            let name = Font::CAPTION.text(printable(&shortened(cx.graph.label(node), 200)));
            let response =
                ui.add(Label::new(name).truncate().sense(Sense::CLICK)).on_hover_cursor(egui::CursorIcon::PointingHand);
            node_controls::respond(&response, cx, node);
            if response.clicked() {
                cx.act(Edit::ShowOnMap(node));
            }
        }
        let mut finer: Vec<Zone> = atlas.finer_in(atlas.outer(zone)).filter(|_| zone == outer).collect();
        finer.sort_by(|&a, &b| measure(sheet, b).total_cmp(&measure(sheet, a)));
        if let Some(full) = finer.first().map(|&first| measure(sheet, first)) {
            ui.add_space(8.0);
            widgets::caption(ui, "Finer regions");
            finer.into_iter().for_each(|zone| row_ui(ui, cx, sheet, picture, zone, full));
        }
    });
}

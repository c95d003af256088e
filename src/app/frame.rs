//! One frame of the window.

use std::time::{Duration, Instant};

use egui::{CentralPanel, Frame, Margin, Panel, ScrollArea, Ui};

use super::shell::{Shell, shown};
use super::{banners, commands, dialogs, findings, import_dialog, menu_bar, status_bar, trace, welcome};
use crate::ui::{Requests, ViewContext, design, filter, theme};
use crate::workspace::Action;

/// How often progress is redrawn while something works.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

impl eframe::App for Shell {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let began = Instant::now();
        self.poll();
        self.sync();
        commands::run_pressed(self);
        draw(ui, self);

        let Requests { actions, hovered } = std::mem::take(&mut self.requests);
        if hovered != self.panels.hovered || !actions.is_empty() {
            self.ctx.request_repaint();
        }
        self.panels.hovered = hovered;
        actions.into_iter().for_each(|action| self.apply(action));
        if !ui.input(|input| input.pointer.any_down()) {
            self.apply(Action::EndDrag);
        }
        self.sync();
        if self.background.is_busy() {
            self.ctx.request_repaint_after(PROGRESS_INTERVAL);
        }
        trace::frame(self, began);
    }
}

fn draw(ui: &mut Ui, shell: &mut Shell) {
    Panel::top("menu_bar").frame(design::panel(ui, Margin::symmetric(10, 7))).show(ui, |ui| menu_bar::ui(ui, shell));
    banners::ui(ui, &shell.workspace, &mut shell.requests);
    let middle = CentralPanel::no_frame().frame(Frame::new().fill(theme(ui).canvas));
    if shell.session().is_some() {
        let bar = Panel::bottom("status_bar").frame(design::panel(ui, Margin::symmetric(14, 3)));
        bar.show(ui, |ui| status_bar::ui(ui, shell));
        view_ui(ui, shell, middle);
    } else {
        middle.show(ui, |ui| welcome::ui(ui, shell));
    }
    dialogs::ui(shell);
    findings::ui(shell);
    if let Some(import) = shell.workspace.import() {
        import_dialog::ui(ui.ctx(), import, &mut shell.picker, &mut shell.requests);
    }
    let (shot, Shell { panels, picker, requests, .. }) = (shell.panels.canvas.shot(theme(ui)), shell);
    if let Some(closed) = panels.writing.take_if(|writing| !writing.ui(ui, shot, picker, requests)) {
        panels.written = Some(closed);
    }
    welcome::drop_target_ui(ui);
}

fn view_ui(ui: &mut Ui, Shell { workspace, panels, requests, .. }: &mut Shell, middle: CentralPanel) {
    let Some(session) = workspace.session() else { return };
    let (place, state, graph) = (shown(&panels.views, session), session.state(), &session.document().graph);
    let view = &mut panels.views[place];
    let cx = &mut ViewContext { session, state, graph, view: view.info(), hovered: panels.hovered, requests };
    // Narrow windows give their room to the canvas.
    let width = ui.available_width();
    // The right margin scrolls too, so that the scroll bar lies in it and covers no control.
    let left = Panel::left("question").frame(design::panel(ui, Margin { right: 0, ..design::SIDE_MARGIN }));
    left.resizable(false).exact_size((0.17 * width).clamp(196.0, 240.0)).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.set_max_width(ui.available_width() - design::SIDE_MARGIN.rightf());
            // What is unfolded for one graph means nothing for the next.
            let file = &session.file().name;
            ui.push_id(file, |ui| view.settings_ui(ui, cx));
            ui.add_space(4.0);
            ui.push_id(("edges", file), |ui| filter::edges_ui(ui, cx));
        });
    });
    Panel::right("ranking")
        .frame(design::panel(ui, Margin::ZERO))
        .default_size((0.22 * width).clamp(270.0, 340.0))
        .size_range(240.0..=(0.4 * width - 150.0).max(240.0))
        .show(ui, |ui| view.results_ui(ui, cx, &mut panels.list));
    middle.show(ui, |ui| view.picture_ui(ui, cx, &mut panels.canvas));
}

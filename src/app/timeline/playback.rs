//! Play, pause, step and speed.

use egui::{Id, RichText, Ui, Vec2};

use crate::app::widgets::IconButton;
use crate::app::{Command, Desk, fonts, style};
use crate::scene::Icon;
use crate::workspace::{Action, Chronicle, Session};

/// In slices a second.
const SPEEDS: [f64; 6] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0];

pub(in crate::app) struct Playback {
    /// When the next step is due, while playing.
    due: Option<f64>,
    speed: f64,
}

impl Default for Playback {
    fn default() -> Self {
        Self { due: None, speed: 2.0 }
    }
}

impl Playback {
    /// The time between steps, while playing.
    pub(in crate::app) fn period(&self) -> Option<f64> {
        self.due.map(|_| 1.0 / self.speed)
    }

    pub(in crate::app) fn pause(&mut self) {
        self.due = None;
    }

    /// From the last slice, playing starts again where there is first something to see.
    pub(in crate::app) fn toggle(&mut self, session: &Session, now: f64) -> Option<Action> {
        let chronicle = session.chronicle()?;
        if self.due.take().is_some() {
            return None;
        }
        let last = chronicle.slice_count() - 1;
        let is_at_end = session.state().time.slice_in(&chronicle.timeline) == last;
        self.due = Some(now + if is_at_end { 1.0 / self.speed } else { 0.0 });
        let first = (0..last).find(|&slice| chronicle.moment(slice).is_none_or(|moment| !moment.ranked.is_empty()));
        is_at_end.then(|| chronicle.scrub_to(first.unwrap_or(0)))
    }

    pub(in crate::app) fn step(&mut self, session: &Session, by: isize) -> Option<Action> {
        let chronicle = session.chronicle()?;
        self.pause();
        Some(chronicle.scrub_to(session.state().time.slice_in(&chronicle.timeline).saturating_add_signed(by)))
    }

    /// Steps on when it is time, but never past a slice that has not been shown.
    pub(super) fn advance(&mut self, ui: &Ui, desk: &mut Desk<'_>, chronicle: &Chronicle, slice: usize) {
        let Some(due) = self.due else { return };
        let now = ui.input(|input| input.time);
        if now >= due && !desk.session.is_solving() {
            self.due = (slice + 2 < chronicle.slice_count()).then_some(now + 1.0 / self.speed);
            desk.act(chronicle.scrub_to(slice + 1));
        }
        ui.ctx().request_repaint_after_secs((due - now).max(0.01) as f32);
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, desk: &mut Desk<'_>, chronicle: &Chronicle, slice: usize) {
        let theme = style::theme(ui);
        let play = if self.due.is_some() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
        let buttons = [
            (Command::StepBack, (Icon::StepBack, "Step back")),
            (Command::PlayOrPause, play),
            (Command::StepOn, (Icon::StepOn, "Step on")),
        ];
        for (command, (icon, name)) in buttons {
            let (_, rect) = ui.allocate_space(Vec2::splat(IconButton::SIZE));
            let on = command == Command::PlayOrPause;
            let button =
                IconButton { icon, colour: if on { theme.accent } else { theme.text }, on, name: name.to_owned() };
            if button
                .show(ui, Id::new(command.name()), rect.center())
                .on_hover_text(format!("{name} ({})", command.keys(ui.ctx()).concat()))
                .clicked()
            {
                desk.requests.commands.push(command);
            }
        }
        let in_words = |speed: f64| RichText::new(format!("{speed} a second")).size(13.0);
        let list = egui::ComboBox::from_id_salt("speed").selected_text(in_words(self.speed)).show_ui(ui, |ui| {
            for speed in SPEEDS {
                ui.selectable_value(&mut self.speed, speed, in_words(speed));
            }
        });
        list.response
            .on_hover_text("Speed, in slices")
            .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::ComboBox, true, "Speed"));
        ui.label(RichText::new(chronicle.timeline.label(slice)).font(fonts::bold(15.0)));
    }
}

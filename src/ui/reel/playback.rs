//! Play, pause, step and speed.

use egui::{Id, Key, Ui, Vec2};

use super::Reel;
use crate::scene::Icon;
use crate::ui::widgets::IconButton;
use crate::ui::{Command, Font, ViewContext, key, theme};
use crate::workspace::Action;

/// In slices a second.
const SPEEDS: [f64; 6] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0];

const PLAY: Command = Command { name: "Play or pause", keys: &[key(Key::Space)] };
const STEP_BACK: Command = Command { name: "Step back in time", keys: &[key(Key::ArrowLeft)] };
const STEP_ON: Command = Command { name: "Step on in time", keys: &[key(Key::ArrowRight)] };
pub(crate) const COMMANDS: &[Command] = &[PLAY, STEP_BACK, STEP_ON];

pub(crate) struct Playback {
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
    pub(crate) fn period(&self) -> Option<f64> {
        self.due.map(|_| 1.0 / self.speed)
    }

    pub(crate) fn pause(&mut self) {
        self.due = None;
    }

    /// From the last slice, playing starts again at the first that has edges.
    fn toggle(&mut self, reel: &Reel<'_>, now: f64) -> Option<Action> {
        if self.due.take().is_some() {
            return None;
        }
        let (first, last) = reel.range;
        let is_at_end = reel.slice >= last;
        self.due = Some(now + if is_at_end { 1.0 / self.speed } else { 0.0 });
        is_at_end.then(|| reel.scrub_to((first..last).find(|&slice| reel.bars.counts[slice] > 0).unwrap_or(first)))
    }

    /// Steps on when it is time, but never past a slice that has not been shown.
    pub(crate) fn advance(&mut self, ui: &Ui, cx: &mut ViewContext<'_>, reel: &Reel<'_>) {
        let Some(due) = self.due else { return };
        let now = ui.input(|input| input.time);
        if now >= due && reel.is_shown {
            self.due = (reel.slice + 1 < reel.range.1).then_some(now + 1.0 / self.speed);
            cx.act(reel.scrub_to((reel.slice + 1).min(reel.range.1)));
        }
        ui.ctx().request_repaint_after_secs((due - now).max(0.01) as f32);
    }

    pub(crate) fn ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>, reel: &Reel<'_>) {
        let (theme, slice) = (theme(ui), reel.slice);
        let play = if self.due.is_some() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
        let buttons = [
            (STEP_BACK, (Icon::StepBack, "Step back"), Some(slice.saturating_sub(1))),
            (PLAY, play, None),
            (STEP_ON, (Icon::StepOn, "Step on"), Some(slice + 1)),
        ];
        for (command, (icon, name), step_to) in buttons {
            let ((_, rect), on) = (ui.allocate_space(Vec2::splat(IconButton::SIZE)), step_to.is_none());
            let button = IconButton { icon, colour: if on { theme.accent } else { theme.text }, on, name: name.into() };
            let tooltip = format!("{name} ({})", command.usual_keys(ui.ctx()));
            let is_clicked = button.show(ui, Id::new(command.name), rect.center()).on_hover_text(tooltip).clicked();
            match step_to {
                _ if !is_clicked && !command.was_pressed(ui.ctx()) => {}
                Some(slice) => {
                    self.pause();
                    cx.act(reel.scrub_to(slice));
                }
                None => cx.requests.actions.extend(self.toggle(reel, ui.input(|input| input.time))),
            }
        }
        let in_words = |speed: f64| Font::CAPTION.text(format!("{speed} a second"));
        let list = egui::ComboBox::from_id_salt("speed").selected_text(in_words(self.speed)).show_ui(ui, |ui| {
            for speed in SPEEDS {
                ui.selectable_value(&mut self.speed, speed, in_words(speed));
            }
        });
        list.response
            .on_hover_text("Speed, in slices")
            .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::ComboBox, true, "Speed"));
    }
}

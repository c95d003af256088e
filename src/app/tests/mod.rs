//! The real app, driven through its accessible names with no display.

mod details;
mod evidence;
mod extremes;
mod import;
mod keeping;
mod opening;
mod search;
mod strain;
mod views;

pub(crate) use std::time::{Duration, Instant};

pub(crate) use egui::{Key, Modifiers, Pos2, vec2};
use egui_kittest::Harness;
pub(crate) use egui_kittest::kittest::{NodeT, Queryable};

use super::shell::Shell;
pub(crate) use crate::formats::{Input, Sample};
use crate::query::{Question, Walker};
use crate::scene::Scene;
pub(crate) use crate::workspace::{Action, Edit, OpenRequest, ViewId};
use crate::workspace::{Session, State};

/// Only a hung test waits this long.
pub(crate) const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Window {
    pub(crate) harness: Harness<'static, Shell>,
    /// Holds the files that the test opens.
    pub(crate) folder: tempfile::TempDir,
}

impl Window {
    pub(crate) fn launch(request: impl FnOnce(&std::path::Path) -> OpenRequest) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let request = request(folder.path());
        Self::launch_in(folder, request)
    }

    pub(crate) fn launch_in(folder: tempfile::TempDir, request: OpenRequest) -> Self {
        let harness = Harness::builder()
            .with_size([1440.0, 900.0])
            .with_step_dt(0.1)
            .with_max_steps(50)
            .build_eframe(|creation| Shell::new(creation, request, folder.path().join("store")));
        let mut window = Self { harness, folder };
        window.settle();
        window
    }

    pub(crate) fn empty() -> Self {
        Self::launch(|_| OpenRequest::default())
    }

    pub(crate) fn sample(sample: Sample) -> Self {
        Self::launch(|_| OpenRequest::of(Input::Sample(sample)))
    }

    pub(crate) fn on_table(table: &str, sources: &[&str]) -> Self {
        Self::launch(|folder| {
            let path = folder.join("table.csv");
            std::fs::write(&path, table).unwrap();
            OpenRequest {
                sources: sources.iter().map(|&name| name.to_owned()).collect(),
                ..OpenRequest::of(Input::Path(path))
            }
        })
    }

    /// Runs until the workers are idle and the window stops asking for frames.
    pub(crate) fn settle(&mut self) {
        let start = Instant::now();
        loop {
            self.harness.step();
            if !self.harness.state().background.is_busy()
                && self.harness.try_run().is_ok()
                && !self.harness.state().background.is_busy()
            {
                return;
            }
            assert!(start.elapsed() < PATIENCE, "the window never came to rest");
            // Frames drawn while waiting only take time from the workers.
            std::thread::sleep((start.elapsed() / 4).min(Duration::from_millis(200)));
        }
    }

    pub(crate) fn apply(&mut self, action: impl Into<Action>) {
        self.harness.state_mut().apply(action.into());
    }

    pub(crate) fn session(&self) -> &Session {
        self.harness.state().workspace.session().unwrap()
    }

    pub(crate) fn scene(&self) -> Scene {
        (**self.session().scene().unwrap()).clone()
    }

    pub(crate) fn drawn(&self, name: &str) -> Option<crate::scene::SceneNode> {
        self.scene().nodes.into_iter().find(|node| &*node.label == name)
    }

    pub(crate) fn click(&mut self, label: &str) {
        self.harness.get_by_label(label).click();
        self.settle();
    }

    pub(crate) fn choose(&mut self, list: &str, option: &str) {
        self.harness.get_by_role_and_label(egui::accesskit::Role::ComboBox, list).click();
        self.settle();
        self.harness.get_by_role_and_label(egui::accesskit::Role::Button, option).click();
        self.settle();
    }

    pub(crate) fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    pub(crate) fn undo(&mut self) {
        self.press(Modifiers::COMMAND, Key::Z);
    }

    /// Types a name and presses Enter without waiting for the matches, as quick fingers do.
    pub(crate) fn search(&mut self, name: &str, with: Modifiers) {
        self.press(Modifiers::NONE, Key::Slash);
        self.harness.event(egui::Event::Text(name.to_owned()));
        self.press(with, Key::Enter);
    }

    pub(crate) fn type_into(&mut self, label: &str, text: &str) {
        self.click(label);
        for letter in text.chars() {
            self.harness.event(egui::Event::Text(letter.into()));
            self.harness.step();
        }
        self.settle();
    }

    pub(crate) fn drag(&mut self, from: Pos2, to: Pos2) {
        self.harness.hover_at(from);
        self.harness.drag_at(from);
        for share in [0.3, 0.6, 1.0] {
            self.harness.hover_at(from.lerp(to, share));
            self.settle();
        }
        self.harness.drop_at(to);
        self.settle();
    }

    /// Drags a slider from its left end to the share `to` of its length.
    pub(crate) fn slide(&mut self, name: &str, to: f32) {
        let rail = self.harness.get_by_role_and_label(egui::accesskit::Role::Slider, name).rect();
        self.drag(rail.lerp_inside([0.05, 0.5]), rail.lerp_inside([to, 0.5]));
    }

    pub(crate) fn place_of(&self, label: &str) -> Pos2 {
        self.harness.get_by_label(label).rect().center()
    }

    pub(crate) fn says(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    /// The first nine rows of the list, as the user reads them.
    pub(crate) fn listed(&self) -> Vec<String> {
        let row = |rank: usize| {
            let number = format!("{rank}. ");
            self.harness
                .root()
                .children_recursive()
                .find_map(|node| Some(node.accesskit_node().label()?.strip_prefix(&number)?.to_owned()))
        };
        (1..=9).map_while(row).collect()
    }

    /// The first nine nodes that the library gives for a question, with no window involved.
    pub(crate) fn expected(&self, sources: &[&str], liked: &[&str], disliked: &[&str]) -> Vec<String> {
        let graph = &self.session().document().graph;
        let find = |names: &[&str]| names.iter().map(|name| graph.find(name).unwrap()).collect();
        let question = Question { sources: find(sources), liked: find(liked), disliked: find(disliked) };
        let mut walker = Walker::new(graph, Default::default(), Default::default());
        walker.set_model(State::usual_model());
        let ranking = walker.near(&question).unwrap();
        ranking.top(graph, 9, |_| true).iter().map(|ranked| graph.label(ranked.node).to_owned()).collect()
    }
}

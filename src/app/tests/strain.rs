//! Random actions, most of them while the workers are still busy with the ones before.

use super::*;
use crate::Monitor;
use crate::formats::Negative;
use crate::graph::{Direction, NodeId, Timeline};
use crate::mine::planted::{self, Planted};
use crate::query::{Condition, EdgeFilter, Filter, Walker};
use crate::scene::ColourBy;
use crate::solve::Engine;
use crate::workspace::{Document, Insight, InsightSettings};
use egui::{Event, PointerButton, pos2};
use fastrand::Rng;
use std::path::PathBuf;
use std::sync::{Arc, Weak};

/// On average the workers may catch up after this many actions, and the answer is then worked out afresh.
const ACTIONS_PER_CHECK: usize = 12;
const KEYS: [Key; 17] = [
    Key::R,
    Key::T,
    Key::M,
    Key::Num1,
    Key::Num2,
    Key::Num3,
    Key::Num4,
    Key::L,
    Key::D,
    Key::F,
    Key::Space,
    Key::Enter,
    Key::Escape,
    Key::ArrowLeft,
    Key::ArrowRight,
    Key::ArrowUp,
    Key::ArrowDown,
];

struct Strain {
    window: Window,
    random: Rng,
    files: Vec<OpenRequest>,
    last_opened: PathBuf,
    documents: Vec<Weak<Document>>,
    checked_lists: usize,
}

impl Strain {
    fn new(seed: u64) -> Self {
        let (mut directed, mut two_mode) = (Planted::new(1, true), Planted::new(2, false));
        two_mode.is_two_mode = true;
        for slice in 0..6 {
            directed.groups(3, 20, 25, 0.2, slice);
            two_mode.groups(4, 30, 150, 0.1, slice);
        }
        let window = Window::on_table(&planted::eras(1).table(), &[]);
        let kinds = "source,target,kind,weight\na,b,owns,1\nb,c,paid,2\nc,a,paid,-1\nd,d,owns,3\n";
        let tables = [planted::eras(1).table(), directed.table(), two_mode.table(), kinds.into()];
        let file = |(number, table): (usize, &String)| {
            let path = window.folder.path().join(format!("{number}.csv"));
            std::fs::write(&path, table).unwrap();
            let mut request = OpenRequest::of(Input::Path(path));
            (request.options.directed, request.options.two_mode) = (Some(number == 1), Some(number == 2));
            request.options.negative = Some(Negative::Keep);
            request
        };
        let (files, last_opened) =
            (tables.iter().enumerate().map(file).collect(), window.folder.path().join("table.csv"));
        Self { window, random: Rng::with_seed(seed), files, last_opened, documents: Vec::new(), checked_lists: 0 }
    }

    fn run(&mut self, actions: usize) {
        for _ in 0..actions {
            self.act();
            self.window.harness.step();
            if self.random.usize(..ACTIONS_PER_CHECK) == 0 {
                self.check();
            }
        }
    }

    fn act(&mut self) {
        let (session, random) = (self.window.session(), &mut self.random);
        let node = NodeId::at(random.usize(..session.document().graph.node_count()));
        let action = match random.u8(..100) {
            0..20 => return self.window.harness.key_press(KEYS[random.usize(..KEYS.len())]),
            20..30 => return self.window.harness.key_press_modifiers(Modifiers::COMMAND, Key::Z),
            30..34 => return self.window.harness.key_press_modifiers(Modifiers::COMMAND, Key::Y),
            34..37 => {
                let (weight, mut edges) =
                    (Condition::between("weight", None, Some(random.u8(..3).into())), EdgeFilter::default());
                edges.conditions.extend(random.bool().then_some(weight));
                Edit::Edges(edges).into()
            }
            37 => Edit::Keep(session.finding(String::new(), Default::default(), vec![0, 2])).into(),
            38 => [Edit::Reopen, Edit::Discard][random.usize(..2)](random.usize(..2)).into(),
            39 => {
                [Edit::Note(node, "seen".to_owned()), Edit::ListRecords(vec![node])][random.usize(..2)].clone().into()
            }
            40 => Action::SelectEdge(
                session.file().graph.record(random.usize(..session.file().graph.records.len())).ends(),
            ),
            41..49 => return self.click_anywhere(),
            50..52 => Edit::Expand(node).into(),
            49 => Edit::OnlyUnlinked(random.bool()).into(),
            52..60 => Edit::Like(node).into(),
            60..68 => Edit::Dislike(node).into(),
            68..74 => Edit::StartFrom(node).into(),
            74..78 => Edit::ConnectTo(node).into(),
            78..86 => Action::Drag(Edit::Scrub(f64::from(random.u32(1998..2020)))),
            86..88 => Action::Select(Some(node)),
            88..90 => Edit::ShowOnMap(node).into(),
            90..92 => Edit::Engine(Engine::ALL[random.usize(..Engine::ALL.len())]).into(),
            92..94 => Edit::ColourBy(ColourBy::Community).into(),
            94..97 => {
                let (shown, eras_on_timeline) = (Insight::ALL[random.usize(..4)], random.bool());
                Edit::Insights(InsightSettings { shown, eras_on_timeline, ..session.state().insights.clone() }).into()
            }
            97 => Edit::AddToShield(node).into(),
            _ => {
                self.documents.push(Arc::downgrade(session.file()));
                let request = self.files[random.usize(..self.files.len())].clone();
                let Some(Input::Path(path)) = &request.input else { unreachable!() };
                self.last_opened = path.clone();
                Action::Open(Box::new(request))
            }
        };
        self.window.apply(action);
    }

    /// Between the menus and the foot, which could quit or open a dialog. Some clicks are drags.
    fn click_anywhere(&mut self) {
        let pos = pos2(1440.0 * self.random.f32(), 100.0 + 760.0 * self.random.f32());
        let end = if self.random.u8(..4) == 0 { pos + vec2(40.0, 0.0) } else { pos };
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        for event in [Event::PointerMoved(pos), button(pos, true), Event::PointerMoved(end), button(end, false)] {
            self.window.harness.event(event);
        }
    }

    fn check(&mut self) {
        // Playback would otherwise have to run to its end.
        if let Some(pause) = self.window.harness.query_by_label("Pause") {
            pause.click_accesskit();
        }
        self.window.settle();
        let (session, error) = (self.window.session(), self.window.harness.state().workspace.error.as_deref());
        assert!(!error.is_some_and(|error| error.contains("internal fault")), "{error:?}");
        assert!(!self.window.says("internal fault"));
        assert!(session.document().was_read_from(&self.last_opened), "another file is open");
        let (graph, state) = (&session.state().edges.apply(&session.file().graph).unwrap(), session.state());
        assert_eq!(session.answered_state(), state);
        if [ViewId::Insights, ViewId::Table].contains(&state.view)
            || (state.view == ViewId::Map && self.window.says("Cancelled."))
            || (state.view == ViewId::Connect && state.question.sources.len() > 1)
            || !state.engine.is_exact()
        {
            return;
        }
        let matrix = if (state.view == ViewId::Timeline || state.time.in_all_views) && graph.has_time() {
            let fixed_degree = state.time.timing.fixed_degree && state.view != ViewId::Connect;
            let timing = crate::graph::Timing { fixed_degree, ..state.time.timing };
            let timeline = Timeline::new(graph, state.direction, timing, &Monitor::default()).unwrap();
            Arc::new(timeline.matrix(state.time.slice_in(&timeline)))
        } else {
            graph.matrix(if graph.is_directed() { state.direction } else { Direction::Forward }).clone()
        };
        let (mut walker, filter) =
            (Walker::on(matrix, Engine::Iterative), Filter::new(graph, &state.conditions).unwrap());
        walker.set_model(state.model);
        let fresh =
            if state.question.sources.is_empty() { walker.centrality() } else { walker.near(&state.question) }.unwrap();
        let keep = |node| filter.keeps(node) && !(state.unlinked && fresh.acquaintances(graph)(node));
        let (expected, answer) = (fresh.top(graph, state.show, keep), session.answer().unwrap());
        assert_eq!(answer.listing.rows().len(), expected.len(), "{state:?}");
        for (&(node, score), best) in answer.listing.rows().iter().zip(expected) {
            // A lean takes a root of the score, which magnifies the error of a small one.
            let allowed = if fresh.vote(node).is_some() { 1e-3 * score.max(1.0) } else { 1e-7 };
            assert!((score - best.score).abs() < allowed && (score - fresh.score(node)).abs() < allowed, "{state:?}");
        }
        self.checked_lists += 1;
    }

    fn closed_graphs_still_held(&self) -> usize {
        let open = Arc::downgrade(self.window.session().file());
        self.documents.iter().filter(|document| document.strong_count() > 0 && !document.ptr_eq(&open)).count()
    }
}

fn resident_bytes() -> u64 {
    let (mut system, process) = (sysinfo::System::new().unwrap(), sysinfo::get_current_pid().unwrap());
    system.refresh_processes(sysinfo::ProcessesToUpdate::Some(&[process]), false);
    system.process(process).unwrap().memory()
}

#[test]
fn random_actions_leave_no_stale_answer_and_no_closed_graph() {
    let mut strain = Strain::new(1);
    strain.run(600);
    strain.check();
    assert!(strain.checked_lists > 10 && strain.documents.len() > 5);
    // The workers of the last one may still be winding down.
    assert!(strain.closed_graphs_still_held() <= 1);
}

#[test]
#[ignore = "it takes minutes, and measures the whole process: cargo test --lib strain -- --ignored --nocapture"]
fn memory_levels_off_over_ten_thousand_actions() {
    let mut strain = Strain::new(2);
    let after_a_thousand = |_| {
        strain.run(1000);
        resident_bytes() >> 20
    };
    let sizes: Vec<u64> = (0..10).map(after_a_thousand).collect();
    println!(
        "MiB after each thousand: {sizes:?}; {} lists checked, {} files opened",
        strain.checked_lists,
        strain.documents.len()
    );
    assert!(sizes[9] <= sizes[4] + sizes[4] / 5);
}

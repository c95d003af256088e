use super::*;
use crate::graph::NodeId;
use crate::scene::Role;
use crate::workspace::State;

const TABLE: &str = "source,target,year\na,b,2000\na,c,2000\nc,d,2001\nb,e,2001\n";

impl Window {
    /// Quits, and starts again with the same folder.
    pub(super) fn restarted(self, file: Option<&str>) -> Self {
        let Self { harness, folder } = self;
        drop(harness);
        let request =
            file.map_or_else(OpenRequest::default, |name| OpenRequest::of(Input::Path(folder.path().join(name))));
        Self::launch_in(folder, request)
    }

    fn wait_for(&mut self, text: &str) {
        let start = Instant::now();
        while !self.says(text) {
            self.settle();
            assert!(start.elapsed() < PATIENCE, "it never said {text}");
        }
    }
}

#[test]
fn saved_work_opens_without_the_original() {
    let mut window = Window::on_table(TABLE, &["a"]);
    window.click("Like d");
    let from = window.place_of("Node b");
    window.drag(from, from + vec2(50.0, 50.0));
    let (state, list) = (window.session().state().clone(), window.listed());
    window.press(Modifiers::COMMAND, Key::S);
    window.click("Save");
    window.wait_for("Saved table.nearwalk");

    std::fs::remove_file(window.folder.path().join("table.csv")).unwrap();
    let mut window = window.restarted(None);
    assert!(!window.says("Restore"));
    window.click("table.nearwalk");
    assert_eq!((window.session().state(), window.listed()), (&state, list));
}

#[test]
fn saved_work_keeps_its_colours() {
    let mut window = Window::sample(Sample::Teammates);
    window.search("ty cobb", Modifiers::NONE);
    let (legend, path) = (window.scene().legend, window.folder.path().join("cobb.nearwalk"));
    window.apply(Action::Save(path, Default::default()));
    window.wait_for("Saved cobb.nearwalk");
    assert_eq!(window.restarted(Some("cobb.nearwalk")).scene().legend, legend);
}

#[test]
fn quitting_keeps_the_marks_until_they_are_discarded() {
    let mut window = Window::on_table(TABLE, &["a"]);
    window.click("Dislike b");
    let list = window.listed();
    let mut window = window.restarted(None);
    assert!(window.says("table.csv") && window.says("1 dislike"));
    window.click("Restore");
    assert_eq!(window.listed(), list);

    let mut window = window.restarted(None);
    window.click("Discard");
    assert!(!window.restarted(None).says("Restore"));
}

#[test]
fn browsing_leaves_nothing_to_restore() {
    let mut window = Window::on_table(TABLE, &["a"]);
    window.search("d", Modifiers::NONE);
    assert!(!window.restarted(Some("table.csv")).says("Restore"));
}

#[test]
fn a_failed_save_is_told_and_the_marks_stay_recoverable() {
    let mut window = Window::on_table(TABLE, &["a"]);
    window.click("Like d");
    std::fs::create_dir(window.folder.path().join("table.nearwalk")).unwrap();
    window.press(Modifiers::COMMAND, Key::S);
    window.click("Replace");
    window.wait_for("cannot save");
    assert!(window.restarted(None).says("1 like"));
}

#[test]
fn the_list_and_the_picture_are_exported() {
    let mut window = Window::on_table(TABLE, &["a"]);
    for (choice, name, expected) in [
        ("The list, as CSV", "table-near.csv", "\n1,b,b,,0."),
        ("The picture, as SVG", "table-near.svg", ">not linked to the source</text>"),
    ] {
        window.press(Modifiers::COMMAND, Key::E);
        window.click(choice);
        window.click("Export");
        assert!(std::fs::read_to_string(window.folder.path().join(name)).unwrap().contains(expected), "{name}");
    }
}

#[test]
fn a_released_file_is_shown_and_saved_again_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("released.nearwalk");
    let mut unzipped =
        flate2::read::GzDecoder::new(&include_bytes!("../../../tests/data/format-1-window.nearwalk.gz")[..]);
    std::io::copy(&mut unzipped, &mut std::fs::File::create(&path).unwrap()).unwrap();
    let work = || {
        crate::formats::read(&Input::Path(path.clone()), &Default::default(), &Default::default())
            .unwrap()
            .work
            .unwrap()
    };
    let released = work();
    let mut window = Window::launch_in(folder, OpenRequest::of(Input::Path(path.clone())));

    let scene = window.scene();
    let with_role = |role| Vec::from_iter(scene.nodes.iter().filter(|node| node.role == role).map(|node| &*node.label));
    let named = [Role::Source, Role::Liked, Role::Disliked, Role::Added].map(with_role);
    assert_eq!(named, [["Babe Ruth"], ["Herb Pennock"], ["Waite Hoyt"], ["Stan Coveleski"]]);
    assert_eq!(window.session().state().pins, [(NodeId::at(627), Pos2::new(1.042_047_6, 0.831_134_56))].into());
    let (graph, rows) = (&window.session().document().graph, window.session().answer().unwrap().listing.rows());
    assert!(
        rows.len() == 63 && rows.iter().all(|row| graph.facet("position").unwrap().text(row.0) == Some("infielder"))
    );
    let model = window.session().state().model;
    assert_eq!((model.hub_discount.get(), model.lean.get()), (0.64, 0.0));

    window.press(Modifiers::COMMAND, Key::S);
    window.wait_for("Saved released.nearwalk");
    let saved = work();
    let [state, released_state] =
        [&saved, &released].map(|work| serde_json::from_value::<State>(work["state"].clone()).unwrap());
    assert_eq!((state, &saved["camera"]), (released_state, &released["camera"]));
    assert_eq!(saved["camera"]["zoom"], 1.704_605_102_539_062_5);
}

use super::*;
use crate::solve::Engine;
use crate::workspace::State;
use std::sync::Arc;

#[test]
fn the_welcome_screen_opens_a_sample_on_its_map() {
    let mut window = Window::empty();
    window.click("rosters");
    assert!(window.says("Region New York Yankees"));
    window.click("Most central");
    assert_eq!(window.listed().len(), 9);
}

#[test]
fn a_typed_path_opens() {
    let mut window = Window::empty();
    let path = window.folder.path().join("star.csv");
    std::fs::write(&path, "source,target\nhub,a\nhub,b\n").unwrap();
    window.click("Path");
    window.harness.event(egui::Event::Text(format!("\"{}\"", path.display())));
    window.press(Modifiers::NONE, Key::Enter);
    window.click("Most central");
    assert_eq!(window.listed(), ["hub", "a", "b"]);
}

#[test]
fn a_bad_file_is_named_and_leaves_the_work_as_it_was() {
    let mut window = Window::sample(Sample::Teammates);
    let before = window.listed();
    window.click("File");
    window.click("Open a path or sample… ");
    window.click("Path");
    window.harness.event(egui::Event::Text("no-such-file.csv".to_owned()));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.says("no-such-file.csv"));
    window.click("Dismiss");
    assert!(!window.says("no-such-file.csv"));
    assert_eq!(window.listed(), before);
}

#[test]
fn an_unknown_source_still_opens_the_graph() {
    let window = Window::on_table("source,target\nalice,bob\n", &["alise"]);
    assert!(window.says("no node is named \"alise\"; the nearest matches are: alice"));
    assert!(window.says("Node alice") && window.says("Node bob"));
}

#[test]
fn a_first_question_that_fails_is_asked_again_more_plainly() {
    let overrides = Arc::new(|state: &mut State| state.engine = Engine::Bipartite);
    let request = OpenRequest { overrides: Some(overrides), ..OpenRequest::of(Input::Sample(Sample::Teammates)) };
    let window = Window::launch(|_| request);
    assert!(window.says("this is not one"));
    assert_eq!(window.listed(), window.expected(&["Babe Ruth"], &[], &[]));
}

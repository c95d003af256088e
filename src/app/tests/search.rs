use super::*;
use crate::scene::Role;

fn typed(window: &mut Window, text: &str) {
    window.press(Modifiers::NONE, Key::Slash);
    window.harness.event(egui::Event::Text(text.to_owned()));
    window.settle();
}

#[test]
fn a_match_can_be_shown_liked_or_disliked() {
    let mut window = Window::sample(Sample::Teammates);
    let clicks = [
        ("Show", "Willie Mays", Role::Added),
        ("Like", "Ty Cobb", Role::Liked),
        ("Dislike", "Yogi Berra", Role::Disliked),
    ];
    for (verb, name, role) in clicks {
        typed(&mut window, name);
        window.click(&format!("{verb} the match {name}"));
        assert_eq!(window.drawn(name).unwrap().role, role);
    }
    assert_eq!(window.listed(), window.expected(&["Babe Ruth"], &["Ty Cobb"], &["Yogi Berra"]));
}

#[test]
fn it_opens_empty_and_finds_values() {
    let mut window = Window::sample(Sample::Teammates);
    typed(&mut window, "zzzzzz");
    window.press(Modifiers::NONE, Key::Escape);
    let slash = egui::Event::Key {
        key: Key::Slash,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::NONE,
    };
    window.harness.input_mut().events.extend([slash, egui::Event::Text("/".to_owned())]);
    window.settle();
    assert!(window.says("These have the most edges"));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.says("Nearest to Babe Ruth"));
    window.harness.event(egui::Event::Text("catcher".to_owned()));
    window.settle();
    window.click("Match Only position: catcher");
    assert_eq!(window.listed()[..2], ["Wally Schang", "Bill Dickey"]);
}

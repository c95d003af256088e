use crate::app::tests::*;

/// Two triangles, with "gate" between them.
fn bow() -> Window {
    let edges = "source,target,weight\na,b,1\nb,c,2\nc,a,3\nc,gate,1\ngate,x,1\nx,y,9\ny,z,1\nz,x,1\n";
    let mut window = Window::on_table(edges, &["a"]);
    window.press(Modifiers::NONE, Key::T);
    window
}

#[test]
fn a_heading_sorts_and_a_second_click_turns_the_order() {
    let mut window = bow();
    assert_eq!(window.listed()[..2], ["c", "x"]);
    window.click("Sort by betweenness");
    assert_eq!(window.listed()[0], "gate");
    window.click("Sort by label");
    window.click("Sort by label");
    assert_eq!(window.listed()[..2], ["z", "y"]);
    window.type_into("Name contains", "A");
    assert_eq!(window.listed(), ["gate", "a"]);
    window.click("Records");
    window.click("Sort by weight");
    assert_eq!(window.listed()[..2], ["x to y", "c to a"]);
    window.search("gate", Modifiers::NONE);
    assert_eq!(window.listed(), ["c to gate", "gate to x"]);
}

#[test]
fn several_rows_are_copied_and_connected_and_the_selection_is_shared() {
    let mut window = bow();
    window.click("1. c");
    window.harness.get_by_label("2. x").click_modifiers(Modifiers::SHIFT);
    window.settle();
    window.harness.event(egui::Event::Copy);
    window.harness.step();
    let [egui::OutputCommand::CopyText(text)] = &window.harness.output().platform_output.commands[..] else {
        panic!("nothing was copied")
    };
    assert!(
        text.starts_with("label\tdegree\tstrength\t") && text.contains("\nx\t3\t11.0\t") && text.lines().count() == 3,
        "{text}"
    );
    window.click("Keep this");
    window.click("Done");
    window.press(Modifiers::NONE, Key::Escape);
    assert!(!window.says("2 nodes selected"));
    window.apply(Edit::Reopen(0));
    window.settle();
    window.click("Connect these");
    window.click("1. gate");
    window.press(Modifiers::NONE, Key::T);
    assert!(window.says("Start here") && !window.says("2 nodes selected"));
}

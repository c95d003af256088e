use crate::app::tests::*;
use crate::mine::planted::{self, Planted};
use crate::scene::Swatch;
use crate::workspace::Insight;

const TWO_STARS: &str = "source,target\nsun,a\nsun,b\nsun,c\nsun,d\nmoon,x\nmoon,y\n";

fn showing(table: &str, insight: &str) -> Window {
    let mut window = Window::on_table(table, &[]);
    window.press(Modifiers::NONE, Key::Num4);
    window.click(insight);
    window
}

fn groups_with_a_scanner() -> String {
    let mut planted = Planted::new(1, false);
    (0..5).for_each(|slice| planted.groups(4, 25, 300, 0.05, slice));
    planted.scatter(17, 100, 60, 3);
    planted.table()
}

#[test]
fn the_best_shield_leads_to_its_nodes_and_one_s_own_is_scored() {
    let mut window = showing(TWO_STARS, "Shield");
    assert_eq!(window.listed(), ["sun", "moon"]);
    assert!(window.says("by 100%, from 2.00 to 0.00"));
    window.click("My own set");
    window.search("a", Modifiers::NONE);
    assert!(window.says("Removing 1 node lowers the ease of spreading by 13%, from 2.00 to 1.73"));
    window.click("1. a");
    assert!(window.says("Nearest to a"));
    window.undo();
    window.click("Remove a");
    assert!(window.says("No node is removed yet."));
}

#[test]
fn an_odd_node_leads_to_its_slice_in_one_step() {
    let mut window = showing(&groups_with_a_scanner(), "Anomalies");
    assert!(window.says("The oddest is 17, in 2003"));
    window.click("1. 17");
    assert!(window.says("Nearest to 17"));
    assert_eq!(window.scene().caption.as_deref(), Some("2003"));
    window.undo();
    let state = window.session().state();
    assert_eq!((state.view, state.insights.shown), (ViewId::Insights, Insight::Anomalies));
}

#[test]
fn communities_colour_the_canvas_in_every_view() {
    let mut window = Window::on_table(&groups_with_a_scanner(), &["3", "60"]);
    window.choose("Colour by", "community");
    for view in [Key::Num1, Key::Num2, Key::Num3] {
        window.press(Modifiers::NONE, view);
        let nodes = window.scene().nodes;
        let group = |label: &str| label.parse::<usize>().unwrap() / 25;
        for (one, other) in nodes.iter().zip(&nodes[1..]) {
            assert_ne!(one.swatch, Swatch::Other);
            assert_eq!(one.swatch == other.swatch, group(&one.label) == group(&other.label));
        }
    }
    window.press(Modifiers::NONE, Key::Num4);
    window.click("Communities");
    assert!(window.says("There are 4 clear communities"));
    window.choose("Number of communities", "2");
    assert!(window.says("Community 2") && !window.says("Community 3"));
}

#[test]
fn eras_become_bands_on_the_scrubber_and_follow_the_slice_size() {
    let mut window = showing(&planted::eras(1).table(), "Eras");
    assert!(window.says("Time falls into 3 eras. Like no other slice: 2009."));
    window.click("2000 to 2005");
    assert_eq!(
        (window.session().state().view, window.scene().caption.as_deref()),
        (ViewId::Timeline, Some("2003–2005"))
    );
    window.harness.get_by_label_contains("Odd slice 2009").click();
    window.settle();
    assert_eq!(window.scene().caption.as_deref(), Some("2007–2009"));
    window.choose("Slice size", "2 years");
    assert!(window.says("Era 2000 to 2004") && !window.says("2009"));
}

#[test]
fn what_cannot_be_found_is_said_plainly() {
    let mut window = showing(TWO_STARS, "Anomalies");
    assert!(window.says("The graph is too small: anomalies need 10 nodes with an edge, and it has 8."));
    window.click("Eras");
    assert!(window.says("This graph has no times."));
}

#[test]
fn a_cancelled_insight_can_be_started_again_and_exported() {
    let mut window = Window::on_table(&groups_with_a_scanner(), &[]);
    window.session().groupings().communities.set_stopped(true);
    window.press(Modifiers::NONE, Key::Num4);
    window.click("Communities");
    assert!(window.says("Cancelled.") && !window.says("Community 1"));
    window.click("Start again");
    window.press(Modifiers::COMMAND, Key::E);
    window.click("Export");
    let exported = std::fs::read_to_string(window.folder.path().join("table-communities.csv")).unwrap();
    assert!(exported.contains("\n2000,3,3,3,\n2000,3,0,0,\n"), "{exported}");
}

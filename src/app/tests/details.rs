use super::*;
use crate::scene::{EdgeKind, Role};

#[test]
fn selecting_a_node_lights_its_paths_and_tells_them() {
    let mut window = Window::on_table("source,target,weight\na,b,2\nb,c,1\na,d,1\n", &["a"]);
    window.click("Node c");
    assert!(window.says("From a through b"));
    assert_eq!(window.scene().edges.iter().filter(|edge| edge.kind == EdgeKind::Key).count(), 2);
    window.click("Node b");
    assert!(window.says("Linked to a (weight 2)"));
}

#[test]
fn a_neighbour_can_be_added_to_the_canvas() {
    let chain: String = (0..50).map(|step| format!("n{step},n{}\n", step + 1)).collect();
    let mut window = Window::on_table(&format!("source,target\n{chain}"), &["n0"]);
    window.slide("Show", 0.0);
    window.click("Node n5");
    assert!(window.drawn("n6").is_none());
    window.click("Neighbour n6");
    assert_eq!(window.drawn("n6").unwrap().role, Role::Added);
}

#[test]
fn narrowing_by_an_attribute_keeps_the_order() {
    let mut window = Window::sample(Sample::Teammates);
    window.choose("Narrow by", "position");
    window.click("catcher");
    assert_eq!(window.listed()[..2], ["Wally Schang", "Bill Dickey"]);
}

#[test]
fn a_source_with_no_way_out_offers_the_other_ways() {
    let mut window = Window::on_table("source,target,type\na,b,directed\nb,c,directed\n", &["c"]);
    assert!(window.says("There is no way out of c."));
    window.click("Walk against the arrows");
    assert_eq!(window.listed(), ["b", "a"]);
}

//! Graphs at the edge of what a graph can be, in every view.

use super::*;
use crate::app::commands;
use crate::workspace::Insight;

/// Goes through every view, with the first `sources` as the question, and returns what Near lists.
fn tour(table: &str, sources: &[&str]) -> Vec<String> {
    let mut window = Window::on_table(table, sources);
    window.press(Modifiers::NONE, Key::Num1);
    let listed = window.listed();
    for view in [Key::M, Key::Num2, Key::Num3, Key::Num1] {
        window.press(Modifiers::NONE, view);
        let first = window.scene().nodes.first().map(|node| node.id);
        window.apply(Action::Select(first));
        window.settle();
        assert_eq!(window.harness.state().workspace.error.as_deref(), None);
        assert!(window.scene().nodes.iter().all(|node| node.position.is_finite() && node.radius.is_finite()));
    }
    window.press(Modifiers::NONE, Key::Num4);
    for insight in Insight::ALL {
        window.click(insight.name());
        let is_refused = ["too small", "too few", "no times"].into_iter().any(|cause| window.says(cause));
        assert_eq!(commands::exports(window.harness.state()).is_empty(), is_refused, "{insight:?}");
    }
    listed
}

#[test]
fn one_node() {
    assert!(tour("source,target,year\na,a,2001\n", &["a"]).is_empty());
    assert_eq!(tour("source,target,year\na,a,2001\n", &[]), ["a"]);
}

#[test]
fn no_edges() {
    assert!(Window::on_table("source,target,weight\na,b,0\n", &[]).says("Node b"));
    for sources in [&[][..], &["a"], &["a", "b"]] {
        assert!(tour("source,target,weight,year\na,b,0,2001\nb,c,0,2003\n", sources).is_empty());
    }
}

#[test]
fn one_huge_star() {
    let spokes: String = (0..20_000).map(|leaf| format!("hub,n{leaf},{}\n", 2000 + leaf % 4)).collect();
    assert_eq!(tour(&format!("source,target,year\n{spokes}"), &["n1", "n2"])[..2], ["hub", "n0"]);
}

#[test]
fn weights_from_a_trillionth_to_a_trillion() {
    let chain: String = (0..25).map(|at| format!("n{at},n{},1e{},{}\n", at + 1, at - 12, 2000 + at % 5)).collect();
    assert_eq!(tour(&format!("source,target,weight,year\n{chain}"), &["n0", "n25"])[0], "n1");
}

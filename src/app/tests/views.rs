//! What must hold for every view that is registered.

use super::*;
use crate::app::commands;
use crate::graph::NodeId;
use crate::mine::planted;
use crate::scene::Shot;
use crate::workspace::{Insight, InsightSettings};
use std::sync::Arc;

#[test]
fn every_view_is_reached_by_its_key_and_writes_all_that_it_offers() {
    let mut window = Window::on_table("source,target,year\na,b,2000\nb,c,2001\nc,d,2002\nb,d,2002\n", &["a", "d"]);
    let infos: Vec<_> = window.harness.state().panels.views.iter().map(|view| view.info()).collect();
    for info in infos {
        window.press(info.tab.keys[0].modifiers, info.tab.keys[0].logical_key);
        assert_eq!(window.harness.state().view().unwrap().info().tab.name, info.tab.name);
        assert_eq!(window.harness.query_by_label("Node b").is_some(), info.has_canvas, "{:?}", info.id);
        let exports = commands::exports(window.harness.state());
        assert!(!exports.is_empty(), "{:?}", info.id);
        for export in exports {
            let path = window.folder.path().join(info.tab.name).with_extension(export.kind.extension());
            let shot = Shot { size: vec2(200.0, 160.0), ..Shot::default() };
            window.apply(Action::Export(export, path.clone(), shot));
            window.settle();
            assert!(std::fs::read(&path).is_ok_and(|bytes| bytes.contains(&b'b')), "{}", path.display());
        }
    }
}

#[test]
fn every_view_takes_extreme_graphs() {
    let rows = |ends: &dyn Fn(usize) -> String| {
        String::from_iter((0..60).map(|row| format!("{},1,{}\n", ends(row), 2000 + row % 4)))
    };
    for table in [
        "a,a,1,2000\n".to_owned(),
        "a,b,0,2000\nb,c,0,2001\nc,d,0,2002\n".to_owned(),
        "a,b,1e100,2000\nb,c,1e-100,2001\nc,d,1,2002\n".to_owned(),
        rows(&|row| format!("a,n{row}")),
        rows(&|row| format!("n{row},n{}", row + 1)) + "a,n0,1,2000\n",
        rows(&|row| format!("n{row},m{row}")) + "a,n0,1,2000\n",
    ] {
        let mut window = Window::on_table(&format!("source,target,weight,year\n{table}"), &["a"]);
        let last = NodeId::at(window.session().document().graph.node_count() - 1);
        let views = Vec::from_iter(window.harness.state().panels.views.iter().map(|view| Edit::View(view.info().id)));
        let insights = Insight::ALL.map(|shown| {
            [Edit::View(ViewId::Insights), Edit::Insights(InsightSettings { shown, ..Default::default() })]
        });
        for edit in views.into_iter().chain(insights.into_iter().flatten()).chain([Edit::ConnectTo(last)]) {
            window.apply(edit);
            window.settle();
            assert!(!window.says("internal fault") && !window.says("NaN"), "{table:.40}");
        }
        assert_eq!(window.session().answered_state(), window.session().state(), "{table:.40}");
    }
}

#[test]
fn no_two_commands_share_a_key() {
    let window = Window::empty();
    let infos = window.harness.state().panels.views.iter().map(|view| view.info());
    let of_views = infos.flat_map(|info| info.commands.iter().chain([&info.tab]));
    let all: Vec<_> = of_views.chain(commands::all().map(|entry| &entry.command)).collect();
    for keys in all.iter().flat_map(|command| command.keys) {
        assert_eq!(all.iter().filter(|command| command.keys.contains(keys)).count(), 1, "{keys:?}");
    }
}

#[test]
fn a_change_that_is_no_part_of_a_view_s_key_solves_nothing() {
    let mut window = Window::on_table(&planted::eras(1).table(), &[]);
    for view in [ViewId::Near, ViewId::Connect, ViewId::Timeline] {
        window.apply(Edit::View(view));
        window.settle();
        let (before, mut settings) = (window.session().answer().cloned(), window.session().state().insights.clone());
        settings.shield_budget += 1;
        window.apply(Edit::Insights(settings));
        window.settle();
        assert!(Arc::ptr_eq(&before.unwrap(), window.session().answer().unwrap()), "{view:?}");
    }
}

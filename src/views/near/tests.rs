use crate::app::tests::*;
use crate::scene::Role;
use crate::workspace::Movement;

#[test]
fn search_like_dislike_and_undo() {
    let mut window = Window::sample(Sample::Teammates);
    assert_eq!(window.listed(), window.expected(&["Babe Ruth"], &[], &[]));

    window.search("jeter", Modifiers::NONE);
    let (plain, picture) = (window.listed(), window.scene());
    assert_eq!(plain, window.expected(&["Derek Jeter"], &[], &[]));
    assert_eq!(plain[..2], ["Mariano Rivera", "Jorge Posada"]);

    window.click(&format!("Like {}", plain[7]));
    let liked = window.listed();
    assert_eq!(liked, window.expected(&["Derek Jeter"], &[&plain[7]], &[]));
    let rise = 7 - liked.iter().position(|name| *name == plain[7]).unwrap();
    assert_eq!(window.session().movement(window.drawn(&plain[7]).unwrap().id), Some(Movement::Up(rise)));

    window.click("Dislike Mariano Rivera");
    let disliked = window.listed();
    assert_eq!(disliked, window.expected(&["Derek Jeter"], &[&plain[7]], &["Mariano Rivera"]));
    assert!(window.drawn("Mariano Rivera").unwrap().position.to_vec2().length() > 1.0);

    window.undo();
    assert_eq!(window.listed(), liked);
    window.undo();
    assert_eq!((window.listed(), window.scene()), (plain, picture));
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(window.listed(), liked);
}

#[test]
fn a_second_click_takes_a_mark_back() {
    let mut window = Window::sample(Sample::Teammates);
    let plain = window.listed();
    window.click(&format!("Like {}", plain[3]));
    assert_ne!(window.listed(), plain);
    window.click(&format!("Like {}", plain[3]));
    assert_eq!(window.listed(), plain);
}

#[test]
fn a_hovered_node_offers_thumbs_on_the_canvas() {
    let mut window = Window::sample(Sample::Teammates);
    let node = window.place_of("Node Lou Gehrig");
    window.harness.hover_at(node + vec2(1.0, 0.0));
    window.harness.hover_at(node);
    window.settle();
    let beside =
        window.harness.get_all_by_label("Dislike Lou Gehrig").find(|thumb| thumb.rect().center().distance(node) < 90.0);
    beside.unwrap().click();
    window.settle();
    assert_eq!(window.listed(), window.expected(&["Babe Ruth"], &[], &["Lou Gehrig"]));
}

#[test]
fn keys_move_through_the_list_mark_and_start() {
    let mut window = Window::sample(Sample::Teammates);
    let plain = window.listed();
    for key in [Key::ArrowDown, Key::ArrowDown, Key::ArrowDown, Key::ArrowUp, Key::L] {
        window.press(Modifiers::NONE, key);
    }
    assert_eq!(window.listed(), window.expected(&["Babe Ruth"], &[&plain[1]], &[]));
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.listed(), window.expected(&[&plain[1]], &[], &[]));
}

#[test]
fn shift_enter_adds_a_source() {
    let mut window = Window::sample(Sample::Teammates);
    window.search("ty cobb", Modifiers::SHIFT);
    assert_eq!(window.listed(), window.expected(&["Babe Ruth", "Ty Cobb"], &[], &[]));
    window.click("Remove Babe Ruth");
    assert_eq!(window.listed(), window.expected(&["Ty Cobb"], &[], &[]));
}

#[test]
fn a_click_shows_the_details() {
    let mut window = Window::sample(Sample::Teammates);
    assert!(!window.says("hall_of_fame"));
    window.click("Node Lou Gehrig");
    assert!(window.says("hall_of_fame") && window.says("1923"));
    window.click("Start here");
    assert!(window.says("Nearest to Lou Gehrig"));
}

#[test]
fn dragging_a_slider_is_one_undo_step() {
    let mut window = Window::sample(Sample::Teammates);
    let before = window.scene();
    window.slide("Show", 0.6);
    assert!(window.scene().nodes.len() > 100);
    window.undo();
    assert_eq!(window.scene(), before);
    assert!(!window.session().can_undo());
}

#[test]
fn dragging_a_node_pins_it_through_later_answers() {
    let mut window = Window::sample(Sample::Teammates);
    let from = window.place_of("Node Lou Gehrig");
    let to = from + vec2(60.0, 80.0);
    window.drag(from, to);
    window.click(&format!("Like {}", window.listed()[5]));
    assert!(window.place_of("Node Lou Gehrig").distance(to) < 1.0);
    window.undo();
    window.undo();
    assert!(window.place_of("Node Lou Gehrig").distance(from) < 1.0);
}

#[test]
fn one_type_is_joined_to_the_source_by_connectors() {
    let mut window =
        Window::on_table("person,club\nann,chess\nbob,chess\nbob,golf\ncat,golf\ncat,polo\nann,darts\n", &["chess"]);
    window.choose("Only type", "club");
    assert_eq!(window.listed(), ["darts", "golf", "polo"]);
    for person in ["ann", "bob", "cat"] {
        assert_eq!(window.drawn(person).unwrap().role, Role::Connector);
    }
}

#[test]
fn an_approximate_solver_is_labelled_and_has_its_own_settings() {
    let mut window = Window::on_table("source,target\na,b\nb,c\nc,a\nc,d\n", &["a"]);
    window.click("More settings");
    assert!(!window.says("Approximate by"));
    window.choose("Solver", "nblin");
    assert!(window.says("approximate (nblin)"));
    window.choose("Approximate by", "a partition");
    window.slide("Detail", 1.0);
    let model = window.session().state().model;
    assert_eq!((model.low_rank, model.rank.get()), (crate::solve::LowRank::Partition, 512));
}

#[test]
fn a_change_that_fails_leaves_nothing_to_undo() {
    let mut window = Window::on_table("source,target\na,b\nb,c\nc,a\n", &["a"]);
    window.click("More settings");
    window.choose("Solver", "bipartite");
    assert!(window.says("this is not one") && !window.session().can_undo());
}

fn films_and_viewers() -> String {
    let rows = (0..60).flat_map(|viewer| [0, 1 + viewer].map(|film| format!("v{viewer},f{film}\n")));
    "viewer,film\n".to_owned() + &rows.collect::<String>()
}

#[test]
fn a_list_without_the_source_s_type_offers_it() {
    let mut window = Window::on_table(&films_and_viewers(), &["f0"]);
    assert!(window.listed()[0].starts_with('v'));
    window.click("Show only film");
    assert!(window.listed()[0].starts_with('f') && !window.says("Show only film"));
}

#[test]
fn central_nodes_of_one_type_are_joined_through_the_other() {
    let mut window = Window::on_table(&films_and_viewers(), &[]);
    window.choose("Only type", "viewer");
    assert_eq!(window.drawn("f0").unwrap().role, Role::Connector);
}

#[test]
fn a_tap_within_one_frame_moves_a_slider() {
    let mut window = Window::on_table("source,target\na,b\n", &["a"]);
    window.click("More settings");
    let pos = window.harness.get_by_role_and_label(egui::accesskit::Role::Slider, "Reach").rect().left_center()
        + vec2(2.0, 0.0);
    window.harness.hover_at(pos);
    window.settle();
    let button = |pressed| egui::Event::PointerButton {
        pos,
        button: egui::PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    window.harness.input_mut().events.extend([button(true), button(false)]);
    window.settle();
    assert_eq!(window.session().state().model.damping.get(), 0.3);
}

#[test]
fn a_slider_s_value_can_be_typed() {
    let mut window = Window::on_table("source,target\na,b\n", &["a"]);
    window.harness.get_by_role_and_label(egui::accesskit::Role::SpinButton, "Show").click();
    window.settle();
    window.harness.event(egui::Event::Text("34".to_owned()));
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!((window.session().state().show, window.session().state().view), (34, ViewId::Near));
}

#[test]
fn the_card_asks_and_the_details_tell_what_each_mark_did() {
    let mut window = Window::sample(Sample::Teammates);
    let asked = window.session().answer().unwrap().listing.ask.unwrap();
    assert!(window.says(&format!("More like {}?", window.session().document().graph.label(asked))));
    window.click("Like the node asked about");
    assert_eq!(window.session().state().question.liked, [asked]);
    assert_ne!(window.session().answer().unwrap().listing.ask, Some(asked));
    window.undo();

    let meusel = window.drawn("Bob Meusel").unwrap().id;
    window.click("Dislike Lou Gehrig");
    window.apply(Action::Select(Some(meusel)));
    window.settle();
    assert!(
        window.says("Disliking Lou Gehrig lowered its score by") && window.says("Without your marks it would rank")
    );
}

/// A hub with two cliques around it, and a tail behind the first.
fn two_circles() -> Window {
    let clique = |name: &'static str| {
        (0..4).flat_map(move |one| (0..one).map(move |other| format!("{name}{one},{name}{other},2001\n")))
    };
    let spokes =
        ["a", "b"].into_iter().flat_map(|name| (0..4).map(move |one| format!("hub,{name}{one},{}\n", 2001 + one)));
    let tail = (0..12).map(|leaf| format!("far,leaf{leaf},2001\n"));
    let rows: String = clique("a").chain(clique("b")).chain(spokes).chain(tail).collect();
    let mut window = Window::on_table(&format!("source,target,year\n{rows}hub,a1,2004\na0,far,2001\n"), &["hub"]);
    window.apply(Edit::Show(9));
    window.settle();
    window
}

#[test]
fn a_group_is_disliked_whole_in_one_step() {
    let mut window = two_circles();
    let group = |name: &str| window.drawn(name).unwrap().group.unwrap();
    assert!(group("a1") == group("a3") && group("b0") == group("b3") && group("a1") != group("b0"));
    window.click("By group");
    window.harness.get_by_label_contains("Dislike 4 with b").click();
    window.settle();
    assert!(["b0", "b1", "b2", "b3"].iter().all(|name| window.drawn(name).unwrap().role == Role::Disliked));
    window.undo();
    assert!(!window.session().state().has_marks());

    let between = window.place_of("Node b0").lerp(window.place_of("Node b1"), 0.5);
    window.harness.hover_at(between + vec2(1.0, 0.0));
    window.harness.hover_at(between);
    window.settle();
    assert_eq!(window.harness.get_all_by_label_contains("Like 4 with b").count(), 2);
}

#[test]
fn unlinked_nodes_are_hollow_and_can_be_listed_alone() {
    let mut window = two_circles();
    assert!(window.drawn("far").unwrap().shape.is_hollow && !window.drawn("a0").unwrap().shape.is_hollow);
    assert!(window.says("Linked 2002–2004, by 2 records"));
    window.choose("List", "not linked yet");
    assert_eq!(window.listed()[..2], ["far", "leaf0"]);
}

#[test]
fn expanding_adds_neighbours_and_moves_nothing() {
    let mut window = two_circles();
    let before = window.scene();
    window.click("Node far");
    window.click("Expand");
    window.apply(Action::Select(None));
    window.settle();
    let after = window.scene();
    assert_eq!(after.nodes.len(), before.nodes.len() + 8);
    assert!(
        before.nodes.iter().all(|node| after
            .node(node.id)
            .is_some_and(|new| (new.position, new.group) == (node.position, node.group)))
    );
    window.click("Remove far");
    assert_eq!(window.scene().nodes, before.nodes);
}

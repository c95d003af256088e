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
    assert_eq!(liked[0], plain[7]);
    assert_eq!(window.session().movement(window.drawn(&plain[7]).unwrap().id), Some(Movement::Up(7)));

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
    assert!(window.listed()[0].starts_with('f') && !window.says("None of these"));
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
fn in_a_small_picture_no_edge_runs_through_the_source() {
    let chain = |size: usize| (1..size).map(|node| format!("n{},n{node}\n", node - 1)).collect::<String>();
    let clique = |size: usize| (0..size).flat_map(|a| (0..a).map(move |b| format!("n{a},n{b}\n"))).collect::<String>();
    for rows in (3..=7).flat_map(|size| [chain(size), clique(size)]) {
        let window = Window::on_table(&format!("source,target\n{rows}"), &["n0"]);
        let (scene, source) = (window.scene(), window.drawn("n0").unwrap().position);
        let edges = scene.edges.iter().map(|edge| edge.ends.map(|end| scene.nodes[end].position));
        let gap = |[from, to]: [Pos2; 2]| {
            let along = ((source - from).dot(to - from) / from.distance_sq(to)).clamp(0.0, 1.0);
            from.lerp(to, along).distance(source)
        };
        let least = edges.filter(|ends| !ends.contains(&source)).map(gap).reduce(f32::min).unwrap();
        assert!(least > 0.07, "an edge passes {least} from the source of\n{rows}");
    }
}

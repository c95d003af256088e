use egui::{Event, PointerButton, Rect};

use super::compute::{Sheet, SheetKey};
use crate::Monitor;
use crate::app::tests::*;
use crate::mine::planted::Planted;
use crate::scene::Theme;
use crate::scene::map::{Drawing, Inputs, MapCamera, Zone};

/// Two triangles that one edge joins, a year after the first of them.
const TRIANGLES: &str = "source,target,year\na,b,2000\nb,c,2000\nc,a,2000\nc,x,2001\nx,y,2001\ny,z,2002\nz,x,2002\n";

fn crowd() -> String {
    let mut planted = Planted::new(1, false);
    planted.groups(8, 90, 2400, 0.05, 0);
    planted.table()
}

impl Window {
    /// What the map shows, worked out afresh.
    fn sheet(&self) -> Sheet {
        let session = self.session();
        let key = SheetKey::of(session.state(), session.maps().atlas().unwrap().clone());
        key.sheet(session.walkers(), None, &Monitor::default()).unwrap()
    }

    fn regions(&self) -> Vec<String> {
        let labels = self.harness.root().children_recursive().filter_map(|node| node.accesskit_node().label());
        labels.filter_map(|label| Some(label.strip_prefix("Region ")?.to_owned())).collect()
    }

    /// All the clicks come in one frame.
    fn click_at(&mut self, pos: Pos2, times: usize) {
        self.harness.hover_at(pos);
        self.settle();
        let button =
            |pressed| Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE };
        self.harness.input_mut().events.extend((0..times).flat_map(|_| [button(true), button(false)]));
        self.settle();
    }

    fn sources(&self) -> Vec<&str> {
        let session = self.session();
        session.state().question.sources.iter().map(|&node| session.document().graph.label(node)).collect()
    }
}

#[test]
fn a_file_with_no_source_opens_as_a_map_with_every_node_named() {
    let mut window = Window::on_table(TRIANGLES, &[]);
    assert_eq!((window.session().state().view, window.regions()), (ViewId::Map, vec!["a, b".into(), "x, y".into()]));
    assert!(["a", "b", "c", "x", "y", "z"].iter().all(|name| window.says(&format!("Node {name}"))));
    window.click_at(window.place_of("Node y"), 1);
    window.click("Light up");
    assert_eq!((window.session().state().view, &*window.regions()[0]), (ViewId::Map, "x, y"));
    window.click_at(window.place_of("Node a"), 2);
    assert_eq!((window.session().state().view, window.sources()), (ViewId::Near, vec!["a"]));
    assert_eq!(Window::on_table(TRIANGLES, &["a"]).session().state().view, ViewId::Near);
}

#[test]
fn a_region_leads_to_near() {
    let mut window = Window::on_table(TRIANGLES, &[]);
    let corners = ["x", "y", "z"].map(|name| window.place_of(&format!("Node {name}")).to_vec2());
    window.click_at(((corners[0] + corners[1] + corners[2]) / 3.0).to_pos2(), 1);
    assert!(window.says("3 nodes · region 2"));
    window.press(Modifiers::NONE, Key::Escape);
    assert!(!window.says("3 nodes · region"));
    window.click("Region a, b");
    window.click("Start here");
    assert_eq!((window.session().state().view, window.sources()), (ViewId::Near, vec!["a", "b", "c"]));
    window.undo();
    assert_eq!((window.session().state().view, window.sources()), (ViewId::Map, vec![]));
}

#[test]
fn a_like_moves_the_glow_to_its_region() {
    let mut window = Window::on_table(&crowd(), &["0"]);
    window.press(Modifiers::NONE, Key::M);
    let (liked, before) = (window.session().document().graph.find("700").unwrap(), window.sheet());
    let region = before.atlas().map.region_of(liked);
    window.apply(Edit::Like(liked));
    window.settle();
    let shares = [before, window.sheet()].map(|sheet| sheet.glow.share(Zone::Region(region)).unwrap());
    assert!(shares[1] > 3.0 * shares[0], "{shares:?}");
    assert_eq!(window.regions()[1], window.sheet().atlas().region(Zone::Region(region)).name());
    window.click("Nearest");
    assert_eq!(window.listed(), window.expected(&["0"], &["700"], &[]));
}

#[test]
fn any_node_can_be_shown_on_the_map_and_f_shows_all_again() {
    let mut window = Window::on_table(&crowd(), &["0"]);
    window.press(Modifiers::NONE, Key::M);
    let far = window.place_of("Node 0");
    window.search("0", Modifiers::SHIFT);
    // The legend's strip takes the foot of the canvas.
    assert!(window.place_of("Node 0").distance(window.place_of("The map") - vec2(0.0, 22.0)) < 2.0);
    window.press(Modifiers::NONE, Key::F);
    assert_eq!(window.place_of("Node 0"), far);
}

#[test]
fn time_plays_on_fixed_places() {
    let mut window = Window::on_table(TRIANGLES, &["a"]);
    window.press(Modifiers::NONE, Key::M);
    let place = window.place_of("Node c");
    window.click("Step back");
    window.click("Step back");
    assert_eq!((window.sheet().scene.caption.as_deref(), window.place_of("Node c")), (Some("2000"), place));
    assert!(!window.says("Node x") && window.sheet().glow.share(Zone::Region(1)) == Some(0.0));
    window.click("All time");
    assert!(window.says("Node x") && window.sheet().glow.share(Zone::Region(1)) > Some(0.1));
}

#[test]
fn names_never_overlap_and_nodes_are_named_only_from_close_by() {
    let window = Window::on_table(&crowd(), &[]);
    let (sheet, canvas) = (window.sheet(), Rect::from_min_size(Pos2::ZERO, vec2(420.0, 380.0)));
    let drawn = |zoom: f32| {
        let (graph, scene, camera) = (&window.session().document().graph, &*sheet.scene, MapCamera::default());
        let (theme, measure) = (&Theme::DARK, &crate::scene::fonts::width);
        let lens =
            scene.lens(camera.zoomed(&scene.lens(camera, canvas, measure), canvas.center(), zoom), canvas, measure);
        let inputs = Inputs { graph, scene, glow: &sheet.glow, earlier: None, lens, theme, measure };
        (Drawing::new(&inputs), inputs.dots(usize::MAX).len())
    };
    let drawings = [1.0, 2.0, 4.0, 8.0].map(drawn);
    assert_eq!((drawings[0].1, drawings[0].0.named.len()), (window.session().document().graph.node_count(), 0));
    assert!(drawings[0].0.letterings.len() >= 8 && drawings[2].0.named.len() > 10);
    for names in drawings.map(|drawing| drawing.0.letterings) {
        for (place, name) in names.iter().enumerate() {
            assert!(
                names[..place].iter().all(|other| !other.frame.shrink(0.5).intersects(name.frame)),
                "{}",
                name.text
            );
        }
    }
}

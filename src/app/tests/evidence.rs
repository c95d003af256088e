//! Edges and their records, filters, notes and findings.

use super::*;
use crate::formats::Negative;
use crate::scene::Role;

const DEALINGS: &str = "source,target,kind,weight,year,memo
Ada,Acme,owns,1,2001,founder
Ada,Bo,paid,5,2002,rent
Ada,Bo,paid,2,2004,loan
Bo,Cy,paid,3,2003,rent
Cy,Acme,owns,1,2004,heir
Ada,Eve,paid,-4,2003,refund
";

fn dealings() -> Window {
    Window::launch(|folder| {
        let (edges, nodes) = (folder.join("table.csv"), folder.join("nodes.csv"));
        std::fs::write(&edges, DEALINGS).unwrap();
        std::fs::write(
            &nodes,
            "id,tags,age\nAda,rich|old,80\nBo,rich|young,20\nCy,rich,50\nAcme,firm,30\nEve,young,25\n",
        )
        .unwrap();
        let mut request = OpenRequest { sources: vec!["Ada".to_owned()], ..OpenRequest::of(Input::Path(edges)) };
        (request.options.negative, request.options.directed) = (Some(Negative::Keep), Some(true));
        request.options.nodes = Some(nodes);
        request
    })
}

#[test]
fn a_click_on_an_edge_shows_its_records() {
    let mut window = dealings();
    for view in [Key::Num1, Key::M] {
        window.press(Modifiers::NONE, view);
        let middle = window.place_of("Node Ada").lerp(window.place_of("Node Bo"), 0.5);
        window.harness.hover_at(middle + vec2(1.0, 0.0));
        window.settle();
        for pressed in [true, false] {
            window.harness.event(egui::Event::PointerButton {
                pos: middle,
                button: egui::PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
        }
        window.settle();
        assert!(window.says("weight 7 · 2 records · 2002 to 2004") && window.says("memo: loan"), "{view:?}");
        window.press(Modifiers::NONE, Key::Escape);
        assert!(!window.says("memo: loan"));
    }
}

#[test]
fn paths_name_their_kinds_and_a_negative_edge_is_drawn_and_listed() {
    let mut window = dealings();
    assert_eq!(
        (window.listed(), window.drawn("Eve").unwrap().role),
        (vec!["Acme".to_owned(), "Cy".into(), "Bo".into()], Role::Opposed)
    );
    window.click("2. Cy");
    assert!(window.says("Ada –paid→ Bo –paid→ Cy"));
    window.click("Select Ada");
    window.click("Edge with Eve");
    assert!(window.says("2003 · paid · weight -4 · Ada → Eve"));
}

#[test]
fn a_kind_that_is_switched_off_leaves_every_view_until_it_is_undone() {
    let mut window = dealings();
    window.click("paid");
    assert_eq!(window.listed(), ["Acme"]);
    assert!(window.says("2 of 4 directed edges") && window.drawn("Eve").is_none());
    window.press(Modifiers::NONE, Key::T);
    window.click("Records");
    assert_eq!(window.listed(), ["Ada to Acme", "Cy to Acme"]);
    (0..3).for_each(|_| window.undo());
    assert_eq!(window.listed(), ["Acme", "Cy", "Bo"]);
}

#[test]
fn items_are_wanted_or_barred_and_a_histogram_gives_a_range() {
    let mut window = dealings();
    window.choose("Narrow by", "tags");
    window.click("rich");
    assert_eq!(window.listed(), ["Cy", "Bo"]);
    window.click("not young");
    assert_eq!(window.listed(), ["Cy"]);
    window.click("Any tags");
    window.choose("Narrow by", "age");
    let bars = window.harness.get_by_label("Histogram of age").rect();
    window.drag(bars.lerp_inside([0.01, 0.5]), bars.lerp_inside([0.3, 0.5]));
    assert_eq!(window.listed(), ["Acme", "Bo"]);
}

#[test]
fn a_note_is_one_step_to_undo() {
    let mut window = dealings();
    window.click("3. Bo");
    window.type_into("Note", "a tenant");
    assert_eq!(Vec::from_iter(window.session().state().notes.values()), ["a tenant"]);
    window.click("2. Cy");
    window.undo();
    assert!(window.session().state().notes.is_empty());
}

#[test]
fn findings_are_recovered_reopened_and_reported_as_text() {
    let mut window = dealings();
    window.click("owns");
    window.click("2. Bo");
    window.type_into("Note", "<i>tenant</i>");
    let kept = window.scene().places();
    window.click("Keep this");
    window.type_into("Note 1", "<script>x</script> & more");
    window.click("Done");
    window.click("All kinds");
    window.search("Cy", Modifiers::NONE);

    let mut window = window.restarted(None);
    window.click("Restore");
    window.click("1 finding");
    window.click("Open finding 1");
    assert_eq!((window.listed(), window.scene().places()), (vec!["Cy".to_owned(), "Bo".into()], kept));
    window.click("1 finding");
    window.click("Export the report…");
    let path = window.folder.path().join("report.html");
    window.harness.state_mut().panels.writing.as_mut().unwrap().set_path(&path);
    window.click("Export");
    let page = std::fs::read_to_string(path).unwrap();
    for part in [
        "1. Near Ada</h2>",
        "&lt;script&gt;x&lt;/script&gt; &amp; more",
        "&lt;i&gt;tenant",
        "<svg",
        "without owns",
        "Ada –paid→ Bo",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert!(!page.contains("<script") && !page.contains("<i>") && !page.contains(">Acme<"));
}

#[test]
fn a_finding_takes_its_note_at_once_and_outlasts_another_reading() {
    let mut window = Window::on_table("source,target,via\na,b,c\nb,c,d\n", &["b"]);
    window.press(Modifiers::NONE, Key::K);
    window.harness.event(egui::Event::Text("odd".to_owned()));
    window.settle();
    window.click("Done");
    window.click("File");
    window.click("Read with other options… ");
    window.choose("via", "From");
    window.choose("Types of node", "One");
    window.click("Open");
    let (finding, graph) = (&window.session().state().findings[0], &window.session().document().graph);
    assert_eq!(graph.node_count(), 3);
    assert_eq!((&*finding.note, &finding.kept.state.question.sources[..]), ("odd", &[graph.find("b").unwrap()][..]));
}

#[test]
fn the_records_of_a_picture_can_be_listed() {
    let mut window = Window::on_table("source,target\na,b\nb,c\nc,a\nx,y\n", &["a"]);
    window.press(Modifiers::NONE, Key::R);
    assert!(window.says("3 of 4 records"));
}

#[test]
fn those_who_share_a_paper_are_linked_already() {
    let mut window = Window::on_table("author,paper\nAda,p\nBo,p\nBo,q\nCy,q\n", &["Ada"]);
    window.choose("List", "not linked yet");
    assert_eq!(window.listed(), ["q", "Cy"]);
}

#[test]
fn each_kind_in_a_step_has_its_own_arrow() {
    let mut window = Window::on_table("source,target,kind\na,b,owns\nb,a,paid\nb,c,paid\n", &["a"]);
    window.click("1. b");
    assert!(window.says("a –owns→ ←paid– b"));
}

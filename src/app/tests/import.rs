use super::*;
use egui::accesskit::Role;

const RATINGS: &str = "userId,movieId,rating\n1,1,4\n1,2,5\n2,1,3\n2,3,1\n";
const SIGNED: &str = "source,target,weight\na,b,2\nb,c,-7\na,c,1\n";

impl Window {
    fn is_importing(&self) -> bool {
        self.says("How to read")
    }

    fn read_again(&mut self) {
        self.click("File");
        self.click("Read with other options… ");
    }

    fn type_table(&mut self, path: &str) {
        self.harness.get_by_role_and_label(Role::TextInput, "Add a table").click();
        self.settle();
        self.harness.event(egui::Event::Text(path.to_owned()));
        self.settle();
    }

    fn graph(&self) -> &crate::graph::Graph {
        &self.session().document().graph
    }
}

#[test]
fn shared_numbers_are_asked_about() {
    let mut window = Window::on_table(RATINGS, &[]);
    assert!(window.says("5 nodes and 4 edges") && window.says("share 2 ids") && !window.says("--"));
    assert!(window.harness.state().workspace.session().is_none());
    window.click("Yes, one kind of node");
    window.click("Open");
    assert!(!window.is_importing());
    assert_eq!(window.graph().node_count(), 3);
}

#[test]
fn a_negative_weight_has_a_preview_and_must_be_answered() {
    let mut window = Window::on_table(SIGNED, &["a"]);
    assert!(window.says("line 3: the weight \"-7\" is negative") && !window.says("--"));
    assert!(window.harness.query_by_label("-7").is_some());
    assert!(window.harness.get_by_label("Open").accesskit_node().is_disabled());
    window.click("Use no weights");
    assert!(window.says("3 nodes and 3 edges"));
    window.click("Leave those edges out");
    window.click("Open");
    assert_eq!(window.session().document().edge_count, 2);
    assert_eq!(window.listed(), ["b", "c"]);
}

#[test]
fn an_answer_about_dates_gives_a_timeline() {
    let mut window = Window::on_table("from,to,date\na,b,01/02/2024\nb,c,03/04/2024\n", &[]);
    window.click("Day first (31/12)");
    window.click("Open");
    assert!(window.graph().has_time());
}

#[test]
fn cancelling_leaves_the_work_as_it_was() {
    let mut window = Window::on_table("source,target\nx,y\nx,z\n", &["y"]);
    assert!(!window.is_importing());
    let path = window.folder.path().join("ratings.csv");
    std::fs::write(&path, RATINGS).unwrap();
    window.apply(Action::open(Input::Path(path)));
    window.settle();
    assert!(window.is_importing());
    window.click("Cancel");
    assert!(!window.is_importing());
    assert_eq!(window.listed(), ["x", "z"]);
}

#[test]
fn columns_take_other_roles_and_the_question_is_kept() {
    let mut window = Window::on_table("source,target,via,year\na,b,c,2001\nb,a,c,2002\na,b,d,2003\n", &["b"]);
    assert!(window.graph().has_time());
    window.read_again();
    window.choose("via", "From");
    window.choose("year", "Not used");
    window.choose("Types of node", "One");
    window.click("Open");
    assert!(!window.graph().has_time());
    assert_eq!(window.session().state().question.sources, [window.graph().find("b").unwrap()]);
    assert_eq!(window.listed(), ["c", "d", "a"]);
    window.read_again();
    assert_eq!(window.harness.get_by_role_and_label(Role::ComboBox, "source").value().unwrap(), "Attribute");
}

#[test]
fn a_node_table_is_joined_or_its_fault_is_shown() {
    let mut window = Window::on_table("source,target\na,b\n", &["a"]);
    let path = window.folder.path().join("nodes.csv");
    window.read_again();
    window.type_table(&path.display().to_string());
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.says("nodes.csv: there is no such file"));
    std::fs::write(&path, "id,label\na,Ash\nb,Beech\n").unwrap();
    window.choose("Edges are", "Directed");
    window.click("Open");
    assert_eq!(window.listed(), ["Beech"]);
}

#[test]
fn open_does_not_pass_over_a_node_table_that_is_still_being_typed() {
    let mut window = Window::on_table("source,target\na,b\n", &[]);
    window.read_again();
    window.type_table("no-such-table.csv");
    window.click("Open");
    assert!(window.is_importing() && window.says("there is no such file"));
}

#[test]
fn a_close_reading_can_be_taken_instead() {
    let mut window = Window::on_table("xa,yb,zc\na,p,u\na,q,v\nb,p,v\nb,r,u\nc,q,w\n", &[]);
    assert!(window.says("Which is meant?") && !window.says("--"));
    window.click("Edges from \"xa\" to \"zc\"");
    assert!(window.says("Edges from \"xa\" to \"yb\""));
    window.click("Open");
    assert_eq!(window.graph().types(), [("xa", 3), ("zc", 3)]);
}

#[test]
fn ticked_columns_become_nodes() {
    let mut window = Window::on_table("id,name,person,place\n1,Fire,Ann,Ely\n2,Theft,Ann,Rye\n3,Fraud,Bo,Ely\n", &[]);
    assert!(window.says("3 nodes and 0 edges"));
    for column in [2, 3] {
        window.harness.get_all_by_label("Link").nth(column).unwrap().click();
        window.settle();
    }
    window.click("Open");
    assert_eq!(window.graph().types(), [("id", 3), ("person", 2), ("place", 2)]);
}

#[test]
fn files_that_are_opened_together_make_one_graph_and_each_can_be_changed() {
    let mut window = Window::on_table("source,target\na,b\n", &[]);
    let paths = [("people.csv", "id,name,alias\na,Ann,Red\nb,Bo,Blue\n"), ("texts.csv", "from,to\nb,c\n")].map(
        |(name, text)| {
            std::fs::write(window.folder.path().join(name), text).unwrap();
            window.folder.path().join(name)
        },
    );
    window.apply(Action::open_all([&paths[..], &[window.folder.path().join("table.csv")]].concat()).unwrap());
    window.settle();
    assert_eq!(window.graph().kinds(), [("texts", 1), ("table", 1)]);
    window.read_again();
    window.choose("alias", "Label");
    window.click("texts.csv (edges)");
    window.click("Use this table");
    window.click("Open");
    let graph = window.graph();
    assert_eq!(Vec::from_iter(graph.nodes().map(|node| graph.label(node))), ["Red", "Blue"]);
}

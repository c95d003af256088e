use crate::app::tests::*;
use crate::scene::Role;

/// From a to z through m, or the long way through p and q.
const TWO_ROUTES: &str = "source,target\na,m\nm,z\na,p\np,q\nq,z\nx,y\n";

fn connecting(mut window: Window, names: &[&str]) -> Window {
    window.press(Modifiers::NONE, Key::Num2);
    names.iter().for_each(|name| window.search(name, Modifiers::NONE));
    window
}

#[test]
fn queries_are_added_and_the_slider_sets_the_budget() {
    let mut window = connecting(Window::sample(Sample::Teammates), &["derek jeter"]);
    assert_eq!(window.scene().nodes.len(), 22);
    let [ruth, jeter] = ["Babe Ruth", "Derek Jeter"].map(|name| window.drawn(name).unwrap().position);
    assert!(ruth.distance(jeter) > 2.0);

    window.slide("Budget", 0.8);
    let budget = window.session().state().connect.budget;
    assert!(budget > 40);
    assert_eq!(window.scene().nodes.len(), budget + 2);
    window.search("willie mays", Modifiers::NONE);
    assert_eq!(window.scene().sources().count(), 3);
}

#[test]
fn disliking_the_go_between_reroutes_and_a_small_budget_is_explained() {
    let mut window = connecting(Window::on_table(TWO_ROUTES, &[]), &["a", "z"]);
    assert_eq!(window.listed(), ["m", "p", "q"]);
    window.slide("Budget", 0.0);
    assert_eq!(window.listed(), ["m"]);
    window.click("Dislike m");
    assert!(window.says("a budget of 2 would"));
    window.click("Use 2");
    assert_eq!(
        window.listed().into_iter().collect::<std::collections::BTreeSet<_>>(),
        ["p".to_owned(), "q".to_owned()].into()
    );
}

#[test]
fn gateways_are_marked_with_what_they_block() {
    let mut window = connecting(Window::on_table("source,target\na,m\nm,z\n", &[]), &["a", "z"]);
    window.click("Show gateways");
    assert_eq!(window.drawn("m · blocks 100%").unwrap().role, Role::Gateway);
}

#[test]
fn impossible_questions_get_plain_messages() {
    let mut window = connecting(Window::on_table(TWO_ROUTES, &[]), &["a", "a"]);
    assert!(window.says("\"a\" is a query already"));
    window.search("x", Modifiers::NONE);
    assert!(window.says("separate components"));
    window.click("Select a");
    window.press(Modifiers::NONE, Key::D);
    assert!(window.says("is a query and cannot be disliked"));
}

#[test]
fn routes_are_listed_and_a_bridge_stands_out() {
    let table = "source,target,weight\na,p,10\na,q,1\np,m,2\nq,m,1\nm,z,3\nm,spur,50\n";
    let mut window = connecting(Window::on_table(table, &[]), &["a", "z"]);
    assert!(window.drawn("spur").is_none() && window.drawn("m").unwrap().role == Role::Bridge);
    window.click("a – q (1) – m (1) – z (3)");
    assert!(window.says("z – m (3) – q (1)"));
}

#[test]
fn likes_can_be_set_aside_and_kept() {
    let mut window = connecting(Window::on_table(TWO_ROUTES, &[]), &["a", "z"]);
    window.click("Like q");
    assert_eq!(window.listed()[0], "q");
    window.click("Set the likes aside");
    assert!(window.listed()[0] == "m" && window.session().state().has_marks());
}

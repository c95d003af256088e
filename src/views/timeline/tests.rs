use crate::app::tests::*;
use crate::scene::Swatch;

/// a's closest partner is b in 2000, c in 2001, and so on; all of them know z.
fn partners() -> Window {
    let rows: String = ('b'..='k')
        .zip(2000..)
        .map(|(name, year)| format!("a,{name},{year},{}\n{name},z,{year},1\n", 3u32.pow(year - 2000)))
        .collect();
    let mut window = Window::on_table(&format!("source,target,year,weight\n{rows}"), &["a"]);
    window.press(Modifiers::NONE, Key::Num3);
    window
}

fn partners_so_far() -> Window {
    let mut window = partners();
    window.choose("Add up", "all so far");
    window
}

impl Window {
    fn year(&self) -> String {
        self.scene().caption.unwrap().rsplit('–').next().unwrap().to_owned()
    }

    /// Unlike `settle`, this does not wait for playback to end.
    fn run_until(&mut self, year: &str) {
        let start = Instant::now();
        while self.year() != year {
            self.harness.step();
            std::thread::sleep(Duration::from_millis(2));
            assert!(start.elapsed() < PATIENCE, "{year} never came");
        }
    }
}

#[test]
fn scrubbing_and_stepping_rank_each_slice_afresh() {
    let mut window = partners();
    assert_eq!((window.year(), window.listed()[0].as_str()), ("2009".to_owned(), "k"));
    window.slide("Time", 0.35);
    assert_eq!((window.year(), window.listed()[0].as_str()), ("2003".to_owned(), "e"));
    window.press(Modifiers::NONE, Key::ArrowLeft);
    assert_eq!(window.listed(), ["d", "c", "z", "b"]);
    assert!(window.says("Rising: d") && window.says("Row k"));
    assert_eq!(window.scene().caption.unwrap(), "2000–2002");
    window.slide("Slices added up", 0.0);
    assert_eq!(window.listed(), ["d", "z"]);
}

#[test]
fn a_row_of_the_chart_selects_its_node_and_a_dislike_takes_it_out() {
    let mut window = partners();
    window.click("Row k");
    assert_eq!(window.session().selected(), window.session().document().graph.find("k").ok());
    window.press(Modifiers::NONE, Key::D);
    window.press(Modifiers::NONE, Key::Escape);
    assert!(!window.says("Row k") && window.says("Row j"));
}

#[test]
fn two_periods_share_one_picture() {
    let mut window = partners();
    window.choose("Compare with", "2000–2002");
    assert_eq!(window.scene().caption.unwrap(), "2007–2009 against 2000–2002");
    assert!(window.says("k: new, rank 1") && window.says("d: gone, was 1"));
    let swatches = ["k", "d"].map(|name| window.drawn(name).unwrap().swatch);
    assert_eq!(swatches, [Swatch::Closer, Swatch::Further]);
}

#[test]
fn from_one_season_to_the_next_colours_and_most_places_hold() {
    let mut window = Window::sample(Sample::Teammates);
    window.search("Babe Ruth", Modifiers::NONE);

    window.choose("Colour by", "group");
    window.press(Modifiers::NONE, Key::Num3);
    let (mut stayed, mut held) = (0, 0);
    for _ in 0..8 {
        let before = window.scene().nodes;
        window.press(Modifiers::NONE, Key::ArrowLeft);
        for (old, new) in before.iter().filter_map(|old| Some((old, window.drawn(&old.label)?))) {
            assert_eq!(old.swatch, new.swatch, "{}", old.label);
            (stayed, held) = (stayed + 1, held + usize::from(old.position == new.position));
        }
    }
    assert!(stayed > 150 && 3 * held > 2 * stayed, "{held} of {stayed}");
}

#[test]
fn playback_runs_to_the_end_and_takes_a_like_on_the_way() {
    let mut window = partners_so_far();
    window.harness.key_press(Key::Space);
    window.run_until("2001");
    window.harness.step();
    window.harness.get_by_label("Like b").click();
    window.run_until("2009");
    window.settle();
    assert_eq!(window.listed(), window.expected(&["a"], &["b"], &[]));
    assert!(window.harness.query_by_label("Play").is_some());

    // Undo takes the like back, and stays at the slice.
    window.undo();
    assert_eq!((window.year(), window.listed()), ("2009".to_owned(), window.expected(&["a"], &[], &[])));
}

#[test]
fn near_and_connect_can_be_asked_at_the_chosen_slice() {
    let mut window = partners();
    window.slide("Time", 0.15);
    window.press(Modifiers::NONE, Key::Num1);
    assert_eq!(window.listed().len(), 9);
    window.click("At the timeline's slice");
    assert_eq!(window.listed(), ["c", "b", "z"]);
    window.press(Modifiers::NONE, Key::Num2);
    window.search("z", Modifiers::NONE);
    assert_eq!((window.year(), window.listed().len()), ("2001".to_owned(), 2));
}

#[test]
fn a_graph_without_time_says_how_to_add_it() {
    let mut window = Window::on_table("source,target\na,b\n", &["a"]);
    window.press(Modifiers::NONE, Key::Num3);
    assert!(window.says("column of years"));
    assert_eq!(window.listed(), ["b"]);
}

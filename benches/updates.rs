//! One changed edge on a two-mode graph: updating the bipartite solver, beside preparing it again.
//!
//!     cargo bench --bench updates -- FILE

use std::error::Error;
use std::time::Instant;

use nearwalk::Monitor;
use nearwalk::formats::{Input, ReadOptions, read};
use nearwalk::graph::{Direction, GraphBuilder, Timeline, Timing};
use nearwalk::query::{Model, Question, Tracker};
use nearwalk::solve::Engine;

const CHANGES: usize = 100;

fn main() -> Result<(), Box<dyn Error>> {
    let name = std::env::args_os().skip(1).find(|word| word != "--bench").unwrap_or("sample:rosters".into());
    let monitor = Monitor::default();
    let file = read(&Input::parse(&name)?, &ReadOptions::default(), &monitor)?.graph;

    // The whole graph is in the first slice, and each later one adds weight to one edge.
    let mut builder = GraphBuilder::undirected();
    let mut edges = Vec::new();
    for node in file.nodes() {
        for (other, weight) in file.neighbours(node, Direction::Both).filter(|&(other, _)| other > node) {
            let [source, target] = edges.push_mut([node, other].map(|end| end.index().to_string()));
            builder.edge_at(source, target, weight, 0.0)?;
        }
    }
    for (time, [source, target]) in (1..).zip(fastrand::Rng::with_seed(1).choose_multiple(&edges, CHANGES)) {
        builder.edge_at(source, target, 1.0, f64::from(time))?;
    }
    let graph = builder.build();
    let timeline = Timeline::new(&graph, Direction::Forward, Timing::default(), &monitor)?;
    let question = Question::from(graph.find(&edges[0][0])?);
    let tracker = Tracker::new(&timeline, &question, Model::default(), Engine::Bipartite);

    let mut stepper = tracker.stepper();
    let (mut whole, mut solver) = (Vec::new(), Vec::new());
    for slice in 0..timeline.slice_count() {
        let start = Instant::now();
        stepper.rank(slice, &monitor)?;
        whole.push(start.elapsed().as_secs_f64());
        solver.push(stepper.last_set_up().as_secs_f64());
    }
    println!("{} updates", stepper.update_count());
    for (name, seconds) in [("the solver alone", solver), ("with the slice's matrix and ranking", whole)] {
        let mean = seconds[1..].iter().sum::<f64>() / (seconds.len() - 1) as f64;
        println!(
            "{name}: {:.0}x ({:.2} ms an update, {:.0} ms to prepare)",
            seconds[0] / mean,
            1e3 * mean,
            1e3 * seconds[0]
        );
    }
    Ok(())
}

//! A small graph, laid out as one.

use fastrand::Rng;

use super::discs;
use super::net::Net;
use super::plane::{Point, along, bounds, dot, length, mean, minus};

/// The room that a node keeps from other nodes, and from edges that are not its own.
const NODE_ROOM: f32 = 0.55;
const EDGE_ROOM: f32 = 0.3;
/// With more edges than this for each node, there is no clear place to move a node to.
const MOST_AVOIDED: usize = 6;
const ROUNDS: usize = 40;

/// Edges are short where their ends share neighbours, and long between `regions`.
pub(super) fn places(net: &Net, regions: &[u32], random: &mut Rng) -> Vec<Point> {
    let edge = |a: usize, b: usize, _| {
        let shared =
            net.row(a).iter().filter(|arc| net.row(b).binary_search_by_key(&arc.0, |other| other.0).is_ok()).count();
        let apart = (net.row(a).len() + net.row(b).len() - 2 * shared) as f32;
        (1.5 + 0.5 * apart.sqrt()) * if regions[a] == regions[b] { 1.0 } else { 1.8 }
    };
    let mut places = discs::by_stress(net, edge, random);
    widen(&mut places);
    let [low, high] = bounds(places.iter().copied());
    let scale = 3.4 * (net.len() as f32).sqrt() / length(minus(high, low)).max(1.0);
    places.iter_mut().for_each(|place| *place = place.map(|axis| scale * axis));
    let arcs = (0..net.len()).flat_map(|a| net.row(a).iter().map(move |arc| [a, arc.0 as usize]));
    let edges: Vec<[usize; 2]> = arcs.filter(|[a, b]| a < b).collect();
    for _ in 0..ROUNDS {
        if edges.len() <= MOST_AVOIDED * net.len() {
            edges.iter().for_each(|&ends| clear_the_way(ends, &mut places));
        }
        discs::part(&vec![NODE_ROOM; net.len()], &mut places);
    }
    places
}

/// Moves aside the nodes that an edge would run through.
fn clear_the_way([a, b]: [usize; 2], places: &mut [Point]) {
    let (start, span) = (places[a], minus(places[b], places[a]));
    let ahead = span.map(|axis| axis / length(span).max(1e-6));
    let aside = [-ahead[1], ahead[0]];
    for node in (0..places.len()).filter(|node| ![a, b].contains(node)) {
        let [on, off] = [ahead, aside].map(|way| dot(minus(places[node], start), way));
        if on > 0.0 && on < length(span) && off.abs() < EDGE_ROOM {
            places[node] = along(places[node], 0.5 * (EDGE_ROOM.copysign(off) - off), aside);
        }
    }
}

/// Turns the places so that they are wider than tall, as windows are.
fn widen(places: &mut [Point]) {
    let middle = mean(places.iter().copied());
    let add = |sum: Point, &place: &Point| {
        let [x, y] = minus(place, middle);
        along(sum, 1.0, [x * x - y * y, 2.0 * x * y])
    };
    let [flat, slanted] = places.iter().fold([0.0; 2], add);
    let (sine, cosine) = (slanted.atan2(flat) / 2.0).sin_cos();
    places
        .iter_mut()
        .for_each(|place| *place = [[cosine, sine], [-sine, cosine]].map(|axis| dot(minus(*place, middle), axis)));
}

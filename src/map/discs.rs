//! Places for a few hundred things: the nodes of a small graph, or the regions of a large one.

use fastrand::Rng;

use super::net::Net;
use super::plane::{Point, along, circle, clipped, dot, length, mean, minus, rounded, sunflower};

/// About so many pairs are moved in each stage, however many things there are.
const EFFORT: usize = 4_000_000;

/// Places whose distances are close to those along the edges, by stochastic gradient descent on the stress (Zheng,
/// Pawar and Goodman, 2018). `edge` gives an edge's length from its ends and its weight.
pub(super) fn by_stress(net: &Net, edge: impl Fn(usize, usize, f32) -> f32, random: &mut Rng) -> Vec<Point> {
    let count = net.len();
    let mut far = vec![f32::INFINITY; count * count];
    for node in 0..count {
        net.row(node)
            .iter()
            .for_each(|&(other, weight)| far[node * count + other as usize] = edge(node, other as usize, weight));
    }
    for between in 0..count {
        let onward = far[between * count..][..count].to_vec();
        for row in far.chunks_mut(count) {
            let first = row[between];
            row.iter_mut()
                .zip(&onward)
                .for_each(|(far, onward)| *far = if first + onward < *far { first + onward } else { *far });
        }
    }
    let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
    let mut pairs: Vec<(usize, usize, f32)> = pairs.map(|(a, b)| (a, b, far[a * count + b])).collect();
    let (shortest, longest) = pairs
        .iter()
        .filter(|pair| pair.2.is_finite())
        .fold((f32::MAX, 1.0_f32), |(low, high), pair| (low.min(pair.2), high.max(pair.2)));
    let shortest = shortest.min(longest);
    pairs.iter_mut().for_each(|pair| pair.2 = pair.2.min(longest));
    let mut places: Vec<Point> = (0..count).map(|_| [longest * random.f32(), longest * random.f32()]).collect();
    let rounds = (EFFORT / 4 / pairs.len().max(1)).clamp(12, 120);
    for round in 0..rounds {
        let rate = longest.powi(2) * (0.05 * (shortest / longest).powi(2)).powf(round as f32 / (rounds - 1) as f32);
        random.shuffle(&mut pairs);
        for &(a, b, wanted) in &pairs {
            let offset = minus(places[a], places[b]);
            let share = 0.5 * (rate / wanted.powi(2)).min(1.0) * (1.0 - wanted / length(offset).max(1e-3));
            (places[a], places[b]) = (along(places[a], -share, offset), along(places[b], share, offset));
        }
    }
    places
}

/// Places for discs of these radii, in which groups that share much weight for their size lie close.
pub(super) fn for_groups(between: &Net, radii: &[f32], random: &mut Rng) -> Vec<Point> {
    /// Stress takes too long for more. The rest, which are smaller, start beside the group that they share most with.
    const MOST_STRESSED: usize = 300;
    if between.len() > MOST_STRESSED {
        let row = |group: usize| between.row(group).iter().map(|&(other, weight)| (other as usize, f64::from(weight)));
        let largest = Net::new(MOST_STRESSED, |group| row(group).filter(|arc| arc.0 < MOST_STRESSED));
        let mut places = for_groups(&largest, &radii[..MOST_STRESSED], random);
        pack(&largest, &radii[..MOST_STRESSED], &mut places);
        for group in MOST_STRESSED..between.len() {
            let placed = row(group).filter(|arc| arc.0 < group);
            let host = placed.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(group % MOST_STRESSED, |arc| arc.0);
            let way = sunflower(group);
            places.push(along(places[host], (radii[host] + radii[group]) / length(way), way));
        }
        return places;
    }
    let leaving: Vec<f32> = (0..between.len()).map(|group| between.row(group).iter().map(|arc| arc.1).sum()).collect();
    let edge = |a: usize, b: usize, weight: f32| {
        let share = weight / (leaving[a].sqrt() * leaving[b].sqrt());
        (radii[a] + radii[b]) * share.powf(-0.5).min(30.0)
    };
    by_stress(between, edge, random)
}

/// Draws discs together, those with an edge the most, until they touch.
pub(super) fn pack(between: &Net, radii: &[f32], places: &mut [Point]) {
    let (count, middle) = (places.len(), mean(places.iter().copied()));
    let whole = radii.iter().map(|radius| radius * radius).sum::<f32>().sqrt();
    let spread =
        (places.iter().zip(radii).map(|(&place, radius)| (length(minus(place, middle)) * radius).powi(2)).sum::<f32>())
            .sqrt()
            / whole;
    places.iter_mut().for_each(|place| *place = along([0.0; 2], 0.8 * whole / spread.max(1e-6), minus(*place, middle)));
    let rounds = (EFFORT / 40 / count.max(1)).clamp(40, 200);
    for round in 0..rounds {
        let heat = (1.0 - 1.25 * round as f32 / rounds as f32).max(0.0);
        for group in 0..count {
            let (row, here) = (between.row(group), places[group]);
            let leaving: f32 = row.iter().map(|arc| arc.1).sum();
            let pull = |sum: Point, &(other, weight): &(u32, f32)| {
                along(sum, weight / leaving, minus(places[other as usize], here))
            };
            places[group] = along(
                along(here, 0.04 * heat, row.iter().fold([0.0; 2], pull)),
                -0.03 * heat,
                [0.55 * here[0], 1.1 * here[1]],
            );
        }
        part(radii, places);
    }
}

/// The pairs of discs that would overlap if each had the radius `reach`.
fn close_pairs(places: &[Point], reach: impl Fn(usize) -> f32) -> Vec<(usize, usize)> {
    let mut by_left: Vec<(f32, usize)> = (0..places.len()).map(|disc| (places[disc][0] - reach(disc), disc)).collect();
    by_left.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut pairs = Vec::new();
    for (place, &(_, a)) in by_left.iter().enumerate() {
        let beside = by_left[place + 1..].iter().take_while(|other| other.0 < places[a][0] + reach(a));
        pairs.extend(
            beside.map(|&(_, b)| (a, b)).filter(|&(a, b)| length(minus(places[a], places[b])) < reach(a) + reach(b)),
        );
    }
    pairs
}

/// One round of pushing apart the discs that overlap, the smaller the further.
pub(super) fn part(radii: &[f32], places: &mut [Point]) {
    for (a, b) in close_pairs(places, |disc| 1.1 * radii[disc]) {
        let offset = minus(places[a], places[b]);
        let offset = if length(offset) > 1e-4 { offset } else { along([0.0; 2], 1e-3, sunflower(a)) };
        let push = ((radii[a] + radii[b]) / length(offset) - 1.0).max(0.0);
        let share = radii[b].powi(2) / (radii[a].powi(2) + radii[b].powi(2));
        (places[a], places[b]) =
            (along(places[a], share * push, offset), along(places[b], (share - 1.0) * push, offset));
    }
}

/// The ground that each disc takes as it swells, up to a `gap` from its neighbours'.
pub(super) fn cells(radii: &[f32], places: &[Point], gap: f32) -> Vec<Vec<Point>> {
    const SWELLING: f32 = 1.25;
    let mut outlines: Vec<_> =
        places.iter().zip(radii).map(|(&place, radius)| circle(place, SWELLING * radius)).collect();
    for (own, other) in
        close_pairs(places, |disc| SWELLING * radii[disc] + gap / 2.0).into_iter().flat_map(|(a, b)| [(a, b), (b, a)])
    {
        let offset = minus(places[other], places[own]);
        let distance = length(offset);
        if distance > 1e-3 {
            let (direction, border) =
                (offset.map(|axis| axis / distance), distance * radii[own] / (radii[own] + radii[other]));
            outlines[own] = clipped(
                &outlines[own],
                direction,
                dot(places[own], direction) + (border - gap / 2.0).max(0.7 * border),
            );
        }
    }
    let smooth = |(outline, radius): (Vec<Point>, &f32)| rounded(&rounded(&outline, 0.2 * radius), 0.07 * radius);
    outlines.into_iter().zip(radii).map(smooth).collect()
}

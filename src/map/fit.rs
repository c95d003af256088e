//! Laying a region's nodes into its outline.

use super::plane::{Point, Room, along, bounds, dot, length, mean, minus, sunflower};

/// The share of the way to the outline that nodes may reach.
const REACH: f32 = 0.88;
/// The room that each node keeps to itself, as a share of what it would have if all were spread evenly.
const SPACING: f32 = 0.55;
const PARTING_ROUNDS: usize = 6;
/// How far nodes go from where the embedding has them towards an even spread.
const EVENNESS: f32 = 0.4;

/// `facing` is, for each node, the direction of its edges to other regions, times their weight.
pub(super) fn fit(places: &mut [Point], facing: &[Point], room: &Room) {
    let middle = mean(places.iter().copied());
    places.iter_mut().for_each(|place| *place = minus(*place, middle));
    fill_disc(places);
    turn(places, facing);
    places.iter_mut().for_each(|place| *place = room.stretched(along([0.0; 2], REACH, *place)));
    let spacing = room.area().sqrt() / (places.len() as f32).sqrt() * SPACING;
    for _ in 0..PARTING_ROUNDS {
        part(places, spacing);
    }
    for place in places {
        let offset = minus(*place, room.centre);
        *place = along(room.centre, (0.97 * room.reach(offset) / length(offset).max(1e-9)).min(1.0), offset);
    }
}

/// Moves nodes in or out, keeping their order, so that strays do not shrink the rest.
fn fill_disc(places: &mut [Point]) {
    let mut order: Vec<(f32, usize)> = places.iter().map(|&place| length(place)).zip(0..).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let rim = order[order.len() * 97 / 100].0.max(1e-9);

    for (rank, &(distance, node)) in order.iter().enumerate() {
        let wanted =
            EVENNESS * ((rank as f32 + 0.5) / order.len() as f32).sqrt() + (1.0 - EVENNESS) * (distance / rim).min(1.0);
        places[node] = along([0.0; 2], wanted / distance.max(1e-9), places[node]);
    }
}

/// Turns or mirrors the region so that its nodes face the regions that they have edges to.
fn turn(places: &mut [Point], facing: &[Point]) {
    let fit_of = |mirror: f32| {
        let add = |sum: Point, (&[x, y], &wanted): (&Point, &Point)| {
            along(sum, 1.0, [dot([x, mirror * y], wanted), dot([-mirror * y, x], wanted)])
        };
        (mirror, places.iter().zip(facing).fold([0.0; 2], add))
    };
    let [plain, mirrored] = [1.0, -1.0].map(fit_of);
    let (mirror, fit) = if length(mirrored.1) > length(plain.1) { mirrored } else { plain };
    let (sine, cosine) = fit[1].atan2(fit[0]).sin_cos();
    places
        .iter_mut()
        .for_each(|[x, y]| (*x, *y) = (cosine * *x - sine * mirror * *y, sine * *x + cosine * mirror * *y));
}

/// One round of pushing apart the nodes that are closer than `spacing`.
fn part(places: &mut [Point], spacing: f32) {
    /// A node in a heap is pushed by only so many of each row of cells.
    const MOST_MET: usize = 16;
    let [low, high] = bounds(places.iter().copied());
    let [width, height] = minus(high, low).map(|side| (side / spacing) as usize + 3);
    let cell = |place: Point| {
        let [x, y] = minus(place, low).map(|offset| (offset / spacing) as usize + 1);
        y * width + x
    };
    let mut order: Vec<(u32, u32)> = places.iter().map(|&place| cell(place) as u32).zip(0..).collect();
    order.sort_unstable();
    let mut starts = vec![0_u32; width * height + 1];
    order.iter().for_each(|&(cell, _)| starts[cell as usize + 1] += 1);
    (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
    for &(own, node) in &order {
        let (own, node) = (own as usize, node as usize);
        for middle in [own - width, own, own + width] {
            let near = &order[starts[middle - 1] as usize..starts[middle + 2] as usize];
            for &(_, other) in near.iter().skip(node % (near.len() / MOST_MET + 1)).step_by(near.len() / MOST_MET + 1) {
                let offset = minus(places[node], places[other as usize]);
                if other as usize != node && dot(offset, offset) < spacing * spacing {
                    let offset = if length(offset) > 1e-4 * spacing {
                        offset
                    } else {
                        along([0.0; 2], 1e-3 * spacing, sunflower(node % 97))
                    };
                    let push = 0.5 * (spacing / length(offset) - 1.0);
                    (places[node], places[other as usize]) =
                        (along(places[node], push, offset), along(places[other as usize], -push, offset));
                }
            }
        }
    }
}

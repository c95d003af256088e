//! The whole timeline, as a film or as every slice's list.

use std::io::Write;
use std::sync::Arc;

use anyhow::Result;

use super::compute::{RankingsKey, SliceRankings, slice_key};
use crate::Monitor;
use crate::formats::write::{TrackList, write_json};
use crate::graph::NodeId;
use crate::scene::{Film, Scene, Shot};
use crate::views::near;
use crate::workspace::{AnswerKey, Document, Export, FileKind, Picture, State, TimeSettings};

/// A longer film has no frames between its slices.
const MOST_TWEENED_SLICES: usize = 250;

pub(crate) fn exports(state: &State, picture: &Picture) -> Vec<Export> {
    if !picture.walkers.graph().has_time() {
        return near::export::exports(state, picture);
    }
    let (own, shown) = (state.clone(), picture.clone());
    let description = "The whole timeline, as an animated GIF".to_owned();
    let film =
        Export::new(FileKind::Gif, description, move |shot, out, monitor| film(&own, &shown, shot, out, monitor));
    let (own, document) = (state.clone(), picture.walkers.document.clone());
    let lists = Export::lists("Every slice's list", move |as_json, out, monitor| {
        let list = history(&own, &document, monitor)?;
        Ok(if as_json { write_json(&list, out) } else { list.rows().write_csv(out) }?)
    });
    [&picture.images()[..], &[film], &lists, &near::export::subgraphs(slice_key(state), picture)].concat()
}

fn all_slices(state: &State, document: &Document, monitor: &Monitor) -> Result<SliceRankings> {
    let rankings = SliceRankings::new(document, RankingsKey::of(state), monitor)?;
    rankings.fill(document, monitor).map(|()| rankings)
}

fn film(state: &State, picture: &Picture, shot: Shot, out: &mut dyn Write, monitor: &Monitor) -> Result<()> {
    let rankings = all_slices(state, &picture.walkers.document, monitor)?;
    let count = rankings.slice_count();
    let has_rows = |&slice: &usize| rankings.at(slice).is_some_and(|ranking| !ranking.listing.ranked.is_empty());
    let first = (0..count).find(has_rows).unwrap_or(count - 1);
    let mut film = Film::new(shot, if count - first <= MOST_TWEENED_SLICES { 4 } else { 1 }, out)?;
    let (mut key, mut previous) = (slice_key(state), Scene::default());
    for slice in first..count {
        monitor.advance((slice - first) as f32 / (count - first) as f32)?;
        key.walk.time = Some(TimeSettings { at: Some(rankings.timeline.slicing().start(slice)), ..state.time });
        let solved = rankings.visit(slice).map_or_else(|| key.solve(&picture.walkers, monitor).map(Arc::new), Ok)?;
        let scene = picture.look.lay_out(picture.walkers.graph(), &solved, &previous);
        film.add(&previous, &scene)?;
        previous = scene;
    }
    Ok(film.finish()?)
}

fn history<'a>(state: &State, document: &'a Document, monitor: &Monitor) -> Result<TrackList<'a>> {
    let rankings = all_slices(state, document, monitor)?;
    let standings = |slice: usize| {
        let ranking = rankings.at(slice)?;
        let best: Vec<NodeId> = ranking.listing.rows().iter().map(|row| row.0).collect();
        let nodes = best.iter().copied().chain(state.watched().filter(|node| !best.contains(node)));
        let standings = nodes.filter_map(|node| ranking.standing(node).map(|(rank, score)| (node, Some(rank), score)));
        Some((rankings.timeline.label(slice), standings.collect()))
    };
    Ok(TrackList::new(&document.graph, state.engine.is_exact(), (0..rankings.slice_count()).filter_map(standings)))
}

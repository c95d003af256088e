//! The whole timeline: as a chart, a film or every slice's list.

use std::io::Write;
use std::sync::Arc;

use anyhow::{Context, Result};

use emath::{Rect, pos2, vec2};

use super::chart::{Plot, capacity, changes};
use super::compare::{CompareKey, Comparison};
use super::compute::{RankingsKey, SliceRankings, slice_key};
use crate::Monitor;
use crate::formats::write::{TrackList, write_json};
use crate::graph::{Graph, NodeId};
use crate::scene::chart::{Axis, Chart, gutter};
use crate::scene::{Film, Scene, Shot};
use crate::text::listed;
use crate::views::near;
use crate::workspace::{AnswerKey, ChartKind, Export, FileKind, Picture, SLIDE, State, TimeSettings, Walkers};

const BARS_HEIGHT: f32 = 44.0;
/// In a film with the chart, the share of the height that the picture keeps.
const PICTURE_SHARE: f32 = 0.58;
/// A longer film has no frames between its slices.
const MOST_TWEENED_SLICES: usize = 250;

/// The first and last slice, if not all in which the source has edges.
type Zoom = Option<(usize, usize)>;

pub(crate) fn exports(state: &State, picture: &Picture) -> Vec<Export> {
    exports_within(state, picture, None)
}

pub(super) fn exports_within(state: &State, picture: &Picture, zoom: Zoom) -> Vec<Export> {
    if !picture.walkers.graph().has_time() {
        return near::export::exports(state, picture);
    }
    let (own, walkers) = (state.clone(), picture.walkers.clone());
    let lists = Export::lists("Every slice's list", move |as_json, out, monitor| {
        let list = history(&own, &walkers, monitor)?;
        Ok(if as_json { write_json(&list, out) } else { list.rows().write_csv(out) }?)
    });
    let (film, charts) = (film_export(state, picture, None), charts(state, picture, zoom));
    let subgraphs = near::export::subgraphs(slice_key(state), picture);
    [&picture.images()[..], &[film], &charts, &comparison(state, picture), &lists, &subgraphs].concat()
}

/// Those that have the trend chart in them.
pub(crate) fn chart_exports(state: &State, picture: &Picture) -> Vec<Export> {
    charts(state, picture, None)
}

fn charts(state: &State, picture: &Picture, zoom: Zoom) -> Vec<Export> {
    let (own, walkers) = (state.clone(), picture.walkers.clone());
    let images = Export::images("The chart", Some(SLIDE), move |shot, monitor| {
        let (graph, rankings) = (walkers.graph(), all_slices(&own, &walkers, monitor)?);
        let (range, slicing) = (zoom.unwrap_or(rankings.extent()), rankings.timeline.slicing());
        let adding = own.time.timing.aggregation.in_words();
        let about = format!("{} · {} · {adding}", walkers.document.name, slicing.span(range.0, range.1));
        let slice = own.trend.compared.map(|_| own.time.slice_of(slicing));
        Ok(shot.slide([&format!("{} over time", subject(graph, &own)), &about], |chart, room| {
            draw(chart, room, (graph, &own, ""), &rankings, range, slice);
        }))
    });
    [&images[..], &[film_export(state, picture, Some(zoom))]].concat()
}

fn subject(graph: &Graph, state: &State) -> String {
    match &state.question.sources[..] {
        [] => "The most central".to_owned(),
        sources => format!("Nearest to {}", listed(sources.iter().map(|&source| graph.label(source)))),
    }
}

/// The chart, under its legend and the histogram.
fn draw(
    chart: &mut Chart<'_>,
    mut room: Rect,
    (graph, state, heading): (&Graph, &State, &str),
    rankings: &SliceRankings,
    range: (usize, usize),
    slice: Option<usize>,
) {
    let (kind, slicing) = (state.trend.chart, rankings.timeline.slicing());
    let count = capacity(kind, room.height() - BARS_HEIGHT - 50.0);
    let trend = rankings.trend((graph, &state.colour_by), range, count, &Vec::from_iter(state.watched()));
    let mut legend = Vec::from_iter(
        trend
            .legend
            .iter()
            .filter(|_| kind == ChartKind::Rows)
            .map(|(swatch, name)| (chart.theme.colour(*swatch), name.clone())),
    );
    let remark = match kind {
        ChartKind::Rows if legend.is_empty() => {
            "; a thick line marks the leader, and nodes of one colour link to each other"
        }
        ChartKind::Rows => "; a thick line marks the leader",
        _ => "",
    };
    let compared = state.trend.compared.map(|time| slicing.index_of(time));
    let periods = compared
        .zip(slice)
        .into_iter()
        .flat_map(|(then, now)| [(chart.theme.warning, then), (chart.theme.accent, now)]);
    legend.extend(periods.map(|(colour, slice)| (colour, rankings.timeline.caption(slice))));
    chart.caption(&mut room, &format!("{heading}{}{remark}", rankings.measure(kind)), &legend);
    let axis = Axis { x: (room.left() + gutter(room)..=room.right()).into(), first: range.0, last: range.1 };
    chart.bars(axis, (room.top()..=room.top() + BARS_HEIGHT).into(), rankings.bars(slice, compared));
    Plot { graph, slicing, area: room.with_min_y(room.top() + BARS_HEIGHT + 4.0), axis, slice }
        .draw(chart, kind, &trend);
}

pub(crate) fn comparison(state: &State, picture: &Picture) -> Vec<Export> {
    let Some(key) = CompareKey::of(state) else { return Vec::new() };
    let (state, walkers) = (state.clone(), picture.walkers.clone());
    let images = Export::images("The changes", Some(SLIDE), move |shot, monitor| {
        let (graph, solved) = (walkers.graph(), key.solve(&walkers, monitor)?);
        let comparison: &Comparison = solved.listing.extra.downcast_ref().context("there is no comparison")?;
        let about = format!(
            "{} · each arrow shows how a score changed, from nothing at the left to the leader's at the right",
            walkers.document.name
        );
        let title =
            format!("{}: {} against {}", subject(graph, &state), comparison.captions[1], comparison.captions[0]);
        Ok(shot.slide([&title, &about], |chart, room| {
            let halves = <[Rect; 2]>::from(room.split_left_right_at_fraction(0.5))
                .map(|half| half.with_max_x(half.right() - 12.0));
            for (mut half, (heading, section)) in
                halves.into_iter().zip(comparison.sections(!state.question.sources.is_empty()))
            {
                chart.caption(&mut half, &heading, &[]);
                changes(chart, half, graph, &section);
            }
        }))
    });
    images.into()
}

fn all_slices(state: &State, walkers: &Walkers, monitor: &Monitor) -> Result<SliceRankings> {
    let rankings = SliceRankings::new(&walkers.document, RankingsKey::of(state), monitor)?;
    rankings.fill(walkers, monitor).map(|()| rankings)
}

/// With a `chart`, over that part of time.
fn film_export(state: &State, picture: &Picture, chart: Option<Zoom>) -> Export {
    let (state, picture, with) = (state.clone(), picture.clone(), if chart.is_some() { " with its chart" } else { "" });
    let writer = move |shot, out: &mut dyn Write, monitor: &Monitor| film(&state, &picture, chart, shot, out, monitor);
    let mut export = Export::new(FileKind::Gif, format!("The timeline{with}, as an animated GIF"), writer);
    export.size = chart.map(|_| vec2(1000.0, 900.0));
    export
}

fn film(
    state: &State,
    picture: &Picture,
    chart: Option<Zoom>,
    shot: Shot,
    out: &mut dyn Write,
    monitor: &Monitor,
) -> Result<()> {
    let (graph, rankings, monitor) = (
        picture.walkers.graph(),
        all_slices(state, &picture.walkers, &monitor.part(0.0, 0.2))?,
        monitor.part(0.2, 1.0),
    );
    let (first, last) = chart.flatten().unwrap_or(rankings.extent());
    let top = Shot { size: vec2(shot.size.x, shot.size.y * if chart.is_some() { PICTURE_SHARE } else { 1.0 }), ..shot };
    let below = Rect::from_min_max(pos2(0.0, top.size.y), shot.size.to_pos2());
    let mut film = Film::new(top, shot.size, if last - first < MOST_TWEENED_SLICES { 4 } else { 1 }, out)?;
    let (mut key, mut previous) = (slice_key(state), Scene::default());
    for slice in first..=last {
        monitor.advance((slice - first) as f32 / (last + 1 - first) as f32)?;
        key.walk.time = Some(TimeSettings { at: Some(rankings.timeline.slicing().start(slice)), ..state.time });
        let solved = rankings.visit(slice).map_or_else(|| key.solve(&picture.walkers, &monitor).map(Arc::new), Ok)?;
        let scene = picture.look.lay_out(graph, &solved, &previous);
        let trend = |chart: &mut Chart<'_>| {
            draw(
                chart,
                below.shrink(10.0),
                (graph, state, &format!("{}. ", subject(graph, state))),
                &rankings,
                (first, last),
                Some(slice),
            );
        };
        film.add(&previous, &scene, &chart.map(|_| Chart::elements(shot.theme, below, trend)).unwrap_or_default())?;
        previous = scene;
    }
    Ok(film.finish()?)
}

fn history<'a>(state: &State, walkers: &'a Walkers, monitor: &Monitor) -> Result<TrackList<'a>> {
    let rankings = all_slices(state, walkers, monitor)?;
    let standings = |slice: usize| {
        let ranking = rankings.at(slice)?;
        let best: Vec<NodeId> = ranking.listing.rows().iter().map(|row| row.0).collect();
        let nodes = best.iter().copied().chain(state.watched().filter(|node| !best.contains(node)));
        let standings = nodes.filter_map(|node| ranking.standing(node).map(|(rank, score)| (node, Some(rank), score)));
        Some((rankings.timeline.label(slice), standings.collect()))
    };
    let list =
        TrackList::new(walkers.graph(), state.engine.is_exact(), (0..rankings.slice_count()).filter_map(standings));
    with_changes(list, state, walkers, state.show, monitor)
}

/// Adds the `count` largest changes, if two periods are compared.
pub(crate) fn with_changes<'a>(
    list: TrackList<'a>,
    state: &State,
    walkers: &'a Walkers,
    count: usize,
    monitor: &Monitor,
) -> Result<TrackList<'a>> {
    let Some(key) = CompareKey::of(state) else { return Ok(list) };
    let changes = key.changes(walkers, count, monitor)?;
    Ok(list.with_changes(walkers.graph(), changes.into_iter().map(|change| (change.node, change.scores))))
}

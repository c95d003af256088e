//! Paints the scene, and animates the change from one to the next.
//!
//! egui_graphs' own view asks for a repaint on every frame, so its graph is drawn from here instead.

use std::sync::Arc;

use egui::{Pos2, Rect, Ui, Vec2};
use egui_graphs::{DisplayEdge, DisplayNode, DrawContext, Edge, MetadataFrame, SettingsStyle};
use petgraph::graph::NodeIndex;
use petgraph::visit::{EdgeRef, IntoEdgeReferences};

use super::displays::DrawnGraph;
use crate::graph::NodeId;
use crate::scene::{
    Bends, EdgeTargets, Label, NodeLook, Outline, Projection, Scene, Sides, Spotlight, Theme, Transition,
    letterings_of, outlines, place_labels,
};
use crate::ui::{Font, ViewContext, node_controls, theme, widgets};

const TRANSITION_SECONDS: f64 = 0.4;

/// What the labels' places depend on, besides the scene.
type LabelKey = (Projection, &'static Theme, f32);

pub(super) struct ScenePainter {
    target: Arc<Scene>,
    transition: Transition,
    /// When the transition began and how long it takes, until it ends.
    began: Option<(f64, f64)>,
    /// The last frame as it was painted. Node `i` is the frame's node `i`.
    drawn: DrawnGraph,
    labels: Option<(LabelKey, Vec<Label>)>,
    sides: Sides,
    /// With the scale that they were bent for.
    bends: Option<(Vec2, Bends)>,
    outlines: Vec<Outline>,
    pub(super) edges: EdgeTargets,
}

impl Default for ScenePainter {
    fn default() -> Self {
        Self {
            target: Arc::default(),
            transition: Transition::default(),
            began: None,
            drawn: DrawnGraph::new(),
            labels: None,
            sides: Sides::default(),
            bends: None,
            outlines: Vec::new(),
            edges: EdgeTargets::default(),
        }
    }
}

impl ScenePainter {
    pub(super) fn target(&self) -> &Arc<Scene> {
        &self.target
    }

    pub(super) fn change_to(&mut self, scene: Arc<Scene>, now: f64, period: Option<f64>) {
        self.transition = Transition::new(self.transition.frame(), &scene);
        let labels = self.labels.as_ref().filter(|_| self.target.sources().eq(scene.sources()));
        self.sides = labels.map(|(_, labels)| Sides::of(&self.target, labels)).unwrap_or_default();
        (self.target, self.began, self.labels) =
            (scene, Some((now, period.map_or(TRANSITION_SECONDS, |period| period.min(1.0)))), None);
        (self.drawn, self.bends) = (DrawnGraph::new(), None);
    }

    pub(super) fn outlines(&self) -> &[Outline] {
        &self.outlines
    }

    pub(super) fn hold(&mut self, node: NodeId, position: Pos2) {
        self.transition.hold(node, position);
    }

    pub(super) fn node_at(&self, pointer: Pos2) -> Option<NodeId> {
        let place = self.drawn.node_by_screen_pos(&MetadataFrame::default(), pointer)?;
        Some(self.target.nodes.get(place.index())?.id)
    }

    pub(super) fn look_of(&self, node: NodeId) -> Option<NodeLook> {
        self.look_at(self.target.place_of(node)?)
    }

    /// Relative to the node's centre.
    pub(super) fn label_frame(&self, node: NodeId) -> Rect {
        let mut labels = self.labels.iter().flat_map(|(_, labels)| labels);
        labels.find(|label| self.target.nodes[label.node].id == node).map_or(Rect::NOTHING, |label| label.frame)
    }

    pub(super) fn paint(
        &mut self,
        ui: &Ui,
        projection: &Projection,
        hovered: Option<NodeId>,
        selected: Option<NodeId>,
        lit_group: Option<usize>,
    ) {
        if let Some((began, length)) = self.began {
            let time = (ui.input(|input| input.time) - began) / length;
            self.transition.seek(time as f32);
            self.began = self.began.filter(|_| time < 1.0);
            ui.ctx().request_repaint();
        }
        let (frame, theme) = (self.transition.frame(), theme(ui));
        let spotlight = Spotlight::new(frame, hovered, selected);
        self.drawn = DrawnGraph::new();
        let looks = spotlight.node_looks(frame, projection, theme);
        self.outlines = outlines(frame, &looks, projection, theme);
        let grounds = self.outlines.iter().flat_map(|outline| outline.marks(Some(outline.group) == lit_group, theme));
        ui.painter().extend(grounds.map(widgets::shape));
        self.bends.take_if(|(scale, _)| *scale != projection.scale());
        let (_, bends) = self.bends.get_or_insert_with(|| (projection.scale(), self.target.bends(projection)));
        for &look in &looks {
            self.drawn.add_node_with_location(look, look.centre);
        }
        self.edges = EdgeTargets::default();
        for (ends, look) in spotlight.edge_looks(frame, bends, theme) {
            self.edges.add(ends.map(|end| frame.nodes[end].id), &look.marks(ends.map(|end| &looks[end])));
            self.drawn.g_mut().add_edge(NodeIndex::new(ends[0]), NodeIndex::new(ends[1]), Edge::new(look));
        }

        let (style, meta) = (SettingsStyle::default(), MetadataFrame::default());
        let context =
            DrawContext { ctx: ui.ctx(), painter: ui.painter(), style: &style, is_directed: false, meta: &meta };
        let graph = self.drawn.g();
        let edges = graph.edge_references().flat_map(|edge| {
            edge.weight().display().clone().shapes(&graph[edge.source()], &graph[edge.target()], &context)
        });
        let nodes = graph.node_indices().rev().flat_map(|place| graph[place].display().clone().shapes(&context));
        ui.painter().extend(edges.chain(nodes).collect::<Vec<_>>());
    }

    /// `named` gets a label even where there was no room for one.
    pub(super) fn paint_labels(&mut self, ui: &Ui, projection: &Projection, named: Option<NodeId>) {
        let theme = theme(ui);

        // A font that arrives late changes the widths.
        let foreign = self.target.nodes.iter().filter(|node| !node.label.is_ascii());
        let widths = foreign.take(20).map(|node| Font::BODY.width(ui, &node.label)).sum();
        let key = (*projection, theme, widths);
        self.labels.take_if(|(old, _)| *old != key);
        self.labels.get_or_insert_with(|| {
            (key, place_labels(&self.target, projection, &self.sides, &widgets::measure(ui), theme))
        });
        let labels = self.labels.as_ref().map_or(&[][..], |(_, labels)| labels);

        let looks: Vec<NodeLook> = self.drawn.nodes_iter().map(|(_, node)| *node.payload()).collect();
        letterings_of(labels, &looks, theme).iter().for_each(|lettering| widgets::paint_lettering(ui, lettering));
        let place = named.and_then(|node| self.target.place_of(node));
        let unnamed = place.filter(|&place| labels.iter().all(|label| label.node != place));
        if let Some((place, look)) = unnamed.and_then(|place| Some((place, self.look_at(place)?))) {
            widgets::paint_name_tag(ui, &self.target.nodes[place].label, (look.centre, look.reach()));
        }
    }

    pub(super) fn name_nodes(&self, ui: &Ui, cx: &ViewContext<'_>) {
        for (node, (_, drawn)) in self.target.nodes.iter().zip(self.drawn.nodes_iter()) {
            node_controls::announce(ui, cx, node.id, (drawn.location(), drawn.payload().reach()));
        }
    }

    fn look_at(&self, place: usize) -> Option<NodeLook> {
        Some(*self.drawn.node(NodeIndex::new(place))?.payload())
    }
}

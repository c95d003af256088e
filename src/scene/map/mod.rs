//! The map as a picture: its ground, its nodes as they are coloured and sized, and a walk's glow on it.

mod atlas;
mod camera;
mod contours;
mod drawing;
mod edges;
mod glow;
mod highlight;
mod naming;
mod pixels;
mod spots;

pub(crate) use atlas::{Atlas, Zone};
pub(crate) use camera::{Lens, MapCamera};
pub(crate) use drawing::{Drawing, Inputs};
pub(crate) use glow::Glow;
pub(crate) use pixels::pixels;
pub(crate) use spots::{MapScene, MapStyle, SizeBy};

//! Moving through the slices of time: playback, and the scrubber.

mod playback;
mod position;
pub(crate) mod scrubber;

pub(crate) use playback::{COMMANDS, Playback};
pub(crate) use position::Reel;

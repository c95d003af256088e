//! What the user is doing. No egui.

mod launch;

pub(crate) use launch::Launch;

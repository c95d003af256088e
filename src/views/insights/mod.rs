//! Shield, anomalies, communities and eras. Each has a sentence, a picture, and results that lead on.

mod anomalies;
mod chart;
mod communities;
pub(crate) mod compute;
mod eras;
mod explain;
pub(crate) mod export;
mod parts;
mod settings;
mod shield;
#[cfg(test)]
mod tests;
pub(super) mod ui;

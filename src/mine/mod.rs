//! What deserves a look when there is no node to start from: shield, anomalies, communities, eras and
//! betweenness. No I/O.
//!
//! All give the same answer on every run. Only communities use weights.

mod anomalies;
mod betweenness;
mod colibri;
mod communities;
mod components;
mod eras;
mod error;
mod kmeans;
mod neighbours;
#[cfg(test)]
pub(crate) mod planted;
mod shield;
mod slices;

pub use anomalies::{Anomalies, AnomalyMethod, OddNode, SliceFit};
pub use betweenness::Betweenness;
pub use communities::{Communities, CommunityMethod};
pub(crate) use components::components;
pub use eras::{Era, EraMethod, Eras, SliceProximity};
pub use error::MineError;
pub use shield::{Outbreak, Removal, Shield, ShieldMethod};

/// The most communities or eras that can be asked for.
pub(crate) const MOST_GROUPS: usize = 50;
/// The most that are chosen unasked.
const MOST_GROUPS_BY_DEFAULT: usize = 12;

fn seeded_random() -> fastrand::Rng {
    fastrand::Rng::with_seed(2009)
}

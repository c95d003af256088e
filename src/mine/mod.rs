//! What deserves a look when there is no node to start from: shield, anomalies, communities and eras. No I/O.
//!
//! All four give the same answer on every run. Only communities use weights.

mod anomalies;
mod colibri;
mod communities;
mod eras;
mod error;
mod kmeans;
mod neighbours;
#[cfg(test)]
pub(crate) mod planted;
mod shield;
mod slices;

pub use anomalies::{Anomalies, AnomalyMethod, OddNode, SliceFit};
pub use communities::{Communities, CommunityMethod};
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

//! The settings that define proximity and score.

use std::num::{NonZeroU32, NonZeroUsize};

use serde::{Deserialize, Serialize};

use crate::graph::Matrix;
use crate::solve::{Approximation, Damping, InvalidSetting, LowRank};

/// How walkers move, and how feedback steers them. Start from the default and change its fields.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Model {
    /// The chance of taking another step.
    pub damping: Damping,
    /// How strongly scores are corrected for a node's incoming weight.
    pub hub_discount: HubDiscount,
    /// A source's own edges count as at most this many against its likes. The default is 2.
    pub like_cap: Option<NonZeroU32>,
    /// How many of the nodes nearest a disliked node, itself included, are held back. The default is 5.
    pub spread: usize,
    /// How far the marks' vote tilts the scores. The default is 0, which is ProSIN alone.
    pub lean: Lean,
    /// The rank of the approximate engines' approximation. The default is 32.
    pub rank: NonZeroUsize,
    /// How they find it.
    pub low_rank: LowRank,
}

impl Model {
    pub(super) fn approximation(self) -> Approximation {
        Approximation { rank: self.rank, method: self.low_rank }
    }
}

impl Default for Model {
    fn default() -> Self {
        let Approximation { rank, method: low_rank } = Approximation::default();
        Self {
            damping: Damping::default(),
            hub_discount: HubDiscount::default(),
            like_cap: NonZeroU32::new(2),
            spread: 5,
            lean: Lean::default(),
            rank,
            low_rank,
        }
    }
}

/// The power of its incoming weight that a node's proximity is divided by. The default is 0.5.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct HubDiscount(f64);

impl HubDiscount {
    /// Divides by the whole incoming weight.
    pub(super) const FULL: Self = Self(1.0);

    /// Accepts a value from 0 to 1.
    pub fn new(value: f64) -> Result<Self, InvalidSetting> {
        if (0.0..=1.0).contains(&value) {
            Ok(Self(value))
        } else {
            Err(InvalidSetting(format!("the hub discount must be from 0 to 1, not {value}")))
        }
    }

    /// The value.
    pub fn get(self) -> f64 {
        self.0
    }

    /// What each node's proximity is multiplied by. A node with no incoming weight counts as the lightest one.
    pub(super) fn factors(self, matrix: &Matrix) -> Vec<f64> {
        if matrix.has_fixed_degrees() {
            return vec![1.0; matrix.size()];
        }
        let weights = matrix.in_weights();
        let lightest = weights.iter().copied().filter(|&weight| weight > 0.0).reduce(f64::min).unwrap_or(1.0);
        // The usual discount is a square root, which is many times quicker than a power.
        let factor = |weight: f64| if self.0 == 0.5 { 1.0 / weight.sqrt() } else { weight.powf(-self.0) };
        weights.iter().map(|weight| factor(weight.max(lightest))).collect()
    }
}

impl Default for HubDiscount {
    fn default() -> Self {
        Self(0.5)
    }
}

impl TryFrom<f64> for HubDiscount {
    type Error = InvalidSetting;

    fn try_from(value: f64) -> Result<Self, InvalidSetting> {
        Self::new(value)
    }
}

impl From<HubDiscount> for f64 {
    fn from(discount: HubDiscount) -> Self {
        discount.0
    }
}

/// How much the marks' vote counts against ProSIN's score.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Lean(f64);

impl Lean {
    /// That of new work in the window. More lets the list drift to tight cliques.
    pub const FIRM: Self = Self(10.0);

    /// Accepts a value from 0 to 1,000.
    pub fn new(value: f64) -> Result<Self, InvalidSetting> {
        if (0.0..=1000.0).contains(&value) {
            Ok(Self(value))
        } else {
            Err(InvalidSetting(format!("the lean must be from 0 to 1000, not {value}")))
        }
    }

    /// The value.
    pub fn get(self) -> f64 {
        self.0
    }

    /// The power that ProSIN's score is raised to, and the factor of the vote. They add up to 1.
    pub(crate) fn weights(self) -> (f64, f64) {
        (1.0 / (1.0 + self.0), self.0 / (1.0 + self.0))
    }
}

impl TryFrom<f64> for Lean {
    type Error = InvalidSetting;

    fn try_from(value: f64) -> Result<Self, InvalidSetting> {
        Self::new(value)
    }
}

impl From<Lean> for f64 {
    fn from(lean: Lean) -> Self {
        lean.0
    }
}

//! What a caller chooses about a solve.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::text;

/// A way of solving the walk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Engine {
    /// The quickest exact engine that fits in memory. It answers with `Iterative` until that is prepared.
    #[default]
    Auto,
    /// A preconditioned Krylov method, with no preparation to wait for.
    Iterative,
    /// Eliminates nodes of low degree exactly, and iterates on the rest.
    Reduced,
    /// BB_LIN: a dense inverse on the smaller side of a bipartite graph.
    Bipartite,
    /// Factorises the walk sparsely, so that no answer needs iteration.
    Direct,
    /// NB_LIN: a low-rank approximation of the walk. Not exact.
    #[serde(rename = "nblin")]
    NbLin,
    /// B_LIN: dense inverses within the parts of the graph, and a low-rank approximation between them. Not exact.
    #[serde(rename = "blin")]
    BLin,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Iterative, Self::Reduced, Self::Bipartite, Self::Direct, Self::NbLin, Self::BLin];

    /// The word that selects the engine.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Iterative => "iterative",
            Self::Reduced => "reduced",
            Self::Bipartite => "bipartite",
            Self::Direct => "direct",
            Self::NbLin => "nblin",
            Self::BLin => "blin",
        }
    }

    pub(crate) fn is_exact(self) -> bool {
        match self {
            Self::Auto | Self::Iterative | Self::Reduced | Self::Bipartite | Self::Direct => true,
            Self::NbLin | Self::BLin => false,
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Engine {
    type Err = InvalidSetting;

    fn from_str(name: &str) -> Result<Self, InvalidSetting> {
        Self::ALL.iter().copied().find(|engine| engine.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = text::listed(Self::ALL.iter().map(|engine| engine.name()));
            InvalidSetting(format!("there is no engine {}; the engines are {names}", text::quoted(name)))
        })
    }
}

/// How the approximate engines find their low-rank approximation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LowRank {
    /// From the leading eigenvectors, or singular vectors if the graph is directed.
    #[default]
    Eigen,
    /// From a partition of the graph into as many parts as the rank.
    Partition,
}

/// The settings that only the approximate engines read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Approximation {
    pub(crate) rank: NonZeroUsize,
    pub(crate) method: LowRank,
}

impl Default for Approximation {
    fn default() -> Self {
        Self { rank: const { NonZeroUsize::new(32).expect("it is not 0") }, method: LowRank::default() }
    }
}

/// The chance that a walker takes another step rather than restarting. The default is 0.85.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Damping(f64);

impl Damping {
    /// Nearer 1 than this, rounding errors would spoil an exact answer.
    const MOST: f64 = 0.999;

    /// Accepts a value above 0 and at most 0.999.
    pub fn new(value: f64) -> Result<Self, InvalidSetting> {
        if value > 0.0 && value <= Self::MOST {
            Ok(Self(value))
        } else {
            Err(InvalidSetting(format!("damping must be above 0 and at most {}, not {value}", Self::MOST)))
        }
    }

    /// The value.
    pub fn get(self) -> f64 {
        self.0
    }
}

impl Default for Damping {
    fn default() -> Self {
        Self(0.85)
    }
}

impl TryFrom<f64> for Damping {
    type Error = InvalidSetting;

    fn try_from(value: f64) -> Result<Self, InvalidSetting> {
        Self::new(value)
    }
}

impl From<Damping> for f64 {
    fn from(damping: Damping) -> Self {
        damping.0
    }
}

/// A value that a setting cannot take. The message says which it can.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidSetting(pub(crate) String);

//! Where a graph comes from.

use std::ffi::OsStr;

use std::io;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::ReadError;
use super::bytes::{read_all, read_file};
use super::error::io_error;
use crate::Monitor;
use crate::text::{listed, quoted};

/// Where a graph comes from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Input {
    /// A file, or a folder of them.
    Path(PathBuf),
    /// Standard input.
    Stdin,
    /// A graph that is built into the program.
    Sample(Sample),
}

impl Input {
    /// Reads an argument: `-` for standard input, `sample:NAME`, or a path.
    pub fn parse(argument: &OsStr) -> Result<Self, ReadError> {
        if argument == "-" {
            return Ok(Self::Stdin);
        }
        let Some(name) = argument.to_str().and_then(|text| text.strip_prefix("sample:")) else {
            return Ok(Self::Path(argument.into()));
        };
        Sample::ALL.into_iter().find(|sample| sample.name().eq_ignore_ascii_case(name)).map(Self::Sample).ok_or_else(
            || {
                let names = listed(Sample::ALL.map(Sample::name));
                ReadError::invalid(format!("there is no sample {}; the samples are {names}", quoted(name)))
            },
        )
    }

    /// A short name, for titles.
    pub fn name(&self) -> String {
        match self {
            Self::Path(path) => path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned(),
            Self::Stdin => "standard input".to_owned(),
            Self::Sample(sample) => sample.name().to_owned(),
        }
    }

    /// Whether it is named as a saved file, which brings a question of its own.
    pub(crate) fn looks_saved(&self) -> bool {
        extension(&self.name()) == "nearwalk"
    }

    pub(super) fn full_name(&self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            _ => self.name(),
        }
    }

    pub(super) fn bytes(&self, monitor: &Monitor) -> Result<Vec<u8>, ReadError> {
        match self {
            Self::Path(path) => read_file(path, monitor),
            Self::Stdin => {
                let mut bytes = Vec::new();
                read_all(io::stdin().lock(), &mut bytes, io_error, monitor).map(|()| bytes)
            }
            Self::Sample(sample) => Ok(sample.edge_table().to_vec()),
        }
    }
}

/// A graph that is built into the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Sample {
    /// Baseball players who shared a team.
    Teammates,
    /// Baseball players and their teams: a two-mode graph.
    Rosters,
}

impl Sample {
    /// Every sample.
    pub const ALL: [Self; 2] = [Self::Teammates, Self::Rosters];

    /// The name that follows `sample:`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Teammates => "teammates",
            Self::Rosters => "rosters",
        }
    }

    /// What the graph holds, in one line.
    pub fn description(self) -> &'static str {
        match self {
            Self::Teammates => "2,546 baseball stars, linked by the years they shared a team",
            Self::Rosters => "20,985 baseball players and the 120 teams they played for",
        }
    }

    /// Whose data it is, and under what licence.
    pub fn credit(self) -> &'static str {
        "Reduced from the Lahman Baseball Database, 1871–2024 (Sean Lahman and SABR), CC BY-SA 3.0"
    }

    fn edge_table(self) -> &'static [u8] {
        match self {
            Self::Teammates => include_bytes!("../../assets/samples/teammates.csv.gz"),
            Self::Rosters => include_bytes!("../../assets/samples/rosters.csv.gz"),
        }
    }

    pub(super) fn node_table(self) -> Option<&'static [u8]> {
        match self {
            Self::Teammates => Some(include_bytes!("../../assets/samples/teammates-nodes.csv")),
            Self::Rosters => None,
        }
    }
}

/// In lower case, and without any `.gz`.
pub(super) fn extension(name: &str) -> String {
    name.to_lowercase().trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}

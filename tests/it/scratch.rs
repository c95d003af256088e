//! A scratch folder to run the binary in.

use std::fs;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The 13-node example of Tong, Qu and Jamjoom, "Measuring Proximity on Graphs with Side Information".
const PAPER: &str = "source,target\n1,2\n1,5\n1,9\n2,3\n2,4\n3,4\n5,6\n5,8\n6,7\n7,8\n\
                     9,10\n9,11\n9,13\n10,13\n11,12\n12,13\n";
const VENUES: &str = "author,venue,year,papers\nAda,ACL,2001,2\nAda,KDD,2004,1\nBo,ACL,2004,1\nBo,SIGIR,2002,3\n";

pub(crate) struct Scratch(TempDir);

impl Scratch {
    /// A folder that holds `paper.csv` and `venues.csv`.
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap()).with("paper.csv", PAPER).with("venues.csv", VENUES)
    }

    pub(crate) fn with(self, name: &str, content: &str) -> Self {
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The work in a saved file, whose header is JSON.
    pub(crate) fn saved_work(&self, name: &str) -> Value {
        let bytes = fs::read(self.path(name)).unwrap();
        let start = bytes.windows(2).position(|pair| pair == b"{\"").unwrap();
        serde_json::Deserializer::from_slice(&bytes[start..]).into_iter::<Value>().next().unwrap().unwrap()["work"]
            .take()
    }

    /// The arguments are split at spaces.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nearwalk"));
        command.args(arguments.split_whitespace()).current_dir(&self.0).stdin(Stdio::null());
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env("NO_COLOR", "1");
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    pub(crate) fn feed(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        let mut file = tempfile::tempfile_in(&self.0).unwrap();
        file.write_all(input.as_ref()).unwrap();
        file.rewind().unwrap();
        Outcome::of(self.command(arguments).stdin(file))
    }

    #[track_caller]
    pub(crate) fn json(&self, arguments: &str) -> Value {
        self.run(&format!("{arguments} --format json")).json()
    }
}

#[derive(Debug)]
pub(crate) struct Outcome {
    code: Option<i32>,
    stdout: String,
    pub(crate) stderr: String,
}

impl Outcome {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// The standard output of a run that must have succeeded.
    #[track_caller]
    pub(crate) fn text(&self) -> &str {
        assert_eq!(self.code, Some(0), "{self:?}");
        &self.stdout
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(self.text()).unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_fails(&self, code: i32, cause: &str) {
        assert!(self.code == Some(code) && self.stdout.is_empty() && self.stderr.contains(cause), "{cause}: {self:?}");
    }
}

/// The ids in `near`'s JSON, in order.
pub(crate) fn ids(answer: &Value) -> Vec<&str> {
    answer["results"].as_array().unwrap().iter().map(|row| row["id"].as_str().unwrap()).collect()
}

#[track_caller]
pub(crate) fn assert_close(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() < 1e-8, "{value} is not {expected}");
}

//! `nearwalk batch`

use std::io::{self, BufRead, Read};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::near;
use crate::Monitor;
use crate::cli::args::{FilterArgs, GraphArgs, MarkArgs, ModelArgs, QuestionArgs, SelectionArgs, UnlinkedArgs};
use crate::cli::load::load;
use crate::cli::terminal;
use crate::cli::usage::UsageError;
use crate::cli::work::Work;
use crate::formats::Input;
use crate::formats::write::NearList;
use crate::query::Walker;
use crate::workspace::{ViewId, Walk};

const LONGEST_LINE: usize = 16 << 20;

const EXAMPLES: &str = r#"It prints {"ready":true}, then answers each line of standard input on one line: with the JSON of `near`, or with {"error":TEXT}. A line is a JSON object with the keys from, like and dislike (lists of nodes), type, where (a list of KEY=VALUE), unlinked (true or false), and one of top, all, above and to.

Example:
  echo '{"from": ["Babe Ruth"], "like": ["Ty Cobb"], "top": 5}' | nearwalk batch sample:teammates"#;

/// Load a graph once and answer many `near` questions, as JSON lines
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Batch {
    #[command(flatten)]
    links: UnlinkedArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    graph: GraphArgs,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request {
    from: Vec<String>,
    #[serde(default)]
    like: Vec<String>,
    #[serde(default)]
    dislike: Vec<String>,
    #[serde(rename = "type")]
    kind: Option<String>,
    #[serde(default, rename = "where")]
    conditions: Vec<String>,
    #[serde(default)]
    unlinked: bool,
    top: Option<usize>,
    #[serde(default)]
    all: bool,
    above: Option<f64>,
    to: Option<String>,
}

impl Batch {
    pub(super) fn run(self) -> Result<()> {
        ensure!(
            self.graph.input != Input::Stdin,
            UsageError("batch reads its questions from standard input, so the graph must be a file".to_owned())
        );
        let mut work = Work::new(load(&self.graph)?, &self.graph, &self.model, ViewId::Near)?;
        FilterArgs { kind: None, conditions: Vec::new() }.apply(work.walkers.graph(), &mut work.state);
        self.links.apply(&mut work.state);
        work.walk("Preparing", Walk::of(&work.state), Walker::prepare)?;
        work.walkers.graph().index_ids();
        reply(&json!({ "ready": true }))?;

        let mut input = io::stdin().lock();
        let mut line = Vec::new();
        while read_line(&mut input, &mut line).context("cannot read standard input")? {
            match answer(&work, &line) {
                Ok(list) => reply(&list)?,
                Err(error) => reply(&json!({ "error": format!("{error:#}") }))?,
            }
        }
        Ok(())
    }
}

/// False at the end of the input. Of a line that is too long, it keeps only enough to show that.
fn read_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<bool> {
    line.clear();
    input.take(LONGEST_LINE as u64 + 1).read_until(b'\n', line)?;
    if line.len() > LONGEST_LINE && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok(!line.is_empty())
}

fn answer<'a>(Work { state, walkers, .. }: &'a Work, line: &[u8]) -> Result<NearList<'a>> {
    ensure!(line.len() <= LONGEST_LINE, "the line is longer than {} MiB", LONGEST_LINE >> 20);
    // serde would also take an array, as the values in order.
    ensure!(line.trim_ascii_start().starts_with(b"{"), r#"expected a JSON object, such as {{"from": ["a"]}}"#);
    let Request { from, like, dislike, kind, conditions, unlinked, top, all, above, to } =
        serde_json::from_slice(line.trim_ascii_end())?;
    let graph = walkers.graph();
    let question = QuestionArgs { from, marks: MarkArgs { like, dislike } }.resolve(graph, &Default::default())?;
    let conditions = conditions.iter().map(|text| text.parse()).collect::<Result<_, _>>()?;
    let selection = SelectionArgs {
        filter: FilterArgs { kind, conditions },
        links: UnlinkedArgs { unlinked },
        top,
        all,
        above,
        to,
    }
    .resolve(graph, state)?;
    let ranking = walkers.with(Walk::of(state), &Monitor::default(), |walker| walker.near(&question))?;
    Ok(near::list(graph, &ranking, &selection, state.model.lean))
}

fn reply(value: &impl Serialize) -> Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    terminal::print(|out| out.write_all(&line))
}

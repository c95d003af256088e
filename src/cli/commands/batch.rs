//! `nearwalk batch`

use std::io::{self, BufRead, Read};

use anyhow::{Context, Result, anyhow, ensure};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::near;
use crate::cli::args::{FilterArgs, GraphArgs, MarkArgs, ModelArgs, QuestionArgs, SelectionArgs};
use crate::cli::load::{load, state_of, walk, walker};
use crate::cli::{UsageError, terminal};
use crate::formats::Input;
use crate::formats::write::NearList;
use crate::graph::Graph;
use crate::query::Walker;
use crate::workspace::View;

const LONGEST_LINE: usize = 16 << 20;

const EXAMPLES: &str = r#"It prints {"ready":true}, then answers each line of standard input on one line: with the JSON of `near`, or with {"error":TEXT}. A line is a JSON object with the keys from, like and dislike (lists of nodes), type, where (a list of KEY=VALUE), and one of top, all, above and to.

Example:
  echo '{"from": ["Babe Ruth"], "like": ["Ty Cobb"], "top": 5}' | nearwalk batch sample:teammates"#;

/// Load a graph once and answer many `near` questions, as JSON lines
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Batch {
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
        let loaded = load(&self.graph)?;
        let graph = &loaded.graph;
        let mut walker = walker(graph, &state_of(&loaded, &self.graph, &self.model, View::Near)?);
        walk("Preparing", graph, &mut walker, Walker::prepare)?;
        graph.index_ids();
        reply(&json!({ "ready": true }))?;

        let mut input = io::stdin().lock();
        let mut line = Vec::new();
        while read_line(&mut input, &mut line).context("cannot read standard input")? {
            match answer(graph, &mut walker, &line) {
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

fn answer<'a>(graph: &'a Graph, walker: &mut Walker, line: &[u8]) -> Result<NearList<'a>> {
    ensure!(line.len() <= LONGEST_LINE, "the line is longer than {} MiB", LONGEST_LINE >> 20);
    // serde would also take an array, as the values in order.
    ensure!(line.trim_ascii_start().starts_with(b"{"), r#"expected a JSON object, such as {{"from": ["a"]}}"#);
    let Request { from, like, dislike, kind, conditions, top, all, above, to } =
        serde_json::from_slice(line.trim_ascii_end())?;
    let question = QuestionArgs { from, marks: MarkArgs { like, dislike } }.resolve(graph, Default::default())?;
    let conditions = conditions.iter().map(|text| text.parse()).collect::<Result<_, _>>()?;
    let selection = SelectionArgs { filter: FilterArgs { kind, conditions }, top, all, above, to }.resolve(graph)?;
    let ranking = walker.near(&question).map_err(|error| anyhow!(error.describe(graph)))?;
    Ok(near::list(graph, &ranking, &selection))
}

fn reply(value: &impl Serialize) -> Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    terminal::print(|out| out.write_all(&line))
}

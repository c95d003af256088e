//! The `.nearwalk` file: a graph and the work done on it.
//!
//! It is the magic bytes, the version, a JSON header, the graph's arrays, and a CRC-32 of all before it. Numbers are
//! little-endian, and every list has its length before it. Format 1 ends before the records' kinds and attributes.

mod codec;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Loaded, ReadError, Report};
use crate::graph::{Attribute, AttributeBuilder, Clock, Graph, InvalidWeight, Nodes, Records, Spell, Times};
use crate::memory;
use codec::{Decoder, Encoder};

const MAGIC: &[u8] = b"\x89nearwalk\r\n\x1a";
const VERSION: u32 = 2;
const CLOCKS: [(Clock, &str); 3] = [(Clock::Number, "number"), (Clock::Year, "year"), (Clock::Seconds, "seconds")];

#[derive(Serialize, Deserialize)]
struct Header {
    directed: bool,
    weighted: bool,
    clock: Option<String>,
    attributes: Vec<String>,
    #[serde(default)]
    record_attributes: Vec<String>,
    records: usize,
    skipped: usize,
    guesses: Vec<String>,
    warnings: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    credit: Option<String>,
    /// The question, marks, settings, pins and view, which mean nothing to this module.
    work: Value,
}

/// A file cut short within the magic bytes is ours too, if it is named so.
pub(super) fn is_saved(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

pub(crate) fn write_saved(
    graph: &Graph,
    report: &Report,
    work: &impl Serialize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (nodes, records) = (&graph.nodes, &graph.records);
    let header = Header {
        directed: graph.is_directed(),
        weighted: graph.is_weighted(),
        clock: CLOCKS
            .iter()
            .find(|(clock, _)| records.times.as_ref().is_some_and(|times| times.clock == *clock))
            .map(|(_, name)| (*name).to_owned()),
        attributes: nodes.attributes.iter().map(|attribute| attribute.name.clone()).collect(),
        record_attributes: graph.edge_attributes().map(str::to_owned).collect(),
        records: report.records,
        skipped: report.skipped,
        guesses: report.guesses.clone(),
        warnings: report.warnings.clone(),
        credit: report.credit.clone(),
        work: serde_json::to_value(work)?,
    };
    let mut encoder = Encoder::new(out);
    encoder.raw(MAGIC)?;
    encoder.raw(&VERSION.to_le_bytes())?;
    encoder.list(serde_json::to_vec(&header)?.iter().map(|&byte| [byte]))?;
    encoder.strings(&nodes.ids)?;
    for attribute in [&nodes.labels, &nodes.types].into_iter().chain(&nodes.attributes) {
        write_attribute(attribute, graph.node_count(), &mut encoder)?;
    }
    for ends in [&records.sources, &records.targets] {
        encoder.list(ends.iter().map(|end| end.to_le_bytes()))?;
    }
    let (moments, spells) = records.times.as_ref().map_or((&[][..], &[][..]), |times| (&times.moments, &times.spells));
    for numbers in [records.weights.as_deref().unwrap_or_default(), moments] {
        encoder.list(numbers.iter().map(|number| number.to_le_bytes()))?;
    }
    encoder.list(spells.iter().map(|spell| spell.record.to_le_bytes()))?;
    encoder.list(spells.iter().map(|spell| spell.start.to_le_bytes()))?;
    encoder.list(spells.iter().map(|spell| spell.end.to_le_bytes()))?;
    for attribute in std::iter::once(&records.kinds).chain(&records.attributes) {
        write_attribute(attribute, attribute.extent(), &mut encoder)?;
    }
    encoder.finish()
}

fn write_attribute(attribute: &Attribute, owners: usize, encoder: &mut Encoder) -> io::Result<()> {
    encoder.strings(attribute.values())?;
    encoder.list((0..owners).map(|owner| attribute.code_at(owner).map_or(u32::MAX, |code| code as u32).to_le_bytes()))
}

pub(super) fn read(bytes: &[u8]) -> Result<Loaded, ReadError> {
    let damaged = || ReadError::invalid("this saved file is damaged or cut short; it was left as it is");
    let (version, _) = bytes.strip_prefix(MAGIC).and_then(<[u8]>::split_first_chunk).ok_or_else(damaged)?;
    let version = u32::from_le_bytes(*version);
    if version > VERSION {
        return Err(ReadError::invalid(format!(
            "it was saved by a newer nearwalk, in format {version}, and this one reads up to format {VERSION}; it was left as it is"
        )));
    }
    // The arrays, and the matrix that is made of them.
    memory::check(3 * bytes.len() as u64)?;
    let decoder = Decoder::checked(bytes, MAGIC.len() + size_of::<u32>());
    decoder.and_then(|decoder| decode(decoder, version)).ok_or_else(damaged)
}

fn decode(mut decoder: Decoder<'_>, version: u32) -> Option<Loaded> {
    let header: Header = serde_json::from_slice(decoder.items::<1>()?.as_flattened()).ok()?;
    let ids = decoder.strings().filter(|ids| ids.len() > 0)?;
    let mut column = |name: &str| attribute(&mut decoder, name, ids.len());
    let (labels, types) = (column("label")?, column("type")?);
    let attributes = header.attributes.iter().map(|name| column(name)).collect::<Option<_>>()?;
    let mut records = records(&mut decoder, &header, ids.len())?;
    if version >= 2 {
        let count = records.len();
        let mut column = |name: &str| attribute(&mut decoder, name, count);
        records.kinds = column("kind")?;
        records.attributes = header.record_attributes.iter().map(|name| column(name)).collect::<Option<_>>()?;
    }
    decoder.is_done().then_some(())?;
    let report = Report {
        records: header.records,
        skipped: header.skipped,
        guesses: header.guesses,
        warnings: header.warnings,
        credit: header.credit,
        ..Report::default()
    };
    Some(Loaded {
        graph: Graph::new(Nodes { ids, labels, types, attributes }, records, header.directed),
        report,
        work: Some(header.work),
    })
}

fn attribute(decoder: &mut Decoder<'_>, name: &str, owners: usize) -> Option<Attribute> {
    let values = decoder.strings()?;
    let codes = decoder.list(u32::from_le_bytes).filter(|codes| codes.len() <= owners)?;
    let mut builder = AttributeBuilder::default();
    for (owner, code) in codes.into_iter().enumerate().filter(|&(_, code)| code != u32::MAX) {
        builder.set(owner, ((code as usize) < values.len()).then(|| values.get(code as usize))?);
    }
    Some(builder.build(name))
}

/// The checksum catches accidents. These checks keep a file that was edited by hand from causing a panic.
fn records(decoder: &mut Decoder<'_>, header: &Header, node_count: usize) -> Option<Records> {
    let (sources, targets) = (decoder.list(u32::from_le_bytes)?, decoder.list(u32::from_le_bytes)?);
    let (weights, moments) = (decoder.list(f64::from_le_bytes)?, decoder.list(f64::from_le_bytes)?);
    let (owners, starts, ends) =
        (decoder.list(u32::from_le_bytes)?, decoder.list(f64::from_le_bytes)?, decoder.list(f64::from_le_bytes)?);
    let count = sources.len();
    let spells: Vec<Spell> = owners
        .iter()
        .zip(starts.iter().zip(&ends))
        .map(|(&record, (&start, &end))| Spell { record, start, end })
        .collect();
    let is_sound = targets.len() == count
        && sources.iter().chain(&targets).all(|&end| (end as usize) < node_count)
        && weights.len() == if header.weighted { count } else { 0 }
        && weights.iter().all(|&weight| InvalidWeight::check(weight.abs()).is_ok())
        && moments.len() <= count
        && owners.is_sorted()
        && spells.iter().all(|spell| (spell.record as usize) < count && spell.start <= spell.end);
    let times = match &header.clock {
        Some(name) => Times::new(CLOCKS.iter().find(|(_, own)| own == name)?.0, moments, spells),
        None => None,
    };
    is_sound.then(|| Records {
        sources,
        targets,
        weights: header.weighted.then_some(weights),
        times,
        ..Records::default()
    })
}

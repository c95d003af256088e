//! The files in a folder or a zip archive.

use std::io::Cursor;
use std::path::Path;

use zip::ZipArchive;

use super::ReadError;
use super::bytes::read_all;
use super::error::io_error;
use super::input::extension;
use super::names::Name;
use crate::Monitor;
use crate::text::{grouped, printable};

const MOST_FILES: usize = 5000;
const DEEPEST_FOLDER: usize = 5;
const EXTENSIONS: &str = "csv tsv tab txt dat edges edgelist nodes cites content el xlsx xls ods parquet json jsonl ndjson \
    cyjs gexf graphml gml dot gv net paj mtx sif gdf nt nq";
const DOCUMENTS: &str = "readme license licence copying citation changelog notice meta";

type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub(super) struct Member {
    /// With its folders.
    pub(super) name: String,
    /// Its place in a zip archive.
    index: usize,
}

impl Member {
    fn file_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }

    pub(super) fn is_part(&self) -> bool {
        is_part(&self.name)
    }
}

/// Whether a file is one piece of a larger table, as Spark, Dask and DuckDB write them.
pub(super) fn is_part(name: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or(name);
    let is_numbered =
        |start| file.strip_prefix(start).is_some_and(|rest: &str| rest.starts_with(|c: char| c.is_ascii_digit()));
    ["part-", "part.", "data_"].into_iter().any(is_numbered) || partitions(name).next().is_some()
}

/// The columns that folders such as `year=2020` stand for.
pub(super) fn partitions(name: &str) -> impl Iterator<Item = (&str, &str)> {
    let folders = name.rsplit_once('/').map_or("", |(folders, _)| folders);
    let value = |value| if value == "__HIVE_DEFAULT_PARTITION__" { "" } else { value };
    folders.split('/').filter_map(|folder| folder.split_once('=')).map(move |(key, text)| (key, value(text)))
}

fn is_hidden(name: &str) -> bool {
    name.starts_with(['.', '_', '~'])
}

fn too_many() -> ReadError {
    ReadError::limit(format!("it holds more than {} files, which is the limit", grouped(MOST_FILES)))
}

pub(super) fn of_folder(folder: &Path) -> Result<Vec<Member>, ReadError> {
    let (mut members, mut waiting) = (Vec::new(), vec![String::new()]);
    while let Some(within) = waiting.pop() {
        for entry in std::fs::read_dir(folder.join(&within)).map_err(io_error)? {
            let entry = entry.map_err(io_error)?;
            let own = entry.file_name();
            let name = format!("{within}{}", own.to_string_lossy());
            if is_hidden(&own.to_string_lossy()) {
                continue;
            }
            if entry.path().is_file() {
                members.push(Member { name, index: 0 });
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) && within.matches('/').count() < DEEPEST_FOLDER
            {
                waiting.push(name + "/");
            }
            if members.len() + waiting.len() > MOST_FILES {
                return Err(too_many());
            }
        }
    }
    Ok(members)
}

pub(super) fn of_zip(bytes: &[u8]) -> Result<(Zip<'_>, Vec<Member>), ReadError> {
    let zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if zip.len() > MOST_FILES {
        return Err(too_many());
    }
    let member =
        |index| Some(Member { name: zip.name_for_index(index)?.ok()?.trim_start_matches("./").to_owned(), index });
    let members = (0..zip.len())
        .filter_map(member)
        .filter(|member| !member.name.ends_with('/') && !member.name.split('/').any(is_hidden))
        .collect();
    Ok((zip, members))
}

pub(super) fn unpacked(zip: &mut Zip, member: &Member, monitor: &Monitor) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    read_all(zip.by_index(member.index).map_err(damaged)?, &mut bytes, damaged, monitor).map(|()| bytes)
}

fn damaged(error: impl ToString) -> ReadError {
    ReadError::invalid(format!(
        "the zip data is damaged, locked or packed in an unknown way ({})",
        printable(&error.to_string())
    ))
}

/// The files to read, in order, and the others that are worth a mention.
pub(super) fn sorted_out(mut members: Vec<Member>) -> (Vec<Member>, Vec<Member>) {
    members.retain(|member| !Name::new(member.file_name()).has(DOCUMENTS) && extension(&member.name) != "md");
    members.sort_by(|a, b| a.name.cmp(&b.name));
    // KONECT's edges are in `out.NAME`.
    let is_known = |member: &Member| {
        EXTENSIONS.split(' ').any(|known| known == extension(member.file_name()))
            || member.is_part()
            || member.file_name().starts_with("out.")
    };
    let takes_all = !members.iter().any(is_known);
    members.into_iter().partition(|member| takes_all || is_known(member))
}

//! Where a result goes, and in what form.

use std::path::{Path, PathBuf};

use clap::{Arg, Args};
use emath::{Vec2, vec2};

use super::GraphArgs;
use crate::cli::output::{Format, Output, Target};
use crate::cli::usage::UsageError;

use crate::formats::write::is_same_file;
use crate::workspace::{FileKind, ViewId};

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(in crate::cli) struct OutputArgs {
    /// How to print the result; excel is CSV with the mark that Excel needs to read accents [default: table]
    #[arg(long)]
    format: Option<Format>,
    /// Write a csv, json, svg or png file instead. map, near, connect, why, gateways and track also write gexf, graphml and nearwalk, and track gif
    #[arg(long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The size of that picture or chart in points, such as 1280x720; a png has two pixels to a point
    #[arg(long, value_name = "WxH", requires = "output", value_parser = size)]
    size: Option<Vec2>,
}

impl OutputArgs {
    /// Rewords the options for a command that draws nothing.
    pub(in crate::cli) fn without_pictures(arg: Arg) -> Arg {
        match arg.get_id().as_str() {
            "output" => arg.help("Write a csv or json file instead"),
            "size" => arg.hide(true),
            _ => arg,
        }
    }

    /// As [`Self::validate`], for a command whose answer is also a picture in `view`.
    pub(in crate::cli) fn validate_for(
        &self,
        graph: &GraphArgs,
        view: ViewId,
    ) -> Result<(Output, Option<Target>), UsageError> {
        let Some(path) = self.output.as_ref().filter(|path| format_of(path).is_none()) else {
            return Ok((self.validate(graph)?, None));
        };
        let refuse = |cause: &str| Err(UsageError(format!("--output {} {cause}", path.display())));
        match FileKind::of(path) {
            None | Some(FileKind::Html) => {
                refuse("must end in .csv, .json, .svg, .png, .gexf, .graphml, .nearwalk or, for track, .gif")
            }
            Some(FileKind::Gif) if view != ViewId::Timeline => refuse("is a film, which only track makes"),
            Some(kind) if view == ViewId::Insights && !kind.is_picture() => {
                refuse("must end in .csv, .json, .svg or .png")
            }
            Some(kind) if self.size.is_some() && !kind.is_picture() => refuse("is no picture, so it has no --size"),
            Some(_) if self.format.is_some() => refuse("does not agree with --format"),
            Some(_) if graph.paths().any(|read| is_same_file(read, path)) => refuse("would overwrite the input"),
            Some(kind) => Ok((
                Output { format: Format::Table, path: None },
                Some(Target { path: path.clone(), kind, size: self.size }),
            )),
        }
    }

    pub(in crate::cli) fn validate(&self, graph: &GraphArgs) -> Result<Output, UsageError> {
        let Some(path) = &self.output else {
            return Ok(Output { format: self.format.unwrap_or(Format::Table), path: None });
        };
        let refuse = |cause: &str| Err(UsageError(format!("--output {} {cause}", path.display())));
        let for_excel =
            |format| if format == Format::Csv && self.format == Some(Format::Excel) { Format::Excel } else { format };
        match format_of(path).map(for_excel) {
            None => refuse("must end in .csv or .json"),
            Some(_) if self.size.is_some() => refuse("is no picture, so it has no --size"),
            Some(format) if self.format.is_some_and(|asked| asked != format) => refuse("does not agree with --format"),
            Some(_) if graph.paths().any(|read| is_same_file(read, path)) => refuse("would overwrite the input"),
            Some(format) => Ok(Output { format, path: Some(path.clone()) }),
        }
    }
}

fn format_of(path: &Path) -> Option<Format> {
    match FileKind::of(path)? {
        FileKind::Csv => Some(Format::Csv),
        FileKind::Json => Some(Format::Json),
        _ => None,
    }
}

fn size(text: &str) -> Result<Vec2, &'static str> {
    let side = |side: &str| side.parse::<u16>().ok().filter(|side| (300..=4000).contains(side)).map(f32::from);
    let size = text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(vec2(side(width)?, side(height)?)));
    size.ok_or("expected a width and a height from 300 to 4000, such as 1280x720")
}

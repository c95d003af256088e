//! The page. Whatever a user or a file wrote goes through [`text`].

use std::io::{self, Write};
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::compute::{Exhibit, List, Part};
use super::explain::{settings, title};
use crate::Monitor;

use crate::formats::{self, Input, ReadOptions};
use crate::map::KeptMap;
use crate::text::{counted, listed, printable, sentence};
use crate::workspace::{Document, Export, FileKind, Finding, KeptView, SavedWork, State, Walkers};

/// It forbids scripts and anything from outside the page.
const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/// One graph with its findings and notes.
#[derive(Clone)]
pub(crate) struct Chapter {
    /// That of the file that the graph first came from.
    pub(crate) name: String,
    pub(crate) state: State,
    /// With all of its records.
    pub(crate) file: Arc<Document>,
    pub(crate) map: Option<Arc<KeptMap>>,
}

impl Chapter {
    /// If it has no findings, the view that was saved is one.
    fn read(input: &Input, monitor: &Monitor) -> Result<Self> {
        let loaded = formats::read(input, &ReadOptions::default(), monitor)?;
        ensure!(
            loaded.work.is_some(),
            "{} is not saved work; keep findings in the window, and save them",
            input.name()
        );
        let SavedWork { mut state, camera, places, map, map_camera, data_name } = SavedWork::of(&loaded)?;
        if state.findings.is_empty() {
            let kept = KeptView {
                state: state.clone(),
                camera: camera.unwrap_or_default(),
                map_camera,
                places,
                ..KeptView::default()
            };
            state.findings.push(Finding {
                title: title(&state, &loaded.graph),
                note: String::new(),
                kept: Arc::new(kept),
            });
        }
        Ok(Self {
            name: data_name.unwrap_or_else(|| input.name()),
            state,
            file: Arc::new(Document::new(loaded, input.clone())),
            map,
        })
    }
}

/// Of the `saved` work and then the `open` one. Only one saved graph is in memory at a time.
pub(crate) fn report(saved: Vec<Input>, open: Option<Chapter>) -> Export {
    let writer = move |_, out: &mut dyn Write, monitor: &Monitor| {
        let (mut body, mut titles, mut names) = (Vec::new(), Vec::new(), Vec::new());
        let count = saved.len() + usize::from(open.is_some());
        for place in 0..count {
            let monitor = monitor.part(place as f32 / count as f32, (place + 1) as f32 / count as f32);
            let read = saved.get(place).map(|input| Chapter::read(input, &monitor.part(0.0, 0.1))).transpose()?;
            if let Some(chapter) = read.as_ref().or(open.as_ref()) {
                write_chapter(chapter, &mut titles, &mut body, &monitor.part(0.1, 1.0))?;
                names.push(text(&chapter.name));
            }
        }
        write_head(&listed(names), &titles, out)?;
        out.write_all(&body)?;
        Ok(writeln!(out, "<footer>Made with nearwalk</footer>\n</html>")?)
    };
    Export::new(FileKind::Html, "The findings and notes, as one page".to_owned(), writer)
}

fn text(text: &str) -> String {
    Vec::from_iter(text.lines().map(|line| html_escape::encode_quoted_attribute(&printable(line)).into_owned()))
        .join("\n")
}

fn write_head(data: &str, findings: &[String], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
    writeln!(out, r#"<meta http-equiv="Content-Security-Policy" content="{POLICY}">"#)?;
    writeln!(out, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
    writeln!(out, "<title>Findings in {data}</title>\n<style>\n{}</style>", include_str!("style.css"))?;
    writeln!(out, r#"<h1>Findings</h1><p class="about">in {data}</p>"#)?;
    let item =
        |(number, title): (usize, &String)| format!(r##"<li><a href="#finding-{number}" dir="auto">{title}</a></li>"##);
    writeln!(out, "<ol>{}</ol>", String::from_iter((1..).zip(findings).map(item)))
}

/// Adds its findings' `titles`.
fn write_chapter(
    Chapter { name, state, file, map }: &Chapter,
    titles: &mut Vec<String>,
    out: &mut dyn Write,
    monitor: &Monitor,
) -> Result<()> {
    let (graph, map) = (&file.graph, map.as_deref());
    let data = format!(
        "{name}: {} and {}. {}",
        counted(graph.node_count(), "node"),
        counted(file.edge_count, "edge"),
        file.report.credit.as_deref().unwrap_or_default()
    );
    for (place, Finding { title, note, kept }) in state.findings.iter().enumerate() {
        titles.push(text(title));
        let (number, own, [from, to]) =
            (titles.len(), state.as_in(kept), [place, place + 1].map(|done| done as f32 / state.findings.len() as f32));
        writeln!(out, r#"<section id="finding-{number}"><h2 dir="auto">{number}. {}</h2>"#, text(title))?;
        writeln!(out, r#"<p class="note" dir="auto">{}</p>"#, text(note))?;
        let parts = file.under(&own.edges).map_err(Into::into).and_then(|document| {
            let walkers = Arc::new(Walkers::new(document));
            Exhibit { state: &own, kept, walkers, map, monitor: monitor.part(from, to) }.parts()
        });
        monitor.advance(to)?;
        match parts {
            Ok(parts) => parts.iter().try_for_each(|part| write_part(part, out))?,
            // One that cannot be shown must not cost the user the others.
            Err(error) => writeln!(out, r#"<p class="failure">{}</p>"#, text(&sentence(&format!("{error:#}"))))?,
        }
        let settings = [("Data", data.clone())].into_iter().chain(settings(&own, graph));
        let settings = settings.map(|(name, value)| format!("<dt>{name}</dt><dd>{}</dd>", text(&value)));
        writeln!(out, "<h3>Settings</h3><dl>{}</dl></section>", String::from_iter(settings))?;
    }
    if !state.notes.is_empty() {
        let note = |(&node, note): (_, &String)| {
            format!(r#"<dt dir="auto">{}</dt><dd class="note" dir="auto">{}</dd>"#, text(graph.label(node)), text(note))
        };
        writeln!(out, "<h2>Notes on {}</h2><dl>{}</dl>", text(name), String::from_iter(state.notes.iter().map(note)))?;
    }
    Ok(())
}

fn write_part(part: &Part, out: &mut dyn Write) -> io::Result<()> {
    match part {
        Part::Svg(svg) => out.write_all(svg.as_bytes()),
        Part::Lines(_, lines) if lines.is_empty() => Ok(()),
        Part::Lines(heading, lines) => {
            let items = String::from_iter(lines.iter().map(|line| format!("<li>{}</li>", text(line))));
            writeln!(out, "<h3>{}</h3><ul>{items}</ul>", text(heading))
        }
        Part::List(heading, List { columns, rows }) => {
            let row = |tag: &str, cells: &mut dyn Iterator<Item = &String>| {
                let cell = |(cell, column): (&String, &(String, bool))| {
                    format!(
                        "<{tag} {}>{}</{tag}>",
                        if column.1 { r#"class="number""# } else { r#"dir="auto""# },
                        text(cell)
                    )
                };
                format!("<tr>{}</tr>\n", String::from_iter(cells.zip(columns).map(cell)))
            };
            let (head, body) = (
                row("th", &mut columns.iter().map(|column| &column.0)),
                String::from_iter(rows.iter().map(|cells| row("td", &mut cells.iter()))),
            );
            writeln!(
                out,
                r#"<h3>{}</h3><div class="list"><table><thead>{head}</thead><tbody>{body}</tbody></table></div>"#,
                text(heading)
            )
        }
    }
}

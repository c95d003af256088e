//! The first rows of a table, with the roles that its columns were given.

use super::choice::Reading;
use super::layout::Table;
use super::rows::FirstRows;
use crate::Monitor;
use crate::formats::collector::Collector;
use crate::formats::options::Role;
use crate::formats::preview::{Alternative, Preview, PreviewColumn};
use crate::formats::sketch::Sketch;
use crate::formats::{Negative, ReadOptions};
use crate::text::shortened;

const ROWS: usize = 6;
/// Later columns are shown only if the graph uses them.
const COLUMNS: usize = 100;
const CELL_LENGTH: usize = 60;
const SKETCHED_ROWS: usize = 500;

impl Table<'_> {
    pub(crate) fn preview(&self) -> Preview {
        let (head, Reading { shape, roles }) = (&self.head, &self.choice.reading);
        let column = |place: usize| PreviewColumn {
            place,
            title: Some(head.heading(place))
                .filter(|heading| !heading.is_empty())
                .map_or_else(|| format!("Column {}", place + 1), str::to_owned),
            cells: head.rows.iter().take(ROWS).map(|row| shortened(row.cell(place), CELL_LENGTH).into()).collect(),
        };
        let shown = (0..head.width())
            .filter(|&at| at < COLUMNS || roles.0.get(at).is_some_and(|&role| role != Role::Attribute));
        let readings = self.choice.rival.iter().flat_map(|rival| [&self.choice.reading, rival]);
        Preview {
            name: self.name.to_owned(),
            is_used: true,
            shape: *shape,
            has_header: head.header.is_some(),
            roles: roles.0.clone(),
            columns: shown.map(column).collect(),
            readings: readings.map(|reading| self.alternative(reading)).collect(),
        }
    }

    fn alternative(&self, reading: &Reading) -> Alternative {
        let options = ReadOptions { negative: Some(Negative::Abs), ..ReadOptions::default() };
        let monitor = Monitor::default();
        let mut collector = Collector::new(&options, &monitor);
        let read = self.read_as(reading, FirstRows(self.rows.clone(), SKETCHED_ROWS), &mut collector);
        collector.settle();
        let sketch = read.and_then(|()| collector.finish()).map(|loaded| Sketch::of(&loaded.graph)).unwrap_or_default();
        Alternative { words: reading.words(&self.head), shape: reading.shape, roles: reading.roles.0.clone(), sketch }
    }
}

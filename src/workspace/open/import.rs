//! A file that waits for the user to say how it is read. The work that is open stays as it is meanwhile.

use std::path::PathBuf;

use super::carry::carry_over;
use super::request::{Opened, open};
use crate::Monitor;
use crate::formats::{Choices, Doubt, Input, Preview, ReadError, ReadErrorKind, ReadOptions, Role, Sketch};
use crate::workspace::{Background, Document, OpenRequest, Session, Worker};

/// A reading whose failure keeps its kind and its preview, which a worker's own errors do not.
pub(crate) type Attempt = Result<Opened, ReadError>;

pub(crate) fn attempt(request: OpenRequest, monitor: &Monitor) -> anyhow::Result<Attempt> {
    open(request, monitor).map(Ok).or_else(|error| error.downcast().map(Err))
}

/// Standard input is gone once read, and saved work holds a graph that is read already.
pub(crate) fn can_reread(input: &Input) -> bool {
    *input != Input::Stdin && !input.looks_saved()
}

/// A reader's message without its closing advice on command-line flags.
pub(crate) fn without_flags(message: &str) -> &str {
    message.rsplit_once("; ").filter(|(_, advice)| advice.contains(" --")).map_or(message, |(fact, _)| fact)
}

/// Something that the user is asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImportQuestion {
    NegativeWeights,
    Doubt(Doubt),
}

#[derive(Clone, Debug)]
pub(crate) enum ImportAction {
    /// Starts on the file that is open.
    Begin,
    Set(Box<ReadOptions>),
    /// Shows one of the tables.
    Show(usize),
    /// Gives a role to a column of the table that is shown.
    Assign(usize, Role),
    /// Says how the table that is shown is read.
    Choose(Choices),
    Add(Vec<PathBuf>),
    Confirm,
    Cancel,
}

pub(crate) struct Import {
    request: OpenRequest,
    reader: Worker<Attempt>,
    /// The last reading, which is out of date while the reader is busy.
    outcome: Option<Result<Opened, String>>,
    /// The last that a reading gave.
    pub(crate) previews: Vec<Preview>,
    pub(crate) shown: usize,
    pub(crate) sketch: Sketch,
    pub(crate) sheets: Vec<String>,
    /// They stay once answered, so that an answer can be changed.
    pub(crate) questions: Vec<ImportQuestion>,
    /// Whether this is the file that is open.
    is_rereading: bool,
}

impl Import {
    pub(crate) fn is_needed(request: &OpenRequest, attempt: &Attempt) -> bool {
        let has_remedy = |message: &str| without_flags(message) != message;
        request.input.as_ref().is_some_and(can_reread)
            && match attempt {
                Ok(opened) => !opened.document.report.doubts.is_empty(),
                Err(error) => has_remedy(&error.to_string()),
            }
    }

    /// Starts from a first reading, or else reads the open file again.
    pub(crate) fn new(request: OpenRequest, first: Option<Attempt>, background: &Background) -> Self {
        let answered = [
            (request.options.negative.is_some(), ImportQuestion::NegativeWeights),
            (request.options.day_first.is_some(), ImportQuestion::Doubt(Doubt::DayOrMonth)),
            (request.options.decimal_comma.is_some(), ImportQuestion::Doubt(Doubt::DecimalMark)),
        ];
        let questions =
            answered.into_iter().filter_map(|(is_answered, question)| is_answered.then_some(question)).collect();
        let reader = Worker::new(background);
        let (outcome, previews, shown, sketch, sheets) = Default::default();
        let mut import = Self {
            request,
            reader,
            outcome,
            previews,
            shown,
            sketch,
            sheets,
            questions,
            is_rereading: first.is_none(),
        };
        match first {
            Some(first) => import.take_in(first),
            None => import.read(),
        }
        import
    }

    pub(crate) fn name(&self) -> String {
        self.request.input.as_ref().map(Input::name).unwrap_or_default()
    }

    pub(crate) fn options(&self) -> &ReadOptions {
        &self.request.options
    }

    pub(crate) fn outcome(&self) -> Option<Result<&Document, &str>> {
        Some(self.outcome.as_ref()?.as_ref().map(|opened| &opened.document).map_err(String::as_str))
    }

    /// How much is done, while the file is being read.
    pub(crate) fn progress(&self) -> Option<f32> {
        self.reader.progress()
    }

    pub(crate) fn can_open(&self) -> bool {
        !self.reader.is_busy() && matches!(self.outcome, Some(Ok(_)))
    }

    pub(crate) fn preview(&self) -> Option<&Preview> {
        self.previews.get(self.shown)
    }

    /// What has been chosen for the table that is shown.
    pub(crate) fn choices(&self) -> Choices {
        self.preview().and_then(|preview| self.options().tables.get(&preview.name)).cloned().unwrap_or_default()
    }

    pub(crate) fn steer(&mut self, action: ImportAction) {
        let options = &mut self.request.options;
        match (action, self.previews.get_mut(self.shown)) {
            (ImportAction::Show(table), _) => return self.shown = table,
            (ImportAction::Set(new), _) => *options = *new,
            (ImportAction::Add(paths), _) => {
                let is_new = |path: &PathBuf| {
                    options.paths().all(|own| own != path) && self.request.input != Some(Input::Path(path.clone()))
                };
                let new: Vec<PathBuf> = paths.into_iter().filter(is_new).collect();
                options.more_files.extend(new);
            }
            (ImportAction::Assign(column, role), Some(preview)) => {
                options.no_weight &= role != Role::Weight;
                options.no_time &= role != Role::Time;
                options.tables.insert(preview.name.clone(), preview.assign(column, role));
            }
            (ImportAction::Choose(choices), Some(preview)) => {
                // Columns that were named for another layout would be in the way.
                if choices.roles.is_empty() && choices.shape.is_some_and(|shape| shape != preview.shape) {
                    options.retain_columns(|_| false);
                }
                options.tables.insert(preview.name.clone(), choices);
            }
            _ => return,
        }
        self.read();
    }

    pub(crate) fn poll(&mut self) {
        match self.reader.poll() {
            Some(Ok(attempt)) => self.take_in(attempt),
            Some(Err(error)) => self.outcome = Some(Err(error)),
            None => {}
        }
    }

    /// The graph that was read last, and how.
    pub(crate) fn finish(self, session: Option<&Session>) -> Option<(OpenRequest, Opened)> {
        let mut opened = self.outcome?.ok()?;
        if let Some(session) = session.filter(|_| self.is_rereading) {
            carry_over(session, &mut opened);
        }
        Some((self.request, opened))
    }

    fn read(&mut self) {
        let request = self.request.clone();
        self.reader.run(|monitor| attempt(request, monitor));
    }

    fn take_in(&mut self, attempt: Attempt) {
        let (previews, questions) = match &attempt {
            Ok(Opened { document: Document { report, graph, .. }, .. }) => {
                self.sheets.clone_from(&report.sheets);
                self.sketch = Sketch::of(graph);
                (&report.previews[..], report.doubts.iter().copied().map(ImportQuestion::Doubt).collect())
            }
            Err(error) if error.kind() == ReadErrorKind::NegativeWeight => {
                (error.previews(), vec![ImportQuestion::NegativeWeights])
            }
            Err(error) => (error.previews(), Vec::new()),
        };
        if !previews.is_empty() || attempt.is_ok() {
            self.replace_previews(previews.to_vec());
        }
        for question in questions {
            if !self.questions.contains(&question) {
                self.questions.push(question);
            }
        }
        self.outcome = Some(attempt.map_err(|error| error.to_string()));
    }

    /// Turns to a table that is new and in doubt, or else to one that was just added.
    fn replace_previews(&mut self, mut previews: Vec<Preview>) {
        let earlier = |new: &Preview| self.previews.iter().find(|old| old.name == new.name);
        let in_doubt = previews.iter().position(|new| earlier(new).is_none() && !new.readings.is_empty());
        let added =
            previews.iter().position(|new| earlier(new).is_none() && (new.is_used || !self.previews.is_empty()));
        // The readings stay once one is chosen, so that the choice can be changed.
        for new in previews.iter_mut().filter(|new| new.readings.is_empty()) {
            new.readings = earlier(new)
                .filter(|old| old.has_header == new.has_header)
                .map(|old| old.readings.clone())
                .unwrap_or_default();
        }
        self.shown = in_doubt.or(added).unwrap_or(self.shown).min(previews.len().saturating_sub(1));
        self.previews = previews;
    }
}

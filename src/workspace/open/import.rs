//! A file that waits for the user to say how it is read. The work that is open stays as it is meanwhile.

use std::collections::HashSet;

use super::request::{Opened, open};
use crate::Monitor;
use crate::formats::{Doubt, Input, Preview, ReadError, ReadErrorKind, ReadOptions, Role};
use crate::graph::NodeId;
use crate::query::Question;
use crate::text::counted;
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
    Assign(usize, Option<Role>),
    Confirm,
    Cancel,
}

pub(crate) struct Import {
    request: OpenRequest,
    reader: Worker<Attempt>,
    /// The last reading, which is out of date while the reader is busy.
    outcome: Option<Result<Opened, String>>,
    /// The last that a reading gave.
    pub(crate) preview: Option<Preview>,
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
        let (outcome, preview, sheets) = Default::default();
        let mut import = Self { request, reader, outcome, preview, sheets, questions, is_rereading: first.is_none() };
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

    pub(crate) fn set(&mut self, mut options: ReadOptions) {
        let old = &self.request.options;
        if (options.shape, options.header, &options.sheet) != (old.shape, old.header, &old.sheet) {
            options.forget_columns();
        }
        self.request.options = options;
        self.read();
    }

    pub(crate) fn assign(&mut self, column: usize, role: Option<Role>) {
        if let Some(preview) = &mut self.preview {
            preview.assign(column, role, &mut self.request.options);
            self.read();
        }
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
        let (preview, questions) = match &attempt {
            Ok(Opened { document: Document { report, .. }, .. }) => {
                self.sheets.clone_from(&report.sheets);
                (report.preview.as_ref(), report.doubts.iter().copied().map(ImportQuestion::Doubt).collect())
            }
            Err(error) if error.kind() == ReadErrorKind::NegativeWeight => {
                (error.preview(), vec![ImportQuestion::NegativeWeights])
            }
            Err(error) => (error.preview(), Vec::new()),
        };
        self.preview = preview.cloned().or(self.preview.take());
        for question in questions {
            if !self.questions.contains(&question) {
                self.questions.push(question);
            }
        }
        self.outcome = Some(attempt.map_err(|error| error.to_string()));
    }
}

/// Asks the open question of the new graph, whose nodes may be numbered differently.
fn carry_over(session: &Session, opened: &mut Opened) {
    let (old, new, state) = (&session.document().graph, &opened.document.graph, session.state());
    let (mut lost, mut seen) = (0, HashSet::new());
    let mut carried = |nodes: &[NodeId]| -> Vec<NodeId> {
        let same = |&node: &NodeId| new.find(&old.unique_id(node)).or_else(|_| new.find(old.id(node))).ok();
        // Two nodes may have become one, which can have only one standing.
        let found: Vec<NodeId> = nodes.iter().filter_map(same).filter(|&node| seen.insert(node)).collect();
        lost += nodes.len() - found.len();
        found
    };
    let Question { sources, liked, disliked } = &state.question;
    let question = Question { sources: carried(sources), liked: carried(liked), disliked: carried(disliked) };
    opened.work.state.question = if question.sources.is_empty() { Question::default() } else { question };
    (opened.work.state.model, opened.work.state.engine, opened.work.state.show) =
        (state.model, state.engine, state.show);
    opened.complaint =
        (lost > 0).then(|| format!("{} of your question could not be found again.", counted(lost, "node")));
}

//! What a click asks for. Panels queue actions, which are applied after drawing.

use std::path::PathBuf;

use super::{Edit, Export, ImportAction, OpenRequest};
use crate::formats::Input;
use crate::graph::NodeId;
use crate::scene::{Camera, Shot};

pub(crate) enum Action {
    Open(Box<OpenRequest>),
    CancelOpening,
    Import(ImportAction),
    DismissError,
    Save(PathBuf, Camera),
    Export(Export, PathBuf, Shot),
    CancelExport,
    DiscardRecovery,
    /// Leaves the recovery copies for the next start.
    PostponeRecovery,
    Edit(Edit),
    /// An edit that shares one undo step with the rest of its drag.
    Drag(Edit),
    EndDrag,
    Undo,
    Redo,
    Select(Option<NodeId>),
    SelectEdge([NodeId; 2]),
}

impl Action {
    pub(crate) fn open(input: Input) -> Self {
        Self::Open(Box::new(OpenRequest::of(input)))
    }

    /// Opens several files as one graph.
    pub(crate) fn open_all(mut paths: Vec<PathBuf>) -> Option<Self> {
        let mut request = OpenRequest::of(Input::Path((!paths.is_empty()).then(|| paths.remove(0))?));
        request.options.more_files = paths;
        Some(Self::Open(Box::new(request)))
    }
}

impl From<Edit> for Action {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

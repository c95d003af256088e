//! Mistakes in how a command was called, which have an exit status of their own.

/// Options that are each valid, but make no sense together.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(super) struct UsageError(pub(super) String);

//! From a file's name to a graph and the first question about it.

pub(super) mod import;
pub(super) mod request;

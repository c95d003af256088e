//! From a file's name to a graph and the first question about it.

mod carry;
pub(super) mod import;
pub(super) mod request;

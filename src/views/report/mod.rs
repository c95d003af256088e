//! The findings as one page that needs no network.

mod compute;
pub(crate) mod explain;
pub(crate) mod export;

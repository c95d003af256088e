//! A plain question in, a plain answer out. No I/O.

mod columns;
mod dislike;
mod error;
mod feedback;
mod model;
mod paths;
mod question;
mod ranking;
mod recent;
mod refined;
#[cfg(test)]
pub(crate) mod testing;
mod top;
mod walker;

pub use error::QueryError;
pub use model::{HubDiscount, Model};
pub use paths::KeyPath;
pub(crate) use paths::KeyPaths;
pub use question::Question;
pub use ranking::{Ranked, Ranking};
pub use walker::Walker;

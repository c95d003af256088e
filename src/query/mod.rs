//! A plain question in, a plain answer out. No I/O.

mod columns;
mod connect;
mod dislike;
mod error;
mod feedback;
mod filter;
mod gateways;
mod model;
mod paths;
mod question;
mod ranking;
mod recent;
mod refined;
#[cfg(test)]
pub(crate) mod testing;
mod top;
mod track;
mod visits;
mod votes;
mod walker;

pub use connect::{CentrePieces, Connection, Gap, Link, Linking, Route, Routes};
pub use error::{MOST_QUERIES, QueryError};
pub(crate) use filter::Test;
pub use filter::{Condition, EdgeFilter, Filter, FilterError};
pub use gateways::Gateway;
pub use model::{HubDiscount, Lean, Model};
pub use paths::KeyPath;
pub(crate) use paths::KeyPaths;
pub use question::Question;
pub use ranking::{Ranked, Ranking};
pub use track::{Stepper, Tracker};
pub use walker::Walker;

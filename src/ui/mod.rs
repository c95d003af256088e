//! What the views share. Panels read the session and queue actions, which are applied after drawing.

mod bidi;
mod canvas;
pub(crate) mod chart;
mod command;
mod context;
pub(crate) mod design;
pub(crate) mod details;
pub(crate) mod edge_controls;

pub(crate) mod filter;
pub(crate) mod fonts;
mod group_controls;
mod list;
pub(crate) mod node_controls;
pub(crate) mod question;
pub(crate) mod reel;
pub(crate) mod settings;

pub(crate) mod time_settings;
mod view;
pub(crate) mod widgets;

pub(crate) use canvas::Canvas;
pub(crate) use command::{Command, control, control_shift, key};
pub(crate) use context::{Requests, ViewContext, ViewInfo};
pub(crate) use design::{Font, Tint, theme};
pub(crate) use list::RankingList;
pub(crate) use view::{SearchUse, View, exactness_ui};

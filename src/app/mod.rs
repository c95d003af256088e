//! The window: its menus and dialogs, around the view on screen.

mod banners;
mod commands;
#[cfg(windows)]
mod console;
mod dialog_parts;
mod dialogs;
mod file_picker;
mod findings;
mod frame;
mod import_dialog;
mod menu_bar;
mod search_box;
mod shell;
mod status_bar;

#[cfg(test)]
pub(crate) mod tests;

mod trace;
mod welcome;
mod window;
mod write_dialog;

pub(crate) use window::run;

//! Opening the native window.

use anyhow::anyhow;

use super::App;
use crate::workspace::Launch;

pub(crate) fn run(launch: Launch) -> anyhow::Result<()> {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("nearwalk")
        .with_inner_size([1440.0, 900.0])
        .with_min_inner_size([800.0, 520.0])
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, renderer: eframe::Renderer::Glow, ..Default::default() };
    let folders = directories::ProjectDirs::from("", "", "nearwalk");
    let folder =
        folders.map_or_else(|| std::env::temp_dir().join("nearwalk"), |folders| folders.data_local_dir().to_owned());
    eframe::run_native(
        "nearwalk",
        options,
        Box::new(|creation| Ok(Box::new(App::new(&creation.egui_ctx, launch, folder)))),
    )
    .map_err(|error| anyhow!("the window could not be opened: {error}"))
}

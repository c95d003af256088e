//! Opening the native window.

use anyhow::anyhow;

use super::shell::Shell;
use crate::scene::icon_png;
use crate::workspace::OpenRequest;

const WITHOUT_A_WINDOW: &str = "The commands need no window. Try `nearwalk near sample:teammates --from \"Babe Ruth\"`, \
    or `nearwalk --help` for all of them.";

pub(crate) fn run(request: OpenRequest) -> anyhow::Result<()> {
    #[cfg(windows)]
    return super::console::leave_for(request, open);
    #[cfg(not(windows))]
    open(request)
}

fn open(request: OpenRequest) -> anyhow::Result<()> {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("nearwalk")
        .with_icon(eframe::icon_data::from_png_bytes(&icon_png()?)?)
        // With its title and a system's bars, this fits a screen of 1440×900.
        .with_inner_size([1400.0, 790.0])
        .with_min_inner_size([800.0, 520.0])
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, renderer: eframe::Renderer::Glow, ..Default::default() };
    let folders = directories::ProjectDirs::from("", "", "nearwalk");
    let folder =
        folders.map_or_else(|| std::env::temp_dir().join("nearwalk"), |folders| folders.data_local_dir().to_owned());
    let create: eframe::AppCreator<'_> = Box::new(|creation| Ok(Box::new(Shell::new(creation, request, folder))));
    eframe::run_native("nearwalk", options, create).map_err(|error| anyhow!("{}. {WITHOUT_A_WINDOW}", cause(&error)))
}

fn cause(error: &eframe::Error) -> String {
    let text = error.to_string();
    // What comes before is a place in the windowing library's source.
    let detail = text.rsplit(": ").next().unwrap_or_default().trim_end_matches('.');
    match error {
        eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_) => {
            format!("there is no display for the window ({detail})")
        }
        eframe::Error::AppCreation(_) => format!("the window could not be opened ({detail})"),
        _ => format!("the window needs OpenGL 2 or later, which this display does not offer ({detail})"),
    }
}

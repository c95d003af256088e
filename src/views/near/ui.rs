//! The Near view.

use std::sync::Arc;

use egui::{Key, Ui};

use super::compute::NearKey;
use super::export::exports;
use crate::ui::{Command, View, ViewContext, ViewInfo, key, question, settings, time_settings};
use crate::workspace::{Export, Session, ViewId};

const INFO: ViewInfo = ViewInfo::new(ViewId::Near, Command { name: "Near", keys: &[key(Key::Num1)] });

pub(crate) struct Near;

impl View for Near {
    fn info(&self) -> &'static ViewInfo {
        &INFO
    }

    fn sync(&mut self, session: &mut Session, is_shown: bool) -> Result<(), String> {
        if is_shown {
            session.ask(Arc::new(NearKey::of(session.state())), None);
        }
        Ok(())
    }

    fn exports(&self, session: &Session) -> Vec<Export> {
        session.exports(exports)
    }

    fn settings_ui(&mut self, ui: &mut Ui, cx: &mut ViewContext<'_>) {
        question::ui(ui, cx);
        time_settings::at_slice_ui(ui, cx);
        settings::ranking_ui(ui, cx);
    }
}

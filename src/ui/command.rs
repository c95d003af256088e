//! A command's name and keys, which menus, tooltips and the help all take from here.

use egui::{Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy)]
pub(crate) struct Command {
    pub(crate) name: &'static str,
    /// The usual one first.
    pub(crate) keys: &'static [KeyboardShortcut],
}

pub(crate) const fn key(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

pub(crate) const fn control(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

pub(crate) const fn control_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

impl Command {
    pub(crate) fn keys_in_words(self, ctx: &egui::Context) -> impl Iterator<Item = String> {
        self.keys.iter().map(|keys| if keys.logical_key == Key::Slash { "/".into() } else { ctx.format_shortcut(keys) })
    }

    pub(crate) fn usual_keys(self, ctx: &egui::Context) -> String {
        self.keys_in_words(ctx).next().unwrap_or_default()
    }

    /// Takes its keys out of the input, unless a dialog, a text box, a menu or a focused control needs them.
    pub(crate) fn was_pressed(self, ctx: &egui::Context) -> bool {
        let typing = ctx.text_edit_focused();
        let navigating = ctx.memory(|memory| memory.focused().is_some()) || egui::Popup::is_any_open(ctx);
        let is_free = |keys: &&KeyboardShortcut| match keys.logical_key {
            Key::Z | Key::Y => !typing,
            Key::F1 => true,
            Key::Enter | Key::Escape | Key::Space => !navigating,
            Key::ArrowUp | Key::ArrowDown | Key::ArrowLeft | Key::ArrowRight => !navigating,
            _ => !typing || keys.modifiers.command,
        };
        ctx.memory(|memory| memory.top_modal_layer().is_none())
            && self.keys.iter().filter(is_free).any(|keys| ctx.input_mut(|input| input.consume_shortcut(keys)))
    }
}

//! With `NEARWALK_TRACE` set, a line for each frame goes to standard error, for `benches/window.py`.

use std::io::Write;
use std::sync::LazyLock;
use std::time::Instant;

use super::shell::Shell;

static IS_ON: LazyLock<bool> = LazyLock::new(|| std::env::var_os("NEARWALK_TRACE").is_some());

/// The milliseconds of our own work, and how far the open graph has come.
pub(super) fn frame(shell: &Shell, began: Instant) {
    if *IS_ON {
        let stage = match shell.session().map(|session| session.maps().atlas()) {
            None => "closed",
            Some(None) => "open",
            Some(Some(atlas)) if atlas.is_rough => "rough",
            Some(Some(_)) => "mapped",
        };
        writeln!(std::io::stderr(), "frame {:.3} {stage}", 1e3 * began.elapsed().as_secs_f64()).ok();
    }
}

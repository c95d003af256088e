//! With `NEARWALK_TRACE` set, a line for each frame goes to standard error, for the benchmarks of the window.

use std::io::Write;
use std::sync::LazyLock;
use std::time::Instant;

use super::shell::Shell;
use crate::workspace::Session;

const LISTED: usize = 20;

static IS_ON: LazyLock<bool> = LazyLock::new(|| std::env::var_os("NEARWALK_TRACE").is_some());

/// The milliseconds of our own work, how far the map and the answer have come, and the answer's best nodes.
pub(super) fn frame(shell: &Shell, began: Instant) {
    if *IS_ON {
        let milliseconds = 1e3 * began.elapsed().as_secs_f64();
        let progress = shell.session().map_or_else(|| "closed".to_owned(), progress);
        writeln!(std::io::stderr(), "frame {milliseconds:.3} {progress}").ok();
    }
}

fn progress(session: &Session) -> String {
    let map = session.maps().atlas().map_or("open", |atlas| if atlas.is_rough { "rough" } else { "mapped" });
    let answer = match (session.shows_an_estimate(), session.is_solving()) {
        (true, _) => "estimate",
        (false, true) => "waiting",
        (false, false) => "exact",
    };
    let best = session.answer().into_iter().flat_map(|answer| &answer.listing.ranked).take(LISTED);
    best.fold(format!("{map} {answer}"), |line, (node, _)| format!("{line} {}", node.index()))
}

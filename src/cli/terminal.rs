//! Standard output and standard error.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};

use crate::Monitor;
use crate::text::printable;

/// Also how long a job may take before its bar appears.
const REDRAW_EVERY: Duration = Duration::from_millis(150);
const BAR_STEPS: u64 = 1000;

/// Writes to standard output and flushes. A terminal is never sent a character that it would obey.
pub(super) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let is_terminal = io::stdout().is_terminal();
    let mut out = BufWriter::new(io::stdout().lock());
    let written = if is_terminal {
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        String::from_utf8_lossy(&bytes).lines().try_for_each(|line| writeln!(out, "{}", printable(line)))
    } else {
        write(&mut out)
    };
    written.and_then(|()| out.flush()).context("cannot write to standard output")
}

/// One line on standard error.
pub(super) fn notice(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

/// Runs a job, with a bar if standard error is a terminal and the job is slow.
pub(super) fn with_progress<T>(doing: &str, job: impl FnOnce(&Monitor) -> T) -> T {
    let monitor = &Monitor::default();
    if !io::stderr().is_terminal() {
        return job(monitor);
    }
    thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            let mut bar = None;
            while ended.recv_timeout(REDRAW_EVERY) == Err(RecvTimeoutError::Timeout) {
                let bar = bar.get_or_insert_with(|| new_bar(doing));
                bar.set_position((monitor.progress() * BAR_STEPS as f32) as u64);
                bar.tick();
            }
            bar.inspect(ProgressBar::finish_and_clear);
        });
        job(monitor)
    })
}

fn new_bar(doing: &str) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {msg} {bar:30} {elapsed}");
    ProgressBar::new(BAR_STEPS)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(printable(doing).into_owned())
}

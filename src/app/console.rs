//! Windows gives the program a console, which the commands need. The window starts again without one.

use std::io::{IsTerminal, stdin};
use std::os::windows::process::CommandExt;
use std::process::{Command, Stdio};
use std::{env, io};

use anyhow::Result;

use crate::workspace::OpenRequest;

const DETACHED_PROCESS: u32 = 8;

pub(super) fn leave_for(request: OpenRequest, open: fn(OpenRequest) -> Result<()>) -> Result<()> {
    // The new process has no terminal, so it goes on. So does one that a graph is piped to.
    if stdin().is_terminal() && start_detached().is_ok() {
        return Ok(());
    }
    open(request).inspect_err(|error| {
        rfd::MessageDialog::new().set_title("nearwalk").set_description(format!("{error:#}")).show();
    })
}

fn start_detached() -> io::Result<()> {
    let mut command = Command::new(env::current_exe()?);
    command.args(env::args_os().skip(1)).creation_flags(DETACHED_PROCESS);
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().map(drop)
}

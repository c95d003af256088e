//! Reads mutations of some files until time is up, and keeps each that panics or takes too long.
//!
//!     cargo bench --profile dev --bench fuzz -- SECONDS FILE...
//!
//! The dev profile makes arithmetic overflow a panic too.

use std::error::Error;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use nearwalk::Monitor;
use nearwalk::formats::{Input, Negative, ReadOptions, read};

const TOO_LONG: Duration = Duration::from_secs(20);
const TOKENS: [&str; 24] = [
    "\"",
    "'",
    "<",
    ">",
    "</",
    "/>",
    "&",
    "&#",
    "[",
    "]",
    "{",
    "}",
    "\\",
    "\n",
    "\r",
    ",",
    "-",
    "0",
    "é",
    "\u{1f600}",
    "1e999",
    "NaN",
    "18446744073709551615",
    "4294967296",
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1).filter(|word| word != "--bench");
    let Some(seconds) = arguments.next() else { return Ok(()) };
    let end = Instant::now() + Duration::from_secs(seconds.parse()?);
    let seeds = arguments
        .map(PathBuf::from)
        .map(|path| Ok((std::fs::read(&path)?, path)))
        .collect::<std::io::Result<Vec<_>>>()?;
    let folder = std::env::temp_dir().join(format!("nearwalk-fuzz-{}", std::process::id()));
    std::fs::create_dir_all(&folder)?;
    let mut options = ReadOptions::default();
    options.negative = Some(Negative::Abs);

    let (mut runs, mut opened, mut faults) = (0, 0, 0);
    while Instant::now() < end {
        let (seed, name) = fastrand::choice(&seeds).ok_or("give at least one file")?;
        let path = folder.join(format!("case-{faults}")).with_extension(name.extension().unwrap_or_default());
        std::fs::write(&path, mutated(seed.clone()))?;
        let start = Instant::now();
        let outcome = std::panic::catch_unwind(|| {
            read(&Input::Path(path.clone()), &options, &Monitor::default())
                .map(|loaded| loaded.graph.edge_count())
                .is_ok()
        });
        runs += 1;
        opened += usize::from(matches!(outcome, Ok(true)));
        if outcome.is_err() || start.elapsed() > TOO_LONG {
            println!("fault: {}", path.display());
            faults += 1;
        }
    }
    println!("{runs} runs, {opened} opened, {faults} faults");
    if faults == 0 { Ok(std::fs::remove_dir_all(folder)?) } else { Err("some files were not handled".into()) }
}

fn mutated(mut bytes: Vec<u8>) -> Vec<u8> {
    for _ in 0..fastrand::usize(1..=4) {
        let start = fastrand::usize(..=bytes.len());
        let span = start..bytes.len().min(start + fastrand::usize(..24));
        let at = fastrand::usize(..=bytes.len());
        match fastrand::u8(..12) {
            0 => bytes.truncate(at),
            1 => bytes.insert(at, fastrand::u8(..)),
            2..5 => drop(bytes.drain(span)),
            5..8 => {
                let copy = bytes[span].to_vec();
                bytes.splice(at..at, copy);
            }
            _ => drop(bytes.splice(
                at..bytes.len().min(at + fastrand::usize(..2)),
                TOKENS[fastrand::usize(..TOKENS.len())].bytes(),
            )),
        }
    }
    bytes
}

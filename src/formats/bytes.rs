//! From a file's bytes to its text: gzip, byte-order marks and encodings.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::bufread::GzDecoder;

use super::ReadError;
use super::error::io_error;
use super::graphs::declared_encoding;
use super::lines::line_ends;
use super::report::Notes;
use crate::text::quoted;
use crate::{Monitor, memory};

/// How much is read between checks on memory and cancellation.
const STEP: usize = 32 << 20;
/// How much is looked at to tell what sort of bytes these are.
const PROBE: usize = 1 << 16;

/// Adds all that `reader` gives to `bytes`.
pub(super) fn read_all(
    mut reader: impl Read,
    bytes: &mut Vec<u8>,
    explain: fn(io::Error) -> ReadError,
    monitor: &Monitor,
) -> Result<(), ReadError> {
    let explain = |error: io::Error| match error.kind() {
        io::ErrorKind::OutOfMemory => ReadError::limit("reading it needs more memory than this process may use"),
        _ => explain(error),
    };
    while (&mut reader).take(STEP as u64).read_to_end(bytes).map_err(explain)? == STEP {
        monitor.check()?;
        // The graph will need room beside the text.
        memory::check((bytes.len() / 4 + STEP) as u64)?;
    }
    Ok(())
}

pub(super) fn read_file(path: &Path, monitor: &Monitor) -> Result<Vec<u8>, ReadError> {
    let file = File::open(path).map_err(io_error)?;
    let size = file.metadata().map_err(io_error)?.len();
    memory::check(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    read_all(file, &mut bytes, io_error, monitor).map(|()| bytes)
}

pub(super) fn unzipped(bytes: Vec<u8>, monitor: &Monitor) -> Result<Vec<u8>, ReadError> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes);
    }
    let explain = |error| ReadError::invalid(format!("the gzip data is cut short or damaged ({error})"));
    let (mut rest, mut whole) = (bytes.as_slice(), Vec::new());
    // Members may follow each other, and zeros may pad the last.
    while rest.iter().any(|&byte| byte != 0) {
        read_all(GzDecoder::new(&mut rest), &mut whole, explain, monitor)?;
    }
    Ok(whole)
}

/// The text, without its byte-order mark. A mark outranks the encoding that is `asked` for.
pub(super) fn decoded(mut bytes: Vec<u8>, asked: Option<&str>, notes: &mut Notes) -> Result<String, ReadError> {
    let asked = asked.map(encoding_named).transpose()?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let known = match marked.or(asked).or_else(|| unmarked_utf16(&bytes)) {
        None => declared(&bytes)?,
        known => known,
    };
    if known.is_none() {
        refuse_binary(&bytes)?;
    }
    if known.is_none_or(|encoding| encoding == UTF_8) {
        match String::from_utf8(bytes) {
            Ok(text) => return refuse_binary(text.as_bytes()).map(|()| text),
            Err(error) => bytes = error.into_bytes(),
        }
    }
    let encoding = known
        .or_else(|| super::graphs::dot_charset(&bytes[..bytes.len().min(PROBE)]))
        .unwrap_or_else(|| likeliest(&bytes));
    let text = converted(&bytes, encoding)?;
    refuse_binary(text.as_bytes())?;
    if asked.is_none() {
        notes.guess(format!("{} text", encoding.name()));
    }
    Ok(text)
}

fn encoding_named(name: &str) -> Result<&'static Encoding, ReadError> {
    let labelled = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    labelled(name).or_else(|| labelled(&name.replace(['-', '_'], ""))).ok_or_else(|| {
        ReadError::invalid(format!("{} is not an encoding; try utf-8, utf-16, windows-1252 or shift_jis", quoted(name)))
    })
}

/// The encoding that XML declares, where that matters. A declaration that can be read as ASCII is not in UTF-16.
fn declared(bytes: &[u8]) -> Result<Option<&'static Encoding>, ReadError> {
    let Some(name) = declared_encoding(bytes) else { return Ok(None) };
    match encoding_named(&name) {
        Ok(encoding) => Ok(Some(encoding.output_encoding())),
        Err(_) if bytes.is_ascii() => Ok(None),
        Err(_) => {
            let cause = format!("the declared encoding {} is not known; name another with --encoding", quoted(&name));
            Err(ReadError::invalid(cause).at(1))
        }
    }
}

/// Separators and line ends are ASCII, so in UTF-16 they leave zero bytes, nearly all on one side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let probe = &bytes[..bytes.len().min(PROBE)];
    let zeros = |side| probe.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    let leads = |many: usize, few: usize| many * 20 > probe.len() && many > few * 10 + 1;
    let (even, odd) = (zeros(0), zeros(1));
    if leads(odd, even) { Some(UTF_16LE) } else { leads(even, odd).then_some(UTF_16BE) }
}

fn likeliest(bytes: &[u8]) -> &'static Encoding {
    let lines = || bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut whole, mut broken, mut fed) = (0, 0, 0);
    for line in lines() {
        *(if str::from_utf8(line).is_ok() { &mut whole } else { &mut broken }) += 1;
        detector.feed(&line[..line.len().min(PROBE)], false);
        fed += line.len();
        if fed > 4 * PROBE {
            break;
        }
    }
    // Damaged UTF-8 must be refused: any other reading would garble its sound lines.
    if whole >= broken { UTF_8 } else { detector.guess(None, Utf8Detection::Deny) }
}

fn converted(bytes: &[u8], encoding: &'static Encoding) -> Result<String, ReadError> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(usize::MAX);
    memory::check(room as u64)?;
    let mut text = String::with_capacity(room);
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => Ok(text),
        _ => {
            let cause = format!("this is not valid {} text; name its encoding with --encoding", encoding.name());
            Err(ReadError::invalid(cause).at(1 + line_ends(text.as_bytes())))
        }
    }
}

fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    let probe = &bytes[..bytes.len().min(PROBE)];
    let controls = probe.iter().filter(|&&byte| byte < 0x20 && !b"\t\n\r\x0c\x1a\x1b".contains(&byte)).count();
    match memchr::memchr(0, bytes) {
        _ if controls > 2 && controls * 20 > probe.len() => Err(ReadError::invalid("this is binary data, not text")),
        Some(at) => {
            Err(ReadError::invalid("this is binary data, not text: it holds a zero byte")
                .at(1 + line_ends(&bytes[..at])))
        }
        None => Ok(()),
    }
}

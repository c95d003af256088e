//! Lists of numbers and strings as bytes, under a checksum.

use std::io::{self, Write};

use crate::graph::Strings;

const BUFFER_BYTES: usize = 1 << 16;

pub(super) struct Encoder<'a> {
    out: &'a mut dyn Write,
    checksum: crc32fast::Hasher,
    buffer: Vec<u8>,
}

impl<'a> Encoder<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, checksum: crc32fast::Hasher::new(), buffer: Vec::new() }
    }

    #[inline]
    pub(super) fn raw(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() < BUFFER_BYTES { Ok(()) } else { self.drain() }
    }

    pub(super) fn list<const N: usize>(&mut self, mut items: impl ExactSizeIterator<Item = [u8; N]>) -> io::Result<()> {
        self.raw(&(items.len() as u64).to_le_bytes())?;
        items.try_for_each(|item| self.raw(&item))
    }

    /// The list of their lengths, then their bytes.
    pub(super) fn strings(&mut self, strings: &Strings) -> io::Result<()> {
        self.list(strings.iter().map(|string| (string.len() as u32).to_le_bytes()))?;
        strings.iter().try_for_each(|string| self.raw(string.as_bytes()))
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.drain()?;
        self.out.write_all(&self.checksum.finalize().to_le_bytes())
    }

    fn drain(&mut self) -> io::Result<()> {
        self.checksum.update(&self.buffer);
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

/// Gives `None` where the bytes run out, so a declared length never allocates more than the file holds.
pub(super) struct Decoder<'a>(&'a [u8]);

impl<'a> Decoder<'a> {
    /// Starts after `skipped` bytes, if the checksum holds.
    pub(super) fn checked(bytes: &'a [u8], skipped: usize) -> Option<Self> {
        let (body, checksum) = bytes.split_last_chunk()?;
        body.get(skipped..).filter(|_| crc32fast::hash(body) == u32::from_le_bytes(*checksum)).map(Self)
    }

    pub(super) fn is_done(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn items<const N: usize>(&mut self) -> Option<&'a [[u8; N]]> {
        let count = u64::from_le_bytes(self.0.split_off(..8)?.try_into().ok()?);
        Some(self.0.split_off(..usize::try_from(count).ok()?.checked_mul(N)?)?.as_chunks().0)
    }

    pub(super) fn list<const N: usize, T>(&mut self, decode: impl Fn([u8; N]) -> T) -> Option<Vec<T>> {
        Some(self.items()?.iter().copied().map(decode).collect())
    }

    pub(super) fn strings(&mut self) -> Option<Strings> {
        let mut strings = Strings::default();
        for &length in self.items()? {
            strings.push(str::from_utf8(self.0.split_off(..u32::from_le_bytes(length) as usize)?).ok()?);
        }
        Some(strings)
    }
}

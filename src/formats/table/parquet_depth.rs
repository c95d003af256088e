//! How deep a Parquet schema nests. The decoder follows it by recursion, with no limit of its own.
//!
//! The footer is in Thrift's compact encoding, and lists the schema's elements depth first.

const STRUCT: u8 = 12;
/// The numbers of the footer's field that holds the schema, and of an element's field that counts its children.
const SCHEMA: u64 = 2;
const CHILDREN: u64 = 5;
/// Thrift's own nesting, which is shallow in a sound footer.
const MOST_STRUCTS: usize = 64;

/// As deep as the footer can be followed. The decoder reports any damage.
pub(super) fn schema_depth(file: &[u8]) -> usize {
    let footer = || {
        let (rest, &[a, b, c, d, ..]) = file.split_last_chunk::<8>()?;
        rest.get(rest.len().checked_sub(u32::from_le_bytes([a, b, c, d]) as usize)?..)
    };
    let mut walk = Walk { rest: footer().unwrap_or_default(), path: Vec::new(), awaited: Vec::new(), deepest: 0 };
    walk.value(STRUCT);
    walk.deepest
}

struct Walk<'a> {
    rest: &'a [u8],
    /// The numbers of the fields that lead here, with 0 for a list.
    path: Vec<u64>,
    /// For each open group of the schema, how many children are still to come.
    awaited: Vec<u64>,
    deepest: usize,
}

impl Walk<'_> {
    fn byte(&mut self) -> Option<u8> {
        self.rest.split_off_first().copied()
    }

    fn number(&mut self) -> Option<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Some(number);
            }
        }
        None
    }

    /// Moves past a value. Signed numbers are stored doubled.
    fn value(&mut self, kind: u8) -> Option<()> {
        match kind {
            1 | 2 => {}
            3 => self.rest = self.rest.get(1..)?,
            4..=6 => {
                let number = self.number()? / 2;
                if self.path == [SCHEMA, 0, CHILDREN] && number > 0 {
                    self.awaited.push(number);
                    self.deepest = self.deepest.max(self.awaited.len());
                }
            }
            8 => {
                let length = self.number()?.try_into().ok()?;
                self.rest = self.rest.get(length..)?;
            }
            9 => self.list()?,
            STRUCT => self.fields()?,
            _ => return None,
        }
        Some(())
    }

    fn inner(&mut self, step: u64, kind: u8) -> Option<()> {
        (self.path.len() < MOST_STRUCTS).then(|| self.path.push(step))?;
        self.value(kind)?;
        self.path.pop().map(drop)
    }

    fn list(&mut self) -> Option<()> {
        let head = self.byte()?;
        let length = if head >> 4 == 15 { self.number()? } else { (head >> 4).into() };
        // In a list, a boolean takes a byte of its own.
        let kind = (head & 15).max(3);
        (0..length).try_for_each(|_| {
            if self.path == [SCHEMA] {
                while self.awaited.pop_if(|children| *children == 0).is_some() {}
                if let Some(children) = self.awaited.last_mut() {
                    *children -= 1;
                }
            }
            self.inner(0, kind)
        })
    }

    fn fields(&mut self) -> Option<()> {
        let mut field = 0_u64;
        while let head @ 1.. = self.byte()? {
            field = if head >> 4 == 0 { self.number()? / 2 } else { field.checked_add((head >> 4).into())? };
            self.inner(field, head & 15)?;
        }
        Some(())
    }
}

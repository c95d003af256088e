//! The limits on a field's length and on nesting, which all formats share.

use super::ReadError;

const LONGEST_FIELD: usize = 1 << 20;
pub(super) const DEEPEST: usize = 256;

pub(super) fn check_field(field: &str, line: usize) -> Result<(), ReadError> {
    if field.len() > LONGEST_FIELD {
        return Err(ReadError::limit("a field is longer than 1 MiB, which is the limit").at(line));
    }
    Ok(())
}

pub(super) fn check_depth(depth: usize, line: usize) -> Result<(), ReadError> {
    if depth > DEEPEST {
        return Err(ReadError::limit(format!("it is nested more than {DEEPEST} deep, which is the limit")).at(line));
    }
    Ok(())
}

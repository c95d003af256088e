//! Gephi's notation for what changes with time: `<[1, 2]; [4, 5]>`, or `<[1, 2, 0.5]>` with a value.

/// The items in each pair of brackets. `None` if the cell is not in this notation.
pub(crate) fn intervals(cell: &str) -> Option<Vec<Vec<&str>>> {
    if !cell.starts_with(['<', '[']) {
        return None;
    }
    let parts = cell.trim_matches(['<', '>']).split(';').map(str::trim).filter(|part| !part.is_empty());
    let found: Option<Vec<Vec<&str>>> = parts
        .map(|part| {
            let items = part.strip_prefix(['[', '('])?.strip_suffix([']', ')'])?;
            Some(items.split(',').map(|item| item.trim().trim_matches('"')).collect())
        })
        .collect();
    found.filter(|found| !found.is_empty())
}

//! How much memory a large allocation may ask for.

/// Requests below this are granted without asking the system.
const ALWAYS_FITS: u64 = 64 << 20;

/// Work that would not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("needs {} of memory, and {} is free", in_units(*.needed), in_units(*.free))]
pub(crate) struct Shortage {
    needed: u64,
    free: u64,
}

pub(crate) fn check(needed: u64) -> Result<(), Shortage> {
    if needed <= ALWAYS_FITS {
        return Ok(());
    }
    match free_bytes() {
        Some(free) if needed > free => Err(Shortage { needed, free }),
        _ => Ok(()),
    }
}

fn free_bytes() -> Option<u64> {
    let mut system = sysinfo::System::new().ok()?;
    system.refresh_memory();
    // A container's free memory counts its page cache as used, so only its limit is reliable.
    let container = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory.saturating_sub(limits.rss));
    Some(system.available_memory().min(container)).filter(|&free| free > 0)
}

fn in_units(bytes: u64) -> String {
    format!("{:.1} GiB", bytes as f64 / f64::from(1 << 30))
}

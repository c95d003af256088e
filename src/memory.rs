//! How much memory a large allocation may ask for.

use std::fmt;

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// Requests below this are granted without asking the system.
const ALWAYS_FITS: u64 = 64 << 20;
/// Something that grows is first checked at this size.
const FIRST_CHECK: usize = 16 << 20;

/// Work that would not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) struct Shortage {
    needed: u64,
    /// `None` where memory is free but the process may not have it.
    free: Option<u64>,
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_units = |bytes: u64| format!("{:.1} GiB", bytes as f64 / f64::from(1 << 30));
        match self.free {
            Some(free) => write!(f, "needs {} of memory, and {} is free", in_units(self.needed), in_units(free)),
            None => write!(f, "needs a further {} of memory, more than this process may use", in_units(self.needed)),
        }
    }
}

pub(crate) fn check(needed: u64) -> Result<(), Shortage> {
    check_both(needed, needed)
}

/// `reserved` counts the spare capacity of lists too, which takes addresses but no memory until it is used.
fn check_both(needed: u64, reserved: u64) -> Result<(), Shortage> {
    match (needed > ALWAYS_FITS).then(free_bytes).flatten() {
        Some(free) if needed > free => Err(Shortage { needed, free: Some(free) }),
        _ if reserved > FIRST_CHECK as u64 && !can_reserve(reserved) => Err(Shortage { needed: reserved, free: None }),
        _ => Ok(()),
    }
}

/// Asks the allocator, which alone knows what is left under `ulimit -v`. The memory is never touched.
fn can_reserve(bytes: u64) -> bool {
    let mut trial = Vec::<u8>::new();
    let fits =
        usize::try_from(bytes.saturating_add(ALWAYS_FITS)).is_ok_and(|size| trial.try_reserve_exact(size).is_ok());
    std::hint::black_box(&mut trial);
    fits
}

fn free_bytes() -> Option<u64> {
    let mut system = System::new().ok()?;
    system.refresh_memory();
    let own = sysinfo::get_current_pid().ok().and_then(|pid| {
        system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, ProcessRefreshKind::nothing());
        system.process(pid)?.cgroup_limits()
    });
    // A cgroup's free memory counts its page cache as used, so only its limit is reliable.
    let groups = own.into_iter().chain(system.cgroup_limits());
    let left = groups.map(|limits| limits.total_memory.saturating_sub(limits.rss));
    Some(left.fold(system.available_memory(), u64::min)).filter(|&free| free > 0)
}

/// Watches lists that grow, and refuses before their next doubling could fail.
#[derive(Debug, Default)]
pub(crate) struct Meter {
    checked: usize,
}

impl Meter {
    /// `held` is all that the lists hold now. It is cheap to call often.
    #[inline]
    pub(crate) fn reach(&mut self, held: usize) -> Result<(), Shortage> {
        if held < self.checked + self.checked / 8 + FIRST_CHECK {
            return Ok(());
        }
        self.checked = held;
        check_both((held / 4 + 2 * FIRST_CHECK) as u64, 2 * held as u64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_any_machine_has_is_refused() {
        assert!(check(1 << 20).is_ok() && Meter::default().reach(1 << 25).is_ok());
        assert!(check(1 << 60).unwrap_err().to_string().contains("of memory"));
        assert!(check_both(0, 1 << 60).unwrap_err().to_string().contains("more than this process may use"));
    }
}

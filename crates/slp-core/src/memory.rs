//! How much memory there is to be had. A failed allocation aborts, so large tables ask first.

use std::sync::LazyLock;

use crate::Error;

/// So little is not worth asking the system about.
const SMALL: usize = 8 << 20;

/// Three quarters of the machine's memory, or of its container's. Beyond that the system would
/// promise memory, and kill the process for using it.
static MACHINE: LazyLock<usize> = LazyLock::new(|| {
    let first_number = |path| {
        let text = std::fs::read_to_string(path).ok()?;
        text.split_whitespace().find_map(|word| word.parse::<usize>().ok())
    };
    let installed = first_number("/proc/meminfo").map(|kib| kib.saturating_mul(1024));
    let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
    let limits = container.into_iter().filter_map(first_number).chain(installed);
    limits.min().unwrap_or(isize::MAX as usize) / 4 * 3
});

/// Whether the process may take this many more bytes. They are never touched, so this is quick.
fn can_allocate(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&probe);
    granted
}

/// How far a table of `held` bytes may grow before it asks again, if it may grow to `needed`.
#[cold]
pub(crate) fn grant(held: usize, needed: usize, limit: Option<usize>) -> Result<usize, Error> {
    let limit = limit.unwrap_or(usize::MAX);
    if needed <= SMALL.min(limit) {
        return Ok(SMALL.min(limit));
    }
    if needed > limit.min(*MACHINE) {
        return Err(Error::Memory { needed, limit: limit.min(*MACHINE) });
    }
    // A vector that grows takes as much again at once.
    let granted = (needed + needed / 8).min(limit);
    if can_allocate(granted - held + held.max(SMALL)) {
        Ok(granted)
    } else {
        Err(Error::Memory { needed, limit: held })
    }
}

/// The most of `wanted` that leaves room for everything else.
pub(crate) fn affordable(mut wanted: usize) -> usize {
    if wanted > SMALL {
        wanted = wanted.min(*MACHINE);
    }
    let mut margin = wanted / 4;
    while wanted > SMALL && !can_allocate(wanted + margin) {
        wanted /= 2;
        margin = wanted;
    }
    wanted
}

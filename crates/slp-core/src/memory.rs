//! How much memory there is to be had. A failed allocation aborts, so large tables ask first.

#[cfg(target_os = "linux")]
mod linux;

use std::sync::LazyLock;

use memmap2::MmapMut;

use crate::Error;

/// Up to this many bytes are granted without asking the system: 8 MiB, unless the process may have
/// hardly more than that.
static SMALL: LazyLock<usize> =
    LazyLock::new(|| if can_map(128 << 20) { 8 << 20 } else { 64 << 10 });

/// What a cache must leave for all that is allocated without asking.
const RESERVE: usize = 3 << 20;

/// The address space that a thread may take beyond what it uses. glibc gives each thread heaps of
/// 64 MiB, and maps twice that to align one.
const THREAD_OVERHEAD: usize = 256 << 20;

/// Three quarters of the machine's memory, or of its container's or job's. Beyond that the system
/// would promise memory, and kill the process for using it.
static MACHINE: LazyLock<usize> = LazyLock::new(|| {
    #[cfg(target_os = "linux")]
    let limit = linux::limit();
    #[cfg(not(target_os = "linux"))]
    let limit = {
        let mut system = sysinfo::System::new();
        system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
        Some(system.total_memory()).filter(|&bytes| bytes > 0)
    };
    limit.unwrap_or(u64::MAX).min(isize::MAX as u64) as usize / 4 * 3
});

/// This many bytes, if the process may take them. They are never touched, so this is quick.
///
/// They are mapped and not allocated. After a failed allocation, glibc moves the thread to a heap of
/// 64 MiB, and once that is full it takes a whole page for each small value.
fn probe(bytes: usize) -> Option<MmapMut> {
    MmapMut::map_anon(bytes).ok()
}

/// Whether the system would grant this many more bytes.
pub fn can_map(bytes: usize) -> bool {
    probe(bytes).is_some()
}

/// Whether another thread would leave `reserved` bytes, and a margin, to be had.
pub(crate) fn has_room_for_thread(reserved: usize) -> bool {
    // The two are asked for apart, since `ulimit` bounds their sum, but the kernel judges each alone.
    probe(THREAD_OVERHEAD).is_some_and(|_held| can_map(reserved.saturating_add(reserved / 4)))
}

/// How far a table of `held` bytes may grow before it asks again, if it may grow to `needed`.
#[cold]
pub(crate) fn grant(held: usize, needed: usize, limit: Option<usize>) -> Result<usize, Error> {
    let limit = limit.unwrap_or(usize::MAX);
    if needed <= (*SMALL).min(limit) {
        return Ok((*SMALL).min(limit));
    }
    if needed > limit.min(*MACHINE) {
        return Err(Error::Memory { needed, limit: limit.min(*MACHINE) });
    }
    // A vector that grows takes as much again at once.
    let granted = (needed + needed / 8).min(limit);
    if can_map(granted - held + held.max(*SMALL)) {
        Ok(granted)
    } else {
        Err(Error::Memory { needed, limit: held })
    }
}

/// The most of `wanted` that leaves room for everything else.
pub(crate) fn affordable(mut wanted: usize) -> usize {
    if wanted > *SMALL {
        wanted = wanted.min(*MACHINE);
    }
    let mut margin = wanted / 4;
    while wanted > *SMALL && !can_map(wanted + margin.max(RESERVE)) {
        wanted /= 2;
        margin = wanted;
    }
    wanted
}

//! Noticing that the memory which the system allows is about to run out, as under `ulimit -v`.
//!
//! Caches ask before they grow, but small allocations do not, and one that fails ends the process
//! with nothing to show. A check that stops a moment earlier can print the command that continues it.

use std::cell::Cell;

use slp_core::internal::can_map;

use super::help::SYSTEM_MEMORY;
use super::print::Remark;

/// A process that can get this much at its start is not watched.
const PLENTY: usize = 256 << 20;
/// Stopping, and printing how far the work has come, take less than this.
const LEAST: usize = 512 << 10;

pub(super) struct Headroom {
    is_scarce: bool,
    is_used_up: Cell<bool>,
}

/// Unlike a mapping, this also finds the bytes that the allocator has and does not use.
fn can_allocate(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(probe);
    is_granted
}

impl Headroom {
    pub(super) fn new() -> Self {
        Self { is_scarce: !can_map(PLENTY), is_used_up: Cell::new(false) }
    }

    /// Whether memory has run too low to go on. The first time that it has, this tells the user.
    pub(super) fn is_used_up(&self) -> bool {
        if self.is_scarce && !self.is_used_up.get() && !can_allocate(LEAST) {
            self.is_used_up.set(true);
            Remark::Warning.say(format_args!("memory has run out\nhelp: {SYSTEM_MEMORY}"));
        }
        self.is_used_up.get()
    }
}

//! Doing two things at once, where there is room for a second thread.

use std::thread::{self, Scope, ScopedJoinHandle};

use crate::memory;

/// Starts `work` on a second thread, unless none can be had, or the thread would leave less than
/// `reserved` bytes for the tables of both.
pub fn spawn_beside<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    reserved: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    memory::has_room_for_thread(reserved)
        .then(|| thread::Builder::new().spawn_scoped(scope, work).ok())?
}

/// Runs `here`, and `there` on a second thread if that is `worthwhile` and one starts, or else after.
pub fn beside<A, B: Send>(
    worthwhile: bool,
    here: impl FnOnce() -> A,
    there: impl Fn() -> B + Sync,
) -> (A, B) {
    thread::scope(|scope| {
        let second = worthwhile.then(|| spawn_beside(scope, 0, &there)).flatten();
        let first = here();
        let joined = second
            .map(|second| second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        (first, joined.unwrap_or_else(&there))
    })
}

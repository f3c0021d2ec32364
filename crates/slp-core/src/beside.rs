//! Doing two things at once.

use std::thread;

/// Runs `here`, and `there` on a second thread if that is `worthwhile` and one starts, or else after.
pub fn beside<A, B: Send>(
    worthwhile: bool,
    here: impl FnOnce() -> A,
    there: impl Fn() -> B + Sync,
) -> (A, B) {
    thread::scope(|scope| {
        let helper =
            worthwhile.then(|| thread::Builder::new().spawn_scoped(scope, &there).ok()).flatten();
        let first = here();
        let joined = helper
            .map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        (first, joined.unwrap_or_else(&there))
    })
}

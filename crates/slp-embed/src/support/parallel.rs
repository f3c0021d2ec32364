//! Doing independent tasks on several threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use slp_core::internal::spawn_beside;

use crate::decide::tuning::tables::WORK_PER_THREAD;

/// The results of `task` for 0 to `count - 1`, in order. They take about `work` in all, and are spread
/// over as many of `threads` as that is worth.
pub(crate) fn map<T: Send>(
    count: usize,
    work: u64,
    threads: usize,
    task: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let worthwhile = usize::try_from(work / WORK_PER_THREAD).unwrap_or(usize::MAX);
    let threads = threads.min(count).min(worthwhile);
    if threads <= 1 {
        return (0..count).map(task).collect();
    }
    let next = AtomicUsize::new(0);
    let take_tasks = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let indices = indices.take_while(|&index| index < count);
        indices.map(|index| (index, task(index))).collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        let others: Vec<_> =
            (1..threads).map_while(|_| spawn_beside(scope, 0, take_tasks)).collect();
        let mut results = take_tasks();
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn results_come_in_order_on_any_number_of_threads() {
        for threads in [1, 2, 7] {
            let squares = super::map(100, u64::MAX, threads, |index| index * index);
            assert!(squares.into_iter().eq((0..100).map(|index| index * index)));
        }
    }
}

//! The stream engine allocates at the start and never again; the cache stays within its budget.

use slp_core::{Builder, Grammar};
use slp_embed::{Engine, Options, check};

/// The Fibonacci word of this order, or with `thue_morse` that one.
fn word(order: usize, thue_morse: bool) -> Grammar {
    let mut builder = Builder::new();
    let mut zero = b'0'.into();
    let mut one = b'1'.into();
    for _ in 0..order {
        let next_one = if thue_morse { builder.concat(&[one, zero]).unwrap() } else { zero };
        zero = builder.concat(&[zero, one]).unwrap();
        one = next_one;
    }
    builder.finish(zero).unwrap()
}

/// What a check allocates. It runs on one thread, since the counter sees only the calling one.
fn measure(
    pattern: &Grammar,
    text: &Grammar,
    engine: Engine,
    memory: usize,
) -> allocation_counter::AllocationInfo {
    allocation_counter::measure(|| {
        let options = Options::default().engine(engine).memory(memory).threads(1);
        assert_eq!(check(pattern, text, options).unwrap().scanned, text.length());
    })
}

#[test]
fn streaming_allocates_the_same_for_any_length() {
    let pattern = word(60, false);
    // The first check of a process also asks the system how much memory there is.
    measure(&pattern, &word(10, true), Engine::Stream, 0);
    // The cursors' tables have their full size from 2^22 letters on.
    let [short, long] =
        [23, 28].map(|order| measure(&pattern, &word(order, true), Engine::Stream, 0));
    assert_eq!(short.count_total, long.count_total);
    // Only the stack is larger, by five rules.
    assert!(long.count_total < 30 && long.bytes_total < short.bytes_total + 1024, "{long:?}");
}

#[test]
fn the_cache_allocates_no_more_than_its_budget() {
    /// Each method has its own form of the two grammars, which the budget does not cover.
    const GRAMMARS: u64 = 512 << 10;
    let pattern = word(70, false);
    let text = word(44, true);
    let unbounded = measure(&pattern, &text, Engine::Jump, usize::MAX);
    for budget in [2 << 20, 4 << 20] {
        assert!(unbounded.bytes_max > 2 * budget, "the budget must bind");
        let bounded = measure(&pattern, &text, Engine::Jump, budget as usize);
        assert!(bounded.bytes_max <= budget + GRAMMARS, "{bounded:?} within {budget} bytes");
    }
}

//! Property tests on proptest, written as code that draws its own input.
//!
//! proptest generates and shrinks a tape of choices. A test draws from the tape, and a smaller choice
//! is a smaller value: fewer rules, shorter words, lower exponents.

use std::cell::RefCell;
use std::ops::{Bound, RangeBounds};

use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Draws after these come from the seed, and do not shrink.
const TAPE: usize = 256;

/// Runs `test` on `count` inputs, the same each time. A failing one is shrunk, and run last.
///
/// # Panics
/// If `test` does.
pub fn for_seeds(count: u32, test: impl FnMut(&mut Rng)) {
    let config = Config {
        cases: count,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        max_shrink_iters: 2000,
        ..Config::default()
    };
    let test = RefCell::new(test);
    let tape = proptest::collection::vec(any::<u32>(), TAPE);
    let outcome = TestRunner::new(config).run(
        &(tape, proptest::strategy::Strategy::no_shrink(any::<u64>())),
        |(tape, seed)| {
            test.borrow_mut()(&mut Rng {
                tape: tape.into_iter(),
                rest: fastrand::Rng::with_seed(seed),
            });
            Ok(())
        },
    );
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// A source of choices.
#[derive(Clone)]
pub struct Rng {
    tape: std::vec::IntoIter<u32>,
    rest: fastrand::Rng,
}

macro_rules! draws {
    ($($type:ident),*) => {$(
        /// A number in `range`, which shrinks towards its start.
        pub fn $type(&mut self, range: impl RangeBounds<$type>) -> $type {
            let Some(choice) = self.tape.next() else { return self.rest.$type(range) };
            let first = match range.start_bound() {
                Bound::Included(&first) => first,
                Bound::Excluded(&before) => before + 1,
                Bound::Unbounded => $type::MIN,
            };
            let last = match range.end_bound() {
                Bound::Included(&last) => last,
                Bound::Excluded(&after) => after - 1,
                Bound::Unbounded => $type::MAX,
            };
            assert!(first <= last, "the range is empty");
            match u32::try_from(last.abs_diff(first)) {
                Ok(span) => first.wrapping_add(((u64::from(span) + 1) * u64::from(choice) >> 32) as $type),
                _ => self.rest.$type(range),
            }
        }
    )*};
}

impl Rng {
    /// Choices that follow from `seed` alone, for benchmarks and single examples.
    pub fn with_seed(seed: u64) -> Self {
        Self { tape: Vec::new().into_iter(), rest: fastrand::Rng::with_seed(seed) }
    }

    draws!(u8, u32, u64, u128, usize, i8, i64);

    /// Either value, which shrinks to false.
    pub fn bool(&mut self) -> bool {
        self.tape.next().map_or_else(|| self.rest.bool(), |choice| choice >> 31 == 1)
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, index - self.usize(..=index)));
    }
}

//! Occurrences of a plain string, from three sets of its positions for each rule.

use std::marker::PhantomData;
use std::ops::{Add, BitAnd, BitOr, Shl, Shr};

use dashu_int::{UBig, ops::BitTest};
use hashbrown::HashMap;
use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::spans::{Progression, Recorder, Tally};
use slp_core::{Control, Error, Grammar, Stage};

use super::Occurrences;

/// Whether the sets are small enough: each one, or those of all rules together.
pub(super) fn suit(length: usize, text: &Grammar) -> bool {
    const ALWAYS_SHORT: usize = 1 << 10;
    const LONGEST: usize = 1 << 16;
    const MOST_BITS: u64 = 1 << 28;
    length <= ALWAYS_SHORT || (length <= LONGEST && text.size() * length as u64 <= MOST_BITS)
}

/// The string must not be empty.
pub(super) fn search(
    string: &[u32],
    text: &Grammar,
    list: bool,
    control: Control,
) -> Result<Occurrences, Error> {
    let job = control.job(Stage::Searching);
    match (string.len(), u64::try_from(text.length())) {
        (..32, Ok(_)) => Search::<u32, u64>::run(string, text, list, job),
        (..64, _) => Search::<u64, UBig>::run(string, text, list, job),
        _ => Search::<UBig, UBig>::run(string, text, list, job),
    }
}

/// A type that holds the word's length. Much of the time goes to storing each rule's [`Part`].
trait Length:
    Clone + From<u8> + Into<UBig> + TryInto<usize> + for<'a> Add<&'a Self, Output = Self>
{
}

impl Length for u64 {}
impl Length for UBig {}

/// A set of small numbers.
trait Set:
    Clone
    + Default
    + Eq
    + From<u8>
    + BitOr<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
    + for<'a> BitAnd<&'a Self, Output = Self>
{
    /// The least member, the greatest, and how many there are. The set must not be empty.
    fn extent(&self) -> (usize, usize, usize);
}

macro_rules! machine_set {
    ($type:ty) => {
        impl Set for $type {
            fn extent(&self) -> (usize, usize, usize) {
                (self.trailing_zeros() as usize, self.ilog2() as usize, self.count_ones() as usize)
            }
        }
    };
}

machine_set!(u32);
machine_set!(u64);

impl Set for UBig {
    fn extent(&self) -> (usize, usize, usize) {
        (self.trailing_zeros().unwrap_or(0), self.bit_len() - 1, self.count_ones())
    }
}

/// How a word meets the string `P`. A split `k`, with `0 < k < |P|`, cuts it into two parts.
#[derive(Clone)]
struct Part<S, N> {
    length: N,
    /// The splits whose first part the word ends with.
    ends: S,
    /// The splits whose second part the word begins with.
    begins: S,
    /// Where in `P` the whole word occurs.
    inside: S,
    tally: Tally,
}

struct Search<'a, S, N> {
    job: Job<'a>,
    length: usize,
    places_of_letter: HashMap<u32, S>,
    splits: S,
    recorder: Recorder,
    lengths: PhantomData<N>,
}

impl<'a, S: Set, N: Length> Search<'a, S, N> {
    fn only(member: usize) -> S {
        S::from(1) << member
    }

    fn run(
        string: &[u32],
        grammar: &Grammar,
        list: bool,
        mut job: Job<'a>,
    ) -> Result<Occurrences, Error> {
        job.allocate(grammar.rules().symbols().len() * size_of::<Part<S, N>>())?;
        let mut places_of_letter: HashMap<u32, S> = HashMap::new();
        for (place, &letter) in string.iter().enumerate() {
            let places = places_of_letter.entry(letter).or_default();
            *places = std::mem::take(places) | Self::only(place);
        }
        let splits =
            (1..string.len()).fold(S::default(), |splits, split| splits | Self::only(split));
        let recorder = Recorder::new(list);
        let lengths = PhantomData;
        let mut search =
            Self { job, length: string.len(), places_of_letter, splits, recorder, lengths };
        let words = grammar.fold_words(&mut search, |part| part.tally.clone())?;
        Ok(Occurrences::new(search.recorder, &words, grammar))
    }

    /// Occurrences that all cross one seam overlap, and so are evenly spaced.
    #[inline(never)]
    fn tally(&mut self, left: &Part<S, N>, right: &Part<S, N>, splits: &S) -> Result<Tally, Error> {
        let seam: UBig = left.length.clone().into();
        let across = (*splits != S::default()).then(|| {
            let (least, greatest, count) = splits.extent();
            let first = &seam - greatest..&seam + (self.length - greatest);
            Progression { first, step: ((greatest - least) / (count - 1).max(1)).into(), count }
        });
        let before = self.recorder.bytes();
        let tally =
            self.recorder.join_progressions(&left.tally, &right.tally, &seam, across.as_slice());
        self.job.allocate(self.recorder.bytes() - before).map(|()| tally)
    }
}

/// The length of a word that occurs inside the string; none for any other.
fn length_inside<S: Set, N: Length>(part: &Part<S, N>) -> Option<usize> {
    (part.inside != S::default()).then(|| part.length.clone().try_into().ok())?
}

impl<S: Set, N: Length> Fold for Search<'_, S, N> {
    type Value = Part<S, N>;
    type Error = Error;

    fn is_balanced(&self) -> bool {
        false
    }

    fn letter(&mut self, letter: u32) -> Result<Part<S, N>, Self::Error> {
        let inside = self.places_of_letter.get(&letter).cloned().unwrap_or_default();
        let mut tally = Tally::default();
        if self.length == 1 && inside != S::default() {
            tally = self.recorder.join(&tally, &tally, &UBig::ZERO, &[UBig::ZERO..UBig::ONE]);
        }
        let ends = ((S::from(1) & &inside) << 1) & &self.splits;
        let begins = Self::only(self.length - 1) & &inside & &self.splits;
        Ok(Part { length: N::from(1), ends, begins, inside, tally })
    }

    #[inline(always)]
    fn join(&mut self, left: &Part<S, N>, right: &Part<S, N>) -> Result<Part<S, N>, Self::Error> {
        self.job.work(1)?;
        let splits = left.ends.clone() & &right.begins;
        let tally = if splits == S::default() && right.tally.is_empty() {
            left.tally.clone()
        } else {
            self.tally(left, right, &splits)?
        };

        let mut ends = right.ends.clone();
        let mut begins = left.begins.clone();
        let mut inside = S::default();
        if let Some(length) = length_inside(right) {
            let continued = (left.ends.clone() & &right.inside) << length;
            ends = ends | (continued & &self.splits);
        }
        if let Some(length) = length_inside(left) {
            let continued = (right.begins.clone() >> length) & &left.inside;
            begins = begins | (continued & &self.splits);
            inside = (right.inside.clone() >> length) & &left.inside;
        }

        Ok(Part { length: left.length.clone() + &right.length, ends, begins, inside, tally })
    }
}

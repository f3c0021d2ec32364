//! Occurrences of a plain string, from three sets of its positions for each rule.

use std::marker::PhantomData;
use std::ops::{Add, BitAnd, BitOr, Shl, Shr};

use dashu_int::UBig;
use hashbrown::HashMap;
use slp_core::fold::Fold;
use slp_core::spans::{Recorder, Spans, Tally};
use slp_core::{Grammar, Letter};

/// The longest string that [`find`] takes.
pub const MAX_STRING: usize = 1 << 16;

/// Why a string cannot be looked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FindError {
    /// The string has this many letters: none, or too many.
    #[error("the string must be within the limit of 1 to 65,536 letters, and it has {0}")]
    Length(usize),
    /// The grammar is damaged.
    #[error(transparent)]
    Grammar(#[from] slp_core::Error),
}

/// Where a string occurs, overlaps included.
#[derive(Debug)]
#[non_exhaustive]
pub struct Occurrences {
    /// How many times.
    pub count: UBig,
    /// Where it first starts.
    pub first: Option<UBig>,
    /// The occurrences from left to right, if they were to be listed.
    pub spans: Spans,
}

/// Counts the occurrences of `string` in the word of `grammar`, and with `list` prepares to list
/// them.
///
/// Each symbol of the grammar costs a few operations on sets of one bit per letter of the string,
/// and a step for each occurrence that first appears there. A power `X^k` counts as `log k` symbols.
pub fn find<L: Letter>(
    string: &[L],
    grammar: &Grammar,
    list: bool,
) -> Result<Occurrences, FindError> {
    let is_short = u64::try_from(grammar.length()).is_ok();
    match string.len() {
        1..32 if is_short => Search::<u32, u64>::run(string, grammar, list),
        1..64 => Search::<u64, UBig>::run(string, grammar, list),
        64..=MAX_STRING => Search::<UBig, UBig>::run(string, grammar, list),
        length => Err(FindError::Length(length)),
    }
}

/// A type that holds the word's length. Much of the time goes to storing each rule's [`Part`].
trait Length: Clone + From<u8> + Into<UBig> + for<'a> Add<&'a Self, Output = Self> {}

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
    fn take_least(&mut self) -> Option<usize>;
}

macro_rules! machine_set {
    ($type:ty) => {
        impl Set for $type {
            fn take_least(&mut self) -> Option<usize> {
                let least = (*self != 0).then(|| self.trailing_zeros() as usize)?;
                *self &= *self - 1;
                Some(least)
            }
        }
    };
}

machine_set!(u32);
machine_set!(u64);

impl Set for UBig {
    fn take_least(&mut self) -> Option<usize> {
        self.trailing_zeros().inspect(|&least| self.clear_bit(least))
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

struct Search<S, N> {
    length: usize,
    places_of_letter: HashMap<u32, S>,
    splits: S,
    recorder: Recorder,
    lengths: PhantomData<N>,
}

impl<S: Set, N: Length> Search<S, N> {
    fn only(member: usize) -> S {
        S::from(1) << member
    }

    fn run<L: Letter>(
        string: &[L],
        grammar: &Grammar,
        list: bool,
    ) -> Result<Occurrences, FindError> {
        let mut places_of_letter: HashMap<u32, S> = HashMap::new();
        for (place, &letter) in string.iter().enumerate() {
            let places = places_of_letter.entry(letter.into()).or_default();
            *places = std::mem::take(places) | Self::only(place);
        }
        let splits =
            (1..string.len()).fold(S::default(), |splits, split| splits | Self::only(split));
        let (recorder, lengths) = (Recorder::new(list), PhantomData);
        let mut search = Self { length: string.len(), places_of_letter, splits, recorder, lengths };
        let tally = grammar.fold(&mut search)?.map(|part| part.tally).unwrap_or_default();
        Ok(Occurrences {
            count: tally.count(),
            first: tally.first(),
            spans: search.recorder.into_spans(&tally),
        })
    }
}

/// The length of a word that occurs inside the string; none for any other.
fn length_inside<S: Set, N: Length>(part: &Part<S, N>) -> Option<usize> {
    (part.inside != S::default()).then(|| usize::try_from(part.length.clone().into()).ok())?
}

impl<S: Set, N: Length> Fold for Search<S, N> {
    type Value = Part<S, N>;
    type Error = slp_core::Error;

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

    #[inline]
    fn join(&mut self, left: &Part<S, N>, right: &Part<S, N>) -> Result<Part<S, N>, Self::Error> {
        let mut seams = left.ends.clone() & &right.begins;
        let tally = if seams == S::default() && right.tally.is_empty() {
            left.tally.clone()
        } else {
            let seam: UBig = left.length.clone().into();
            let splits = std::iter::from_fn(|| seams.take_least());
            let mut across: Vec<_> =
                splits.map(|split| &seam - split..&seam + (self.length - split)).collect();
            across.reverse();
            self.recorder.join(&left.tally, &right.tally, &seam, &across)
        };

        let (mut ends, mut begins, mut inside) =
            (right.ends.clone(), left.begins.clone(), S::default());
        if let Some(length) = length_inside(right) {
            ends = ends | ((left.ends.clone() & &right.inside) << length) & &self.splits;
        }
        if let Some(length) = length_inside(left) {
            begins = begins | (right.begins.clone() >> length) & &left.inside & &self.splits;
            inside = (right.inside.clone() >> length) & &left.inside;
        }

        Ok(Part { length: left.length.clone() + &right.length, ends, begins, inside, tally })
    }
}

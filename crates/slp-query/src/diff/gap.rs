//! What all ways to align two words share: stretches of both, and comparing them from either end.

use std::ops::{Add, Range, Sub};

use dashu_int::UBig;
use slp_core::Error;

/// The type of a position: `usize` in words that have been read, and `UBig` in any.
pub(super) trait Position:
    Clone + Default + Ord + From<usize> + TryInto<usize> + Add<Output = Self> + Sub<Output = Self>
{
}

impl Position for usize {}
impl Position for UBig {}

/// A stretch of each word. One that is not aligned any further is an edit.
#[derive(Clone, Debug)]
pub(super) struct Gap<N> {
    pub(super) a: Range<N>,
    pub(super) b: Range<N>,
}

impl<N: Position> Gap<N> {
    #[inline]
    pub(super) fn lengths(&self) -> [N; 2] {
        [&self.a, &self.b].map(|side| side.end.clone() - side.start.clone())
    }

    #[inline]
    pub(super) fn shorter(&self) -> N {
        let [a, b] = self.lengths();
        a.min(b)
    }

    pub(super) fn longer(&self) -> N {
        let [a, b] = self.lengths();
        a.max(b)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.a.is_empty() && self.b.is_empty()
    }

    /// Whether the gap can only be deleted whole, or inserted whole.
    pub(super) fn has_empty_side(&self) -> bool {
        self.a.is_empty() || self.b.is_empty()
    }

    /// What is left without so many letters at the start of each side.
    #[inline]
    pub(super) fn skip(&self, a: N, b: N) -> Self {
        Self {
            a: self.a.start.clone() + a..self.a.end.clone(),
            b: self.b.start.clone() + b..self.b.end.clone(),
        }
    }

    /// What comes before `later`, which starts within this gap.
    pub(super) fn before(&self, later: &Self) -> Self {
        Self {
            a: self.a.start.clone()..later.a.start.clone(),
            b: self.b.start.clone()..later.b.start.clone(),
        }
    }

    /// This gap, a later one, and all between them.
    pub(super) fn through(&self, later: &Self) -> Self {
        Self {
            a: self.a.start.clone()..later.a.end.clone(),
            b: self.b.start.clone()..later.b.end.clone(),
        }
    }
}

/// Edits from left to right.
pub(super) struct Script<N> {
    pub(super) edits: Vec<Gap<N>>,
    /// Whether the way in which they were found proves them to be a shortest script.
    pub(super) is_shortest: bool,
}

/// The letters that `edits` delete, and those that they insert.
pub(super) fn totals<N: Position>(edits: &[Gap<N>]) -> [N; 2] {
    edits
        .iter()
        .map(Gap::lengths)
        .fold(Default::default(), |[deleted, inserted], [a, b]| [deleted + a, inserted + b])
}

/// Two words whose stretches can be compared.
pub(super) trait Pair {
    type Position: Position;

    /// How many letters the two sides of `gap` have in common at their starts.
    fn common_prefix(&mut self, gap: &Gap<Self::Position>) -> Result<Self::Position, Error>;

    /// How many letters they have in common at their ends.
    fn common_suffix(&mut self, gap: &Gap<Self::Position>) -> Result<Self::Position, Error>;

    fn without_common_prefix(
        &mut self,
        gap: &Gap<Self::Position>,
    ) -> Result<Gap<Self::Position>, Error> {
        let common = self.common_prefix(gap)?;
        Ok(gap.skip(common.clone(), common))
    }

    fn without_common_suffix(
        &mut self,
        gap: &Gap<Self::Position>,
    ) -> Result<Gap<Self::Position>, Error> {
        let common = self.common_suffix(gap)?;
        let mut gap = gap.clone();
        gap.a.end = gap.a.end - common.clone();
        gap.b.end = gap.b.end - common;
        Ok(gap)
    }

    /// The gap without what its sides have in common at both ends. Some shortest script keeps that.
    fn trim(&mut self, gap: &Gap<Self::Position>) -> Result<Gap<Self::Position>, Error> {
        let gap = self.without_common_prefix(gap)?;
        self.without_common_suffix(&gap)
    }

    /// Puts `edits` in order, and joins each to the one before it where that costs no more letters.
    ///
    /// Matching each letter as early as possible scatters it over an inserted block, although it would
    /// match as well just before the next long common stretch. This moves it there.
    fn tidy(
        &mut self,
        mut edits: Vec<Gap<Self::Position>>,
    ) -> Result<Vec<Gap<Self::Position>>, Error> {
        edits.retain(|edit| !edit.is_empty());
        edits.sort_by(|x, y| (&x.a.start, &x.b.start).cmp(&(&y.a.start, &y.b.start)));
        let mut kept: Vec<Gap<Self::Position>> = Vec::new();
        for mut edit in edits {
            while let Some(last) = kept.last() {
                let between = edit.a.start.clone() - last.a.end.clone();
                let both = last.through(&edit);
                if self.common_suffix(&both)? < between {
                    break;
                }
                edit = self.without_common_suffix(&both)?;
                kept.pop();
            }
            if !edit.is_empty() {
                kept.push(edit);
            }
        }
        Ok(kept)
    }
}

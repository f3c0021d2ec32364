//! What is left of a canonical word from some place on, in either direction.

use dashu_int::{UBig, ops::DivRem};

use super::canonical::{Canonical, Meaning};

/// Copies of a symbol.
pub(crate) type Piece = (u32, UBig);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// The two parts of a pair, in the order in which they are met.
    #[inline]
    pub(crate) fn order(self, left: u32, right: u32) -> [u32; 2] {
        if self == Self::Forward { [left, right] } else { [right, left] }
    }
}

/// The pieces that are still to come, with the next one last.
#[derive(Default)]
pub(crate) struct Rest(pub(crate) Vec<Piece>);

impl Rest {
    /// The word of `root` from `offset` on, forward.
    pub(crate) fn after(canonical: &Canonical, root: Option<u32>, offset: UBig) -> Self {
        Self::passing(canonical, root, offset, Direction::Forward)
    }

    /// The word of `root` up to `end`, backward.
    pub(crate) fn before(canonical: &Canonical, root: Option<u32>, end: &UBig) -> Self {
        let after_end = root.map_or(UBig::ZERO, |root| canonical.length(root) - end);
        Self::passing(canonical, root, after_end, Direction::Backward)
    }

    /// What is left of the word of `root` when `offset` letters have been passed in `direction`.
    #[inline(always)]
    fn passing(
        canonical: &Canonical,
        root: Option<u32>,
        mut offset: UBig,
        direction: Direction,
    ) -> Self {
        let mut pieces = Vec::with_capacity(canonical.level as usize / 2 + 4);
        let Some(mut symbol) = root.filter(|&root| offset < *canonical.length(root)) else {
            return Self(pieces);
        };
        while !offset.is_zero() {
            symbol = match canonical.meaning(symbol) {
                Meaning::Letter(_) => unreachable!("the offset in a letter is 0"),
                &Meaning::Pair(left, right) => {
                    let [near, far] = direction.order(left, right);
                    if offset < *canonical.length(near) {
                        pieces.push((far, UBig::ONE));
                        near
                    } else {
                        offset -= canonical.length(near);
                        far
                    }
                }
                Meaning::Run(base, copies) => {
                    let (before, within) = offset.div_rem(canonical.length(*base));
                    offset = within;
                    let after = copies - before - 1u8;
                    if !after.is_zero() {
                        pieces.push((*base, after));
                    }
                    *base
                }
            };
        }
        // A run that is entered at the start of a copy stays in one piece.
        match pieces.last_mut() {
            Some((last, copies)) if *last == symbol => *copies += 1u8,
            _ => pieces.push((symbol, UBig::ONE)),
        }
        Self(pieces)
    }

    /// Passes copies of the next piece.
    #[inline]
    pub(crate) fn pass(&mut self, copies: &UBig) {
        self.0.pop_if(|(_, left)| {
            *left -= copies;
            left.is_zero()
        });
    }

    /// Replaces one copy of the next symbol with its parts. A letter has none, and stays.
    #[inline]
    pub(crate) fn open(&mut self, canonical: &Canonical, direction: Direction) -> Option<()> {
        match canonical.meaning(self.0.last()?.0) {
            Meaning::Letter(_) => return None,
            Meaning::Pair(left, right) => {
                self.pass(&UBig::ONE);
                let [near, far] = direction.order(*left, *right);
                self.0.extend([(far, UBig::ONE), (near, UBig::ONE)]);
            }
            Meaning::Run(base, copies) => {
                self.pass(&UBig::ONE);
                self.0.push((*base, copies.clone()));
            }
        }
        Some(())
    }

    /// Passes what both have in common, and tells `passed` of each piece. Both are parsed alike but
    /// near the ends of that, so all but a few symbols of each round are passed whole.
    pub(crate) fn pass_common(
        &mut self,
        other: &mut Self,
        canonical: &Canonical,
        direction: Direction,
        mut passed: impl FnMut(u32, &UBig),
    ) {
        while let (Some((a, a_copies)), Some((b, b_copies))) = (self.0.last(), other.0.last()) {
            if a == b {
                let copies = a_copies.min(b_copies).clone();
                passed(*a, &copies);
                self.pass(&copies);
                other.pass(&copies);
                continue;
            }
            // The younger symbol cannot be a part of the older, and letters are the oldest.
            let younger = if a > b { &mut *self } else { &mut *other };
            if younger.open(canonical, direction).is_none() {
                return;
            }
        }
    }

    /// Passes what both have in common going forward, and returns its length.
    pub(crate) fn common_prefix(&mut self, other: &mut Self, canonical: &Canonical) -> UBig {
        self.common_length(other, canonical, Direction::Forward)
    }

    /// Passes what both have in common in `direction`, and returns its length.
    pub(crate) fn common_length(
        &mut self,
        other: &mut Self,
        canonical: &Canonical,
        direction: Direction,
    ) -> UBig {
        let mut common = UBig::ZERO;
        self.pass_common(other, canonical, direction, |symbol, copies| {
            if copies.is_one() {
                common += canonical.length(symbol)
            } else {
                common += canonical.length(symbol) * copies
            }
        });
        common
    }
}

impl Canonical {
    /// How many letters the first two words have in common from these positions on, and at their ends.
    pub fn common_ends(&self, starts: [&UBig; 2]) -> [UBig; 2] {
        let [mut a, mut b] =
            [0, 1].map(|word| Rest::after(self, self.roots[word], starts[word].clone()));
        let prefix = a.common_prefix(&mut b, self);
        let [mut a, mut b] = [0, 1].map(|word| Rest::after(self, self.roots[word], UBig::ZERO));
        [prefix, a.common_length(&mut b, self, Direction::Backward)]
    }
}

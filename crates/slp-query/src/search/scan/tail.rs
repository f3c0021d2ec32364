//! The classes of a word's last letters, packed into one number.

/// The most letters of a tail. An automaton forgets its state within a few letters, or else only after
/// very many.
const MOST_LETTERS: u32 = 24;

/// The classes from the last letter leftwards, beginning in the lowest bits, and then a bit 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tail(u64);

impl Tail {
    pub(super) const EMPTY: Self = Self(1);
}

/// How the tails of one search are packed.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    class_bits: u32,
    /// The bits of a full tail's classes.
    full_bits: u32,
}

impl Packing {
    pub(super) fn new(classes: usize) -> Self {
        let class_bits = classes.next_power_of_two().ilog2().max(1);
        Self { class_bits, full_bits: (63 / class_bits).min(MOST_LETTERS) * class_bits }
    }

    pub(super) fn letter(self, class: u32) -> Tail {
        Tail(1 << self.class_bits | u64::from(class))
    }

    /// The tail of two words in a row.
    #[inline(always)]
    pub(super) fn join(self, left: Tail, right: Tail) -> Tail {
        let [left_bits, right_bits] = [left, right].map(|tail| (tail.0 | 1).ilog2());
        let end = 1 << (left_bits + right_bits).min(self.full_bits);
        let right_classes = right.0 ^ (1 << right_bits);
        let classes = right_classes | (left.0 << right_bits);
        Tail((classes & (end - 1)) | end)
    }

    pub(super) fn repeat(self, base: Tail, copies: u64) -> Tail {
        (0..copies.min(MOST_LETTERS.into())).fold(Tail::EMPTY, |tail, _| self.join(base, tail))
    }

    /// Whether the word may have more letters than its tail.
    #[inline(always)]
    pub(super) fn is_full(self, tail: Tail) -> bool {
        tail.0 >> self.full_bits != 0
    }

    /// The classes from right to left.
    #[inline(always)]
    pub(super) fn classes(self, mut tail: Tail) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || {
            (tail != Tail::EMPTY).then(|| {
                let class = tail.0 & ((1 << self.class_bits) - 1);
                tail.0 >>= self.class_bits;
                class as u32
            })
        })
    }
}

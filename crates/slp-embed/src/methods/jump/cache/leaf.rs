//! A sorted array with gaps, in which a key's value says about where it is.
//!
//! Each slot is put near the place that interpolation gives for it, so a search mostly reads one
//! cache line, whose address is known beforehand. A gap repeats the slot before it, which keeps the
//! array sorted, and keys that are spread unevenly are found by bisection.

use crate::decide::tuning::cache::NEAR;

/// The leading bits of a range's ends, and the index of the rest of it.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Slot {
    pub(super) first: u64,
    pub(super) last: u64,
    pub(super) tail: u32,
}

impl Slot {
    #[inline]
    fn repeats(self, other: Self) -> bool {
        self.first == other.first && self.tail == other.tail
    }
}

pub(super) struct Leaf {
    /// Never empty.
    pub(super) slots: Box<[Slot]>,
    /// The slots that are no gaps.
    count: usize,
    /// The slots that insertions have shifted since it was built.
    shifted: usize,
    /// The first key when it was built.
    pub(super) least: u64,
    /// Slots for each unit of a key, in units of 2^-64.
    scale: u64,
}

impl Leaf {
    /// A leaf of sorted, distinct slots, at least one, with gaps among them.
    pub(super) fn of(sorted: &[Slot]) -> Self {
        let count = sorted.len();
        let least = sorted[0].first;
        let size = 5 * count / 2;
        let span = u128::from(sorted[count - 1].first - least) + 1;
        let scale = u64::try_from(((size as u128) << 64) / span).unwrap_or(u64::MAX);
        let mut leaf =
            Self { slots: vec![sorted[0]; size].into(), count, shifted: 0, least, scale };
        let mut end = size;
        for (index, &slot) in sorted.iter().enumerate().skip(1).rev() {
            // Even where keys cluster, every third slot is a gap.
            let place = leaf.guess(slot.first).clamp(index + index / 2, end - 1 - index % 2);
            leaf.slots[place..end].fill(slot);
            end = place;
        }
        leaf
    }

    /// The slots without the gaps.
    pub(super) fn distinct(&self) -> Vec<Slot> {
        let mut slots = self.slots.to_vec();
        slots.dedup_by(|slot, before| slot.repeats(*before));
        slots
    }

    /// Whether gaps are so few, all over or in some part, that new ones would pay.
    #[inline]
    pub(super) fn is_crowded(&self) -> bool {
        4 * self.count >= 3 * self.slots.len() || self.shifted > 2 * self.slots.len()
    }

    #[inline]
    fn guess(&self, key: u64) -> usize {
        let place = (u128::from(key.saturating_sub(self.least)) * u128::from(self.scale)) >> 64;
        place.min(self.slots.len() as u128 - 1) as usize
    }

    /// How many slots, gaps included, come at or before a key with these leading bits.
    #[inline(always)]
    pub(super) fn rank(&self, key: u64, is_before: impl Fn(&Slot) -> bool) -> usize {
        let guess = self.guess(key);
        if is_before(&self.slots[guess]) {
            for rank in guess + 1..guess + NEAR {
                if rank == self.slots.len() || !is_before(&self.slots[rank]) {
                    return rank;
                }
            }
        } else {
            for rank in (guess.saturating_sub(NEAR) + 1..guess + 1).rev() {
                if is_before(&self.slots[rank - 1]) {
                    return rank;
                }
            }
        }
        self.slots.partition_point(is_before)
    }

    /// Puts `slot` after the first `rank` slots, using up the nearest gap. There must be one.
    pub(super) fn insert(&mut self, rank: usize, slot: Slot) {
        let guess = self.guess(slot.first);
        let gap = self.gap_near(rank);
        if gap > rank {
            self.slots.copy_within(rank..gap, rank + 1);
            self.slots[rank] = slot;
        } else if gap + 1 < rank {
            self.slots.copy_within(gap + 1..rank, gap);
            self.slots[rank - 1] = slot;
        } else {
            let place = (guess..gap).rev().take_while(|&at| self.is_gap(at)).last().unwrap_or(gap);
            self.slots[place..rank].fill(slot);
        }
        self.count += 1;
        self.shifted += gap.abs_diff(rank) - 1;
    }

    #[inline(always)]
    fn is_gap(&self, at: usize) -> bool {
        (1..self.slots.len()).contains(&at) && self.slots[at].repeats(self.slots[at - 1])
    }

    #[inline]
    fn gap_near(&self, rank: usize) -> usize {
        for distance in 1..=self.slots.len() {
            for at in [rank.wrapping_sub(distance), rank + distance] {
                if self.is_gap(at) {
                    return at;
                }
            }
        }
        unreachable!("a crowded leaf is rebuilt")
    }
}

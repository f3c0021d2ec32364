//! Which leaves a key may lie in, read off its high bits.

use super::leaf::Leaf;

/// Cells of equal width between the second leaf and the last.
pub(super) struct Directory {
    least: u64,
    shift: u32,
    /// For each cell and for the end of the last, the leaves after the first that begin before it.
    before: Box<[u32]>,
}

impl Directory {
    pub(super) fn of(leaves: &[Leaf]) -> Self {
        let later = leaves.get(1..).unwrap_or_default();
        let [least, most] =
            [later.first(), later.last()].map(|leaf| leaf.map_or(0, |leaf| leaf.least));
        let shift = u64::BITS - ((most - least) / (4 * later.len() as u64 + 1)).leading_zeros();
        let mut before = vec![0; ((most - least) >> shift) as usize + 2];
        later.iter().for_each(|leaf| before[((leaf.least - least) >> shift) as usize + 1] += 1);
        (1..before.len()).for_each(|cell| before[cell] += before[cell - 1]);
        Self { least, shift, before: before.into() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.before)
    }

    /// The last leaf that `is_before` a key with these leading bits, or else the first.
    #[inline(always)]
    pub(super) fn search(
        &self,
        leaves: &[Leaf],
        key: u64,
        is_before: impl Fn(&Leaf) -> bool,
    ) -> usize {
        let cell = (key.saturating_sub(self.least) >> self.shift).min(self.before.len() as u64 - 2)
            as usize;
        let first = self.before[cell] as usize;
        let last = self.before[cell + 1] as usize;
        if first == last {
            first
        } else {
            first + leaves[first + 1..=last].partition_point(is_before)
        }
    }
}

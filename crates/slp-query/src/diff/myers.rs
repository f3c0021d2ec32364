//! Myers's algorithm (*An O(ND) Difference Algorithm and Its Variations*, 1986), which takes one
//! common prefix for each number of deletions and of insertions, however long the words are.

use slp_core::Error;

use super::gap::{Gap, Pair, Position};

/// For each number of deletions and of insertions, the most letters that can be matched with them
/// from the gap's start. Both sides are taken to go on with letters that match nothing.
struct Table<'a, N> {
    gap: &'a Gap<N>,
    lengths: [N; 2],
    /// By the number of deletions, and then by that of insertions.
    matched: Vec<Vec<N>>,
}

impl<'a, N: Position> Table<'a, N> {
    fn new(gap: &'a Gap<N>) -> Self {
        Self { gap, lengths: gap.lengths(), matched: Vec::new() }
    }

    /// The better of the two cells that lead to this one; none for the first cell.
    fn previous(&self, deleted: usize, inserted: usize) -> Option<(usize, usize)> {
        let by_deleting = deleted.checked_sub(1).map(|fewer| (fewer, inserted));
        let by_inserting = inserted.checked_sub(1).map(|fewer| (deleted, fewer));
        let cells = by_deleting.into_iter().chain(by_inserting);
        cells.max_by_key(|&(deleted, inserted)| &self.matched[deleted][inserted])
    }

    /// What is left of the gap after so many letters; none if they are more than it has.
    fn rest(&self, deleted: usize, inserted: usize, matched: &N) -> Option<Gap<N>> {
        let in_a = matched.clone() + deleted.into();
        let in_b = matched.clone() + inserted.into();
        (in_a <= self.lengths[0] && in_b <= self.lengths[1]).then(|| self.gap.skip(in_a, in_b))
    }

    /// Fills a cell, after the two that lead to it. Returns whether it reaches the end of both sides.
    fn fill(
        &mut self,
        deleted: usize,
        inserted: usize,
        pair: &mut impl Pair<Position = N>,
    ) -> Result<bool, Error> {
        let previous = self.previous(deleted, inserted);
        let mut matched =
            previous.map_or_else(N::default, |(row, at)| self.matched[row][at].clone());
        let mut is_end = false;
        if let Some(rest) = self.rest(deleted, inserted, &matched) {
            let common = pair.common_prefix(&rest)?;
            is_end = rest.lengths().iter().all(|left| *left == common);
            matched = matched + common;
        }
        if inserted == 0 {
            self.matched.push(Vec::new());
        }
        self.matched[deleted].push(matched);
        Ok(is_end)
    }

    /// The edits of one letter each on the way to a cell, from left to right.
    fn way_to(&self, mut cell: (usize, usize)) -> Vec<Gap<N>> {
        let mut edits = Vec::new();
        while let Some(previous) = self.previous(cell.0, cell.1) {
            let matched = &self.matched[previous.0][previous.1];
            let [from, to] = [previous, cell].map(|(deleted, inserted)| {
                self.gap.skip(matched.clone() + deleted.into(), matched.clone() + inserted.into())
            });
            edits.push(from.before(&to));
            cell = previous;
        }
        edits.reverse();
        edits
    }
}

/// A shortest script for `gap`, if one deletes and inserts at most `most` letters together.
pub(super) fn shortest<P: Pair>(
    pair: &mut P,
    gap: &Gap<P::Position>,
    most: usize,
) -> Result<Option<Vec<Gap<P::Position>>>, Error> {
    // The difference of the lengths is what deletions and insertions must differ by.
    let [a, b] = gap.lengths();
    let difference: Option<usize> = (gap.longer() - gap.shorter()).try_into().ok();
    let Some(spare) = difference.and_then(|difference| most.checked_sub(difference)) else {
        return Ok(None);
    };
    let fewer = spare / 2;
    let more = fewer + (most - spare);
    let [most_deleted, most_inserted] = if a > b { [more, fewer] } else { [fewer, more] };

    let mut table = Table::new(gap);
    for letters in 0..=most_deleted + most_inserted {
        for deleted in letters.saturating_sub(most_inserted)..=letters.min(most_deleted) {
            if table.fill(deleted, letters - deleted, pair)? {
                return Ok(Some(table.way_to((deleted, letters - deleted))));
            }
        }
    }
    Ok(None)
}

/// Some edits at the start of a gap, and what is left after them.
pub(super) struct Beginning<N> {
    pub(super) edits: Vec<Gap<N>>,
    pub(super) matched: N,
    pub(super) rest: Gap<N>,
}

/// The script of `letters` letters that gets furthest into `gap`; none if it has too few.
pub(super) fn furthest<P: Pair>(
    pair: &mut P,
    gap: &Gap<P::Position>,
    letters: usize,
) -> Result<Option<Beginning<P::Position>>, Error> {
    let mut table = Table::new(gap);
    for deleted in 0..=letters {
        for inserted in 0..=letters - deleted {
            table.fill(deleted, inserted, pair)?;
        }
    }
    let ends = (0..=letters).filter_map(|deleted| {
        let matched = &table.matched[deleted][letters - deleted];
        Some((matched, deleted, table.rest(deleted, letters - deleted, matched)?))
    });
    Ok(ends.max_by_key(|&(matched, ..)| matched).map(|(matched, deleted, rest)| Beginning {
        edits: table.way_to((deleted, letters - deleted)),
        matched: matched.clone(),
        rest,
    }))
}

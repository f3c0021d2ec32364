//! The table of a rule, from those of its halves.

use super::table::Stretch;
use super::{Context, Exits, Table};
use crate::decide::tuning::exits::{FAR_SHORTER, TINY, WORK_PER_SEARCH, WORK_PER_STRETCH};
use crate::support::normal::Id;

/// A table under way.
struct Merge<'a> {
    exits: &'a Exits,
    context: Context,
    /// The first and the last entry.
    first: i64,
    last: i64,
    stretches: Vec<Stretch>,
    work: u64,
}

impl Exits {
    /// The table of `rule` in `context`, and the work that it took. There is none if the system has no
    /// room for it.
    pub(super) fn merge(
        &self,
        rule: Id,
        [left, right]: [Id; 2],
        context: Context,
    ) -> Option<(Table, u64)> {
        let width = self.length(rule);
        let [before, after] = context.sides.map(|side| self.length(side));
        let mut merge = Merge {
            exits: self,
            context,
            first: -before.min(width - 1),
            last: (after - width).min(-1),
            stretches: Vec::new(),
            work: 0,
        };
        let is_far_shorter = |half| self.length(half) * FAR_SHORTER < width;
        if merge.first > merge.last {
            // The context is too short for a window of this rule.
        } else if width <= TINY {
            merge.scan(rule);
        } else if is_far_shorter(left) {
            merge.pull_back(left, right);
        } else {
            merge.copy(left)?;
            if is_far_shorter(right) {
                merge.search_each(right)
            } else {
                merge.send_through(right)
            }
            merge.join_equal();
        }
        Some((Table::new(merge.first, &merge.stretches)?, merge.work))
    }

    /// The letters of a tiny rule.
    fn spell(&self, rule: Id) -> Vec<Id> {
        let mut letters = Vec::new();
        let mut waiting = vec![rule];
        while let Some(node) = waiting.pop() {
            match self.pairs.halves(node) {
                Some([left, right]) => waiting.extend([right, left]),
                None => letters.push(node),
            }
        }
        letters
    }

    /// The stretch of `node` that holds `entry` in `outer`, a context of a rule that uses it.
    #[inline]
    pub(crate) fn stretch_at(&self, node: Id, outer: Context, entry: i64) -> Stretch {
        if self.length(node) == 1 {
            let matches = self.letter(outer, entry) == node;
            return Stretch { last: entry, exit: entry + i64::from(matches) };
        }
        let (context, seam) = self.locate(node, outer, entry);
        let table = &self.tables_of(node)[context];
        table.stretches()[table.index_of(entry - seam)].shifted(seam)
    }
}

impl Merge<'_> {
    fn stretch_at(&mut self, node: Id, entry: i64) -> Stretch {
        self.work += WORK_PER_SEARCH;
        self.exits.stretch_at(node, self.context, entry)
    }

    /// Scans a tiny rule from each entry.
    fn scan(&mut self, rule: Id) {
        let letters = self.exits.spell(rule);
        let positions = self.first..self.last + letters.len() as i64;
        let pattern: Vec<Id> =
            positions.map(|position| self.exits.letter(self.context, position)).collect();
        for (window, entry) in pattern.windows(letters.len()).zip(self.first..) {
            let step =
                |matched: usize, letter: &Id| matched + usize::from(window[matched] == *letter);
            let matched = letters.iter().fold(0, step);
            self.stretches.push(Stretch { last: entry, exit: entry + matched as i64 });
        }
        self.work +=
            (letters.len() * letters.len()) as u64 + WORK_PER_SEARCH * pattern.len() as u64;
        self.join_equal();
    }

    /// Takes the stretches of the left half.
    fn copy(&mut self, left: Id) -> Option<()> {
        let mut entry = self.first;
        for segment in self.exits.segments(left, self.context, self.first..=self.last) {
            let [start, end] =
                [entry, segment.last].map(|entry| segment.table.index_of(entry - segment.seam));
            let copied = &segment.table.stretches()[start..=end];
            self.stretches.try_reserve(copied.len()).ok()?;
            self.stretches.extend(copied.iter().map(|stretch| stretch.shifted(segment.seam)));
            self.stretches.last_mut()?.last = segment.last;
            entry = segment.last + 1;
            self.work += 2 * WORK_PER_SEARCH;
        }
        self.work += WORK_PER_STRETCH * self.stretches.len() as u64;
        Some(())
    }

    /// Sends the exits through the stretches of the right half. Both are in order, so this is a merge.
    fn send_through(&mut self, right: Id) {
        let exits = self.stretches[0].exit..=self.stretches[self.stretches.len() - 1].exit;
        let mut rest = &mut self.stretches[..];
        for segment in self.exits.segments(right, self.context, exits) {
            self.work += 2 * WORK_PER_SEARCH;
            let count = rest.partition_point(|stretch| stretch.exit <= segment.last);
            let own;
            (own, rest) = rest.split_at_mut(count);
            let Some(first) = own.first() else { continue };
            let seam = segment.seam;
            let next = segment.table.stretches();
            let mut other = segment.table.index_of(first.exit - seam);
            let mut index = 0;
            // No branch depends on the comparison, which the processor could not predict.
            while let Some(stretch) = own.get_mut(index) {
                let is_within = stretch.exit - seam <= next[other].last;
                stretch.exit = std::hint::select_unpredictable(
                    is_within,
                    next[other].exit + seam,
                    stretch.exit,
                );
                index += usize::from(is_within);
                other += usize::from(!is_within);
            }
        }
    }

    /// Looks each exit up in a right half that has far more stretches there, of which few are met.
    fn search_each(&mut self, right: Id) {
        for index in 0..self.stretches.len() {
            self.stretches[index].exit = self.stretch_at(right, self.stretches[index].exit).exit;
        }
    }

    /// Where the left half has far more stretches than the right one, finds for each stretch of the
    /// right half the last entry that leads into it.
    fn pull_back(&mut self, left: Id, right: Id) {
        let mut entry = self.first;
        while entry <= self.last {
            let between = self.stretch_at(left, entry).exit;
            let target = self.stretch_at(right, between);
            // The left half moves an entry by at most its length.
            let mut high = target.last.min(self.last);
            let mut low = (target.last - self.exits.length(left)).max(entry).min(high);
            while low < high {
                let middle = high - (high - low) / 2;
                let stretch = self.stretch_at(left, middle);
                if stretch.exit <= target.last {
                    low = stretch.last.min(high);
                } else {
                    high = middle - 1;
                }
            }
            self.stretches.push(Stretch { last: low, exit: target.exit });
            entry = low + 1;
        }
        self.join_equal();
    }

    /// Joins neighbours that have one exit.
    fn join_equal(&mut self) {
        let stretches = &mut self.stretches[..];
        let mut kept = 0;
        let mut exit = stretches[0].exit;
        for index in 1..stretches.len() {
            let stretch = stretches[index];
            kept += usize::from(stretch.exit != exit);
            stretches[kept] = stretch;
            exit = stretch.exit;
        }
        self.stretches.truncate(kept + 1);
    }
}

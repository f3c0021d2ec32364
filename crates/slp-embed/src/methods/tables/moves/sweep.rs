//! The table of a rule, from those of its items.
//!
//! A sweep goes up through the offsets of one class, with a cursor in each table of each item. It is cut
//! into ranges of offsets, which threads take independently.

use std::sync::Arc;

use super::index::Index;
use super::rules::{Answer, Rules};
use super::table::{Class, Move, Stretches, Table};
use crate::decide::tuning::moves::{
    NEAR, PATIENCE, SMALL_TABLE, SPARE_STRETCHES, STRETCHES_PER_RANGE, WORK_PER_INDEXED,
    WORK_PER_ITEM, WORK_PER_STEP,
};
use crate::support::exits::Cost;
use crate::support::normal::Id;
use crate::support::number::Stride;
use crate::support::parallel;

pub(super) struct Sweep {
    rule: Id,
    class: Class,
    items: usize,
    /// The stretches that the items' tables foretell.
    expected: usize,
    /// Where each range begins, and the period's end.
    cuts: Vec<u128>,
    /// How many ranges have been swept.
    swept: usize,
    table: Option<Table>,
    index: Option<Index>,
}

impl Sweep {
    /// The sweep of the rule that is wanted, or of the rule below it that must have its table first.
    pub(super) fn next(rules: &mut Rules) -> Option<Self> {
        loop {
            let (rule, offset) = rules.wanted?;
            if let Some(sweep) = Self::plan(rules, rule, offset) {
                return Some(sweep);
            }
            if rules.wanted == Some((rule, offset)) {
                rules.note_attempt(rule);
            }
        }
    }

    /// The sweep of `rule` on the class of `offset`. There is none if an item has no table there, and
    /// that item is then wanted.
    fn plan(rules: &mut Rules, rule: Id, offset: u128) -> Option<Self> {
        let mut stride = Stride::ONE;
        let mut expected = 0;
        let mut cuts = vec![0];
        let mut shift = 0u128;
        let items = rules.items(rule).to_vec();
        for &item in &items {
            let entry = offset.wrapping_add(shift);
            rules.own_work += WORK_PER_STEP;
            let Answer::Move(Some(table), found) = rules.answer(item, entry)? else {
                if !rules.items(item).is_empty() {
                    rules.note_opened(item, entry);
                }
                return None;
            };
            stride.align(&table.class.stride)?;
            expected += table.len();
            let ends = table.lasts()[..table.len() - 1].iter().step_by(STRETCHES_PER_RANGE).skip(1);
            cuts.extend(ends.map(|last| last.wrapping_sub(shift)));
            shift = shift.wrapping_add(found.change.shift);
        }
        let period = rules.period();
        if stride.value >= period {
            return None;
        }
        cuts.retain(|&cut| cut < period);
        cuts.push(period);
        cuts.sort_unstable();
        rules.own_work += WORK_PER_ITEM * (cuts.len() + items.len()) as u64;
        let class = Class::of(offset, stride);
        Some(Self {
            rule,
            class,
            items: items.len(),
            expected,
            cuts,
            swept: 0,
            table: None,
            index: None,
        })
    }

    pub(super) fn rule(&self) -> Id {
        self.rule
    }

    fn capacity(&self) -> usize {
        self.expected + self.expected / 16 + SPARE_STRETCHES
    }

    fn work_per_stretch(&self) -> u64 {
        WORK_PER_ITEM * self.items as u64
    }

    pub(super) fn cost(&self) -> Cost {
        let work = (self.work_per_stretch() + WORK_PER_INDEXED) * self.expected as u64;
        Cost {
            work,
            bytes: self.capacity() * (Table::BYTES_PER_STRETCH + Index::BYTES_PER_STRETCH),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.as_ref().map_or(0, Table::bytes) + self.index.as_ref().map_or(0, Index::bytes)
    }

    /// Goes on for about `work` on each of `threads`. Returns false once `rules` has the table, or has
    /// been told that there will be none.
    pub(super) fn advance(&mut self, rules: &mut Rules, work: u64, threads: usize) -> bool {
        let begun = self.table.take();
        let new = || Table::with_capacity(self.class.clone(), self.capacity());
        let Some(mut table) = begun.or_else(new) else {
            rules.note_attempt(self.rule);
            return false;
        };
        let ranges = self.cuts.len() - 1;
        if self.swept < ranges {
            self.sweep_ranges(&mut table, rules, work, threads);
            if self.swept == ranges {
                table.close();
                self.index = (table.len() > SMALL_TABLE).then(|| Index::new(&table)).flatten();
            }
            self.table = Some(table);
            return true;
        }
        if let Some(index) = &mut self.index {
            let count = ((work / WORK_PER_INDEXED) as usize).clamp(1, table.len());
            rules.own_work += WORK_PER_INDEXED * count as u64;
            if index.fill(&table, count) {
                self.table = Some(table);
                return true;
            }
        }
        table.index = self.index.take();
        rules.add(self.rule, table);
        false
    }

    /// Sweeps the next ranges, as far as the leaves have the tables that they need.
    fn sweep_ranges(&mut self, table: &mut Table, rules: &mut Rules, work: u64, threads: usize) {
        let ranges = self.cuts.len() - 1;
        let work_per_range = self.work_per_stretch() * self.expected.div_ceil(ranges) as u64;
        let each = (work / work_per_range).max(1) as usize;
        let count = each.saturating_mul(threads).min(ranges - self.swept);
        let cuts = &self.cuts[self.swept..];
        let sweep = |index: usize| {
            Range::new(rules, self.rule, &self.class).sweep(cuts[index], cuts[index + 1])
        };
        for (swept, steps) in parallel::map(count, work_per_range * count as u64, threads, sweep) {
            rules.own_work += self.work_per_stretch() * (1 + steps as u64);
            match swept {
                Ok(stretches) if table.append(&stretches) => self.swept += 1,
                // The table is larger than was foretold, and the rest stays a hole.
                Ok(_) => return self.swept = ranges,
                Err(Missing { leaf, offset }) => return rules.fill(leaf, offset),
            }
        }
    }
}

/// A leaf has no table yet for the class of an offset.
struct Missing {
    leaf: Id,
    offset: u128,
}

/// A place in one table of an item.
struct Cursor<'a> {
    class: &'a Class,
    /// Whether the offsets of the sweep's class stay within this table's class.
    is_usable: bool,
    lasts: &'a [u128],
    kinds: &'a [u8],
    moves: &'a [Move],
    position: usize,
}

impl Cursor<'_> {
    /// Goes to the stretch that holds `offset`, which is mostly the same or the next.
    #[inline(always)]
    fn seek(&mut self, offset: u128) {
        let lasts = self.lasts;
        self.position += usize::from(lasts[self.position] < offset);
        let is_after = lasts[self.position] < offset;
        let is_before = self.position > 0 && lasts[self.position - 1] >= offset;
        if is_after || is_before {
            self.search(offset);
        }
    }

    #[cold]
    fn search(&mut self, offset: u128) {
        let start = self.position.saturating_sub(NEAR);
        let end = (self.position + NEAR).min(self.lasts.len() - 1);
        let is_near = self.lasts[start] < offset && offset <= self.lasts[end];
        let range = if is_near { start..end } else { 0..self.lasts.len() };
        self.position = range.start + self.lasts[range].partition_point(|&last| last < offset);
    }
}

/// An item of the rule, with a cursor in each of its tables.
struct Item<'a> {
    rule: Id,
    can_fill: bool,
    cursors: Vec<Cursor<'a>>,
}

/// The sweep of one range.
struct Range<'a> {
    class: &'a Class,
    items: Vec<Item<'a>>,
}

impl<'a> Range<'a> {
    fn new(rules: &'a Rules, rule: Id, class: &'a Class) -> Self {
        let cursor = |table: &'a Arc<Table>| Cursor {
            class: &table.class,
            is_usable: class.refines(&table.class),
            lasts: table.lasts(),
            kinds: table.kinds(),
            moves: &table.moves,
            position: 0,
        };
        let item = |&rule: &Id| Item {
            rule,
            can_fill: rules.can_fill(rule),
            cursors: rules.tables(rule).iter().map(cursor).collect(),
        };
        Self { class, items: rules.items(rule).iter().map(item).collect() }
    }

    /// The stretches from `start` up to `end`, and how many steps they took.
    fn sweep(mut self, start: u128, end: u128) -> (Result<Stretches, Missing>, usize) {
        let most_steps = PATIENCE * STRETCHES_PER_RANGE.max(SPARE_STRETCHES) * self.items.len();
        let mut stretches = Stretches::default();
        let mut entry = self.class.first_from(start);
        let mut steps = 0;
        while entry < end {
            steps += 1;
            let (room, change) = match self.apply(entry, end - 1 - entry) {
                Ok(_) if steps > most_steps => (end - 1 - entry, None),
                Ok(applied) => applied,
                Err(missing) => return (Err(missing), steps),
            };
            entry += self.class.round_down(room) + self.class.stride.value;
            stretches.push(entry.min(end) - 1, change);
        }
        (Ok(stretches), steps)
    }

    /// The rule's move from `entry`, and by how much of `room` the entry can grow with the same move.
    #[inline(always)]
    fn apply(&mut self, entry: u128, mut room: u128) -> Result<(u128, Option<Move>), Missing> {
        let mut total = Move::default();
        for item in &mut self.items {
            let offset = entry.wrapping_add(total.shift);
            let cursor = match item.cursors.iter_mut().find(|cursor| cursor.class.holds(offset)) {
                Some(cursor) if cursor.is_usable => cursor,
                None if item.can_fill => return Err(Missing { leaf: item.rule, offset }),
                _ => return Ok((room, None)),
            };
            cursor.seek(offset);
            room = room.min(cursor.lasts[cursor.position] - offset);
            let change = cursor.moves.get(usize::from(cursor.kinds[cursor.position]));
            let Some(sum) = change.and_then(|&change| total.then(change)) else {
                return Ok((room, None));
            };
            total = sum;
        }
        Ok((room, Some(total)))
    }
}

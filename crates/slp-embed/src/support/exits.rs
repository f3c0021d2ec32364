//! Tables of exits: what each short rule of the text does across each seam of the pattern.
//!
//! Scans that start close together merge, so a rule of `L` letters has only about the square root of
//! `L` different exits at one seam. A table lists them, and comes from merging those of the rule's two
//! halves. The rules get their tables in the order of their lengths.

mod merge;
mod seams;
mod table;

use slp_core::{Control, Stage, UBig};

pub(crate) use self::seams::Context;
use self::seams::Seams;
pub(crate) use self::table::Table;
use super::normal::Id;
use super::normal::pairs::Pairs;
use super::parallel;
use crate::Error;
use crate::decide::tuning::exits::{
    BYTES_PER_TABLE, TINY, WORK_PER_NODE, WORK_PER_STRETCH, WORK_PER_TABLE,
};

/// Longer rules get no tables, so that no sum of a few lengths overflows.
const LONGEST_RULE: i64 = 1 << 56;
/// Stands for the length of any node that has at least so many letters.
const VERY_LONG: i64 = 1 << 60;

/// The tables of one rule, one for each context.
struct Tables {
    /// The index of the [`Seams`] that name the contexts.
    seams: usize,
    of_context: Vec<Table>,
}

/// What building the tables of some rules will take.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) work: u64,
    pub(crate) bytes: usize,
}

pub(crate) struct Exits {
    /// Its roots are the pattern and the text.
    pub(crate) pairs: Pairs,
    lengths: Vec<i64>,
    /// The pairs of the text by rising length, but for tiny ones that only tiny ones use.
    order: Vec<(Id, [Id; 2])>,
    /// How many of those have been built, and how many can be.
    built: usize,
    buildable: usize,
    /// For each node, the place in that order of the last rule that uses it.
    last_user: Vec<usize>,
    /// The rules that have tables, in full or in part.
    held: Vec<Id>,
    tables: Vec<Option<Tables>>,
    /// The least and the most that each rule with tables matches.
    rates: Vec<Option<[u64; 2]>>,
    seams: Vec<Seams>,
    pub(crate) bytes: usize,
    pub(crate) work: u64,
    /// The stretches that have been written.
    pub(crate) stretches: u64,
}

impl Exits {
    /// Gets ready to build the tables of the rules that have at most `longest` letters.
    pub(crate) fn new(pairs: Pairs, longest: &UBig, control: Control) -> Result<Self, Error> {
        let nodes = pairs.normal.nodes.len();
        control.job(Stage::Building).allocate(nodes * 128)?;
        let capped =
            |length: &UBig| i64::try_from(length).map_or(VERY_LONG, |length| length.min(VERY_LONG));
        let lengths: Vec<i64> = pairs.normal.lengths.iter().map(capped).collect();

        let text = pairs.normal.roots[1];
        let mut order =
            text.map(|text| pairs.long_pairs(text, &(TINY as u64 + 1).into())).unwrap_or_default();
        let mut halves: Vec<Id> = order.iter().flat_map(|&(_, halves)| halves).collect();
        halves.retain(|&half| lengths[half as usize] <= TINY);
        halves.sort_unstable();
        halves.dedup();
        order.extend(halves.into_iter().filter_map(|half| Some((half, pairs.halves(half)?))));
        // The sort is stable, so very long rules stay after their halves.
        order.sort_by_key(|&(rule, _)| lengths[rule as usize]);

        let mut last_user = vec![0; nodes];
        for (place, &(_, halves)) in order.iter().enumerate() {
            halves.into_iter().for_each(|half| last_user[half as usize] = place);
        }
        text.into_iter().for_each(|text| last_user[text as usize] = usize::MAX);
        let longest = capped(longest).min(LONGEST_RULE);
        Ok(Self {
            buildable: order.partition_point(|&(rule, _)| lengths[rule as usize] <= longest),
            pairs,
            lengths,
            order,
            built: 0,
            last_user,
            held: Vec::new(),
            tables: std::iter::repeat_with(|| None).take(nodes).collect(),
            rates: vec![None; nodes],
            seams: Vec::new(),
            bytes: 0,
            work: 0,
            stretches: 0,
        })
    }

    /// The length of a node, or [`VERY_LONG`].
    #[inline]
    pub(crate) fn length(&self, node: Id) -> i64 {
        self.lengths[node as usize]
    }

    /// The rules that have been built, each after its halves.
    pub(crate) fn short_rules(&self) -> &[(Id, [Id; 2])] {
        &self.order[..self.built]
    }

    /// The other rules, each after its halves.
    pub(crate) fn long_rules(&self) -> &[(Id, [Id; 2])] {
        &self.order[self.built..]
    }

    /// The least and the most that `rule` matches from any entry, if it is short and a long rule uses it.
    pub(crate) fn rates(&self, rule: Id) -> Option<[u64; 2]> {
        self.rates[rule as usize].filter(|_| self.last_user[rule as usize] >= self.built)
    }

    #[inline]
    pub(crate) fn has_tables(&self, rule: Id) -> bool {
        self.rates[rule as usize].is_some() && self.tables[rule as usize].is_some()
    }

    #[inline]
    fn tables(&self, rule: Id) -> &Tables {
        self.tables[rule as usize].as_ref().expect("the rule has tables")
    }

    /// The context in which `rule` meets the seam of this pair of the pattern.
    #[inline]
    pub(crate) fn context_of(&self, rule: Id, pair: Id) -> usize {
        self.seams[self.tables(rule).seams].context_of[pair as usize] as usize
    }

    /// The table of `rule` in each context.
    #[inline]
    pub(crate) fn tables_of(&self, rule: Id) -> &[Table] {
        &self.tables(rule).of_context
    }

    pub(crate) fn contexts(&self, rule: Id) -> &[Context] {
        &self.seams[self.tables(rule).seams].contexts
    }

    /// How many rules are built once the short ones are twice as long, and what that will take. There
    /// is none if no more can be built.
    pub(crate) fn next_level(&mut self) -> Option<(usize, Cost)> {
        let waiting = &self.order[self.built..self.buildable];
        let &(next, halves) = waiting.first()?;
        let count = waiting.partition_point(|&(rule, _)| self.length(rule) < 2 * self.length(next));
        let tables = count * self.contexts_of_next();
        let one = self.cost_of_table(next, halves);
        let cost = Cost {
            work: one.work.saturating_mul(tables as u64),
            bytes: one.bytes.saturating_mul(tables),
        };
        Some((self.built + count, cost))
    }

    /// A table has about as many stretches as those of its halves together, and no more than entries.
    fn cost_of_table(&self, rule: Id, halves: [Id; 2]) -> Cost {
        let length = self.length(rule) as usize;
        let typical = |half: Id| {
            let tables =
                self.tables[half as usize].as_ref().map_or(&[][..], |tables| &tables.of_context);
            tables.iter().take(16).map(|table| table.stretches().len()).max().unwrap_or(0)
        };
        let is_tiny = self.length(rule) <= TINY;
        let stretches =
            if is_tiny { length } else { (typical(halves[0]) + typical(halves[1])).min(length) };
        let work =
            if is_tiny { (length * length) as u64 } else { WORK_PER_STRETCH * stretches as u64 };
        Cost { work: WORK_PER_TABLE + work, bytes: BYTES_PER_TABLE + Table::bytes_for(stretches) }
    }

    /// Names the contexts of the next rule, unless those of the last one serve, and counts them.
    fn contexts_of_next(&mut self) -> usize {
        let shortest = self.length(self.order[self.built].0);
        if self.seams.last().is_none_or(|seams| seams.width < shortest) {
            let waiting = &self.order[self.built..self.buildable];
            let count = waiting.partition_point(|&(rule, _)| self.length(rule) < 2 * shortest);
            let seams = Seams::new(self, shortest, self.length(waiting[count - 1].0));
            self.bytes += seams.bytes();
            self.work += WORK_PER_NODE * self.lengths.len() as u64;
            self.seams.push(seams);
        }
        self.seams[self.seams.len() - 1].contexts.len()
    }

    /// Builds some tables of the next rule: at least one, and about `work` on each of `threads`. Returns
    /// false if no rule is left, or the tables would take more than `memory`.
    pub(crate) fn build(&mut self, work: u64, threads: usize, memory: usize) -> bool {
        let Some(&(rule, halves)) = self.order[..self.buildable].get(self.built) else {
            return false;
        };
        let contexts = self.contexts_of_next();
        let seams = self.seams.len() - 1;
        let done = self.tables[rule as usize].as_ref().map_or(0, |tables| tables.of_context.len());
        let cost = self.cost_of_table(rule, halves);
        let each = usize::try_from(work / cost.work).unwrap_or(usize::MAX).max(1);
        let count = each.saturating_mul(threads).min(contexts - done);
        // Each thread also holds the table that it is merging.
        if self.bytes + (count + threads) * cost.bytes > memory {
            return false;
        }

        let merge = |index| self.merge(rule, halves, self.seams[seams].contexts[done + index]);
        let merged = parallel::map(count, cost.work * count as u64, threads, merge);
        let Some(merged) = merged.into_iter().collect::<Option<Vec<_>>>() else { return false };
        let tables = self.tables[rule as usize].get_or_insert_with(|| {
            self.held.push(rule);
            Tables { seams, of_context: Vec::new() }
        });
        for (table, work) in merged {
            self.work += WORK_PER_TABLE + work;
            self.stretches += table.stretches().len() as u64;
            self.bytes += BYTES_PER_TABLE + table.bytes();
            tables.of_context.push(table);
        }
        if tables.of_context.len() == contexts {
            let widest = |a: [u64; 2], b: [u64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
            let rates = tables.of_context.iter().map(|table| table.rates);
            self.rates[rule as usize] = rates.reduce(widest);
            self.built += 1;
        }
        true
    }

    /// Drops the tables of the rules whose users all have their own, but for those in `kept`.
    pub(crate) fn drop_used(&mut self, kept: &[Id]) {
        self.held.retain(|rule| {
            let is_needed = self.last_user[*rule as usize] >= self.built || kept.contains(rule);
            if let Some(tables) = self.tables[*rule as usize].take_if(|_| !is_needed) {
                self.bytes -= tables
                    .of_context
                    .iter()
                    .map(|table| BYTES_PER_TABLE + table.bytes())
                    .sum::<usize>();
            }
            is_needed
        });
    }
}

#[cfg(test)]
mod tests;

//! Guesses: what a rule does if every large table below it gives its usual move.
//!
//! Then each lookup is at a fixed distance from the rule's entry. So a guess is recorded once, and for
//! any other entry only its lookups are checked. Those do not depend on each other, so their reads from
//! memory overlap, and other threads can do them.

use std::sync::Arc;

use prefetch_index::prefetch_index;

use super::index::Index;
use super::rules::{Answer, Rules};
use super::table::{Class, Move, Table};
use crate::decide::tuning::moves::{
    GUESSED_STEPS, MOST_GUESSES, SIFTED, TOLERATED_MISSES, WORK_PER_STEP,
};
use crate::support::normal::Id;
use crate::support::number::Stride;

/// The lookups of a guess in one table, as distances from its entry modulo 2^128.
struct Lookups {
    table: Arc<Table>,
    distances: Vec<u128>,
    /// The least and the greatest of them.
    hull: [u128; 2],
}

pub(super) struct Guess {
    /// The entries for which the small tables give what they gave when it was recorded.
    class: Class,
    first: u128,
    last: u128,
    pub(super) change: Move,
    groups: Vec<Lookups>,
    /// How many lookups there are in all.
    pub(super) lookups: usize,
}

/// The result of checking a guess.
pub(super) struct Check {
    pub(super) holds: bool,
    /// The lookups that were not needed for it.
    pub(super) spared: usize,
}

impl Guess {
    /// Walks through `rule` from `entry`. It fails at a hole, or after `most_steps`.
    fn record(rules: &mut Rules, rule: Id, entry: u128, most_steps: usize) -> Option<Self> {
        let period = rules.period();
        let mut stride = Stride::ONE;
        let mut below = entry;
        let mut above = period - 1 - entry;
        let mut total = Move::default();
        let mut groups: Vec<Lookups> = Vec::new();
        let mut waiting = vec![rule];
        for _ in 0..most_steps {
            let Some(rule) = waiting.pop() else {
                let lookups = groups.iter().map(|group| group.distances.len()).sum();
                let class = Class::of(entry, stride);
                return Some(Self {
                    class,
                    first: entry - below,
                    last: entry + above,
                    change: total,
                    groups,
                    lookups,
                });
            };
            // A wrong guess can lead anywhere.
            let offset = Some(entry.wrapping_add(total.shift)).filter(|&offset| offset < period)?;
            rules.own_work += WORK_PER_STEP;
            let large = rules.tables(rule).iter().find(|table| table.class.holds(offset));
            if let Some((table, index)) =
                large.and_then(|table| Some((table, table.index.as_ref()?)))
            {
                stride.align(&table.class.stride)?;
                Lookups::add(&mut groups, table, total.shift);
                total = total.then(table.moves[usize::from(index.usual)])?;
            } else if let Answer::Move(table, found) = rules.answer(rule, offset)? {
                stride.align(&table?.class.stride)?;
                below = below.min(offset - found.first);
                above = above.min(found.last - offset);
                total = total.then(found.change)?;
            } else {
                rules.note_opened(rule, offset);
                waiting.extend(rules.items(rule).iter().rev());
            }
        }
        None
    }

    /// Whether every lookup gives the usual move from `entry`. The first one's offset is right in any
    /// case, and so is each later one's if those before it have given that move.
    pub(super) fn holds(&self, entry: u128) -> Check {
        let mut check = Check { holds: true, spared: 0 };
        for Lookups { table, distances, hull } in &self.groups {
            let index = table.index.as_ref().expect("only a table with an index is guessed");
            let [least, most] = hull.map(|distance| entry.wrapping_add(distance));
            let position = table.position(least);
            if least <= most
                && most <= table.lasts()[position]
                && table.kinds()[position] == index.usual
            {
                check.spared += distances.len() - 1;
                continue;
            }
            for distances in distances.chunks(SIFTED) {
                if check.holds {
                    check.holds = are_usual(table, index, entry, distances);
                } else {
                    check.spared += distances.len();
                }
            }
        }
        check
    }
}

impl Lookups {
    fn add(groups: &mut Vec<Self>, table: &Arc<Table>, distance: u128) {
        let Some(group) = groups.iter_mut().find(|group| Arc::ptr_eq(&group.table, table)) else {
            return groups.push(Self {
                table: Arc::clone(table),
                distances: vec![distance],
                hull: [distance; 2],
            });
        };
        let [least, most] = group.hull.map(u128::cast_signed);
        let signed = distance.cast_signed();
        group.hull = [least.min(signed), most.max(signed)].map(i128::cast_unsigned);
        group.distances.push(distance);
    }
}

/// Whether `table` has its usual move at each of these distances from `entry`.
fn are_usual(table: &Table, index: &Index, entry: u128, distances: &[u128]) -> bool {
    let cells = index.cells;
    let marks = &index.marks[..];
    // No branch depends on a mark, so the processor reads many at once.
    let mut own_cells = [0; SIFTED];
    for (cell, distance) in own_cells.iter_mut().zip(distances) {
        *cell = cells.of(entry.wrapping_add(*distance));
        prefetch_index(marks, *cell / 64);
    }
    let mut suspects = [0u16; SIFTED];
    let mut count = 0;
    for (number, cell) in own_cells[..distances.len()].iter().enumerate() {
        suspects[count % SIFTED] = number as u16;
        count += (marks[cell / 64] >> (cell % 64) & 1) as usize;
    }

    let suspects = || suspects[..count].iter().map(|&number| usize::from(number));
    let starts = &index.starts[..];
    let lasts = table.lasts();
    let kinds = table.kinds();
    suspects().for_each(|number| prefetch_index(starts, own_cells[number] / 64));
    for number in suspects() {
        let start = starts[own_cells[number] / 64] as usize;
        prefetch_index(lasts, start);
        prefetch_index(lasts, start + 4);
        prefetch_index(kinds, start);
    }
    suspects()
        .all(|number| kinds[table.position(entry.wrapping_add(distances[number]))] == index.usual)
}

#[derive(Default)]
struct OfRule {
    /// The steps of a walk through the rule, down to the tables.
    steps: usize,
    guesses: Vec<Arc<Guess>>,
    /// How often a guess was recorded, or could not be.
    attempts: usize,
    /// How many more of its guesses were wrong than right.
    misses: isize,
}

/// The guesses on one set of tables.
pub(super) struct Guesses {
    rules: Vec<OfRule>,
    /// Rules that take more steps get no guess.
    most_steps: usize,
    pub(super) bytes: usize,
}

impl Guesses {
    pub(super) fn new(rules: &mut Rules) -> Self {
        let mut own: Vec<OfRule> =
            std::iter::repeat_with(OfRule::default).take(rules.count()).collect();
        let mut largest = 0;
        for &rule in &rules.order {
            let tables = rules.tables(rule);
            largest = tables.iter().map(|table| table.len()).fold(largest, usize::max);
            if tables.is_empty() {
                let steps = rules.items(rule).iter().map(|&item| own[item as usize].steps.max(1));
                own[rule as usize].steps = steps.fold(1, usize::saturating_add);
            }
        }
        rules.own_work += WORK_PER_STEP * rules.count() as u64 / 8;
        // Recording must not cost more than the tables did, since the next ones make it useless.
        Self { rules: own, most_steps: largest.min(GUESSED_STEPS), bytes: 0 }
    }

    /// A guess for `rule` at `entry`, which is recorded now if that is worthwhile.
    #[inline]
    pub(super) fn find(&mut self, rules: &mut Rules, rule: Id, entry: u128) -> Option<Arc<Guess>> {
        let own = &mut self.rules[rule as usize];
        if own.steps == 0 || own.steps > self.most_steps || own.misses > TOLERATED_MISSES {
            return None;
        }
        let serves = |guess: &&Arc<Guess>| {
            (guess.first..=guess.last).contains(&entry) && guess.class.holds(entry)
        };
        if let Some(guess) = own.guesses.iter().find(serves) {
            return Some(Arc::clone(guess));
        }
        if own.attempts >= MOST_GUESSES {
            return None;
        }
        own.attempts += 1;
        let guess = Arc::new(Guess::record(rules, rule, entry, 2 * own.steps)?);
        self.bytes += size_of::<Guess>() + guess.lookups * size_of::<u128>();
        own.guesses.push(Arc::clone(&guess));
        Some(guess)
    }

    /// Notes whether a guess for `rule` has held.
    pub(super) fn note(&mut self, rule: Id, has_held: bool) {
        self.rules[rule as usize].misses += if has_held { -1 } else { 1 };
    }
}

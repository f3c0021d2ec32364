//! The walk over [tables of exits](crate::support::exits), anywhere in the pattern.

use slp_core::{Control, UBig};

use super::{Walk, Walked};
use crate::Error;
use crate::decide::prover::Spent;
use crate::decide::tuning::exits::{WORK_PER_LOOKUP, WORK_PER_MOVE};
use crate::outcome::CacheUse;
use crate::support::exits::{Cost, Exits};
use crate::support::normal::Id;
use crate::support::normal::pairs::Pairs;
use crate::support::words::{Position, Words};

/// There is no walk on words whose positions outgrow 128 bits. It could not end on those anyway.
pub(super) fn start(
    words: Words,
    from: &Position,
    control: Control,
) -> Result<Option<Box<dyn Walk>>, Error> {
    let lengths = words.lengths();
    let small = |number: &UBig| u128::try_from(number).ok().filter(|&number| number < 1 << 126);
    let (Some(pattern_length), Some(_)) = (small(&lengths.matched), small(&lengths.scanned)) else {
        return Ok(None);
    };
    let pairs = Pairs::of_both(words.pattern, words.text, control)?;
    let Some(root) = pairs.normal.roots[0] else { return Ok(None) };
    let waiting = pairs.slice(pairs.normal.roots[1], &from.scanned..&lengths.scanned);
    Ok(Some(Box::new(ExitWalk {
        // Rules that the words do not use may be longer than they are.
        lengths: pairs.normal.lengths.iter().map(|length| small(length).unwrap_or(0)).collect(),
        exits: Exits::new(pairs, &(lengths.matched >> 1), control)?,
        level_end: 0,
        waiting,
        path: vec![Occurrence { node: root, start: 0, end: pattern_length }],
        matched: small(&from.matched).unwrap_or_default(),
        scanned: small(&from.scanned).unwrap_or_default(),
        steps: 0,
        lookups: 0,
        moves: 0,
    })))
}

/// A node of the pattern, and where it stands.
#[derive(Clone, Copy)]
struct Occurrence {
    node: Id,
    start: u128,
    end: u128,
}

struct ExitWalk {
    exits: Exits,
    lengths: Vec<u128>,
    /// How many rules have been built at the end of the level under way.
    level_end: usize,
    /// The rest of the text, the last node first.
    waiting: Vec<Id>,
    /// The nodes from the pattern's root down to the node that held the last window.
    path: Vec<Occurrence>,
    matched: u128,
    scanned: u128,
    steps: u64,
    lookups: u64,
    /// The moves along the path.
    moves: u64,
}

impl ExitWalk {
    fn work(&self) -> u64 {
        (self.steps + self.moves) * WORK_PER_MOVE + self.lookups * WORK_PER_LOOKUP
    }

    /// The lowest node that holds the next `width` letters of the pattern, and where its seam is.
    #[inline]
    fn holder(&mut self, width: u128) -> (Id, u128) {
        let end = self.matched + width;
        while self.path.pop_if(|occurrence| occurrence.end < end).is_some() {}
        let mut lowest = self.path[self.path.len() - 1];
        while let Some([left, right]) = self.exits.pairs.halves(lowest.node) {
            let seam = lowest.start + self.lengths[left as usize];
            lowest = if end <= seam {
                Occurrence { node: left, end: seam, ..lowest }
            } else if self.matched >= seam {
                Occurrence { node: right, start: seam, ..lowest }
            } else {
                return (lowest.node, seam);
            };
            self.path.push(lowest);
            self.moves += 1;
        }
        (lowest.node, lowest.start)
    }

    /// Applies a letter, or a rule that has tables.
    #[inline]
    fn apply(&mut self, node: Id) {
        let width = self.lengths[node as usize];
        let (holder, seam) = self.holder(width);
        self.scanned += width;
        if width == 1 {
            self.matched += u128::from(holder == node);
            return;
        }
        let table = &self.exits.tables_of(node)[self.exits.context_of(node, holder)];
        let entry = -((seam - self.matched) as i64);
        self.matched += (table.look_up(entry) - entry) as u128;
        self.lookups += 1;
    }
}

impl Walk for ExitWalk {
    fn walk(&mut self, work: u64, _: usize) -> Walked {
        let until = self.work().saturating_add(work);
        let pattern_length = self.path[0].end;
        while let Some(node) = self.waiting.pop() {
            self.steps += 1;
            match self.exits.pairs.halves(node) {
                Some([left, right]) if !self.exits.has_tables(node) => {
                    self.waiting.extend([right, left])
                }
                // A table does not tell where in the text the pattern is completed.
                _ if self.matched + self.lengths[node as usize] >= pattern_length => {
                    return Walked::Stuck;
                }
                _ => self.apply(node),
            }
            if self.work() >= until && !self.waiting.is_empty() {
                return Walked::Paused;
            }
        }
        Walked::Ended
    }

    fn position(&self) -> Position {
        Position::new(self.matched, self.scanned)
    }

    fn next_level(&mut self) -> Option<Cost> {
        let cost;
        (self.level_end, cost) = self.exits.next_level()?;
        Some(cost)
    }

    fn build(&mut self, work: u64, threads: usize, memory: usize) -> bool {
        let has_built = self.exits.build(work, threads, memory);
        self.exits.drop_used(&self.waiting);
        has_built && self.exits.short_rules().len() < self.level_end
    }

    fn divides(&self) -> bool {
        false
    }

    fn spent(&self) -> Spent {
        let cache = CacheUse { hits: self.lookups, most_bytes: self.exits.bytes, evicted: 0 };
        Spent { work: self.work() + self.exits.work, steps: self.steps, cache }
    }
}

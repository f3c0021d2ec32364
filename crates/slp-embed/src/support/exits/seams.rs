//! The seams of the pattern, and which of them a window crosses.
//!
//! A *window* is as long as a text rule, and holds all that the rule can match from its first letter.
//! The lowest pair of the pattern that holds a window has its seam within it.

use std::ops::RangeInclusive;

use hashbrown::HashMap;

use super::{Exits, Table, VERY_LONG};
use crate::support::normal::Id;

/// The surroundings of a seam.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// Some pair of the pattern that has such a seam.
    pair: Id,
    /// The rule that ends at the seam, and the one that starts there.
    pub(crate) sides: [Id; 2],
}

/// The contexts for windows of up to `width` letters. Pairs share one if the lowest rules that cover
/// so many letters on each side of their seams are the same.
pub(super) struct Seams {
    pub(super) width: i64,
    /// The context of each pair that is long enough to hold a window.
    pub(super) context_of: Vec<u32>,
    pub(super) contexts: Vec<Context>,
}

impl Seams {
    /// The contexts for windows of `shortest` to `width` letters.
    pub(super) fn new(exits: &Exits, shortest: i64, width: i64) -> Self {
        let pairs = &exits.pairs;
        let nodes = pairs.normal.nodes.len();
        let pattern = pairs.normal.roots[0].expect("a pattern that holds a window has letters");
        // The lowest rule of `width` letters at the start and at the end of each node, or else the node.
        let mut edges: Vec<[Id; 2]> = (0..nodes as Id).map(|node| [node; 2]).collect();
        let mut contexts = HashMap::new();
        let mut seams = Self { width, context_of: vec![0; nodes], contexts: Vec::new() };
        for (pair, halves) in pairs.long_pairs(pattern, &(shortest as u64).into()) {
            for (edge, half) in halves.into_iter().enumerate() {
                if exits.length(half) >= width {
                    edges[pair as usize][edge] = edges[half as usize][edge];
                }
            }
            let sides = [edges[halves[0] as usize][1], edges[halves[1] as usize][0]];
            seams.context_of[pair as usize] = *contexts.entry(sides).or_insert_with(|| {
                seams.contexts.push(Context { pair, sides });
                seams.contexts.len() as u32 - 1
            });
        }
        seams
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.context_of[..]) + size_of_val(&self.contexts[..])
    }
}

/// Entries up to `last` whose windows cross one seam, so that one table serves them.
pub(super) struct Segment<'a> {
    pub(super) table: &'a Table,
    pub(super) seam: i64,
    pub(super) last: i64,
}

/// A node of the pattern, placed by whichever of its ends is near. The other may be out of range.
#[derive(Clone, Copy)]
enum Placed {
    Ending(Id, i64),
    Starting(Id, i64),
}

/// A seam with a node on each side.
#[derive(Clone, Copy)]
struct Cut {
    left: Placed,
    right: Placed,
    seam: i64,
    /// A pair that has such a seam.
    pair: Id,
}

impl Context {
    fn cut(self) -> Cut {
        let [left, right] = self.sides;
        Cut {
            left: Placed::Ending(left, 0),
            right: Placed::Starting(right, 0),
            seam: 0,
            pair: self.pair,
        }
    }
}

impl Exits {
    /// There is none in a letter.
    #[inline]
    fn cut(&self, placed: Placed) -> Option<Cut> {
        Some(match placed {
            Placed::Ending(node, end) => {
                let [left, right] = self.pairs.halves(node)?;
                let seam = (end - self.length(right)).max(-VERY_LONG);
                Cut {
                    left: Placed::Ending(left, seam),
                    right: Placed::Ending(right, end),
                    seam,
                    pair: node,
                }
            }
            Placed::Starting(node, start) => {
                let [left, right] = self.pairs.halves(node)?;
                let seam = (start + self.length(left)).min(VERY_LONG);
                Cut {
                    left: Placed::Starting(left, start),
                    right: Placed::Starting(right, seam),
                    seam,
                    pair: node,
                }
            }
        })
    }

    /// The letter at `position` in `context`.
    pub(super) fn letter(&self, context: Context, position: i64) -> Id {
        let mut cut = context.cut();
        loop {
            let placed = if position < cut.seam { cut.left } else { cut.right };
            let (Placed::Ending(node, _) | Placed::Starting(node, _)) = placed;
            let Some(lower) = self.cut(placed) else { return node };
            cut = lower;
        }
    }

    /// The context of `rule` at `entry`, and where its seam is. The window must lie within `outer`, a
    /// context of a longer rule.
    #[inline]
    pub(crate) fn locate(&self, rule: Id, outer: Context, entry: i64) -> (usize, i64) {
        let width = self.length(rule);
        let mut cut = outer.cut();
        while entry + width <= cut.seam || entry >= cut.seam {
            let placed = if entry >= cut.seam { cut.right } else { cut.left };
            cut = self.cut(placed).expect("a window has two letters or more");
        }
        (self.context_of(rule, cut.pair), cut.seam)
    }

    /// Cuts `entries` in `outer` into segments of `rule`, from left to right.
    pub(super) fn segments(
        &self,
        rule: Id,
        outer: Context,
        entries: RangeInclusive<i64>,
    ) -> Vec<Segment<'_>> {
        let width = self.length(rule);
        let (mut first, last) = entries.into_inner();
        let mut segments = Vec::new();
        // The cuts whose left sides are being gone through, the lowest last.
        let mut waiting: Vec<Cut> = Vec::new();
        let mut next = Some(outer.cut());
        while first <= last {
            while let Some(cut) = next {
                next = if first >= cut.seam {
                    self.cut(cut.right)
                } else {
                    waiting.push(cut);
                    self.cut(cut.left).filter(|_| first + width <= cut.seam)
                };
            }
            let cut = waiting.pop().expect("every window lies within the context");
            // Later windows cross the seam of a higher pair too, and belong to that.
            let last_within = waiting.last().map_or(last, |higher| last.min(higher.seam - width));
            let end = last_within.min(cut.seam - 1);
            if first <= end {
                let table = &self.tables_of(rule)[self.context_of(rule, cut.pair)];
                segments.push(Segment { table, seam: cut.seam, last: end });
                first = end + 1;
            }
            next = self.cut(cut.right).filter(|_| first <= last_within);
        }
        segments
    }
}

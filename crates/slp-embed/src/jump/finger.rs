//! A path into the pattern that moves from its last place to the rule holding a window.

use super::normal::{Id, Node, Normal};
use super::shortcut::{Shortcut, shortcuts};
use super::spread::{Spread, Stride};
use crate::number::Number;

/// Names a pattern word up to where it occurs: a rule, or a base repeated without end.
pub(super) type ContextKey = u64;

enum Shape<N> {
    Letter(u32),
    Run(u32, Id),
    Power(Id, Stride<N>),
    /// The common concatenation, with the length of its first item.
    Pair([Id; 2], N),
    Concat(std::ops::Range<usize>, Option<Shortcut<N>>),
}

/// One occurrence of a pattern node.
#[derive(Clone)]
pub(super) struct Level<N> {
    pub(super) node: Id,
    pub(super) start: N,
    pub(super) end: N,
    /// In a power, the start of the copy last visited; otherwise the start.
    pub(super) origin: N,
    /// In a concatenation, the item last visited.
    item: usize,
}

/// The lowest occurrence that holds a window.
pub(super) struct Context<'a, N> {
    pub(super) key: ContextKey,
    pub(super) level: &'a Level<N>,
    /// The length of the base, if the occurrence is a power.
    pub(super) period: Option<&'a Stride<N>>,
    /// Offsets from the origin are below this.
    pub(super) extent: &'a N,
}

impl<N: Number> Context<'_, N> {
    /// How much later than `exit` an exit may be, since the letter there decides that it is one.
    #[inline]
    pub(super) fn room_after(&self, exit: &N) -> N {
        self.level.end.minus(exit).minus(&N::ONE)
    }

    /// In a power, the spread that any piece has: a shift by the period changes nothing.
    #[inline]
    pub(super) fn periodic_spread(&self, entry: &N, exit: &N) -> Option<Spread<N>> {
        let spread = Spread::translation(
            self.period?.clone(),
            entry.minus(&self.level.start),
            self.room_after(exit),
        );
        Some(spread).filter(Spread::is_wide)
    }
}

pub(super) struct Finger<N> {
    pub(super) length: N,
    shapes: Vec<Shape<N>>,
    lengths: Vec<N>,
    items: Vec<Id>,
    /// Where each item ends within its concatenation.
    item_ends: Vec<N>,
    path: Vec<Level<N>>,
    /// The depths on the path of powers other than runs.
    powers: Vec<usize>,
    run_period: Stride<N>,
}

impl<N: Number> Finger<N> {
    pub(super) fn new(pattern: Normal) -> Self {
        let total = pattern.root.map(|root| pattern.length(root).clone()).unwrap_or_default();
        // Rules that the start does not use may be longer than the word; they are never visited.
        let lengths: Vec<N> =
            pattern.lengths.iter().map(|length| N::from_big(length.min(&total))).collect();
        let length = N::from_big(&total);
        let mut item_ends = vec![N::ZERO; pattern.items.len()];
        for node in &pattern.nodes {
            let Node::Concat(range) = node else { continue };
            let mut end = N::ZERO;
            for index in range.clone() {
                end = end.plus(&lengths[pattern.items[index] as usize]);
                end.cap(&length);
                item_ends[index] = end.clone();
            }
        }
        let shortcuts = shortcuts(&pattern, &lengths, &item_ends);
        let shapes = pattern.nodes.iter().zip(shortcuts).map(|(node, shortcut)| match *node {
            Node::Letter(letter) => Shape::Letter(letter),
            Node::Power(base, _) => match *pattern.node(base) {
                Node::Letter(letter) => Shape::Run(letter, base),
                _ => Shape::Power(base, Stride::new(lengths[base as usize].clone())),
            },
            Node::Concat(ref range) => match (&pattern.items[range.clone()], shortcut) {
                (&[left, right], None) => {
                    Shape::Pair([left, right], item_ends[range.start].clone())
                }
                (_, shortcut) => Shape::Concat(range.clone(), shortcut),
            },
        });
        let shapes = shapes.collect();
        let (path, powers) = (Vec::with_capacity(pattern.nodes.len()), Vec::new());
        let items = pattern.items;
        let mut finger = Self {
            length,
            shapes,
            lengths,
            items,
            item_ends,
            path,
            powers,
            run_period: Stride::ONE,
        };
        if let Some(root) = pattern.root {
            finger.enter(root, N::ZERO, finger.length.clone());
        }
        finger
    }

    #[inline]
    fn enter(&mut self, node: Id, start: N, end: N) {
        if matches!(self.shapes[node as usize], Shape::Power(..)) {
            self.powers.push(self.path.len());
        }
        self.path.push(Level { node, origin: start.clone(), start, end, item: 0 });
    }

    /// The context of the `width` letters from `at`, or of as many as the pattern has.
    #[inline]
    pub(super) fn context(&mut self, at: &N, width: &N) -> Context<'_, N> {
        let mut end = at.plus(width);
        end.cap(&self.length);
        self.move_to(at, &end);
        self.context_of(self.level())
    }

    /// Where the finger is.
    #[inline]
    pub(super) fn level(&self) -> &Level<N> {
        &self.path[self.path.len() - 1]
    }

    /// The context that the finger had when it was at `level`.
    #[inline]
    pub(super) fn context_of<'a>(&'a self, level: &'a Level<N>) -> Context<'a, N> {
        let (node, period) = match &self.shapes[level.node as usize] {
            Shape::Run(_, base) => (*base, Some(&self.run_period)),
            Shape::Power(base, period) => (*base, Some(period)),
            _ => (level.node, None),
        };
        let key = u64::from(node) << 1 | u64::from(period.is_some());
        Context { key, level, period, extent: &self.lengths[node as usize] }
    }

    /// The letter at `at`, and the run around it as far as one rule spells it.
    #[inline]
    pub(super) fn letter(&mut self, at: &N) -> (u32, &Level<N>) {
        self.move_to(at, &at.plus(&N::ONE));
        let level = self.level();
        match self.shapes[level.node as usize] {
            Shape::Letter(letter) | Shape::Run(letter, _) => (letter, level),
            _ => unreachable!("a window of one letter ends in a letter or a run"),
        }
    }

    /// The powers around `at`, runs aside, from the outermost in.
    pub(super) fn powers_around(&mut self, at: &N) -> impl Iterator<Item = &Level<N>> {
        self.letter(at);
        self.powers.iter().map(|&depth| &self.path[depth])
    }

    fn move_to(&mut self, at: &N, end: &N) {
        let holds = |level: &Level<N>| *end <= level.end && level.start <= *at;
        self.path.truncate(self.path.iter().rposition(holds).map_or(0, |depth| depth + 1));
        while self.powers.pop_if(|depth| *depth >= self.path.len()).is_some() {}
        while let Some(level) = self.path.last_mut() {
            let (child, child_end) = match &self.shapes[level.node as usize] {
                Shape::Letter(_) => return,
                Shape::Run(..) => return level.origin.clone_from(at),
                Shape::Power(base, period) => (*base, level.enter_copy(at, period)),
                Shape::Pair([left, right], seam) => {
                    let seam = level.start.plus(seam);
                    if *end <= seam {
                        let start = level.start.clone();
                        self.enter(*left, start, seam);
                    } else if *at >= seam {
                        let end = level.end.clone();
                        self.enter(*right, seam, end);
                    } else {
                        return;
                    }
                    continue;
                }
                Shape::Concat(range, shortcut) => {
                    if let Some(Shortcut { node, offset, .. }) = shortcut {
                        let start = level.start.plus(offset);
                        let node_end = start.plus(&self.lengths[*node as usize]);
                        if start <= *at && *end <= node_end {
                            self.enter(*node, start, node_end);
                            continue;
                        }
                    }
                    let ends = &self.item_ends[range.clone()];
                    level.item = find_item(ends, &at.minus(&level.start), level.item);
                    (self.items[range.start + level.item], level.start.plus(&ends[level.item]))
                }
            };
            if *end > child_end {
                return;
            }
            self.enter(child, child_end.minus(&self.lengths[child as usize]), child_end);
        }
    }
}

impl<N: Number> Level<N> {
    /// Moves the origin to the copy that holds `at`, and returns its end. The same copy and the
    /// next are the common cases, and need no division.
    #[inline]
    fn enter_copy(&mut self, at: &N, period: &Stride<N>) -> N {
        if *at >= self.origin {
            let end = self.origin.plus(&period.value);
            if *at < end {
                return end;
            }
            let next_end = end.plus(&period.value);
            if *at < next_end {
                self.origin = end;
                return next_end;
            }
        }
        self.origin = at.minus(&period.residue(&at.minus(&self.start)));
        self.origin.plus(&period.value)
    }
}

/// The first of `ends` above `offset`, looked for near `hint` first.
#[inline]
fn find_item<N: Number>(ends: &[N], offset: &N, hint: usize) -> usize {
    let holds = |&item: &usize| *offset < ends[item] && (item == 0 || ends[item - 1] <= *offset);
    (hint..ends.len().min(hint + 2))
        .find(holds)
        .unwrap_or_else(|| ends.partition_point(|end| end <= offset))
}

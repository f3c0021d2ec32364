//! A path into the pattern that moves from its last place to the rule holding a window.

use super::context::{Context, rule_key, seam_key};
use super::normal::{Id, Node, Normal};
use super::shortcut::{Shortcut, shortcuts};
use super::spread::Stride;
use crate::number::Number;

/// Any rule that covers a window names it rightly, so a deep pattern need not be followed further.
const LONGEST_DESCENT: usize = 128;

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

pub(super) struct Finger<N> {
    /// The first and the last part of each node; a letter is its own.
    edges: Vec<[Id; 2]>,
    pub(super) length: N,
    shapes: Vec<Shape<N>>,
    lengths: Vec<N>,
    items: Vec<Id>,
    /// Where each item ends within its concatenation.
    item_ends: Vec<N>,
    path: Vec<Level<N>>,
    /// The depths on the path of powers other than runs.
    powers: Vec<usize>,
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
        let edges = pattern
            .nodes
            .iter()
            .zip(0..)
            .map(|(node, id)| match node {
                Node::Letter(_) => [id; 2],
                Node::Power(base, _) => [*base; 2],
                Node::Concat(range) => [items[range.start], items[range.end - 1]],
            })
            .collect();
        let mut finger = Self { edges, length, shapes, lengths, items, item_ends, path, powers };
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
    #[inline(always)]
    pub(super) fn context(&mut self, at: &N, width: &N) -> Context<N> {
        let mut end = at.plus(width);
        // The common case on a periodic pattern: a window of a period or more, in the same power as the last.
        if let Some(level) = self.path.last_mut()
            && let Shape::Power(base, period) = &self.shapes[level.node as usize]
            && period.value.below(width)
            && !level.end.below(&end)
            && !at.below(&level.start)
        {
            level.enter_copy(at, period);
            let Level { start, end, origin, .. } = level.clone();
            return Context {
                key: rule_key(*base, true),
                start,
                end,
                origin,
                period: Some(period.clone()),
            };
        }
        end.cap(&self.length);
        self.context_of(at, end, width)
    }

    #[inline(never)]
    fn context_of(&mut self, at: &N, end: N, width: &N) -> Context<N> {
        self.move_to(at, &end);
        let level = self.level();
        let (node, period) = match &self.shapes[level.node as usize] {
            Shape::Run(_, base) => (*base, Some(Stride::ONE)),
            Shape::Power(base, period) => (*base, Some(period.clone())),
            Shape::Pair(parts, seam) => return self.seam(*parts, level.start.plus(seam), width),
            Shape::Concat(range, _) => {
                let item = range.start + level.item;
                if end <= level.start.plus(&self.item_ends[item + 1]) {
                    return self.seam(
                        [self.items[item], self.items[item + 1]],
                        level.start.plus(&self.item_ends[item]),
                        width,
                    );
                }
                (level.node, None)
            }
            Shape::Letter(_) => (level.node, None),
        };
        let Level { start, end, origin, .. } = level.clone();
        Context { key: rule_key(node, period.is_some()), start, end, origin, period }
    }

    /// Names a seam by the lowest rule on each side that still covers a window, so that all seams that
    /// look alike at this width share their results.
    #[inline]
    fn seam(&self, [left, right]: [Id; 2], seam: N, width: &N) -> Context<N> {
        let lowest = |mut node: Id, edge: usize| {
            for _ in 0..LONGEST_DESCENT {
                let part = self.edges[node as usize][edge];
                if part == node || self.lengths[part as usize] < *width {
                    break;
                }
                node = part;
            }
            node
        };
        let (left, right) = (lowest(left, 1), lowest(right, 0));
        let (start, end) =
            (seam.minus(&self.lengths[left as usize]), seam.plus(&self.lengths[right as usize]));
        Context { key: seam_key(left, right), origin: start.clone(), start, end, period: None }
    }

    #[inline]
    fn level(&self) -> &Level<N> {
        &self.path[self.path.len() - 1]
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
        if !at.below(&self.origin) {
            let end = self.origin.plus(&period.value);
            if at.below(&end) {
                return end;
            }
            let next_end = end.plus(&period.value);
            if at.below(&next_end) {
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

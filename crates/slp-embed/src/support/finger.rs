//! A path into the pattern that moves from its last place to the rule holding a window.

mod context;
mod pattern;
mod shortcut;

use dashu_int::ops::BitTest;

pub(crate) use self::context::{Context, ContextKey, Remainder};
use self::context::{rule_key, seam_key};
use self::pattern::{Pattern, Shape};
use self::shortcut::Shortcut;
use crate::support::normal::{Id, Normal};
use crate::support::number::{Number, Stride};

/// One occurrence of a pattern node.
#[derive(Clone)]
pub(crate) struct Level<N> {
    pub(crate) node: Id,
    pub(crate) start: N,
    pub(crate) end: N,
    /// In a power, the start of the copy last visited; otherwise the start.
    pub(crate) origin: N,
    /// In a concatenation, the item last visited.
    item: usize,
}

pub(crate) struct Finger<N> {
    pub(crate) pattern: Pattern<N>,
    path: Vec<Level<N>>,
    /// The depths on the path of powers other than runs.
    powers: Vec<usize>,
}

impl<N: Number> Finger<N> {
    /// About the bytes that a finger in `pattern` takes.
    pub(crate) fn bytes_for(pattern: &Normal) -> usize {
        let number = size_of::<N>() + N::heap_bytes(pattern.word_length().bit_len());
        pattern.nodes.len() * (64 + 12 * number) + pattern.items.len() * (4 + number)
    }

    /// A finger in the first word of `pattern`.
    pub(crate) fn new(pattern: &Normal) -> Self {
        let root = pattern.roots[0];
        let path = Vec::with_capacity(pattern.nodes.len());
        let mut finger = Self { pattern: Pattern::new(pattern), path, powers: Vec::new() };
        finger
            .path
            .extend(root.map(|root| Level::of(root, N::ZERO, finger.pattern.length.clone())));
        finger
    }

    /// Sets `context` to that of the `width` letters from `at`, or of as many as the pattern has. To copy
    /// a returned one, the processor would first wait for all its earlier writes to reach the cache.
    #[inline(never)]
    pub(crate) fn locate(&mut self, at: &N, width: &N, context: &mut Context<N>) {
        *context = self.context(at, width);
    }

    #[inline(always)]
    fn context(&mut self, at: &N, width: &N) -> Context<N> {
        let mut end = at.plus(width);
        end.cap(&self.pattern.length);
        self.move_to(at, &end, None);
        let level = &self.path[self.path.len() - 1];
        let pattern = &self.pattern;
        let rule = pattern.rule(level.node);
        let ([left, right], seam) = match &rule.shape {
            Shape::Run(_, base) => return level.repeating(*base, N::ONE, N::ZERO, at),
            Shape::Power(base, period) => {
                return level.repeating(*base, period.value.clone(), at.minus(&level.origin), at);
            }
            Shape::Pair => (rule.edges, &rule.edge_lengths[0]),
            Shape::Concat(range, _)
                if end <= level.start.plus(&pattern.item_ends[range.start + level.item + 1]) =>
            {
                let item = range.start + level.item;
                ([pattern.items[item], pattern.items[item + 1]], &pattern.item_ends[item])
            }
            Shape::Concat(..) | Shape::Letter(_) => {
                let key = rule_key(level.node, false);
                return Context::plain(key, rule.length.clone(), at.minus(&level.start));
            }
        };
        // Named by the lowest rule on each side that still covers its part of the window, seams that look
        // alike share their results. A very short side would only leave spreads little room.
        let seam = level.start.plus(seam);
        let least = width.shifted_down(2).plus(&N::ONE);
        let [before, after] =
            [seam.minus(at), end.minus(&seam)].map(|part| part.max(least.clone()));
        let (left, before) = pattern.lowest_at_edge::<1>(left, &before);
        let (right, after) = pattern.lowest_at_edge::<0>(right, &after);
        let start = seam.minus(before);
        Context::plain(seam_key(left, right), before.plus(after), at.minus(&start))
    }

    /// The letter at `at`, and the run around it as far as one rule spells it.
    #[inline]
    pub(crate) fn letter(&mut self, at: &N) -> (u32, &Level<N>) {
        self.move_to(at, &at.plus(&N::ONE), None);
        let level = &self.path[self.path.len() - 1];
        match self.pattern.rule(level.node).shape {
            Shape::Letter(letter) | Shape::Run(letter, _) => (letter, level),
            _ => unreachable!("a window of one letter ends in a letter or a run"),
        }
    }

    /// The powers around `at`, runs aside, from the outermost in.
    pub(crate) fn powers_around(&mut self, at: &N) -> impl Iterator<Item = &Level<N>> {
        self.letter(at);
        self.powers.iter().map(|&depth| &self.path[depth])
    }

    /// The start of the copy of `base` that has the letter at `at`, if the pattern is parsed with one
    /// there, and the end of the run of such copies.
    pub(crate) fn copy_around(&mut self, at: &N, base: Id) -> Option<(N, &N)> {
        let length = self.pattern.rule(base).length.clone();
        self.move_to(at, &at.plus(&N::ONE), Some(&length));
        let (level, above) = self.path.split_last()?;
        let repeats = |level: &&Level<N>| {
            let shape = &self.pattern.rule(level.node).shape;
            matches!(*shape, Shape::Run(_, own) | Shape::Power(own, _) if own == base)
        };
        if level.node == base {
            Some((level.start.clone(), &above.last().filter(repeats).unwrap_or(level).end))
        } else {
            Some(level).filter(repeats).map(|run| (at.clone(), &run.end))
        }
    }

    /// Goes to the lowest rule that holds a window, and has at `least` so many letters.
    #[inline(always)]
    fn move_to(&mut self, at: &N, end: &N, least: Option<&N>) {
        let Self { pattern, path, powers } = self;
        let is_long = |node: Id| least.is_none_or(|least| pattern.rule(node).length >= *least);
        let holds =
            |level: &Level<N>| *end <= level.end && level.start <= *at && is_long(level.node);
        let depth = path.iter().rposition(holds).unwrap_or(0);
        path.truncate(depth + 1);
        while powers.pop_if(|power| *power >= depth).is_some() {}
        loop {
            let depth = path.len() - 1;
            let level = &mut path[depth];
            let rule = pattern.rule(level.node);
            let child = if let Shape::Pair = rule.shape {
                let seam = level.start.plus(&rule.edge_lengths[0]);
                if *at < seam && seam < *end {
                    return;
                }
                let is_right = *at >= seam;
                let bounds = [&level.start, &seam, &level.end];
                let side = usize::from(is_right);
                Level::of(rule.edges[side], bounds[side].clone(), bounds[side + 1].clone())
            } else {
                if let Shape::Power(..) = rule.shape {
                    powers.push(depth);
                }
                let Some(child) = level.child(pattern, at, end, is_long) else { return };
                child
            };
            if !is_long(child.node) {
                return;
            }
            path.push(child);
        }
    }
}

impl<N: Number> Level<N> {
    #[inline]
    fn of(node: Id, start: N, end: N) -> Self {
        Self { node, origin: start.clone(), start, end, item: 0 }
    }

    /// The context of a window in this power of `base`.
    #[inline]
    fn repeating(&self, base: Id, extent: N, offset: N, at: &N) -> Context<N> {
        let room = self.end.minus(at).minus(&N::ONE);
        Context { key: rule_key(base, true), power: Some(self.node), extent, offset, room }
    }

    /// The part of a power or a long concatenation that holds a window, if one does.
    #[inline]
    fn child(
        &mut self,
        pattern: &Pattern<N>,
        at: &N,
        end: &N,
        is_long: impl Fn(Id) -> bool,
    ) -> Option<Self> {
        let (child, child_end) = match &pattern.rule(self.node).shape {
            Shape::Letter(_) | Shape::Run(..) | Shape::Pair => return None,
            Shape::Power(base, period) => (*base, self.enter_copy(at, period)),
            Shape::Concat(range, shortcut) => {
                if let Some(Shortcut { node, offset, .. }) = shortcut {
                    let start = self.start.plus(offset);
                    let node_end = start.plus(&pattern.rule(*node).length);
                    if start <= *at && *end <= node_end && is_long(*node) {
                        return Some(Self::of(*node, start, node_end));
                    }
                }
                let ends = &pattern.item_ends[range.clone()];
                self.item = find_item(ends, &at.minus(&self.start), self.item);
                (pattern.items[range.start + self.item], self.start.plus(&ends[self.item]))
            }
        };
        (*end <= child_end)
            .then(|| Self::of(child, child_end.minus(&pattern.rule(child).length), child_end))
    }

    /// Moves the origin to the copy that holds `at`, and returns its end. The same copy and the
    /// next are the common cases, and need no division.
    fn enter_copy(&mut self, at: &N, period: &Stride<N>) -> N {
        if self.origin <= *at {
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

//! Cutting a word into nodes that spell a stretch of it, one after another.

use std::collections::BinaryHeap;
use std::ops::Range;

use slp_core::UBig;

use super::{Id, Node, Normal};

impl Normal {
    /// A node for a part of a concatenation; none if the part is empty.
    pub(crate) fn part(&mut self, range: Range<usize>) -> Option<Id> {
        match range.len() {
            0 => None,
            1 => Some(self.items[range.start]),
            _ => Some(self.add(Node::Concat(range.clone()), self.length_of_items(range))),
        }
    }

    /// Nodes that spell the word from `start` on, the last first.
    pub(crate) fn suffix(&mut self, start: &UBig) -> Vec<Id> {
        let Some(mut id) = self.roots[0].filter(|&root| start < self.length(root)) else {
            return Vec::new();
        };
        let mut offset = start.clone();
        let mut nodes = Vec::new();
        while !offset.is_zero() {
            let after = match self.node(id).clone() {
                Node::Letter(_) => unreachable!("the offset in a letter is 0"),
                Node::Power(base, copies) => {
                    let before = &offset / self.length(base);
                    offset %= self.length(base);
                    id = base;
                    self.power(base, copies - before - 1u8)
                }
                Node::Concat(mut range) => {
                    for index in range.by_ref() {
                        id = self.items[index];
                        if offset < *self.length(id) {
                            break;
                        }
                        offset -= self.length(id);
                    }
                    self.part(range)
                }
            };
            nodes.extend(after);
        }
        nodes.push(id);
        nodes
    }

    /// A node for the letters of the first word in `range`; none if there are none.
    pub(crate) fn slice(&mut self, range: Range<UBig>) -> Option<Id> {
        let mut waiting = self.suffix(&range.start);
        let mut taken = Vec::new();
        let mut left = range.end - range.start;
        while let Some(id) = waiting.pop().filter(|_| !left.is_zero()) {
            if *self.length(id) <= left {
                left -= self.length(id);
                taken.push(id);
            } else if let Node::Power(base, _) = *self.node(id) {
                let copies = &left / self.length(base);
                waiting.extend([Some(base), self.power(base, copies)].into_iter().flatten());
            } else if let Node::Concat(range) = self.node(id) {
                waiting.extend(self.items[range.clone()].iter().rev());
            }
        }
        if taken.len() > 1 { Some(self.concat(&taken)) } else { taken.pop() }
    }

    /// Splits the longest of `nodes`, which come last first, until about `count` of them begin within
    /// the first `span` letters.
    pub(crate) fn refine(&mut self, nodes: Vec<Id>, count: usize, span: &UBig) -> Vec<Id> {
        /// A concatenation up to this size is split into all its items, so that no seam is favoured.
        const FEW: usize = 16;
        let mut heap = BinaryHeap::new();
        let mut parts = Vec::new();
        let mut place = |normal: &Self, heap: &mut BinaryHeap<_>, mut start: UBig, ids: Vec<Id>| {
            for id in ids {
                let part = (normal.length(id).clone(), start.clone(), id);
                if start < *span {
                    heap.push(part)
                } else {
                    parts.push(part)
                }
                start += normal.length(id);
            }
        };
        place(self, &mut heap, UBig::ZERO, nodes.into_iter().rev().collect());
        // Equally long nodes are split together, or the path would be finer on one side.
        let mut last_length = UBig::ZERO;
        while let Some((length, start, id)) = heap.peek().cloned()
            && (heap.len() < count || length == last_length)
        {
            let pieces = match self.node(id).clone() {
                Node::Letter(_) => break,
                Node::Concat(range) if range.len() <= FEW => self.items[range].to_vec(),
                Node::Concat(range) => {
                    let middle = range.start + range.len() / 2;
                    [self.part(range.start..middle), self.part(middle..range.end)]
                        .into_iter()
                        .flatten()
                        .collect()
                }
                Node::Power(base, copies) => {
                    let half = &copies >> 1;
                    [self.power(base, &copies - &half), self.power(base, half)]
                        .into_iter()
                        .flatten()
                        .collect()
                }
            };
            heap.pop();
            place(self, &mut heap, start, pieces);
            last_length = length;
        }
        parts.extend(heap);
        parts.sort_unstable_by(|a, b| b.1.cmp(&a.1));
        parts.into_iter().map(|(_, _, id)| id).collect()
    }
}

//! How often each node is used, and regrouping a text by that so that its scan takes fewer steps.

use dashu_int::ops::BitTest;

use super::{Id, Node, Normal};

impl Normal {
    /// Whether each node has several uses, as the base of a power has.
    pub(crate) fn shared(&self) -> Vec<bool> {
        let mut uses = vec![0u8; self.nodes.len()];
        for node in &self.nodes {
            let count = 1 + u8::from(matches!(node, Node::Power(..)));
            self.children(node).for_each(|child| {
                uses[child as usize] = uses[child as usize].saturating_add(count)
            });
        }
        for &root in self.roots.iter().flatten() {
            uses[root as usize] = uses[root as usize].saturating_add(1);
        }
        uses.into_iter().map(|uses| uses > 1).collect()
    }

    /// For each concatenation, the steps that it takes to go through its items at every place where it
    /// occurs. They saturate, and other nodes have no such bound.
    pub(crate) fn steps_without_cache(&self) -> Vec<u64> {
        let mut counts = vec![0u64; self.nodes.len()];
        self.roots.iter().flatten().for_each(|&root| counts[root as usize] += 1);
        for (id, node) in self.nodes.iter().enumerate().rev() {
            let (copies, steps) = match node {
                Node::Letter(_) => (0, u64::MAX),
                Node::Concat(range) => (1, counts[id].saturating_mul(range.len() as u64)),
                Node::Power(_, copies) => (copies.try_into().unwrap_or(u64::MAX), u64::MAX),
            };
            let uses = std::mem::replace(&mut counts[id], steps).saturating_mul(copies);
            for child in self.children(node) {
                counts[child as usize] = counts[child as usize].saturating_add(uses);
            }
        }
        counts
    }

    /// Writes into each shared concatenation the items of unshared ones that hold a large part of it.
    /// Those only wrap a shared rule, as in Chomsky form, and would cost a step each.
    pub(crate) fn unwrap_unshared(&mut self) {
        /// A part is large if its length has at most this many bits fewer than the whole's.
        const LARGE: usize = 3;
        let shared = self.shared();
        // The bits in the length of the longest shared rule that a node is, or reaches by unshared ones.
        let mut wrapped: Vec<usize> = Vec::with_capacity(self.nodes.len());
        let mut waiting = Vec::new();
        let mut items = Vec::new();
        for id in 0..self.nodes.len() {
            let node = &self.nodes[id];
            let bits = self.lengths[id].bit_len();
            let Node::Concat(range) = node else {
                wrapped.push(0);
                continue;
            };
            let longest = self.children(node).map(|child| wrapped[child as usize]).max();
            wrapped.push(if shared[id] { bits } else { longest.unwrap_or(0) });
            let opens = |&item: &Id| {
                let wrapped = wrapped[item as usize];
                !shared[item as usize] && wrapped > 0 && wrapped + LARGE >= bits
            };
            if !shared[id] || !self.items[range.clone()].iter().any(opens) {
                continue;
            }
            waiting.extend(self.items[range.clone()].iter().rev());
            while let Some(item) = waiting.pop() {
                match self.node(item) {
                    Node::Concat(range) if opens(&item) => {
                        waiting.extend(self.items[range.clone()].iter().rev());
                    }
                    _ => items.push(item),
                }
                if opens(&item) {
                    // It has lost its one user, and must not count as another user of its items.
                    self.nodes[item as usize] = Node::Concat(0..0);
                }
            }
            self.nodes[id] = Node::Concat(self.items.len()..self.items.len() + items.len());
            self.items.append(&mut items);
        }
    }

    /// Makes one node of each row of unshared items between shared ones. They always come together, so
    /// one lookup can do for all. The new nodes come after their users.
    pub(crate) fn group_unshared(&mut self) {
        let shared = self.shared();
        let is_own = |id: &Id| !shared[*id as usize];
        for id in (0..self.nodes.len()).filter(|&id| shared[id]) {
            let Node::Concat(range) = self.nodes[id].clone() else { continue };
            let items = &self.items[range.clone()];
            if items.iter().all(is_own) || !items.windows(2).any(|pair| pair.iter().all(is_own)) {
                continue;
            }
            let rows: Vec<usize> =
                items.chunk_by(|a, b| is_own(a) && is_own(b)).map(<[_]>::len).collect();
            let first = self.items.len();
            let mut start = range.start;
            for length in rows {
                let row = self.part(start..start + length);
                self.items.extend(row);
                start += length;
            }
            self.nodes[id] = Node::Concat(first..self.items.len());
        }
    }
}

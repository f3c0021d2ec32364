//! The top levels of a rule of the pattern.

use crate::decide::tuning::nested::MOST_JOINED;
use crate::support::normal::{Id, Node, Normal};

/// A rule in those levels, and the leaf after its last.
#[derive(Clone, Copy)]
pub(super) struct Subtree {
    pub(super) node: Id,
    pub(super) end: usize,
}

pub(super) struct Opened {
    /// Each comes before its items, so those that begin at one leaf stand together, the longest first.
    subtrees: Vec<Subtree>,
    /// Where those of each leaf begin, and their end.
    starts: Vec<usize>,
}

/// The levels that opening a rule of so many items takes: as many as a tree of pairs would.
pub(super) fn levels_of(items: usize) -> u32 {
    items.next_power_of_two().ilog2()
}

impl Opened {
    /// Opens `root`, and below it as much as fits into `levels`.
    pub(super) fn new(normal: &Normal, root: Id, levels: u32) -> Self {
        let mut opened = Self { subtrees: Vec::new(), starts: vec![0] };
        opened.add(normal, root, levels, true);
        opened
    }

    /// The recursion is no deeper than `levels`.
    fn add(&mut self, normal: &Normal, node: Id, levels: u32, is_root: bool) {
        let own = self.subtrees.len();
        self.subtrees.push(Subtree { node, end: 0 });
        let copies = match normal.node(node) {
            Node::Letter(_) => 0,
            Node::Concat(_) => 1,
            // A power of many copies stays a leaf, whose copies the scan counts.
            Node::Power(_, copies) => {
                usize::try_from(copies).ok().filter(|&copies| copies <= MOST_JOINED).unwrap_or(0)
            }
        };
        let items = || (0..copies).flat_map(|_| normal.children(normal.node(node)));
        let count = normal.child_count(node) * copies;

        if count > 0 && (is_root || levels_of(count) <= levels) {
            items().for_each(|item| {
                self.add(normal, item, levels.saturating_sub(levels_of(count)), false)
            });
        } else {
            self.starts.push(self.subtrees.len());
        }
        self.subtrees[own].end = self.leaves();
    }

    pub(super) fn leaves(&self) -> usize {
        self.starts.len() - 1
    }

    /// The rules that begin at `leaf`, from the longest down to the leaf itself.
    pub(super) fn beginning_at(&self, leaf: usize) -> &[Subtree] {
        &self.subtrees[self.starts[leaf]..self.starts[leaf + 1]]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.subtrees[..]) + size_of_val(&self.starts[..])
    }
}

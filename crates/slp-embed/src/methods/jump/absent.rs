//! Letters that a rule of the text is known to lack, so that a scan which waits for one can skip it.

use crate::support::normal::{Id, Node, Normal};

/// Letters fall into 64 classes by their numbers. A rule lacks a letter if it lacks its whole class, so
/// this takes a word for each rule, however large the alphabet is.
pub(super) struct AbsentLetters {
    /// For each node, the classes that occur in the text but not in it.
    classes: Vec<u64>,
}

fn class_of(letter: u32) -> u64 {
    1 << (letter % u64::BITS)
}

impl AbsentLetters {
    /// The nodes must be in dependency order. Any that are added later count as lacking nothing.
    pub(super) fn of(text: &Normal) -> Self {
        let mut classes: Vec<u64> = Vec::with_capacity(text.nodes.len());
        for node in &text.nodes {
            let held = match node {
                Node::Letter(letter) => class_of(*letter),
                _ => text.children(node).fold(0, |held, child| held | classes[child as usize]),
            };
            classes.push(held);
        }
        let roots = text.roots.iter().flatten();
        let in_text = roots.fold(0, |held, &root| held | classes[root as usize]);
        for held in &mut classes {
            *held = in_text & !*held;
        }
        Self { classes }
    }

    /// Whether `node` lacks any letter. On a small alphabet, few do.
    #[inline]
    pub(super) fn any_in(&self, node: Id) -> bool {
        self.classes.get(node as usize).is_some_and(|&classes| classes != 0)
    }

    /// Whether `node` is known to lack `letter`.
    #[inline]
    pub(super) fn lacks(&self, node: Id, letter: u32) -> bool {
        self.classes.get(node as usize).is_some_and(|&classes| classes & class_of(letter) != 0)
    }
}

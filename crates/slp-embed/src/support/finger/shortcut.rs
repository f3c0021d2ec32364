//! Shortcuts down a deep pattern, so that finding a context takes logarithmic time.
//!
//! Each concatenation points at its longest item. Leaving such a chain halves the length, so few
//! chains lie on any path, and skew-binary jump pointers cross each in few moves.

use crate::decide::tuning::finger::FEWEST_LEVELS;
use crate::support::normal::{Id, Node, Normal};
use crate::support::number::Number;

/// A descendant reached through concatenations alone.
#[derive(Clone)]
pub(crate) struct Shortcut<N> {
    pub(crate) node: Id,
    pub(crate) offset: N,
    levels: u32,
}

/// The shortcut of each node, given its length and where each item ends in its concatenation.
pub(crate) fn shortcuts<N: Number>(
    pattern: &Normal,
    lengths: &[N],
    item_ends: &[N],
) -> Vec<Option<Shortcut<N>>> {
    let mut all: Vec<Option<Shortcut<N>>> = Vec::with_capacity(pattern.nodes.len());
    for (node, length) in pattern.nodes.iter().zip(lengths) {
        let longest = match node {
            Node::Concat(range) => {
                range.clone().max_by_key(|&item| &lengths[pattern.items[item] as usize])
            }
            _ => None,
        };
        all.push(longest.map(|item| {
            let child = pattern.items[item];
            let mut offset = item_ends[item].minus(&lengths[child as usize]);
            let first = all[child as usize].as_ref();
            match first.and_then(|first| Some((first, all[first.node as usize].as_ref()?))) {
                Some((first, second)) if first.levels == second.levels => {
                    offset = offset.plus(&first.offset).plus(&second.offset);
                    // The cap matters only in unused rules, whose lengths were cut to fit the type.
                    offset.cap(length);
                    Shortcut { node: second.node, offset, levels: 2 * first.levels + 1 }
                }
                _ => Shortcut { node: child, offset, levels: 1 },
            }
        }));
    }
    all.iter_mut()
        .for_each(|shortcut| drop(shortcut.take_if(|shortcut| shortcut.levels < FEWEST_LEVELS)));
    all
}

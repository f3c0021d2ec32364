//! From an LZ77 parse to a grammar, without expanding the word.

use std::collections::BTreeMap;
use std::ops::Range;

use hashbrown::HashMap;
use slp_core::internal::Job;
use slp_core::{Builder, Control, Grammar, Limit, Stage, Symbol};

use crate::regroup;

/// A part of an LZ77 parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrase {
    /// One letter.
    Letter(u32),
    /// A copy of earlier letters, which may run on into the copy itself.
    Copy {
        /// The position of the first letter copied.
        source: u64,
        /// How many are copied.
        length: u64,
    },
}

/// Why a parse has no grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Lz77Error {
    /// A phrase points past what is written.
    #[error(
        "phrase {phrase} copies from position {position}, but only {written} letters come before it"
    )]
    #[non_exhaustive]
    Ahead {
        /// Its number, from 1.
        phrase: usize,
        /// Where it copies from.
        position: u64,
        /// The letters before it.
        written: u128,
    },
    /// The grammar passes a limit, or the work was stopped.
    #[error(transparent)]
    Grammar(#[from] slp_core::Error),
}

/// A grammar for the word of an LZ77 parse, with `O(z log n)` rules for `z` phrases and `n` letters.
///
/// This is Rytter's AVL grammar, with roots joined only when a phrase needs them, as by Kempa and
/// Langmead (ESA 2021). Re-Pair then shrinks it.
///
/// ```
/// use slp_compress::{Phrase, from_lz77};
///
/// let phrases = [Phrase::Letter(7), Phrase::Letter(8), Phrase::Copy { source: 0, length: 1 << 60 }];
/// assert_eq!(from_lz77(phrases, Default::default())?.length(), ((1u64 << 60) + 2).into());
/// # Ok::<(), slp_compress::Lz77Error>(())
/// ```
pub fn from_lz77(
    phrases: impl IntoIterator<Item = Phrase>,
    control: Control,
) -> Result<Grammar, Lz77Error> {
    let mut forest = Forest {
        nodes: Vec::new(),
        known: HashMap::new(),
        roots: BTreeMap::new(),
        written: 0,
        job: control.job(Stage::Building),
    };
    for (phrase, number) in phrases.into_iter().zip(1..) {
        match phrase {
            Phrase::Letter(letter) => {
                forest.node([LETTER, letter]).map(|node| forest.append(node))?
            }
            Phrase::Copy { source, .. } if u128::from(source) >= forest.written => {
                return Err(Lz77Error::Ahead {
                    phrase: number,
                    position: source,
                    written: forest.written,
                });
            }
            Phrase::Copy { source, length } => forest.copy(source.into(), length.into())?,
        }
    }
    let grammar = forest.grammar()?;
    Ok(regroup::shrink(grammar, &[16], &mut forest.job)?)
}

type Id = u32;
type Made<T = Id> = Result<T, slp_core::Error>;

/// A node that is a letter has this as its left part, and the letter as its right.
const LETTER: Id = Id::MAX;

#[derive(Clone, Copy)]
struct Node {
    parts: [Id; 2],
    height: u32,
    length: u128,
}

/// The word so far as a row of AVL trees, which share their equal nodes.
struct Forest<'a> {
    nodes: Vec<Node>,
    known: HashMap<[Id; 2], Id>,
    /// The trees, by the positions at which they start.
    roots: BTreeMap<u128, Id>,
    written: u128,
    job: Job<'a>,
}

impl Forest<'_> {
    fn get(&self, id: Id) -> Node {
        self.nodes[id as usize]
    }

    fn node(&mut self, parts: [Id; 2]) -> Made {
        self.job.work(2)?;
        if let Some(&id) = self.known.get(&parts) {
            return Ok(id);
        }
        let id = i32::try_from(self.nodes.len()).map_err(|_| Limit::Rules)?.cast_unsigned();
        self.job.allocate(2 * size_of::<Node>())?;
        let (height, length) = match parts {
            [LETTER, _] => (0, 1),
            [left, right] => (
                self.get(left).height.max(self.get(right).height) + 1,
                self.get(left).length + self.get(right).length,
            ),
        };
        self.nodes.push(Node { parts, height, length });
        self.known.insert(parts, id);
        Ok(id)
    }

    /// The recursion is as deep as the heights differ, which is under 200.
    fn join(&mut self, left: Id, right: Id) -> Made {
        let heights = [left, right].map(|id| self.get(id).height);
        if heights[0].abs_diff(heights[1]) <= 1 {
            return self.node([left, right]);
        }
        // The steps are written for a taller left tree, and mirrored for a taller right one.
        let order = |[a, b]: [Id; 2]| if heights[0] > heights[1] { [a, b] } else { [b, a] };
        let [tall, short] = order([left, right]);
        let [outer, inner] = order(self.get(tall).parts);
        let [first, second] = order([inner, short]);
        let joined = self.join(first, second)?;
        if self.get(joined).height <= self.get(outer).height + 1 {
            return self.node(order([outer, joined]));
        }
        let [near, far] = order(self.get(joined).parts);
        let halves = if self.get(near).height <= self.get(far).height {
            [self.node(order([outer, near]))?, far]
        } else {
            let [nearer, further] = order(self.get(near).parts);
            [self.node(order([outer, nearer]))?, self.node(order([further, far]))?]
        };
        self.node(order(halves))
    }

    /// Joins low trees before high ones, which makes the fewest nodes.
    fn join_all(&mut self, trees: &[Id]) -> Made {
        let mut stack: Vec<Id> = Vec::new();
        for next in trees.iter().map(Some).chain([None]) {
            let height = next.map_or(u32::MAX, |&next| self.get(next).height);
            while let [.., left, right] = stack[..]
                && self.get(left).height <= height
            {
                stack.splice(stack.len() - 2.., [self.join(left, right)?]);
            }
            stack.extend(next);
        }
        Ok(stack[0])
    }

    /// Appends the highest nodes that spell `range` of the word of `id`.
    fn cover(&self, id: Id, range: Range<u128>, pieces: &mut Vec<Id>) {
        let Node { parts: [left, right], length, .. } = self.get(id);
        if range.end - range.start == length {
            pieces.push(id);
        } else if !range.is_empty() {
            let seam = self.get(left).length;
            self.cover(left, range.start.min(seam)..range.end.min(seam), pieces);
            self.cover(right, range.start.max(seam) - seam..range.end.max(seam) - seam, pieces);
        }
    }

    /// Nodes that spell `range` of the word. The roots that lie wholly within it become one.
    fn pieces(&mut self, range: Range<u128>) -> Made<Vec<Id>> {
        let inside = self
            .roots
            .range(range.clone())
            .take_while(|&(start, &id)| start + self.get(id).length <= range.end);
        let (starts, trees): (Vec<u128>, Vec<Id>) = inside.unzip();
        if let [first, rest @ ..] = &starts[..]
            && !rest.is_empty()
        {
            for start in rest {
                self.roots.remove(start);
            }
            let joined = self.join_all(&trees)?;
            self.roots.insert(*first, joined);
        }
        let first = self.roots.range(..=range.start).next_back().map_or(0, |(&start, _)| start);
        let mut pieces = Vec::new();
        for (&start, &id) in self.roots.range(first..range.end) {
            self.cover(
                id,
                range.start.max(start) - start..(range.end - start).min(self.get(id).length),
                &mut pieces,
            );
        }
        Ok(pieces)
    }

    fn append(&mut self, id: Id) {
        self.roots.insert(self.written, id);
        self.written += self.get(id).length;
    }

    fn copy(&mut self, source: u128, length: u128) -> Made<()> {
        let mut pieces = self.pieces(source..self.written.min(source + length))?;
        if source + length > self.written {
            let mut power = self.join_all(&pieces)?;
            while self.get(power).length < length {
                power = self.node([power, power])?;
            }
            pieces.clear();
            self.cover(power, 0..length, &mut pieces);
        }
        self.job.allocate(pieces.len() * 16)?;
        pieces.into_iter().for_each(|piece| self.append(piece));
        Ok(())
    }

    /// The grammar of the nodes that the roots use.
    fn grammar(&self) -> Made<Grammar> {
        let mut used = vec![false; self.nodes.len()];
        self.roots.values().for_each(|&root| used[root as usize] = true);
        for (id, node) in self.nodes.iter().enumerate().rev() {
            if used[id] && node.height > 0 {
                node.parts.iter().for_each(|&part| used[part as usize] = true);
            }
        }
        let mut builder = Builder::new();
        let mut symbols = vec![Symbol::from(0); used.len()];
        for (id, node) in self.nodes.iter().enumerate().filter(|&(id, _)| used[id]) {
            symbols[id] = match node.parts {
                [LETTER, letter] => builder.letter(letter)?,
                parts => builder.concat(&parts.map(|part| symbols[part as usize]))?,
            };
        }
        let start = builder
            .concat(&self.roots.values().map(|&root| symbols[root as usize]).collect::<Vec<_>>())?;
        builder.finish(start)
    }
}

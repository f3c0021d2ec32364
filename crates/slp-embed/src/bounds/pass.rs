//! One pass over some nodes of the text, on an explicit stack.

use hashbrown::HashMap;
use slp_core::UBig;

use super::memo::{Entry, Key, Memo};
use super::pairs::{Id, Node, Pairs};
use super::seams::Seams;
use crate::number::Number;
use crate::outcome::{Effort, Method};

/// A text pair under way.
struct Frame<N> {
    node: Id,
    entry: N,
    near_hits_before: u64,
    is_in_right: bool,
}

/// A lower pass is never ahead of the greedy scan, and an upper pass is never behind it.
pub(super) struct Pass<N> {
    pub(super) pattern: Seams<N>,
    pub(super) text: Pairs,
    pub(super) memo: Memo<N>,
    /// For each text node, and each letter of the pattern, a bit for each letter. Past 64 they share.
    letters_of_text: Vec<u64>,
    letters_of_pattern: Vec<u64>,
    all_letters: u64,
    /// For each text node, the bit lengths of its advances so far, the last used first.
    scales: Vec<Vec<u32>>,
    frames: Vec<Frame<N>>,
    /// The nodes still to begin, the last first.
    legs: Vec<Id>,
    next: Option<Id>,
    pub(super) at: N,
    /// Hits that were not the scan's own value.
    pub(super) near_hits: u64,
    steps: u64,
    lookups: u64,
    /// What a lookup costs with numbers of this width.
    lookup_work: u64,
}

impl<N: Number> Pass<N> {
    pub(super) fn new(pattern: Pairs, text: Pairs, memory: usize) -> Self {
        let mut bits = HashMap::new();
        let letters_of_pattern = pattern
            .nodes
            .iter()
            .map(|node| match *node {
                Node::Letter(letter) => {
                    let bit = 1u64 << (bits.len() % 64);
                    bits.insert(letter, bit);
                    bit
                }
                Node::Pair(..) => 0,
            })
            .collect();
        let mut letters_of_text: Vec<u64> = Vec::with_capacity(text.nodes.len());
        for node in &text.nodes {
            letters_of_text.push(match *node {
                Node::Letter(letter) => bits.get(&letter).copied().unwrap_or(0),
                Node::Pair(left, right) => {
                    letters_of_text[left as usize] | letters_of_text[right as usize]
                }
            });
        }
        let pattern = Seams::<N>::new(pattern);
        let position_bits = pattern.length.bit_length();
        Self {
            memo: Memo::new(memory, position_bits),
            all_letters: bits.values().fold(0, |all, bit| all | bit),
            scales: vec![Vec::new(); text.nodes.len()],
            lookup_work: 32 + (size_of::<N>() + N::heap_bytes(position_bits)) as u64,
            pattern,
            text,
            letters_of_text,
            letters_of_pattern,
            frames: Vec::new(),
            legs: Vec::new(),
            next: None,
            at: N::ZERO,
            near_hits: 0,
            steps: 0,
            lookups: 0,
        }
    }

    /// Gets ready to apply `legs`, which come last first, from `at`.
    pub(super) fn enter(&mut self, legs: impl IntoIterator<Item = Id>, at: N) {
        self.frames.clear();
        self.legs.splice(.., legs);
        (self.next, self.at, self.near_hits) = (None, at, 0);
    }

    pub(super) fn work(&self) -> u64 {
        self.steps * 8 + (self.lookups + self.pattern.moves / 8) * self.lookup_work
    }

    pub(super) fn effort(&self, method: Method) -> Effort {
        Effort { cache: self.memo.usage, ..Effort::new(method, self.work(), self.steps) }
    }

    /// Goes on until [`work`](Self::work) is `until`. Returns whether the legs or the pattern ended.
    pub(super) fn run(&mut self, until: u64) -> bool {
        while self.at != self.pattern.length {
            let Some(node) = self.next.or_else(|| self.legs.pop()) else { break };
            self.next = self.step(node);
            if self.work() >= until {
                return false;
            }
        }
        true
    }

    /// Letters of the legs after the place where the pass has ended.
    pub(super) fn letters_left(&self) -> UBig {
        let waiting = self.frames.iter().filter(|frame| !frame.is_in_right).filter_map(|frame| {
            match self.text.nodes[frame.node as usize] {
                Node::Pair(_, right) => Some(right),
                Node::Letter(_) => None,
            }
        });
        waiting.chain(self.legs.iter().copied()).map(|node| self.text.length(node)).sum()
    }

    /// Applies `node` if that is immediate, and otherwise enters it. Returns the node to apply next.
    #[inline]
    fn step(&mut self, node: Id) -> Option<Id> {
        self.steps += 1;
        match self.text.nodes[node as usize] {
            letter @ Node::Letter(_) => {
                let wanted = self.pattern.letter(&self.at);
                if self.pattern.nodes[wanted as usize] == letter {
                    self.at = self.at.plus(&N::ONE);
                    if self.at == self.pattern.length {
                        return None;
                    }
                }
            }
            Node::Pair(left, _) => {
                if !self.recall(node) && !self.lacks_wanted_letter(node) {
                    self.frames.push(Frame {
                        node,
                        entry: self.at.clone(),
                        near_hits_before: self.near_hits,
                        is_in_right: false,
                    });
                    return Some(left);
                }
            }
        }
        while let Some(frame) = self.frames.pop_if(|frame| frame.is_in_right) {
            self.remember(frame);
        }
        let frame = self.frames.last_mut()?;
        frame.is_in_right = true;
        match self.text.nodes[frame.node as usize] {
            Node::Pair(_, right) => Some(right),
            Node::Letter(_) => unreachable!("letters are read, not entered"),
        }
    }

    #[inline]
    fn lacks_wanted_letter(&mut self, node: Id) -> bool {
        let letters = self.letters_of_text[node as usize];
        letters != self.all_letters
            && letters & self.letters_of_pattern[self.pattern.letter(&self.at) as usize] == 0
    }

    #[inline]
    fn recall(&mut self, node: Id) -> bool {
        let scales = &mut self.scales[node as usize];
        for (index, &scale) in scales.iter().enumerate() {
            self.lookups += 1;
            let (name, seam) = self.pattern.around(&self.at, scale);
            let distance = seam.minus(&self.at);
            let Some(entry) = self.memo.find(Key { node, scale, name }, &distance) else {
                continue;
            };
            let exit = seam.minus(&entry.distance).plus(&entry.advance);
            // The pattern's end is reached only by a letter, which tells where in the text that is.
            if exit < self.pattern.length {
                self.near_hits += u64::from(!entry.is_exact || entry.distance != distance);
                self.memo.usage.hits += 1;
                if exit > self.at {
                    self.at = exit;
                }
                scales[..=index].rotate_right(1);
                return true;
            }
        }
        false
    }

    /// The window of the advance's scale holds every letter matched, and the one that was not.
    #[inline]
    fn remember(&mut self, Frame { node, entry, near_hits_before, .. }: Frame<N>) {
        let advance = self.at.minus(&entry);
        let scale = advance.bit_length() as u32;
        let scales = &mut self.scales[node as usize];
        if !scales.contains(&scale) {
            scales.insert(0, scale);
        }
        self.lookups += 1;
        let (name, seam) = self.pattern.around(&entry, scale);
        let is_exact = self.near_hits == near_hits_before;
        self.memo.store(Entry {
            key: Key { node, scale, name },
            distance: seam.minus(&entry),
            advance,
            is_exact,
        });
    }

    /// Begins a side and a precision, with 2^precision cells in a window.
    pub(super) fn begin(&mut self, is_lower: bool, precision: u32) {
        self.memo.begin(is_lower, precision);
        // Small scales still have their exact entries.
        self.scales.iter_mut().for_each(|scales| scales.retain(|&scale| scale <= precision));
        self.steps += 1;
        self.lookups += self.scales.len() as u64 / 16;
    }
}

//! Answering the question for pairs of rules, on an explicit stack.

use std::sync::Arc;

use hashbrown::HashMap;

use super::attempt::{Attempt, Move, Pair, Place, Unknown};
use super::opened::Opened;
use super::rules::Rules;
use crate::decide::tuning::nested::{STEPS_PER_LEAF, STEPS_PER_PAIR};
use crate::support::normal::Id;

/// A pair under way.
struct Frame {
    pair: Pair,
    /// The index of the attempt in [`Search::levels`].
    attempt: usize,
    /// The next item of the text rule, and what those before it have matched.
    item: usize,
    place: Place,
}

impl Frame {
    fn new(pair: Pair, attempt: usize) -> Self {
        Self { pair, attempt, item: 0, place: Place::default() }
    }
}

pub(super) struct Search {
    pub(super) rules: Arc<Rules>,
    /// The levels that the attempts on one pair open. The first goes item by item, since a deeper scan
    /// can run ahead into the middle of a rule, whose rest it then cannot place.
    levels: [u32; 2],
    answers: HashMap<Pair, bool>,
    opened: HashMap<(Id, usize), Opened>,
    opened_bytes: usize,
    stack: Vec<Frame>,
    pub(super) steps: u64,
}

impl Search {
    pub(super) fn new(rules: Arc<Rules>, levels: u32) -> Self {
        Self {
            rules,
            levels: [1, levels],
            answers: HashMap::new(),
            opened: HashMap::new(),
            opened_bytes: 0,
            stack: Vec::new(),
            steps: 0,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.answers.allocation_size()
            + self.opened.allocation_size()
            + self.opened_bytes
            + size_of_val(&self.stack[..])
    }

    /// Goes on for about `steps`, and returns the answer for `root` once it is known. Only a yes says
    /// anything about the words.
    pub(super) fn run(&mut self, root: Pair, steps: u64) -> Option<bool> {
        if let Some(answer) = self.rules.at_a_glance(root[0], root[1]) {
            return Some(answer);
        }
        let until = self.steps.saturating_add(steps);
        while self.steps <= until {
            let Some(mut frame) = self.stack.pop() else {
                if let Some(&answer) = self.answers.get(&root) {
                    return Some(answer);
                }
                self.stack.push(Frame::new(root, 0));
                continue;
            };
            self.open(&frame);
            let mut attempt = self.attempt(&frame);
            let result = attempt.run(&mut frame.item, &mut frame.place, self.levels[frame.attempt]);
            let is_complete = attempt.is_complete(&frame.place);
            self.steps += attempt.steps + STEPS_PER_PAIR;
            match result {
                Err(Unknown(pair)) => self.stack.extend([frame, Frame::new(pair, 0)]),
                Ok(()) if !is_complete && frame.attempt == 0 => {
                    self.stack.push(Frame::new(frame.pair, 1))
                }
                Ok(()) => drop(self.answers.insert(frame.pair, is_complete)),
            }
        }
        None
    }

    fn open(&mut self, frame: &Frame) {
        self.opened.entry((frame.pair[0], frame.attempt)).or_insert_with(|| {
            let opened = Opened::new(&self.rules.normal, frame.pair[0], self.levels[frame.attempt]);
            self.opened_bytes += opened.bytes();
            self.steps += STEPS_PER_LEAF * opened.leaves() as u64;
            opened
        });
    }

    fn attempt(&self, frame: &Frame) -> Attempt<'_> {
        let pattern = &self.opened[&(frame.pair[0], frame.attempt)];
        Attempt {
            rules: &self.rules,
            answers: &self.answers,
            pair: frame.pair,
            pattern,
            moves: None,
            steps: 0,
        }
    }

    /// The moves by which a pair of different rules got its yes.
    pub(super) fn moves(&self, pair: Pair) -> Vec<Move> {
        let successful = |attempt: usize| {
            let mut frame = Frame::new(pair, attempt);
            let mut attempt = Attempt { moves: Some(Vec::new()), ..self.attempt(&frame) };
            attempt.run(&mut frame.item, &mut frame.place, self.levels[frame.attempt]).ok()?;
            attempt.is_complete(&frame.place).then_some(attempt.moves)?
        };
        (0..self.levels.len()).find_map(successful).expect("the same answers give the same scan")
    }
}

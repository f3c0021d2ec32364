//! Getting the engine ready for some part of a text.

use slp_core::UBig;

use super::{History, Jump};
use crate::certificate::writer::Writing;
use crate::decide::tuning::jump::{WORK_PER_LOOKUP, WORK_PER_NUMBER_BYTE};
use crate::methods::jump::absent::AbsentLetters;
use crate::methods::jump::cache::Cache;
use crate::support::finger::{Context, Finger, Remainder};
use crate::support::normal::{Node, Normal};
use crate::support::number::Number;
use crate::support::words::Position;

/// What of the text is to be scanned. A *leg* is a node that is applied as a whole.
#[derive(Clone, Copy)]
pub(crate) enum Legs<'a> {
    /// All from the start on.
    Rest,
    /// The letters from the start up to here, as one leg.
    Until(&'a UBig),
    /// The rest, in about this many legs within this many letters, with a pause after each.
    Sampled(usize, &'a UBig),
    /// Whichever of its words the caller names.
    AnyWords,
}

impl<N: Number, L: Writing> Jump<N, L> {
    pub(crate) fn new(
        finger: Finger<N>,
        mut text: Normal,
        legs: Legs,
        start: &Position,
        memory: usize,
        writer: L,
    ) -> Self {
        let most_copies = finger.pattern.length.to_big() + 1u8;
        let exponent = |node: &Node| match node {
            Node::Power(_, exponent) => N::from_big(exponent.min(&most_copies)),
            _ => N::ZERO,
        };
        // Each level may gain a group.
        let height = 2 * height(&text);
        let absent = AbsentLetters::of(&text);
        text.unwrap_unshared();
        let mut most_steps = text.steps_without_cache();
        text.group_unshared();
        // The legs use some rules once more, which must not make those count as shared.
        let mut shared = text.shared();
        let nodes = match legs {
            Legs::Rest => text.suffix(&start.scanned),
            Legs::Until(end) => {
                text.slice(start.scanned.clone()..end.clone()).into_iter().collect()
            }
            Legs::Sampled(count, span) => {
                let rest = text.suffix(&start.scanned);
                text.refine(rest, count, span)
            }
            Legs::AnyWords => Vec::new(),
        };
        shared.resize(text.nodes.len(), false);
        most_steps.resize(text.nodes.len(), u64::MAX);
        let powers = text.nodes.iter().filter(|node| matches!(node, Node::Power(..))).count();
        Self {
            cache: Cache::new(shared, most_steps, memory, finger.pattern.length.bit_length()),
            exponents: text.nodes.iter().map(exponent).collect(),
            histories: vec![
                History { reach: N::ZERO, remainder: Remainder::NONE };
                text.nodes.len()
            ],
            absent,
            legs: nodes,
            pauses_after_legs: matches!(legs, Legs::Sampled(..)),
            scanned_before_leg: start.scanned.clone(),
            frames: Vec::with_capacity(height),
            repetitions: Vec::with_capacity(height.min(powers)),
            next: None,
            at: N::from_big(&start.matched),
            spread: None,
            context: Context::NONE,
            steps: 0,
            lookups: 0,
            reading_cost: 0,
            work_per_lookup: WORK_PER_LOOKUP
                + WORK_PER_NUMBER_BYTE
                    * (size_of::<N>() + N::heap_bytes(finger.pattern.length.bit_length())) as u64,
            text,
            finger,
            writer,
        }
    }
}

fn height(text: &Normal) -> usize {
    let mut heights: Vec<usize> = Vec::with_capacity(text.nodes.len());
    for node in &text.nodes {
        heights
            .push(text.children(node).map(|child| heights[child as usize] + 1).max().unwrap_or(0));
    }
    heights.into_iter().max().unwrap_or(0)
}

//! The walk over the text's rules, on an explicit stack.

mod claims;

mod proving;
mod setup;

use std::ops::{ControlFlow, Range};

use slp_core::UBig;

pub(crate) use self::setup::Legs;
use super::absent::AbsentLetters;
use super::cache::{Cache, Piece};
use super::cycle::Cycles;
use super::power::Repetition;
use super::spread::Spread;
use crate::certificate::writer::{Writer, Writing};
use crate::decide::tuning::jump::{LONGEST_SKIPPED_REACH, PHASES_BEFORE_CYCLES};
use crate::support::finger::{Context, Finger, Remainder};
use crate::support::normal::{Id, Node, Normal};
use crate::support::number::{Number, Stride};

/// A text rule under way.
struct Frame<N> {
    node: Id,
    entry: N,
    /// The context in which the cache was asked, if it was, to spare the finger the way back.
    context: Option<Context<N>>,
    steps_before: u64,
    /// In a concatenation: the items from the one being applied, and the spread of those before it. A
    /// power has no items.
    items: Range<usize>,
    is_first: bool,
    spread: Option<Spread<N>>,
}

/// What a text node has done so far.
#[derive(Clone)]
struct History<N> {
    /// A little more than its largest advance: the width of the window that picks its context. The
    /// rule's length would do, but can be far larger, and a wider window means a higher context, which
    /// fewer places share.
    reach: N,
    remainder: Remainder<N>,
}

pub(crate) struct Jump<N, L: Writing = ()> {
    pub(crate) writer: L,
    pub(crate) text: Normal,
    finger: Finger<N>,
    pub(super) cache: Cache<N, L::Tag>,
    /// Each power's exponent, capped: a copy that matches nothing ends the power, so no more copies
    /// matter than the pattern has letters.
    exponents: Vec<N>,
    histories: Vec<History<N>>,
    absent: AbsentLetters,

    /// The nodes of the text still to begin, the last first.
    legs: Vec<Id>,
    pauses_after_legs: bool,
    scanned_before_leg: UBig,
    frames: Vec<Frame<N>>,
    /// The state of each power among the frames.
    repetitions: Vec<(Repetition<N>, Cycles<N>)>,
    /// The node to apply next; none between legs.
    next: Option<Id>,

    /// The pattern position, which is the exit of the last piece, and that piece's spread.
    pub(crate) at: N,
    pub(super) spread: Option<Spread<N>>,
    /// The context of the last lookup. If it is a power, it is kept up with the position, so that the
    /// next lookup need not ask the finger.
    context: Context<N>,
    steps: u64,
    /// The steps that asked the cache, which take far longer than the others.
    lookups: u64,
    /// How many items were added up when the position was last read.
    reading_cost: u64,
    work_per_lookup: u64,
}

impl<N: Number, L: Writing> Jump<N, L> {
    /// Applies `node` if that is immediate, and otherwise enters it. Returns the node to apply
    /// next, or none at the end of the leg or of the pattern.
    #[inline]
    pub(super) fn step(&mut self, node: Id) -> Option<Id> {
        self.steps += 1;
        if self.cache.knows(node) {
            self.lookups += 1;
            let reach = &self.histories[node as usize].reach;
            if !self.context.is_power_for(reach) {
                self.finger.locate(&self.at, reach, &mut self.context);
            }

            if self.recall(node).is_none() {
                return Some(self.enter(node, Some(self.context.clone())));
            }
        } else if let Node::Letter(letter) = *self.text.node(node) {
            self.read_letter(Some(letter))?;
        } else if self.can_skip(node) {
            self.read_letter(None)?;
        } else {
            return Some(self.enter(node, None));
        }
        let mut finished = node;
        while !self.frames.is_empty() {
            match self.absorb() {
                ControlFlow::Continue(next) => return Some(next),
                ControlFlow::Break(node) => finished = node,
            }
        }
        self.scanned_before_leg += self.text.length(finished);
        None
    }

    /// Whether `node` lacks the wanted letter, and need not be entered. A certificate has no such step.
    #[inline]
    fn can_skip(&mut self, node: Id) -> bool {
        !L::IS_ON
            && self.absent.any_in(node)
            && self.histories[node as usize].reach <= N::from_usize(LONGEST_SKIPPED_REACH)
            && self.absent.lacks(node, self.finger.letter(&self.at).0)
    }

    /// Reads a letter, or with none a rule that lacks the wanted one. Returns none if that completes the
    /// pattern.
    #[inline(never)]
    fn read_letter(&mut self, letter: Option<u32>) -> Option<()> {
        self.context.power = None;
        let (wanted, run) = self.finger.letter(&self.at);
        let below = self.at.minus(&run.start);
        let above = run.end.minus(&self.at).minus(&N::ONE);
        let mut spread = Spread::translation(Stride::ONE, below, above);
        let matches = letter == Some(wanted);
        self.writer.write(|writer| writer.letter(matches));
        if matches {
            self.at = self.at.plus(&N::ONE);
            if self.at == self.finger.pattern.length {
                return None;
            }
            spread.limit_exits(&self.finger.pattern.length.minus(&self.at).minus(&N::ONE));
        }
        self.spread = Some(spread).filter(Spread::is_wide);
        Some(())
    }

    #[inline(always)]
    fn recall(&mut self, node: Id) -> Option<()> {
        let context = &mut self.context;
        let (advance, tag) =
            self.cache.find(node, context.key, &context.offset, &mut self.spread)?;
        // A piece of a base repeated without end may run past this power of it.
        if advance > context.room {
            return None;
        }
        self.writer.recall(tag, || self.spread.is_some().then(|| context.offset.to_big()));
        if context.power.is_some() {
            if self.spread.is_none() {
                self.spread = Spread::periodic(&self.finger, context, &advance);
            }
            context.follow(&advance, &mut self.histories[node as usize].remainder);
            self.spread.iter_mut().for_each(|spread| spread.limit_exits(&context.room));
        }
        self.at = self.at.plus(&advance);
        Some(())
    }

    /// Pushes a frame for `node`, and returns its first child.
    #[inline(always)]
    fn enter(&mut self, node: Id, context: Option<Context<N>>) -> Id {
        let (items, child) = match self.text.node(node) {
            Node::Letter(_) => unreachable!("letters are read, not entered"),
            Node::Concat(range) => (range.clone(), self.text.items[range.start]),
            Node::Power(base, _) => {
                let repetition =
                    Repetition::new(self.exponents[node as usize].clone(), self.at.clone());
                self.repetitions.push((repetition, Cycles::new()));
                (0..0, *base)
            }
        };
        self.writer.write(Writer::open);
        self.frames.push(Frame {
            node,
            entry: self.at.clone(),
            context,
            steps_before: self.steps,
            items,
            is_first: true,
            spread: None,
        });
        child
    }

    /// Adds the last piece to the top frame. Continues with its next child, or else pops it, leaves its
    /// own piece as the last, and breaks with its node.
    #[inline]
    fn absorb(&mut self) -> ControlFlow<Id, Id> {
        let top = self.frames.len() - 1;
        let frame = &mut self.frames[top];
        if frame.items.next().is_none() {
            if let Some(base) = self.repeat(top) {
                return ControlFlow::Continue(base);
            }
        } else {
            self.writer.write(Writer::push);
            if std::mem::take(&mut frame.is_first) {
                frame.spread = self.spread.take();
            } else {
                Spread::chain(&mut frame.spread, self.spread.as_ref());
            }
            if !frame.items.is_empty() {
                return ControlFlow::Continue(self.text.items[frame.items.start]);
            }
            self.spread = frame.spread.take();
        }
        let node = self.frames[top].node;
        self.claim_frame(top);
        if !self.cache.is_retired(node) {
            self.remember(top);
        }
        self.frames.truncate(top);
        ControlFlow::Break(node)
    }

    /// Adds the last piece to the power at `depth`. Returns its base if copies are left, and otherwise
    /// leaves its own piece as the last.
    #[inline(never)]
    fn repeat(&mut self, depth: usize) -> Option<Id> {
        let (Node::Power(base, _), Some((repetition, cycles))) =
            (self.text.node(self.frames[depth].node), self.repetitions.last_mut())
        else {
            unreachable!("a frame with no items is a power, and has its repetition")
        };
        self.context.power = None;
        // What a certificate needs of the state before the phase.
        let before = L::IS_ON.then(|| {
            let is_sloped = self.spread.as_ref().is_some_and(|spread| spread.slope.is_some());
            let is_stuck = is_sloped && self.at == repetition.entry;
            (repetition.entry.to_big(), repetition.copies_left.clone(), is_stuck)
        });
        repetition.take_phase(&mut self.at, self.spread.take());
        if let Some((entry, copies, is_stuck)) = before {
            let copies = copies.minus(&repetition.copies_left).to_big();
            self.writer.write(|writer| writer.push_phase(entry, copies, is_stuck));
        }
        if repetition.phases >= PHASES_BEFORE_CYCLES
            && !repetition.copies_left.is_zero()
            && let Some(laps) =
                cycles.skip_laps(&mut self.finger, &mut self.at, &repetition.copies_left)
        {
            repetition.skip(&laps.count.times(&laps.copies), &self.at);
            self.writer.write(|writer| claims::laps(writer, &self.text, *base, &laps, &self.at));
        }
        if !repetition.copies_left.is_zero() {
            return Some(*base);
        }
        let is_shifted;
        (self.spread, is_shifted) = self.repetitions.pop()?.0.finish();
        self.claim_power(depth, is_shifted);
        None
    }

    /// Offers the last piece, which is that of the frame at `depth`, to the cache.
    #[inline]
    fn remember(&mut self, depth: usize) {
        let Frame { node, ref entry, ref context, steps_before, .. } = self.frames[depth];
        let advance = self.at.minus(entry);
        let reach = &mut self.histories[node as usize].reach;
        let mut wider;
        let context = match context {
            Some(context) if advance < *reach => context,
            _ => {
                if advance >= *reach {
                    *reach = advance.plus(&advance.shifted_down(5)).plus(&N::ONE);
                }
                wider = Context::NONE;
                self.finger.locate(entry, reach, &mut wider);
                &wider
            }
        };
        let within = self.spread.clone().and_then(|mut spread| {
            spread.below.cap(&context.offset);
            spread.above.cap(&context.extent.minus(&context.offset).minus(&N::ONE));
            spread.limit_exits(&context.room.minus(&advance));
            spread.is_wide().then_some(spread)
        });
        if within.is_none()
            && let Some(spread) = Spread::periodic(&self.finger, context, &advance)
        {
            self.writer.write(Writer::keep_one_instance);
            self.spread = Some(spread);
        }
        if self.cache.admits(node) {
            let work = self.steps - steps_before;
            let spread = within.as_ref();
            let tag = self.writer.tag(|| context.offset.to_big());
            self.cache.store(node, Piece { context, advance: &advance, spread, work, tag });
            self.cache.review(node, self.text.children(self.text.node(node)));
        }
    }
}

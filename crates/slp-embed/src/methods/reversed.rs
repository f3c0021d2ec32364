//! The scans and the passes, run from the other end.
//!
//! A pattern embeds in a text exactly if the reversed pattern embeds in the reversed text. A scan is
//! quick while it is in step with a visible embedding, and slow once a defect has thrown it out of step.
//! So the reversed words are often easier, and where they are not, the two scans come to the defect from
//! either side and [meet](meeting). A long stream also gets a second core that way.

mod claims;
mod meeting;

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use slp_core::{Control, Grammar, UBig};

use self::claims::Backward;
use self::meeting::{Comparison, Meeting};
use super::jump::{self, Legs};
use super::{Method, Module, bounds, stream};
use crate::Error;
use crate::decide::pair::knowledge::Knowledge;
use crate::decide::prover::{Candidate, Finding, Prospect, Prover, Role, Side, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::reason::{Parse, Replay};
use crate::decide::schedule::Change;
use crate::decide::tuning::reversed::TRIAL_WORK;
use crate::options::Engine;
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Bounds, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let new = || Reversed::new(question.words, question.start.clone());
    match event {
        _ if !question.wants_bounds() => Change::default(),
        Event::LongStream if question.is_auto() => {
            Change::admitting([candidate(&new(), Way::Stream)])
        }
        Event::Stalled if !question.is_plain => {
            let reversed = new();
            let scan = question.is_auto().then_some(Way::Jump);
            let ways = scan.into_iter().chain([Side::Lower, Side::Upper].map(Way::Passes));
            Change::admitting(ways.map(|way| candidate(&reversed, way)))
        }
        _ => Change::default(),
    }
}

/// What runs from the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Stream,
    Jump,
    Passes(Side),
}

impl Way {
    /// The role that it would have from the start.
    fn role(self) -> Role {
        match self {
            Self::Stream => Role::Stream,
            Self::Jump => Role::Scan(Replay::Jump(Parse::Given)),
            Self::Passes(_) => Role::Bound,
        }
    }
}

/// The reversed question, which the provers that run from the end share. It is about the words' rests
/// from `start` on.
pub(crate) struct Reversed<'a> {
    given: Words<'a>,
    start: Position,
    /// The lengths of those rests.
    lengths: Position,
    grammars: OnceLock<[Grammar; 2]>,
    known: Mutex<Knowledge>,
}

impl<'a> Reversed<'a> {
    pub(crate) fn new(given: Words<'a>, start: Position) -> Arc<Self> {
        let lengths = given.lengths().since(&start);
        let known = Mutex::new(Knowledge::new(lengths.clone(), Position::default(), Engine::Auto));
        Arc::new(Self { given, start, lengths, grammars: OnceLock::new(), known })
    }

    fn known(&self) -> MutexGuard<'_, Knowledge> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn words(&self, control: Control) -> Result<Words<'_>, Error> {
        if self.grammars.get().is_none() {
            self.given.verify()?;
            let rests = self.given.rests(&self.start, control)?;
            let grammars = Words::of(&rests).reversed(control)?;
            return Ok(Words::of(self.grammars.get_or_init(|| grammars)));
        }
        Ok(Words::of(self.grammars.wait()))
    }

    /// Gets `way` ready. A scan goes from `from` until it has read the text up to `end`.
    fn begin(
        &self,
        way: Way,
        from: &Position,
        end: &UBig,
        control: Control,
    ) -> Result<Box<dyn Prover + 'a>, Error> {
        match way {
            // Reversing the grammars would take longer than streaming them.
            Way::Stream => stream::start_backward(
                self.given,
                from,
                &Position::new(self.lengths.matched.clone(), end.clone()),
            ),
            Way::Jump => jump::start(self.words(control)?, from, Legs::Until(end), control),
            Way::Passes(side) => bounds::start(self.words(control)?, Parse::Given, side, control),
        }
    }
}

pub(crate) fn candidate<'a>(reversed: &Arc<Reversed<'a>>, way: Way) -> Candidate<'a> {
    let words = reversed.given;
    let (role, setup) = match way {
        Way::Stream => (Role::Stream, 0),
        Way::Jump => (Role::Verdict, 2 * jump::setup(words)),
        Way::Passes(_) => (Role::Verdict, jump::setup(words).saturating_add(bounds::setup(words))),
    };
    let reversed = Arc::clone(reversed);
    Candidate::new(Method::Reversed, role, setup, move |_, control| {
        let prover =
            reversed.begin(way, &Position::default(), &reversed.lengths.scanned, control)?;
        let meeting = way.role().replay().map(|_| Meeting::default());
        Ok(Box::new(FromTheEnd {
            reversed,
            way,
            prover,
            meeting,
            earlier: Spent::default(),
            memory: 0,
        }))
    })
}

struct FromTheEnd<'a> {
    reversed: Arc<Reversed<'a>>,
    way: Way,
    prover: Box<dyn Prover + 'a>,
    /// Only an exact scan has one.
    meeting: Option<Meeting>,
    /// What was spent before the scan went back to meet the forward one.
    earlier: Spent,
    memory: usize,
}

impl Prover for FromTheEnd<'_> {
    fn run(
        &mut self,
        work: u64,
        situation: &Situation,
        control: Control,
    ) -> Result<Finding, Error> {
        if situation.is_decided {
            return Ok(Finding::Exhausted);
        }
        let reversed = Arc::clone(&self.reversed);
        let own_situation = reversed.known().situation();
        let finding = self.prover.run(work, &own_situation, control)?;
        let position = match &finding {
            Finding::Passes(position) | Finding::Ends(position) => Some(position.clone()),
            _ => None,
        };
        let mut known = reversed.known();
        known.learn(Method::Reversed, self.way.role(), Position::default(), finding);
        let is_streamed = self.way == Way::Stream;
        if let Some((embeds, reason)) = known.embeds().zip(known.reason()) {
            let argument = Backward::alone(reason, is_streamed, &reversed.lengths);
            return Ok(Finding::Verdict(embeds, Arc::new(argument)));
        }
        let spans = known.spans().to_vec();
        drop(known);

        let Some((meeting, backward)) = self.meeting.as_mut().zip(position) else {
            return Ok(Finding::Nothing);
        };
        let forward = situation.reached.since(&reversed.start);
        match meeting.compare(forward, backward, &reversed.lengths) {
            Comparison::Apart => {}
            Comparison::Verdict(embeds, ends) => {
                let argument = Backward::meeting(ends, spans, is_streamed, &reversed.lengths);
                return Ok(Finding::Verdict(embeds, Arc::new(argument)));
            }
            Comparison::GoBack { from, end } => {
                self.earlier = self.spent();
                self.prover.limit_memory(0);
                self.prover = reversed.begin(self.way, &from, &end, control)?;
                self.prover.limit_memory(self.memory);
            }
        }
        Ok(Finding::Nothing)
    }

    fn spent(&self) -> Spent {
        let now = self.prover.spent();
        Spent { steps: now.steps + self.earlier.steps, ..now.and(self.earlier.work) }
    }

    /// Where the reversed words are easier at all, they mostly are by far.
    fn prospect(&self) -> Prospect {
        let is_meeting = self.meeting.as_ref().is_some_and(Meeting::is_under_way);
        Prospect::on_trial(is_meeting || self.spent().work < TRIAL_WORK)
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.memory = bytes;
        self.prover.limit_memory(bytes);
    }
}

#[cfg(test)]
mod tests;

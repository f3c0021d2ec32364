//! The deterministic automaton, whose states are made as they are met.
//!
//! A state is a set of *threads*, each a node of the [`Nfa`] with the mismatches used to reach it,
//! and the kind of the last letter read. Whether a match starts at a position can depend on the
//! letter before it, as with `\b`. So a match is reported by the step that reads that letter, and a
//! match at the start of a record by one more step that reads no letter.

use slp_core::internal::Job;
use slp_core::{Error, Limit};

use super::classes::Classes;
use super::forward::Forward;
use super::lists::Lists;
use super::look::{self, Neighbour};
use super::nfa::{Label, Nfa, START, Target};
use crate::search::FindError;

/// Where a state's row begins in the table of steps.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct State(u32);

impl State {
    /// The state in which no match is under way.
    pub(crate) const IDLE: Self = Self(0);
}

/// The targets whose matches start at one position, by the number of their list. The default is none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Hits(u32);

/// Marks a step that reports matches or is not known yet, so that one test finds either.
const SPECIAL: u32 = 1 << 31;
const UNKNOWN: u32 = u32::MAX;

pub(crate) struct Dfa {
    nfa: Nfa,
    pub(crate) classes: Classes,
    most_mismatches: u32,
    /// A thread has its mismatches in this many low bits, and its node in the rest.
    mismatch_bits: u32,
    /// For each state, the kind of its last letter and then its threads in order.
    states: Lists,
    /// For each state, a step for each class and one for the start of a record.
    steps: Vec<u32>,
    hits_of_step: Vec<Hits>,
    targets: Lists,
    /// The state in which the end of a record is entered.
    pub(crate) initial: State,
    scratch: Scratch,
    /// Made when the end of a match is first asked for.
    forward: Option<Forward>,
}

#[derive(Default)]
struct Scratch {
    pending: Vec<u32>,
    next: Vec<u32>,
    accepted: Vec<u32>,
    /// The nodes reached without reading a letter, as a list and as flags.
    reached: Vec<u32>,
    is_reached: Vec<bool>,
    /// Which sets have the letter at hand.
    has_letter: Vec<bool>,
}

impl Dfa {
    pub(crate) fn new(nfa: Nfa, classes: Classes, mismatches: usize) -> Result<Self, FindError> {
        let mismatch_bits = usize::BITS - mismatches.leading_zeros();
        if (nfa.node_count() as u64) << mismatch_bits > u32::MAX.into() {
            return Err(FindError::TooLarge);
        }
        let scratch = Scratch {
            is_reached: vec![false; nfa.node_count()],
            has_letter: vec![false; nfa.sets().len()],
            ..Scratch::default()
        };
        let mut dfa = Self {
            nfa,
            classes,
            most_mismatches: mismatches as u32,
            mismatch_bits,
            states: Lists::default(),
            steps: Vec::new(),
            hits_of_step: Vec::new(),
            targets: Lists::default(),
            initial: State::IDLE,
            scratch,
            forward: None,
        };
        dfa.targets.number(&[]);
        dfa.state_of(&[Neighbour::Other as u32])?;
        if !dfa.nfa.looks().is_empty() {
            dfa.initial = dfa.state_of(&[Neighbour::Nothing as u32])?;
        }
        Ok(dfa)
    }

    fn row_length(&self) -> u32 {
        self.classes.len() as u32 + 1
    }

    fn kind_and_threads(&self, state: State) -> &[u32] {
        self.states.get(state.0 / self.row_length())
    }

    fn state_of(&mut self, kind_and_threads: &[u32]) -> Result<State, Error> {
        let row_length = self.row_length() as usize;
        let row = self.states.number(kind_and_threads) as usize * row_length;
        if row + row_length >= SPECIAL as usize {
            return Err(Limit::Size.into());
        }
        if row == self.steps.len() {
            self.steps.resize(row + row_length, UNKNOWN);
            self.hits_of_step.resize(row + row_length, Hits::default());
        }
        Ok(State(row as u32))
    }

    /// The state after a letter of `class`, and the matches that start just after that letter.
    #[inline(always)]
    pub(crate) fn step(
        &mut self,
        state: State,
        class: u32,
        job: &mut Job,
    ) -> Result<(State, Hits), Error> {
        let index = (state.0 + class) as usize;
        match self.steps[index] {
            next if next < SPECIAL => Ok((State(next), Hits::default())),
            UNKNOWN => self.add_step(state, class, job),
            next => Ok((State(next ^ SPECIAL), self.hits_of_step[index])),
        }
    }

    /// The states after a letter each, unless one of these steps is new or reports a match.
    #[inline(always)]
    pub(crate) fn plain_steps<const N: usize>(
        &self,
        states: [State; N],
        classes: [u32; N],
    ) -> Option<[State; N]> {
        let next: [u32; N] =
            std::array::from_fn(|lane| self.steps[(states[lane].0 + classes[lane]) as usize]);
        (next.iter().fold(0, |all, next| all | next) < SPECIAL).then(|| next.map(State))
    }

    /// The matches at the start of a record that was left in `state`.
    #[inline]
    pub(crate) fn finish(&mut self, state: State, job: &mut Job) -> Result<Hits, Error> {
        Ok(self.step(state, self.row_length() - 1, job)?.1)
    }

    #[inline]
    pub(crate) fn count(&self, hits: Hits) -> u64 {
        if hits == Hits::default() { 0 } else { self.targets.get(hits.0).len() as u64 }
    }

    #[inline]
    pub(crate) fn targets(&self, hits: Hits) -> impl Iterator<Item = Target> + '_ {
        self.targets.get(hits.0).iter().map(|&target| Target(target))
    }

    /// See [`Forward::shortest_match`].
    pub(crate) fn shortest_match(
        &mut self,
        pattern: usize,
        previous: Option<u32>,
        letters: impl Iterator<Item = u32>,
        longest: usize,
        job: &mut Job,
    ) -> Result<Option<usize>, Error> {
        let forward = match &mut self.forward {
            Some(forward) => forward,
            none => none.insert(Forward::new(&self.nfa, job)?),
        };
        forward.shortest_match(&self.classes, pattern, previous, letters, longest, job)
    }

    #[cold]
    fn add_step(
        &mut self,
        state: State,
        class: u32,
        job: &mut Job,
    ) -> Result<(State, Hits), Error> {
        let before = self.bytes();
        let (kind, has_threads) = match self.kind_and_threads(state) {
            [kind, threads @ ..] => (*kind, !threads.is_empty()),
            [] => unreachable!("a state has its kind"),
        };
        // A match may begin at every letter. What becomes of those threads is the same in all
        // states, and so is taken from the state that has no others.
        let begun = if has_threads {
            let fresh = self.state_of(&[kind])?;
            Some(self.step(fresh, class, job)?.0)
        } else {
            None
        };
        let mut scratch = std::mem::take(&mut self.scratch);
        scratch.pending.extend(&self.kind_and_threads(state)[1..]);
        scratch.pending.extend(begun.is_none().then_some(START));
        let letter = Some(class).filter(|&class| (class as usize) < self.classes.len());
        let left = letter.map_or(Neighbour::Nothing, |class| self.classes.neighbour(class));
        let followed = self.follow_edges(&mut scratch, letter, left, Neighbour::ALL[kind as usize]);

        let Scratch { next, accepted, .. } = &mut scratch;
        next.extend(begun.iter().flat_map(|&begun| &self.kind_and_threads(begun)[1..]));
        next.sort_unstable();
        let bits = self.mismatch_bits;
        next.dedup_by(|later, kept| self.nfa.covers(*kept >> bits, *later >> bits));
        next.insert(0, left as u32);
        // A node may be a thread, and be reached from another too.
        accepted.sort_unstable();
        accepted.dedup();
        let hits = Hits(self.targets.number(accepted));
        let next_state = if letter.is_some() { self.state_of(next) } else { Ok(State::IDLE) };
        next.clear();
        accepted.clear();
        self.scratch = scratch;

        let next_state = next_state?;
        let index = (state.0 + class) as usize;
        self.steps[index] = next_state.0 | if hits == Hits::default() { 0 } else { SPECIAL };
        self.hits_of_step[index] = hits;
        job.work(4 + followed)?;
        job.allocate(self.bytes() - before).map(|()| (next_state, hits))
    }

    /// Takes the pending threads over a letter of the class `letter`, or to the start of the record.
    /// Returns the number of threads that it went through.
    fn follow_edges(
        &self,
        scratch: &mut Scratch,
        letter: Option<u32>,
        left: Neighbour,
        right: Neighbour,
    ) -> usize {
        let Scratch { pending, next, accepted, reached, is_reached, has_letter } = scratch;
        let sets = letter.map_or(&[][..], |class| self.classes.sets(class));
        sets.iter().for_each(|&set| has_letter[set as usize] = true);
        let bits = self.mismatch_bits;
        let mut followed = 0;
        while let Some(thread) = pending.pop() {
            followed += 1;
            let mismatches = thread & ((1 << bits) - 1);
            for (label, to) in self.nfa.edges(thread >> bits) {
                match label {
                    Label::Letter(set) => {
                        let mismatches = mismatches + u32::from(!has_letter[set as usize]);
                        if mismatches <= self.most_mismatches {
                            next.push(to << bits | mismatches);
                        }
                    }
                    Label::Accept(target) => accepted.push(target.0),
                    Label::Look(look) if !look::holds(look, left, right) => {}
                    Label::Empty | Label::Look(_) => {
                        if !std::mem::replace(&mut is_reached[to as usize], true) {
                            reached.push(to);
                            pending.push(to << bits | mismatches);
                        }
                    }
                }
            }
        }
        sets.iter().for_each(|&set| has_letter[set as usize] = false);
        reached.drain(..).for_each(|node| is_reached[node as usize] = false);
        followed
    }

    pub(crate) fn bytes(&self) -> usize {
        let tables = self.states.bytes() + self.targets.bytes() + 8 * self.steps.len();
        self.nfa.bytes() + self.classes.bytes() + tables
    }
}

//! The states that the copies of a power are entered in. Sooner or later they go round a cycle.

use dashu_int::UBig;
use hashbrown::HashMap;
use slp_core::Symbol;

use super::number::Number;
use super::run::Outcome;
use crate::search::automaton::dfa::State;

/// Copies are counted from the right, where the automaton enters.
pub(crate) struct Orbit<N> {
    pub(crate) base: Symbol,
    pub(crate) copies: UBig,
    /// The state in which each of the first copies is entered, and its matches.
    pub(crate) steps: Vec<(State, N)>,
    step_of_state: HashMap<State, usize>,
    /// The state after the last step.
    next: State,
    /// The step that comes again after the last, once one does.
    cycle_start: Option<usize>,
}

impl<N: Number> Orbit<N> {
    pub(crate) fn new(base: Symbol, copies: UBig, entry: State) -> Self {
        Self {
            base,
            copies,
            steps: Vec::new(),
            step_of_state: HashMap::new(),
            next: entry,
            cycle_start: None,
        }
    }

    /// The state in which the base is to be tried next; none if all copies are known.
    pub(crate) fn wanted(&self) -> Option<State> {
        (self.cycle_start.is_none() && self.copies > self.steps.len().into()).then_some(self.next)
    }

    /// Takes what the base does in the wanted state.
    pub(crate) fn push(&mut self, outcome: Outcome<N>) {
        self.step_of_state.insert(self.next, self.steps.len());
        self.steps.push((self.next, outcome.count));
        self.next = outcome.exit;
        self.cycle_start = self.step_of_state.get(&self.next).copied();
    }

    /// The step that `copy` takes.
    pub(crate) fn step(&self, copy: &UBig) -> Option<&(State, N)> {
        self.steps.get(match self.cycle_start {
            Some(start) if *copy >= start.into() => {
                start + (copy - start) % (self.steps.len() - start)
            }
            _ => copy.try_into().ok()?,
        })
    }

    /// How many copies take the step at `index`.
    pub(crate) fn uses(&self, index: usize) -> UBig {
        match self.cycle_start {
            Some(start) if index >= start => {
                (&self.copies - index - 1u8) / (self.steps.len() - start) + 1u8
            }
            _ => UBig::ONE,
        }
    }

    /// A number of copies beyond which none has a match.
    pub(crate) fn copies_with_matches(&self) -> UBig {
        let last = self.steps.iter().rposition(|(_, count)| !count.is_zero());
        match (last, self.cycle_start) {
            (Some(last), Some(start)) if last >= start => self.copies.clone(),
            _ => last.map_or(0, |last| last + 1).into(),
        }
    }

    /// What the whole power does.
    pub(crate) fn outcome(&self) -> Outcome<N> {
        let with_matches = self.steps.iter().enumerate().filter(|(_, step)| !step.1.is_zero());
        let counts =
            with_matches.map(|(index, (_, count))| self.uses(index) * count.clone().into());
        let exit = self.step(&self.copies).map_or(self.next, |&(state, _)| state);
        Outcome { exit, count: N::of(counts.sum()) }
    }
}

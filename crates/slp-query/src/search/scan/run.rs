//! Running the automaton over letters that lie at hand.

use slp_core::Error;
use slp_core::internal::Job;

use super::number::Number;
use crate::search::automaton::dfa::{Dfa, State};

/// What a word does to the automaton that enters it in some state.
#[derive(Clone, Default)]
pub(crate) struct Outcome<N> {
    pub(crate) exit: State,
    /// The matches that are reported on the way.
    pub(crate) count: N,
}

impl<N: Number> Outcome<N> {
    pub(crate) fn of_empty_word(state: State) -> Self {
        Self { exit: state, count: N::default() }
    }

    /// Goes on with the word to the left.
    #[inline(always)]
    pub(crate) fn append(&mut self, next: Self) {
        self.exit = next.exit;
        self.count += &next.count;
    }

    pub(crate) fn widen(outcome: Outcome<u64>) -> Self {
        Self { exit: outcome.exit, count: outcome.count.into() }
    }
}

/// How a run from some state relates to the run over the same letters from the idle state.
pub(crate) enum Difference {
    /// Both came to the same state, with so many matches until then, and are the same from there on.
    Ends { matches: u64, idle_matches: u64 },
    /// They never did, and this is the whole run.
    Remains(Outcome<u64>),
}

impl Difference {
    /// Runs from `state` and from the idle state side by side, until they meet.
    #[inline(always)]
    pub(crate) fn of(
        dfa: &mut Dfa,
        state: State,
        classes: impl Iterator<Item = u32>,
        job: &mut Job,
    ) -> Result<Self, Error> {
        let mut states = [state, State::IDLE];
        let mut counts = [0; 2];
        for class in classes {
            step_lanes(dfa, &mut states, [class; 2], &mut counts, job)?;
            if states[0] == states[1] {
                return Ok(Self::Ends { matches: counts[0], idle_matches: counts[1] });
            }
        }
        Ok(Self::Remains(Outcome { exit: states[0], count: counts[0] }))
    }

    /// The outcome of the run, given that of the idle state's.
    #[inline(always)]
    pub(crate) fn applied_to<N: Number>(self, idle: &Outcome<N>) -> Outcome<N> {
        match self {
            Self::Remains(outcome) => Outcome::widen(outcome),
            Self::Ends { matches, idle_matches } => {
                let mut outcome = idle.clone();
                outcome.count += &matches.into();
                outcome.count -= &idle_matches.into();
                outcome
            }
        }
    }
}

#[inline(always)]
fn step_lanes<const LANES: usize>(
    dfa: &mut Dfa,
    states: &mut [State; LANES],
    classes: [u32; LANES],
    counts: &mut [u64; LANES],
    job: &mut Job,
) -> Result<(), Error> {
    if let Some(next) = dfa.plain_steps(*states, classes) {
        *states = next;
        return Ok(());
    }
    for lane in 0..LANES {
        let (next, hits) = dfa.step(states[lane], classes[lane], job)?;
        states[lane] = next;
        counts[lane] += dfa.count(hits);
    }
    Ok(())
}

/// Each step waits for the one before it, so a long string is cut into this many lanes, which run
/// side by side from the idle state. Each is then corrected for the state that it is really entered in.
const LANES: usize = 4;
const LANE_LENGTH: usize = 256;

/// The outcome of the byte letters `bytes`, whose classes are in `classes`.
pub(crate) fn over_bytes(
    dfa: &mut Dfa,
    classes: &[u32; 256],
    bytes: &[u8],
    state: State,
    job: &mut Job,
) -> Result<Outcome<u64>, Error> {
    let class_of = |byte: &u8| classes[usize::from(*byte)];
    let mut outcome = Outcome::of_empty_word(state);
    let (first, blocks) = bytes.as_rchunks::<{ LANES * LANE_LENGTH }>();
    for block in blocks.iter().rev() {
        job.work(block.len() / 32)?;
        let mut states = [State::IDLE; LANES];
        let mut counts = [0; LANES];
        for at in (0..LANE_LENGTH).rev() {
            let classes = std::array::from_fn(|lane| class_of(&block[lane * LANE_LENGTH + at]));
            step_lanes(dfa, &mut states, classes, &mut counts, job)?;
        }
        for (lane, bytes) in block.chunks(LANE_LENGTH).enumerate().rev() {
            let difference =
                Difference::of(dfa, outcome.exit, bytes.iter().rev().map(class_of), job)?;
            outcome.append(
                difference.applied_to(&Outcome { exit: states[lane], count: counts[lane] }),
            );
        }
    }
    job.work(first.len() / 8)?;
    for class in first.iter().rev().map(class_of) {
        let (exit, hits) = dfa.step(outcome.exit, class, job)?;
        outcome.append(Outcome { exit, count: dfa.count(hits) });
    }
    Ok(outcome)
}

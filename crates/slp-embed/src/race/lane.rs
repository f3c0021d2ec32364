//! The methods of one thread, which take turns in proportion to their shares.

use std::rc::Rc;
use std::sync::Mutex;

use slp_core::{Control, Grammar};

use super::field::{Entry, Field};
use super::pace::Pace;
use super::{ALLOWANCE, lock};
use crate::Error;
use crate::knowledge::Knowledge;
use crate::options::Engine;
use crate::outcome::{Effort, Method};
use crate::prover::{Finding, Prover};
use crate::words::Position;

/// Turns grow with the work so far, up to some milliseconds.
const LONGEST_TURN: u64 = 1 << 23;
/// The share of the exact scan that is ahead.
const FULL: u64 = 32;
/// Letters are counted before anything else if that takes no longer than this.
const TRIFLE: u64 = 1 << 17;
/// An unverified file may state any size, and a method that never starts would never refuse it.
const LONGEST_SETUP: u64 = 1 << 48;
/// One for each method.
const MOST_RUNNERS: usize = 8;

/// What the threads tell each other.
pub(super) struct Board {
    pub(super) known: Knowledge,
    /// Of the scans that skip rules, the one that is ahead, and its pace.
    leader: (Method, Position, Pace),
    is_crowded: bool,
}

impl Board {
    pub(super) fn new(known: Knowledge) -> Self {
        Self {
            leader: (Method::Jump, known.reached.clone(), Pace::UNKNOWN),
            known,
            is_crowded: false,
        }
    }
}

struct Runner<'a> {
    method: Method,
    setup: u64,
    canonical: Option<Rc<[Grammar; 2]>>,
    prover: Option<Box<dyn Prover + 'a>>,
    pace: Pace,
    /// Its work, each turn's divided by its share then. The least goes next.
    clock: f64,
}

impl Runner<'_> {
    fn effort(&self) -> Option<Effort> {
        self.prover.as_ref().map(|prover| prover.effort()).map(|effort| Effort {
            method: self.method,
            work: effort.work + self.setup,
            ..effort
        })
    }
}

pub(super) struct Lane<'a> {
    field: &'a Field<'a>,
    board: &'a Mutex<Board>,
    control: Control<'a>,
    runners: Vec<Runner<'a>>,
    retired: Vec<Effort>,
    spent: u64,
    /// The clock of the last runner.
    now: f64,
    has_scanned: bool,
}

impl<'a> Lane<'a> {
    pub(super) fn new(field: &'a Field<'a>, board: &'a Mutex<Board>, control: Control<'a>) -> Self {
        Self {
            field,
            board,
            control,
            runners: Vec::new(),
            retired: Vec::new(),
            spent: 0,
            now: 0.0,
            has_scanned: false,
        }
    }

    pub(super) fn admit(&mut self, entries: Vec<Entry>) {
        self.admit_on(entries, None);
    }

    fn admit_on(&mut self, entries: Vec<Entry>, canonical: Option<Rc<[Grammar; 2]>>) {
        for (method, setup) in entries {
            if let Some(index) = self.runners.iter().position(|runner| runner.method == method) {
                self.retire(index);
            }
            lock(self.board).is_crowded |= matches!(method, Method::Canonical | Method::Bounds);
            self.runners.push(Runner {
                method,
                setup: setup.min(LONGEST_SETUP),
                canonical: canonical.clone(),
                prover: None,
                pace: Pace::UNKNOWN,
                clock: self.now,
            });
        }
    }

    fn retire(&mut self, index: usize) {
        self.retired.extend(self.runners.remove(index).effort());
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether anything but letters has had a turn, as it does even in a run with no time.
    pub(super) fn has_scanned(&self) -> bool {
        self.has_scanned
    }

    pub(super) fn efforts(self) -> Vec<Effort> {
        self.retired.into_iter().chain(self.runners.iter().filter_map(Runner::effort)).collect()
    }

    fn pace(&self, methods: &[Method]) -> Option<Pace> {
        self.runners
            .iter()
            .find(|runner| methods.contains(&runner.method))
            .map(|runner| runner.pace)
    }

    /// Whether streaming is warming up, or expects to end before anything else could get ready.
    pub(super) fn is_streaming(&self) -> bool {
        let worth = self.field.worth_skipping() as f64 / self.field.streaming_weight();
        self.pace(&[Method::Stream])
            .is_some_and(|stream| stream.work as f64 <= worth / 16.0 || stream.work_left() <= worth)
    }

    /// The time to stream the rest can be predicted, and the time to skip cannot. So skipping gets a
    /// quarter of that time, and more for as long as it is on course to finish first.
    fn is_streams_turn(&self) -> bool {
        let Some(stream) = self.pace(&[Method::Stream]) else { return false };
        let left = stream.work_left() * self.field.streaming_weight();
        let behind =
            |skipping: Pace| 4.0 * skipping.work as f64 >= left && skipping.work_left() >= left;
        self.is_streaming() || self.pace(&[Method::Walk, Method::Jump]).is_none_or(behind)
    }

    /// Each runner's share of the work, out of about [`FULL`], and of the memory, out of 64.
    fn shares(&self, board: &Board) -> [(u64, usize); MOST_RUNNERS] {
        let (leader, _, pace) = &board.leader;
        let (is_hopeless, streams) = (pace.is_hopeless(), self.is_streams_turn());
        let [helper_memory, leader_memory] = if is_hopeless { [12, 24] } else { [1, 61] };
        let share = |runner: &Runner| match runner.method {
            Method::Stream => (if streams { FULL } else { 0 }, 0),
            Method::Letters if runner.setup <= TRIFLE => (u64::MAX, 0),
            Method::Letters => (if self.spent >= ALLOWANCE { FULL / 4 } else { 0 }, 0),
            Method::Walk | Method::Jump if streams => (0, leader_memory),
            Method::Walk | Method::Jump if !board.is_crowded => (FULL, 64),
            method if method == *leader => (FULL, leader_memory),
            Method::Bounds if self.field.terms.engine == Engine::Bounds => (FULL, 40),
            Method::Rates if self.field.terms.engine == Engine::Bounds => (FULL / 2, 24),
            Method::Bounds if is_hopeless => (FULL, 16),
            _ if is_hopeless => (FULL / 2, helper_memory),
            Method::Recompression | Method::Canonical if runner.pace.work < 8 * ALLOWANCE => {
                (4, helper_memory)
            }
            _ => (1, helper_memory),
        };
        std::array::from_fn(|index| self.runners.get(index).map_or((0, 0), share))
    }

    /// Gives the next runner a turn of at most about `most` work. Returns whether there was one.
    pub(super) fn take_turn(&mut self, most: u64) -> Result<bool, Error> {
        let (shares, reached) = {
            let board = lock(self.board);
            (self.shares(&board), board.known.reached.clone())
        };
        // Getting ready is paid for in advance, so a costly method waits until the others have had
        // their part of that much.
        let debt = |runner: &Runner| if runner.prover.is_some() { 0 } else { runner.setup };
        let due = |index: usize| {
            self.runners[index].clock.max(self.now - LONGEST_TURN as f64)
                + debt(&self.runners[index]) as f64 / shares[index].0 as f64
        };
        let ready = (0..shares.len())
            .filter(|&index| shares[index].0 > 0 && debt(&self.runners[index]) < most);
        let first = ready.clone().find(|&index| shares[index].0 == u64::MAX);
        let Some(index) = first.or_else(|| ready.min_by(|&a, &b| due(a).total_cmp(&due(b)))) else {
            return Ok(false);
        };
        self.now = due(index);
        for (runner, (_, memory_share)) in self.runners.iter_mut().zip(&shares) {
            runner.prover.iter_mut().for_each(|prover| {
                prover.limit_memory(self.field.terms.memory / 64 * memory_share)
            });
        }
        let method = self.runners[index].method;
        let work = if self.has_scanned {
            (self.spent / 4).clamp(1 << 8, LONGEST_TURN).min(most)
        } else {
            1
        };
        match self.run(index, work, shares[index], &reached) {
            Ok(Finding::Grammars(grammars)) => {
                self.retire(index);
                self.admit_on(self.field.on_canonical(&grammars), Some(grammars));
            }
            Ok(Finding::Exhausted) => self.retire(index),
            Ok(finding) => self.publish(index, &finding),
            Err(Error::Text(slp_core::Error::Memory { .. } | slp_core::Error::Limit(_)))
                if !self.field.relies_on(method) =>
            {
                self.retire(index)
            }
            Err(error) => return Err(error),
        }
        self.has_scanned |= method != Method::Letters;
        Ok(true)
    }

    fn run(
        &mut self,
        index: usize,
        work: u64,
        (share, memory_share): (u64, usize),
        reached: &Position,
    ) -> Result<Finding, Error> {
        let runner = &mut self.runners[index];
        let prover = match &mut runner.prover {
            Some(prover) => prover,
            none => {
                self.spent += runner.setup;
                let mut prover = self.field.begin(
                    runner.method,
                    runner.canonical.as_deref(),
                    reached,
                    self.control,
                )?;
                prover.limit_memory(self.field.terms.memory / 64 * memory_share);
                none.insert(prover)
            }
        };
        let before = prover.effort().work;
        let finding = prover.run(work, reached)?;
        runner.pace.work = prover.effort().work;
        let done = (runner.pace.work - before).max(1);
        self.spent += done;
        runner.clock = self.now + done as f64 / share as f64;
        Ok(finding)
    }

    fn publish(&mut self, index: usize, finding: &Finding) {
        let (runner, mut board) = (&mut self.runners[index], lock(self.board));
        board.known.learn(finding, runner.method);
        if let Finding::Passes(position) = finding {
            runner.pace.update(runner.pace.work, &self.field.start, position, &board.known.lengths);
            if runner.method != Method::Stream && position.scanned >= board.leader.1.scanned {
                board.leader = (runner.method, position.clone(), runner.pace);
            }
        }
    }
}

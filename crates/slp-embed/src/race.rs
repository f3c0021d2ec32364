//! Sharing a check among its methods by counted work, on one thread or two.
//!
//! The exact scan on the given grammars goes first, and alone for a small allowance. Then the other
//! methods join it, on a second thread if there is one.

mod field;
mod lane;
mod pace;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use slp_core::{Control, Stage};

use self::field::Field;
use self::lane::{Board, Lane};
use crate::Error;
use crate::knowledge::Knowledge;
use crate::options::{Engine, Goal};
use crate::outcome::{Outcome, Stats};
use crate::words::{Position, Words};

/// The work that the exact scan gets whatever else is known, so that easy inputs have exact figures.
const ALLOWANCE: u64 = 1 << 25;

/// What a race is for, and what it may use.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub(crate) engine: Engine,
    pub(crate) goal: Goal,
    pub(crate) memory: usize,
    pub(crate) threads: usize,
}

/// Looks at the exact scan's position after each turn, and fails to stop the run.
pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Position) -> Result<(), Error>;

/// Tells `control` how much of a text of `length` letters is behind `position`.
pub(crate) fn report(
    control: Control,
    position: &Position,
    length: &slp_core::UBig,
) -> Result<(), Error> {
    const WHOLE: u64 = 1_000_000;
    let done = if length.is_zero() {
        WHOLE
    } else {
        u64::try_from(&position.scanned * WHOLE / length).unwrap_or(WHOLE)
    };
    Ok(control.report(Stage::Checking, done, Some(WHOLE))?)
}

fn lock(board: &Mutex<Board>) -> MutexGuard<'_, Board> {
    board.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Tells the second thread to stop when the first is done, even by a panic in a hook.
struct Dismiss<'a>(&'a AtomicBool);

impl Drop for Dismiss<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub(crate) fn run(
    words: Words,
    start: Position,
    terms: Terms,
    control: Control,
    observe: Observer,
) -> Result<Outcome, Error> {
    let board = Mutex::new(Board::new(Knowledge::new(words, start.clone(), terms.engine)));
    let (field, mut stats) = (Field::new(words, start, terms), Stats::default());
    let (mut lane, is_over) = (Lane::new(&field, &board, control), AtomicBool::new(false));
    let help = || {
        let hook = |_| {
            if is_over.load(Ordering::Relaxed) {
                std::ops::ControlFlow::Break(())
            } else {
                std::ops::ControlFlow::Continue(())
            }
        };
        let mut lane = Lane::new(&field, &board, Control::default().hook(&hook));
        lane.admit(field.latecomers());
        // The first thread meets the same damage, and reports it.
        while !is_over.load(Ordering::Relaxed) && !lock(&board).known.meets(terms.goal) {
            if lane.take_turn(u64::MAX) != Ok(true) {
                break;
            }
        }
        lane.efforts()
    };
    let ending = thread::scope(|scope| {
        let (dismiss, mut helper, mut is_alone) = (Dismiss(&is_over), None, true);
        lane.admit(field.starters());
        let ending = (|| loop {
            let is_met = lock(&board).known.meets(terms.goal);
            let allowance = if terms.engine == Engine::Bounds { 0 } else { ALLOWANCE };
            if is_alone && !is_met && lane.spent() >= allowance && !lane.is_streaming() {
                is_alone = false;
                let cores = || thread::available_parallelism().map_or(1, usize::from);
                if field.has_latecomers()
                    && (terms.threads > 1 || terms.threads == 0 && cores() > 1)
                {
                    helper = thread::Builder::new().spawn_scoped(scope, help).ok();
                }
                if helper.is_none() {
                    lane.admit(field.latecomers());
                }
            }
            let most = if is_met { allowance.saturating_sub(lane.spent()) } else { u64::MAX };
            if !lane.take_turn(most)? {
                return Ok(());
            }
            let (reached, length) = {
                let known = &lock(&board).known;
                if known.is_exact() {
                    return Ok(());
                }
                (known.reached.clone(), known.lengths.scanned.clone())
            };
            if lane.has_scanned() {
                observe(&reached)?;
                report(control, &reached, &length)?;
            }
        })();
        drop(dismiss);
        let helped = helper
            .map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        lane.efforts()
            .into_iter()
            .chain(helped.into_iter().flatten())
            .for_each(|effort| stats.add(effort));
        ending
    });
    match ending {
        Ok(()) | Err(Error::Stopped) => Ok(board
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .known
            .into_outcome(terms.goal, stats)),
        Err(error) => Err(error),
    }
}

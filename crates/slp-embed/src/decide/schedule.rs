//! Sharing counted work and memory among provers, on one thread or two. A prover that
//! divides its turns may start more.
//!
//! The scheduler knows roles and not methods. Its [`Client`] supplies the provers, takes what they
//! find, and says which [`Outlook`] the check is in.

mod client;
mod shares;
mod state;
mod turn;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use slp_core::Control;
use slp_core::internal::spawn_beside;

pub(crate) use self::client::{Change, Client, Report};
pub(crate) use self::shares::Outlook;
use self::state::{Stage, State};
use self::turn::Turn;
use crate::Error;
use crate::decide::prover::Candidate;
use crate::decide::tuning::schedule::{
    LONGEST_DIVIDED_TURN, LONGEST_TURN, SHORTEST_TURN, TURN_PART,
};
use crate::outcome::Stats;
use crate::support::words::Position;

/// What a schedule may use.
#[derive(Clone, Copy)]
pub(crate) struct Resources {
    /// The bytes for all caches together.
    pub(crate) cache_memory: usize,
    /// The bytes in which a prover that only helps must get ready.
    pub(crate) setup_memory: usize,
    /// The most threads, or 0 for as many as there are cores.
    pub(crate) threads: usize,
}

impl Resources {
    pub(crate) fn thread_count(&self) -> usize {
        // Asking the system reads several files.
        static CORES: LazyLock<usize> =
            LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
        if self.threads == 0 { *CORES } else { self.threads }
    }
}

/// Looks at the exact scan's position between turns, on the calling thread, and fails to stop the run.
pub(crate) type Observer<'a> = &'a mut dyn FnMut(&Position) -> Result<(), Error>;

struct Schedule<'a, C> {
    state: Mutex<State<'a, C>>,
    turn_ended: Condvar,
    is_over: AtomicBool,
    resources: Resources,
}

/// Tells the other thread to stop when one is done, even by a panic.
struct EndOnDrop<'a>(&'a AtomicBool);

impl Drop for EndOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Gives turns to `candidates`, and to those that `client` admits later, until it wants no more work
/// or none is left. The client comes back even if the run was stopped or failed.
pub(crate) fn run<'a, C: Client<'a>>(
    client: C,
    candidates: Vec<Candidate<'a>>,
    resources: Resources,
    control: Control,
    observe: Observer,
    stats: &mut Stats,
) -> (C, Result<(), Error>) {
    let mut state = State {
        client,
        entries: Vec::new(),
        budget: resources.cache_memory,
        spent: 0,
        now: 0.0,
        failure: None,
        outlook: Outlook::Opening,
    };
    state.apply(Change::admitting(candidates));

    let schedule = Schedule {
        state: Mutex::new(state),
        turn_ended: Condvar::new(),
        is_over: AtomicBool::new(false),
        resources,
    };
    let mut lead = |goes_on: &dyn Fn(&C) -> bool| {
        while goes_on(&schedule.lock().client) && schedule.take_turn(control)? {
            let state = schedule.lock();
            if state.client.work_wanted(state.spent) == 0 {
                break;
            }
            let reached = state.client.situation().reached;
            drop(state);
            observe(&reached)?;
        }
        Ok(())
    };
    // Easy questions end in the opening, and never pay for a thread.
    let ending = lead(&|client| client.outlook() == Outlook::Opening).and_then(|()| {
        let is_wanted = schedule.lock().has_work_for_threads() && resources.thread_count() > 1;
        let memory = if is_wanted { control.affordable(usize::MAX) } else { 0 };
        thread::scope(|scope| {
            let _end = EndOnDrop(&schedule.is_over);
            let schedule = &schedule;
            is_wanted.then(|| {
                spawn_beside(scope, resources.cache_memory, move || schedule.help(memory))
            });
            lead(&|_| true)
        })
    });
    let state = schedule.state.into_inner().unwrap_or_else(PoisonError::into_inner);
    state.entries.into_iter().filter_map(|entry| entry.effort).for_each(|effort| stats.add(effort));
    (state.client, state.failure.map_or(ending, Err))
}

impl<'a, C: Client<'a>> Schedule<'a, C> {
    fn lock(&self) -> MutexGuard<'_, State<'a, C>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The second thread, under the caller's limit of `memory`.
    fn help(&self, memory: usize) {
        let _end = EndOnDrop(&self.is_over);
        let hook = |_| match self.is_over.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        loop {
            match self.take_turn(Control::default().hook(&hook).memory(memory)) {
                Ok(true) => {}
                Ok(false) | Err(Error::Stopped) => return,
                Err(error) => return self.lock().failure = Some(error),
            }
        }
    }

    /// Gives the next prover a turn, or waits a little for one. Returns whether to go on.
    fn take_turn(&self, control: Control) -> Result<bool, Error> {
        let mut state = self.lock();
        let most = state.client.work_wanted(state.spent);
        if most == 0 || self.is_over.load(Ordering::Relaxed) {
            return Ok(false);
        }
        let Some(Turn { index, clock }) = state.next_turn(most) else {
            let is_busy = state.entries.iter().any(|entry| matches!(entry.stage, Stage::Running));
            if is_busy {
                drop(self.turn_ended.wait_timeout(state, Duration::from_millis(5)));
            }
            return Ok(is_busy);
        };
        let own = state.entries[index].effort.as_ref().map_or(0, |effort| effort.work);
        let is_divided = state.entries[index].takes_all_threads;
        let longest = if is_divided { LONGEST_DIVIDED_TURN } else { LONGEST_TURN };
        let work = if state.spent == 0 {
            1
        } else {
            (own / TURN_PART).clamp(SHORTEST_TURN, longest).min(most)
        };
        let mut situation = state.client.situation();
        if is_divided {
            situation.further_threads = self.resources.thread_count() - 1;
        }
        state.now = state.now.max(clock);
        let memory = state.share_memory(index);
        let stage = std::mem::replace(&mut state.entries[index].stage, Stage::Running);
        let is_needed = state.entries[index].is_needed;
        let share = state.entries[index].share.work;
        let is_beginning = matches!(stage, Stage::Waiting(_));
        if is_beginning {
            state.entries[index].from.clone_from(&situation.reached);
        }
        drop(state);

        let control = if is_needed { control } else { control.memory(self.resources.setup_memory) };
        let result = match stage {
            Stage::Waiting(candidate) => (candidate.begin)(&situation.reached, control),
            Stage::Ready(prover) => Ok(prover),
            Stage::Running | Stage::Ended => unreachable!("only a free prover gets a turn"),
        };
        let result = result.and_then(|mut prover| {
            prover.limit_memory(memory);
            Ok((prover.run(work, &situation, control)?, prover))
        });

        let mut state = self.lock();
        state.entries[index].stage = Stage::Ended;
        self.turn_ended.notify_all();
        let method = state.entries[index].method;
        let has_room = !is_beginning || state.fit_budget();
        match result {
            // It has taken what the others need. Its findings go with it.
            Ok(_) if !has_room && !is_needed => log::info!("{method} leaves: memory is short"),
            Ok((finding, prover)) => state.end_turn(index, prover, finding, (clock, share)),
            Err(Error::Text(slp_core::Error::Memory { .. } | slp_core::Error::Limit(_)))
                if !is_needed =>
            {
                log::info!("{method} leaves: getting ready takes too much memory")
            }
            Err(error) => return Err(error),
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests;

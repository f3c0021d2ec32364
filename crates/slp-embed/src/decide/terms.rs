//! What a check is for, and what it may use.

use slp_core::Control;

use crate::decide::schedule::Resources;
use crate::decide::tuning::joining::{ALLOWANCE, LEAST_SETUP_MEMORY, SETUP_PART};
use crate::decide::tuning::schedule::ENOUGH_ROOM;
use crate::options::{Engine, Goal, Options};

#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub(crate) engine: Engine,
    pub(crate) goal: Goal,
    pub(crate) resources: Resources,
    /// It ends undecided after this much work.
    pub(crate) most_work: u64,
}

/// The bytes for the caches. Where there is less than is `wanted`, the provers' own grammars and
/// sums must come out of the same memory, and up to half of it is left to them.
fn cache_memory(wanted: usize, control: Control) -> usize {
    let affordable = control.affordable(wanted);
    if affordable == wanted || affordable <= ENOUGH_ROOM {
        return affordable;
    }
    affordable - LEAST_SETUP_MEMORY.min(affordable / 2)
}

impl Terms {
    pub(crate) fn of(&Options { engine, goal, memory, threads, control, .. }: &Options) -> Self {
        let goal =
            if engine == Engine::Bounds && goal == Goal::Exact { Goal::Verdict } else { goal };
        let cache_memory = cache_memory(memory, control);
        let least = if engine == Engine::Jump { 0 } else { LEAST_SETUP_MEMORY };
        let resources =
            Resources { cache_memory, setup_memory: least.max(cache_memory / SETUP_PART), threads };
        Self { engine, goal, resources, most_work: u64::MAX }
    }

    pub(crate) fn allowance(self) -> u64 {
        if self.engine == Engine::Bounds { 0 } else { ALLOWANCE }
    }

    /// The work that is still of use after `spent`, which is little once the goal is met.
    pub(crate) fn work_wanted(self, is_met: bool, spent: u64) -> u64 {
        match is_met {
            true if self.goal == Goal::Answer => 0,
            true => self.allowance().saturating_sub(spent),
            false if self.most_work == u64::MAX => u64::MAX,
            false => self.most_work.saturating_sub(spent),
        }
    }
}

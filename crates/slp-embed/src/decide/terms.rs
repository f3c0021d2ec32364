//! What a check is for, and what it may use.

use crate::decide::schedule::Resources;
use crate::decide::tuning::joining::{ALLOWANCE, LEAST_SETUP_MEMORY, SETUP_PART};
use crate::options::{Engine, Goal, Options};

#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub(crate) engine: Engine,
    pub(crate) goal: Goal,
    pub(crate) resources: Resources,
    /// It ends undecided after this much work.
    pub(crate) most_work: u64,
}

impl Terms {
    pub(crate) fn of(&Options { engine, goal, memory, threads, control, .. }: &Options) -> Self {
        let goal =
            if engine == Engine::Bounds && goal == Goal::Exact { Goal::Verdict } else { goal };
        let cache_memory = control.affordable(memory);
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

//! The provers of a schedule, and what each has been given.

use slp_core::Control;

use super::client::{Change, Client, Report};
use super::shares::{self, Division, Outlook, Share};
use super::turn::{Contender, Turn, next_turn};
use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prospect, Prover, Role};
use crate::decide::tuning::schedule::ENOUGH_ROOM;
use crate::methods::Method;
use crate::outcome::Effort;
use crate::support::words::Position;

pub(super) enum Stage<'a> {
    Waiting(Candidate<'a>),
    Ready(Box<dyn Prover + 'a>),
    /// A thread has it for a turn.
    Running,
    Ended,
}

pub(super) struct Entry<'a> {
    pub(super) method: Method,
    role: Role,
    pub(super) is_needed: bool,
    is_dismissed: bool,
    prospect: Prospect,
    divides: bool,
    /// Whether it divides its turns, and has the share for that to pay.
    pub(super) takes_all_threads: bool,
    pub(super) stage: Stage<'a>,
    pub(super) from: Position,
    setup: u64,
    pub(super) effort: Option<Effort>,
    pub(super) share: Share,
    clock: f64,
    /// What its cache may hold.
    memory: usize,
    wanted_memory: usize,
}

impl Entry<'_> {
    fn cache_bytes(&self) -> usize {
        self.effort.as_ref().map_or(0, |effort| effort.cache.most_bytes)
    }
}

pub(super) struct State<'a, C> {
    pub(super) client: C,
    pub(super) entries: Vec<Entry<'a>>,
    /// The bytes for all caches together.
    pub(super) budget: usize,
    pub(super) spent: u64,
    /// The latest clock at which a turn began.
    pub(super) now: f64,
    pub(super) failure: Option<Error>,
    /// The outlook at the last turn.
    pub(super) outlook: Outlook,
}

impl<'a, C: Client<'a>> State<'a, C> {
    pub(super) fn apply(&mut self, Change { dismissed, admitted }: Change<'a>) {
        for entry in self.entries.iter_mut().filter(|entry| dismissed.contains(&entry.method)) {
            entry.is_dismissed = true;
            if !matches!(entry.stage, Stage::Running) {
                entry.stage = Stage::Ended;
            }
        }
        self.entries.extend(admitted.into_iter().map(|candidate| Entry {
            method: candidate.method,
            role: candidate.role,
            is_needed: candidate.is_needed,
            is_dismissed: false,
            prospect: Prospect::Fair,
            divides: false,
            takes_all_threads: false,
            from: Position::default(),
            setup: candidate.setup,
            stage: Stage::Waiting(candidate),
            effort: None,
            share: Share::NONE,
            clock: self.now,
            memory: 0,
            wanted_memory: 0,
        }));
    }

    pub(super) fn has_work_for_threads(&self) -> bool {
        self.client.work_wanted(self.spent) > 0
            && self.client.outlook() != Outlook::Opening
            && self.entries.iter().filter(|entry| !matches!(entry.stage, Stage::Ended)).count() > 1
    }

    /// Brings each prover's share up to date with the outlook, and chooses.
    pub(super) fn next_turn(&mut self, most: u64) -> Option<Turn> {
        let outlook = self.client.outlook();
        if std::mem::replace(&mut self.outlook, outlook) != outlook {
            log::info!("the shares change: {outlook}");
        }
        for entry in &mut self.entries {
            let leads = self.client.leads(entry.method, entry.role);
            let is_favoured = leads || entry.prospect == Prospect::Good;
            entry.takes_all_threads = entry.divides && is_favoured;
            entry.share = match entry.stage {
                Stage::Ended => Share::NONE,
                _ => shares::share(outlook, entry.role, leads, entry.prospect),
            };
        }
        let contenders = self.entries.iter().map(|entry| Contender {
            share: entry.share.work,
            clock: entry.clock,
            setup: matches!(entry.stage, Stage::Waiting(_)).then_some(entry.setup),
            is_running: matches!(entry.stage, Stage::Running),
            takes_all_threads: entry.takes_all_threads,
        });
        next_turn(contenders, self.now, self.spent, most)
    }

    /// Caches grow without asking, so the budget is lowered to what the system still has once a prover
    /// has got ready. Returns whether that leaves room to go on.
    pub(super) fn fit_budget(&mut self) -> bool {
        let affordable = |bytes| Control::default().affordable(bytes);
        let held = self.entries.iter().map(Entry::cache_bytes).sum::<usize>().min(self.budget);
        self.budget = held + affordable(self.budget - held);
        let room = self.budget.saturating_mul(3).min(ENOUGH_ROOM);
        affordable(room) == room
    }

    /// Divides the budget among the provers that have begun and the one at `index`, and returns what
    /// that one gets. Caches shrink here, under the lock, so that no thread is granted bytes that are
    /// still in use. One that is running on the other thread keeps what it has until its next turn.
    pub(super) fn share_memory(&mut self, index: usize) -> usize {
        let cache = move |(at, entry): (usize, &Entry)| match entry.stage {
            Stage::Waiting(_) if at != index => (0, 0),
            _ => (entry.share.memory, entry.cache_bytes().max(entry.wanted_memory)),
        };
        let division = Division::of(self.budget, self.entries.iter().enumerate().map(cache));
        for (at, entry) in self.entries.iter_mut().enumerate() {
            let part = division.part(cache((at, entry))).min(entry.memory);
            match &mut entry.stage {
                Stage::Running => continue,
                Stage::Ready(prover) if part < entry.memory => prover.limit_memory(part),
                _ => {}
            }
            entry.memory = part;
        }
        let free = self.budget.saturating_sub(self.entries.iter().map(|entry| entry.memory).sum());
        let entry = &mut self.entries[index];
        entry.memory = division.part(cache((index, entry))).min(entry.memory + free);
        entry.memory
    }

    pub(super) fn end_turn(
        &mut self,
        index: usize,
        prover: Box<dyn Prover + 'a>,
        finding: Finding,
        (clock, share): (f64, u32),
    ) {
        let entry = &mut self.entries[index];
        let spent = prover.spent();
        let work = spent.work;
        let total = work.saturating_add(entry.setup);
        let before = entry.effort.replace(Effort::of(entry.method, spent.and(entry.setup)));
        let before = before.map(|effort| effort.work);
        self.spent = self.spent.saturating_add((total - before.unwrap_or(0)).max(1));
        entry.clock =
            clock + (total - before.unwrap_or(entry.setup)).max(1) as f64 / f64::from(share);
        entry.prospect = prover.prospect();
        entry.divides = prover.divides();
        entry.wanted_memory = prover.wanted_memory();
        let speed = prover.speed();
        if finding.is_last() {
            log::info!("{} leaves: it has done what it can", entry.method);
        } else if !entry.is_dismissed {
            entry.stage = Stage::Ready(prover);
        }
        let report = Report {
            method: entry.method,
            role: entry.role,
            from: entry.from.clone(),
            work,
            speed,
            finding,
        };
        let change = self.client.learn(report, self.spent);
        self.apply(change);
    }
}

//! The check of one pair of words, as a client of the scheduler.
//!
//! The exact scan on the given grammars goes first, and alone for a small allowance. Then the other
//! methods join it.

pub(crate) mod knowledge;
mod lead;
mod pace;

use std::sync::OnceLock;

use slp_core::Control;

use self::knowledge::Knowledge;
use self::lead::Lead;
use super::prover::{Finding, Role, Situation};
use super::question::{Event, Question};
use super::reason::Reason;
use super::schedule::{self, Change, Client, Observer, Outlook, Report};
use super::terms::Terms;
use super::tuning::joining::{EARLIEST_STALL, LATEST_STALL, RELATED_WORK};
use crate::Error;
use crate::methods::recompression::Recompressed;
use crate::methods::{self, Method};
use crate::options::Engine;
use crate::outcome::{Effort, Outcome, Stats};
use crate::support::words::{Position, Words};

/// How the check of a pair has ended.
pub(crate) struct Checked {
    pub(crate) outcome: Outcome,
    /// It is there exactly if the outcome has a verdict.
    pub(crate) reason: Option<Reason>,
    pub(crate) was_stopped: bool,
}

pub(crate) fn run(
    words: Words,
    start: Position,
    terms: Terms,
    control: Control,
    observe: Observer,
) -> Result<Checked, Error> {
    // These engines refuse a damaged grammar even if its stored length leaves them nothing to do.
    if matches!(terms.engine, Engine::Jump | Engine::Bounds) {
        words.verify()?;
    }
    let recompressed = OnceLock::new();
    let mut stats = Stats::default();
    let question = Question::new(words, start, terms);
    let mut known = Knowledge::new(words.lengths(), question.start.clone(), terms.engine);
    run_quick_methods(&question, &mut known, &mut stats, control)?;

    let starters = methods::at(&question, &Event::Start).admitted;
    let lead = Lead::new(&question, &starters);
    let pair = Pair {
        question,
        known,
        lead,
        recompressed: &recompressed,
        is_opening: true,
        has_long_stream: false,
        stalls_at: Some(LATEST_STALL),
    };
    let (pair, ending) =
        schedule::run(pair, starters, terms.resources, control, observe, &mut stats);
    let was_stopped = match ending {
        Ok(()) => false,
        Err(Error::Stopped) => true,
        Err(error) => return Err(error),
    };
    let (outcome, mut reason) = pair.known.conclude(terms.goal, stats);
    if let Some(reason) = &mut reason {
        reason.canonical = recompressed.get().map(|found| found.grammars.clone());
    }
    Ok(Checked { outcome, reason, was_stopped })
}

/// Gives one turn to each method that joins at the outset.
fn run_quick_methods(
    question: &Question,
    known: &mut Knowledge,
    stats: &mut Stats,
    control: Control,
) -> Result<(), Error> {
    for candidate in methods::at(question, &Event::Outset).admitted {
        let situation = known.situation();
        let mut prover = (candidate.begin)(&situation.reached, Control::default())?;
        let finding = prover.run(0, &situation, control)?;
        known.learn(candidate.method, candidate.role, situation.reached, finding);
        stats.add(Effort::of(candidate.method, prover.spent().and(candidate.setup)));
    }
    Ok(())
}

struct Pair<'a> {
    question: Question<'a>,
    known: Knowledge,
    lead: Lead,
    recompressed: &'a OnceLock<Recompressed>,
    is_opening: bool,
    has_long_stream: bool,
    /// The work after which the check counts as stalled, unless it has stalled already.
    stalls_at: Option<u64>,
}

impl<'a> Pair<'a> {
    /// Takes a finding, and returns the event that it is, if any.
    fn take(&mut self, report: Report, spent: u64) -> Option<Event<'a>> {
        let hands_over = self.lead.note(&report);
        if let Finding::Recompressed(found) = report.finding {
            let found = self.recompressed.get_or_init(|| *found);
            self.known.common_ends(report.from, &found.prefix, found.suffix.clone());
            let stall = spent + if found.is_related { RELATED_WORK } else { 0 };
            self.stalls_at = self.stalls_at.map(|_| stall.max(EARLIEST_STALL));
            return Some(Event::Recompressed(found, self.situation()));
        }
        let was_decided = self.known.embeds().is_some();
        self.known.learn(report.method, report.role, report.from, report.finding);
        if !was_decided && self.known.embeds().is_some() {
            log::info!("{} has found the verdict", report.method);
        }
        // The scans that take over get their time first.
        if hands_over {
            self.stalls_at = self.stalls_at.map(|work| work.max(spent + EARLIEST_STALL));
        }
        hands_over.then(|| Event::HandedOver(self.recompressed.get()))
    }

    /// The event that has become due after so much work, if any.
    fn due(&mut self, spent: u64) -> Option<Event<'a>> {
        let terms = self.question.terms;
        let is_undecided = self.known.embeds().is_none();
        if self.is_opening && spent >= terms.allowance() && !self.lead.is_streaming() {
            self.is_opening = false;
            return Some(Event::Opened);
        }
        let may_split = is_undecided && self.question.is_auto() && self.question.wants_bounds();
        if !self.has_long_stream
            && may_split
            && self.lead.has_long_stream()
            && terms.resources.thread_count() > 1
        {
            self.has_long_stream = true;
            return Some(Event::LongStream);
        }
        let is_late = self.stalls_at.is_some_and(|work| spent >= work);
        if is_late && is_undecided && !self.is_opening && !self.lead.is_sure_to_end() {
            self.stalls_at = None;
            return Some(Event::Stalled);
        }
        None
    }
}

impl<'a> Client<'a> for Pair<'a> {
    fn learn(&mut self, report: Report, spent: u64) -> Change<'a> {
        let found = self.take(report, spent);
        let goes_on = !self.known.meets(self.question.terms.goal);
        let due = if goes_on { self.due(spent) } else { None };
        let mut change = Change::default();
        if self.work_wanted(spent) > 0 {
            for event in found.iter().chain(&due) {
                change.extend(methods::at(&self.question, event));
            }
        }
        change
    }

    fn situation(&self) -> Situation {
        let are_related = self.recompressed.get().is_some_and(|found| found.is_related);
        Situation { are_related, ..self.known.situation() }
    }

    fn outlook(&self) -> Outlook {
        match self.question.terms.engine {
            Engine::Bounds => Outlook::Hopeless,
            _ if self.is_opening && !self.has_long_stream => Outlook::Opening,
            _ if self.lead.is_hopeless() => Outlook::Hopeless,
            _ => Outlook::Promising,
        }
    }

    fn leads(&self, method: Method, role: Role) -> bool {
        self.lead.is_held_by(method, role)
    }

    fn work_wanted(&self, spent: u64) -> u64 {
        let terms = self.question.terms;
        if self.known.is_exact() {
            0
        } else {
            terms.work_wanted(self.known.meets(terms.goal), spent)
        }
    }
}

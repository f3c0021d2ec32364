//! The check of one pair of words, as a client of the scheduler.
//!
//! The exact scan on the given grammars goes first, and alone for a small allowance. Then the other
//! methods join it.

mod knowledge;
mod methods;
mod pace;

use std::ops::ControlFlow;
use std::sync::OnceLock;

use slp_core::{Control, Grammar};

use self::knowledge::Knowledge;
pub(crate) use self::knowledge::{Justification, Span};
use self::methods::Methods;
use self::pace::Pace;
use crate::Error;
use crate::decide::prover::{Canonical, Finding, Role, Situation};
use crate::decide::schedule::{self, Change, Client, Observer, Outlook, Report};
use crate::decide::terms::Terms;
use crate::options::Engine;
use crate::outcome::{Effort, Method, Outcome, Stats};
use crate::support::words::{Position, Words};

/// The outcome, how its verdict came about if it has one, and whether the run was stopped.
pub(crate) fn run(
    words: Words,
    start: Position,
    terms: Terms,
    control: Control,
    observe: Observer,
) -> Result<(Outcome, Option<Justification>, ControlFlow<()>), Error> {
    // These engines refuse a damaged grammar even if its stored length leaves them nothing to do.
    if matches!(terms.engine, Engine::Jump | Engine::Bounds) {
        words.verify()?;
    }
    let canonical = OnceLock::new();
    let mut stats = Stats::default();
    let mut decision = Decision::new(words, start, terms, &canonical);
    if let Some(letters) = decision.methods.letters(true) {
        let situation = decision.situation();
        let mut counted = (letters.begin)(&situation.reached, Control::default())?;
        if let Finding::Bounds(bounds) = counted.run(0, &situation, control)? {
            bounds.into_iter().for_each(|bound| decision.known.bound(bound, Method::Letters));
        }
        stats.add(Effort { work: letters.setup, ..counted.effort() });
    }
    let candidates = decision.methods.starters();
    let (decision, ending) =
        schedule::run(decision, candidates, terms.resources, control, observe, &mut stats);
    let flow = match ending {
        Ok(()) => ControlFlow::Continue(()),
        Err(Error::Stopped) => ControlFlow::Break(()),
        Err(error) => return Err(error),
    };
    let (outcome, justification) =
        decision.known.conclude(terms.goal, stats, canonical.get().cloned());
    Ok((outcome, justification, flow))
}

struct Decision<'a> {
    methods: Methods<'a>,
    terms: Terms,
    known: Knowledge,
    canonical: &'a OnceLock<[Grammar; 2]>,
    /// Of each exact scan that has had a turn.
    paces: Vec<(Method, Pace)>,
    /// Of the scans that skip rules, the one that is furthest.
    leader: Method,
    is_opening: bool,
}

impl<'a> Decision<'a> {
    fn new(
        words: Words<'a>,
        start: Position,
        terms: Terms,
        canonical: &'a OnceLock<[Grammar; 2]>,
    ) -> Self {
        let known = Knowledge::new(words, start.clone(), terms.engine);
        let methods = Methods::new(words, start, terms);
        let leader = methods.skipping().method;
        Self { methods, terms, known, canonical, paces: Vec::new(), leader, is_opening: true }
    }

    fn pace(&self, method: Method) -> Option<&Pace> {
        self.paces.iter().find(|(own, _)| *own == method).map(|(_, pace)| pace)
    }

    fn note_pace(&mut self, report: &Report, position: &Position) {
        if self.pace(report.method).is_none() {
            let from =
                if report.method == Method::Exchanged { &self.methods.start } else { &report.from };
            self.paces.push((report.method, Pace::new(from.clone())));
        }
        for (_, pace) in self.paces.iter_mut().filter(|(method, _)| *method == report.method) {
            pace.update(report.work, position, &self.known.lengths);
        }
        let is_ahead = self
            .pace(self.leader)
            .is_none_or(|leader| position.scanned >= leader.position().scanned);
        if report.role == Role::Scan && is_ahead {
            self.leader = report.method;
        }
    }

    /// Whether streaming is warming up, or expects to end before anything else could get ready.
    fn is_streaming(&self) -> bool {
        let worth = self.methods.worth_skipping();
        let goes_on =
            |stream: &Pace| stream.work() as f64 <= worth / 16.0 || stream.work_left() <= worth;
        self.terms.engine == Engine::Auto && self.pace(Method::Stream).is_none_or(goes_on)
    }

    /// The time to stream the rest can be predicted, and the time to skip cannot. So skipping gets a
    /// quarter of that time, and more for as long as it is on course to finish first.
    fn stream_leads(&self) -> bool {
        let behind = |(stream, skipping): (&Pace, &Pace)| {
            let left = stream.work_left() * self.methods.streaming_weight();
            4.0 * skipping.work() as f64 >= left && skipping.work_left() >= left
        };
        self.terms.engine == Engine::Stream
            || self.is_streaming()
            || self.pace(Method::Stream).zip(self.pace(self.leader)).is_some_and(behind)
    }
}

impl<'a> Client<'a> for Decision<'a> {
    fn learn(&mut self, report: Report, spent: u64) -> Change<'a> {
        if let Finding::Passes(position) = &report.finding {
            self.note_pace(&report, position);
        }
        let Report { method, from, work, finding, .. } = report;
        let mut change = Change::default();
        match finding {
            // It cannot hand over to others, since a certificate needs it to run from end to end.
            Finding::Passes(_) if method == Method::Exchanged => {}
            Finding::Passes(to) | Finding::Pauses(to) | Finding::Ends(to) => {
                self.known.reach(Span { method, from, to })
            }
            Finding::Bounds(bounds) => {
                bounds.into_iter().for_each(|bound| self.known.bound(bound, method))
            }
            Finding::Canonical(canonical) => {
                let Canonical { grammars, symbols, prefix, suffix, longest_shared } = *canonical;
                let words = Words::of(self.canonical.get_or_init(|| grammars));
                self.known.common_ends(from, &prefix, suffix);
                change = self.methods.on_canonical(
                    words,
                    symbols,
                    &longest_shared,
                    work,
                    self.known.situation(),
                );
            }
            Finding::Nothing | Finding::Records(_) | Finding::Exhausted => {}
        }
        let goes_on = !self.known.meets(self.terms.goal) && spent >= self.terms.allowance();
        if self.is_opening && goes_on && !self.is_streaming() {
            self.is_opening = false;
            change.admitted.extend(self.methods.latecomers());
        }
        change
    }

    fn situation(&self) -> Situation {
        self.known.situation()
    }

    fn outlook(&self) -> (Outlook, Option<Method>) {
        let leader = if self.stream_leads() { Method::Stream } else { self.leader };
        let is_hopeless =
            leader != Method::Stream && self.pace(leader).is_some_and(Pace::is_hopeless);
        match self.terms.engine {
            Engine::Bounds => (Outlook::Hopeless, None),
            _ if self.is_opening => (Outlook::Opening, Some(leader)),
            _ => (if is_hopeless { Outlook::Hopeless } else { Outlook::Promising }, Some(leader)),
        }
    }

    fn work_wanted(&self, spent: u64) -> u64 {
        if self.known.is_exact() {
            0
        } else {
            self.terms.work_wanted(self.known.meets(self.terms.goal), spent)
        }
    }
}

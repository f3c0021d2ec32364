//! Which exact scan leads, and so gets most of the work.

use super::pace::Pace;
use crate::decide::prover::{Candidate, Finding, Role};
use crate::decide::question::Question;
use crate::decide::schedule::Report;
use crate::decide::tuning::lead::{SKIPPING_PART, WARM_UP_PART};
use crate::methods::{Method, stream};
use crate::options::Engine;
use crate::support::words::Position;

pub(super) struct Lead {
    engine: Engine,
    lengths: Position,
    /// The stream goes on alone for as long as it expects to need less work than this.
    worth_skipping: f64,
    /// What a unit of streaming counts for.
    streaming_weight: f64,
    /// The stream's pace, once it has had a turn.
    stream: Option<Pace>,
    /// The pace of each other scan that has had a turn.
    skipping: Vec<(Method, Pace)>,
    /// The scan that is furthest, among those that skip rules.
    furthest: Option<Method>,
}

impl Lead {
    pub(super) fn new(question: &Question, starters: &[Candidate]) -> Self {
        let skips = |candidate: &&Candidate| matches!(candidate.role, Role::Scan(_));
        Self {
            engine: question.terms.engine,
            lengths: question.words.lengths(),
            worth_skipping: stream::worth_skipping(question),
            streaming_weight: stream::weight(question),
            stream: None,
            skipping: Vec::new(),
            furthest: starters.iter().find(skips).map(|candidate| candidate.method),
        }
    }

    fn pace(&self, method: Option<Method>) -> Option<&Pace> {
        let (_, pace) = self.skipping.iter().find(|(own, _)| Some(*own) == method)?;
        Some(pace)
    }

    /// Notes how far a scan has come for its work.
    pub(super) fn note(&mut self, report: &Report) {
        let (from, to) = match &report.finding {
            Finding::Passes(to) => (&report.from, to),
            Finding::Progress { from, to } => (from, to),
            _ => return,
        };
        if report.role == Role::Stream {
            let pace = self.stream.get_or_insert_with(|| Pace::new(from.clone()));
            return pace.update(report.work, to, &self.lengths);
        }
        let known = self.skipping.iter().position(|(method, _)| *method == report.method);
        let index = known.unwrap_or_else(|| {
            self.skipping.push((report.method, Pace::new(from.clone())));
            self.skipping.len() - 1
        });
        self.skipping[index].1.update(report.work, to, &self.lengths);
        let leader = self.pace(self.furthest);
        if leader.is_none_or(|leader| to.scanned >= leader.position().scanned) {
            self.furthest = Some(report.method);
        }
    }

    /// Whether the stream is warming up, or expects to end before anything else could get ready.
    pub(super) fn is_streaming(&self) -> bool {
        let goes_on = |stream: &Pace| {
            let is_warming_up = stream.work() as f64 <= self.worth_skipping / WARM_UP_PART;
            is_warming_up || stream.work_left() <= self.worth_skipping
        };
        self.engine == Engine::Auto && self.stream.as_ref().is_none_or(goes_on)
    }

    /// The time to stream the rest can be predicted, and the time to skip cannot. So skipping gets a
    /// part of that time, and more for as long as it is on course to finish first.
    fn stream_leads(&self) -> bool {
        let has_lost = |(stream, skipping): (&Pace, &Pace)| {
            let left = stream.work_left() * self.streaming_weight;
            let has_had_its_part = SKIPPING_PART * skipping.work() as f64 >= left;
            has_had_its_part && skipping.work_left() >= left
        };
        self.engine == Engine::Stream
            || self.is_streaming()
            || self.stream.as_ref().zip(self.pace(self.furthest)).is_some_and(has_lost)
    }

    pub(super) fn is_held_by(&self, method: Method, role: Role) -> bool {
        if self.stream_leads() { role == Role::Stream } else { Some(method) == self.furthest }
    }

    /// Whether even the leading scan is not on course to end.
    pub(super) fn is_hopeless(&self) -> bool {
        !self.stream_leads() && self.pace(self.furthest).is_some_and(Pace::is_hopeless)
    }
}

//! Which exact scan leads, and so gets most of the work.

use super::pace::Pace;
use crate::decide::prover::{Candidate, Finding, Role};
use crate::decide::question::Question;
use crate::decide::schedule::Report;

use crate::decide::tuning::joining::{ALLOWANCE, LEAD_MARGIN, STREAM_SAMPLE};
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
    /// The scan on tables, for as long as it is faster than that.
    faster: Option<Method>,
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
            faster: None,
            furthest: starters.iter().find(skips).map(|candidate| candidate.method),
        }
    }

    fn pace(&self, method: Option<Method>) -> Option<&Pace> {
        let (_, pace) = self.skipping.iter().find(|(own, _)| Some(*own) == method)?;
        Some(pace)
    }

    /// The leader among the scans that skip rules.
    fn skipping_leader(&self) -> Option<Method> {
        self.faster.or(self.furthest)
    }

    /// Notes how far a scan has come for its work. Returns whether it hands the lead over.
    pub(super) fn note(&mut self, report: &Report) -> bool {
        let stream_led = self.stream_leads();
        let leader = self.skipping_leader();
        let mut hands_over = false;
        match &report.finding {
            Finding::Passes(to) => self.note_progress(report, &report.from, to),
            Finding::Progress { from, to } => self.note_progress(report, from, to),
            Finding::HandsOver(to) => {
                hands_over = self.is_faster(report) && self.is_ahead(to);
                self.faster = None;
            }
            _ => {}
        }
        if hands_over {
            // The scans begin anew from there.
            self.skipping.clear();
        }
        match self.skipping_leader() {
            _ if self.stream_leads() && stream_led => {}
            _ if self.stream_leads() => log::info!("stream leads: it is on course to end first"),
            Some(method) if stream_led => log::info!("{method} leads: streaming would take longer"),
            now if now == leader => {}
            Some(method) if self.faster.is_some() => {
                log::info!("{method} leads: it is the fastest scan")
            }
            Some(method) => log::info!("{method} leads: it is the furthest scan"),
            None => {}
        }
        hands_over
    }

    fn note_progress(&mut self, report: &Report, from: &Position, to: &Position) {
        if report.role == Role::Stream {
            let pace = self.stream.get_or_insert_with(|| Pace::new(from.clone()));
            return pace.update(report.work, to, &self.lengths);
        }
        // A prover that began elsewhere is a new one.
        self.skipping.retain(|(method, pace)| *method != report.method || pace.start() == from);
        let known = self.skipping.iter().position(|(method, _)| *method == report.method);
        let index = known.unwrap_or_else(|| {
            self.skipping.push((report.method, Pace::new(from.clone())));
            self.skipping.len() - 1
        });
        self.skipping[index].1.update(report.work, to, &self.lengths);
        if matches!(report.role, Role::Tables(_)) {
            self.faster = self.is_faster(report).then_some(report.method);
        } else if self.is_ahead(to) {
            self.furthest = Some(report.method);
        }
    }

    fn is_ahead(&self, position: &Position) -> bool {
        self.pace(self.furthest)
            .is_none_or(|furthest| position.scanned >= furthest.position().scanned)
    }

    fn is_faster(&self, report: &Report) -> bool {
        let margin = if self.faster.is_some() { LEAD_MARGIN } else { 0.0 };
        let speeds = report.speed.zip(self.pace(self.furthest).map(Pace::speed));
        speeds.is_some_and(|(own, other)| own + margin > other)
    }

    /// Whether the stream leads, and has more to do than an easy question takes.
    pub(super) fn has_long_stream(&self) -> bool {
        let is_long =
            |stream: &Pace| stream.work() >= STREAM_SAMPLE && stream.work_left() > ALLOWANCE as f64;
        self.stream.as_ref().is_some_and(is_long) && self.stream_leads()
    }

    /// Whether tables lead and are on course to end. Their pace is steady, so that can be trusted.
    pub(super) fn is_sure_to_end(&self) -> bool {
        self.faster.is_some() && !self.is_hopeless()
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
            || self.stream.as_ref().zip(self.pace(self.skipping_leader())).is_some_and(has_lost)
    }

    pub(super) fn is_held_by(&self, method: Method, role: Role) -> bool {
        if self.stream_leads() {
            role == Role::Stream
        } else {
            Some(method) == self.skipping_leader()
        }
    }

    /// Whether even the leading scan is not on course to end.
    pub(super) fn is_hopeless(&self) -> bool {
        !self.stream_leads() && self.pace(self.skipping_leader()).is_some_and(Pace::is_hopeless)
    }
}

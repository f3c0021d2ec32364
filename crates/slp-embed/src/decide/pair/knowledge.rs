//! All that has been proved about where the greedy scan ends.

use std::sync::Arc;

use slp_core::UBig;

use crate::decide::prover::{Bound, Finding, Role, Side, Situation};
use crate::decide::reason::{Argument, Reason, Replay, Span};
use crate::methods::Method;
use crate::methods::ends::{Lengths, Rest};
use crate::options::{Engine, Goal};
use crate::outcome::{Outcome, Proof, Stats};
use crate::support::words::Position;

pub(crate) struct Knowledge {
    /// The words' lengths.
    lengths: Position,
    /// The furthest point known to be on the scan's way.
    reached: Position,
    spans: Vec<Span>,
    common_suffix: UBig,
    /// The scan's final figures lie between these.
    low: Position,
    high: Position,
    /// It is there exactly if the bounds give a verdict. Its spans are filled in at the end.
    reason: Option<Reason>,
    /// The method whose bounds gave the verdict, or else the scan that got furthest.
    furthest: Method,
}

impl Knowledge {
    pub(crate) fn new(lengths: Position, start: Position, engine: Engine) -> Self {
        let mut known = Self {
            high: lengths.clone(),
            lengths,
            low: start.clone(),
            reached: start.clone(),
            spans: Vec::new(),
            common_suffix: UBig::ZERO,
            reason: None,
            furthest: match engine {
                Engine::Bounds => Method::Bounds,
                Engine::Jump => Method::Jump,
                Engine::Auto | Engine::Stream => Method::Stream,
            },
        };
        let has_ended = known.is_end(&start);
        if engine != Engine::Bounds || has_ended {
            known.compare_what_is_left();
            if known.lengths.matched > known.lengths.scanned {
                known.justify(None, Arc::new(Lengths));
            } else {
                known.justify(None, Arc::new(Rest { from: start, has_ended }));
            }
        }
        known
    }

    fn is_end(&self, position: &Position) -> bool {
        position.matched == self.lengths.matched || position.scanned == self.lengths.scanned
    }

    /// Takes the finding of a prover that began at `from`.
    pub(crate) fn learn(&mut self, method: Method, role: Role, from: Position, finding: Finding) {
        match finding {
            Finding::Passes(to)
            | Finding::Pauses(to)
            | Finding::Ends(to)
            | Finding::HandsOver(to) => {
                let replay = role.replay().expect("only a scan passes points");
                self.reach(method, Span { replay, from, to });
            }
            Finding::Figures(end, argument) => {
                self.at_least(&end);
                self.at_most(&end);
                self.note_end(method);
                self.justify(Some(method), argument);
            }
            Finding::Bounds(bounds) => {
                for Bound { side, end, argument } in bounds {
                    match side {
                        Side::Lower => self.at_least(&end),
                        Side::Upper => self.at_most(&end),
                    }
                    self.justify(Some(method), argument);
                }
            }
            Finding::Verdict(embeds, argument) => {
                let mut end = self.lengths.clone();
                if embeds {
                    self.at_least(&end);
                } else {
                    end.matched -= 1u8;
                    self.at_most(&end);
                }
                self.justify(Some(method), argument);
            }
            Finding::Nothing
            | Finding::Progress { .. }
            | Finding::Records(_)
            | Finding::Recompressed(_)
            | Finding::Exhausted => {}
        }
    }

    /// Notes how far an exact scan has come.
    fn reach(&mut self, method: Method, span: Span) {
        let to = span.to.clone();
        let is_scan = span.replay != Replay::Equal;
        let is_same_way = |old: &&mut Span| old.replay == span.replay && old.from == span.from;
        match self.spans.iter_mut().find(is_same_way) {
            Some(old) if old.to.scanned < to.scanned => old.to = span.to,
            Some(_) => {}
            None => self.spans.push(span),
        }
        if to.scanned < self.reached.scanned {
            return;
        }
        let has_ended = is_scan && self.is_end(&to);
        if has_ended {
            self.note_end(method);
        } else if is_scan && self.furthest.engine() != Engine::Bounds {
            self.furthest = method;
        }
        self.reached.clone_from(&to);
        self.compare_what_is_left();
        // The stream allocates nothing on its way, so an argument is made only for a new verdict.
        let Some(embeds) = self.embeds().filter(|_| self.reason.is_none()) else { return };
        let is_by_suffix = embeds && !has_ended;
        let method = if is_by_suffix { Method::Ends } else { method };
        self.justify(Some(method), Arc::new(Rest { from: to, has_ended }));
    }

    /// The scan's own end says more than a bound, but lengths and letters are simpler than both.
    fn note_end(&mut self, method: Method) {
        self.furthest = method;
        self.reason.take_if(|reason| reason.argument.proof() == Proof::Bounds);
    }

    /// Notes that the words have a `prefix` in common from `from` on, and a `suffix`.
    pub(crate) fn common_ends(&mut self, from: Position, prefix: &UBig, suffix: UBig) {
        self.common_suffix = suffix;
        let to = Position::new(&from.matched + prefix, &from.scanned + prefix);
        self.reach(Method::Ends, Span { replay: Replay::Equal, from, to });
        self.compare_what_is_left();
        let rest = Rest { from: self.reached.clone(), has_ended: false };
        self.justify(Some(Method::Ends), Arc::new(rest));
    }

    /// Keeps the argument for what was just learnt, if that has given the verdict.
    fn justify(&mut self, method: Option<Method>, argument: Arc<dyn Argument>) {
        if self.reason.is_none() && self.embeds().is_some() {
            self.reason = Some(Reason::new(method, argument));
            let bounding = method.filter(|method| method.engine() == Engine::Bounds);
            self.furthest = bounding.unwrap_or(self.furthest);
        }
    }

    fn at_least(&mut self, end: &Position) {
        raise(&mut self.low.matched, &end.matched);
        lower(&mut self.high.scanned, &end.scanned);
    }

    fn at_most(&mut self, end: &Position) {
        lower(&mut self.high.matched, &end.matched);
        raise(&mut self.low.scanned, &end.scanned);
    }

    /// What is left of the pattern and of the text.
    fn left(&self) -> [UBig; 2] {
        [
            &self.lengths.matched - &self.reached.matched,
            &self.lengths.scanned - &self.reached.scanned,
        ]
    }

    /// At best, every further letter of the text matches. And the rest of the pattern does, if it is
    /// how the rest of the text ends.
    fn compare_what_is_left(&mut self) {
        let reached = self.reached.clone();
        let [wanted, given] = self.left();
        raise(&mut self.low.matched, &reached.matched);
        if wanted.is_zero() {
            self.at_least(&reached);
        } else if wanted <= given && wanted <= self.common_suffix {
            self.at_least(&self.lengths.clone());
        }
        let most = wanted.min(given);
        self.at_most(&Position::new(reached.matched + &most, reached.scanned + most));
    }

    pub(crate) fn embeds(&self) -> Option<bool> {
        if self.low.matched == self.lengths.matched {
            return Some(true);
        }
        (self.high.matched < self.lengths.matched).then_some(false)
    }

    pub(crate) fn situation(&self) -> Situation {
        let [wanted, given] = self.left();
        let is_decided = self.reason.is_some();
        let common_suffix =
            if is_decided { UBig::ZERO } else { wanted.min(given).min(self.common_suffix.clone()) };
        Situation {
            reached: self.reached.clone(),
            common_suffix,
            is_decided,
            ..Situation::default()
        }
    }

    /// Whether the scan's end is known.
    pub(super) fn is_exact(&self) -> bool {
        self.reason.is_some() && self.low == self.high
    }

    pub(super) fn meets(&self, goal: Goal) -> bool {
        const SCALE: f64 = 1e18;
        let within = |percent: f64, low: &UBig, high: &UBig| {
            (high - low) * SCALE as u128 <= low * (percent / 100.0 * SCALE) as u128
        };
        self.reason.is_some()
            && match goal {
                Goal::Exact => self.is_exact(),
                Goal::Verdict | Goal::Answer => true,
                Goal::Within(percent) => {
                    within(percent, &self.low.matched, &self.high.matched)
                        && within(percent, &self.low.scanned, &self.high.scanned)
                }
            }
    }

    pub(crate) fn spans(&self) -> &[Span] {
        &self.spans
    }

    /// The reason for the verdict, if there is one.
    pub(crate) fn reason(&self) -> Option<Reason> {
        let reason = self.reason.clone()?;
        Some(Reason { spans: self.spans.clone(), ..reason })
    }

    pub(super) fn conclude(self, goal: Goal, mut stats: Stats) -> (Outcome, Option<Reason>) {
        // A stopped run for exact figures is undecided, so that it can be continued.
        let reason = self.reason().filter(|_| goal != Goal::Exact || self.is_exact());
        let embeds = reason.as_ref().and(self.embeds());
        let argument = reason.as_ref().map(|reason| &reason.argument);
        let shown = if self.low == self.high { self.low.clone() } else { self.reached };
        stats.summarise(self.furthest);
        let outcome = Outcome {
            embeds,
            matched: shown.matched,
            scanned: shown.scanned,
            stats,
            proof: argument.map(|argument| argument.proof()),
            sentence: argument.zip(embeds).and_then(|(argument, embeds)| argument.sentence(embeds)),
            method: reason.as_ref().and_then(|reason| reason.method),
            matched_bounds: self.low.matched..=self.high.matched,
            scanned_bounds: self.low.scanned..=self.high.scanned,
            records: None,
            record: None,
        };
        (outcome, reason)
    }
}

fn raise(bound: &mut UBig, value: &UBig) {
    if value > bound {
        bound.clone_from(value);
    }
}

fn lower(bound: &mut UBig, value: &UBig) {
    if value < bound {
        bound.clone_from(value);
    }
}

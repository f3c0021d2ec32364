//! All that has been proved about where the greedy scan ends.

use slp_core::{Grammar, UBig};

use crate::decide::prover::{Argument, Bound, Side, Situation};
use crate::options::{Engine, Goal};
use crate::outcome::{Method, Outcome, Proof, Stats};
use crate::support::words::{Position, Words};

/// A stretch of the scan's way that one method has gone.
#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) method: Method,
    pub(crate) from: Position,
    pub(crate) to: Position,
}

/// How a verdict came about.
pub(crate) struct Justification {
    pub(crate) embeds: bool,
    pub(crate) argument: Argument,
    /// Together they lead from the start to every point that the argument names.
    pub(crate) spans: Vec<Span>,
    pub(crate) canonical: Option<[Grammar; 2]>,
}

pub(super) struct Knowledge {
    /// The words' lengths.
    pub(super) lengths: Position,
    /// The furthest point known to be on the scan's way.
    reached: Position,
    spans: Vec<Span>,
    common_suffix: UBig,
    /// The scan's final figures lie between these.
    low: Position,
    high: Position,
    /// It is there exactly if the bounds give a verdict.
    proof: Option<(Proof, Option<Method>, Argument)>,
    /// The bounds that gave the verdict, or else the scan that got furthest.
    furthest: Method,
}

impl Knowledge {
    pub(super) fn new(words: Words, start: Position, engine: Engine) -> Self {
        let mut known = Self {
            lengths: words.lengths(),
            high: words.lengths(),
            low: start.clone(),
            reached: start.clone(),
            spans: Vec::new(),
            common_suffix: UBig::ZERO,
            proof: None,
            furthest: match engine {
                Engine::Bounds => Method::Bounds,
                Engine::Jump => Method::Jump,
                _ => Method::Stream,
            },
        };
        if engine != Engine::Bounds || known.is_end(&start) {
            known.compare_what_is_left();
            let proof = if known.embeds() == Some(true) { Proof::Scan } else { Proof::Lengths };
            known.justify(proof, None, Argument::Rest { from: start });
        }
        known
    }

    fn is_end(&self, position: &Position) -> bool {
        position.matched == self.lengths.matched || position.scanned == self.lengths.scanned
    }

    /// Notes how far an exact scan has come.
    pub(super) fn reach(&mut self, span: Span) {
        let method = span.method;
        let to = span.to.clone();
        self.spans.retain(|old| old.method != method);
        self.spans.push(span);
        if to.scanned < self.reached.scanned {
            return;
        }
        let has_ended = self.is_end(&to) && !method.bounds();
        if has_ended || !self.furthest.bounds() && !method.bounds() {
            self.furthest = method;
        }
        self.reached.clone_from(&to);
        self.compare_what_is_left();
        // The scan's own end says more than a bound, but lengths and letters are simpler than both.
        self.proof.take_if(|(proof, ..)| has_ended && *proof == Proof::Bounds);
        let argument = if method == Method::Exchanged {
            Argument::Exchanged
        } else {
            Argument::Rest { from: to }
        };
        let by = if has_ended || self.embeds() != Some(true) { method } else { Method::Ends };
        self.justify(if has_ended { Proof::Scan } else { Proof::Bounds }, Some(by), argument);
    }

    /// Notes that the words have a `prefix` in common from `from` on, and a `suffix`.
    pub(super) fn common_ends(&mut self, from: Position, prefix: &UBig, suffix: UBig) {
        self.common_suffix = suffix;
        let to = Position::new(&from.matched + prefix, &from.scanned + prefix);
        self.reach(Span { method: Method::Ends, from, to });
        self.compare_what_is_left();
        self.justify(
            Proof::Bounds,
            Some(Method::Ends),
            Argument::Rest { from: self.reached.clone() },
        );
    }

    pub(super) fn bound(&mut self, Bound { side, end, argument }: Bound, method: Method) {
        if side == Side::Lower {
            self.at_least(&end)
        } else {
            self.at_most(&end)
        }
        self.justify(
            if method == Method::Letters { Proof::Letters } else { Proof::Bounds },
            Some(method),
            argument,
        );
    }

    /// Keeps the argument for what was just learnt, if that has given the verdict.
    fn justify(&mut self, proof: Proof, method: Option<Method>, argument: Argument) {
        if self.proof.is_none() && self.embeds().is_some() {
            self.proof = Some((proof, method, argument));
            self.furthest = method.filter(|method| method.bounds()).unwrap_or(self.furthest);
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

    fn embeds(&self) -> Option<bool> {
        (self.low.matched == self.lengths.matched)
            .then_some(true)
            .or((self.high.matched < self.lengths.matched).then_some(false))
    }

    pub(super) fn situation(&self) -> Situation {
        let [wanted, given] = self.left();
        let is_decided = self.proof.is_some();
        let common_suffix =
            if is_decided { UBig::ZERO } else { wanted.min(given).min(self.common_suffix.clone()) };
        Situation { reached: self.reached.clone(), common_suffix, is_decided }
    }

    /// Whether the scan's end is known.
    pub(super) fn is_exact(&self) -> bool {
        self.proof.is_some() && self.low == self.high
    }

    pub(super) fn meets(&self, goal: Goal) -> bool {
        const SCALE: f64 = 1e18;
        let within = |percent: f64, low: &UBig, high: &UBig| {
            (high - low) * SCALE as u128 <= low * (percent / 100.0 * SCALE) as u128
        };
        self.proof.is_some()
            && match goal {
                Goal::Exact => self.is_exact(),
                Goal::Verdict | Goal::Answer => true,
                Goal::Within(percent) => {
                    within(percent, &self.low.matched, &self.high.matched)
                        && within(percent, &self.low.scanned, &self.high.scanned)
                }
            }
    }

    pub(super) fn conclude(
        self,
        goal: Goal,
        mut stats: Stats,
        canonical: Option<[Grammar; 2]>,
    ) -> (Outcome, Option<Justification>) {
        // A stopped run for exact figures is undecided, so that it can be continued.
        let embeds = self
            .embeds()
            .filter(|_| self.proof.is_some() && (goal != Goal::Exact || self.is_exact()));
        let proof = embeds.and(self.proof);
        let Position { matched, scanned } =
            if self.low == self.high { self.low.clone() } else { self.reached };
        stats.summarise(self.furthest);
        let outcome = Outcome {
            embeds,
            matched,
            scanned,
            stats,
            proof: proof.as_ref().map(|proof| proof.0),
            method: proof.as_ref().and_then(|proof| proof.1),
            matched_bounds: self.low.matched..=self.high.matched,
            scanned_bounds: self.low.scanned..=self.high.scanned,
            records: None,
            record: None,
        };
        let justify = |(embeds, (_, _, argument))| Justification {
            embeds,
            argument,
            spans: self.spans,
            canonical,
        };
        (outcome, embeds.zip(proof).map(justify))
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

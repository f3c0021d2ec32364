//! All that has been proved about where the greedy scan ends.

use slp_core::UBig;

use crate::options::{Engine, Goal};
use crate::outcome::{Method, Outcome, Proof, Stats};
use crate::prover::Finding;
use crate::words::{Position, Words};

pub(crate) struct Knowledge {
    /// The words' lengths.
    pub(crate) lengths: Position,
    /// The furthest point known to be on the scan's way.
    pub(crate) reached: Position,
    has_ended: bool,
    /// The scan's final figures lie between these.
    low: Position,
    high: Position,
    proof: Option<Proof>,
    /// The bounds that gave the verdict, or else the scan that got furthest.
    furthest: Method,
}

impl Knowledge {
    pub(crate) fn new(words: Words, start: Position, engine: Engine) -> Self {
        let lengths = Position::new(words.pattern.length(), words.text.length());
        let mut known = Self {
            high: lengths.clone(),
            lengths,
            low: start.clone(),
            reached: start,
            has_ended: false,
            proof: None,
            furthest: match engine {
                Engine::Bounds => Method::Bounds,
                Engine::Jump => Method::Jump,
                _ => Method::Stream,
            },
        };
        if engine != Engine::Bounds {
            known.compare_what_is_left();
            // An empty pattern needs no lengths, and is left to the scan.
            known.proof = (known.embeds() == Some(false)).then_some(Proof::Lengths);
        }
        known
    }

    pub(crate) fn learn(&mut self, finding: &Finding, method: Method) {
        match finding {
            Finding::Passes(position) | Finding::Pauses(position) | Finding::Ends(position) => {
                if position.scanned >= self.reached.scanned {
                    self.reached.clone_from(position);
                    self.compare_what_is_left();
                    if !self.is_by_bounds() || matches!(finding, Finding::Ends(_)) {
                        self.furthest = method;
                    }
                }
                if matches!(finding, Finding::Ends(_)) {
                    (self.low, self.high, self.has_ended) =
                        (position.clone(), position.clone(), true);
                    self.proof =
                        self.proof.filter(|&proof| proof != Proof::Bounds).or(Some(Proof::Scan));
                }
            }
            Finding::AtLeast(end) => self.at_least(end),
            Finding::AtMost(end) => self.at_most(end),
            Finding::Nothing | Finding::Grammars(_) | Finding::Exhausted => {}
        }
        if self.proof.is_none() && self.embeds().is_some() {
            self.proof =
                Some(if method == Method::Letters { Proof::Letters } else { Proof::Bounds });
            if matches!(method, Method::Bounds | Method::Rates) {
                self.furthest = method;
            }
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

    /// At best, every further letter of the text matches.
    fn compare_what_is_left(&mut self) {
        let Position { matched, scanned } = self.reached.clone();
        let most = (&self.lengths.matched - &matched).min(&self.lengths.scanned - &scanned);
        raise(&mut self.low.matched, &matched);
        self.at_most(&Position::new(matched + &most, scanned + most));
    }

    fn embeds(&self) -> Option<bool> {
        (self.low.matched == self.lengths.matched)
            .then_some(true)
            .or((self.high.matched < self.lengths.matched).then_some(false))
    }

    /// Whether the scan's end is known.
    pub(crate) fn is_exact(&self) -> bool {
        self.has_ended || self.proof.is_some() && self.is_by_bounds() && self.low == self.high
    }

    fn is_by_bounds(&self) -> bool {
        matches!(self.furthest, Method::Bounds | Method::Rates)
    }

    pub(crate) fn meets(&self, goal: Goal) -> bool {
        const SCALE: f64 = 1e18;
        let within = |percent: f64, low: &UBig, high: &UBig| {
            (high - low) * SCALE as u128 <= low * (percent / 100.0 * SCALE) as u128
        };
        self.is_exact()
            || self.proof.is_some()
                && match goal {
                    Goal::Exact => false,
                    Goal::Verdict => true,
                    Goal::Within(percent) => {
                        within(percent, &self.low.matched, &self.high.matched)
                            && within(percent, &self.low.scanned, &self.high.scanned)
                    }
                }
    }

    pub(crate) fn into_outcome(self, goal: Goal, mut stats: Stats) -> Outcome {
        // A stopped run for exact figures is undecided, so that it can be continued.
        let proof = self.proof.filter(|_| goal != Goal::Exact || self.is_exact());
        let embeds = proof.and(self.embeds());
        let Position { matched, scanned } =
            if self.low == self.high { self.low.clone() } else { self.reached };
        stats.summarise(self.furthest);
        Outcome {
            embeds,
            matched,
            scanned,
            stats,
            proof,
            matched_bounds: self.low.matched..=self.high.matched,
            scanned_bounds: self.low.scanned..=self.high.scanned,
            records: None,
            record: None,
        }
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

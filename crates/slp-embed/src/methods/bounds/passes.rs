//! The passes of one side, at rising precision.

use std::sync::Arc;

use slp_core::{Control, UBig};

use super::pass::Pass;
use super::replay::Passed;
use crate::Error;
use crate::decide::prover::{
    Bound, Candidate, Finding, Prospect, Prover, Role, Side, Situation, Spent,
};
use crate::decide::reason::Parse;
use crate::decide::tuning::passes::{FIRST_PRECISION, TRIAL_WORK, WORK_PER_PAIR};
use crate::methods::Method;
use crate::support::normal::pairs::Pairs;
use crate::support::number::Number;
use crate::support::words::{Position, Words};

/// The precision at which a pass of either side is the scan.
pub(crate) const EXACT: u32 = u32::MAX / 2;

/// Fewer widths than the jump engine has, since here the lookups take the time.
macro_rules! with_pass_number {
    ($words:expr, $type:ident => $body:expr) => {
        $crate::support::number::with_number!($words.pattern.length(), $type => $body;
            128: u128, 512: $crate::support::number::Wide<512, 8>)
    };
}
pub(crate) use with_pass_number;

/// What it takes to put both words into pairs.
pub(crate) fn setup(words: Words) -> u64 {
    Pairs::count(words.pattern)
        .saturating_add(Pairs::count(words.text))
        .saturating_mul(WORK_PER_PAIR)
}

/// What users are told of a verdict by a pass.
pub(crate) fn sentence(parse: Parse, embeds: bool) -> &'static str {
    match (parse, embeds) {
        (Parse::Given, true) => "a lower bound on the scan reaches the pattern's end",
        (Parse::Given, false) => "an upper bound on the scan falls short of the pattern's end",
        (Parse::Canonical, true) => {
            "a lower bound that follows diagonals reaches the pattern's end"
        }
        (Parse::Canonical, false) => {
            "an upper bound that follows diagonals falls short of the pattern's end"
        }
    }
}

/// The two sides are two provers, since either can stall where the other would end at once.
pub(crate) fn candidates(words: Words<'_>, parse: Parse) -> [Candidate<'_>; 2] {
    let method = if parse == Parse::Given { Method::Bounds } else { Method::Diagonals };
    let setup = setup(words);
    [Side::Lower, Side::Upper].map(|side| {
        Candidate::on(words, method, Role::Bound, setup, move |_, control| {
            start(words, parse, side, control)
        })
    })
}

/// The passes of one side. The grammars must be verified.
pub(crate) fn start(
    words: Words,
    parse: Parse,
    side: Side,
    control: Control,
) -> Result<Box<dyn Prover>, Error> {
    Ok(with_pass_number!(words, N => Box::new(Passes {
        pass: Pass::<N>::new(words, |_| (), control)?,
        lengths: words.lengths(),
        parse,
        side,
        precision: FIRST_PRECISION,
        start: None,
    })))
}

struct Passes<N> {
    pass: Pass<N>,
    lengths: Position,
    parse: Parse,
    side: Side,
    precision: u32,
    /// What was known when the pass under way began, and the work before it.
    start: Option<(Situation, u64)>,
}

impl<N: Number> Passes<N> {
    /// From further back than the scan has come, a pass could miss the very letter that it stumbled on.
    fn begin(&mut self, situation: &Situation) -> (Situation, u64) {
        let pass = &mut self.pass;
        let lengths = &self.lengths;
        let Situation { reached, common_suffix, .. } = situation;
        let work = pass.work();
        pass.begin(self.side, self.precision);
        let legs = pass.text.slice(
            pass.text.normal.roots[0],
            &reached.scanned..&(&lengths.scanned - common_suffix),
        );
        pass.enter(legs, &reached.matched, &(&lengths.matched - common_suffix));
        (situation.clone(), work)
    }

    /// The bound of `side` that the pass has shown, if it has left out the last `suffix` letters.
    fn bound(&self, side: Side, suffix: &UBig) -> Option<Position> {
        side.end(self.pass.at.to_big(), self.pass.letters_left() + suffix, suffix, &self.lengths)
    }
}

impl<N: Number> Prover for Passes<N> {
    fn run(&mut self, work: u64, situation: &Situation, _: Control) -> Result<Finding, Error> {
        let (start, before) = self.start.take().unwrap_or_else(|| self.begin(situation));
        let suffix = &start.common_suffix;
        // Between edits, an upper pass can fall short long before it would end.
        let may_stop =
            self.parse == Parse::Canonical && self.side == Side::Upper && !situation.is_decided;
        let has_ended = self.pass.run(self.pass.work() + work);
        let falls_short = || may_stop && self.bound(Side::Upper, suffix).is_some();
        if !has_ended && !falls_short() {
            self.start = Some((start, before));
            return Ok(Finding::Nothing);
        }
        let argument = |side| Passed {
            from: start.reached.clone(),
            parse: self.parse,
            precision: if side == self.side { self.precision } else { EXACT },
            suffix: suffix.clone(),
            work: self.pass.work() - before,
        };
        let sides = [Side::Lower, Side::Upper]
            .into_iter()
            .filter(|&side| side == self.side || self.pass.is_exact());
        let bound = |side| {
            Some(Bound { side, end: self.bound(side, suffix)?, argument: Arc::new(argument(side)) })
        };
        let bounds = sides.filter_map(bound).collect();
        self.precision += 1;
        Ok(Finding::Bounds(bounds))
    }

    fn spent(&self) -> Spent {
        self.pass.spent()
    }

    fn prospect(&self) -> Prospect {
        Prospect::on_trial(self.pass.work() < TRIAL_WORK || !self.pass.skips_little())
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.pass.limit_memory(bytes);
    }
}

//! Lower and upper passes in turn, at rising precision.

use slp_core::{Control, Stage, UBig};

use super::pass::Pass;
use crate::Error;
use crate::number::Number;
use crate::outcome::{Effort, Method};
use crate::prover::{Finding, Prover, bound};
use crate::words::Position;

const FIRST_PRECISION: u32 = 3;

/// Whether the pass with this number is a lower one, and its precision.
fn plan(number: u32) -> (bool, u32) {
    (number.is_multiple_of(2), FIRST_PRECISION + number / 2)
}

pub(super) struct Passes<N> {
    pass: Pass<N>,
    finished: u32,
    is_under_way: bool,
    /// The last pass was the scan itself, and is yet to be reported for the other side.
    exact: Option<Finding>,
}

impl<N: Number> Passes<N> {
    pub(super) fn new(pass: Pass<N>) -> Self {
        Self { pass, finished: 0, is_under_way: false, exact: None }
    }
}

impl<N: Number> Prover for Passes<N> {
    fn run(&mut self, work: u64, reached: &Position) -> Result<Finding, Error> {
        if let Some(finding) = self.exact.take() {
            return Ok(finding);
        }
        let (pass, (is_lower, precision)) = (&mut self.pass, plan(self.finished));
        if !std::mem::replace(&mut self.is_under_way, true) {
            // From further back, a pass could hop over the very letter that the scan stumbled on.
            pass.begin(is_lower, precision);
            pass.enter(pass.text.suffix(&reached.scanned), N::from_big(&reached.matched));
        }
        if !pass.run(pass.work() + work) {
            return Ok(Finding::Nothing);
        }
        (self.finished, self.is_under_way) = (self.finished + 1, false);
        let (matched, scanned) = (pass.at.to_big(), pass.text.total_length() - pass.letters_left());
        self.exact =
            (pass.near_hits == 0).then(|| bound(!is_lower, matched.clone(), scanned.clone()));
        Ok(bound(is_lower, matched, scanned))
    }

    fn effort(&self) -> Effort {
        self.pass.effort(Method::Bounds)
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.pass.memo.limit(bytes);
    }
}

pub(super) fn each_word<N: Number>(
    mut pass: Pass<N>,
    work: u64,
    control: Control,
) -> Result<(Vec<[UBig; 2]>, Effort), Error> {
    const SLICE: u64 = 1 << 22;
    let (roots, length) = (pass.text.roots.clone(), pass.pattern.length.to_big());
    let at_most = |root: &Option<u32>| {
        root.map_or(UBig::ZERO, |root| pass.text.length(root).min(&length).clone())
    };
    let mut bounds: Vec<_> = roots.iter().map(|root| [UBig::ZERO, at_most(root)]).collect();
    let is_open = |[low, high]: &[UBig; 2]| *low < length && *high == length;
    let mut next_report = SLICE;
    // Both sides at least once, since a word that falls short may still be the one that matches most.
    'passes: for (is_lower, precision) in (0..).map(plan) {
        pass.begin(is_lower, precision);
        for (root, bounds) in roots
            .iter()
            .zip(&mut bounds)
            .filter(|(_, bounds)| precision == FIRST_PRECISION || is_open(bounds))
        {
            pass.enter(*root, N::ZERO);
            while !pass.run(next_report) {
                control.report(Stage::Checking, 0, None)?;
                next_report = pass.work() + SLICE;
                if pass.work() > work {
                    break 'passes;
                }
            }
            let matched = pass.at.to_big();
            if is_lower || pass.near_hits == 0 {
                bounds[0] = matched.clone().max(std::mem::take(&mut bounds[0]));
            }
            if !is_lower || pass.near_hits == 0 {
                bounds[1].cap(&matched);
            }
        }
        if !is_lower && !bounds.iter().any(is_open) {
            break;
        }
    }
    Ok((bounds, pass.effort(Method::Bounds)))
}

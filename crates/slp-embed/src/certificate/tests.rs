//! Each method on its own, from any point of the scan: what it finds is true, and is certified.

use std::sync::Arc;

use slp_core::{Control, UBig};
use slp_testkit::{Rng, certified, for_seeds};

use super::write;
use super::writer::Output;
use crate::decide::prover::{Candidate, Finding, Side, Situation};
use crate::decide::reason::{Argument, Parse, Reason, Replay, Span};
use crate::methods::ends::Rest;
use crate::methods::recompression::Recompressed;
use crate::methods::{Method, bounds, chain, exchange, factor, jump, letters, rates, stream, walk};
use crate::support::words::{Position, Words};
use crate::testing::{Case, findings};

/// Certifies the verdict of `case`, whose scan has come to its point by some method or other.
pub(crate) fn assert_certified(
    case: &Case,
    argument: Arc<dyn Argument>,
    own: Option<Span>,
    rng: &mut Rng,
) {
    let replay = [Replay::Stream, Replay::Jump(Parse::Given), Replay::Jump(Parse::Canonical)]
        [rng.usize(..3)];
    let earlier = Span { replay, from: Position::default(), to: case.from.clone() };
    let spans = [earlier].into_iter().chain(own).collect();
    let file = certificate(case.words(), case.embeds(), argument, spans, case.memory);
    assert_eq!(certified(&case.grammars[0], &case.grammars[1], &file), case.embeds());
}

pub(crate) fn certificate(
    words: Words,
    embeds: bool,
    argument: Arc<dyn Argument>,
    spans: Vec<Span>,
    memory: usize,
) -> Vec<u8> {
    let lines = super::Lines::new(argument.version(), embeds);
    let reason = Arc::new(Reason { spans, ..Reason::new(None, argument) });
    let mut file = Vec::new();
    write(words, embeds, &[(0, reason)], Output::new(lines, &mut file, Control::default(), memory))
        .unwrap();
    file
}

#[test]
fn every_exact_scan_ends_where_the_plain_one_does_and_is_certified() {
    for_seeds(3000, |rng| {
        let case = Case::random(rng);
        let words = case.words();
        let recompressed = case.recompressed();
        let candidate = match rng.usize(..6) {
            0 => stream::candidate(words),
            1 if walk::suits(words.pattern) => walk::candidate(words, Method::Walk, Parse::Given),
            2 => exchange::candidate(words, Position::default()).unwrap(),
            3 => jump::candidate(recompressed.words(), Method::Canonical, Parse::Canonical),
            _ => jump::candidate(words, Method::Jump, Parse::Given),
        };
        let method = candidate.method;
        let replay = candidate.role.replay().unwrap();
        let mut prover = case.begin(candidate);
        match findings(&mut *prover, &Situation::default()).next() {
            Some(Finding::Ends(end)) => {
                assert_eq!(end, case.end, "{method}");
                let span = Span { replay, from: case.from.clone(), to: end.clone() };
                assert_certified(
                    &case,
                    Arc::new(Rest { from: end, has_ended: true }),
                    Some(span),
                    rng,
                );
            }
            Some(Finding::Figures(end, argument)) => {
                assert_eq!(end, case.end, "{method}");
                assert_certified(&case, argument, None, rng);
            }
            _ => panic!("a scan ends"),
        }
    });
}

/// Returns how many of `count` seeded pairs `candidates` decided within `most_findings` each.
fn verdicts(
    count: u32,
    most_findings: usize,
    candidates: for<'a> fn(Words<'a>, &'a Recompressed, &Situation) -> Vec<Candidate<'a>>,
) -> [u32; 2] {
    let mut verdicts = [0; 2];
    for_seeds(count, |rng| {
        let case = Case::random(rng);
        let recompressed = case.recompressed();
        let Position { matched, scanned } = case.words().lengths();
        let left = (&matched - &case.from.matched).min(scanned - &case.from.scanned);
        let common_suffix =
            if rng.bool() { (left - 1u8).min(recompressed.suffix.clone()) } else { UBig::ZERO };
        let situation =
            Situation { reached: case.from.clone(), common_suffix, ..Situation::default() };
        for candidate in candidates(case.words(), &recompressed, &situation) {
            for finding in findings(&mut *case.begin(candidate), &situation).take(most_findings) {
                let Finding::Bounds(bounds) = finding else { panic!("these give bounds") };
                for bound in bounds {
                    case.is_within(bound.side, &bound.end);
                    if (bound.end.matched == matched) == (bound.side == Side::Lower) {
                        assert_certified(&case, bound.argument, None, rng);
                        verdicts[bound.side as usize] += 1;
                    }
                }
            }
        }
    });
    verdicts
}

#[test]
fn verdicts_of_passes_are_certified() {
    let counts = verdicts(600, 3, |words, _, _| bounds::candidates(words, Parse::Given).into());
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn verdicts_of_diagonals_are_certified() {
    let counts = verdicts(600, 3, |_, canonical, _| {
        bounds::candidates(canonical.words(), Parse::Canonical).into()
    });
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn verdicts_of_rates_are_certified() {
    let counts = verdicts(1500, 30, |words, canonical, _| {
        vec![
            rates::candidate(words, Parse::Given),
            rates::candidate(canonical.words(), Parse::Canonical),
        ]
    });
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn verdicts_of_factors_and_of_counts_are_certified() {
    let counts = verdicts(1500, 30, |words, canonical, situation| {
        vec![
            factor::candidate(canonical.words(), situation, 0),
            letters::candidate(words, Position::default()),
        ]
    });
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn verdicts_of_chains_are_certified() {
    let [yes, no] =
        verdicts(1500, 30, |_, canonical, situation| vec![chain::candidate(canonical, situation)]);
    assert!(yes > 400 && no == 0, "{yes}, {no}");
}

//! Each method on its own, from any point of the scan: what it finds is true, and is certified.

use slp_core::{Control, UBig};
use slp_testkit::{Rng, certified, for_seeds};

use super::route;
use crate::certificate::writer::{Lines, Output};
use crate::decide::pair::{Justification, Span};
use crate::decide::prover::{Argument, Candidate, Canonical, Finding, Parse, Side, Situation};
use crate::methods::bounds;
use crate::methods::chain;
use crate::methods::exchange;
use crate::methods::factor;
use crate::methods::jump;
use crate::methods::letters;
use crate::methods::rates;
use crate::methods::stream;
use crate::methods::walk;
use crate::outcome::Method;
use crate::support::words::{Position, Words};
use crate::testing::{Case, findings, recompressed};

/// Certifies the verdict of `case`, whose scan has come to its point by some method or other.
fn assert_certified(
    case: &Case,
    argument: Argument,
    own: Option<Span>,
    canonical: &Canonical,
    rng: &mut Rng,
) {
    let method = [Method::Stream, Method::Jump, Method::Canonical][rng.usize(..3)];
    let spans = [Span { method, from: Position::default(), to: case.from.clone() }]
        .into_iter()
        .chain(own)
        .collect();
    let justification = Justification {
        embeds: case.embeds(),
        argument,
        spans,
        canonical: Some(canonical.grammars.clone()),
    };
    let lines = Lines::new(case.embeds());
    let mut file = Vec::new();
    let mut output =
        Output { lines, file: &mut file, control: Control::default(), memory: case.memory };
    route::conclude(0, case.words(), &justification, &mut output).unwrap();
    output.finish().unwrap();
    assert_eq!(certified(&case.grammars[0], &case.grammars[1], &file), case.embeds());
}

#[test]
fn every_exact_scan_ends_where_the_plain_one_does_and_is_certified() {
    for_seeds(3000, |rng| {
        let case = Case::random(rng);
        let words = case.words();
        let canonical = case.canonical();
        let candidate = match rng.usize(..6) {
            0 => stream::candidate(words),
            1 if walk::suits(words.pattern) => walk::candidate(words),
            2 => exchange::candidate(words, Position::default()).unwrap(),
            3 => jump::candidate(Words::of(&canonical.grammars)).called(Method::Canonical),
            _ => jump::candidate(words),
        };
        let method = candidate.method;
        let mut prover = case.begin(candidate);
        let Some(Finding::Ends(end)) = findings(&mut *prover, &Situation::default()).next() else {
            panic!("a scan ends")
        };
        assert_eq!(end, case.end, "{method}");
        let argument = if method == Method::Exchanged {
            Argument::Exchanged
        } else {
            Argument::Rest { from: end.clone() }
        };
        assert_certified(
            &case,
            argument,
            Some(Span { method, from: case.from.clone(), to: end }),
            &canonical,
            rng,
        );
    });
}

/// Returns how many of `count` seeded pairs `candidates` decided within some findings each.
fn verdicts(
    count: u32,
    candidates: for<'a> fn(Words<'a>, Words<'a>, &Situation) -> Vec<Candidate<'a>>,
) -> [u32; 2] {
    let mut verdicts = [0; 2];
    for_seeds(count, |rng| {
        let case = Case::random(rng);
        let canonical = case.canonical();
        let Position { matched, scanned } = case.words().lengths();
        let left = (&matched - &case.from.matched).min(scanned - &case.from.scanned);
        let common_suffix =
            if rng.bool() { (left - 1u8).min(canonical.suffix.clone()) } else { UBig::ZERO };
        let situation = Situation { reached: case.from.clone(), common_suffix, is_decided: false };
        for candidate in candidates(case.words(), Words::of(&canonical.grammars), &situation) {
            for finding in findings(&mut *case.begin(candidate), &situation).take(3) {
                let Finding::Bounds(bounds) = finding else { panic!("these give bounds") };
                for bound in bounds {
                    case.is_within(bound.side, &bound.end);
                    if (bound.end.matched == matched) == (bound.side == Side::Lower) {
                        assert_certified(&case, bound.argument, None, &canonical, rng);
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
    let counts = verdicts(600, |words, _, _| bounds::candidates(words, Parse::Given).into());
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn verdicts_of_diagonals_are_certified() {
    let counts =
        verdicts(600, |_, canonical, _| bounds::candidates(canonical, Parse::Canonical).into());
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn verdicts_of_rates_are_certified() {
    let counts = verdicts(1500, |words, canonical, _| {
        vec![rates::candidate(words, Parse::Given), rates::candidate(canonical, Parse::Canonical)]
    });
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn verdicts_of_factors_and_of_counts_are_certified() {
    let counts = verdicts(1500, |words, canonical, Situation { reached, common_suffix, .. }| {
        vec![
            factor::candidate(canonical, reached.clone(), common_suffix.clone(), 0),
            letters::candidate(words, Position::default()),
        ]
    });
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn verdicts_of_chains_are_certified() {
    let [yes, no] = verdicts(1500, |_, canonical, Situation { reached, common_suffix, .. }| {
        let symbols = recompressed(canonical, &Position::default()).symbols;
        vec![chain::candidate(canonical, symbols, reached.clone(), common_suffix.clone())]
    });
    assert!(yes > 400 && no == 0, "{yes}, {no}");
}

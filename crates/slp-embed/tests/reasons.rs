//! Every reason that users are told holds of the words, and every path is the scan's.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use slp_core::{Control, Grammar, UBig};
use slp_embed::{Engine, Goal, Options, Position, check, sample_path};
use slp_testkit::pairs::{Kind, Relation};
use slp_testkit::{Rng, Sample, alphabet, expand, for_seeds, scan};

fn has_more_of_a_letter(pattern: &[u32], text: &[u32]) -> bool {
    let count = |word: &[u32], letter: &u32| word.iter().filter(|own| *own == letter).count();
    let letters: BTreeSet<&u32> = pattern.iter().collect();
    letters.into_iter().any(|letter| count(pattern, letter) > count(text, letter))
}

/// The two words without what they begin with, and then without what they end with.
fn between_common_ends<'a>(pattern: &'a [u32], text: &'a [u32]) -> [&'a [u32]; 2] {
    let prefix = pattern.iter().zip(text).take_while(|(a, b)| a == b).count();
    let rests = [&pattern[prefix..], &text[prefix..]];
    let suffix =
        rests[0].iter().rev().zip(rests[1].iter().rev()).take_while(|(a, b)| a == b).count();
    rests.map(|rest| &rest[..rest.len() - suffix])
}

/// Whether `reason` is true of the words, whose scan was continued at `start`.
fn holds(reason: &str, pattern: &[u32], text: &[u32], start: [usize; 2]) -> bool {
    let embeds = scan(pattern, text).0 == pattern.len();
    let [own, other] = between_common_ends(pattern, text);
    match reason {
        "lengths: the pattern is longer than the text" => pattern.len() > text.len(),
        "letters: the pattern has more of some letter than the text" => {
            has_more_of_a_letter(pattern, text)
        }
        "bounds: the rest of the pattern has more of some letter than the rest of the text" => {
            has_more_of_a_letter(&pattern[start[0]..], &text[start[1]..])
        }
        "bounds: the words have common ends, and nothing of the pattern is left between them" => {
            own.is_empty()
        }
        "bounds: but for the words' common ends, the pattern is a factor of the text" => {
            own.is_empty() || other.windows(own.len()).any(|factor| factor == own)
        }
        // The others say no more of the words than the verdict does.
        _ if reason.contains("falls short") || reason.contains("left more of the pattern") => {
            !embeds
        }
        _ if reason.starts_with("bounds: ") => embeds,
        _ => false,
    }
}

#[test]
fn every_reason_is_true_of_the_words() {
    let mut seen = BTreeSet::new();
    for_seeds(3000, |rng| {
        let letters = alphabet(rng);
        let grammars = if rng.bool() {
            Relation::small_pair(rng)
        } else {
            [30, 60].map(|longest| Sample::random(rng, letters, longest).grammar)
        };
        let [pattern, text] = grammars.each_ref().map(expand);
        let scanned = if rng.bool() { rng.usize(..=scan(&pattern, &text).1) } else { 0 };
        let matched = scan(&pattern, &text[..scanned]).0;
        let engine = [Engine::Auto, Engine::Bounds, Engine::Jump][rng.usize(..3)];
        let options = Options::default()
            .engine(engine)
            .goal(Goal::Answer)
            .threads(1)
            .start(Position::new(matched, scanned));
        let outcome = check(&grammars[0], &grammars[1], options).unwrap();
        let lines = outcome.describe(&grammars[0], &grammars[1], Goal::Answer, None);
        if let Some(line) = lines.lines().find_map(|line| line.strip_prefix("proof    ")) {
            let reason = line.trim_end_matches("; --exact computes the figures");
            assert!(holds(reason, &pattern, &text, [matched, scanned]), "{reason}");
            seen.insert(reason.to_owned());
        }
    });
    assert!(seen.len() >= 6, "{seen:?}");
}

#[test]
fn the_streams_path_is_evenly_spaced() {
    for_seeds(200, |rng| {
        let pattern = Kind::Dna.word(rng, 12);
        let bits = rng.usize(3..12);
        let text = Kind::Dna.word(rng, bits);
        let words = [&pattern, &text].map(expand);
        let path =
            sample_path(&pattern, &text, 50, Options::default().engine(Engine::Stream)).unwrap();
        let small = |number: &UBig| usize::try_from(number).unwrap();
        let gaps: Vec<usize> =
            path.windows(2).map(|pair| small(&pair[1].scanned) - small(&pair[0].scanned)).collect();
        let (last, others) = gaps.split_last().unwrap();
        assert!(others.iter().all(|gap| *gap == gaps[0]) && *last <= gaps[0], "{gaps:?}");
        for point in &path {
            assert_eq!(
                small(&point.matched),
                scan(&words[0], &words[1][..small(&point.scanned)]).0
            );
        }
    });
}

#[test]
fn the_path_of_a_stopped_run_has_many_points() {
    let rng = &mut Rng::with_seed(1);
    let words: [Grammar; 2] = [Kind::Fibonacci, Kind::ThueMorse].map(|kind| kind.word(rng, 100));
    for engine in [Engine::Auto, Engine::Stream] {
        let reports = Cell::new(0);
        let hook = |_| {
            if reports.replace(reports.get() + 1) < 300 {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let options = Options::default().engine(engine).control(Control::default().hook(&hook));
        let path = sample_path(&words[0], &words[1], 1000, options).unwrap();
        assert!(path.len() > 200, "{engine} has {} points", path.len());
        assert!(path.is_sorted_by(|a, b| a.scanned <= b.scanned && a.matched <= b.matched));
    }
}

//! Every engine against the plain scan, and against arithmetic where no scan could finish.

use std::ops::ControlFlow;
use std::time::Duration;

use slp_core::{Builder, Grammar, Symbol, UBig};
use slp_embed::{Engine, Error, Options, Position, check, match_positions, sample_path};
use slp_testkit::{Rng, Sample, alphabet, for_seeds, random_rules, scan};

type Answer = (Option<bool>, UBig, UBig);

const SETTINGS: [(Engine, usize); 5] = [
    (Engine::Stream, 0),
    (Engine::Auto, 1 << 30),
    (Engine::Jump, 1 << 30),
    (Engine::Jump, 4000),
    (Engine::Jump, 0),
];

fn position(matched: impl Into<UBig>, scanned: impl Into<UBig>) -> Position {
    let mut position = Position::default();
    position.matched = matched.into();
    position.scanned = scanned.into();
    position
}

fn options<'a>((engine, memory): (Engine, usize), start: &Position) -> Options<'a> {
    let mut options = Options::default();
    options.engine = engine;
    options.memory = memory;
    options.start = start.clone();
    options
}

fn answer(pattern: &Grammar, text: &Grammar, options: Options) -> Answer {
    let outcome = check(pattern, text, options).unwrap();
    (outcome.embeds, outcome.matched, outcome.scanned)
}

/// The grammar of a product of powers, such as `(ab)^k c^j`.
fn product(factors: &[(&str, &UBig)]) -> Grammar {
    let mut builder = Builder::new();
    let mut power = |(word, exponent): &(&str, &UBig)| {
        let base = builder.bytes(word.as_bytes()).unwrap();
        builder.power(base, (*exponent).clone()).unwrap()
    };
    let symbols: Vec<_> = factors.iter().map(&mut power).collect();
    let start = builder.concat(&symbols).unwrap();
    builder.finish(start).unwrap()
}

fn random_pair(rng: &mut Rng) -> (Sample, Sample) {
    let letters = alphabet(rng);
    let longest = [30, 3000, 30_000, 30_000][rng.usize(..4)];
    (Sample::random(rng, letters, longest), Sample::random(rng, letters, 30_000))
}

#[test]
fn all_engines_equal_the_plain_scan() {
    for_seeds(6000, |rng| {
        let (pattern, text) = random_pair(rng);
        let (p, t) = if rng.bool() {
            (0, 0)
        } else {
            (rng.usize(..=pattern.word.len()), rng.usize(..=text.word.len()))
        };
        let (matched, scanned) = scan(&pattern.word[p..], &text.word[t..]);
        let expected =
            (Some(p + matched == pattern.word.len()), (p + matched).into(), (t + scanned).into());
        for setting in SETTINGS {
            assert_eq!(
                answer(&pattern.grammar, &text.grammar, options(setting, &position(p, t))),
                expected,
                "{setting:?}"
            );
        }
        let chomsky = [&pattern, &text]
            .map(|sample| sample.grammar.to_chomsky_with(Default::default()).unwrap());
        assert_eq!(
            answer(&chomsky[0], &chomsky[1], options(SETTINGS[2], &position(p, t))),
            expected
        );
    });
}

#[test]
fn lengths_on_both_sides_of_every_width() {
    for_seeds(3000, |rng| {
        let bits = [60, 62, 64, 126, 128, 190, 254, 510, 1022, 1100][rng.usize(..10)];
        let lead = (UBig::ONE << bits) - rng.usize(..6000);
        let letters = alphabet(rng);
        // Both words begin with the same long run, which the scan simply matches.
        let mut after_lead = || {
            let mut builder = Builder::new();
            let run = builder.power(b'x'.into(), lead.clone()).unwrap();
            let (rest, word) = random_rules(rng, &mut builder, letters, 10_000);
            let start = builder.concat(&[run, rest]).unwrap();
            (builder.finish(start).unwrap(), word)
        };
        let (pattern, pattern_rest) = after_lead();
        let (text, text_rest) = after_lead();
        let (matched, scanned) = scan(&pattern_rest, &text_rest);
        let expected = (Some(matched == pattern_rest.len()), &lead + matched, &lead + scanned);
        for setting in SETTINGS {
            let start = if setting.0 == Engine::Stream { &lead - 100u8 } else { UBig::ZERO };
            assert_eq!(
                answer(&pattern, &text, options(setting, &position(start.clone(), start))),
                expected
            );
        }
    });
}

/// Scans `text^copies` against the pattern repeated without end, by finding the cycle in a table.
fn periodic_advance(pattern: &[u32], text: &[u32], copies: &UBig) -> UBig {
    let mut seen = vec![None; pattern.len()];
    let mut totals = vec![0];
    loop {
        let done = totals.len() - 1;
        let at = totals[totals.len() - 1];
        if let Some(first) = seen[at % pattern.len()].replace(done) {
            let laps = (copies - first) / (done - first);
            let rest = (copies - first) % (done - first);
            return laps * (at - totals[first]) + totals[first + rest];
        }
        totals.push(
            text.iter()
                .fold(at, |at, letter| at + usize::from(pattern[at % pattern.len()] == *letter)),
        );
    }
}

#[test]
fn huge_powers_of_random_words_match_their_cycles() {
    for_seeds(1500, |rng| {
        let copies = (UBig::ONE << [30, 63, 127, 300][rng.usize(..4)]) + rng.u32(..);
        let mut power = |exponent: UBig| {
            let mut builder = Builder::new();
            let (base, word) = random_rules(rng, &mut builder, &[0, 1], 300);
            let start = builder.power(base, exponent).unwrap();
            (builder.finish(start).unwrap(), word)
        };
        let (pattern, pattern_base) = power(&copies * 301u32);
        let (text, text_base) = power(copies.clone());
        if !pattern_base.is_empty() {
            let expected =
                (Some(false), periodic_advance(&pattern_base, &text_base, &copies), text.length());
            for setting in &SETTINGS[1..] {
                assert_eq!(
                    answer(&pattern, &text, options(*setting, &Position::default())),
                    expected
                );
            }
        }
    });
}

#[test]
fn a_cycle_is_found_when_the_copies_never_straddle_the_period() {
    let n = UBig::ONE << 100;
    let pattern = product(&[("abcabc", &n)]);
    let text = product(&[("abc", &(&n * 3u8))]);
    assert_eq!(answer(&pattern, &text, Options::default()), (Some(true), &n * 6u8, &n * 6u8));
}

#[test]
fn contexts_follow_the_letters_matched_and_not_the_rules_length() {
    // The Thue-Morse word with each letter stretched: every rule is longer than the whole pattern.
    let mut builder = Builder::new();
    let mut pair =
        [b'a', b'b'].map(|letter| builder.power(letter.into(), UBig::ONE << 200).unwrap());
    for _ in 0..80 {
        pair = [[pair[0], pair[1]], [pair[1], pair[0]]].map(|rule| builder.concat(&rule).unwrap());
    }
    let pattern = product(&[("ab", &(UBig::ONE << 90))]);
    // Each run of the Thue-Morse word matches one letter; 2^n letters have (2^(n+1) + 1) / 3 runs.
    let runs = ((UBig::ONE << 81) + 1u8) / 3u8;
    assert_eq!(answer(&pattern, &builder.finish(pair[0]).unwrap(), Options::default()).1, runs);
}

#[test]
fn stopped_runs_continue_to_the_same_answer() {
    let mut stops = 0;
    for_seeds(300, |rng| {
        let long = |rng: &mut Rng, length| {
            let word = slp_testkit::random_word(rng, &[0, 1, 2], length);
            Sample::parse(rng, &word)
        };
        let pattern = long(rng, 3000);
        let text = long(rng, 9000);
        // Repeating the pattern makes it compressed, which takes the jump engine's other path.
        let copies = [1u8, 100][rng.usize(..2)];
        let letters: String = pattern.word.iter().map(|&letter| char::from(letter as u8)).collect();
        let pattern = product(&[(&letters, &copies.into())]);
        let expected = answer(&pattern, &text.grammar, Options::default());
        let mut start = Position::default();
        let last = loop {
            let mut options = options(SETTINGS[rng.usize(..3)], &start);
            let mut stop = |_: &Position| ControlFlow::Break(());
            options.timeout = Some(Duration::ZERO);
            options.progress = Some(&mut stop);
            match answer(&pattern, &text.grammar, options) {
                (None, matched, scanned) => start = position(matched, scanned),
                decided => break decided,
            }
            stops += 1;
        };
        assert_eq!(last, expected);
    });
    assert!(stops > 300, "only {stops} runs were stopped");
}

#[test]
fn a_start_past_the_end_names_its_word() {
    let word = Grammar::from_bytes(b"ab").unwrap();
    let error = |start| check(&word, &word, options(SETTINGS[1], &start)).unwrap_err();
    assert!(matches!(error(position(3u8, 0u8)), Error::Pattern(_)));
    assert!(matches!(error(position(0u8, 3u8)), Error::Text(_)));
}

#[test]
fn deep_patterns_equal_the_plain_scan() {
    for_seeds(300, |rng| {
        let mut builder = Builder::new();
        let mut top = Symbol::from(0);
        let mut word = vec![0];
        for _ in 0..rng.usize(30..600) {
            let (side, letters) = random_rules(rng, &mut builder, &[0, 1], 6);
            let (symbols, longer) = if rng.bool() {
                ([top, side], [word, letters])
            } else {
                ([side, top], [letters, word])
            };
            top = builder.concat(&symbols).unwrap();
            word = longer.concat();
        }
        let start = builder.power(top, 500u32).unwrap();
        let text = Sample::random(rng, &[0, 1], 30_000);
        let (matched, scanned) = scan(&word.repeat(500), &text.word);
        let jumped = answer(
            &builder.finish(start).unwrap(),
            &text.grammar,
            options(SETTINGS[2], &Position::default()),
        );
        assert_eq!((jumped.1, jumped.2), (matched.into(), scanned.into()));
    });
}

#[test]
fn a_million_rules_deep_on_both_sides() {
    let comb = |letters: &[u8], copies: u8| {
        let mut builder = Builder::new();
        let mut top = Symbol::from(b'a');
        for &letter in letters.iter().cycle().take(1_000_000) {
            top = builder.concat(&[top, letter.into()]).unwrap();
        }
        let start = builder.power(top, copies).unwrap();
        builder.finish(start).unwrap()
    };
    let pattern = comb(b"ab", 100);
    let text = comb(b"abc", 1);
    let expected = answer(&pattern, &text, options(SETTINGS[0], &Position::default()));
    assert_eq!(expected.1, 666_668u32.into());
    assert_eq!(answer(&pattern, &text, options(SETTINGS[2], &Position::default())), expected);
}

#[test]
fn sampled_points_and_match_positions_lie_on_the_plain_scans_path() {
    for_seeds(600, |rng| {
        let (pattern, text) = random_pair(rng);
        let end = scan(&pattern.word, &text.word);
        let setting = SETTINGS[rng.usize(..3)];
        let points = sample_path(
            &pattern.grammar,
            &text.grammar,
            20,
            options(setting, &Position::default()),
        )
        .unwrap();
        assert_eq!(
            (&points[0], &points[points.len() - 1]),
            (&Position::default(), &position(end.0, end.1))
        );
        assert!(points.is_sorted_by(|a, b| a.scanned < b.scanned));
        for point in points {
            let scanned = usize::try_from(&point.scanned).unwrap();
            assert_eq!(point.matched, scan(&pattern.word, &text.word[..scanned]).0.into());
        }
        let expected: Vec<UBig> = (1..=end.0.min(50))
            .map(|n| (scan(&pattern.word[..n], &text.word).1 - 1).into())
            .collect();
        assert_eq!(
            match_positions(&pattern.grammar, &text.grammar, &Position::default(), 50).unwrap(),
            expected
        );
    });
}

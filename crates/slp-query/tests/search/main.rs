//! The search by automaton against a plain search, and on words too long for that.

mod expressions;
mod views;

use slp_core::{Builder, Control, Error, Grammar, Records, UBig};
use slp_query::{FindError, Pattern, SearchOptions, Strand, complement, search};
use slp_testkit::{Rng, Sample, expand, for_seeds, random_word};

/// The record, the start, the pattern and the strand.
type Place = (usize, usize, usize, Strand);

/// A grammar of one of several shapes, and the word of each of its records.
fn random_text(rng: &mut Rng, letters: &[u32]) -> (Grammar, Vec<Vec<u32>>) {
    let sample = match rng.u8(..8) {
        0..3 => Sample::random(rng, letters, 600),
        3..5 => Sample::mixed(rng, letters, 600),
        5..7 => return Sample::collection(rng, letters, 300),
        _ => {
            let word = Sample::random(rng, letters, 300).word;
            let length = rng.usize(..2500);
            let word = [random_word(rng, letters, length), word.repeat(3)].concat();
            Sample { grammar: Grammar::from_letters(&word).unwrap(), word }
        }
    };
    (sample.grammar, vec![sample.word])
}

/// Checks every figure and the list, and returns the number of matches.
fn check(
    patterns: &[Pattern],
    text: &Grammar,
    options: SearchOptions,
    expected: &[Place],
) -> usize {
    let mut found = search(patterns, text, options.list(true).count_each(true)).unwrap();
    let place =
        |it: slp_query::Match| (it.record, it.start.try_into().unwrap(), it.pattern, it.strand);
    let listed = std::iter::from_fn(|| found.next_match(Control::default()).unwrap());
    assert_eq!(listed.map(place).collect::<Vec<Place>>(), expected, "{patterns:?}");
    assert_eq!(found.count, expected.len().into());
    assert_eq!(found.first.clone().map(place).as_ref(), expected.first());
    let records = expected.chunk_by(|a, b| a.0 == b.0).map(|places| places[0].0).collect();
    assert_eq!(found.records, text.records().map(|_| records));
    views::check_records(&found, text, expected);
    views::check_lines(patterns, text, options, expected);
    let count = |index| expected.iter().filter(|place| place.2 == index).count().into();
    assert_eq!(found.counts, Some((0..patterns.len()).map(count).collect()));
    expected.len()
}

#[test]
fn words_match_with_codes_mismatches_and_strands_as_a_sliding_window_does() {
    let matches = |wanted: u8, given: u8, options: SearchOptions| {
        let bases: &[u8] = match wanted.to_ascii_uppercase() {
            b'N' if options.degenerate => b"ACGT",
            b'R' if options.degenerate => b"AG",
            b'Y' if options.degenerate => b"CT",
            _ => &[wanted.to_ascii_uppercase()],
        };
        bases.contains(&given.to_ascii_uppercase())
            && (options.ignore_case || wanted.is_ascii_uppercase() == given.is_ascii_uppercase())
    };
    let other =
        |&letter: &u8| b"TGCAtgcaNYR"[b"ACGTacgtNRY".iter().position(|&c| c == letter).unwrap()];
    let mut total = 0;
    for_seeds(1500, |rng| {
        let letters: &[u8] = [&b"AT"[..], b"ACGT", b"ACGTatN"][rng.usize(..3)];
        let letters: Vec<u32> = letters.iter().map(|&letter| letter.into()).collect();
        let (text, words) = random_text(rng, &letters);
        let whole: Vec<u8> =
            words.concat().iter().map(|&letter| letter as u8).chain(*b"A").collect();
        let wanted: Vec<Vec<u8>> = (0..rng.usize(1..5))
            .map(|_| {
                let rest = &whole[rng.usize(..whole.len())..];
                let longest = [3, 8, 40, 100][rng.usize(..4)].min(rest.len());
                let mut word = rest[..rng.usize(1..=longest)].to_vec();
                for _ in 0..rng.usize(..3) {
                    let place = rng.usize(..word.len());
                    word[place] = b"NRYAc"[rng.usize(..5)];
                }
                word
            })
            .collect();
        let options = SearchOptions::default().degenerate(rng.bool()).ignore_case(rng.bool());
        let options = options.both_strands(rng.bool()).mismatches([0, 0, 1, 3][rng.usize(..4)]);

        let mut expected = Vec::new();
        for (index, forward) in wanted.iter().enumerate() {
            let reverse: Vec<u8> = forward.iter().rev().map(other).collect();
            let strands = [(Strand::Forward, forward), (Strand::Reverse, &reverse)];
            for (strand, pattern) in &strands[..1 + usize::from(options.both_strands)] {
                for (record, word) in words.iter().enumerate() {
                    for (start, window) in word.windows(pattern.len()).enumerate() {
                        let pairs = pattern.iter().zip(window);
                        let wrong = pairs.filter(|&(&a, &b)| !matches(a, b as u8, options)).count();
                        if wrong <= options.mismatches {
                            expected.push((record, start, index, *strand));
                        }
                    }
                }
            }
        }
        expected.sort_unstable();
        let grammars: Vec<_> =
            wanted.iter().map(|word| Grammar::from_bytes(word).unwrap()).collect();
        let patterns = Vec::from_iter(grammars.iter().map(Pattern::Word));
        total += check(&patterns, &text, options, &expected);
        views::check_excerpts(&patterns, &text, options, |&(.., pattern, _)| wanted[pattern].len());
    });
    assert!(total > 50_000, "only {total} matches were checked");
}

fn power(word: &[u8], copies: UBig) -> Grammar {
    Grammar::from_bytes(word).unwrap().repeat(copies, Control::default()).unwrap()
}

fn first_starts(regex: &str, text: &Grammar, options: SearchOptions) -> (UBig, Vec<UBig>) {
    let mut found = search(&[Pattern::Regex(regex)], text, options.list(true)).unwrap();
    let starts = std::iter::from_fn(|| found.next_match(options.control).unwrap());
    let starts = starts.take(2).map(|found| found.start).collect();
    (found.count, starts)
}

#[test]
fn counts_and_lists_are_exact_at_2_to_the_1000() {
    let length = UBig::ONE << 1000;
    let options = SearchOptions::default();
    let run = power(b"a", length.clone());
    for text in [run.to_chomsky_with(options.control).unwrap(), run] {
        // 2^1000 is 2 more than a multiple of 7.
        let sevens = first_starts("(a{7})+$", &text, options);
        assert_eq!(sevens, (&length / 7u8, vec![2u8.into(), 9u8.into()]));
        let last = first_starts("a{2,3}$", &text, options);
        assert_eq!(last, (2u8.into(), vec![&length - 3u8, &length - 2u8]));
        assert_eq!(first_starts("^a+$", &text, options), (UBig::ONE, vec![UBig::ZERO]));
    }
    let patterns = [Pattern::Regex("ab"), Pattern::Regex("b+a"), Pattern::Regex("c")];
    let found = search(&patterns, &power(b"abb", length.clone()), options.count_each(true));
    assert_eq!(found.unwrap().counts, Some(vec![length.clone(), (length - 1u8) * 2u8, UBig::ZERO]));
}

#[test]
fn a_wide_gap_needs_few_states_and_too_many_states_are_an_error() {
    let word = random_word(&mut Rng::with_seed(1), &[97, 98], 50_000);
    let text = Grammar::from_letters(&word).unwrap();
    let options = SearchOptions::default().control(Control::default().memory(200_000));
    let expected = (0..word.len()).filter(|&at| word[at] == 97 && word[at..].contains(&98));
    assert_eq!(first_starts("a.{0,200}b", &text, options).0, expected.count().into());
    let error = search(&[Pattern::Regex("a.{30}b")], &text, options).unwrap_err();
    assert!(matches!(error, FindError::Grammar(Error::Memory { .. })), "{error}");
}

#[test]
fn a_deep_grammar_and_a_huge_unused_rule_do_no_harm() {
    let mut builder = Builder::new();
    builder.power(b'a'.into(), UBig::ONE << 100).unwrap();
    let chain =
        (0..200_000).fold(b'a'.into(), |rest, _| builder.concat(&[b'a'.into(), rest]).unwrap());
    let word = builder.concat(&[chain, b'b'.into()]).unwrap();
    let start = builder.concat(&[word, word]).unwrap();
    let text = builder.finish(start).unwrap().with_records(Records::Numbered).unwrap();
    let found = first_starts("a+b", &text, SearchOptions::default());
    assert_eq!(found, (400_002u32.into(), vec![UBig::ZERO, UBig::ONE]));
}

#[test]
fn the_complement_knows_every_code_in_both_cases_and_rna() {
    let of = |word: &str| {
        let other = complement(&Grammar::from_bytes(word.as_bytes()).unwrap(), Control::default());
        expand(&other.unwrap()).into_iter().map(|byte| char::from(byte as u8)).collect::<String>()
    };
    assert_eq!(of("ACGTURYSWKMBDHVN-acgturyswkmbdhvn*"), "TGCAAYRSWMKVHDBN-tgcaayrswmkvhdbn*");
    assert_eq!(of("ACGUa"), "UGCAu");
}

#[test]
fn bytes_keep_their_case_beside_a_larger_letter() {
    let text = Grammar::from_letters(&[65, 300, 97]).unwrap();
    let pattern = Grammar::from_bytes(b"a").unwrap();
    let expected = [0, 2].map(|start| (0, start, 0, Strand::Forward));
    check(&[Pattern::Word(&pattern)], &text, SearchOptions::default().ignore_case(true), &expected);
    check(&[Pattern::Regex("[^<300>]")], &text, SearchOptions::default(), &expected);
}

#[test]
fn where_both_strands_are_searched_u_is_t_on_both() {
    for (pattern, text) in [("GATTACA", "GAUUACAUGUAAUC"), ("GAUUACA", "GATTACATGTAATC")] {
        let [pattern, text] = [pattern, text].map(|it| Grammar::from_bytes(it.as_bytes()).unwrap());
        let patterns = [Pattern::Word(&pattern)];
        let expected = [(0, 0, 0, Strand::Forward), (0, 7, 0, Strand::Reverse)];
        check(&patterns, &text, SearchOptions::default().both_strands(true), &expected);
        check(&patterns, &text, SearchOptions::default(), &[]);
    }
}

#[test]
fn names_ignore_case_as_characters_do() {
    let names = ["ΟΔΟΣ", "οδος", "οδοσ", "ſ", "S", "\u{212a}", "İ", "i", "Straße", "STRASSE"];
    let tokens = Grammar::from_names(names).unwrap();
    let options = SearchOptions::default().ignore_case(true);
    for (wanted, count) in [("οδοσ", 3u8), ("s", 2), ("k", 1), ("I", 1), ("straße", 1)] {
        let word = Grammar::from_names([wanted]).unwrap();
        for pattern in [Pattern::Word(&word), Pattern::Regex(&format!("<{wanted}>"))] {
            assert_eq!(
                search(&[pattern], &tokens, options).unwrap().count,
                count.into(),
                "{wanted}"
            );
        }
    }
}

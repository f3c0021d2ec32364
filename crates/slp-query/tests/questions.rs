//! Canonical grammars and the questions on them, against expanded words.

use std::collections::{BTreeMap, BTreeSet};

use slp_core::{Control, Grammar, Stage, UBig};
use slp_query::internal::Recompression;
use slp_query::{Extensions, compare_with, find_word, letter_counts, shortest_absent};
use slp_testkit::{Sample, alphabet, expand, for_seeds, scan};

fn common(a: &[u32], b: &[u32]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

#[test]
fn a_canonical_grammar_spells_the_same_word() {
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let samples = [Sample::random(rng, letters, 3000), Sample::mixed(rng, letters, 3000)];
        let job = &mut Control::default().job(Stage::Recompressing);
        let begun = Recompression::new(&[&samples[0].grammar, &samples[1].grammar], job);
        let canonical = begun.unwrap().finish(job).unwrap();
        (0..2).for_each(|index| {
            assert_eq!(expand(&canonical.grammar(index).unwrap()), samples[index].word)
        });
    });
}

#[test]
fn extensions_and_their_order_equal_a_comparison_of_suffixes() {
    for_seeds(1000, |rng| {
        let letters = alphabet(rng);
        let first = Sample::random(rng, letters, 3000);
        let second = if rng.bool() {
            Sample::parse(rng, &first.word)
        } else {
            Sample::mixed(rng, letters, 3000)
        };
        let extensions =
            Extensions::new(&first.grammar, &second.grammar, Control::default()).unwrap();
        for _ in 0..50 {
            let i = rng.usize(..=first.word.len());
            let j = rng.usize(..=second.word.len());
            let a = &first.word[i..];
            let b = &second.word[j..];
            assert_eq!(
                extensions.common_prefix(&i.into(), &j.into()).unwrap(),
                common(a, b).into()
            );
            assert_eq!(extensions.order(&i.into(), &j.into()).unwrap(), a.cmp(b));
        }
    });
}

#[test]
fn records_are_searched_compared_and_counted_one_by_one() {
    let mut long = 0;
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let (text, words) = Sample::collection(rng, letters, 6000);
        let whole = words.concat();
        let control = Control::default();
        let mut counts = BTreeMap::<u32, UBig>::new();
        whole.iter().for_each(|&letter| *counts.entry(letter).or_default() += 1u8);
        assert_eq!(letter_counts(&text, control).unwrap(), Vec::from_iter(counts));

        let (other, others) = Sample::collection(rng, letters, 6);
        let differing =
            (0..words.len().max(others.len())).find(|&index| words.get(index) != others.get(index));
        assert_eq!(compare_with(&text, &other, control).unwrap().record, differing);
        assert!(
            compare_with(&text, &text.to_chomsky_with(control).unwrap(), control).unwrap().equal
        );
        if whole.is_empty() {
            return;
        }
        // A factor of the records end to end, which may cross from one to the next.
        let start = rng.usize(..whole.len());
        let longest = [4, 100, 3000][rng.usize(..3)];
        let pattern = &whole[start..][..rng.usize(1..=longest.min(whole.len() - start))];
        let places = |(record, word): (usize, &Vec<u32>)| {
            let starts =
                word.windows(pattern.len()).enumerate().filter(|(_, window)| *window == pattern);
            starts.map(|(at, _)| (record, UBig::from(at))).collect::<Vec<_>>()
        };
        let expected: Vec<_> = words.iter().enumerate().flat_map(places).collect();
        let mut found =
            find_word(&Grammar::from_letters(pattern).unwrap(), &text, true, control).unwrap();
        assert_eq!(found.records, Some(expected.chunk_by(|a, b| a.0 == b.0).count()));
        assert_eq!(found.record.zip(found.first).as_ref(), expected.first());
        assert!(
            std::iter::from_fn(|| found.spans.next_with_record())
                .map(|(record, span)| (record, span.start))
                .eq(expected)
        );
        long += usize::from(pattern.len() > 64);
    });
    assert!(long > 50, "only {long} patterns were long");
}

#[test]
fn the_absent_word_is_absent_and_one_longer_than_the_arches() {
    for_seeds(3000, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word } = if rng.bool() {
            Sample::random(rng, letters, 3000)
        } else {
            Sample::mixed(rng, letters, 3000)
        };
        let all = BTreeSet::from_iter(&word);
        let mut seen = BTreeSet::new();
        let arches = word
            .iter()
            .filter(|&letter| {
                seen.insert(letter) && seen == all && !std::mem::take(&mut seen).is_empty()
            })
            .count();
        let absent =
            shortest_absent(&grammar, Control::default()).unwrap().map(|absent| expand(&absent));
        assert_eq!(absent.as_ref().map(Vec::len), (!word.is_empty()).then_some(arches + 1));
        let absent = absent.unwrap_or_default();
        assert!(
            absent.iter().all(|letter| all.contains(letter)) && scan(&absent, &word).0 == arches
        );
    });
}

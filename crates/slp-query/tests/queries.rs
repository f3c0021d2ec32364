//! Search, equality and runs against naive versions, and on words too long for those.

use slp_core::{Builder, Control, Grammar, UBig};
use slp_query::{FindError, Runs, compare_with, find_word};
use slp_testkit::{Sample, alphabet, for_seeds, random_word};

#[test]
fn find_equals_a_sliding_window() {
    let mut total = 0;
    for_seeds(5000, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word } = Sample::random(rng, letters, 2000);
        let length = [1, 2, 3, 5, 9, 31, 32, 63, 64, 65, 200][rng.usize(..11)];
        let string = match word.len().checked_sub(length) {
            Some(last) if rng.u8(..4) > 0 => word[rng.usize(..=last)..][..length].to_vec(),
            _ => random_word(rng, letters, length),
        };
        let starts: Vec<UBig> = (word.windows(length).zip(0usize..))
            .filter(|&(window, _)| window == string)
            .map(|(_, start)| start.into())
            .collect();
        let pattern = Grammar::from_letters(&string).unwrap();
        let find = |list| find_word(&pattern, &grammar, list, Control::default());
        let found = find(true).unwrap();
        assert_eq!((found.count, found.first.as_ref()), (starts.len().into(), starts.first()));
        assert!(found.spans.eq(starts.iter().map(|start| start.clone()..start + length)));
        assert_eq!(find(false).unwrap().count, starts.len().into());
        total += starts.len();
    });
    assert!(total > 50_000, "only {total} occurrences were checked");
}

#[test]
fn an_empty_string_is_refused() {
    let [empty, text] = [&b""[..], b"a"].map(|word| Grammar::from_bytes(word).unwrap());
    assert_eq!(find_word(&empty, &text, false, Control::default()).unwrap_err(), FindError::Empty);
}

#[test]
fn compare_equals_comparing_the_letters() {
    for_seeds(4000, |rng| {
        let letters = alphabet(rng);
        let first = Sample::random(rng, letters, 1500);
        let mut word = first.word.clone();
        let place = rng.usize(..=word.len());
        match rng.u8(..5) {
            0 => word.truncate(place),
            1 => word.insert(place, letters[0]),
            2 => word = Sample::random(rng, letters, 1500).word,
            _ => {}
        }
        let second = Sample::parse(rng, &word);
        let common = first.word.iter().zip(&word).take_while(|(a, b)| a == b).count();
        for (a, b) in [(&first, &second), (&second, &first)] {
            let comparison = compare_with(&a.grammar, &b.grammar, Control::default()).unwrap();
            assert_eq!(
                (comparison.equal, comparison.common_prefix),
                (first.word == word, common.into())
            );
        }
    });
}

#[test]
fn fibonacci_words_commute_but_for_their_last_two_letters() {
    let product = |swapped: bool| {
        let mut builder = Builder::new();
        let mut older = b'1'.into();
        let mut newer = b'0'.into();
        for _ in 0..400 {
            (older, newer) = (newer, builder.concat(&[newer, older]).unwrap());
        }
        let start = builder.concat(&if swapped { [older, newer] } else { [newer, older] }).unwrap();
        builder.finish(start).unwrap()
    };
    let comparison = compare_with(&product(false), &product(true), Control::default()).unwrap();
    assert_eq!(
        (comparison.equal, comparison.common_prefix),
        (false, product(false).length() - 2u8)
    );
}

#[test]
fn runs_equal_those_of_the_expanded_word() {
    for_seeds(3000, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word } = Sample::random(rng, letters, 2000);
        let start = rng.usize(..=word.len());
        let length = rng.usize(..=word.len());
        let stretch = &word[start..word.len().min(start + length)];
        let expected: Vec<(u32, UBig)> =
            stretch.chunk_by(u32::eq).map(|run| (run[0], run.len().into())).collect();
        let mut runs = Runs::new(&grammar, start.into(), length.into()).unwrap();
        assert_eq!(runs.remaining(), expected.len() as u64);
        let first = runs.next();
        assert_eq!(runs.remaining(), expected.len().saturating_sub(1) as u64);
        assert!(first.into_iter().chain(runs).eq(expected));
    });
}

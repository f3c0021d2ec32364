//! Periods, roots, conjugacy, factors and fingerprints against their definitions.

use slp_core::{Builder, Control, Error, Grammar, UBig};
use slp_query::{Factors, are_conjugate, fingerprint, minimal_period, primitive_root};
use slp_testkit::{Rng, Sample, alphabet, expand, for_seeds};

/// Often a power, or nearly one.
fn sample(rng: &mut Rng) -> Sample {
    let letters = alphabet(rng);
    let sample = Sample::random(rng, letters, 300);
    if rng.bool() {
        return sample;
    }
    let mut word = sample.word[..sample.word.len().min(rng.usize(1..12))].repeat(rng.usize(1..20));
    for _ in 0..rng.usize(..3) {
        let place = rng.usize(..=word.len());
        if rng.bool() { word.truncate(place) } else { word.insert(place, letters[0]) }
    }
    Sample::parse(rng, &word)
}

#[test]
fn periods_roots_and_conjugates_are_those_of_the_definitions() {
    for_seeds(3000, |rng| {
        let Sample { grammar, word } = sample(rng);
        let control = Control::default();
        let periods = || (1..).filter(|&p| word.iter().skip(p).zip(&word).all(|(a, b)| a == b));
        assert_eq!(
            minimal_period(&grammar, control),
            Ok(periods().next().unwrap().into()),
            "{word:?}"
        );
        let root = periods().find(|&p| word.len().is_multiple_of(p)).unwrap().min(word.len());
        assert_eq!(expand(&primitive_root(&grammar, control).unwrap()), word[..root]);

        let mut other = word.clone();
        other.rotate_left(rng.usize(..=word.len()));
        if !word.is_empty() && rng.bool() {
            other.swap(0, rng.usize(..word.len()));
        }
        let expected = (0..=word.len()).any(|cut| [&word[cut..], &word[..cut]].concat() == other);
        assert_eq!(
            are_conjugate(&grammar, &Sample::parse(rng, &other).grammar, control),
            Ok(expected)
        );
    });
}

#[test]
fn factors_are_the_distinct_windows_in_order() {
    for_seeds(3000, |rng| {
        let letters = alphabet(rng);
        let (grammar, words) = if rng.bool() {
            Sample::collection(rng, letters, 600)
        } else {
            let Sample { grammar, word } = Sample::random(rng, letters, 600);
            (grammar, vec![word])
        };
        let length = [1, 2, 3, 7, 30][rng.usize(..5)];
        let mut seen = std::collections::HashSet::new();
        let windows = words.iter().flat_map(|word| word.windows(length));
        let expected: Vec<_> = windows.filter(|&window| seen.insert(window)).collect();
        let factors = Factors::new(&grammar, length, Control::default()).unwrap();
        assert_eq!(factors.iter().collect::<Vec<_>>(), expected);
    });
}

#[test]
fn a_fingerprint_depends_on_the_word_and_not_on_its_grammar() {
    let of = |grammar: &Grammar| fingerprint(grammar, Control::default()).unwrap();
    for_seeds(1000, |rng| {
        let first = sample(rng);
        let second = sample(rng);
        assert_eq!(of(&first.grammar), of(&Sample::parse(rng, &first.word).grammar));
        assert_eq!(of(&first.grammar) == of(&second.grammar), first.word == second.word);
    });
    let names = |names: [&str; 2]| of(&Grammar::from_names(names).unwrap());
    assert_eq!(names(["a", "b"]), of(&Grammar::from_bytes(b"ab").unwrap()));
    assert_ne!(names(["ab", "cd"]), names(["ac", "bd"]));
}

#[test]
fn the_fibonacci_word_has_its_known_figures_at_2_to_the_100() {
    let mut builder = Builder::new();
    let control = Control::default();
    let mut older = b'1'.into();
    let mut newer = b'0'.into();
    let mut shorter = UBig::ONE;
    let mut length = UBig::ONE;
    for _ in 0..144 {
        (older, newer) = (newer, builder.concat(&[newer, older]).unwrap());
        (shorter, length) = (length.clone(), length + shorter);
    }
    let word = builder.finish(newer).unwrap();
    assert_eq!(minimal_period(&word, control), Ok(shorter));
    assert_eq!(
        primitive_root(&word.repeat(6u8, control).unwrap(), control).unwrap().length(),
        length
    );
    assert_eq!(are_conjugate(&word, &word.reverse(control).unwrap(), control), Ok(true));
    let count = |n| Factors::new(&word, n, control.memory(1 << 24)).map(|it| it.iter().len());
    assert_eq!([0, 1, 1000].map(count), [Ok(1), Ok(2), Ok(1001)]);
    assert!(matches!(count(usize::MAX), Err(Error::Memory { .. })));
}

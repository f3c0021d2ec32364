//! Minimal windows against their definition.

use std::ops::Range;

use slp_core::{Builder, Grammar, UBig};
use slp_embed::{Error, WindowOptions, minimal_windows};
use slp_testkit::{Sample, alphabet, for_seeds, random_word, scan};

fn naive(pattern: &[u32], text: &[u32]) -> Vec<Range<usize>> {
    let end_from = |start: usize| {
        let (matched, scanned) = scan(pattern, &text[start..]);
        (matched == pattern.len()).then_some(start + scanned)
    };
    (0..text.len())
        .filter_map(|start| {
            end_from(start).filter(|&end| end_from(start + 1) != Some(end)).map(|end| start..end)
        })
        .collect()
}

#[test]
fn counts_and_lists_equal_the_definition() {
    let mut total = 0;
    for_seeds(5000, |rng| {
        let letters = alphabet(rng);
        let length = rng.usize(1..8);
        let word = random_word(rng, letters, length);
        let pattern = Sample::parse(rng, &word);
        let text = Sample::random(rng, letters, 500);
        let max_width = rng.bool().then(|| rng.usize(..20));
        let mut expected = naive(&pattern.word, &text.word);
        expected.retain(|window| max_width.is_none_or(|most| window.len() <= most));
        // A long tail of another letter changes no window, but needs wide integers.
        let mut grammar = text.grammar;
        if rng.bool() {
            let mut builder = Builder::new();
            let mut symbols: Vec<_> =
                text.word.iter().map(|&letter| builder.letter(letter).unwrap()).collect();
            symbols.push(builder.power(b'~'.into(), UBig::ONE << 70).unwrap());
            let start = builder.concat(&symbols).unwrap();
            grammar = builder.finish(start).unwrap();
        }
        let mut options = WindowOptions::default();
        options.list = true;
        options.max_width = max_width.map(UBig::from);
        let windows = minimal_windows(&pattern.grammar, &grammar, options).unwrap().unwrap();
        assert_eq!(windows.count, expected.len().into());
        assert!(
            windows.spans.eq(expected.iter().map(|window| window.start.into()..window.end.into()))
        );
        total += expected.len();
    });
    assert!(total > 10_000, "only {total} windows were checked");
}

#[test]
fn limits_are_errors_and_interruption_is_not() {
    let word = |length| Grammar::from_bytes(&vec![b'a'; length]).unwrap();
    let search = |pattern, options| minimal_windows(&word(pattern), &word(5000), options);
    assert_eq!(search(0, WindowOptions::default()).unwrap_err(), Error::WindowPattern(UBig::ZERO));
    assert_eq!(
        search(65_537, WindowOptions::default()).unwrap_err(),
        Error::WindowPattern(65_537u32.into())
    );
    let mut options = WindowOptions::default();
    options.memory = 10_000;
    assert_eq!(search(1000, options).unwrap_err(), Error::WindowMemory(10_000));
    let mut options = WindowOptions::default();
    options.interrupted = Some(&|| true);
    assert!(search(1000, options).unwrap().is_none());
}

//! Inputs on which compressors tend to fail, with the real bounds.

use slp_compress::Compressor;
use slp_core::{Grammar, UBig};

fn round_trip(word: &[u8]) -> Grammar {
    let mut compressor = Compressor::new();
    compressor.push(word).unwrap();
    let grammar = compressor.finish_with(Default::default()).unwrap();
    assert!(
        grammar.extract::<u8>(&UBig::ZERO, usize::MAX).unwrap() == word,
        "{} letters",
        word.len()
    );
    grammar
}

#[test]
fn small_and_degenerate_words() {
    let all_bytes: Vec<u8> = (0..=255).collect();
    for word in
        [&b""[..], b"x", b"xx", b"xxx", b"cdddcdadd", b"abababa", &all_bytes, &all_bytes.repeat(3)]
    {
        round_trip(word);
    }
}

#[test]
fn runs_become_logarithmic_on_both_sides_of_the_phrase_threshold() {
    for (letter, length) in
        [(0, 1000), (b'a', 1 << 20), (b'a', (1 << 20) + 1), (0, 5_000_001), (255, 20_000_000)]
    {
        assert!(round_trip(&vec![letter; length]).size() < 200);
    }
}

#[test]
fn edited_copies_cost_little_more_than_one() {
    let mut rng = slp_testkit::Rng::with_seed(7);
    let mut version: Vec<u8> = (0..100_000).map(|_| rng.u8(b'a'..=b'z')).collect();
    let alone = round_trip(&version).size();
    let mut history = Vec::new();
    for _ in 0..60 {
        version.insert(rng.usize(..version.len()), b'!');
        history.extend_from_slice(&version);
    }
    assert!(round_trip(&history).size() < alone + alone / 5);
}

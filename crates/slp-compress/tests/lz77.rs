//! Grammars from LZ77 parses, against copying letter by letter.

use slp_compress::{Lz77Error, Phrase, from_lz77};
use slp_testkit::{alphabet, expand, for_seeds};

#[test]
fn a_parse_with_any_overlaps_spells_its_word() {
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let mut word = Vec::new();
        let mut phrases = Vec::new();
        for _ in 0..rng.usize(..60) {
            if word.is_empty() || rng.u8(..4) == 0 {
                word.push(letters[rng.usize(..letters.len())]);
                phrases.push(Phrase::Letter(word[word.len() - 1]));
            } else {
                let source = rng.usize(..word.len());
                let longest = [4, 300][rng.usize(..2)];
                let length = rng.usize(..longest);
                (source..source + length).for_each(|at| word.push(word[at]));
                phrases.push(Phrase::Copy { source: source as u64, length: length as u64 });
            }
        }
        assert_eq!(expand(&from_lz77(phrases, Default::default()).unwrap()), word);
    });
}

#[test]
fn a_chain_of_copies_stays_low_and_small() {
    let mut phrases = (0..1000).map(Phrase::Letter).collect::<Vec<_>>();
    let mut written = 1000;
    for _ in 0..5000 {
        phrases.extend([Phrase::Copy { source: written - 999, length: 999 }, Phrase::Letter(5)]);
        written += 1000;
    }
    let grammar = from_lz77(phrases, Default::default()).unwrap();
    assert!(grammar.height() < 60 && grammar.size() < 11_000 * 23, "{grammar:?}");
    let ahead =
        from_lz77([Phrase::Letter(0), Phrase::Copy { source: 1, length: 1 }], Default::default());
    assert!(matches!(ahead, Err(Lz77Error::Ahead { phrase: 2, position: 1, written: 1, .. })));
}

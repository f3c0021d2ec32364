//! Adding records to a grammar, against the words that went in.

use slp_compress::Compressor;
use slp_core::{Control, Grammar, UBig};

const MOST_WORDS: usize = 6;
const MOST_LETTERS: usize = 20_000;

/// Words that copy from each other, since random bytes would have nothing to share. The byte 0 ends a
/// word, a byte from 128 on copies from where the next byte says, and any other is a letter.
fn words(input: &[u8]) -> Vec<Vec<u8>> {
    let mut letters = Vec::new();
    let mut words = Vec::new();
    for instructions in input.splitn(MOST_WORDS, |&byte| byte == 0) {
        let start = letters.len();
        let mut instructions = instructions.iter().copied();
        while let Some(byte) = instructions.next() {
            if byte < 128 || letters.is_empty() || letters.len() > MOST_LETTERS {
                letters.push(byte);
                continue;
            }
            let source = letters.len() * usize::from(instructions.next().unwrap_or(0)) / 256;
            for offset in 0..5 * usize::from(byte - 127) {
                letters.push(letters[source + offset]);
            }
        }
        words.push(letters[start..].to_vec());
    }
    words
}

/// The word's length picks its grammar: one rule, Re-Pair's, or a power of itself.
fn grammar_of(word: &mut Vec<u8>) -> Grammar {
    let flat = Grammar::from_bytes(word).unwrap();
    match word.len() % 3 {
        0 => flat,
        1 => {
            let mut compressor = Compressor::new();
            compressor.push(word).unwrap();
            compressor.finish_with(Control::default()).unwrap()
        }
        _ => {
            *word = word.repeat(3);
            flat.repeat(3u8, Control::default()).unwrap()
        }
    }
}

pub(crate) fn append(input: &[u8]) {
    let control = Control::default();
    let mut words = words(input);
    let grammars = words.iter_mut().map(grammar_of);
    let appended = grammars.reduce(|old, new| slp_compress::append(&old, &new, control).unwrap());
    let appended = appended.unwrap();
    for grammar in [slp_compress::share(&appended, control).unwrap(), appended] {
        let lengths = grammar.words().map(|word| grammar.rules().length(word));
        assert!(lengths.eq(words.iter().map(|word| UBig::from(word.len()))));
        assert!(grammar.extract::<u8>(&UBig::ZERO, usize::MAX).unwrap() == words.concat());
    }
}

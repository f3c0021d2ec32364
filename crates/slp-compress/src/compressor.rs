//! The levels of phrases, from the letters up to one short sequence.

use slp_core::{Builder, Error, Grammar, Letter, Limit, Symbol};

use crate::batch::Batch;
use crate::phrases::{Cutting, Phrases};

/// A sequence up to this long goes to Re-Pair as it is.
const LONGEST_UNCUT: usize = 1 << 20;

/// Re-Pair takes at most about this many symbols at once, which bounds its time for each symbol and
/// its memory. Different batches share no rules.
const BATCH: usize = 1 << 23;

const PUSHED_AT_ONCE: usize = 1 << 14;

/// Builds a grammar from letters given in any number of pieces.
///
/// The result depends only on the word, not on how it was divided.
pub struct Compressor {
    /// The first cuts the letters, and each other the phrase numbers of the one before.
    levels: Vec<Phrases>,
    /// The letters, or the phrase numbers of the last level.
    top: Vec<u32>,
    longest_uncut: usize,
    batch: usize,
}

impl Default for Compressor {
    fn default() -> Self {
        Self::new()
    }
}

impl Compressor {
    /// A compressor that holds the empty word.
    pub fn new() -> Self {
        Self { levels: Vec::new(), top: Vec::new(), longest_uncut: LONGEST_UNCUT, batch: BATCH }
    }

    /// Appends `letters` to the word.
    pub fn push<L: Letter>(&mut self, letters: &[L]) -> Result<(), Error> {
        for piece in letters.chunks(PUSHED_AT_ONCE) {
            let mut symbols: Vec<u32> = piece.iter().map(|&letter| letter.into()).collect();
            for level in &mut self.levels {
                symbols = level.cut(&symbols)?;
            }
            self.top.extend(symbols);
            self.shorten_top()?;
        }
        Ok(())
    }

    fn shorten_top(&mut self) -> Result<(), Limit> {
        while self.top.len() > self.longest_uncut {
            let mut level = Phrases::new(if self.levels.is_empty() {
                Cutting::LETTERS
            } else {
                Cutting::PHRASES
            });
            self.top = level.cut(&self.top)?;
            self.levels.push(level);
        }
        Ok(())
    }

    /// The grammar of the word.
    pub fn finish(self) -> Result<Grammar, Error> {
        self.finish_with_progress(&mut |_, _| {})
    }

    /// The same, telling `progress` after each batch how many of how many symbols are done.
    pub fn finish_with_progress(
        mut self,
        progress: &mut dyn FnMut(u64, u64),
    ) -> Result<Grammar, Error> {
        let mut last_phrases = Vec::new();
        for level in &mut self.levels {
            last_phrases = level.cut(&last_phrases)?;
            last_phrases.extend(level.end_phrase()?);
        }
        self.top.extend(last_phrases);

        let total = (self.levels.iter().map(Phrases::size).sum::<usize>() + self.top.len()) as u64;
        let (mut builder, mut done) = (Builder::new(), 0);
        // The symbols that the numbers of the current level stand for; none while they are letters.
        let mut meanings: Option<Vec<Symbol>> = None;
        let mut compress = |sequences: &mut dyn Iterator<Item = &[u32]>,
                            meanings: Option<&[Symbol]>| {
            let (mut sequences, mut symbols) = (sequences.peekable(), Vec::new());
            while sequences.peek().is_some() {
                let mut batch = Batch::new();
                while let Some(sequence) = sequences.next_if(|_| batch.len() < self.batch) {
                    batch.add(sequence);
                    done += sequence.len() as u64;
                }
                symbols.extend(batch.compress(&mut builder, meanings)?);
                progress(done, total);
            }
            Ok::<_, Error>(symbols)
        };
        for level in self.levels {
            meanings = Some(compress(&mut level.distinct(), meanings.as_deref())?);
        }
        let mut start = compress(&mut std::iter::once(&self.top[..]), meanings.as_deref())?[0];
        if self.top.len() == 1 {
            start = builder.concat(&[start])?;
        }
        builder.finish(start)
    }
}

#[cfg(test)]
mod tests {
    use slp_testkit::{Sample, alphabet, expand, for_seeds, random_word};

    use super::*;

    fn with_small_bounds(word: &[u32], piece: usize) -> Grammar {
        let mut compressor = Compressor { longest_uncut: 8, batch: 500, ..Compressor::new() };
        word.chunks(piece).for_each(|piece| compressor.push(piece).unwrap());
        compressor.finish().unwrap()
    }

    #[test]
    fn many_levels_and_batches_round_trip_however_the_word_is_divided() {
        for_seeds(500, |rng| {
            let letters = alphabet(rng);
            let length = rng.usize(..3000);
            let word =
                [random_word(rng, letters, length), Sample::random(rng, letters, 20_000).word]
                    .concat();
            let grammar = with_small_bounds(&word, usize::MAX);
            assert_eq!(expand(&grammar), word);
            assert_eq!(with_small_bounds(&word, rng.usize(1..100)).arrays(), grammar.arrays());
        });
    }

    #[test]
    fn a_word_may_begin_and_end_anywhere_in_a_phrase() {
        let word = random_word(&mut slp_testkit::Rng::with_seed(0), &[1, 2, 3, 4], 600);
        assert!(
            Phrases::new(Cutting::LETTERS).cut(&word).unwrap().len() > 3,
            "the word must hold boundaries"
        );
        for cut in 0..=word.len() {
            for part in [&word[..cut], &word[cut..]] {
                assert_eq!(expand(&with_small_bounds(part, 7)), part);
            }
        }
    }
}

//! The levels of phrases, from the letters up to one short sequence.

use slp_core::{Builder, Control, Error, Grammar, Letter, Limit, Stage, Symbol};

use crate::batch::{self, Batch};
use crate::phrases::{Cutting, Phrases};
use crate::regroup::{self, REGROUPING};

/// A sequence up to this long goes to Re-Pair as it is.
const LONGEST_UNCUT: usize = 1 << 20;
const PUSHED_AT_ONCE: usize = 1 << 14;

/// Builds a grammar from letters given in any number of pieces.
///
/// It takes linear time, and memory in proportion to the distinct content. The method is Re-Pair
/// (Larsson and Moffat) on content-defined phrases, as in BigRePair (Gagie and others), and then once
/// more on the whole grammar. The result depends only on the word, not on how it was divided.
///
/// ```
/// let mut compressor = slp_compress::Compressor::new();
/// for genome in [b"ACGTACGT", b"ACGTTCGT"] {
///     compressor.push(genome)?;
///     compressor.end_record()?;
/// }
/// assert_eq!(compressor.finish_with(Default::default())?.record_count(), Some(2));
/// # Ok::<(), slp_core::Error>(())
/// ```
pub struct Compressor {
    /// The first level cuts the letters, and each other level cuts the phrase numbers of the one before.
    levels: Vec<Phrases>,
    /// The letters, or the phrase numbers of the last level.
    top: Vec<u32>,
    /// Where each finished record ends in `top`.
    record_ends: Vec<usize>,
    is_in_record: bool,
    scratch: [Vec<u32>; 2],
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
        Self {
            levels: Vec::new(),
            top: Vec::new(),
            record_ends: Vec::new(),
            is_in_record: false,
            scratch: Default::default(),
            longest_uncut: LONGEST_UNCUT,
            batch: batch::LARGEST,
        }
    }

    /// Appends `letters` to the word.
    pub fn push<L: Letter>(&mut self, letters: &[L]) -> Result<(), Error> {
        for piece in letters.chunks(PUSHED_AT_ONCE) {
            self.is_in_record = true;
            self.scratch[0].extend(piece.iter().map(|&letter| Into::<u32>::into(letter)));
            self.raise(Phrases::cut)?;
        }
        Ok(())
    }

    /// Makes a record of the letters since the last. The grammar then has
    /// [numbered records](slp_core::Records), and any letters after the last are one more.
    pub fn end_record(&mut self) -> Result<(), Error> {
        self.raise(Phrases::cut_to_end)?;
        // A level that this has just added has the record's last phrase open.
        self.raise(Phrases::cut_to_end)?;
        self.record_ends.push(self.top.len());
        self.is_in_record = false;
        Ok(())
    }

    /// Takes the symbols in the scratch space up through the levels.
    fn raise(
        &mut self,
        cut: impl Fn(&mut Phrases, &[u32], &mut Vec<u32>) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let [symbols, numbers] = &mut self.scratch;
        for level in &mut self.levels {
            cut(level, symbols, numbers)?;
            symbols.clear();
            std::mem::swap(symbols, numbers);
        }
        self.top.append(symbols);
        // No cutting makes a record shorter than one symbol.
        while self.top.len() > self.longest_uncut + 2 * self.record_ends.len() {
            let mut level = Phrases::new(if self.levels.is_empty() {
                Cutting::LETTERS
            } else {
                Cutting::PHRASES
            });
            let below = std::mem::take(&mut self.top);
            let mut start = 0;
            for end in &mut self.record_ends {
                level.cut_to_end(&below[start..*end], &mut self.top)?;
                start = std::mem::replace(end, self.top.len());
            }
            level.cut(&below[start..], &mut self.top)?;
            self.levels.push(level);
        }
        Ok(())
    }

    /// The bytes that the compressor holds.
    #[doc(hidden)]
    pub fn bytes_used(&self) -> usize {
        5 * self.size() + 8 * self.record_ends.len()
    }

    fn size(&self) -> usize {
        self.levels.iter().map(Phrases::size).sum::<usize>() + self.top.len()
    }

    /// The grammar of the word.
    pub fn finish_with(mut self, control: Control) -> Result<Grammar, Error> {
        let are_records = !self.record_ends.is_empty();
        if self.is_in_record || !are_records {
            self.end_record()?;
        }
        // Re-Pair replaces a symbol at most once, and what is left is written once.
        let total = 2 * self.size() as u64 + 1;
        let mut builder = Builder::new();
        let mut job = control.job(Stage::Pairing).of(total);
        let mut compress = |sequences: &mut dyn Iterator<Item = &[u32]>,
                            meanings: Option<Vec<Symbol>>| {
            let mut sequences = sequences.peekable();
            let mut made = Vec::new();
            while sequences.peek().is_some() {
                let mut batch = Batch::new();
                while let Some(sequence) = sequences.next_if(|_| batch.len() < self.batch) {
                    batch.add(sequence);
                }
                batch.compress(&mut builder, &mut made, &mut job, false, |value, _, builder| {
                    meanings
                        .as_ref()
                        .map_or_else(|| builder.letter(value), |known| Ok(known[value as usize]))
                })?;
            }
            Ok::<_, Error>(made)
        };
        // The symbols that the numbers of the current level stand for; none while they are letters.
        let mut meanings = None;
        let was_cut = !self.levels.is_empty();
        for level in self.levels {
            meanings = Some(compress(&mut level.distinct(), meanings)?);
        }
        let starts = [0].iter().chain(&self.record_ends);
        let words = compress(
            &mut starts.zip(&self.record_ends).map(|(&start, &end)| &self.top[start..end]),
            meanings,
        )?;
        let mut grammar = regroup::finish(builder, &words, are_records)?;
        if was_cut {
            grammar = regroup::shrink(grammar, &REGROUPING, &mut job)?;
        }
        control.report(Stage::Pairing, total, Some(total))?;
        Ok(grammar)
    }
}

#[cfg(test)]
mod tests {
    use slp_testkit::{Sample, alphabet, expand, for_seeds, random_word};

    use super::*;

    fn with_small_bounds(word: &[u32], piece: usize) -> Grammar {
        let mut compressor = Compressor { longest_uncut: 8, batch: 500, ..Compressor::new() };
        word.chunks(piece).for_each(|piece| compressor.push(piece).unwrap());
        compressor.finish_with(Default::default()).unwrap()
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
    fn records_come_back_whole_from_many_levels() {
        for_seeds(500, |rng| {
            let letters = alphabet(rng);
            let (_, words) = Sample::collection(rng, letters, 5000);
            let mut compressor = Compressor { longest_uncut: 8, batch: 500, ..Compressor::new() };
            for word in &words {
                compressor.push(word).and_then(|()| compressor.end_record()).unwrap();
            }
            assert_eq!(
                slp_testkit::records(&compressor.finish_with(Default::default()).unwrap()),
                words
            );
        });
    }

    #[test]
    fn a_word_may_begin_and_end_anywhere_in_a_phrase() {
        let word = random_word(&mut slp_testkit::Rng::with_seed(0), &[1, 2, 3, 4], 600);
        let mut numbers = Vec::new();
        Phrases::new(Cutting::LETTERS).cut(&word, &mut numbers).unwrap();
        assert!(numbers.len() > 3, "the word must hold boundaries");
        for cut in 0..=word.len() {
            for part in [&word[..cut], &word[cut..]] {
                assert_eq!(expand(&with_small_bounds(part, 7)), part);
            }
        }
    }
}

//! Where readers put letters, so that memory follows the grammar and not the file.

use slp_compress::Compressor;
use slp_core::internal::{Dictionary, Job};
use slp_core::{Builder, Control, Error, Grammar, Letter, Lettering, Records, Stage};

/// A word that is not to be compressed still is if it grows past this, which bounds its memory.
const LONGEST_FLAT: usize = 1 << 28;
const BUFFERED: usize = 1 << 14;

enum Word {
    Bytes(Vec<u8>),
    Letters(Vec<u32>),
    Compressed(Compressor),
}

pub(super) struct Collector<'a> {
    word: Word,
    /// Letters given one at a time.
    buffer: Vec<u32>,
    records: usize,
    pub(super) dictionary: Dictionary,
    /// What the reader itself holds.
    pub(super) other_bytes: usize,
    longest_flat: usize,
    control: Control<'a>,
    pub(super) job: Job<'a>,
}

impl<'a> Collector<'a> {
    /// Records need `compress`.
    pub(super) fn new(compress: bool, control: Control<'a>) -> Self {
        let word =
            if compress { Word::Compressed(Compressor::new()) } else { Word::Bytes(Vec::new()) };
        let longest_flat = if compress { 0 } else { control.affordable(8 * LONGEST_FLAT) / 8 };
        Self {
            word,
            buffer: Vec::new(),
            records: 0,
            dictionary: Dictionary::default(),
            other_bytes: 0,
            longest_flat,
            control,
            job: control.job(Stage::Pairing),
        }
    }

    #[inline]
    pub(super) fn letter(&mut self, letter: u32) -> Result<(), Error> {
        self.buffer.push(letter);
        if self.buffer.len() < BUFFERED { Ok(()) } else { self.flush() }
    }

    #[inline]
    pub(super) fn name(&mut self, name: &str) -> Result<(), Error> {
        let letter = self.dictionary.number(name)?;
        self.letter(letter)
    }

    fn flush(&mut self) -> Result<(), Error> {
        let mut buffer = std::mem::take(&mut self.buffer);
        self.push(&buffer)?;
        buffer.clear();
        self.buffer = buffer;
        Ok(())
    }

    /// Not to be mixed with single letters.
    pub(super) fn push<L: Letter>(&mut self, letters: &[L]) -> Result<(), Error> {
        let wide = letters.iter().map(|&letter| letter.into());
        match &mut self.word {
            Word::Compressed(compressor) => compressor.push(letters)?,
            Word::Bytes(word) if wide.clone().fold(0, u32::max) < 256 => {
                word.extend(wide.map(|letter| letter as u8))
            }
            Word::Bytes(word) => {
                self.word =
                    Word::Letters(word.iter().map(|&byte| byte.into()).chain(wide).collect())
            }
            Word::Letters(word) => word.extend(wide),
        }
        let compressed = |push: &dyn Fn(&mut Compressor) -> Result<(), Error>| {
            let mut compressor = Compressor::new();
            push(&mut compressor).map(|()| Word::Compressed(compressor))
        };
        match &self.word {
            Word::Bytes(word) if word.len() > self.longest_flat => {
                self.word = compressed(&|compressor| compressor.push(word))?
            }
            Word::Letters(word) if word.len() > self.longest_flat / 4 => {
                self.word = compressed(&|compressor| compressor.push(word))?
            }
            _ => {}
        }
        self.account()
    }

    pub(super) fn account(&mut self) -> Result<(), Error> {
        let word =
            if let Word::Compressed(compressor) = &self.word { compressor.bytes_used() } else { 0 };
        self.job.hold(word + self.dictionary.bytes_used() + self.other_bytes)
    }

    pub(super) fn end_record(&mut self) -> Result<(), Error> {
        self.flush()?;
        self.records += 1;
        if let Word::Compressed(compressor) = &mut self.word {
            compressor.end_record()
        } else {
            Ok(())
        }
    }

    pub(super) fn finish(
        mut self,
        lettering: fn(slp_core::Names) -> Lettering,
        records: Option<Records>,
    ) -> Result<Grammar, Error> {
        self.flush()?;
        let grammar = match self.word {
            _ if records.is_some() && self.records == 0 => {
                let mut builder = Builder::new();
                let start = builder.concat(&[])?;
                builder.finish(start)
            }
            Word::Bytes(word) => Grammar::from_bytes(&word),
            Word::Letters(word) => Grammar::from_letters(&word),
            Word::Compressed(compressor) => compressor.finish_with(self.control),
        };
        let grammar = grammar?.with_lettering(lettering(self.dictionary.names()?))?;
        records.into_iter().try_fold(grammar, Grammar::with_records)
    }
}

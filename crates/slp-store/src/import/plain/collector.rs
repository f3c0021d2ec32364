//! Where readers put letters, so that memory follows the grammar and not the file.

use slp_compress::Compressor;
use slp_core::internal::{Dictionary, Job};
use slp_core::{Builder, Control, Error, Grammar, Letter, Lettering, Records, Stage, Symbol};

use crate::Format;
use crate::diagnostic::Fault;

/// The longest name of a letter or a record, in bytes.
pub(super) const LONGEST_NAME: usize = 1 << 20;
/// A word that is not to be compressed still is if it grows past this, which bounds its memory.
const LONGEST_FLAT: usize = 1 << 28;
const BUFFERED: usize = 1 << 14;

pub(super) fn name_too_long(line: u64) -> Fault {
    Fault::on_line(line, "a name passes the limit of 1 MiB")
}

enum Word {
    Bytes(Vec<u8>),
    Letters(Vec<u32>),
    Compressed(Compressor),
}

pub(crate) struct Collector<'a> {
    word: Word,
    /// Letters given one at a time.
    buffer: Vec<u32>,
    record_count: usize,
    /// Where each record ends, while the word is not compressed.
    record_ends: Vec<usize>,
    pub(super) dictionary: Dictionary,
    /// What the reader itself holds.
    pub(super) other_bytes: usize,
    longest_flat: usize,
    control: Control<'a>,
    pub(super) job: Job<'a>,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(compress: bool, control: Control<'a>) -> Self {
        let word =
            if compress { Word::Compressed(Compressor::new()) } else { Word::Bytes(Vec::new()) };
        let longest_flat = if compress { 0 } else { control.affordable(8 * LONGEST_FLAT) / 8 };
        Self {
            word,
            buffer: Vec::new(),
            record_count: 0,
            record_ends: Vec::new(),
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

    /// Adds many letters. Within a record this must not follow single ones, which wait in the buffer.
    pub(super) fn push<L: Letter>(&mut self, letters: &[L]) -> Result<(), Error> {
        let wide = letters.iter().map(|&letter| letter.into());
        match &mut self.word {
            Word::Compressed(compressor) => compressor.push(letters)?,
            Word::Bytes(word) if size_of::<L>() == 1 || wide.clone().fold(0, u32::max) < 256 => {
                word.extend(wide.map(|letter| letter as u8))
            }
            Word::Bytes(word) => {
                self.word =
                    Word::Letters(word.iter().map(|&byte| byte.into()).chain(wide).collect())
            }
            Word::Letters(word) => word.extend(wide),
        }
        match &self.word {
            Word::Bytes(word) if word.len() > self.longest_flat => {
                self.word = compressed(word, &std::mem::take(&mut self.record_ends))?
            }
            Word::Letters(word) if word.len() > self.longest_flat / 4 => {
                self.word = compressed(word, &std::mem::take(&mut self.record_ends))?
            }
            _ => {}
        }
        self.account()
    }

    pub(super) fn account(&mut self) -> Result<(), Error> {
        let word =
            if let Word::Compressed(compressor) = &self.word { compressor.bytes_used() } else { 0 };
        self.job.hold(
            word + 32 * self.record_ends.len() + self.dictionary.bytes_used() + self.other_bytes,
        )
    }

    pub(crate) fn end_record(&mut self) -> Result<(), Error> {
        self.flush()?;
        self.record_count += 1;
        match &mut self.word {
            Word::Bytes(word) => self.record_ends.push(word.len()),
            Word::Letters(word) => self.record_ends.push(word.len()),
            Word::Compressed(compressor) => compressor.end_record()?,
        }
        Ok(())
    }

    pub(crate) fn record_count(&self) -> usize {
        self.record_count
    }

    /// The grammar of the letters, which stand for what those of `format` do.
    pub(crate) fn finish(
        mut self,
        format: Format,
        records: Option<Records>,
    ) -> Result<Grammar, Error> {
        self.flush()?;
        let grammar = match self.word {
            _ if records.is_some() && self.record_count == 0 => {
                rule_for_each(&[], &[], Builder::bytes)
            }
            Word::Bytes(word) if records.is_some() => {
                rule_for_each(&word, &self.record_ends, Builder::bytes)
            }
            Word::Letters(word) if records.is_some() => {
                rule_for_each(&word, &self.record_ends, |builder, letters| {
                    let symbols = letters.iter().map(|&letter| builder.letter(letter));
                    let symbols = symbols.collect::<Result<Vec<_>, _>>()?;
                    builder.concat(&symbols)
                })
            }
            Word::Bytes(word) => Grammar::from_bytes(&word),
            Word::Letters(word) => Grammar::from_letters(&word),
            Word::Compressed(compressor) => compressor.finish_with(self.control),
        };
        let lettering = match format {
            Format::U32 | Format::Numbers => Lettering::Numbers,
            Format::Chars => Lettering::Characters(self.dictionary.names()?),
            _ if format.has_named_letters() => Lettering::Tokens(self.dictionary.names()?),
            _ => Lettering::Bytes,
        };
        let grammar = grammar?.with_lettering(lettering)?;
        records.into_iter().try_fold(grammar, Grammar::with_records)
    }
}

fn records_of<'a, L>(word: &'a [L], ends: &'a [usize]) -> impl Iterator<Item = &'a [L]> {
    [0].iter().chain(ends).zip(ends).map(|(&start, &end)| &word[start..end])
}

fn compressed<L: Letter>(word: &[L], record_ends: &[usize]) -> Result<Word, Error> {
    let mut compressor = Compressor::new();
    for record in records_of(word, record_ends) {
        compressor.push(record)?;
        compressor.end_record()?;
    }
    compressor.push(&word[record_ends.last().map_or(0, |&end| end)..])?;
    Ok(Word::Compressed(compressor))
}

fn rule_for_each<L>(
    word: &[L],
    record_ends: &[usize],
    rule: fn(&mut Builder, &[L]) -> Result<Symbol, Error>,
) -> Result<Grammar, Error> {
    let mut builder = Builder::new();
    let rules = records_of(word, record_ends).map(|record| rule(&mut builder, record));
    let rules = rules.collect::<Result<Vec<_>, _>>()?;
    let start = builder.concat(&rules)?;
    builder.finish(start)
}

//! Reading a plain word in one pass, so that memory follows the grammar and not the file.

use std::io::{self, Read};

use encoding_rs::{Decoder, UTF_8, WINDOWS_1252};
use slp_compress::Compressor;
use slp_core::{Error, Grammar, Letter};

use super::BLOCK;
use crate::decode::{is_blank, is_line_end, marked_encoding};
use crate::diagnostic::Fault;
use crate::progress::report;
use crate::{Format, OpenOptions, Stage};

/// A word that is not to be compressed still is if it grows past this, which bounds its memory.
const LONGEST_FLAT: usize = 1 << 28;

pub(crate) fn read(
    mut reader: impl Read,
    size: Option<u64>,
    format: Format,
    options: &OpenOptions,
) -> Result<Grammar, Fault> {
    let mut word = if options.compress {
        Word::Compressed(Compressor::new())
    } else {
        Word::Bytes(Vec::new())
    };
    let mut numbers = None;
    let (mut block, mut done) = (Vec::with_capacity(BLOCK), 0);
    loop {
        block.clear();
        done += reader.by_ref().take(BLOCK as u64).read_to_end(&mut block)? as u64;
        let last = block.len() < BLOCK;
        match format {
            Format::U32 => word.push(&little_endian(&block, done)?)?,
            Format::Numbers => {
                word.push(&numbers.get_or_insert_with(|| Numbers::new(&block)).read(&block, last)?)?
            }
            _ => word.push(&block)?,
        }
        report(options.progress, Stage::Reading, done, size);
        if last {
            return Ok(word.finish(options)?);
        }
    }
}

fn little_endian(block: &[u8], end: u64) -> io::Result<Vec<u32>> {
    match block.as_chunks() {
        (letters, []) => Ok(letters.iter().copied().map(u32::from_le_bytes).collect()),
        _ => Err(io::Error::other(format!(
            "its {end} bytes are not a whole number of 4-byte letters"
        ))),
    }
}

enum Word {
    Bytes(Vec<u8>),
    Letters(Vec<u32>),
    Compressed(Compressor),
}

impl Word {
    fn push<L: Letter>(&mut self, letters: &[L]) -> Result<(), Error> {
        let wide = letters.iter().map(|&letter| letter.into());
        let mut compressor = Compressor::new();
        match self {
            Self::Compressed(compressor) => return compressor.push(letters),
            Self::Bytes(word) if word.len() > LONGEST_FLAT => compressor.push(word)?,
            Self::Letters(word) if word.len() > LONGEST_FLAT / 4 => compressor.push(word)?,
            Self::Bytes(word) if wide.clone().fold(0, u32::max) < 256 => {
                word.extend(wide.map(|letter| letter as u8));
                return Ok(());
            }
            Self::Bytes(word) => {
                *self = Self::Letters(word.iter().map(|&byte| byte.into()).chain(wide).collect());
                return Ok(());
            }
            Self::Letters(word) => {
                word.extend(wide);
                return Ok(());
            }
        }
        *self = Self::Compressed(compressor);
        self.push(letters)
    }

    fn finish(self, options: &OpenOptions) -> Result<Grammar, Error> {
        match self {
            Self::Bytes(word) => Grammar::from_bytes(&word),
            Self::Letters(word) => Grammar::from_letters(&word),
            Self::Compressed(compressor) => compressor.finish_with_progress(&mut |done, total| {
                report(options.progress, Stage::Pairing, done, Some(total));
            }),
        }
    }
}

/// Decimal numbers between white space, which may straddle blocks.
struct Numbers {
    decoder: Decoder,
    /// The digits so far of an unfinished number.
    number: Option<u32>,
    line: u64,
    previous: char,
}

impl Numbers {
    fn new(first_block: &[u8]) -> Self {
        let is_legacy = str::from_utf8(first_block).is_err_and(|error| error.error_len().is_some());
        let unmarked = if is_legacy { WINDOWS_1252 } else { UTF_8 };
        let encoding = marked_encoding(first_block).map_or(unmarked, |(encoding, _)| encoding);
        Self { decoder: encoding.new_decoder(), number: None, line: 1, previous: ' ' }
    }

    fn read(&mut self, block: &[u8], last: bool) -> Result<Vec<u32>, Fault> {
        let mut text =
            String::with_capacity(self.decoder.max_utf8_buffer_length(block.len()).unwrap_or(0));
        // The capacity suffices for the whole block, and malformed bytes become U+FFFD.
        let _ = self.decoder.decode_to_string(block, &mut text, last);
        let mut letters = Vec::new();
        for c in text.chars().chain(last.then_some(' ')) {
            let fault = |cause: &str| Fault::new(format!("line {}: {cause}", self.line));
            if let Some(digit) = c.to_digit(10) {
                let number =
                    self.number.unwrap_or(0).checked_mul(10).and_then(|n| n.checked_add(digit));
                self.number = Some(
                    number.ok_or_else(|| fault("a letter is above the limit of 4,294,967,295"))?,
                );
            } else if is_blank(c) || is_line_end(c) {
                letters.extend(self.number.take());
                self.line += u64::from(is_line_end(c) && (self.previous, c) != ('\r', '\n'));
            } else {
                return Err(fault(&format!("{c:?} is not a digit")).help(
                    "letters are whole numbers from 0 on, with spaces or line ends between them",
                ));
            }
            self.previous = c;
        }
        Ok(letters)
    }
}

//! Reading a certificate field by field, so that no line has to fit in memory.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use dashu_int::IBig;

use crate::error::{Cause, Result};
use crate::numbers::{Numbers, index};

const BUFFER_BYTES: usize = 1 << 16;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// A field may have this many bytes beyond one for each bit of the largest number. Three numbers
/// need less than that, and the rest is room for leading zeros.
const SPARE_FIELD_BYTES: usize = 4096;
/// What says nothing may take this many bytes, and [`FILLER_PER_BYTE`] for each that says something.
const FREE_FILLER: u64 = 1 << 26;
const FILLER_PER_BYTE: u64 = 16;

pub(crate) struct Fields<'a> {
    input: BufReader<Box<dyn Read + 'a>>,
    pub(crate) numbers: Numbers,
    /// The line that is being read, from 1.
    pub(crate) line: u64,
    field: Vec<u8>,
    /// The bytes of all fields so far, without leading zeros, and one more for each field.
    pub(crate) said: u64,
    /// All bytes so far.
    passed: u64,
}

impl<'a> Fields<'a> {
    pub(crate) fn new(mut input: impl Read + 'a, numbers: Numbers) -> Result<Self> {
        let mut start = Vec::new();
        let mark_length = BYTE_ORDER_MARK.len() as u64;
        input.by_ref().take(mark_length).read_to_end(&mut start).map_err(Cause::Unreadable)?;
        if start == BYTE_ORDER_MARK {
            start.clear();
        }
        let input: Box<dyn Read> = Box::new(io::Cursor::new(start).chain(input));
        let input = BufReader::with_capacity(BUFFER_BYTES, input);
        Ok(Self { input, numbers, line: 1, field: Vec::new(), said: 0, passed: 0 })
    }

    /// The next byte, which stays to be read; none at the end of the file.
    #[inline]
    fn peek(&mut self) -> Result<Option<u8>> {
        match self.input.buffer().first() {
            Some(&byte) => Ok(Some(byte)),
            None => self.refill(),
        }
    }

    #[cold]
    fn refill(&mut self) -> Result<Option<u8>> {
        if self.passed > FREE_FILLER + FILLER_PER_BYTE * self.said {
            return Err(Cause::GaveUp("comments and blank space"));
        }
        loop {
            match self.input.fill_buf() {
                Ok(bytes) => {
                    self.passed += bytes.len() as u64;
                    return Ok(bytes.first().copied());
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Cause::Unreadable(error)),
            }
        }
    }

    /// Moves the bytes before the next one that `is_end` to `field`, as far as they have been read.
    /// Returns whether that was all of them.
    #[inline]
    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> Result<bool> {
        let bytes = self.input.buffer();
        let end = bytes.iter().position(|&byte| is_end(byte));
        let count = end.unwrap_or(bytes.len());
        self.field.extend_from_slice(&bytes[..count]);
        self.input.consume(count);
        Ok(end.is_some() || self.peek()?.is_none())
    }

    /// Goes on to the next line that has a statement, and returns whether there is one.
    pub(crate) fn next_statement(&mut self) -> Result<bool> {
        while !self.has_more()? {
            if self.peek()?.is_none() {
                return Ok(false);
            }
            self.input.consume(1);
            // A line feed at the end of the file begins no line.
            self.line += u64::from(self.peek()?.is_some());
        }
        Ok(true)
    }

    /// Whether this line has another field.
    #[inline]
    pub(crate) fn has_more(&mut self) -> Result<bool> {
        loop {
            match self.peek()? {
                None | Some(b'\n') => return Ok(false),
                Some(b'#') => self.pass_comment()?,
                Some(byte) if byte.is_ascii_whitespace() => self.input.consume(1),
                Some(_) => return Ok(true),
            }
        }
    }

    fn pass_comment(&mut self) -> Result {
        self.field.clear();
        loop {
            let has_ended = self.take_until(|byte| byte == b'\n')?;
            let checked = match str::from_utf8(&self.field) {
                Ok(_) if has_ended => return Ok(()),
                Ok(text) => text.len(),
                // The last character may go on in the bytes that are read next.
                Err(error) if error.error_len().is_none() && !has_ended => error.valid_up_to(),
                Err(_) => return Err(not_text()),
            };
            self.field.drain(..checked);
        }
    }

    pub(crate) fn word(&mut self) -> Result<&str> {
        if !self.has_more()? {
            return Err(Cause::Fails("a statement has all its fields"));
        }
        self.field.clear();
        loop {
            let has_ended = self.take_until(|byte| byte == b'#' || byte.is_ascii_whitespace())?;
            if self.field.len() > self.numbers.most_bits + SPARE_FIELD_BYTES {
                return Err(Cause::GaveUp("the length of a field"));
            } else if has_ended {
                break;
            }
        }
        let zeros = self.field.iter().take_while(|&&byte| byte == b'0').count();
        self.said += (self.field.len() - zeros).max(1) as u64 + 1;
        str::from_utf8(&self.field).map_err(|_| not_text())
    }

    pub(crate) fn signed(&mut self) -> Result<IBig> {
        let numbers = self.numbers;
        numbers.signed(self.word()?)
    }

    pub(crate) fn natural(&mut self) -> Result<IBig> {
        let numbers = self.numbers;
        numbers.natural(self.word()?)
    }

    /// One of the `count` rules that have been defined.
    pub(crate) fn rule(&mut self, count: usize) -> Result<u32> {
        index(self.word()?, count as u64, "a rule is defined before its use")
    }

    pub(crate) fn letter(&mut self) -> Result<u32> {
        index(self.word()?, 1 << 32, "a letter is a number below 2^32")
    }
}

fn not_text() -> Cause {
    Cause::Unreadable(io::Error::new(ErrorKind::InvalidData, "the line is not UTF-8"))
}

//! Text of any length in any encoding, as blocks of UTF-8 and as lines.

use std::cell::Cell;

use encoding_rs::{Decoder, DecoderResult, UTF_8, WINDOWS_1252};

use crate::diagnostic::Fault;
use crate::io::decode::{STRAY_BYTE, is_mostly_utf8, marked_encoding, push_mended};
use crate::io::input::Input;

enum Encoding {
    /// The text has been ASCII so far, so the first other byte decides.
    Open,
    Utf8,
    Other(Decoder),
}

pub(super) struct Text<'a, 'w> {
    input: Input<'a>,
    encoding: Encoding,
    /// Bytes not yet decoded: at first the first block, and later the beginning of a character.
    waiting: Vec<u8>,
    pub(super) block: String,
    /// The line in which the block begins.
    line: u64,
    /// The last offset in the block whose line was asked for, and the line ends before it.
    counted: Cell<(usize, u64)>,
    has_warned: bool,
    pub(super) warnings: &'w mut Vec<Fault>,
}

impl<'a, 'w> Text<'a, 'w> {
    pub(super) fn new(input: Input<'a>, warnings: &'w mut Vec<Fault>) -> Result<Self, Fault> {
        Self::declared_as(None, input, warnings)
    }

    /// Begins to read text that names its own encoding, which holds unless the first bytes show another.
    pub(super) fn declared_as(
        declared: Option<&'static encoding_rs::Encoding>,
        input: Input<'a>,
        warnings: &'w mut Vec<Fault>,
    ) -> Result<Self, Fault> {
        let (encoding, mark) = match marked_encoding(&input.block).or(declared.zip(Some(0))) {
            None => (Encoding::Open, 0),
            Some((encoding, mark)) if encoding == UTF_8 => (Encoding::Utf8, mark),
            Some((encoding, mark)) => {
                (Encoding::Other(encoding.new_decoder_without_bom_handling()), mark)
            }
        };
        let waiting = input.block[mark..].to_vec();
        let mut text = Self {
            input,
            encoding,
            waiting,
            block: String::new(),
            line: 1,
            counted: Cell::default(),
            has_warned: false,
            warnings,
        };
        text.decode().map(|()| text)
    }

    /// Moves to the next block, and returns whether there is one.
    pub(super) fn advance(&mut self) -> Result<bool, Fault> {
        if !self.input.advance()? {
            return Ok(false);
        }
        self.line = self.line_at(self.block.len());
        self.waiting.extend_from_slice(&self.input.block);
        self.decode().map(|()| true)
    }

    pub(super) fn is_last(&self) -> bool {
        self.input.is_last()
    }

    pub(super) fn line_at(&self, offset: usize) -> u64 {
        let bytes = self.block.as_bytes();
        let end = if memchr::memchr(b'\n', bytes).is_some() { b'\n' } else { b'\r' };
        let (from, before) =
            Some(self.counted.get()).filter(|&(from, _)| from <= offset).unwrap_or_default();
        let line_ends = before + memchr::memchr_iter(end, &bytes[from..offset]).count() as u64;
        self.counted.set((offset, line_ends));
        self.line + line_ends
    }

    fn decode(&mut self) -> Result<(), Fault> {
        let mut bytes = std::mem::take(&mut self.waiting);
        let is_last = self.input.is_last();
        self.block.clear();
        self.counted.take();
        let tail = bytes[bytes.len().saturating_sub(3)..].utf8_chunks().last().filter(|_| !is_last);
        let whole = bytes.len() - tail.map_or(0, |chunk| chunk.invalid().len());
        let mut doubt = None;
        if matches!(self.encoding, Encoding::Open) && !bytes[..whole].is_ascii() {
            self.encoding = Encoding::Utf8;
            if !is_mostly_utf8(&bytes[..whole]) {
                self.encoding = Encoding::Other(WINDOWS_1252.new_decoder_without_bom_handling());
                let place = bytes.iter().position(|byte| !byte.is_ascii());
                doubt = place.map(|place| (place, "the file is not UTF-8, so it is read as Windows-1252; save it as UTF-8 to be sure"));
            }
        }
        if let Encoding::Other(decoder) = &mut self.encoding {
            let most = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
            self.block.reserve(most.unwrap_or(0));
            let (result, _) =
                decoder.decode_to_string_without_replacement(&bytes, &mut self.block, is_last);
            if result != DecoderResult::InputEmpty {
                let message = format!(
                    "the file begins as {}, but is not valid here",
                    decoder.encoding().name()
                );
                return Err(Fault::on_line(self.line_at(self.block.len()), message));
            }
            bytes.clear();
        } else {
            match str::from_utf8(&bytes[..whole]) {
                Ok(text) => self.block.push_str(text),
                Err(_) => {
                    doubt = push_mended(&bytes[..whole], &mut self.block)
                        .map(|place| (place, STRAY_BYTE))
                }
            }
            bytes.drain(..whole);
        }
        self.waiting = bytes;
        if let Some((place, message)) = doubt
            && !std::mem::replace(&mut self.has_warned, true)
        {
            self.warnings.push(Fault::on_line(self.line_at(place), message));
        }
        Ok(())
    }

    /// Hands `take` each line in pieces, with its number from 1 and whether the piece is its last.
    /// Lines end with LF, CRLF or CR, and the last needs no end.
    pub(super) fn for_lines(
        mut self,
        mut take: impl FnMut(&str, u64, bool) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let mut line = 1;
        let mut follows_return = false;
        let mut is_open = false;
        loop {
            let mut start = 0;
            for end in memchr::memchr2_iter(b'\n', b'\r', self.block.as_bytes()) {
                let is_return = self.block.as_bytes()[end] == b'\r';
                let ends_crlf = !is_return && follows_return && start == end;
                if !ends_crlf {
                    take(&self.block[start..end], line, true)?;
                    line += 1;
                }
                start = end + 1;
                follows_return = is_return;
                is_open = false;
            }
            if start < self.block.len() {
                take(&self.block[start..], line, false)?;
                follows_return = false;
                is_open = true;
            }
            if !self.advance()? {
                return if is_open { take("", line, true) } else { Ok(()) };
            }
        }
    }
}

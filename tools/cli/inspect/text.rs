//! Showing the letters of a word as text, with nothing in it that could steer a terminal.

use std::io::{self, IsTerminal, Write};

use slp_core::Grammar;
use slp_core::Lettering;
use slp_core::display::{Escaped, Quoted};
use slp_core::internal::needs_quotes;
use slp_store::SaveOptions;

const TERMINAL_LIMIT: u64 = 100_000;

/// The most letters that are written out unless the user asks for more.
pub(super) fn expansion_limit() -> u64 {
    if io::stdout().is_terminal() { TERMINAL_LIMIT } else { SaveOptions::default().limit }
}

/// Whether a letter is a byte that goes on with a character of UTF-8.
pub(super) fn continues_character(letter: u32) -> bool {
    (0x80..0xc0).contains(&letter)
}

/// Spells letters as they were read: bytes and characters as they are, and others with spaces between.
pub(super) struct Speller<'a> {
    lettering: &'a Lettering,
    is_spaced: bool,
    needs_quotes: Box<dyn Fn(&str) -> bool>,
}

impl<'a> Speller<'a> {
    pub(super) fn of(text: &'a Grammar) -> Self {
        let lettering = text.lettering();
        let is_spaced = match lettering {
            Lettering::Bytes => !text.is_bytes(),
            Lettering::Characters(_) => false,
            _ => true,
        };
        let needs_quotes: Box<dyn Fn(&str) -> bool> = match lettering {
            Lettering::Tokens(names) => Box::new(needs_quotes(names)),
            _ => Box::new(|_| false),
        };
        Self { lettering, is_spaced, needs_quotes }
    }

    /// Appends `letters` to `out`. They `follow` others on their line, or begin it.
    pub(super) fn spell(&self, letters: &[u32], follow: bool, out: &mut Vec<u8>) {
        if !self.is_spaced && self.lettering.names().is_none() {
            return out.extend(letters.iter().map(|&letter| letter as u8));
        }
        for (index, &letter) in letters.iter().enumerate() {
            if self.is_spaced && (follow || index > 0) {
                out.push(b' ');
            }
            match self.lettering.name(letter) {
                Some(name) if (self.needs_quotes)(name) => {
                    out.extend(Quoted(name.as_bytes()).to_string().bytes())
                }
                Some(name) => out.extend(name.bytes()),
                None => out.extend(letter.to_string().bytes()),
            }
        }
    }
}

/// Writes `bytes` as text, with all control characters escaped but those that are `kept`.
pub(super) fn escape(bytes: &[u8], kept: &[char], out: &mut dyn Write) -> io::Result<()> {
    for chunk in bytes.utf8_chunks() {
        for piece in chunk.valid().split_inclusive(kept) {
            let text = piece.trim_end_matches(kept);
            write!(out, "{}{}", Escaped(text), &piece[text.len()..])?;
        }
        write!(out, "{}", chunk.invalid().escape_ascii())?;
    }
    Ok(())
}

/// A terminal, which gets nothing that could steer it, and a final newline.
pub(super) struct Terminal<W: Write> {
    out: W,
    /// The beginning of a character that may go on in the next write.
    unfinished: Vec<u8>,
    ends_line: bool,
}

impl<W: Write> Terminal<W> {
    pub(super) fn new(out: W) -> Self {
        Self { out, unfinished: Vec::new(), ends_line: true }
    }
}

impl<W: Write> Write for Terminal<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unfinished.extend_from_slice(bytes);
        self.ends_line = bytes.last().map_or(self.ends_line, |&last| last == b'\n');
        let kept = self.unfinished.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        let finished = self.unfinished.drain(..self.unfinished.len() - kept);
        escape(finished.as_slice(), &['\n', '\t'], &mut self.out).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl<W: Write> Drop for Terminal<W> {
    fn drop(&mut self) {
        let end = if self.ends_line { "" } else { "\n" };
        // A terminal that has gone needs no last line.
        let _ = write!(self.out, "{}{end}", self.unfinished.escape_ascii());
    }
}

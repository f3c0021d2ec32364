//! Writing out a word, a stretch of it, or each record.

use std::io::Write;

use slp_core::display::{Count, Quoted};
use slp_core::internal::needs_quotes;
use slp_core::{Control, Cursor, Error, Grammar, Letter, Lettering, Stage};

use crate::diagnostic::Fault;
use crate::io::input::BLOCK;
use crate::{Advice, Format, SaveOptions};

/// An expansion that is known to be possible and within the limit.
pub(crate) struct Expansion<'a> {
    grammar: &'a Grammar,
    format: Format,
    options: &'a SaveOptions<'a>,
    count: u64,
    /// Whether each record is a line.
    by_lines: bool,
}

impl<'a> Expansion<'a> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        format: Format,
        options: &'a SaveOptions<'a>,
    ) -> Result<Self, Fault> {
        if matches!(format, Format::Raw | Format::Fasta) && !grammar.is_bytes() {
            return Err(Fault::from(Error::NotBytes).help("write it as u32 or as numbers"));
        }
        let is_part = !options.start.is_zero() || options.length.is_some();
        if is_part {
            grammar.check_one_word()?;
        }
        let shows_records = grammar.records().is_some() && options.lines && !is_part;
        let by_lines = format == Format::Fasta || shows_records;
        if by_lines {
            grammar.verify()?;
        }
        grammar.check_position(&options.start)?;
        let rest = grammar.length() - &options.start;
        let count = options.length.as_ref().map_or(&rest, |length| length.min(&rest));
        match u64::try_from(count) {
            Ok(count) if count <= options.limit => {
                Ok(Self { grammar, format, options, count, by_lines })
            }
            _ => {
                let count = Count(count);
                let limit = Count(&options.limit.into());
                Err(Fault::unsupported(format!(
                    "{count} letters are more than the limit of {limit}"
                ))
                .advise(Advice::TakePart))
            }
        }
    }

    pub(crate) fn write(&self, out: &mut dyn Write, control: Control) -> Result<(), Fault> {
        let lettering = self.grammar.lettering();
        let mut bytes = Vec::new();
        if matches!(self.format, Format::Raw | Format::Fasta) {
            return self.for_blocks(out, control, |block, _, out| out.write_all(block));
        }
        let quoting = lettering.names().map(needs_quotes);
        let is_quoted = |name: &str| quoting.as_ref().is_some_and(|needs| needs(name));
        self.for_blocks::<u32>(out, control, |block, mut is_first, out| {
            for &letter in block {
                let is_spaced = self.format == Format::Tokens
                    || (self.format == Format::Numbers && self.by_lines);
                bytes.extend((!std::mem::take(&mut is_first) && is_spaced).then_some(b' '));
                match (self.format, lettering.name(letter)) {
                    (Format::U32, _) => bytes.extend(letter.to_le_bytes()),
                    (Format::Tokens, Some(name)) if is_quoted(name) => {
                        write!(bytes, "{}", Quoted(name.as_bytes()))?
                    }
                    (_, Some(name)) => bytes.extend_from_slice(name.as_bytes()),
                    (_, None) => {
                        bytes.extend_from_slice(itoa::Buffer::new().format(letter).as_bytes());
                        bytes.extend((!is_spaced).then_some(b'\n'));
                    }
                }
                if bytes.len() >= BLOCK {
                    out.write_all(&std::mem::take(&mut bytes))?;
                }
            }
            out.write_all(bytes.drain(..).as_slice())
        })
    }

    /// Hands `write` the letters in blocks, and says which block is the first of its line.
    fn for_blocks<L: Letter>(
        &self,
        out: &mut dyn Write,
        control: Control,
        mut write: impl FnMut(&[L], bool, &mut dyn Write) -> std::io::Result<()>,
    ) -> Result<(), Fault> {
        let grammar = self.grammar;
        let mut done = 0;
        let mut cursor: Cursor<L> = grammar.cursor(&self.options.start)?;
        let mut block = vec![L::default(); self.count.min(BLOCK as u64) as usize];
        let lengths = grammar
            .words()
            .map(|word| grammar.rules().short_length(word).unwrap_or(u64::MAX).min(self.count));
        let lengths: Box<dyn Iterator<Item = u64>> =
            if self.by_lines { Box::new(lengths) } else { Box::new([self.count].into_iter()) };
        for (index, length) in lengths.enumerate() {
            if self.format == Format::Fasta {
                writeln!(out, ">{}", grammar.record_name(index))?;
            }
            for written in (0..length).step_by(BLOCK) {
                control.report(Stage::Expanding, done, Some(self.count))?;
                let read =
                    cursor.read(&mut block[..(length - written).min(BLOCK as u64) as usize])?;
                write(&block[..read], written == 0, out)?;
                done += read as u64;
            }
            let is_line_of_tokens =
                matches!(grammar.lettering(), Lettering::Tokens(_)) && length > 0;
            if self.by_lines || is_line_of_tokens {
                writeln!(out)?;
            }
        }
        Ok(())
    }
}

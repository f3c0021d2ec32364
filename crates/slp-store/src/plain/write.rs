//! Writing out a word, or a stretch of it.

use std::io::{self, Write};

use slp_core::display::Count;
use slp_core::{Error, Grammar, Letter};

use super::BLOCK;
use crate::diagnostic::Fault;
use crate::progress::report;
use crate::{Format, SaveOptions, Stage};

/// An expansion that is known to be possible and within the limit.
pub(crate) struct Expansion<'a> {
    grammar: &'a Grammar,
    format: Format,
    options: &'a SaveOptions<'a>,
    count: u64,
}

impl<'a> Expansion<'a> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        format: Format,
        options: &'a SaveOptions<'a>,
    ) -> Result<Self, Fault> {
        if format == Format::Raw && !grammar.is_bytes() {
            return Err(Fault::from(Error::NotBytes).help("write it as u32 or as numbers"));
        }
        grammar.check_position(&options.start)?;
        let rest = grammar.length() - &options.start;
        let count = options.length.as_ref().map_or(&rest, |length| length.min(&rest));
        match u64::try_from(count) {
            Ok(count) if count <= options.limit => Ok(Self { grammar, format, options, count }),
            _ => {
                let (count, limit) = (Count(count), Count(&options.limit.into()));
                Err(Fault::new(format!("{count} letters are more than the limit of {limit}"))
                    .help("take a part with `slp-inspect expand --length`, or raise --limit"))
            }
        }
    }

    pub(crate) fn write(&self, out: &mut dyn Write) -> Result<(), Fault> {
        let mut bytes = Vec::new();
        match self.format {
            Format::Raw => self.for_blocks(|block| out.write_all(block)),
            format => self.for_blocks::<u32>(|block| {
                bytes.clear();
                if format == Format::U32 {
                    bytes.extend(block.iter().flat_map(|letter| letter.to_le_bytes()));
                } else {
                    for &letter in block {
                        bytes.extend_from_slice(itoa::Buffer::new().format(letter).as_bytes());
                        bytes.push(b'\n');
                    }
                }
                out.write_all(&bytes)
            }),
        }
    }

    fn for_blocks<L: Letter>(
        &self,
        mut write: impl FnMut(&[L]) -> io::Result<()>,
    ) -> Result<(), Fault> {
        let mut cursor = self.grammar.cursor(&self.options.start)?;
        let mut block = vec![L::default(); self.count.min(BLOCK as u64) as usize];
        for done in (0..self.count).step_by(BLOCK) {
            report(self.options.progress, Stage::Expanding, done, Some(self.count));
            let read = cursor.read(&mut block[..(self.count - done).min(BLOCK as u64) as usize])?;
            write(&block[..read])?;
        }
        Ok(())
    }
}

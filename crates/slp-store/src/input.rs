//! An input that is read once, a block at a time, and unpacked on the way if need be.

use std::io::{Cursor, Read};
use std::path::Path;

use slp_core::{Control, Stage};

use crate::archive::Archive;
use crate::diagnostic::Fault;
use crate::source;

/// Bytes or letters handled at once: few enough to stay in a second-level cache.
pub(crate) const BLOCK: usize = 1 << 17;
/// Archives within archives are unpacked this deep.
const MOST_LAYERS: usize = 4;

pub(crate) struct Input<'a> {
    reader: Box<dyn Read + 'a>,
    /// The block at hand. Only the last is short, and it may be empty.
    pub(crate) block: Vec<u8>,
    /// The bytes up to its end.
    pub(crate) done: u64,
    size: Option<u64>,
    pub(crate) control: Control<'a>,
}

impl<'a> Input<'a> {
    pub(crate) fn open(path: &Path, control: Control<'a>) -> Result<Self, Fault> {
        let (reader, size) = source::reader(path)?;
        Self::new(reader, size, control)
    }

    pub(crate) fn of_bytes(bytes: &'a [u8], control: Control<'a>) -> Result<Self, Fault> {
        Self::new(Box::new(bytes), Some(bytes.len() as u64), control)
    }

    fn new(
        reader: Box<dyn Read + 'a>,
        size: Option<u64>,
        control: Control<'a>,
    ) -> Result<Self, Fault> {
        let mut input = Self { reader, block: Vec::with_capacity(BLOCK), done: 0, size, control };
        input.fill().map(|()| input)
    }

    fn fill(&mut self) -> Result<(), Fault> {
        self.block.clear();
        self.done += self.reader.by_ref().take(BLOCK as u64).read_to_end(&mut self.block)? as u64;
        Ok(self.control.report(Stage::Reading, self.done, self.size)?)
    }

    /// The content, if the input is an archive, and otherwise the input. The first block must be at hand.
    pub(crate) fn unpacked(mut self) -> Result<Self, Fault> {
        for _ in 0..MOST_LAYERS {
            let Some(archive) = Archive::of(&self.block) else { break };
            self = Self::new(
                Box::new(archive.unpack(Cursor::new(self.block).chain(self.reader))?),
                None,
                self.control,
            )?;
        }
        Ok(self)
    }

    pub(crate) fn is_last(&self) -> bool {
        self.block.len() < BLOCK
    }

    /// Moves to the next block, and returns whether there is one.
    pub(crate) fn advance(&mut self) -> Result<bool, Fault> {
        if self.is_last() { Ok(false) } else { self.fill().map(|()| true) }
    }

    /// Everything from the block at hand on, or a little over `most` bytes of it.
    pub(crate) fn collect(&mut self, most: usize) -> Result<Vec<u8>, Fault> {
        let (mut bytes, mut job) = (self.block.clone(), self.control.job(Stage::Reading));
        while bytes.len() <= most && self.advance()? {
            job.hold(bytes.len() + BLOCK)?;
            bytes.extend_from_slice(&self.block);
        }
        Ok(bytes)
    }
}

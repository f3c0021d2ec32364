//! An input that is read once, a block at a time, and unpacked on the way if need be.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use slp_core::{Control, Stage};

use crate::Diagnostic;
use crate::diagnostic::Fault;
use crate::io::archive::{Archive, Doubts};

/// Bytes or letters handled at once: few enough to stay in a second-level cache.
pub(crate) const BLOCK: usize = 1 << 17;
/// Archives within archives are unpacked this deep.
const MOST_LAYERS: usize = 4;

/// Whether `path` is `-`.
pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub fn input_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

/// The file, and its size if it is a regular one.
fn open_file(path: &Path) -> Result<(File, Option<u64>), Fault> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(Fault::new("this is a directory, not a file"));
    }
    Ok((file, metadata.is_file().then_some(metadata.len())))
}

/// An input to go through once, and its size if that is known.
pub(crate) fn reader(path: &Path) -> Result<(Box<dyn Read>, Option<u64>), Fault> {
    if is_standard_stream(path) {
        return Ok((Box::new(io::stdin()), None));
    }
    let (file, size) = open_file(path)?;
    Ok((Box::new(file), size))
}

/// The content of a file or of standard input, unpacked if it is an archive.
pub fn open_unpacked<'a>(
    path: &Path,
    control: Control<'a>,
) -> Result<impl BufRead + use<'a>, Diagnostic> {
    let input = Input::open(path, control).and_then(Input::unpacked);
    let input = input.map_err(|fault| fault.in_file(&input_name(path)))?;
    Ok(BufReader::with_capacity(BLOCK, input.into_reader()))
}

pub(crate) struct Input<'a> {
    reader: Box<dyn Read + 'a>,
    /// The block at hand. Only the last is short, and it may be empty.
    pub(crate) block: Vec<u8>,
    /// The bytes up to that block's end.
    pub(crate) done: u64,
    size: Option<u64>,
    /// The bytes of the files before this one, which its progress counts too.
    earlier: u64,
    pub(crate) control: Control<'a>,
    doubts: Doubts,
}

impl<'a> Input<'a> {
    pub(crate) fn open(path: &Path, control: Control<'a>) -> Result<Self, Fault> {
        let (reader, size) = reader(path)?;
        Self::after(0, reader, size, control)
    }

    pub(crate) fn of_bytes(bytes: &'a [u8], control: Control<'a>) -> Result<Self, Fault> {
        Self::after(0, Box::new(bytes), Some(bytes.len() as u64), control)
    }

    /// An input that follows `earlier` bytes of other files.
    pub(crate) fn after(
        earlier: u64,
        reader: Box<dyn Read + 'a>,
        size: Option<u64>,
        control: Control<'a>,
    ) -> Result<Self, Fault> {
        let block = Vec::with_capacity(BLOCK);
        let doubts = Doubts::default();
        let mut input = Self { reader, block, done: 0, size, earlier, control, doubts };
        input.fill().map(|()| input)
    }

    fn fill(&mut self) -> Result<(), Fault> {
        self.block.clear();
        self.done += self.reader.by_ref().take(BLOCK as u64).read_to_end(&mut self.block)? as u64;
        Ok(self.control.report(Stage::Reading, self.earlier + self.done, self.size)?)
    }

    /// The content, if the input is an archive, and otherwise the input. The first block must be at hand.
    pub(crate) fn unpacked(mut self) -> Result<Self, Fault> {
        for _ in 0..MOST_LAYERS {
            let Some(archive) = Archive::of(&self.block) else { break };
            let control = self.control;
            let doubts = self.doubts();
            let earlier = self.earlier;
            let content = archive.unpack(self.into_reader(), &doubts)?;
            self = Self { doubts, ..Self::after(earlier, Box::new(content), None, control)? };
        }
        Ok(self)
    }

    /// Everything from the block at hand on. A terminal is not asked again after its end.
    pub(crate) fn into_reader(self) -> impl Read + use<'a> {
        let more = if self.is_last() { 0 } else { u64::MAX };
        Cursor::new(self.block).chain(self.reader.take(more))
    }

    /// Where the archives note what is doubtful, which is known once they have been read.
    pub(crate) fn doubts(&self) -> Doubts {
        self.doubts.clone()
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
        let mut bytes = self.block.clone();
        let mut job = self.control.job(Stage::Reading);
        while bytes.len() <= most && self.advance()? {
            job.hold(bytes.len() + BLOCK)?;
            bytes.extend_from_slice(&self.block);
        }
        Ok(bytes)
    }
}

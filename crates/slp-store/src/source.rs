//! The bytes of an input: mapped where that is possible, and otherwise read.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;

use memmap2::Mmap;

use crate::diagnostic::Fault;

pub(crate) enum Source {
    Mapped(Mmap),
    Owned(Vec<u8>),
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub(crate) fn input_name(path: &Path) -> String {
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

impl Source {
    #[allow(unsafe_code)]
    pub(crate) fn open(path: &Path) -> Result<Self, Fault> {
        if is_standard_stream(path) {
            return Self::read(io::stdin());
        }
        let (file, size) = open_file(path)?;
        if size.is_some_and(|size| size > 0) {
            // SAFETY: the mapping is read-only, and sound while nobody changes the file in place.
            // We only ever replace files by renaming, and the manual asks the same of others.
            if let Ok(mapping) = unsafe { Mmap::map(&file) } {
                return Ok(Self::Mapped(mapping));
            }
        }
        Self::read(file)
    }

    fn read(mut reader: impl Read) -> Result<Self, Fault> {
        let mut bytes = Vec::new();
        reader.read_to_end(&mut bytes)?;
        Ok(Self::Owned(bytes))
    }
}

impl Deref for Source {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Mapped(mapping) => mapping,
            Self::Owned(bytes) => bytes,
        }
    }
}

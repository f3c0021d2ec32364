//! The bytes of an input: mapped where that is possible, and otherwise read.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;

use memmap2::Mmap;
use slp_core::Control;

use crate::diagnostic::Fault;
use crate::input::Input;

pub(crate) enum Source {
    Mapped(Mmap),
    Owned(Vec<u8>),
}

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

impl Source {
    pub(crate) fn open(path: &Path, control: Control) -> Result<Self, Fault> {
        Self::map(path)
            .map_or_else(|| Input::open(path, control)?.collect(usize::MAX).map(Self::Owned), Ok)
    }

    /// None unless `path` is a regular file with something in it. Nothing else is opened.
    #[allow(unsafe_code)]
    pub(crate) fn map(path: &Path) -> Option<Self> {
        let is_regular = !is_standard_stream(path)
            && path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0);
        let file = is_regular.then(|| File::open(path))?.ok()?;
        // SAFETY: the mapping is read-only, and sound while nobody changes the file in place.
        // We only ever replace files by renaming, and the manual asks the same of others.
        unsafe { Mmap::map(&file) }.ok().map(Self::Mapped)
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

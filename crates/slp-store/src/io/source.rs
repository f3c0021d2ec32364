//! The bytes of an input: mapped where that is possible, and otherwise read.

use std::fs::File;
use std::ops::Deref;
use std::path::Path;

use memmap2::Mmap;
use slp_core::Control;

use crate::diagnostic::Fault;
use crate::io::input::{Input, is_standard_stream};

pub(crate) enum Source {
    Mapped(Mmap),
    Owned(Vec<u8>),
}

impl Source {
    pub(crate) fn open(path: &Path, may_map: bool, control: Control) -> Result<Self, Fault> {
        let read = || Input::open(path, control)?.collect(usize::MAX).map(Self::Owned);
        may_map.then(|| Self::map(path)).flatten().map_or_else(read, Ok)
    }

    /// Maps `path`, if it is a regular file with something in it. Nothing else is opened.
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

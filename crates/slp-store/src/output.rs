//! A place to write to: a file that appears whole or not at all, or a stream.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::source::is_standard_stream;

const BUFFER: usize = 1 << 16;
const MOST_LINKS: usize = 40;

pub(crate) enum Output {
    /// Beside the target and without a name, until it is committed.
    Staged(AtomicWriteFile),
    Stream(Box<dyn Write>),
}

/// What messages call an output.
pub(crate) fn output_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard output".into() } else { path.display().to_string() }
}

impl Output {
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::Stream(Box::new(io::stdout())));
        }
        let direct = || Ok(Self::Stream(Box::new(File::options().append(true).open(path)?)));
        let Some(target) = follow_links(path) else { return direct() };
        match fs::metadata(&target) {
            Ok(metadata) if !metadata.is_file() => return direct(),
            Ok(metadata) if metadata.permissions().readonly() => {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
            }
            _ => {}
        }
        AtomicWriteFile::open(target).map(Self::Staged)
    }

    /// Runs `write`, and gets what it wrote onto the disk or into the stream.
    pub(crate) fn fill<E: From<io::Error>>(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), E> {
        let inner: &mut dyn Write = match self {
            Self::Staged(file) => file,
            Self::Stream(stream) => stream,
        };
        let mut buffered = BufWriter::with_capacity(BUFFER, inner);
        write(&mut buffered)?;
        buffered.flush()?;
        drop(buffered);
        if let Self::Staged(file) = self {
            file.sync_all()?;
        }
        Ok(())
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        match self {
            Self::Staged(file) => file.commit(),
            Self::Stream(_) => Ok(()),
        }
    }
}

/// The file that `path` leads to, so that a link stays a link; none if it leads to an open
/// descriptor, as `/dev/stdout` does, whose file must not be swapped under its owner.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(target) => path = path.parent()?.join(target),
            Err(_) => return Some(path),
        }
    }
    None
}

//! A place to write to: a file that appears whole or not at all, or a stream.

mod staged;

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use slp_core::{Control, Stage};

use self::staged::Staged;
pub use self::staged::discard_unfinished;
use crate::diagnostic::{Cause, Fault};
use crate::io::archive::Packing;
use crate::io::input::is_standard_stream;

const BUFFER: usize = 1 << 16;
const MOST_LINKS: usize = 40;

pub(crate) enum Output {
    Staged(Staged),
    Stream(Box<dyn Write>),
    /// A file that is to be kept. Writing compares with it, and fails where they differ.
    Kept(Comparison),
}

pub(crate) struct Comparison(BufReader<File>);

fn differs() -> io::Error {
    Fault::new("the file exists, and has other content").caused_by(Cause::WouldReplace).into_io()
}

impl Write for Comparison {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut old = Vec::with_capacity(bytes.len());
        self.0.by_ref().take(bytes.len() as u64).read_to_end(&mut old)?;
        if old == bytes { Ok(bytes.len()) } else { Err(differs()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A writer that reports between writes, so that every format's writer can be stopped.
struct Watched<'a> {
    out: &'a mut dyn Write,
    control: Control<'a>,
    done: u64,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const AT_ONCE: usize = 1 << 20;
        let count = self.out.write(&bytes[..bytes.len().min(AT_ONCE)])?;
        let before = self.done;
        self.done += count as u64;
        if before / AT_ONCE as u64 != self.done / AT_ONCE as u64 {
            self.control
                .report(Stage::Writing, self.done, None)
                .map_err(|error| Fault::from(error).into_io())?;
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// What messages call an output.
pub(crate) fn output_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard output".into() } else { path.display().to_string() }
}

impl Output {
    /// Fails now if creating would. Nothing is left behind, and no pipe is opened.
    pub(crate) fn check(path: &Path) -> io::Result<()> {
        let is_stream = is_standard_stream(path)
            || path.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir());
        if is_stream { Ok(()) } else { Self::create(path, true).map(drop) }
    }

    pub(crate) fn create(path: &Path, may_replace: bool) -> io::Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::Stream(Box::new(io::stdout())));
        }
        let direct = || Ok(Self::Stream(Box::new(File::options().append(true).open(path)?)));
        let Some(target) = follow_links(path) else { return direct() };
        match fs::metadata(&target) {
            Ok(metadata) if !metadata.is_file() => return direct(),
            Ok(metadata) if !may_replace && metadata.len() > 0 => {
                return Ok(Self::Kept(Comparison(BufReader::new(File::open(target)?))));
            }
            Ok(metadata) if metadata.permissions().readonly() => {
                return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
            }
            _ => {}
        }
        Staged::open(&target).map(Self::Staged)
    }

    /// Runs `write`, and gets what it wrote onto the disk or into the stream.
    pub(crate) fn fill(
        &mut self,
        packing: Packing,
        control: Control,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let inner: &mut dyn Write = match self {
            Self::Staged(staged) => &mut staged.file,
            Self::Stream(stream) => stream,
            Self::Kept(old) => old,
        };
        packing.write(inner, |out| {
            let mut buffered = BufWriter::with_capacity(BUFFER, Watched { out, control, done: 0 });
            write(&mut buffered)?;
            Ok(buffered.flush()?)
        })?;
        inner.flush()?;
        match self {
            Self::Staged(staged) => Ok(staged.file.sync_all()?),
            Self::Kept(Comparison(old)) => {
                old.bytes().next().map_or(Ok(()), |_| Err(differs().into()))
            }
            Self::Stream(_) => Ok(()),
        }
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        match self {
            Self::Staged(staged) => staged.commit(),
            Self::Stream(_) | Self::Kept(_) => Ok(()),
        }
    }
}

/// The file that `path` leads to, so that a link stays a link; none if it leads to an open
/// descriptor, as `/dev/stdout` does, whose file must not be swapped under its owner.
pub(crate) fn follow_links(path: &Path) -> Option<PathBuf> {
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

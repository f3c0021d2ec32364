//! Compressed input, recognised by its first bytes, and compressed output.

mod members;
mod packing;

use std::cell::Cell;
use std::io::{self, BufReader, ErrorKind, Read};
use std::rc::Rc;

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;

use self::members::Members;
pub(crate) use self::packing::Packing;
use crate::Diagnostic;
use crate::diagnostic::{Cause, Fault};

/// What unpacking has found doubtful. Clones share it, since the decoder is out of reach by then.
#[derive(Clone, Default)]
pub(crate) struct Doubts {
    lacks_last_block: Rc<Cell<bool>>,
}

impl Doubts {
    pub(crate) fn warning(&self) -> Option<Fault> {
        let message = "this BGZF archive lacks its last, empty block, so it may be truncated";
        self.lacks_last_block.get().then(|| Fault::new(message))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Archive {
    Gzip,
    Xz,
    Zstd,
    Bzip2,
}

impl Archive {
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The second is a skippable frame, with which `pzstd` begins.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            // After the level comes a block, or the end of an empty stream.
            [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..]
                if [b"1AY&SY", b"\x17rE8P\x90"]
                    .iter()
                    .any(|magic| magic.starts_with(&rest[..rest.len().min(6)])) =>
            {
                Some(Self::Bzip2)
            }
            _ => None,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Zstd => "Zstandard",
            Self::Bzip2 => "bzip2",
        }
    }

    /// The content of all members, end to end.
    pub(crate) fn unpack<'a, R: Read + 'a>(
        self,
        packed: R,
        doubts: &Doubts,
    ) -> io::Result<impl Read + use<'a, R>> {
        let packed = BufReader::with_capacity(1 << 16, packed);
        let cut = doubts.lacks_last_block.clone();
        let content: Box<dyn Read + 'a> = match self {
            Self::Gzip => Box::new(Members::<GzDecoder<_>>::new(packed, cut)),
            Self::Xz => Box::new(lzma_rust2::XzReader::new(packed, true)),
            Self::Bzip2 => Box::new(Members::<BzDecoder<_>>::new(packed, cut)),
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(packed)?;
                // `zstd --long=31` writes such windows, which suit repetitive data.
                decoder.window_log_max(if usize::BITS < 64 { 30 } else { 31 })?;
                Box::new(decoder)
            }
        };
        Ok(Unpacking { archive: self, content, done: 0 })
    }
}

struct Unpacking<'a> {
    archive: Archive,
    content: Box<dyn Read + 'a>,
    done: u64,
}

impl Unpacking<'_> {
    fn explain(&self, error: io::Error) -> io::Error {
        // The system's errors and those of an outer archive say nothing of this one.
        let is_passed_on = error.kind() == ErrorKind::Interrupted
            || error.raw_os_error().is_some()
            || error.get_ref().is_some_and(|inner| inner.is::<Diagnostic>());
        if is_passed_on {
            return error;
        }
        let name = self.archive.name();
        let done = self.done;
        // Zstandard's errors differ only in their text.
        let fault =
            if error.kind() == ErrorKind::OutOfMemory || error.to_string().contains("memory") {
                Fault::new(format!("there is not enough memory to unpack the {name} archive"))
                    .caused_by(Cause::Io(ErrorKind::OutOfMemory))
            } else {
                Fault::from(error).after(format_args!(
                    "the {name} archive is truncated or damaged, after {done} bytes of content"
                ))
            };
        fault.into_io()
    }
}

impl Read for Unpacking<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.content.read(buffer).map_err(|error| self.explain(error))?;
        self.done += count as u64;
        Ok(count)
    }
}

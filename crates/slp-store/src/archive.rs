//! Compressed input, recognised by its first bytes.

use std::io::{self, BufReader, Read};

use crate::diagnostic::Fault;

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
            // A block, or the end of an empty stream.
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
    pub(crate) fn unpack<'a>(self, packed: impl Read + 'a) -> io::Result<impl Read + 'a> {
        let packed = BufReader::with_capacity(1 << 16, packed);
        let content: Box<dyn Read + 'a> = match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(packed)),
            Self::Xz => Box::new(lzma_rust2::XzReader::new(packed, true)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(packed)?;
                // As `zstd --long=31` writes, which suits repetitive data.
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

impl Read for Unpacking<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.content.read(buffer).map_err(|error| {
            if error.kind() == io::ErrorKind::Interrupted {
                return error;
            }
            let (name, done) = (self.archive.name(), self.done);
            Fault::from(error)
                .after(format_args!(
                    "the {name} archive is truncated or damaged, after {done} bytes of content"
                ))
                .into_io()
        })?;
        self.done += count as u64;
        Ok(count)
    }
}

//! Compressed output, chosen by the file's extension.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::GzBuilder;
use lzma_rust2::{XzOptions, XzWriter};

use crate::diagnostic::Fault;

/// The default of the program xz, 6, needs three times the memory, and is several times slower.
const XZ_LEVEL: u32 = 3;
/// A block of BGZF holds at most this much content, so that it fits in 64 KiB however it packs.
const BGZF_CONTENT: usize = 0xff00;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Packing {
    None,
    Gzip,
    Bgzf,
    Xz,
    Zstd,
    Bzip2,
}

impl Packing {
    pub(crate) fn of(path: &Path) -> Self {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.as_encoded_bytes() {
            b"gz" => Self::Gzip,
            b"bgz" => Self::Bgzf,
            b"xz" => Self::Xz,
            b"zst" | b"zstd" => Self::Zstd,
            b"bz2" => Self::Bzip2,
            _ => Self::None,
        }
    }

    /// Packs into `out` what `write` writes. The same content always gives the same bytes.
    pub(crate) fn write(
        self,
        out: &mut dyn Write,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        match self {
            Self::None => write(out)?,
            Self::Gzip => {
                let mut encoder = flate2::write::GzEncoder::new(out, Default::default());
                write(&mut encoder)?;
                encoder.finish()?;
            }
            Self::Bgzf => {
                let mut blocks = BufWriter::with_capacity(BGZF_CONTENT, BgzfBlocks(out));
                write(&mut blocks)?;
                blocks.flush()?;
                blocks.get_mut().write_block(&[])?;
            }
            Self::Xz => {
                let mut encoder = XzWriter::new(out, XzOptions::with_preset(XZ_LEVEL))?;
                write(&mut encoder)?;
                encoder.finish()?;
            }
            Self::Zstd => {
                let mut encoder = zstd::Encoder::new(out, zstd::DEFAULT_COMPRESSION_LEVEL)?;
                encoder.include_checksum(true)?;
                write(&mut encoder)?;
                encoder.finish()?;
            }
            Self::Bzip2 => {
                let mut encoder = bzip2::write::BzEncoder::new(out, bzip2::Compression::best());
                write(&mut encoder)?;
                encoder.finish()?;
            }
        }
        Ok(())
    }
}

/// Makes a block of each write. A block is a gzip member that states its own size, and an empty one
/// ends the file.
struct BgzfBlocks<'a>(&'a mut dyn Write);

impl BgzfBlocks<'_> {
    fn write_block(&mut self, content: &[u8]) -> io::Result<()> {
        const SIZE_FIELD: std::ops::Range<usize> = 16..18;
        let header = GzBuilder::new().extra(*b"BC\x02\0\0\0");
        let mut encoder = header.write(Vec::new(), Default::default());
        encoder.write_all(content)?;
        let mut block = encoder.finish()?;
        let size_less_one = u16::try_from(block.len() - 1).map_err(io::Error::other)?;
        block[SIZE_FIELD].copy_from_slice(&size_less_one.to_le_bytes());
        self.0.write_all(&block)
    }
}

impl Write for BgzfBlocks<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let content = &bytes[..bytes.len().min(BGZF_CONTENT)];
        if !content.is_empty() {
            self.write_block(content)?;
        }
        Ok(content.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

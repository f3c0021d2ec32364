//! The header and the section table, byte for byte.

use std::mem::offset_of;
use std::ops::Range;

use slp_core::storage::Arrays;
use zerocopy::little_endian::{U16, U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

pub(super) const MAGIC: [u8; 8] = *b"\x89SLPB\r\n\x1a";
pub(super) const MAJOR: u16 = 1;
pub(super) const MOST_SECTIONS: usize = 1024;

/// The size of a definition, so that none straddles two cache lines.
pub(super) const ALIGNMENT: usize = 16;

/// A reader that does not know a section with this flag must refuse the file.
pub(super) const REQUIRED: u32 = 1;

/// The arrays in the order of [`fields`], the metadata, and the labels of version 1.1.
pub(super) const TAGS: [&[u8; 4]; 11] = [
    b"RULE", b"ITEM", b"BYTE", b"MARK", b"NUMB", b"NEND", b"NAME", b"META", b"LETR", b"RECS",
    b"NUMS",
];
pub(super) const METADATA: usize = 7;
pub(super) const LETTERS: usize = 8;
pub(super) const RECORDS: usize = 9;
pub(super) const NUMBERS: usize = 10;

pub(super) fn fields<'a, 'b>(arrays: &'b mut Arrays<'a>) -> [&'b mut &'a [u8]; METADATA] {
    let Arrays { records, items, bytes, marks, numbers, name_ends, names, .. } = arrays;
    [records, items, bytes, marks, numbers, name_ends, names]
}

#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub(super) struct Header {
    pub(super) magic: [u8; 8],
    pub(super) major: U16,
    pub(super) minor: U16,
    pub(super) section_count: U32,
    pub(super) file_length: U64,
    pub(super) checksum: U32,
    reserved: U32,
}

impl Header {
    pub(super) fn new(section_count: usize, file_length: usize) -> Self {
        Self {
            magic: MAGIC,
            major: MAJOR.into(),
            minor: U16::ZERO,
            section_count: U32::new(section_count as u32),
            file_length: U64::new(file_length as u64),
            checksum: U32::ZERO,
            reserved: U32::ZERO,
        }
    }
}

#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub(super) struct Entry {
    pub(super) tag: [u8; 4],
    pub(super) flags: U32,
    offset: U64,
    length: U64,
}

impl Entry {
    pub(super) fn new(tag: [u8; 4], offset: usize, length: usize) -> Self {
        let [offset, length] = [offset, length].map(|number| U64::new(number as u64));
        // That letters are numbers changes only how they are shown.
        let flags = if tag == *TAGS[NUMBERS] { 0 } else { REQUIRED };
        Self { tag, flags: flags.into(), offset, length }
    }

    pub(super) fn range(&self) -> Option<Range<usize>> {
        let end = self.offset.get().checked_add(self.length.get())?;
        Some(self.offset.get().try_into().ok()?..end.try_into().ok()?)
    }
}

pub(super) fn table_end(entries: usize) -> usize {
    size_of::<Header>() + entries * size_of::<Entry>()
}

/// The CRC-32 of a file in parts, the first of which holds the header, less the checksum itself.
pub(super) fn checksum<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    let mut parts = parts.into_iter();
    if let Some(first) = parts.next() {
        hasher.update(&first[..offset_of!(Header, checksum)]);
        hasher.update(&first[offset_of!(Header, reserved)..]);
    }
    parts.for_each(|part| hasher.update(part));
    hasher.finalize()
}

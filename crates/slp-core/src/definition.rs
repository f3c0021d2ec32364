//! The encoding of one symbol's definition, which is a rule or a letter above 255, and of one number.
//! Memory and the binary format share it.

use dashu_int::UBig;
use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

/// Symbols below this are the byte letters; symbol `FIRST_DEFINED + i` is definition `i`.
pub(crate) const FIRST_DEFINED: u32 = 256;

/// Every this many items, a mark holds the length of its sequence up to that item.
pub(crate) const MARK_SPACING: usize = 32;

/// A number field below this is the number; otherwise the rest of it is an index into the pool.
pub(crate) const WIDE: u64 = 1 << 60;

const KIND_SHIFT: u32 = 61;

/// What a definition's two fields mean.
pub(crate) mod kind {
    /// Two symbols.
    pub(crate) const PAIR: u64 = 0;
    /// The start and the count of a range of the items.
    pub(crate) const SEQUENCE: u64 = 1;
    /// The start and the count of a range of the bytes.
    pub(crate) const BYTES: u64 = 2;
    /// A symbol, and the exponent's index in the pool.
    pub(crate) const POWER: u64 = 3;
    /// A letter above 255, and zero.
    pub(crate) const LETTER: u64 = 4;
}

/// The length sits beside the fields, so that a descent touches one cache line per symbol.
#[derive(Clone, Copy, FromBytes, IntoBytes, Immutable, KnownLayout, Unaligned)]
#[repr(C)]
pub(crate) struct Definition {
    pub(crate) fields: [U32; 2],
    kind_and_length: U64,
}

impl Definition {
    pub(crate) fn new(kind: u64, fields: [u32; 2], length: u64) -> Self {
        Self {
            fields: fields.map(U32::new),
            kind_and_length: U64::new(kind << KIND_SHIFT | length),
        }
    }

    #[inline]
    pub(crate) fn kind(&self) -> u64 {
        self.kind_and_length.get() >> KIND_SHIFT
    }

    /// The length as a number field.
    #[inline]
    pub(crate) fn length(&self) -> u64 {
        self.kind_and_length.get() & ((1 << KIND_SHIFT) - 1)
    }

    #[inline]
    pub(crate) fn range(&self) -> std::ops::Range<usize> {
        let [start, count] = self.fields.map(|field| field.get() as usize);
        start..start.saturating_add(count)
    }
}

/// The limbs of the pool entry at `index`; none if the entry is damaged.
#[inline]
pub(crate) fn limbs(pool: &[U64], index: u64) -> &[U64] {
    const MAX_LIMBS: u64 = crate::MAX_LENGTH_BITS as u64 / 64 + 1;
    let entry = usize::try_from(index).ok().and_then(|index| pool.get(index..)?.split_first());
    entry
        .filter(|(count, _)| count.get() <= MAX_LIMBS)
        .and_then(|(count, rest)| rest.get(..count.get() as usize))
        .unwrap_or(&[])
}

/// The value of a number field.
#[inline]
pub(crate) fn decode(pool: &[U64], field: u64) -> UBig {
    if field < WIDE {
        field.into()
    } else {
        UBig::from_le_bytes(limbs(pool, field - WIDE).as_bytes())
    }
}

//! Arrays of a fixed size that lie in huge pages where they are large and the system has those.
//!
//! A table is written once and then read at random. With small pages, each few hundred entries cost a
//! page fault, and nearly each read a walk of the page tables.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;
use zerocopy::{FromBytes, FromZeros, Immutable, IntoBytes, KnownLayout};

/// The size of a huge page on common processors.
const HUGE_PAGE: usize = 2 << 20;

/// A type for which any bytes, and so zeros, are a value.
pub(crate) trait Plain: FromBytes + IntoBytes + Immutable + KnownLayout + Copy {}

impl<T: FromBytes + IntoBytes + Immutable + KnownLayout + Copy> Plain for T {}

pub(crate) enum Pages<T> {
    Small(Box<[T]>),
    /// A mapping, and how many of its bytes hold values.
    Huge(MmapMut, usize),
}

impl<T: Plain> Pages<T> {
    /// `count` zeros, or none if the system has no room for them.
    pub(crate) fn zeroed(count: usize) -> Option<Self> {
        let bytes = count.checked_mul(size_of::<T>())?;
        if bytes < HUGE_PAGE {
            return <[T]>::new_box_zeroed_with_elems(count).ok().map(Self::Small);
        }
        let mapping = MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE)).ok()?;
        // A system that has no huge pages refuses, and that costs only time.
        #[cfg(target_os = "linux")]
        let _ = mapping.advise(memmap2::Advice::HugePage);
        Some(Self::Huge(mapping, bytes))
    }

    pub(crate) fn copy_of(values: &[T]) -> Option<Self> {
        let mut pages = Self::zeroed(values.len())?;
        pages.copy_from_slice(values);
        Some(pages)
    }

    /// The bytes that it takes once it has been written.
    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::Small(values) => size_of_val(&**values),
            Self::Huge(mapping, _) => mapping.len(),
        }
    }
}

impl<T> Default for Pages<T> {
    fn default() -> Self {
        Self::Small(Box::default())
    }
}

impl<T: Plain> Deref for Pages<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Small(values) => values,
            Self::Huge(mapping, bytes) => {
                <[T]>::ref_from_bytes(&mapping[..*bytes]).expect("a page is aligned for any type")
            }
        }
    }
}

impl<T: Plain> DerefMut for Pages<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Small(values) => values,
            Self::Huge(mapping, bytes) => <[T]>::mut_from_bytes(&mut mapping[..*bytes])
                .expect("a page is aligned for any type"),
        }
    }
}

//! The arrays behind a grammar, for code that stores or maps them.
//!
//! They are little-endian and need no alignment, so the bytes of a file serve as they are.
//! `formats/binary.md` specifies their contents.

pub use crate::summary::Summary;

/// A grammar's arrays, as bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arrays<'a> {
    /// The definitions: sixteen bytes for each rule and each letter above 255. They have nothing to do
    /// with a collection's [`Records`](crate::Records).
    pub records: &'a [u8],
    /// The symbols of the sequences.
    pub items: &'a [u8],
    /// The letters of the rules that hold only bytes.
    pub bytes: &'a [u8],
    /// Sampled positions within sequences.
    pub marks: &'a [u8],
    /// Exponents, and lengths from 2^60 on.
    pub numbers: &'a [u8],
    /// Where each definition's name ends.
    pub name_ends: &'a [u8],
    /// The names, end to end.
    pub names: &'a [u8],
}

/// The owner of a grammar's arrays: vectors, or a mapped file.
pub trait Storage: Send + Sync + 'static {
    /// The arrays. Every call must return the same contents.
    fn arrays(&self) -> Arrays<'_>;
}

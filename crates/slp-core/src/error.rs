//! What can go wrong with a grammar, and the limits on its size.

use dashu_int::{UBig, ops::BitTest};

use crate::display::Count;

/// A word has at most 2 to this power letters. Exponents have the same bound.
pub const MAX_LENGTH_BITS: usize = 65_536;

pub(crate) const MAX_RULES: usize = 1 << 31;
pub(crate) const MAX_NUMBER_WORDS: usize = (512 << 20) / 8;

/// A bound on what a grammar may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// A word would have more than 2^65536 letters.
    #[error("a word is longer than the limit of 2^65536 letters")]
    Length,
    /// An exponent is above 2^65536.
    #[error("an exponent is above the limit of 2^65536")]
    Exponent,
    /// The large lengths and the exponents would take more than 512 MiB together.
    #[error("the rules' lengths and exponents pass the length table's limit of 512 MiB")]
    LengthTable,
    /// There would be more than 2^31 rules.
    #[error("the grammar passes the limit of 2^31 rules")]
    Rules,
    /// The right-hand sides would hold 2^32 symbols or more, or the names as many bytes.
    #[error("the grammar passes the limit of 2^32 symbols in right-hand sides, or bytes in names")]
    Size,
}

/// A grammar could not be built or read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was passed.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The arrays behind the grammar contradict themselves.
    #[error("the grammar is damaged: {0}")]
    Damaged(String),
    /// A symbol came from another builder or grammar.
    #[error("the symbol does not belong to this grammar")]
    UnknownSymbol,
    /// Bytes were asked of a word with larger letters.
    #[error("the word has letters above 255, which do not fit in bytes")]
    NotBytes,
    /// A position lies outside the word.
    #[error("position {} is outside the word, which has {} letters", Count(.position), Count(.length))]
    #[non_exhaustive]
    OutOfRange {
        /// The position asked for.
        position: UBig,
        /// The word's length.
        length: UBig,
    },
    /// The time limit or the hook of a [`Control`](crate::Control) stopped the work.
    #[error("the run was stopped")]
    Stopped,
    /// The work needs more memory than it may have.
    #[error("this needs at least {} bytes, which passes the memory limit of {}", Count(&(*.needed).into()), Count(&(*.limit).into()))]
    #[non_exhaustive]
    Memory {
        /// The bytes asked for so far.
        needed: usize,
        /// The bytes allowed, or those that the machine would give.
        limit: usize,
    },
    /// One word was needed, and the grammar has this many records.
    #[error("this takes one word, and there are {} records", Count(&(*.0).into()))]
    SeveralRecords(usize),
    /// No record has this name or index.
    #[error("no record is called `{}`", crate::display::Escaped(.0))]
    UnknownRecord(String),
    /// A record was to be added under this name, which another has.
    #[error("there is a record called `{}` already", crate::display::Escaped(.0))]
    NameTaken(String),
    /// One word's letters have names, and another's have none.
    #[error("one word's letters have names and the other's have none, so they cannot be matched")]
    MixedLetters,
    /// Text for a word with named letters is not UTF-8.
    #[error("named letters are text, and this is not UTF-8")]
    NotUnicode,
    /// A morphism was given an image for a word of this many letters, not for one.
    #[error("a morphism maps single letters, and one of its keys has {}", Count(.0))]
    NotOneLetter(UBig),
    /// A morphism has two images for this letter, as the text format writes it.
    #[error("the morphism maps {0} twice")]
    MappedTwice(String),
}

impl Error {
    /// The error for damage that is met on the way through a grammar that was never verified.
    #[cold]
    pub(crate) fn inconsistent() -> Self {
        Self::Damaged("its rules do not agree with their stored lengths and height".into())
    }
}

/// Whether `number` is at most 2^65536.
pub(crate) fn within_length_limit(number: &UBig) -> bool {
    number.bit_len() <= MAX_LENGTH_BITS || *number == UBig::ONE << MAX_LENGTH_BITS
}

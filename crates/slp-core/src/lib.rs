//! Straight-line programs in memory: grammars that spell one word, of any length.
//!
//! A [`Builder`] makes a [`Grammar`] from letters, concatenations and powers. The grammar knows its
//! exact length, gives any letter by position, and expands on demand through a [`Cursor`].
//!
//! ```
//! use slp_core::{Builder, UBig};
//!
//! let mut builder = Builder::new();
//! let ab = builder.bytes(b"ab")?;
//! let huge = builder.power(ab, UBig::from(10u8).pow(40))?;
//! let grammar = builder.finish(huge)?;
//!
//! assert_eq!(grammar.length(), UBig::from(10u8).pow(40) * 2u8);
//! assert_eq!(grammar.letter_at(&UBig::from(10u8).pow(39))?, u32::from(b'a'));
//! assert_eq!(grammar.extract::<u8>(&UBig::ONE, 5)?, b"babab");
//! # Ok::<(), slp_core::Error>(())
//! ```

mod algebra;
mod alphabet;
mod assembly;
mod beside;
mod builder;
mod chomsky;
mod collection;
mod control;
mod cursor;
mod definition;
pub mod display;
mod error;
pub mod fold;
mod grammar;
mod lettering;
mod memory;
mod names;
mod quoting;
mod rules;
mod seek;
mod setters;
pub mod spans;
pub mod storage;
mod summary;
mod superseded;
mod verify;
mod walker;

/// What the toolkit's crates share. It is no part of their interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::beside::{beside, spawn_beside};
    pub use crate::control::Job;
    pub use crate::memory::can_map;
    pub use crate::names::Dictionary;
    pub use crate::quoting::{needs_quotes, unquote};
    pub use crate::walker::{Frame, Walker};
}

pub use builder::Builder;
pub use collection::Records;
pub use control::{Control, Progress, Stage};
pub use cursor::{Cursor, Letter};
/// Lengths, positions, exponents and counts: unsigned integers of any size.
pub use dashu_int::UBig;
pub use error::{Error, Limit, MAX_LENGTH_BITS};
pub use grammar::Grammar;
pub use lettering::Lettering;
pub use names::Names;
pub use rules::{Exponent, Items, Rule, Rules, Symbol};

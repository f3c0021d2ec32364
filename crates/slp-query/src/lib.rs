//! Equality, search, common extensions, letters and runs on grammars, exactly and without expanding them.
//!
//! ```
//! use slp_core::{Builder, UBig};
//!
//! let k = UBig::from(10u8).pow(40);
//! let mut builder = Builder::new();
//! let base = builder.bytes(b"01")?;
//! let power = builder.power(base, k.clone())?;
//! let word = builder.finish(power)?;
//!
//! assert_eq!(slp_query::find(b"10", &word, false)?.count, k - 1u8);
//! assert!(slp_query::compare(&word, &word.to_chomsky()?)?.equal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod absent;
mod canonical;
mod compare;
mod extensions;
mod find;
mod letters;
mod recompression;
mod rest;
mod runs;

pub use absent::shortest_absent;
pub use compare::{Comparison, compare, compare_with};
pub use extensions::Extensions;
pub use find::{FindError, MAX_STRING, Occurrences, find, find_word};
pub use letters::letter_counts;
pub use runs::Runs;

#[doc(hidden)]
pub mod internal;

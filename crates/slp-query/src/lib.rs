//! Equality, search, common extensions, periods, factors, letters and runs on grammars, exactly and without expanding them.
//!
//! ```
//! use slp_core::{Builder, Control, Grammar, UBig};
//!
//! let k = UBig::from(10u8).pow(40);
//! let mut builder = Builder::new();
//! let base = builder.bytes(b"01")?;
//! let power = builder.power(base, k.clone())?;
//! let word = builder.finish(power)?;
//!
//! let pattern = Grammar::from_bytes(b"10")?;
//! let control = Control::default();
//! assert_eq!(slp_query::find_word(&pattern, &word, false, control)?.count, k - 1u8);
//! assert!(slp_query::compare_with(&word, &word.to_chomsky_with(control)?, control)?.equal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod absent;
mod anchors;
mod canonical;
mod compare;
mod extensions;
mod factors;
mod find;
mod fingerprint;
mod letters;
mod nucleotides;
mod periods;
mod polynomial;
mod recompression;
mod rest;
mod runs;
mod search;
mod superseded;

pub use absent::shortest_absent;
pub use compare::{Comparison, compare_with};
pub use extensions::Extensions;
pub use factors::Factors;
pub use find::{FindError, Occurrences, find_word};
pub use fingerprint::fingerprint;
pub use letters::letter_counts;
pub use nucleotides::complement;
pub use periods::{are_conjugate, minimal_period, primitive_root};
pub use runs::Runs;
pub use search::{Match, Matches, Pattern, SearchOptions, Strand, regex_in_upper_case, search};
pub use superseded::{MAX_STRING, compare, find};

#[doc(hidden)]
pub mod internal;

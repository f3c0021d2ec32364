//! Equality, differences, search, common extensions, periods, factors, letters and runs on grammars, exactly and without expanding them.
//!
//! ```
//! use slp_core::{Builder, Control, Grammar, UBig};
//! use slp_query::{Pattern, SearchOptions, compare_with, search};
//!
//! let k = UBig::from(10u8).pow(40);
//! let mut builder = Builder::new();
//! let base = builder.bytes(b"01")?;
//! let power = builder.power(base, k.clone())?;
//! let word = builder.finish(power)?;
//!
//! let pattern = Grammar::from_bytes(b"10")?;
//! let found = search(&[Pattern::Word(&pattern)], &word, SearchOptions::default())?;
//! assert_eq!(found.count, k - 1u8);
//!
//! let control = Control::default();
//! assert!(compare_with(&word, &word.to_chomsky_with(control)?, control)?.equal);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diff;
mod recompression;
mod search;
mod structure;
mod superseded;

pub use diff::{Diff, Edit, diff};
pub use recompression::compare::{Comparison, compare_with};
pub use recompression::extensions::Extensions;
pub use search::{
    Change, Excerpt, FindError, Line, Match, Matches, Occurrences, Pattern, SearchOptions, Strand,
    complement, regex_in_upper_case, search,
};
pub use structure::absent::shortest_absent;
pub use structure::factors::Factors;
pub use structure::fingerprint::fingerprint;
pub use structure::letters::letter_counts;
pub use structure::periods::{are_conjugate, minimal_period, primitive_root};
pub use structure::runs::Runs;
pub use superseded::{MAX_STRING, compare, find, find_word};

#[doc(hidden)]
pub mod internal;

//! Whether one grammar's word is a subsequence of another's, exactly and without expanding them.
//!
//! [`check`] computes the result of the greedy scan with one of two [engines](Engine).
//! [`minimal_windows`] counts and lists the shortest stretches of the text that hold the pattern.
//!
//! ```
//! use slp_core::{Builder, Grammar, UBig};
//! use slp_embed::{Options, check};
//!
//! let repeat = |word: &[u8]| -> Result<Grammar, slp_core::Error> {
//!     let mut builder = Builder::new();
//!     let base = builder.bytes(word)?;
//!     let power = builder.power(base, UBig::ONE << 200)?;
//!     builder.finish(power)
//! };
//! let outcome = check(&repeat(b"ac")?, &repeat(b"abcd")?, Options::default())?;
//! assert_eq!(outcome.embeds, Some(true));
//! assert_eq!(outcome.scanned, (UBig::ONE << 202) - 1u8);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod auto;
mod blocks;
mod check;
mod driver;
mod error;
mod jump;
mod kernel;
mod number;
mod options;
mod path;
mod stream;
mod walk;
mod windows;

pub use check::{Outcome, Stats, check};
pub use error::Error;
pub use options::{Engine, Options, Position, ProgressHook};
pub use path::{match_positions, sample_path};
pub use windows::{WindowOptions, Windows, minimal_windows};

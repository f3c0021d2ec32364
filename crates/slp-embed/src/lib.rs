//! Whether one grammar's word is a subsequence of another's, exactly and without expanding them.
//!
//! [`check`] gives the verdict, or the exact result of the greedy scan, by several [methods](Method).
//! [`certify`] also writes a proof of the verdict, which the crate `slp-check` checks.
//! [`count_embeddings`] says in how many ways a short pattern embeds.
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

mod certificate;
mod decide;
mod error;
mod methods;
mod options;
mod outcome;
mod questions;
mod superseded;
mod support;
#[cfg(test)]
mod testing;

pub use certificate::{certify, check_and_certify, numbered_for_certificates};
pub use decide::check::check;
pub use error::Error;
pub use methods::Method;
pub use options::{Engine, Goal, Options};
pub use outcome::{Effort, Outcome, Proof, Stats};
pub use questions::count::count_embeddings;
pub use questions::path::{match_positions_with, sample_path};
pub use questions::prefix::{embedding_position, longest_embedded_prefix};
pub use questions::windows::{WindowOptions, Windows, for_each_window, minimal_windows};
pub use superseded::{ProgressHook, match_positions};
pub use support::words::Position;

//! Plain words to grammars, by Re-Pair (Larsson and Moffat), and [LZ77 parses](from_lz77) too.
//!
//! A long word is first cut into content-defined phrases, as BigRePair does, and only the distinct
//! phrases are kept. If the sequence of phrases is long, it is cut in turn. So memory follows the
//! distinct content and not the length, and time is linear. [`share`] and [`append`] bring records
//! together that were compressed apart.
//!
//! ```
//! let mut compressor = slp_compress::Compressor::new();
//! for _ in 0..1000 {
//!     compressor.push(b"to be or not to be, ")?;
//! }
//! let grammar = compressor.finish_with(Default::default())?;
//! assert_eq!(grammar.length(), 20_000u32.into());
//! assert!(grammar.size() < 50);
//! # Ok::<(), slp_core::Error>(())
//! ```

mod batch;
mod compressor;
mod lz77;
mod phrases;
mod regroup;
mod repair;
mod share;
mod superseded;

pub use compressor::Compressor;
pub use lz77::{Lz77Error, Phrase, from_lz77};
pub use share::{append, share};

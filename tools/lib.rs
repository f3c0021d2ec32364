//! Straight-line programs: grammars that spell one word, which may be astronomically long.
//!
//! This crate is the way in. It builds, stores and questions such words without expanding them, and
//! every answer is exact. With the default feature `cli` it is also the five commands; a library
//! can leave that out with `default-features = false`.
//!
//! # Build a word
//!
//! A [`Grammar`] is immutable and cheap to clone. Make one from letters, from other grammars, or rule
//! by rule with a [`Builder`]. Long work takes a [`Control`], which holds a time limit, a memory limit
//! and a hook; the default has none.
//!
//! ```
//! use slp_tools::{Control, Grammar, UBig};
//!
//! let control = Control::default();
//! let ab = Grammar::from_bytes(b"ab")?.repeat(UBig::from(10u8).pow(40), control)?;
//! let word = Grammar::concat([&ab, &Grammar::from_bytes(b"c")?], control)?;
//!
//! assert_eq!(word.length(), UBig::from(10u8).pow(40) * 2u8 + 1u8);
//! assert_eq!(word.reverse(control)?.extract::<u8>(&UBig::ZERO, 5)?, b"cbaba");
//! # Ok::<(), slp_tools::Error>(())
//! ```
//!
//! # Ask
//!
//! There is one function for each job. Those that are marked as superseded only keep older programs working.
//!
//! | To | Call |
//! | --- | --- |
//! | Decide whether one word is a subsequence of another | [`subsequence::check`] |
//! | Prove that verdict, and check the proof | [`certificate::write`], [`certificate::verify`] |
//! | Find a word or a regular expression | [`query::search`] |
//! | See whether two words are equal | [`query::compare_with`] |
//! | See how they differ | [`query::diff`] |
//! | Read a file, and write one | [`store::open`], [`store::save`] |
//! | Add a version to a history | [`compress::append`] |
//! | Turn a formula into two words | [`reduction::reduce_with`] |
//! | See why a formula is true or false | [`strategy::Game::strategy`] |
//!
//! Ask `check` for a verdict unless you need the place where the greedy scan ends, which costs far more.
//!
//! ```
//! use slp_tools::Control;
//! use slp_tools::query::{Pattern, SearchOptions, search};
//! use slp_tools::subsequence::{Goal, Options, check};
//! use slp_tools::words::Family;
//!
//! // These words have about 2^98 and 2^100 letters.
//! let control = Control::default();
//! let fibonacci = Family::Fibonacci.word_with(141, control)?;
//! let thue_morse = Family::ThueMorse.word_with(100, control)?;
//! let outcome = check(&fibonacci, &thue_morse, Options::default().goal(Goal::Verdict))?;
//! assert_eq!(outcome.embeds, Some(true));
//!
//! let factor = Family::ThueMorse.word_with(97, control)?;
//! let found = search(&[Pattern::Word(&factor)], &thue_morse, SearchOptions::default())?;
//! assert_eq!(found.count, 5u8.into());
//! # Ok::<(), slp_tools::Error>(())
//! ```
//!
//! # Store it, and map it again
//!
//! [`store`] reads every format of the commands, FASTA and CSV among them, and writes a file whole or
//! not at all. A `.slpb` file is mapped, and used where it lies.
//!
//! ```
//! use slp_tools::query::{Pattern, SearchOptions, search};
//! use slp_tools::store::{self, OpenOptions, SaveOptions};
//!
//! # let folder = tempfile::tempdir().unwrap();
//! let fasta = folder.path().join("genomes.fa");
//! std::fs::write(&fasta, ">one\nACGT\n>two\nGGAC\n").unwrap();
//! let genomes = store::open(&fasta, &OpenOptions::default())?.value;
//!
//! let path = folder.path().join("genomes.slpb");
//! store::save(&genomes, &path, &SaveOptions::default())?;
//! let mapped = store::open(&path, &OpenOptions::default())?.value;
//!
//! // No match crosses from one record to the next.
//! let found = search(&[Pattern::Regex("TG+")], &mapped, SearchOptions::default())?;
//! assert_eq!(found.count, 0u8.into());
//! # Ok::<(), slp_tools::Error>(())
//! ```
//!
//! # Run the reduction
//!
//! [`reduction`] turns a formula into two words, of which the first is a subsequence of the second
//! exactly if the formula is true (Lohrey, *Compressed Subsequence Checking is PSPACE-complete*).
//!
//! ```
//! use slp_tools::reduction::{Quantifier, SubsetSum, reduce_with};
//! use slp_tools::subsequence::{Options, check};
//!
//! // For all x1 there is x2 with x1 + x2 = 1.
//! let formula = SubsetSum::new([(Quantifier::Forall, 1), (Quantifier::Exists, 1)], 1);
//! let instance = reduce_with(&formula, slp_tools::Control::default())?;
//! assert_eq!(check(&instance.pattern, &instance.text, Options::default())?.embeds, Some(true));
//! # Ok::<(), slp_tools::Error>(())
//! ```
//!
//! # When it goes wrong
//!
//! Each part has its own error to match on, and [`Error`] holds any of them.
//!
//! ```
//! use slp_tools::store::{self, Cause, Place};
//!
//! # let folder = tempfile::tempdir().unwrap();
//! let path = folder.path().join("word.slp");
//! std::fs::write(&path, "Word -> (a b").unwrap();
//! let error = store::open(&path, &Default::default()).unwrap_err();
//! assert_eq!(error.cause(), &Cause::Malformed);
//! assert_eq!(error.place(), Some(Place::Text { line: 1, column: 9 }));
//! ```

pub mod certificate;
#[cfg(feature = "cli")]
mod cli;
mod error;
#[doc(hidden)]
pub mod picture;
pub mod strategy;

#[cfg(feature = "cli")]
use std::process::ExitCode;

#[cfg(feature = "cli")]
use cli::common::command::{parse, run};
pub use error::Error;
#[doc(inline)]
pub use slp_compress as compress;
#[doc(inline)]
pub use slp_core::{
    Builder, Control, Cursor, Error as GrammarError, Exponent, Grammar, Items, Letter, Lettering,
    Limit, Names, Progress, Records, Rule, Rules, Stage, Symbol, UBig, display, fold, spans::Spans,
};
#[doc(inline)]
pub use slp_embed as subsequence;
#[doc(inline)]
pub use slp_query as query;
#[doc(inline)]
pub use slp_reduce as reduction;
#[doc(inline)]
pub use slp_reduce::words;
#[doc(inline)]
pub use slp_store as store;

/// Runs `slp-gen` on the process's arguments.
#[cfg(feature = "cli")]
pub fn generate() -> ExitCode {
    run::<cli::generate::Arguments>(parse)
}

/// Runs `slp-embed` on the process's arguments.
#[cfg(feature = "cli")]
pub fn embed() -> ExitCode {
    run::<cli::embed::Arguments>(parse)
}

/// Runs `slp-check` on the process's arguments.
#[cfg(feature = "cli")]
pub fn check() -> ExitCode {
    run::<cli::check::Arguments>(parse)
}

/// Runs `slp-inspect` on the process's arguments.
#[cfg(feature = "cli")]
pub fn inspect() -> ExitCode {
    run(cli::inspect::parse)
}

/// Runs `slp-convert` on the process's arguments.
#[cfg(feature = "cli")]
pub fn convert() -> ExitCode {
    run::<cli::convert::Arguments>(parse)
}

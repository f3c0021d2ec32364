//! The four commands: `slp-gen`, `slp-embed`, `slp-inspect` and `slp-convert`.
//!
//! They only parse arguments and print. To do their work from Rust, use the crates `slp-core`,
//! `slp-store`, `slp-reduce`, `slp-embed`, `slp-compress` and `slp-query`:
//!
//! ```
//! use slp_reduce::{Quantifier, SubsetSum, reduce};
//!
//! let formula = SubsetSum::new([(Quantifier::Forall, 1), (Quantifier::Exists, 1)], 1);
//! let instance = reduce(&formula)?;
//! let outcome = slp_embed::check(&instance.pattern, &instance.text, Default::default())?;
//! assert_eq!(outcome.embeds, Some(true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod common;
mod convert;
mod embed;
mod generate;
mod inspect;

use std::process::ExitCode;

use common::command::{parse, run};

/// Runs `slp-gen` on the process's arguments.
pub fn generate() -> ExitCode {
    run(parse, generate::run)
}

/// Runs `slp-embed` on the process's arguments.
pub fn embed() -> ExitCode {
    run(parse, embed::run)
}

/// Runs `slp-inspect` on the process's arguments.
pub fn inspect() -> ExitCode {
    run(inspect::parse, inspect::run)
}

/// Runs `slp-convert` on the process's arguments.
pub fn convert() -> ExitCode {
    run(parse, convert::run)
}

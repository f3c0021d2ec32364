//! Formulas as values: what `slp-store` reads and writes, and what `slp-reduce` turns into words.
//!
//! ```
//! use slp_formula::{Qbf, Quantifier};
//!
//! // For all x1 there is x2 with (x1 or x2).
//! let mut qbf = Qbf::default();
//! qbf.quantify(Quantifier::Forall, 1)?;
//! qbf.quantify(Quantifier::Exists, 2)?;
//! qbf.add_clause(&[1, 2])?;
//! assert_eq!(qbf.to_subset_sum()?.variables().len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod qbf;
mod subset_sum;

/// Weights and targets before they are normalised: signed integers of any size.
pub use dashu_int::IBig;
pub use qbf::{Meaning, Qbf, QbfError};
pub use subset_sum::{Quantifier, SubsetSum};

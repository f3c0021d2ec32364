//! The reduction of Markus Lohrey's *Compressed Subsequence Checking is PSPACE-complete*.
//!
//! [`reduce_with`] turns a quantified [`SubsetSum`] formula into two grammars: the pattern is a
//! subsequence of the text exactly if the formula is true. A [`Qbf`] converts to such a formula,
//! [`Trace`] shows the proof's instruction program at work, and [`simulate`] applies the simulation
//! lemma to maps of your own.
//!
//! ```
//! use slp_reduce::{Quantifier, SubsetSum, reduce_with};
//!
//! // For all x1 there is x2 with x1 + x2 = 1.
//! let formula = SubsetSum::new([(Quantifier::Forall, 1), (Quantifier::Exists, 1)], 1);
//! let instance = reduce_with(&formula, Default::default())?;
//! assert_eq!(instance.pattern.length(), 1538u32.into());
//! assert_eq!(instance.text.length(), 3057u32.into());
//! # Ok::<(), slp_core::Error>(())
//! ```

mod codes;
mod evaluate;
mod instruction;
mod parameters;
mod random;
mod reduction;
mod simulation;
mod superseded;
mod trace;
pub mod words;
mod writer;

pub use instruction::Instruction;
pub use parameters::Parameters;
pub use slp_formula::{IBig, Meaning, Qbf, QbfError, Quantifier, SubsetSum};

pub use random::RandomFormula;
pub use reduction::{Instance, reduce_with};
pub use simulation::{AdmissibleMap, SimulationError, simulate};
pub use superseded::reduce;
pub use trace::{State, Step, Trace};

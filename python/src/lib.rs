//! The native part of the Python package. It is thin, and private to the package, which gives it its
//! Python manners.

mod files;
mod formulas;
mod grammar;
mod integers;
mod questions;
mod run;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::files::{load, parse, save, unpickle};
    #[pymodule_export]
    use crate::formulas::{
        encode_qbf, family, iterate, load_formula, random_formula, reduce, save_formula, trace,
    };
    #[pymodule_export]
    use crate::grammar::Grammar;
    #[pymodule_export]
    use crate::questions::{
        Extensions, Spans, check, compare, count_embeddings, find, letter_counts, match_positions,
        runs, shortest_absent, windows,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

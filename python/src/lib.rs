//! The native part of the Python package. It is thin, and private to the package, which gives it its
//! Python manners.

mod errors;
mod factors;
mod families;
mod files;
mod formulas;
mod grammar;
mod integers;
mod lettering;
mod pictures;
mod run;
mod subsequences;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::factors::{
        Extensions, Matches, are_conjugate, are_equal, count_factors, diff, factors, find,
        letter_counts, minimal_period, primitive_root, runs,
    };
    #[pymodule_export]
    use crate::families::{family, fixed_point, iterate, iterate_numbers, sturmian};
    #[pymodule_export]
    use crate::files::{load, parse, read_table, save, unpickle};
    #[pymodule_export]
    use crate::formulas::{encode_qbf, load_formula, random_formula, reduce, save_formula, trace};
    #[pymodule_export]
    use crate::grammar::Grammar;
    #[pymodule_export]
    use crate::integers::rounded;
    #[pymodule_export]
    use crate::pictures::{plot, save_picture};
    #[pymodule_export]
    use crate::subsequences::{
        Spans, check, count_embeddings, embedding_position, longest_embedded_prefix,
        match_positions, shortest_absent, verify_certificate, windows,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const LARGEST_COUNT: usize = usize::MAX;

    #[pymodule_init]
    fn init(_module: &Bound<PyModule>) -> PyResult<()> {
        crate::run::silence_memory_panics();
        Ok(())
    }
}

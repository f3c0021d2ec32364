//! Formulas and the reduction. A formula travels as its parts.

use std::path::PathBuf;

use pyo3::prelude::*;
use slp_tools::reduction::{Qbf, Quantifier, RandomFormula, SubsetSum, Trace, reduce_with};
use slp_tools::{Error, store};

use crate::files::{Warned, warned};
use crate::grammar::Grammar;
use crate::integers::{Integer, Natural};
use crate::run::{Timeout, UNLIMITED, run, run_on_file};

/// Whether each variable is universal, with its weight, and the target.
type Parts<N> = (Vec<(bool, N)>, N);

fn quantifier(is_universal: bool) -> Quantifier {
    if is_universal { Quantifier::Forall } else { Quantifier::Exists }
}

fn formula((variables, target): Parts<Integer>) -> SubsetSum {
    SubsetSum::new(
        variables.into_iter().map(|(is_universal, weight)| (quantifier(is_universal), weight.0)),
        target.0,
    )
}

fn parts(formula: SubsetSum) -> Parts<Natural> {
    let variables = formula
        .variables()
        .iter()
        .map(|(quantifier, weight)| (*quantifier == Quantifier::Forall, Natural(weight.clone())));
    (variables.collect(), Natural(formula.target().clone()))
}

#[pyfunction]
pub(crate) fn reduce(py: Python, parts: Parts<Integer>) -> PyResult<(Grammar, Grammar)> {
    let instance = run(py, UNLIMITED, |control| reduce_with(&formula(parts), control))?;
    Ok((Grammar(instance.pattern), Grammar(instance.text)))
}

#[pyfunction]
pub(crate) fn load_formula(
    py: Python,
    path: PathBuf,
    is_boolean: bool,
    timeout: Timeout,
) -> PyResult<Warned<Parts<Natural>>> {
    run_on_file(py, timeout, path, move |path, control| {
        if !is_boolean {
            return Ok(warned(store::open_subset_sum_with(path, control)?, parts));
        }
        let (formula, warnings) =
            warned(store::open_qbf_with(path, control)?, |qbf| qbf.to_subset_sum());
        Ok::<_, Error>((parts(formula?), warnings))
    })
}

#[pyfunction]
pub(crate) fn save_formula(py: Python, parts: Parts<Integer>, path: PathBuf) -> PyResult<()> {
    run_on_file(py, UNLIMITED, path, |path, _| {
        let mut batch = store::Batch::default();
        batch.add_subset_sum(&formula(parts), "", path).and_then(|()| batch.commit())
    })
}

#[pyfunction]
pub(crate) fn encode_qbf(
    py: Python,
    prefix: Vec<(bool, u64)>,
    clauses: Vec<Vec<i64>>,
) -> PyResult<Parts<Natural>> {
    run(py, UNLIMITED, |_| {
        let mut qbf = Qbf::default();
        prefix.into_iter().try_for_each(|(is_universal, variable)| {
            qbf.quantify(quantifier(is_universal), variable)
        })?;
        clauses.iter().try_for_each(|clause| qbf.add_clause(clause))?;
        Ok::<_, Error>(parts(qbf.to_subset_sum()?))
    })
}

#[pyfunction]
pub(crate) fn random_formula(
    py: Python,
    variables: usize,
    bits: usize,
    seed: u64,
    universal: Vec<bool>,
    plant: bool,
) -> PyResult<Parts<Natural>> {
    let recipe = RandomFormula::new(variables, bits, seed)
        .quantifiers(universal.into_iter().map(quantifier).collect())
        .plant(plant);
    run(py, UNLIMITED, |_| recipe.generate().map(parts))
}

/// The instruction, the state, the partial sum, the saved bits and the result.
type Step = (Option<String>, Natural, Natural, Vec<bool>, bool);

#[pyfunction]
pub(crate) fn trace(
    py: Python,
    parts: Parts<Integer>,
    depth: usize,
    timeout: Timeout,
) -> PyResult<Vec<Step>> {
    run(py, timeout, |control| {
        let formula = formula(parts);
        let mut steps = Vec::new();
        let mut trace = Trace::new(&formula, depth);
        while let Some(step) = trace.next_with(control)? {
            let instruction = step.instruction.map(|instruction| instruction.to_string());
            let state = step.state;
            let saved = state.saved_bits.into_iter().take(depth).collect();
            steps.push((
                instruction,
                Natural(state.value),
                Natural(state.partial_sum),
                saved,
                state.result,
            ));
        }
        Ok::<_, Error>(steps)
    })
}

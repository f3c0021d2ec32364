//! The families of words.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use slp_tools::words::{self, Family};
use slp_tools::{Builder, GrammarError, Stage, Symbol};

use crate::grammar::Grammar;
use crate::integers::Natural;
use crate::run::{Timeout, run};

#[pyfunction]
pub(crate) fn family(py: Python, name: &str, n: usize, timeout: Timeout) -> PyResult<Grammar> {
    let family = match name {
        "fibonacci" => Family::Fibonacci,
        "thue-morse" => Family::ThueMorse,
        "period-doubling" => Family::PeriodDoubling,
        "tribonacci" => Family::Tribonacci,
        "paperfolding" => Family::Paperfolding,
        _ => return Err(PyValueError::new_err("no such family")),
    };
    run(py, timeout, |control| family.word_with(n, control).map(Grammar))
}

#[pyfunction]
pub(crate) fn iterate(
    py: Python,
    images: Vec<(char, String)>,
    axiom: &str,
    n: usize,
    timeout: Timeout,
) -> PyResult<Grammar> {
    let images: Vec<_> = images.iter().map(|(letter, image)| (*letter, image.as_str())).collect();
    run(py, timeout, |control| words::iterate_with(&images, axiom, n, control).map(Grammar))
}

/// Iterates a morphism on the letters below `images.len()`, which are all that the images and the axiom have.
#[pyfunction]
pub(crate) fn iterate_numbers(
    py: Python,
    images: Vec<Vec<usize>>,
    axiom: Vec<usize>,
    n: usize,
    timeout: Timeout,
) -> PyResult<Grammar> {
    run(py, timeout, |control| {
        let mut builder = Builder::new();
        let mut job = control.job(Stage::Building);
        let spell = |builder: &mut Builder, word: &[usize], level: &[Symbol]| {
            builder.concat(&Vec::from_iter(word.iter().map(|&letter| level[letter])))
        };
        let letters = (0..images.len() as u32).map(|letter| builder.letter(letter));
        let mut level = letters.collect::<Result<Vec<_>, GrammarError>>()?;
        for _ in 0..n {
            job.work(64 * (1 + images.len()))?;
            job.hold(2 * builder.bytes_used())?;
            let next = images.iter().map(|image| spell(&mut builder, image, &level));
            level = next.collect::<Result<_, _>>()?;
        }
        let start = spell(&mut builder, &axiom, &level)?;
        builder.finish(start).map(Grammar)
    })
}

#[pyfunction]
pub(crate) fn fixed_point(
    py: Python,
    images: Vec<Vec<u32>>,
    letter: u32,
    length: Natural,
    timeout: Timeout,
) -> PyResult<Grammar> {
    let images: Vec<_> = images.iter().map(Vec::as_slice).collect();
    run(py, timeout, |control| words::fixed_point(&images, letter, &length.0, control).map(Grammar))
}

#[pyfunction]
pub(crate) fn sturmian(
    py: Python,
    coefficients: Vec<Natural>,
    length: Natural,
    timeout: Timeout,
) -> PyResult<Grammar> {
    let coefficients = coefficients.into_iter().map(|coefficient| coefficient.0);
    run(py, timeout, |control| {
        words::characteristic_sturmian(coefficients, &length.0, control).map(Grammar)
    })
}

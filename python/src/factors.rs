//! Searches, and the other questions on factors and letters.

use std::ops::Range;

use pyo3::prelude::*;
use slp_tools::query::{self, Factors, Pattern, SearchOptions};
use slp_tools::{GrammarError, Stage, UBig};

use crate::errors::raise;
use crate::grammar::Grammar;
use crate::integers::Natural;
use crate::run::{Timeout, UNLIMITED, run};
use crate::subsequences::Spans;

#[derive(FromPyObject)]
pub(crate) enum Wanted {
    Word(Grammar),
    Regex(String),
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    degenerate: bool,
    ignore_case: bool,
    mismatches: usize,
    both_strands: bool,
}

#[pyclass(module = "slp_tools._native")]
pub(crate) struct Matches(query::Matches);

#[pymethods]
impl Matches {
    #[new]
    fn new(
        py: Python,
        pattern: Wanted,
        text: &Grammar,
        settings: Settings,
        timeout: Timeout,
    ) -> PyResult<Self> {
        let Settings { degenerate, ignore_case, mismatches, both_strands } = settings;
        let pattern = match &pattern {
            Wanted::Word(word) => Pattern::Word(&word.0),
            Wanted::Regex(source) => Pattern::Regex(source),
        };
        run(py, timeout, |control| {
            let options = SearchOptions::default().degenerate(degenerate).ignore_case(ignore_case);
            let options = options.mismatches(mismatches).both_strands(both_strands);
            query::search(&[pattern], &text.0, options.list(true).control(control)).map(Self)
        })
    }

    #[getter]
    fn count(&self) -> Natural {
        Natural(self.0.count.clone())
    }

    #[getter]
    fn records(&self) -> Option<Vec<usize>> {
        self.0.records.clone()
    }

    /// The record, the start and the strand of each of the next matches.
    fn take(&mut self, py: Python, most: usize) -> PyResult<Vec<(usize, Natural, String)>> {
        run(py, UNLIMITED, |control| {
            let matches = std::iter::from_fn(|| self.0.next_match(control).transpose()).take(most);
            let parts = |it: query::Match| (it.record, Natural(it.start), it.strand.to_string());
            matches.map(|found| found.map(parts)).collect::<Result<_, GrammarError>>()
        })
    }
}

#[pyfunction]
pub(crate) fn primitive_root(py: Python, word: &Grammar, timeout: Timeout) -> PyResult<Grammar> {
    run(py, timeout, |control| query::primitive_root(&word.0, control).map(Grammar))
}

#[pyfunction]
pub(crate) fn are_conjugate(
    py: Python,
    first: &Grammar,
    second: &Grammar,
    timeout: Timeout,
) -> PyResult<bool> {
    run(py, timeout, |control| query::are_conjugate(&first.0, &second.0, control))
}

#[pyfunction]
pub(crate) fn minimal_period(py: Python, word: &Grammar, timeout: Timeout) -> PyResult<Natural> {
    run(py, timeout, |control| query::minimal_period(&word.0, control).map(Natural))
}

#[pyfunction]
pub(crate) fn count_factors(
    py: Python,
    word: &Grammar,
    length: usize,
    timeout: Timeout,
) -> PyResult<usize> {
    run(py, timeout, |control| Factors::new(&word.0, length, control).map(|it| it.iter().len()))
}

#[pyfunction]
pub(crate) fn factors(
    py: Python,
    word: &Grammar,
    length: usize,
    timeout: Timeout,
) -> PyResult<Vec<Grammar>> {
    run(py, timeout, |control| {
        let factors = Factors::new(&word.0, length, control)?;
        let mut job = control.job(Stage::Building);
        job.hold(factors.iter().len().saturating_mul(512 + 4 * length))?;
        let grammars = factors.iter().map(|letters| {
            job.work(64 + length)?;
            let factor = slp_tools::Grammar::from_letters(letters)?;
            factor.with_lettering(word.0.lettering().clone()).map(Grammar)
        });
        grammars.collect::<Result<_, GrammarError>>()
    })
}

#[pyfunction]
pub(crate) fn find(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    list: bool,
    timeout: Timeout,
) -> PyResult<(Natural, Option<Natural>, Spans)> {
    let found = run(py, timeout, |control| query::find_word(&pattern.0, &text.0, list, control))?;
    Ok((Natural(found.count), found.first.map(Natural), Spans(found.spans)))
}

#[pyfunction]
pub(crate) fn are_equal(py: Python, first: &Grammar, second: &Grammar) -> PyResult<bool> {
    Ok(run(py, UNLIMITED, |control| query::compare_with(&first.0, &second.0, control))?.equal)
}

/// The start and the end of a stretch.
type Ends = (Natural, Natural);

/// The letters deleted, the letters inserted, whether no script is shorter, and the edits.
type Diff = (Natural, Natural, bool, Vec<(Ends, Ends)>);

#[pyfunction]
pub(crate) fn diff(
    py: Python,
    first: &Grammar,
    second: &Grammar,
    timeout: Timeout,
) -> PyResult<Diff> {
    let diff = run(py, timeout, |control| query::diff(&first.0, &second.0, control))?;
    let ends = |stretch: Range<UBig>| (Natural(stretch.start), Natural(stretch.end));
    let edits = diff.edits.into_iter().map(|edit| (ends(edit.a), ends(edit.b))).collect();
    Ok((Natural(diff.deleted), Natural(diff.inserted), diff.shortest, edits))
}

#[pyfunction]
pub(crate) fn letter_counts(py: Python, word: &Grammar) -> PyResult<Vec<(u32, Natural)>> {
    let counts = run(py, UNLIMITED, |control| query::letter_counts(&word.0, control))?;
    Ok(counts.into_iter().map(|(letter, count)| (letter, Natural(count))).collect())
}

#[pyfunction]
pub(crate) fn runs(
    py: Python,
    word: &Grammar,
    start: Natural,
    most: usize,
) -> PyResult<Vec<(u32, Natural)>> {
    run(py, UNLIMITED, |_| {
        let runs = query::Runs::new(&word.0, start.0, word.0.length())?.take(most);
        Ok::<_, GrammarError>(runs.map(|(letter, copies)| (letter, Natural(copies))).collect())
    })
}

#[pyclass(frozen, module = "slp_tools._native")]
pub(crate) struct Extensions(query::Extensions);

#[pymethods]
impl Extensions {
    #[new]
    fn new(py: Python, first: &Grammar, second: &Grammar, timeout: Timeout) -> PyResult<Self> {
        run(py, timeout, |control| query::Extensions::new(&first.0, &second.0, control).map(Self))
    }

    fn common_prefix(&self, first: Natural, second: Natural) -> PyResult<Natural> {
        self.0.common_prefix(&first.0, &second.0).map(Natural).map_err(raise)
    }

    fn order(&self, first: Natural, second: Natural) -> PyResult<i8> {
        self.0.order(&first.0, &second.0).map(|order| order as i8).map_err(raise)
    }
}

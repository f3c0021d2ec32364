//! Questions on words.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use slp_tools::subsequence::{self, Engine, Goal, Options, Position, WindowOptions};
use slp_tools::{Error, query};

use crate::grammar::Grammar;
use crate::integers::Natural;
use crate::run::{raise, run};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    exact: bool,
    within: Option<f64>,
    engine: String,
    start: (Natural, Natural),
    memory: usize,
    threads: usize,
    timeout: Option<f64>,
}

#[pyfunction]
pub(crate) fn check<'py>(
    py: Python<'py>,
    pattern: &Grammar,
    text: &Grammar,
    settings: Settings,
) -> PyResult<Bound<'py, PyDict>> {
    let Settings { exact, within, engine, start, memory, threads, timeout } = settings;
    let engines = [Engine::Auto, Engine::Stream, Engine::Jump, Engine::Bounds];
    let engine = engines
        .into_iter()
        .find(|known| known.to_string() == engine)
        .ok_or_else(|| PyValueError::new_err("the engines are auto, stream, jump and bounds"))?;
    let goal = within.map_or(if exact { Goal::Exact } else { Goal::Verdict }, Goal::Within);
    let outcome = run(py, timeout, |control| {
        let options = Options::default()
            .engine(engine)
            .goal(goal)
            .memory(memory)
            .threads(threads)
            .control(control);
        subsequence::check(&pattern.0, &text.0, options.start(Position::new(start.0.0, start.1.0)))
    })?;
    let (fields, pair) = (PyDict::new(py), |(first, second)| (Natural(first), Natural(second)));
    fields.set_item("embeds", outcome.embeds)?;
    fields.set_item("proof", outcome.proof.map(|proof| proof.to_string()))?;
    fields.set_item("matched_bounds", pair(outcome.matched_bounds.into_inner()))?;
    fields.set_item("scanned_bounds", pair(outcome.scanned_bounds.into_inner()))?;
    fields.set_item("position", pair((outcome.matched, outcome.scanned)))?;
    fields.set_item("record", outcome.record.map(|index| text.0.record_name(index)))?;
    fields.set_item(
        "records",
        outcome.records.map(|records| {
            records.into_iter().map(|index| text.0.record_name(index)).collect::<Vec<_>>()
        }),
    )?;
    Ok(fields)
}

#[pyfunction]
pub(crate) fn count_embeddings(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    timeout: Option<f64>,
) -> PyResult<Natural> {
    run(py, timeout, |control| {
        subsequence::count_embeddings(&pattern.0, &text.0, control).map(Natural)
    })
}

#[pyfunction]
pub(crate) fn match_positions(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    most: usize,
    timeout: Option<f64>,
) -> PyResult<Vec<Natural>> {
    let positions = run(py, timeout, |control| {
        subsequence::match_positions_with(&pattern.0, &text.0, &Position::default(), most, control)
    })?;
    Ok(positions.into_iter().map(Natural).collect())
}

/// Yields the record, the start and the end of each place.
#[pyclass(module = "slp_tools._native")]
pub(crate) struct Spans(slp_tools::Spans);

#[pymethods]
impl Spans {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self) -> Option<(usize, Natural, Natural)> {
        self.0
            .next_with_record()
            .map(|(record, span)| (record, Natural(span.start), Natural(span.end)))
    }
}

#[pyfunction]
pub(crate) fn windows(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    max_width: Option<Natural>,
    list: bool,
    timeout: Option<f64>,
) -> PyResult<(Natural, Spans)> {
    let windows = run(py, timeout, |control| {
        let options = WindowOptions::default()
            .max_width(max_width.map(|width| width.0))
            .list(list)
            .control(control);
        subsequence::minimal_windows(&pattern.0, &text.0, options)?
            .ok_or(subsequence::Error::Stopped)
    })?;
    Ok((Natural(windows.count), Spans(windows.spans)))
}

#[pyfunction]
pub(crate) fn find(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    list: bool,
    timeout: Option<f64>,
) -> PyResult<(Natural, Option<Natural>, Spans)> {
    let found = run(py, timeout, |control| query::find_word(&pattern.0, &text.0, list, control))?;
    Ok((Natural(found.count), found.first.map(Natural), Spans(found.spans)))
}

#[pyfunction]
pub(crate) fn compare(
    py: Python,
    first: &Grammar,
    second: &Grammar,
    timeout: Option<f64>,
) -> PyResult<(bool, Natural)> {
    let comparison = run(py, timeout, |control| query::compare_with(&first.0, &second.0, control))?;
    Ok((comparison.equal, Natural(comparison.common_prefix)))
}

#[pyfunction]
pub(crate) fn letter_counts(py: Python, word: &Grammar) -> PyResult<Vec<(u32, Natural)>> {
    let counts = run(py, None, |control| query::letter_counts(&word.0, control))?;
    Ok(counts.into_iter().map(|(letter, count)| (letter, Natural(count))).collect())
}

#[pyfunction]
pub(crate) fn shortest_absent(
    py: Python,
    word: &Grammar,
    timeout: Option<f64>,
) -> PyResult<Option<Grammar>> {
    Ok(run(py, timeout, |control| query::shortest_absent(&word.0, control))?.map(Grammar))
}

#[pyfunction]
pub(crate) fn runs(
    py: Python,
    word: &Grammar,
    start: Natural,
    most: usize,
) -> PyResult<Vec<(u32, Natural)>> {
    run(py, None, |_| {
        let runs = query::Runs::new(&word.0, start.0, word.0.length())?.take(most);
        Ok::<_, Error>(runs.map(|(letter, copies)| (letter, Natural(copies))).collect())
    })
}

#[pyclass(frozen, module = "slp_tools._native")]
pub(crate) struct Extensions(query::Extensions);

#[pymethods]
impl Extensions {
    #[new]
    fn new(py: Python, first: &Grammar, second: &Grammar, timeout: Option<f64>) -> PyResult<Self> {
        run(py, timeout, |control| query::Extensions::new(&first.0, &second.0, control).map(Self))
    }

    fn common_prefix(&self, first: Natural, second: Natural) -> PyResult<Natural> {
        self.0.common_prefix(&first.0, &second.0).map(Natural).map_err(raise)
    }

    fn order(&self, first: Natural, second: Natural) -> PyResult<i8> {
        self.0.order(&first.0, &second.0).map(|order| order as i8).map_err(raise)
    }
}

//! Questions on subsequences.

use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use slp_tools::display::Escaped;
use slp_tools::subsequence::{self, Engine, Goal, Options, Position, WindowOptions};
use slp_tools::{certificate, query};

use crate::grammar::Grammar;
use crate::integers::Natural;
use crate::run::{Timeout, run, run_on_file};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    /// Whether yes or no is all that is wanted.
    answer_only: bool,
    exact: bool,
    within: Option<f64>,
    engine: String,
    start: (Natural, Natural),
    memory: usize,
    threads: usize,
    certificate: Option<PathBuf>,
}

#[pyfunction]
pub(crate) fn check<'py>(
    py: Python<'py>,
    pattern: &Grammar,
    text: &Grammar,
    settings: Settings,
    timeout: Timeout,
) -> PyResult<Bound<'py, PyDict>> {
    let Settings { answer_only, exact, within, engine, start, memory, threads, certificate } =
        settings;
    let engines = [Engine::Auto, Engine::Stream, Engine::Jump, Engine::Bounds];
    let engine = engines
        .into_iter()
        .find(|known| known.to_string() == engine)
        .ok_or_else(|| PyValueError::new_err("engine must be auto, stream, jump or bounds"))?;
    let goal = match within {
        Some(percent) => Goal::Within(percent),
        None if exact => Goal::Exact,
        None if answer_only => Goal::Answer,
        None => Goal::Verdict,
    };
    let (Natural(matched), Natural(scanned)) = start;
    let start = Position::new(matched, scanned);
    let outcome = run(py, timeout, |control| {
        let options = Options::default().engine(engine).goal(goal).memory(memory).threads(threads);
        let options = options.start(start).control(control);
        match certificate {
            Some(path) => certificate::write(&pattern.0, &text.0, options, path),
            None => Ok(subsequence::check(&pattern.0, &text.0, options)?),
        }
    })?;
    let fields = PyDict::new(py);
    let pair = |(first, second)| (Natural(first), Natural(second));
    let record_name = outcome.record.map(|index| text.0.record_name(index));
    // A caller that wants only yes or no shows no lines.
    let lines = (!answer_only).then(|| {
        let shown_name = record_name.as_deref().map(|name| Escaped(name).to_string());
        outcome.describe(&pattern.0, &text.0, goal, shown_name.as_deref())
    });
    fields.set_item("lines", lines.unwrap_or_default())?;
    fields.set_item("embeds", outcome.embeds)?;
    fields.set_item("proof", outcome.proof.map(|proof| proof.to_string()))?;
    fields.set_item("matched_bounds", pair(outcome.matched_bounds.into_inner()))?;
    fields.set_item("scanned_bounds", pair(outcome.scanned_bounds.into_inner()))?;
    fields.set_item("position", pair((outcome.matched, outcome.scanned)))?;
    fields.set_item("record", record_name)?;
    let names = |records: Vec<usize>| {
        Vec::from_iter(records.into_iter().map(|index| text.0.record_name(index)))
    };
    fields.set_item("records", outcome.records.map(names))?;
    Ok(fields)
}

#[pyfunction]
pub(crate) fn verify_certificate(
    py: Python,
    pattern: Grammar,
    text: Grammar,
    path: PathBuf,
    timeout: Timeout,
) -> PyResult<bool> {
    run_on_file(py, timeout, path, move |path, control| {
        certificate::verify(&pattern.0, &text.0, path, control)
    })
}

#[pyfunction]
pub(crate) fn count_embeddings(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    timeout: Timeout,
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
    timeout: Timeout,
) -> PyResult<Vec<Natural>> {
    let positions = run(py, timeout, |control| {
        subsequence::match_positions_with(&pattern.0, &text.0, &Position::default(), most, control)
    })?;
    Ok(positions.into_iter().map(Natural).collect())
}

/// Yields the record, the start and the end of each place.
#[pyclass(module = "slp_tools._native")]
pub(crate) struct Spans(pub(crate) slp_tools::Spans);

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
    timeout: Timeout,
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
pub(crate) fn shortest_absent(
    py: Python,
    word: &Grammar,
    timeout: Timeout,
) -> PyResult<Option<Grammar>> {
    Ok(run(py, timeout, |control| query::shortest_absent(&word.0, control))?.map(Grammar))
}

#[pyfunction]
pub(crate) fn embedding_position(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    index: Natural,
    timeout: Timeout,
) -> PyResult<Option<Natural>> {
    let position = run(py, timeout, |control| {
        subsequence::embedding_position(&pattern.0, &text.0, &index.0, control)
    })?;
    Ok(position.map(Natural))
}

#[pyfunction]
pub(crate) fn longest_embedded_prefix(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    timeout: Timeout,
) -> PyResult<Natural> {
    run(py, timeout, |control| {
        subsequence::longest_embedded_prefix(&pattern.0, &text.0, control).map(Natural)
    })
}

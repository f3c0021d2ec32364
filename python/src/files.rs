//! Loading and saving.

use std::path::PathBuf;

use pyo3::exceptions::{PyUserWarning, PyValueError};
use pyo3::prelude::*;
use slp_tools::store::{self, Format, Loaded, OpenOptions, SaveOptions};

use crate::grammar::Grammar;
use crate::run::{raise, run};

fn format_named(name: Option<&str>) -> PyResult<Option<Format>> {
    let named = |name| {
        Format::ALL.iter().copied().find(|format| format.name() == name).ok_or_else(|| {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            PyValueError::new_err(format!(
                "no format is called {name:?}; there are {}",
                names.join(", ")
            ))
        })
    };
    name.map(named).transpose()
}

/// Issues the warnings, at the caller of the package's function, and returns the value.
pub(crate) fn warned<T>(py: Python, loaded: Loaded<T>) -> PyResult<T> {
    for warning in &loaded.warnings {
        py.import("warnings")?
            .call_method1("warn", (warning.to_string(), py.get_type::<PyUserWarning>(), 2))?;
    }
    Ok(loaded.value)
}

/// The switches are `lines`, `uppercase`, `unpack` and `verify`.
#[pyfunction]
pub(crate) fn load(
    py: Python,
    path: PathBuf,
    format: Option<&str>,
    column: Option<&str>,
    group_by: Option<&str>,
    switches: [bool; 4],
    timeout: Option<f64>,
) -> PyResult<Grammar> {
    let (format, [lines, uppercase, unpack, verify]) =
        (format_named(format)?.or(column.map(|_| Format::Csv)), switches);
    let loaded = run(py, timeout, |control| {
        let options = OpenOptions::default()
            .format(format)
            .column(column)
            .group_by(group_by)
            .control(control);
        store::open(path, &options.lines(lines).uppercase(uppercase).unpack(unpack).verify(verify))
    })?;
    warned(py, loaded).map(Grammar)
}

#[pyfunction]
pub(crate) fn save(
    py: Python,
    word: &Grammar,
    path: PathBuf,
    format: Option<&str>,
    limit: u64,
    timeout: Option<f64>,
) -> PyResult<()> {
    let format = format_named(format)?;
    run(py, timeout, |control| {
        store::save(
            &word.0,
            path,
            &SaveOptions::default().format(format).limit(limit).control(control),
        )
    })
}

#[pyfunction]
pub(crate) fn unpickle(py: Python, bytes: &[u8]) -> PyResult<Grammar> {
    let loaded = run(py, None, |control| {
        store::read(
            "the pickle",
            bytes.into(),
            &OpenOptions::default().format(Format::Binary).control(control),
        )
    })?;
    Ok(Grammar(loaded.value))
}

#[pyfunction]
pub(crate) fn parse(py: Python, expression: &str, like: &Grammar) -> PyResult<Grammar> {
    warned(
        py,
        store::parse_expression_as("the expression", expression, like.0.lettering())
            .map_err(raise)?,
    )
    .map(Grammar)
}

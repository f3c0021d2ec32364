//! Loading and saving.

use std::io;
use std::path::PathBuf;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use slp_tools::store::{self, DateOrder, Format, Loaded, OpenOptions, RecordSource, SaveOptions};

use crate::errors::with_advice;
use crate::grammar::Grammar;
use crate::run::{Timeout, UNLIMITED, run, run_on_file};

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

/// What was read, and the warnings for the package to issue.
pub(crate) type Warned<T> = (T, Vec<String>);

pub(crate) fn warned<T, U>(loaded: Loaded<T>, convert: impl FnOnce(T) -> U) -> Warned<U> {
    (convert(loaded.value), loaded.warnings.iter().map(with_advice).collect())
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    format: Option<String>,
    conditions: Vec<(String, String)>,
    records: Option<String>,
    uppercase: bool,
    unpack: bool,
    verify: bool,
    map: bool,
}

/// How to read an event log.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Events {
    column: Option<String>,
    group_by: Option<String>,
    order_by: Vec<String>,
    day_first: Option<bool>,
    time_format: Option<String>,
}

impl Events {
    fn options(&self) -> OpenOptions<'_> {
        let order = |is_day| if is_day { DateOrder::DayFirst } else { DateOrder::MonthFirst };
        OpenOptions::default()
            .column(self.column.as_deref())
            .group_by(self.group_by.as_deref())
            .order_by(self.order_by.first().map(String::as_str))
            .then_by(self.order_by.get(1..).unwrap_or_default())
            .time_format(self.time_format.as_deref())
            .date_order(self.day_first.map(order))
    }
}

#[pyfunction]
pub(crate) fn load(
    py: Python,
    path: PathBuf,
    settings: Settings,
    events: Events,
    timeout: Timeout,
) -> PyResult<Warned<Grammar>> {
    let Settings { format, conditions, records, uppercase, unpack, verify, map } = settings;
    let format = format_named(format.as_deref())?;
    let lines = records.as_deref() == Some("lines");
    let source = match records.as_deref() {
        Some("files") => Some(RecordSource::Files),
        Some("commits") => Some(RecordSource::Commits),
        _ => None,
    };
    run_on_file(py, timeout, path, move |path, control| {
        let options = events.options().format(format).conditions(&conditions).control(control);
        let options = options.lines(lines).records(source).uppercase(uppercase).unpack(unpack);
        store::open(path, &options.verify(verify).map(map)).map(|loaded| warned(loaded, Grammar))
    })
}

#[pyfunction]
pub(crate) fn read_table(py: Python, table: &[u8], events: Events) -> PyResult<Warned<Grammar>> {
    run(py, UNLIMITED, |control| {
        let options = events.options().format(Format::Csv).control(control);
        let loaded = store::read("the frame, with its header as line 1", table.into(), &options);
        loaded.map(|loaded| warned(loaded, Grammar))
    })
}

#[pyfunction]
pub(crate) fn save(
    py: Python,
    word: Grammar,
    path: PathBuf,
    format: Option<&str>,
    limit: u64,
    timeout: Timeout,
) -> PyResult<()> {
    let format = format_named(format)?;
    run_on_file(py, timeout, path, move |path, control| {
        let options = SaveOptions::default().format(format).limit(limit).control(control);
        store::save(&word.0, path, &options)
    })
}

/// Bytes in memory, whose writer fails where a vector's would end the process.
struct Buffer(Vec<u8>);

impl io::Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The bytes of the file that `word` would be saved as.
pub(crate) fn written<'py>(
    py: Python<'py>,
    word: &slp_tools::Grammar,
    format: Format,
) -> PyResult<Bound<'py, PyBytes>> {
    let mut buffer = Buffer(Vec::new());
    run(py, UNLIMITED, |control| {
        let options = SaveOptions::default().format(format).lines(true).control(control);
        store::write(word, &mut buffer, &options)
    })?;
    // Unlike `PyBytes::new`, this raises `MemoryError` and does not panic.
    PyBytes::new_with(py, buffer.0.len(), |bytes| {
        bytes.copy_from_slice(&buffer.0);
        Ok(())
    })
}

#[pyfunction]
pub(crate) fn unpickle(py: Python, bytes: &[u8]) -> PyResult<Grammar> {
    run(py, UNLIMITED, |control| {
        let options = OpenOptions::default().format(Format::Binary).control(control);
        store::read("the pickle", bytes.into(), &options).map(|loaded| Grammar(loaded.value))
    })
}

#[pyfunction]
pub(crate) fn parse(
    py: Python,
    expression: &str,
    like: &Grammar,
    timeout: Timeout,
) -> PyResult<Warned<Grammar>> {
    run(py, timeout, |control| {
        store::parse_expression_with("the expression", expression, like.0.lettering(), control)
            .map(|loaded| warned(loaded, Grammar))
    })
}

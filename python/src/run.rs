//! Long work without the interpreter's lock, and the exception for each error.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pyo3::exceptions::{
    PyIndexError, PyKeyError, PyMemoryError, PyOverflowError, PyTimeoutError, PyValueError,
};
use pyo3::prelude::*;
use slp_tools::subsequence::Error::{CountPattern, WindowMemory};
use slp_tools::{Control, Error, GrammarError};

/// How often work takes the lock back to look for Ctrl-C.
const SIGNALS_EVERY: Duration = Duration::from_millis(50);

pub(crate) fn run<T: Send, E: Into<Error>>(
    py: Python,
    timeout: Option<f64>,
    work: impl FnOnce(Control) -> Result<T, E> + Send,
) -> PyResult<T> {
    let timeout = match timeout {
        Some(seconds) if seconds.is_nan() || seconds < 0.0 => {
            return Err(PyValueError::new_err("a timeout cannot be negative"));
        }
        seconds => seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
    };
    let (result, interruption) = py.detach(|| {
        let (looked, interruption) = (Cell::new(Instant::now()), RefCell::new(None));
        let hook = |_| {
            if interruption.borrow().is_none() && looked.get().elapsed() >= SIGNALS_EVERY {
                *interruption.borrow_mut() = Python::attach(|py| py.check_signals()).err();
                looked.set(Instant::now());
            }
            if interruption.borrow().is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let result = work(Control::default().timeout(timeout).hook(&hook)).map_err(Into::into);
        (result, interruption.into_inner())
    });
    interruption.map_or_else(|| result.map_err(raise), Err)
}

pub(crate) fn raise(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = error.to_string();
    match (error.of_grammar(), &error) {
        (Some(GrammarError::Stopped), _) => PyTimeoutError::new_err("the time limit passed"),
        (Some(GrammarError::Memory { .. }), _) | (_, Error::Subsequence(WindowMemory(_))) => {
            PyMemoryError::new_err(message)
        }
        (Some(GrammarError::Limit(_)), _) | (_, Error::Subsequence(CountPattern(_))) => {
            PyOverflowError::new_err(message)
        }
        (Some(GrammarError::OutOfRange { .. }), _) => PyIndexError::new_err(message),
        (Some(GrammarError::UnknownRecord(_)), _) => PyKeyError::new_err(message),
        (_, Error::File(file)) => match file.io_kind() {
            Some(kind) => std::io::Error::new(kind, message).into(),
            None => PyValueError::new_err(message),
        },
        _ => PyValueError::new_err(message),
    }
}

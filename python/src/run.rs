//! Long work without the interpreter's lock, which a time limit and Ctrl-C can stop.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use slp_tools::{Control, Error, Stage};

use crate::errors::raise;

/// How often work takes the lock back to look for Ctrl-C.
const SIGNALS_EVERY: Duration = Duration::from_millis(50);

/// The argument `timeout`.
#[derive(Clone, Copy)]
pub(crate) struct Timeout(Option<Duration>);

pub(crate) const UNLIMITED: Timeout = Timeout(None);

impl FromPyObject<'_, '_> for Timeout {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let seconds: Option<f64> = (object.extract())
            .map_err(|_| PyTypeError::new_err("timeout must be a number of seconds, or None"))?;
        if seconds.is_some_and(|seconds| seconds.is_nan() || seconds < 0.0) {
            return Err(PyValueError::new_err("timeout must be a number of seconds from 0 on"));
        }
        Ok(Self(seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())))
    }
}

/// Whether a panic is that of a large integer or a list for which there was no memory.
fn is_out_of_memory(payload: &(dyn Any + Send)) -> bool {
    let message = payload.downcast_ref::<String>().map(String::as_str);
    let message = message.or(payload.downcast_ref::<&str>().copied());
    message
        .is_some_and(|message| message.contains("out of memory") || message == "capacity overflow")
}

/// Such a panic becomes a `MemoryError`, and so is not to be printed as a fault of ours.
pub(crate) fn silence_memory_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !is_out_of_memory(info.payload()) {
            usual(info);
        }
    }));
}

pub(crate) fn run<T: Send, E: Into<Error>>(
    py: Python,
    timeout: Timeout,
    work: impl FnOnce(Control) -> Result<T, E> + Send,
) -> PyResult<T> {
    py.detach(|| {
        let looked = Cell::new(Instant::now());
        let interruption = RefCell::new(None);
        let hook = |_| {
            if interruption.borrow().is_none() && looked.get().elapsed() >= SIGNALS_EVERY {
                *interruption.borrow_mut() = Python::attach(|py| py.check_signals()).err();
                looked.set(Instant::now());
            }
            flow(interruption.borrow().is_some())
        };
        let control = Control::default().timeout(timeout.0).hook(&hook);
        let result = panic::catch_unwind(AssertUnwindSafe(|| work(control)));
        match (interruption.take(), result) {
            (_, Err(payload)) if !is_out_of_memory(&*payload) => panic::resume_unwind(payload),
            (Some(interruption), _) => Err(interruption),
            (_, Err(_)) => Err(PyMemoryError::new_err("there is no memory left for this")),
            (_, Ok(result)) => result.map_err(raise),
        }
    })
}

fn flow(stops: bool) -> ControlFlow<()> {
    if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

/// Does the same for work on a file. A pipe can keep it waiting where it hears nothing, so it then gets a
/// thread of its own, which is left to end when the pipe wakes it.
pub(crate) fn run_on_file<T: Send + 'static, E: Into<Error>>(
    py: Python,
    timeout: Timeout,
    path: PathBuf,
    work: impl FnOnce(PathBuf, Control) -> Result<T, E> + Send + 'static,
) -> PyResult<T> {
    let is_special = path.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir());
    if path.as_os_str() != "-" && !is_special {
        return run(py, timeout, |control| work(path, control));
    }
    let (sender, receiver) = mpsc::channel();
    let is_given_up = Arc::new(AtomicBool::new(false));
    let is_to_stop = Arc::clone(&is_given_up);
    let worker = std::thread::Builder::new().spawn(move || {
        let hook = |_| flow(is_to_stop.load(Ordering::Relaxed));
        // Sending fails only if nobody waits for the result any more.
        let _ = sender.send(work(path, Control::default().hook(&hook)).map_err(Into::into));
    })?;
    let result = run(py, timeout, move |control| {
        loop {
            match receiver.recv_timeout(SIGNALS_EVERY / 2) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => control.report(Stage::Reading, 0, None)?,
                Err(RecvTimeoutError::Disconnected) => {
                    panic::resume_unwind(worker.join().expect_err("only a panic sends no result"))
                }
            }
        }
    });
    is_given_up.store(true, Ordering::Relaxed);
    result
}

//! The picture of the greedy scan.

use std::path::PathBuf;

use pyo3::prelude::*;
use slp_tools::picture::{self, Language};
use slp_tools::store::Batch;
use slp_tools::subsequence::{self, Options, check, sample_path};

use crate::grammar::Grammar;
use crate::run::{Timeout, UNLIMITED, run, run_on_file};

/// Returns the picture as SVG, and the verdict if the scan came to one.
#[pyfunction]
pub(crate) fn plot(
    py: Python,
    pattern: &Grammar,
    text: &Grammar,
    subtitle: String,
    timeout: Timeout,
) -> PyResult<(String, Option<bool>)> {
    run(py, timeout, |control| {
        let options = || Options::default().control(control);
        let path = sample_path(&pattern.0, &text.0, picture::SAMPLES, options())?;
        // The check begins at the path's end, so that the work is done once.
        let end = path.last().cloned().unwrap_or_default();
        let embeds = check(&pattern.0, &text.0, options().start(end))?.embeds;
        let svg = picture::scan(&path, embeds, subtitle).to_string();
        Ok::<_, subsequence::Error>((svg, embeds))
    })
}

/// Returns a warning if the file's name promises another format.
#[pyfunction]
pub(crate) fn save_picture(py: Python, svg: String, path: PathBuf) -> PyResult<Option<String>> {
    let doubt = Language::Svg.doubt_about(&path);
    run_on_file(py, UNLIMITED, path, move |path, _| {
        let mut batch = Batch::default();
        batch.add_bytes(svg.as_bytes(), path)?;
        batch.commit()
    })?;
    Ok(doubt)
}

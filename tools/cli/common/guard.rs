//! Checking every output before the work: that it can be written, and that it destroys no input.

use std::path::{Path, PathBuf};

use same_file::Handle;
use slp_store::Format;
use slp_store::internal::{
    check_output, files_read, files_written, input_name, is_standard_stream,
};

use super::status::{Failure, Result};

pub(crate) struct Guard {
    /// The regular files that the command reads.
    inputs: Vec<(String, Handle)>,
    force: bool,
}

fn regular_file(path: &Path) -> Option<Handle> {
    // Opening a pipe could wait for ever.
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

impl Guard {
    pub(crate) fn new<'a>(
        inputs: impl IntoIterator<Item = (&'a PathBuf, Option<Format>)>,
        force: bool,
    ) -> Self {
        let files = inputs.into_iter().flat_map(|(path, format)| files_read(path, format));
        let handle = |path: &Path| {
            if is_standard_stream(path) { Handle::stdin().ok() } else { regular_file(path) }
        };
        Self {
            inputs: files.filter_map(|path| Some((input_name(&path), handle(&path)?))).collect(),
            force,
        }
    }

    /// The input that `path` is, by any name or link.
    pub(crate) fn input_at(&self, path: &Path) -> Option<&str> {
        let output = regular_file(path).filter(|_| !is_standard_stream(path))?;
        self.inputs.iter().find(|(_, input)| *input == output).map(|(name, _)| name.as_str())
    }

    /// For an output that is something else than the input, such as a picture of it.
    pub(crate) fn side_output(&self, path: &Path) -> Result<()> {
        if let Some(input) = self.input_at(path).filter(|_| !self.force) {
            return Err(refusal(
                path,
                format_args!("this is the input {input}, which would be lost"),
            ));
        }
        Ok(check_output(path)?)
    }

    /// For a grammar, which may replace the input that it was made from if `in_place`. Returns its format.
    pub(crate) fn grammar(
        &self,
        path: &Path,
        format: Option<Format>,
        in_place: bool,
    ) -> Result<Format> {
        let (format, files) = files_written(path, format)?;
        // Of a pair of files, either both are the input or neither may be.
        let in_place = in_place && files.iter().all(|file| self.input_at(file).is_some());
        for file in files {
            if in_place { check_output(&file)? } else { self.side_output(&file)? }
        }
        Ok(format)
    }
}

pub(crate) fn refusal(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::about(path.display(), cause).help("choose another name, or add --force to replace it")
}

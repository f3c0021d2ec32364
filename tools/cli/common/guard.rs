//! Checking every output before the work: that it can be written, and that it destroys no input.

use std::path::{Path, PathBuf};

use same_file::Handle;
use slp_core::display::Escaped;
use slp_store::Format;
use slp_store::internal::{
    check_output, files_read, files_written, input_name, is_standard_stream,
};

use super::print::Remark;
use super::status::{Failure, Result};

/// The extensions of archives that are never written.
const OTHER_ARCHIVES: [&str; 12] =
    ["7z", "br", "lz", "lz4", "lzma", "lzo", "rar", "tar", "tgz", "txz", "z", "zip"];

pub(crate) struct Guard {
    /// The files that the command reads. They are not held open, since there may be thousands.
    inputs: Vec<PathBuf>,
    /// The directories that it reads, each with its canonical path.
    directories: Vec<(String, PathBuf)>,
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
        let files: Vec<_> =
            inputs.into_iter().flat_map(|(path, format)| files_read(path, format)).collect();
        let directories = files.iter().filter(|path| path.is_dir());
        Self {
            inputs: files.clone(),
            directories: directories
                .filter_map(|path| Some((input_name(path), path.canonicalize().ok()?)))
                .collect(),
            force,
        }
    }

    /// The input that `path` is, by any name or link.
    pub(crate) fn input_at(&self, path: &Path) -> Option<String> {
        let output = regular_file(path).filter(|_| !is_standard_stream(path))?;
        let handle = |input: &Path| {
            if is_standard_stream(input) { Handle::stdin().ok() } else { regular_file(input) }
        };
        let is_output = |input: &&PathBuf| handle(input).is_some_and(|input| input == output);
        self.inputs.iter().find(is_output).map(|input| input_name(input))
    }

    /// The input directory that gives a record for the file at `path`.
    pub(crate) fn directory_around(&self, path: &Path) -> Option<&str> {
        let path = path.canonicalize().ok().filter(|path| path.is_file())?;
        let is_hidden = |name: &std::ffi::OsStr| name.as_encoded_bytes().starts_with(b".");
        let holds_it = |(_, directory): &&(String, PathBuf)| {
            path.strip_prefix(directory).is_ok_and(|below| !below.iter().any(is_hidden))
        };
        self.directories.iter().find(holds_it).map(|(name, _)| name.as_str())
    }

    /// Checks an output that is something else than the input, such as a picture of it.
    pub(crate) fn side_output(&self, path: &Path) -> Result<()> {
        if let Some(input) = self.input_at(path).filter(|_| !self.force) {
            return Err(refusal(
                path,
                format_args!("this is the input {input}, which would be lost"),
            ));
        }
        if let Some(directory) = self.directory_around(path).filter(|_| !self.force) {
            return Err(refusal(
                path,
                format_args!("this is a file of the input {directory}, which would be lost"),
            ));
        }
        check(path)
    }

    /// Checks the output of a grammar, which may replace the input that it was made from if `in_place`. Returns its format.
    pub(crate) fn grammar(
        &self,
        path: &Path,
        format: Option<Format>,
        in_place: bool,
    ) -> Result<Format> {
        let (format, files) = files_written(path, format)?;
        // Of a pair of files, either both are the input or neither may be.
        let is_input =
            |file: &PathBuf| self.input_at(file).is_some() || self.directory_around(file).is_some();
        let in_place = in_place && files.iter().all(is_input);
        for file in files {
            if in_place { check(&file)? } else { self.side_output(&file)? }
        }
        Ok(format)
    }
}

/// Fails if `path` cannot be written, and warns if its name promises an archive that it will not be.
fn check(path: &Path) -> Result<()> {
    let extension = path.extension().unwrap_or_default();
    if let Some(archive) = OTHER_ARCHIVES.iter().find(|other| extension.eq_ignore_ascii_case(other))
    {
        Remark::Warning.say(format_args!(
            "{}: this is written unpacked, and not as .{archive}\nhelp: .gz, .bgz, .xz, .zst and .bz2 are packed",
            Escaped(&path.display().to_string())
        ));
    }
    Ok(check_output(path)?)
}

pub(crate) fn refusal(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::about(path.display(), cause).help("choose another name, or add --force to replace it")
}

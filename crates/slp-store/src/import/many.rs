//! Many files as the records of one grammar: a directory, a list, a tar archive or a history in git.
//!
//! Each source hands its files to one [`Gathering`], which streams them into one compressor.

mod directory;
mod gathering;
mod git;
mod tar;

use std::fmt::Write;
use std::path::Path;

use slp_core::{Control, Grammar};

use self::gathering::Gathering;
use crate::io::input::{Input, input_name, is_standard_stream};
use crate::open::pair_meant_by;
use crate::{Diagnostic, Loaded, OpenOptions, RecordSource};

/// Whether `path` stands for many files.
pub fn is_many(path: &Path, options: &OpenOptions) -> bool {
    // The stem of a RePair grammar may be the name of a directory too.
    let is_stem = || pair_meant_by(path, options.format).is_some_and(|pair| pair.rules.exists());
    options.records.is_some() || (is_directory(path) && !is_stem())
}

fn is_directory(path: &Path) -> bool {
    !is_standard_stream(path) && path.is_dir()
}

pub(crate) fn open(
    paths: &[&Path],
    options: &OpenOptions,
    control: Control,
) -> Result<Loaded<Grammar>, Diagnostic> {
    let mut gathering = Gathering::new(options, control);
    let is_alone = paths.len() == 1;
    for &path in paths {
        match options.records {
            Some(RecordSource::Commits) => git::add(path, &mut gathering)?,
            // Among several inputs, files of two directories are told apart by their whole paths.
            _ if is_directory(path) => directory::add(path, is_alone, &mut gathering)?,
            Some(RecordSource::Files) if is_alone || tar::may_be_at(path) => {
                let name = input_name(path);
                let input = Input::open(path, control).map_err(|fault| fault.in_file(&name))?;
                tar::add(&name, input, &mut gathering)?;
            }
            _ => gathering.add_file(path, record_name(path))?,
        }
    }
    gathering.finish(&paths.first().map(|path| input_name(path)).unwrap_or_default())
}

/// The files of a tar archive in memory.
pub(crate) fn read_tar(
    name: &str,
    bytes: &[u8],
    options: &OpenOptions,
    control: Control,
) -> Result<Loaded<Grammar>, Diagnostic> {
    let mut gathering = Gathering::new(options, control);
    let input = Input::of_bytes(bytes, control).map_err(|fault| fault.in_file(name))?;
    tar::add(name, input, &mut gathering)?;
    gathering.finish(name)
}

/// The name of a file's record, which has `/` between folders on every system.
fn record_name(path: &Path) -> String {
    as_text(path.as_os_str().as_encoded_bytes()).replace(std::path::MAIN_SEPARATOR, "/")
}

/// A name as text. Bytes that are not UTF-8 are written as `\xE9`, so that such names stay distinct.
fn as_text(name: &[u8]) -> String {
    let mut text = String::new();
    for chunk in name.utf8_chunks() {
        text.push_str(chunk.valid());
        for byte in chunk.invalid() {
            // Writing to a string cannot fail.
            let _ = write!(text, "\\x{byte:02X}");
        }
    }
    text
}

/// Whether a file or a folder with this name is left out, as `.git` is.
fn is_hidden(name: &[u8]) -> bool {
    name.starts_with(b".") && !matches!(name, b"." | b"..")
}

//! Adding records to a grammar's file.

use std::fs::{File, TryLockError};
use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

use slp_core::{Control, Grammar, Records, Stage};

use super::{SaveOptions, files_written, save};
use crate::diagnostic::Fault;
use crate::io::input::is_standard_stream;
use crate::io::output::{follow_links, output_name};
use crate::{Diagnostic, Format, Loaded, OpenOptions, open};

const POLLING: Duration = Duration::from_millis(5);

/// Adds the records of `grammar` to those of the `.slp` or `.slpb` file at `path`, and returns what the
/// file then holds. A file that is missing or empty is created.
///
/// The records [share](slp_compress::append) what they have in common, and a plain word on either side
/// is named by its number. The file changes whole or not at all. Appends to one file, also from other
/// processes of this machine, wait for each other.
///
/// ```
/// use slp_core::Grammar;
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("history.slpb");
/// slp_store::append(&Grammar::from_bytes(b"first draft")?, &path, &Default::default())?;
/// let both = slp_store::append(&Grammar::from_bytes(b"second draft")?, &path, &Default::default())?;
/// assert_eq!(both.value.record_count(), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn append(
    grammar: &Grammar,
    path: impl AsRef<Path>,
    options: &SaveOptions,
) -> Result<Loaded<Grammar>, Diagnostic> {
    let path = path.as_ref();
    let control = options.control;
    let in_file = |fault: Fault| fault.in_file(&output_name(path));
    let format = check_appending(path, options.format)?;
    let _lock = lock(path, control).map_err(in_file)?;

    let is_new = match path.metadata() {
        Ok(file) => file.len() == 0,
        Err(error) if error.kind() == ErrorKind::NotFound => true,
        Err(error) => return Err(in_file(error.into())),
    };
    let Loaded { value: old, warnings } = if is_new {
        let no_records = Grammar::from_records(&[], Records::Numbered, control);
        Loaded { value: no_records.map_err(|error| in_file(error.into()))?, warnings: Vec::new() }
    } else {
        // Windows does not replace a file that is mapped.
        open(path, &OpenOptions::default().format(format).map(false).control(control))?
    };
    let value = match grammar.records() {
        Some(_) if is_new => grammar.clone(),
        _ => slp_compress::append(&old, grammar, control).map_err(|error| in_file(error.into()))?,
    };
    save(&value, path, options)?;
    Ok(Loaded { value, warnings })
}

/// The format of the file at `path`, if records can be added to it.
pub fn check_appending(path: &Path, format: Option<Format>) -> Result<Format, Diagnostic> {
    let is_stream = is_standard_stream(path) || path.metadata().is_ok_and(|file| !file.is_file());
    let refusal = |message| Err(Fault::unsupported(message).in_file(&output_name(path)));
    if is_stream {
        return refusal("records can be added only to a regular file");
    }
    match files_written(path, format)? {
        (format @ (Format::Text | Format::Binary), _) => Ok(format),
        _ => refusal("records can be added only to a grammar in .slp or .slpb"),
    }
}

/// Waits until no other append is at work on `path`. Dropping the result lets the next one in, and so
/// does the end of the process.
fn lock(path: &Path, control: Control) -> Result<File, Fault> {
    let target = std::path::absolute(follow_links(path).unwrap_or_else(|| path.into()))?;
    let holder = lock_holder(&target)?;
    loop {
        match holder.try_lock() {
            Ok(()) => return Ok(holder),
            Err(TryLockError::WouldBlock) => control.report(Stage::Writing, 0, None)?,
            Err(TryLockError::Error(error)) => {
                return Err(Fault::from(error).after("it cannot be locked against other appends"));
            }
        }
        std::thread::sleep(POLLING);
    }
}

/// The file cannot hold the lock itself, since it may not exist yet, and is replaced by another.
#[cfg(unix)]
fn lock_holder(target: &Path) -> std::io::Result<File> {
    File::open(target.parent().unwrap_or(target))
}

/// A directory cannot be locked here, so a file beside the target holds the lock, and stays.
#[cfg(not(unix))]
fn lock_holder(target: &Path) -> std::io::Result<File> {
    let mut name = std::ffi::OsString::from(".");
    name.extend([target.file_name().unwrap_or_default(), ".lock".as_ref()]);
    File::options().write(true).create(true).truncate(false).open(target.with_file_name(name))
}

//! Opening a grammar in whatever format it has.

mod options;

use std::path::{Path, PathBuf};

use slp_core::{Control, Grammar};

pub use self::options::{DateOrder, OpenOptions, RecordSource};
use crate::diagnostic::Fault;
use crate::grammar::binary;
use crate::import::foreign::Kind;
use crate::import::peers::repair;
use crate::import::{many, plain, recognise};
use crate::io::archive::Archive;
use crate::io::input::{Input, input_name};
use crate::io::source::Source;
use crate::superseded::with_progress;
use crate::{Diagnostic, Format, Loaded};

/// An archive that does not begin as a grammar does is unpacked this far before it is refused.
const MOST_IN_DOUBT: usize = 64 << 20;

pub(crate) fn pair_meant_by(path: &Path, format: Option<Format>) -> Option<repair::Files> {
    Some(repair::Files::named_by(path))
        .filter(|files| format.map_or_else(|| files.are_meant_by(path), Format::is_two_files))
}

/// The files that [`open`] reads.
pub fn files_read(path: &Path, format: Option<Format>) -> Vec<PathBuf> {
    pair_meant_by(path, format)
        .map_or_else(|| vec![path.into()], |files| vec![files.rules, files.sequence])
}

/// Opens the grammar at `path`. A binary one is mapped, and must not be changed in place meanwhile.
///
/// gzip, xz, Zstandard and bzip2 are unpacked, unless the format is one whose bytes could be anything.
/// A directory gives a record for each file below it, as in [`open_all`], named by its path from there.
pub fn open(path: impl AsRef<Path>, options: &OpenOptions) -> Result<Loaded<Grammar>, Diagnostic> {
    let path = path.as_ref();
    let name = input_name(path);
    with_progress(options.progress, options.control, |control| {
        if many::is_many(path, options) {
            return many::open(&[path], options, control);
        }
        if let Some(files) = pair_meant_by(path, options.format) {
            options.check_against(None).map_err(|fault| fault.in_file(&name))?;
            return files.read(options.format, options.map, control);
        }
        let may_map = options.map && options.format.is_none_or(|format| !format.is_plain());
        let mapped = may_map.then(|| Source::map(path)).flatten();
        Loaded::from_file(&name, |warnings| {
            match mapped.filter(|source| !is_streamed(source, options)) {
                Some(source) => whole(path, source, options, control, warnings),
                None => streamed(path, Input::open(path, control)?, options, warnings),
            }
        })
    })
}

/// Opens many files as one grammar, whose records share what they have in common.
///
/// Each file is a record, named as it is given, unless it has records of its own. Its format is that of
/// the options, or else that of its extension, or else raw: nothing is guessed from its content. A
/// directory is read in natural order, `v2` before `v10`, without links and names that begin with a dot.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let paths = ["draft.txt", "final.txt"].map(|name| folder.path().join(name));
/// std::fs::write(&paths[0], "It was the best of times")?;
/// std::fs::write(&paths[1], "It was the worst of times")?;
/// let versions = slp_store::open_all(&paths, &Default::default())?.value;
/// assert!(versions.record_name(1).ends_with("final.txt"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn open_all(
    paths: &[impl AsRef<Path>],
    options: &OpenOptions,
) -> Result<Loaded<Grammar>, Diagnostic> {
    let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
    with_progress(options.progress, options.control, |control| many::open(&paths, options, control))
}

/// Reads a grammar from memory. `name` stands for the file in messages, and its extension counts.
pub fn read(
    name: &str,
    bytes: Vec<u8>,
    options: &OpenOptions,
) -> Result<Loaded<Grammar>, Diagnostic> {
    with_progress(options.progress, options.control, |control| {
        if options.records == Some(RecordSource::Files) {
            return many::read_tar(name, &bytes, options, control);
        }
        Loaded::from_file(name, |warnings| {
            if options.records.is_some() {
                Err(Fault::unsupported("records of commits need the path of one file"))
            } else if is_streamed(&bytes, options) {
                streamed(name.as_ref(), Input::of_bytes(&bytes, control)?, options, warnings)
            } else {
                whole(name.as_ref(), Source::Owned(bytes), options, control, warnings)
            }
        })
    })
}

fn plain_format(head: &[u8], options: &OpenOptions) -> Option<Format> {
    let format = options.format.or_else(|| match Kind::recognised_plain_format(head) {
        Some(Format::Xes) => Some(Format::Xes),
        _ if options.column.is_some() => Some(Format::Csv),
        None if options.is_for_events() && Kind::of(head) == Kind::Table => Some(Format::Csv),
        recognised => recognised,
    });
    format.filter(|format| format.is_plain())
}

fn is_streamed(head: &[u8], options: &OpenOptions) -> bool {
    let is_unpacked = options.unpacks() && Archive::of(head).is_some();
    is_unpacked || plain_format(head, options).is_some()
}

pub(crate) fn streamed(
    path: &Path,
    input: Input,
    options: &OpenOptions,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    let is_archive = options.unpacks() && Archive::of(&input.block).is_some();
    with_content(input, options, warnings, |input, warnings| {
        unpacked(path, input, is_archive, options, warnings)
    })
}

/// Runs `read` on the input, unpacked if it is to be, and adds what unpacking has found doubtful.
pub(crate) fn with_content<T>(
    input: Input,
    options: &OpenOptions,
    warnings: &mut Vec<Fault>,
    read: impl FnOnce(Input, &mut Vec<Fault>) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let input = if options.unpacks() { input.unpacked()? } else { input };
    let doubts = input.doubts();
    let content = read(input, warnings);
    // A cut at the end of a block may explain a fault in the content.
    match (content, doubts.warning()) {
        (Err(fault), Some(_)) if !fault.is_final() => {
            Err(fault.after("the BGZF archive may be truncated"))
        }
        (content, warning) => content.inspect(|_| warnings.extend(warning)),
    }
}

fn unpacked(
    path: &Path,
    mut input: Input,
    is_archive: bool,
    options: &OpenOptions,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    if let Some(format) = plain_format(&input.block, options) {
        options.check_against(Some(format))?;
        Kind::check_plain(format, path, &input.block, warnings)?;
        return plain::read(input, format, options, warnings);
    }
    let is_in_doubt =
        is_archive && options.format.is_none() && !recognise::may_be_grammar(path, &input.block);
    let bytes = input.collect(if is_in_doubt { MOST_IN_DOUBT } else { usize::MAX })?;
    if !input.is_last() {
        return Err(recognise::refusal(path, &bytes));
    }
    whole(path, Source::Owned(bytes), options, input.control, warnings)
}

fn whole(
    path: &Path,
    source: Source,
    options: &OpenOptions,
    control: Control,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    options.check_against(None)?;
    match options.format.or_else(|| binary::has_magic(&source).then_some(Format::Binary)) {
        Some(Format::Binary) => binary::read(source, options.verify),
        Some(format) => recognise::parse(format, &source, control, warnings),
        None => recognise::recognise(path, &source, control, warnings),
    }
}

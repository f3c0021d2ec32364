//! Opening a grammar in whatever format it has.

use std::path::{Path, PathBuf};

use slp_core::{Control, Grammar, Progress};

use crate::archive::Archive;
use crate::diagnostic::Fault;
use crate::foreign::Kind;
use crate::input::Input;
use crate::peers::repair;
use crate::progress::watched;
use crate::source::{self, Source};
use crate::{Diagnostic, Format, Loaded, binary, plain, recognise};

/// An archive that does not begin as a grammar does is unpacked this far before it is refused.
const MOST_IN_DOUBT: usize = 64 << 20;

/// How to open a grammar. Start from the default, and call the method of each field to be set.
///
/// ```
/// use slp_store::{Format, OpenOptions, read};
///
/// let log = b"case;activity\nA;open\nB;open\nA;close\n".to_vec();
/// let options = OpenOptions::default().format(Format::Csv).column("activity").group_by("case");
/// assert_eq!(read("log.csv", log, &options)?.value.record_count(), Some(2));
/// # Ok::<(), slp_store::Diagnostic>(())
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct OpenOptions<'a> {
    /// The format; recognised by default, which of plain words only FASTA and FASTQ are.
    pub format: Option<Format>,
    /// Whether to check a binary file's checksum and structure; true by default.
    ///
    /// Without that it opens in constant time, and damage may give a wrong answer or an error later.
    pub verify: bool,
    /// Whether to compress a plain word; true by default. Otherwise it becomes one long rule,
    /// unless it has records.
    pub compress: bool,
    /// Told how compressing goes, whenever the hook of `control` is.
    pub progress: Option<&'a dyn Fn(Progress)>,
    /// Whether each line is a record, in the formats raw, numbers, tokens and chars.
    pub lines: bool,
    /// Whether to turn the letters of FASTA and FASTQ to upper case.
    pub uppercase: bool,
    /// Whether to unpack an archive even if the format is one whose bytes could be anything.
    pub unpack: bool,
    /// The column of a table that holds the letters.
    pub column: Option<&'a str>,
    /// The column of a table with a record for each of its values.
    pub group_by: Option<&'a str>,
    /// Watches, stops and bounds the reading.
    pub control: Control<'a>,
}

impl Default for OpenOptions<'_> {
    fn default() -> Self {
        Self {
            format: None,
            verify: true,
            compress: true,
            progress: None,
            lines: false,
            uppercase: false,
            unpack: false,
            column: None,
            group_by: None,
            control: Control::default(),
        }
    }
}

impl<'a> OpenOptions<'a> {
    slp_core::setters! { format: impl Into<Option<Format>>, verify: bool, compress: bool, lines: bool, uppercase: bool, unpack: bool, column: impl Into<Option<&'a str>>, group_by: impl Into<Option<&'a str>>, control: Control<'a> }

    fn unpacks(&self) -> bool {
        self.unpack || self.format.is_none_or(|format| format.is_text() || format == Format::Binary)
    }

    /// A setting that is silently ignored would give answers to another question.
    fn check_against(&self, format: Option<Format>) -> Result<(), Fault> {
        let settings: [(_, _, &[_]); 3] = [
            (
                self.lines,
                "--records lines needs the format raw, numbers, tokens or chars",
                &[Format::Raw, Format::Numbers, Format::Tokens, Format::Chars],
            ),
            (self.uppercase, "--uppercase needs FASTA or FASTQ", &[Format::Fasta, Format::Fastq]),
            (
                self.column.or(self.group_by).is_some(),
                "--column and --group-by need the format csv",
                &[Format::Csv],
            ),
        ];
        let is_unmet = |(is_set, _, formats): &(bool, _, &[Format])| {
            *is_set && format.is_none_or(|format| !formats.contains(&format))
        };
        settings
            .into_iter()
            .find(is_unmet)
            .map_or(Ok(()), |(_, message, _)| Err(Fault::unsupported(message)))
    }
}

fn pair_meant_by(path: &Path, format: Option<Format>) -> Option<repair::Files> {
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
pub fn open(path: impl AsRef<Path>, options: &OpenOptions) -> Result<Loaded<Grammar>, Diagnostic> {
    let (path, name) = (path.as_ref(), source::input_name(path.as_ref()));
    watched(options.progress, options.control, |control| {
        if let Some(files) = pair_meant_by(path, options.format) {
            options.check_against(None).map_err(|fault| fault.in_file(&name))?;
            return files.read(options.format, control);
        }
        let mapped = options
            .format
            .is_none_or(|format| !format.is_plain())
            .then(|| Source::map(path))
            .flatten();
        Loaded::from_file(&name, |warnings| {
            match mapped.filter(|source| !is_streamed(source, options)) {
                Some(source) => whole(path, source, options, control, warnings),
                None => streamed(path, Input::open(path, control)?, options, warnings),
            }
        })
    })
}

/// Reads a grammar from memory. `name` stands for the file in messages, and its extension counts.
pub fn read(
    name: &str,
    bytes: Vec<u8>,
    options: &OpenOptions,
) -> Result<Loaded<Grammar>, Diagnostic> {
    watched(options.progress, options.control, |control| {
        Loaded::from_file(name, |warnings| {
            if is_streamed(&bytes, options) {
                streamed(name.as_ref(), Input::of_bytes(&bytes, control)?, options, warnings)
            } else {
                whole(name.as_ref(), Source::Owned(bytes), options, control, warnings)
            }
        })
    })
}

fn plain_format(head: &[u8], options: &OpenOptions) -> Option<Format> {
    options.format.or_else(|| Kind::of_sequences(head)).filter(|format| format.is_plain())
}

fn is_streamed(head: &[u8], options: &OpenOptions) -> bool {
    options.unpacks() && Archive::of(head).is_some() || plain_format(head, options).is_some()
}

fn streamed(
    path: &Path,
    input: Input,
    options: &OpenOptions,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    let is_archive = options.unpacks() && Archive::of(&input.block).is_some();
    let mut input = if is_archive { input.unpacked()? } else { input };
    if let Some(format) = plain_format(&input.block, options) {
        options.check_against(Some(format))?;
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

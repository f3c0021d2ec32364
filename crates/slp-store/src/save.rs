//! Saving grammars, their words and formulas.

mod append;
mod expansion;
mod labels;

use std::io::Write;
use std::path::{Path, PathBuf};

use slp_core::{Control, Grammar, Progress, UBig};
use slp_formula::SubsetSum;

pub use self::append::{append, check_appending};
use self::expansion::Expansion;
use crate::diagnostic::Fault;
use crate::grammar::{binary, text};
use crate::import::peers::repair;
use crate::io::archive::Packing;
use crate::io::input::is_standard_stream;
use crate::io::output::{Output, output_name};
use crate::superseded::with_progress;
use crate::{Diagnostic, Format, formula};

/// How to save a grammar. Start from the default, and call the method of each field to be set.
#[derive(Clone)]
#[non_exhaustive]
pub struct SaveOptions<'a> {
    /// The format. By default it follows the extension, and standard output gets text.
    ///
    /// A file whose name ends in `.gz`, `.bgz`, `.xz`, `.zst`, `.zstd` or `.bz2` is packed, and the
    /// extension before that counts.
    pub format: Option<Format>,
    /// Where a plain word begins; 0 by default.
    pub start: UBig,
    /// How many letters of a plain word to write at most; all by default.
    pub length: Option<UBig>,
    /// A plain word of more letters than this is refused; 2^32 by default.
    pub limit: u64,
    /// Superseded by [`control`](field@Self::control), whose hook can stop the work as well as watch it.
    pub progress: Option<&'a dyn Fn(Progress)>,
    /// Whether a plain format may have a line for each record, without its name, and quotes around
    /// a letter's name with spaces. Otherwise what a format cannot hold is an error.
    pub lines: bool,
    /// Whether a file with other content may be replaced; true by default.
    pub replace: bool,
    /// Watches and stops the writing.
    pub control: Control<'a>,
}

impl Default for SaveOptions<'_> {
    fn default() -> Self {
        Self {
            format: None,
            start: UBig::ZERO,
            length: None,
            limit: 1 << 32,
            progress: None,
            lines: false,
            replace: true,
            control: Control::default(),
        }
    }
}

impl<'a> SaveOptions<'a> {
    slp_core::setters! {
        format: impl Into<Option<Format>>,
        start: UBig,
        length: impl Into<Option<UBig>>,
        limit: u64,
        lines: bool,
        replace: bool,
        control: Control<'a>,
    }
}

/// Fails now if no file could be written at `path`, so that long work need not be done in vain.
pub fn check_output(path: &Path) -> Result<(), Diagnostic> {
    Output::check(path).map_err(|error| Fault::from(error).in_file(&output_name(path)))
}

/// The format that [`save`] writes, and its files.
pub fn files_written(
    path: &Path,
    format: Option<Format>,
) -> Result<(Format, Vec<PathBuf>), Diagnostic> {
    let is_packed = format.is_none() && Packing::of(path) != Packing::None;
    let format = format
        .or_else(|| if is_packed { Format::of_content(path) } else { Format::of_extension(path) })
        .or(is_standard_stream(path).then_some(Format::Text));
    let fault = match format {
        None => Fault::unsupported("the extension does not say which format to write")
            .help("end the name in .slp, .slpb, .R, .raw, .u32, .num or .fa, with .gz, .xz, .zst or .bz2 after that to pack it, or name the format"),
        Some(format) if format.is_two_files() && is_packed => {
            Fault::unsupported("a pair of .R and .C files cannot be packed")
        }
        Some(format) if format.is_two_files() && !is_standard_stream(path) => {
            let files = repair::Files::named_by(path);
            return Ok((format, vec![files.rules, files.sequence]));
        }
        Some(format) if format.is_two_files() => repair::needs_two_files(),
        Some(format) if format.is_writable() => return Ok((format, vec![path.into()])),
        Some(format) => {
            Fault::unsupported(format!("the format {format} can be read but not written"))
        }
    };
    Err(fault.in_file(&output_name(path)))
}

/// Saves one grammar, as a [`Batch`] of its own.
pub fn save(
    grammar: &Grammar,
    path: impl AsRef<Path>,
    options: &SaveOptions,
) -> Result<(), Diagnostic> {
    let mut batch = Batch::default();
    batch.add_grammar(grammar, path, options)?;
    batch.commit()
}

/// Writes a grammar or its word to `out`, as text unless a format is given. A pair of files is an error.
pub fn write(
    grammar: &Grammar,
    out: &mut dyn Write,
    options: &SaveOptions,
) -> Result<(), Diagnostic> {
    let (format, _) = files_written("-".as_ref(), options.format)?;
    let written = with_progress(options.progress, options.control, |control| {
        format.check_holds(grammar, options.lines)?;
        writer(grammar, format, options)?(out, control)
    });
    written.map_err(|fault| fault.in_file("the output"))
}

type Writer<'a> = Box<dyn FnOnce(&mut dyn Write, Control) -> Result<(), Fault> + 'a>;

/// The writer of a format of one file. What it refuses is refused before any file is made.
fn writer<'a>(
    grammar: &'a Grammar,
    format: Format,
    options: &'a SaveOptions,
) -> Result<Writer<'a>, Fault> {
    Ok(match format {
        Format::Text => Box::new(|out, _| text::write(grammar, out)),
        Format::Binary => Box::new(|out, _| binary::write(grammar, out)),
        _ => {
            let expansion = Expansion::new(grammar, format, options)?;
            Box::new(move |out, control| expansion.write(out, control))
        }
    })
}

/// Files that are all written before any takes its name.
///
/// Dropping a batch leaves every file as it was. A pipe or a device is written at once instead. A
/// file that is [named as an archive](field@SaveOptions::format) is packed.
#[derive(Default)]
pub struct Batch {
    outputs: Vec<(String, Output)>,
}

impl Batch {
    /// Writes a grammar, or its word.
    pub fn add_grammar(
        &mut self,
        grammar: &Grammar,
        path: impl AsRef<Path>,
        options: &SaveOptions,
    ) -> Result<(), Diagnostic> {
        let path = path.as_ref();
        let in_file = |fault: Fault| fault.in_file(&output_name(path));
        let (mut format, files) = files_written(path, options.format)?;
        if format == Format::Repair && options.format.is_none() && !grammar.is_bytes() {
            format = Format::RepairInt;
        }
        format.check_holds(grammar, options.lines).map_err(in_file)?;
        with_progress(options.progress, options.control, |control| {
            if !format.is_two_files() {
                let write = writer(grammar, format, options).map_err(in_file)?;
                return self.add(path, options.replace, control, |out| write(out, control));
            }
            let (rules, sequence) = repair::encode(grammar, format, control).map_err(in_file)?;
            files.iter().zip([rules, sequence]).try_for_each(|(path, bytes)| {
                self.add(path, options.replace, control, |out| Ok(out.write_all(&bytes)?))
            })
        })
    }

    /// Writes a formula as `.qss`, with `note` as a comment.
    pub fn add_subset_sum(
        &mut self,
        subset_sum: &SubsetSum,
        note: &str,
        path: impl AsRef<Path>,
    ) -> Result<(), Diagnostic> {
        self.add(path.as_ref(), true, Control::default(), |out| {
            Ok(formula::write(subset_sum, note, out)?)
        })
    }

    /// Writes any other content.
    pub fn add_bytes(&mut self, bytes: &[u8], path: impl AsRef<Path>) -> Result<(), Diagnostic> {
        self.add(path.as_ref(), true, Control::default(), |out| Ok(out.write_all(bytes)?))
    }

    /// Writes whatever `write` does, as it comes.
    #[doc(hidden)]
    pub fn add_stream(
        &mut self,
        path: impl AsRef<Path>,
        control: Control,
        write: impl FnOnce(&mut dyn Write) -> std::io::Result<()>,
    ) -> Result<(), Diagnostic> {
        self.add(path.as_ref(), true, control, |out| Ok(write(out)?))
    }

    /// Gives each file its name, replacing what was there.
    pub fn commit(self) -> Result<(), Diagnostic> {
        let commit = |(name, output): (String, Output)| {
            output.commit().map_err(|error| Fault::from(error).in_file(&name))
        };
        self.outputs.into_iter().try_for_each(commit)
    }

    fn add(
        &mut self,
        path: &Path,
        may_replace: bool,
        control: Control,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Fault>,
    ) -> Result<(), Diagnostic> {
        let name = output_name(path);
        let mut output =
            Output::create(path, may_replace).map_err(|error| Fault::from(error).in_file(&name))?;
        output.fill(Packing::of(path), control, write).map_err(|fault| fault.in_file(&name))?;
        self.outputs.push((name, output));
        Ok(())
    }
}

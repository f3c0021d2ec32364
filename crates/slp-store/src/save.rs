//! Saving grammars, their words and formulas.

use std::io::Write;
use std::path::Path;

use slp_core::{Grammar, UBig};
use slp_reduce::SubsetSum;

use crate::diagnostic::Fault;
use crate::output::{Output, output_name};
use crate::peers::repair;
use crate::source::is_standard_stream;
use crate::{Diagnostic, Format, Progress, binary, formula, plain, text};

/// How to save a grammar. Start from the default and set fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct SaveOptions<'a> {
    /// The format. By default it follows the extension, and standard output gets text.
    pub format: Option<Format>,
    /// Where a plain word begins; 0 by default.
    pub start: UBig,
    /// How many letters of a plain word to write at most; all by default.
    pub length: Option<UBig>,
    /// A plain word of more letters than this is refused; 2^32 by default.
    pub limit: u64,
    /// Told how expanding goes.
    pub progress: Option<&'a dyn Fn(Progress)>,
}

impl Default for SaveOptions<'_> {
    fn default() -> Self {
        Self { format: None, start: UBig::ZERO, length: None, limit: 1 << 32, progress: None }
    }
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

/// Files that are all written before any takes its name.
///
/// Dropping a batch leaves every file as it was. A pipe or a device is written at once instead.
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
        let format =
            options.format.map_or_else(|| format_for(grammar, path), Ok).map_err(in_file)?;
        match format {
            Format::Text => self.add(path, |out| text::write(grammar, out)),
            Format::Binary => self.add(path, |out| binary::write(grammar, out)),
            _ if format.is_plain() => {
                let expansion = plain::Expansion::new(grammar, format, options).map_err(in_file)?;
                self.add(path, |out| expansion.write(out))
            }
            _ if !format.is_two_files() => {
                Err(in_file(Fault::new(format!("the format {format} can be read but not written"))))
            }
            _ if is_standard_stream(path) => Err(in_file(repair::needs_two_files())),
            _ => {
                let (rules, sequence) = repair::encode(grammar, format).map_err(in_file)?;
                let files = repair::Files::named_by(path);
                self.add_bytes(&rules, files.rules)?;
                self.add_bytes(&sequence, files.sequence)
            }
        }
    }

    /// Writes a formula as `.qss`, with `note` as a comment.
    pub fn add_subset_sum(
        &mut self,
        subset_sum: &SubsetSum,
        note: &str,
        path: impl AsRef<Path>,
    ) -> Result<(), Diagnostic> {
        self.add(path.as_ref(), |out| Ok(formula::write(subset_sum, note, out)?))
    }

    /// Writes any other content.
    pub fn add_bytes(&mut self, bytes: &[u8], path: impl AsRef<Path>) -> Result<(), Diagnostic> {
        self.add(path.as_ref(), |out| Ok(out.write_all(bytes)?))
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
        write: impl FnOnce(&mut dyn Write) -> Result<(), Fault>,
    ) -> Result<(), Diagnostic> {
        let name = output_name(path);
        let mut output = Output::create(path).map_err(|error| Fault::from(error).in_file(&name))?;
        output.fill(write).map_err(|fault| fault.in_file(&name))?;
        self.outputs.push((name, output));
        Ok(())
    }
}

fn format_for(grammar: &Grammar, path: &Path) -> Result<Format, Fault> {
    match Format::of_extension(path) {
        Some(Format::Repair) if !grammar.is_bytes() => Ok(Format::RepairInt),
        Some(format) => Ok(format),
        None if is_standard_stream(path) => Ok(Format::Text),
        None => Err(Fault::new("the extension does not say which format to write")
            .help("end the name in .slp, .slpb, .R, .raw, .u32 or .num, or name the format")),
    }
}

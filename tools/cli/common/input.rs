//! A grammar that the user gave, with what to call it in messages.

use std::ffi::OsStr;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use clap::Args;
use slp_core::display::Escaped;
use slp_core::internal::unquote;
use slp_core::{Control, Grammar, Lettering};
use slp_store::internal::{files_read, input_name, is_many, is_standard_stream};
use slp_store::{Format, Loaded, OpenOptions, RecordSource};

use super::events::EventFlags;
use super::help::{Origin, with_advice};
use super::print::{RecordName, Remark};
use super::shell::ShellWord;
use super::status::{Failure, Result};
use super::watch::Watch;
use crate::Error;

/// The size that many files count as: they may be large, so the time limit holds from the start.
const MANY_FILES: u64 = u64::MAX;

/// How to read a file of plain data, and which part of a collection to take.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Records and plain files")]
pub(crate) struct Reading {
    /// Take this record as the whole text
    #[arg(long, global = true, value_name = "NAME", allow_hyphen_values = true)]
    record: Vec<String>,
    /// Make a record of each line, of each file of a tar archive, or of each version of a file in git
    ///
    /// Lines suit the formats raw, numbers, tokens and chars.
    #[arg(long, global = true, hide_short_help = true, value_name = "KIND", value_parser = ["lines", "files", "commits"])]
    records: Option<String>,
    #[command(flatten)]
    events: EventFlags,
    /// Turn the letters of FASTA or FASTQ to upper case, and those of the pattern too
    #[arg(long, global = true, hide_short_help = true)]
    pub(crate) uppercase: bool,
    /// Unpack gzip, xz, zstd or bzip2 even if the format is raw or another without a magic number
    #[arg(long, global = true, hide_short_help = true)]
    unpack: bool,
}

impl Reading {
    pub(crate) fn of_record(record: Option<String>) -> Self {
        Self { record: Vec::from_iter(record), ..Self::default() }
    }

    /// The names given with `--record`.
    pub(crate) fn records(&self) -> &[String] {
        &self.record
    }

    pub(crate) fn options(&self, format: Option<Format>) -> OpenOptions<'_> {
        let kind = self.records.as_deref();
        let source = match kind {
            Some("files") => Some(RecordSource::Files),
            Some("commits") => Some(RecordSource::Commits),
            _ => None,
        };
        self.events
            .options()
            .format(format)
            .lines(kind == Some("lines"))
            .records(source)
            .uppercase(self.uppercase)
            .unpack(self.unpack)
    }

    /// Takes the records that were asked for. One name applies to those of `inputs` that have records,
    /// which one must. Several names apply to one input each.
    pub(crate) fn select(&self, inputs: &mut [Input], watch: &Watch) -> Result<()> {
        let has_records = |input: &Input| input.grammar.records().is_some();
        match &self.record[..] {
            [] => Ok(()),
            [name] if inputs.iter().any(has_records) => {
                let mut collections = inputs.iter_mut().filter(|input| has_records(input));
                collections.try_for_each(|input| input.take_record(name, watch))
            }
            names if names.len() == 1 || names.len() == inputs.len() => inputs
                .iter_mut()
                .zip(names)
                .try_for_each(|(input, name)| input.take_record(name, watch)),
            names => {
                let words = if inputs.len() == 1 {
                    "one word".into()
                } else {
                    format!("{} words", inputs.len())
                };
                Err(Failure::new(format_args!(
                    "--record is given {} times, and this command takes {words}",
                    names.len()
                )))
            }
        }
    }

    /// Opens one input, and takes the record that was asked for.
    pub(crate) fn open(
        &self,
        path: &Path,
        options: OpenOptions,
        flag: &str,
        watch: &Watch,
    ) -> Result<Input> {
        let mut input = Input::open(path, options, flag, watch)?;
        self.select(std::slice::from_mut(&mut input), watch)?;
        Ok(input)
    }

    /// Opens files as the records of one input, and takes the record that was asked for.
    pub(crate) fn open_all(
        &self,
        paths: &[PathBuf],
        options: OpenOptions,
        watch: &Watch,
    ) -> Result<Input> {
        let loaded = watch.read(Some(MANY_FILES), |control| {
            slp_store::open_all(paths, &options.control(control))
        });
        let name = if let [only] = paths { input_name(only) } else { "the inputs".into() };
        let mut input = Input { name, grammar: warn(loaded?) };
        self.select(std::slice::from_mut(&mut input), watch)?;
        Ok(input)
    }

    /// Opens the file of a pattern, which must be one word.
    pub(crate) fn open_pattern(
        &self,
        path: &Path,
        options: OpenOptions,
        watch: &Watch,
    ) -> Result<Input> {
        let pattern = Input::open(path, options, "--pattern-format", watch)?;
        pattern.grammar.check_one_word().map_err(|error| {
            let file = ShellWord(path);
            pattern.failure(error).help(format_args!(
                "take the pattern out first: `slp-convert {file} pattern.slp --record NAME`"
            ))
        })?;
        self.in_case_of_text(pattern, watch)
    }

    /// A pattern from the command line, read as `text` was.
    pub(crate) fn typed_pattern(
        &self,
        name: &str,
        typed: &OsStr,
        is_expression: bool,
        text: &Input,
        watch: &Watch,
    ) -> Result<Input> {
        let pattern = Input::typed(name, typed, is_expression, text.grammar.lettering())?;
        self.in_case_of_text(pattern, watch)
    }

    /// The pattern, in upper case if the text is turned to that.
    pub(crate) fn in_case_of_text(&self, mut pattern: Input, watch: &Watch) -> Result<Input> {
        if self.uppercase && pattern.grammar.lettering().names().is_none() {
            pattern.change(watch, |word, control| {
                let letter = |byte: u8| Grammar::from_bytes(&[byte]);
                let image = |byte: u8| Ok((letter(byte)?, letter(byte.to_ascii_uppercase())?));
                let images: std::result::Result<Vec<_>, slp_core::Error> =
                    (b'a'..=b'z').map(image).collect();
                word.map(&images?, control)
            })?;
        }
        Ok(pattern)
    }
}

/// The record's name that `typed` stands for: as lists print it, or as it is.
fn record_meant(typed: &str, grammar: &Grammar) -> String {
    let exists = |name: &str| grammar.find_record(name).is_ok();
    match unquote(typed) {
        Some((name, "")) if !exists(typed) => name,
        Some((name, "")) if exists(&name) && RecordName(&name).to_string() == typed => name,
        _ => typed.into(),
    }
}

#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) grammar: Grammar,
}

/// The bytes of an input's files; none for a pipe.
pub(crate) fn size_of_input(path: &Path, format: Option<Format>) -> Option<u64> {
    let size = |path: &Path| {
        path.metadata()
            .ok()
            .filter(|file| file.is_file() && !is_standard_stream(path))
            .map(|file| file.len())
    };
    files_read(path, format)
        .iter()
        .map(|path| size(path))
        .try_fold(0, |most, size| Some(size?.max(most)))
}

impl Input {
    /// Opens a file or a directory. `flag` is the one that names this input's format.
    pub(crate) fn open(
        path: &Path,
        options: OpenOptions,
        flag: &str,
        watch: &Watch,
    ) -> Result<Self> {
        let size = if is_many(path, &options) {
            Some(MANY_FILES)
        } else {
            size_of_input(path, options.format)
        };
        let loaded = watch.read(size, |control| slp_store::open(path, &options.control(control)));
        let origin = Some(Origin { path, format_flag: flag });
        let loaded = loaded.map_err(|error| Failure::of_file(error, origin))?;
        Ok(Self { name: input_name(path), grammar: warn_of(loaded, origin) })
    }

    /// A pattern from the command line, read as `lettering` was: a string, or items of the text format.
    pub(crate) fn typed(
        name: &str,
        typed: &OsStr,
        is_expression: bool,
        lettering: &Lettering,
    ) -> Result<Self> {
        let grammar = if is_expression {
            let items = typed.to_string_lossy();
            let control = Control::default();
            warn(slp_store::parse_expression_with(name, &items, lettering, control)?)
        } else {
            lettering.word(typed.as_encoded_bytes()).map_err(|error| Failure::of(name, error))?
        };
        Ok(Self { name: name.into(), grammar })
    }

    /// Replaces a collection with its record that `typed` names.
    fn take_record(&mut self, typed: &str, watch: &Watch) -> Result<()> {
        let grammar = &self.grammar;
        let Some(count) = grammar.record_count() else {
            return Err(self.failure("--record needs a file with records, and this is one word"));
        };
        let name = record_meant(typed, grammar);
        let index = grammar.find_record(&name).map_err(|error| {
            let shown = |index| RecordName(&grammar.record_name(index)).to_string();
            let first: Vec<_> = (0..count.min(5)).map(shown).collect();
            self.blame(error).help(format_args!("the records begin with {}", first.join(", ")))
        })?;
        if (index + 1..count).any(|later| grammar.record_name(later) == name) {
            let warning =
                format!("{}: several records are called `{name}`; this is the first", self.name);
            Remark::Warning.say(Escaped(&warning));
        }
        self.change(watch, |grammar, control| grammar.record(index, control))
    }

    /// Asks something of the grammar, under the watch.
    pub(crate) fn ask<T, E: Into<Error>>(
        &self,
        watch: &Watch,
        question: impl FnOnce(&Grammar, Control) -> std::result::Result<T, E>,
    ) -> Result<T> {
        watch.run(|control| question(&self.grammar, control)).map_err(|error| self.blame(error))
    }

    /// Replaces the grammar with one made from it.
    pub(crate) fn change(
        &mut self,
        watch: &Watch,
        make: impl FnOnce(&Grammar, Control) -> std::result::Result<Grammar, slp_core::Error>,
    ) -> Result<()> {
        self.ask(watch, make).map(|grammar| self.grammar = grammar)
    }

    pub(crate) fn failure(&self, cause: impl Display) -> Failure {
        Failure::about(&self.name, cause)
    }

    pub(crate) fn blame(&self, error: impl Into<Error>) -> Failure {
        Failure::of(&self.name, error)
    }

    pub(crate) fn check_one_word(&self) -> Result<()> {
        self.grammar.check_one_word().map_err(|error| self.blame(error))
    }

    /// Fails unless the letters of both have names, or those of neither.
    pub(crate) fn check_letters_against(&self, other: &Self) -> Result<()> {
        let is_named = |input: &Self| input.grammar.lettering().names().is_some();
        if is_named(self) == is_named(other)
            || self.grammar.length().is_zero()
            || other.grammar.length().is_zero()
        {
            return Ok(());
        }
        let (named, plain) = if is_named(self) { (self, other) } else { (other, self) };
        let file = ShellWord(&plain.name);
        let format = Format::of_word(&named.grammar);
        let lines = if plain.grammar.records().is_some() { " --records lines" } else { "" };
        let failure = plain
            .failure(format_args!("its letters have no names, and those of {} have", named.name));
        Err(failure.help(format_args!("give it names: `slp-inspect expand {file} | slp-convert - OUT.slpb --from {format}{lines}`")))
    }
}

/// Prints the warnings, and returns the value.
pub(crate) fn warn<T>(loaded: Loaded<T>) -> T {
    warn_of(loaded, None)
}

fn warn_of<T>(loaded: Loaded<T>, origin: Option<Origin>) -> T {
    loaded.warnings.iter().for_each(|warning| Remark::Warning.say(with_advice(warning, origin)));
    loaded.value
}

pub(crate) fn refuse_two_dashes<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    if paths.into_iter().filter(|path| is_standard_stream(path)).count() > 1 {
        return Err(Failure::new("standard input can give only one of the two grammars"));
    }
    Ok(())
}

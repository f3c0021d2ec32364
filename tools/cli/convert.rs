//! `slp-convert`.

mod edits;
mod replacing;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Parser;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use slp_core::{Grammar, Names, Records};
use slp_store::internal::{check_appending, is_standard_stream};
use slp_store::{Batch, Cause, Format, SaveOptions};

use self::edits::Edits;
use self::replacing::{Doubt, Replacing};
use crate::GrammarError;
use crate::cli::common::command::Tool;
use crate::cli::common::guard::Guard;
use crate::cli::common::input::{Input, Reading, warn};
use crate::cli::common::status::{Failure, Result, Status};
use crate::cli::common::values::{format_among, size};
use crate::cli::common::watch::{Limits, Timeout, Watch};

const USAGE: &str =
    "slp-convert [OPTIONS] <IN> <OUT>\n       slp-convert [OPTIONS] <IN>... -o <OUT>";

const EXAMPLES: &str = "\
Examples:
  slp-convert word.slp word.slpb                  text to binary
  slp-convert history.txt history.slpb --from raw compress a plain file
  slp-convert history.slpb history.txt            expand it again
  slp-convert genome.R genome.slp --chomsky       from RePair, in Chomsky form
  slp-convert genomes.fa.gz genomes.slpb          a record for each sequence
  slp-convert drafts/ drafts.slpb                 a record for each file
  slp-convert v1.txt v2.txt -o drafts.slpb        the same for a list of files
  slp-convert v3.txt drafts.slpb --append         one more record
  slp-convert NEWS news.slpb --records commits    a record for each version in git
  slp-convert log.csv log.slpb --column activity --group-by case --order-by time
  slp-convert log.xes.gz log.slpb --where lifecycle:transition=complete
  slp-convert genomes.slpb other.slpb --reverse --complement";

/// Convert a grammar to another format, compress plain files, expand a grammar, or cut and map a word.
///
/// The output appears whole or not at all, and may be the input file. A pair of .R and .C files is
/// named by either file or by their stem.
#[derive(Parser)]
#[command(
    name = "slp-convert",
    override_usage = USAGE,
    after_long_help = EXAMPLES,
    arg_required_else_help = true
)]
pub(crate) struct Arguments {
    /// The file or directory to read and the file to write; - is standard input or output
    ///
    /// An output whose name ends in .gz, .bgz, .xz, .zst or .bz2 is packed.
    #[arg(value_name = "IN OUT", required = true)]
    files: Vec<PathBuf>,
    /// Write to this file, with a record for each input
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Keep the records of OUT, and add those of IN; a file without records is one
    #[arg(long, conflicts_with = "chomsky")]
    append: bool,
    /// The name of the record that --append adds [default: IN]
    #[arg(long, requires = "append", allow_hyphen_values = true)]
    name: Option<String>,
    /// The input's format; needed only for raw, u32, numbers, tokens, chars, and csv without --column
    ///
    /// With a directory, -o, --append, or records of files or commits, a file's format is by default
    /// that of its extension, or else raw.
    #[arg(long, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    from: Option<Format>,
    /// The output's format, if not that of its extension; a plain one expands the word
    #[arg(long, value_name = "FORMAT", value_parser = output_format())]
    to: Option<Format>,
    /// Leave only rules `X -> a` and `X -> Y Z`
    #[arg(long)]
    chomsky: bool,
    /// Refuse to expand more letters than this
    #[arg(long, value_name = "LETTERS", default_value = "4GiB", value_parser = size)]
    limit: u64,
    /// Replace the output even if that looks like a mistake
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    edits: Edits,
    #[command(flatten)]
    reading: Reading,
}

/// Offers the formats that can be written. The others are still parsed, so that the error says why.
fn output_format() -> impl TypedValueParser<Value = Format> {
    let value = |format: &Format| PossibleValue::new(format.name()).hide(!format.is_writable());
    PossibleValuesParser::new(Format::ALL.iter().map(value)).try_map(|name| {
        Format::ALL.iter().copied().find(|format| format.name() == name).ok_or("no such format")
    })
}

impl Tool for Arguments {
    fn limits(&self) -> Limits {
        Limits { timeout: self.timeout.timeout, ..Limits::default() }
    }

    fn run(self, watch: &Watch) -> Result {
        let (inputs, output) = self.inputs_and_output()?;
        let guard = Guard::new(inputs.iter().map(|input| (input, self.from)), self.force);
        if self.append {
            check_appending(output, self.to)?;
        }
        let to = guard.grammar(output, self.to, true)?;
        let is_text = matches!(to, Format::Text | Format::Numbers);
        if !is_text && is_standard_stream(output) && io::stdout().is_terminal() {
            return Err(Failure::new(
                "this format could garble the terminal: redirect the output, or use `slp-inspect expand`",
            ));
        }
        if self.append {
            return self.add_records(inputs, output, watch);
        }

        let input = self.files.first().filter(|_| self.output.is_none()).map(PathBuf::as_path);
        let replacing = Some(Replacing { input, from: self.from, output, to })
            .filter(|_| !self.force && output.is_file() && !is_standard_stream(output));
        let doubt = replacing.as_ref().and_then(|replacing| replacing.doubt(&guard, watch));
        let mut input = self.open(inputs, output, watch).map_err(|failure| {
            let may_be_swapped = doubt.is_some_and(Doubt::suggests_swap);
            if may_be_swapped { failure.help("are IN and OUT swapped?") } else { failure }
        })?;
        self.edits.apply(&mut input, watch)?;
        if self.chomsky {
            input.change(watch, Grammar::to_chomsky_with)?;
        }
        let doubt = doubt.or_else(|| replacing?.doubt_about(&input.grammar, watch));
        self.write(&input.grammar, output, doubt, watch)
    }
}

impl Arguments {
    fn inputs_and_output(&self) -> Result<(&[PathBuf], &Path)> {
        let (inputs, output) = match (&self.output, &self.files[..]) {
            (Some(output), inputs) => (inputs, output),
            (None, [_, output]) => (&self.files[..1], output),
            (None, [_]) => {
                let failure = Failure::new("the output <OUT> is missing");
                return Err(failure.help("name it after the input: slp-convert IN OUT"));
            }
            (None, files) => {
                let failure =
                    Failure::new(format_args!("{} files are named, and none with -o", files.len()));
                return Err(
                    failure.help("to make a record of each input: slp-convert IN... -o OUT")
                );
            }
        };
        if inputs.iter().filter(|input| is_standard_stream(input)).count() > 1 {
            return Err(Failure::new("standard input can be only one of the inputs"));
        }
        Ok((inputs, output))
    }

    fn open(&self, inputs: &[PathBuf], output: &Path, watch: &Watch) -> Result<Input> {
        let mut options = self.reading.options(self.from);
        options.output = Some(output);
        match inputs {
            [input] if self.output.is_none() && !self.append => {
                self.reading.open(input, options, "--from", watch)
            }
            _ => self.reading.open_all(inputs, options, watch),
        }
    }

    /// Writes `grammar`. With a `doubt`, an output is replaced only by the same content.
    fn write(
        &self,
        grammar: &Grammar,
        output: &Path,
        doubt: Option<Doubt>,
        watch: &Watch,
    ) -> Result {
        let mut batch = Batch::default();
        let options =
            SaveOptions::default().format(self.to).limit(self.limit).replace(doubt.is_none());
        let added =
            watch.run(|control| batch.add_grammar(grammar, output, &options.control(control)));
        added.map_err(|error| match (doubt, error.cause()) {
            (Some(doubt), Cause::WouldReplace) => doubt.refusal(output),
            // The swap is the likelier cause of a format that cannot hold the input.
            (Some(doubt), Cause::Unsupported) if doubt.suggests_swap() => doubt.refusal(output),
            _ => error.into(),
        })?;
        watch.commit(batch).map(|()| Status::Yes)
    }

    fn add_records(&self, inputs: &[PathBuf], output: &Path, watch: &Watch) -> Result {
        let mut input = self.open(inputs, output, watch)?;
        let count = input.grammar.words().len();
        if self.name.is_some() && count != 1 {
            let cause = format_args!("--name names one record, and this gives {count}");
            return Err(input.failure(cause).help("leave it out, or take one with --record"));
        }
        // Taking a record, or a slice of it, leaves a word without a name.
        let given_name = self.name.as_ref().or(self.reading.records().first()).cloned();
        let name = given_name.unwrap_or_else(|| input.grammar.record_name(0).into());
        let is_fasta = matches!(input.grammar.records(), Some(Records::Fasta(_)));
        self.edits.apply(&mut input, watch)?;
        if count == 1 {
            input.change(watch, |word, control| {
                let names = Names::new([name])?;
                let records = if is_fasta { Records::Fasta(names) } else { Records::Named(names) };
                Grammar::from_records(std::slice::from_ref(word), records, control)
            })?;
        }

        let options = SaveOptions::default().format(self.to);
        let appended = watch
            .run(|control| slp_store::append(&input.grammar, output, &options.control(control)));
        warn(appended.map_err(|error| match error.cause() {
            Cause::Grammar(GrammarError::NameTaken(_)) if count == 1 => {
                Failure::from(error).help("give the new record another name with --name")
            }
            _ => error.into(),
        })?);
        Ok(Status::Yes)
    }
}

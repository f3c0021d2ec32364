//! `slp-convert`.

mod edits;

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

use clap::Parser;
use slp_core::{Control, Grammar};
use slp_store::internal::{is_grammar_file, is_standard_stream, open_unpacked};
use slp_store::{Batch, Cause, Format, SaveOptions};

use self::edits::Edits;
use crate::cli::common::command::Tool;
use crate::cli::common::guard::{Guard, refusal};
use crate::cli::common::input::Reading;
use crate::cli::common::status::{Failure, Result, Status};
use crate::cli::common::values::{format_among, size};
use crate::cli::common::watch::{Limits, Timeout, Watch};

const EXAMPLES: &str = "\
Examples:
  slp-convert word.slp word.slpb                  text to binary
  slp-convert history.txt history.slpb --from raw compress a plain file
  slp-convert history.slpb history.txt            expand it again
  slp-convert genome.R genome.slp --chomsky       from RePair, in Chomsky form
  slp-convert genomes.fa.gz genomes.slpb          a record for each sequence
  slp-convert log.csv log.slpb --column activity --group-by case --order-by time
  slp-convert log.xes.gz log.slpb --where lifecycle:transition=complete
  slp-convert genomes.slpb other.slpb --reverse --complement";

/// Convert a grammar to another format, compress a plain file, expand a grammar, or cut and map a word.
///
/// The output appears whole or not at all, and may be the input file. A pair of .R and .C files is
/// named by either file or by their stem.
#[derive(Parser)]
#[command(name = "slp-convert", after_long_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output; with .gz or .zst at its end, it is packed
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The input's format; needed only for raw, u32, numbers, tokens and chars
    #[arg(long, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    from: Option<Format>,
    /// The output's format, if not that of its extension; a plain one expands the word
    #[arg(long, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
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

impl Arguments {
    /// Why an existing output is likely someone's original, and not to be replaced with other content.
    fn doubt(&self, to: Format, guard: &Guard) -> Option<&'static str> {
        let is_in_place = guard.input_at(&self.output).is_some();
        if self.force || !self.output.is_file() {
            None
        } else if self.from.is_some_and(Format::is_plain)
            && !is_in_place
            && is_grammar_file(&self.input)
            && !is_grammar_file(&self.output)
        {
            Some(
                "the input is a grammar, but is read as plain data, and this file would be lost: are IN and OUT swapped?",
            )
        } else if to == Format::Fasta && has_descriptions(&self.output) {
            Some(
                "this FASTA file has descriptions, which a grammar does not keep: are IN and OUT swapped?",
            )
        } else {
            None
        }
    }
}

/// Whether the first line is more than a name, as it is in no FASTA file that we write.
fn has_descriptions(path: &std::path::Path) -> bool {
    let content = open_unpacked(path, Control::default());
    let mut line = Vec::new();
    content.is_ok_and(|content| content.take(1 << 16).read_until(b'\n', &mut line).is_ok())
        && line.trim_ascii().iter().any(u8::is_ascii_whitespace)
}

impl Tool for Arguments {
    fn limits(&self) -> Limits {
        Limits { timeout: self.timeout.timeout, ..Limits::default() }
    }

    fn run(self, watch: &Watch) -> Result {
        let is_binary = matches!(self.to, Some(to) if to == Format::Binary || to.is_plain() && to != Format::Numbers);
        if is_binary && is_standard_stream(&self.output) && io::stdout().is_terminal() {
            return Err(Failure::new(
                "this format could garble the terminal: redirect the output, or use `slp-inspect expand`",
            ));
        }
        let guard = Guard::new([(&self.input, self.from)], self.force);
        let doubt = self.doubt(guard.grammar(&self.output, self.to, true)?, &guard);

        let opened =
            self.reading.open(&self.input, self.reading.options(self.from), "--from", watch);
        let mut input = opened.map_err(|failure| {
            doubt.into_iter().fold(failure, |failure, _| failure.help("are IN and OUT swapped?"))
        })?;
        self.edits.apply(&mut input, watch)?;
        if self.chomsky {
            input.change(watch, Grammar::to_chomsky_with)?;
        }
        let mut batch = Batch::default();
        let options =
            SaveOptions::default().format(self.to).limit(self.limit).replace(doubt.is_none());
        let added = watch.run(|control| {
            batch.add_grammar(&input.grammar, &self.output, &options.control(control))
        });
        added.map_err(|error| match (doubt, error.cause()) {
            (Some(doubt), Cause::WouldReplace | Cause::Unsupported) => refusal(&self.output, doubt),
            _ => error.into(),
        })?;
        watch.commit(batch).map(|()| Status::Yes)
    }
}

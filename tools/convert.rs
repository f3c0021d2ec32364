//! `slp-convert`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Parser;
use slp_store::{Format, OpenOptions, SaveOptions};

use crate::common::input::{Input, is_dash};
use crate::common::meter::Meter;
use crate::common::status::{Failure, Result, Status};
use crate::common::values::{format_among, size};

const EXAMPLES: &str = "\
Examples:
  slp-convert word.slp word.slpb                  text to binary
  slp-convert history.txt history.slpb --from raw compress a plain file
  slp-convert history.slpb history.txt            expand it again
  slp-convert genome.R genome.slp --chomsky       from RePair, in Chomsky form";

/// Convert a grammar to another format, compress a plain file, or expand a grammar.
///
/// The output appears whole or not at all, and may be the input file. A pair of .R and .C files is
/// named by either file or by their stem.
#[derive(Parser)]
#[command(name = "slp-convert", after_long_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The input's format; needed only for raw, u32 and numbers, which are compressed
    #[arg(long, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    from: Option<Format>,
    /// The output's format, if not that of its extension; raw, u32 and numbers expand the word
    #[arg(long, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    to: Option<Format>,
    /// Leave only rules `X -> a` and `X -> Y Z`
    #[arg(long)]
    chomsky: bool,
    /// Refuse to expand more letters than this
    #[arg(long, value_name = "LETTERS", default_value = "4GiB", value_parser = size)]
    limit: u64,
}

pub(crate) fn run(arguments: Arguments) -> Result {
    let is_binary = matches!(arguments.to, Some(Format::Binary | Format::Raw | Format::U32));
    if is_binary && is_dash(&arguments.output) && io::stdout().is_terminal() {
        return Err(Failure::new(
            "this format could garble the terminal: redirect the output, or use `slp-inspect expand`",
        ));
    }
    let mut options = OpenOptions::default();
    options.format = arguments.from;
    let mut input = Input::open(&arguments.input, options, "--from")?;
    if arguments.chomsky {
        input.grammar = input.grammar.to_chomsky().map_err(|error| input.failure(error))?;
    }
    let meter = Meter::new();
    let (mut options, hook) = (SaveOptions::default(), |progress| meter.stage(progress));
    (options.format, options.limit) = (arguments.to, arguments.limit);
    options.progress = Some(&hook);
    slp_store::save(&input.grammar, &arguments.output, &options)?;
    Ok(Status::Yes)
}

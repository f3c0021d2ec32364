//! `slp-inspect`.

mod absent;
mod diff;
mod equal;
mod expand;
mod find;
mod graph;
mod letters;
mod pair;
mod records;
mod rules;
mod runs;
mod stats;
mod text;
mod verify;

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{Args, Parser, Subcommand};
use slp_core::display::Escaped;
use slp_core::{Control, Grammar, Rules, Symbol};
use slp_store::{Format, OpenOptions};

use crate::cli::common::command::{self, Parsed, Tool};
use crate::cli::common::input::{Input, Reading};
use crate::cli::common::status::Result;
use crate::cli::common::values::{bytes, format_among};
use crate::cli::common::watch::{Limits, Timeout, Watch};

const USAGE: &str = "slp-inspect <FILE>\n       slp-inspect <COMMAND> [OPTIONS] <FILE>";

const EXAMPLES: &str = "\
Examples:
  slp-inspect demo.text.slp
  slp-inspect expand demo.text.slp --start 1000 --length 80
  slp-inspect expand demo.text.slp --rule c_Eq --runs
  slp-inspect graph demo.text.slp | dot -Tsvg > rules.svg
  slp-inspect find 'lua_State' history.slpb
  slp-inspect find ACGT genomes.fa.gz --list
  slp-inspect find --regex '[0-9]+\\.[0-9]+' history.slpb
  slp-inspect find --patterns primers.fa genomes.slpb --degenerate --both-strands --mismatches 1
  slp-inspect find --pattern part.slp whole.slpb
  slp-inspect equal history.slpb history.R
  slp-inspect records history.slpb
  slp-inspect find 'lua_State' history.slpb --changes
  slp-inspect diff history.slpb --record v1 --record v2";

/// Look into a grammar and its word, without expanding more than is asked for.
///
/// A file may have any format, and - is standard input. Without a command, it is stats.
#[derive(Parser)]
#[command(name = "slp-inspect", override_usage = USAGE, after_long_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Subcommand)]
enum Command {
    Stats(stats::Stats),
    Expand(expand::Expand),
    Rules(rules::RuleList),
    Graph(graph::Graph),
    Verify(verify::Verify),
    Equal(equal::Equal),
    Diff(diff::Diff),
    Find(find::Find),
    Records(records::RecordList),
    Letters(letters::LetterCounts),
    Absent(absent::Absent),
}

#[derive(Args)]
struct Flags {
    /// The format; needed only for raw, u32, numbers, tokens, chars, and csv without --column
    #[arg(long, global = true, hide_short_help = true, display_order = 100, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    from: Option<Format>,
    /// Open a binary file in constant time; damage may then give a wrong answer
    #[arg(long, global = true, display_order = 100)]
    no_verify: bool,
    /// The most memory for a question's tables [default: what the machine has]
    #[arg(long, global = true, hide_short_help = true, display_order = 100, value_name = "SIZE", value_parser = bytes)]
    memory: Option<usize>,
    #[command(flatten)]
    reading: Reading,
}

/// What every command opens its files with, and runs under.
struct Opener<'a> {
    flags: Flags,
    watch: &'a Watch,
}

impl Opener<'_> {
    fn options(&self) -> OpenOptions<'_> {
        self.flags.reading.options(self.flags.from).verify(!self.flags.no_verify)
    }

    fn open(&self, path: &Path) -> Result<Input> {
        self.open_with(path, self.options())
    }

    fn open_with(&self, path: &Path, options: OpenOptions) -> Result<Input> {
        self.flags.reading.open(path, options, "--from", self.watch)
    }

    /// `control` with the memory that a question may take.
    fn bounded<'a>(&self, control: Control<'a>) -> Control<'a> {
        control.memory(self.flags.memory.unwrap_or(usize::MAX))
    }

    /// Asks something of `input` within the limits.
    fn ask<T, E: Into<crate::Error>>(
        &self,
        input: &Input,
        question: impl FnOnce(&Grammar, Control) -> std::result::Result<T, E>,
    ) -> Result<T> {
        input.ask(self.watch, |grammar, control| question(grammar, self.bounded(control)))
    }

    /// Fails unless `input` has records for the command or the flag `asking` to go through.
    fn require_records(&self, input: &Input, asking: &str) -> Result<()> {
        let cause = match self.flags.reading.records() {
            _ if input.grammar.records().is_some() => return Ok(()),
            [] => "needs a file with records, and this is one word",
            _ => "goes through all records, so leave out --record",
        };
        Err(input.failure(format_args!("{asking} {cause}")))
    }

    /// Opens and verifies a file, for a command that goes through all rules and so relies on their order.
    fn open_sound(&self, path: &Path) -> Result<Input> {
        let input = self.open(path)?;
        input.grammar.verify().map_err(|error| input.failure(error))?;
        Ok(input)
    }
}

/// Arguments without a command are those of `stats`. A file could have the name of a command that came
/// after the first release, so such a name alone is still a file.
pub(crate) fn parse(mut arguments: Vec<OsString>) -> Parsed<Arguments> {
    command::parse(arguments.clone()).or_else(|error| {
        let commands: Vec<_> = arguments
            .iter()
            .filter_map(|word| word.to_str())
            .filter(|word| Command::has_subcommand(word))
            .collect();
        let may_be_file =
            commands.iter().all(|word| matches!(*word, "letters" | "absent" | "diff" | "records"));
        if !may_be_file
            || !matches!(
                error.kind(),
                ErrorKind::InvalidSubcommand
                    | ErrorKind::UnknownArgument
                    | ErrorKind::MissingRequiredArgument
            )
        {
            return Err(error);
        }
        let means_command =
            !commands.is_empty() || error.get(ContextKind::SuggestedSubcommand).is_some();
        arguments.insert(1, "stats".into());
        command::parse(arguments)
            .map_err(|second| if means_command && second.use_stderr() { error } else { second })
    })
}

impl Tool for Arguments {
    fn limits(&self) -> Limits {
        let (is_json, fields): (_, &[_]) = match &self.command {
            Command::Stats(command) => {
                (command.json, &["length", "rules", "size", "height", "alphabet_size"])
            }
            Command::Equal(command) => (command.json, &["equal", "common_prefix"]),
            Command::Diff(command) => {
                (command.json, &["equal", "deleted", "inserted", "shortest", "edits"])
            }
            Command::Records(command) => (command.json, &["records"]),
            Command::Find(command) => (command.json, &["count", "first"]),
            Command::Letters(command) => (command.json, &["letters"]),
            Command::Absent(command) => (command.json, &["length"]),
            _ => (false, &[]),
        };
        Limits {
            timeout: self.timeout.timeout,
            unknown: if is_json { fields.into() } else { Vec::new() },
            ..Limits::default()
        }
    }

    fn run(self, watch: &Watch) -> Result {
        let mut opener = Opener { flags: self.flags, watch };
        opener.flags.no_verify &= !matches!(self.command, Command::Verify(_));
        match self.command {
            Command::Stats(command) => command.run(&opener),
            Command::Expand(command) => command.run(&opener),
            Command::Rules(command) => command.run(&opener),
            Command::Graph(command) => command.run(&opener),
            Command::Verify(command) => command.run(&opener),
            Command::Equal(command) => command.run(&opener),
            Command::Diff(command) => command.run(&opener),
            Command::Find(command) => command.run(&opener),
            Command::Records(command) => command.run(&opener),
            Command::Letters(command) => command.run(&opener),
            Command::Absent(command) => command.run(&opener),
        }
    }
}

/// A rule's name, or `@` and its number.
fn label(rules: Rules, symbol: Symbol) -> String {
    rules
        .name(symbol)
        .map_or_else(|| format!("@{}", symbol.index()), |name| Escaped(name).to_string())
}

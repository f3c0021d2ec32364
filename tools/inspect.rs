//! `slp-inspect`.

mod equal;
mod expand;
mod find;
mod graph;
mod rules;
mod stats;
mod verify;

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{Args, Parser, Subcommand};
use slp_core::display::Escaped;
use slp_core::{Rules, Symbol};
use slp_store::{Format, OpenOptions};

use crate::common::command::{self, Parsed};
use crate::common::input::Input;
use crate::common::status::Result;
use crate::common::values::format_among;

const USAGE: &str = "slp-inspect <FILE>\n       slp-inspect <COMMAND> [OPTIONS] <FILE>";

const EXAMPLES: &str = "\
Examples:
  slp-inspect demo.text.slp
  slp-inspect expand demo.text.slp --start 1000 --length 80
  slp-inspect expand demo.text.slp --rule c_Eq --runs
  slp-inspect graph demo.text.slp | dot -Tsvg > rules.svg
  slp-inspect find 'lua_State' history.slpb
  slp-inspect equal history.slpb history.R";

/// Look into a grammar and its word, without expanding more than is asked for.
///
/// A file may have any format, and - is standard input. Without a command, it is stats.
#[derive(Parser)]
#[command(name = "slp-inspect", override_usage = USAGE, after_long_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    opener: Opener,
}

#[derive(Subcommand)]
enum Command {
    Stats(stats::Stats),
    Expand(expand::Expand),
    Rules(rules::RuleList),
    Graph(graph::Graph),
    Verify(verify::Verify),
    Equal(equal::Equal),
    Find(find::Find),
}

#[derive(Args)]
struct Opener {
    /// The format; needed only for raw, u32 and numbers
    #[arg(long, global = true, hide_short_help = true, display_order = 100, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    from: Option<Format>,
    /// Open a binary file in constant time; damage may then give a wrong answer
    #[arg(long, global = true, display_order = 100)]
    no_verify: bool,
}

impl Opener {
    fn open(&self, path: &Path) -> Result<Input> {
        let mut options = OpenOptions::default();
        (options.format, options.verify) = (self.from, !self.no_verify);
        Input::open(path, options, "--from")
    }

    /// For commands that go through all rules, and so rely on their order.
    fn open_sound(&self, path: &Path) -> Result<Input> {
        let input = self.open(path)?;
        input.grammar.verify().map_err(|error| input.failure(error))?;
        Ok(input)
    }
}

/// Arguments without a command are those of `stats`.
pub(crate) fn parse(mut arguments: Vec<OsString>) -> Parsed<Arguments> {
    command::parse(arguments.clone()).or_else(|error| {
        let has_command =
            arguments.iter().filter_map(|word| word.to_str()).any(Command::has_subcommand);
        if has_command
            || !matches!(error.kind(), ErrorKind::InvalidSubcommand | ErrorKind::UnknownArgument)
        {
            return Err(error);
        }
        arguments.insert(1, "stats".into());
        let is_misspelt = error.get(ContextKind::SuggestedSubcommand).is_some();
        command::parse(arguments)
            .map_err(|second| if is_misspelt && second.use_stderr() { error } else { second })
    })
}

pub(crate) fn run(Arguments { command, opener }: Arguments) -> Result {
    match command {
        Command::Stats(command) => command.run(&opener),
        Command::Expand(command) => command.run(&opener),
        Command::Rules(command) => command.run(&opener),
        Command::Graph(command) => command.run(&opener),
        Command::Verify(command) => command.run(opener),
        Command::Equal(command) => command.run(&opener),
        Command::Find(command) => command.run(&opener),
    }
}

/// A rule's name, or `@` and its number.
fn label(rules: Rules, symbol: Symbol) -> String {
    rules
        .name(symbol)
        .map_or_else(|| format!("@{}", symbol.index()), |name| Escaped(name).to_string())
}

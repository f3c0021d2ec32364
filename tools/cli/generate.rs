//! `slp-gen`.

mod formula;
mod instance;
mod trace;
mod word;

use clap::{Parser, Subcommand};

use crate::cli::common::command::Tool;
use crate::cli::common::status::{Result, Status};
use crate::cli::common::watch::{Limits, Timeout, Watch};

const EXAMPLES: &str = "\
Examples:
  slp-gen qss --quantifiers AE --weights 1,1 --target 1 -o demo
  slp-gen qbf formula.qdimacs -o formula --format binary
  slp-gen random --variables 32 --bits 32 --seed 1 -o hard
  slp-gen word thue-morse 40 -o thue-morse.slp
  slp-gen word concat first.slp second.slp -o both.slp
  slp-gen trace hard.qss --depth 5 --plot trace.svg
  slp-gen trace --quantifiers AE --weights 1,1 --target 1 --strategy --tree tree.dot";

/// Write the grammars of Lohrey's reduction, and the standard test words.
///
/// An instance is two files, PREFIX.pattern.slp and PREFIX.text.slp. The pattern is a subsequence of
/// the text exactly if the formula is true; slp-embed decides which.
#[derive(Parser)]
#[command(name = "slp-gen", after_long_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Replace a file even if that looks like a mistake
    #[arg(long, global = true, display_order = 99)]
    force: bool,
    #[command(flatten)]
    timeout: Timeout,
}

#[derive(Subcommand)]
enum Command {
    Qss(instance::Qss),
    Qbf(instance::Qbf),
    Random(instance::Random),
    Word(word::Word),
    Trace(trace::Trace),
}

impl Tool for Arguments {
    fn limits(&self) -> Limits {
        let unknown =
            if let Command::Trace(trace) = &self.command { trace.fields() } else { Vec::new() };
        Limits { timeout: self.timeout.timeout, unknown, ..Limits::default() }
    }

    fn run(self, watch: &Watch) -> Result {
        match self.command {
            Command::Qss(command) => command.run(self.force, watch),
            Command::Qbf(command) => command.run(self.force, watch),
            Command::Random(command) => command.run(self.force, watch),
            Command::Word(command) => command.run(self.force, watch),
            Command::Trace(command) => command.run(self.force, watch),
        }
        .map(|()| Status::Yes)
    }
}

//! The frame around every command: parsing, completions, man pages and the exit status.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Arg, ArgMatches, Command, Parser, value_parser};
use clap_complete::Shell;

use super::help;
use super::print::{self, Remark};
use super::status::{Failure, Result, Status};
use super::watch::{Limits, Watch};

const STATUSES: &str = "Exit status: 0 yes or done, 1 no, 2 error, 3 stopped.";

/// A command, as its parsed arguments.
pub(crate) trait Tool: Parser {
    fn limits(&self) -> Limits;
    fn run(self, watch: &Watch) -> Result;
}

pub(crate) type Parsed<T> = std::result::Result<T, clap::Error>;

pub(crate) fn run<T: Tool>(parse: fn(Vec<OsString>) -> Parsed<T>) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().collect();
    let installing = Command::new("").args(installation_flags()).disable_help_flag(true);
    match installing.try_get_matches_from(&arguments) {
        Ok(matches) if matches.args_present() => conclude(install::<T>(&matches)),
        _ => {
            let tool = parse(arguments).unwrap_or_else(|error| error.exit());
            Watch::over(tool.limits(), |watch| tool.run(watch), conclude)
        }
    }
}

fn conclude(result: Result) -> ExitCode {
    match result {
        Ok(status) => ExitCode::from(status as u8),
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::Stopped) => ExitCode::from(Status::Undecided as u8),
        Err(Failure::Message(message)) => {
            Remark::Error.say(message);
            ExitCode::from(2)
        }
    }
}

pub(crate) fn parse<T: Parser>(arguments: Vec<OsString>) -> Parsed<T> {
    let matches = command::<T>().try_get_matches_from(&arguments)?;
    let conflict = |message: &str| Err(command::<T>().error(ErrorKind::ArgumentConflict, message));
    if matches.contains_id("completions") || matches.contains_id("man") {
        return conflict("--completions and --man take no other arguments");
    }
    if let Some(flag) = split_by_subcommand(&arguments, &matches) {
        return conflict(&format!("give every {flag} after the command"));
    }
    if matches.try_get_raw("memory").is_ok_and(|size| size.is_some()) {
        help::note_memory_flag();
    }
    T::from_arg_matches(&matches)
}

/// A repeated flag that stands on both sides of a subcommand. Clap keeps only its later values.
fn split_by_subcommand(arguments: &[OsString], matches: &ArgMatches) -> Option<&'static str> {
    const REPEATED: [(&str, &str); 3] =
        [("--where", "where"), ("--order-by", "order_by"), ("--record", "record")];
    matches.subcommand()?;
    let is_split = |&(flag, id): &(&str, &str)| {
        let words = arguments.iter().take_while(|word| *word != "--");
        let given = words.filter(|word| word.to_string_lossy().split('=').next() == Some(flag));
        let kept = matches.try_get_raw(id).ok().flatten();
        kept.is_some_and(|kept| kept.count() < given.count())
    };
    REPEATED.into_iter().find(is_split).map(|(flag, _)| flag)
}

fn command<T: Parser>() -> Command {
    let command = T::command();
    let examples = command.get_after_long_help().map(ToString::to_string).unwrap_or_default();
    command
        .version(env!("CARGO_PKG_VERSION"))
        .max_term_width(100)
        .args(installation_flags())
        .after_help(STATUSES)
        .after_long_help(format!("{examples}\n\n{STATUSES}"))
}

fn installation_flags() -> [Arg; 2] {
    let flag = |name| Arg::new(name).long(name).hide_short_help(true).help_heading("Installation");
    [
        flag("completions")
            .value_name("SHELL")
            .value_parser(value_parser!(Shell))
            .help("Print a completion script"),
        flag("man")
            .value_name("DIRECTORY")
            .value_parser(value_parser!(PathBuf))
            .help("Write this command's man pages into a directory"),
    ]
}

fn install<T: Parser>(matches: &ArgMatches) -> Result {
    let mut command = command::<T>();
    if let Some(&shell) = matches.get_one::<Shell>("completions") {
        // The script goes through memory, since the generator panics on a closed pipe.
        let name = command.get_name().to_owned();
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut command, name, &mut script);
        print::results(|out| out.write_all(&script))?;
    }
    if let Some(directory) = matches.get_one::<PathBuf>("man") {
        // The generator leaves out the text of a flag that the short help hides.
        let unhidden = |flag: Arg| flag.hide_short_help(false);
        std::fs::create_dir_all(directory)
            .and_then(|()| clap_mangen::generate_to(command.mut_args(unhidden), directory))
            .map_err(|error| Failure::about(directory.display(), error))?;
    }
    Ok(Status::Yes)
}

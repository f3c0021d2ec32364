//! What to run after a check was stopped.

use slp_embed::Outcome;

use crate::cli::common::print::Remark;
use crate::cli::common::shell::ShellWord;

const START_FLAGS: [&str; 2] = ["--pattern-start", "--text-start"];

/// Prints the command that goes on from where the exact scan stopped, last of all.
pub(super) fn offer(outcome: &Outcome, was_exact: bool, can_continue: bool) {
    if was_exact {
        Remark::Note.say(
            "this run computed exact figures; with --verdict, yes or no often comes far sooner",
        );
    }
    if !can_continue {
        return;
    }
    let mut arguments = std::env::args_os();
    let mut command = Vec::from_iter(arguments.next());
    for (flag, position) in START_FLAGS.iter().zip([&outcome.matched, &outcome.scanned]) {
        command.extend([flag.into(), position.to_string().into()]);
    }
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy().into_owned();
        let (flag, value) = text.split_once('=').map_or((&*text, None), |(f, v)| (f, Some(v)));
        match flag {
            _ if START_FLAGS.contains(&flag) => drop(value.is_none().then(|| arguments.next())),
            // What follows these is a value, whatever it looks like.
            "--string" | "--record" if value.is_none() => {
                command.extend([argument].into_iter().chain(arguments.next()))
            }
            "--" => command.extend([argument].into_iter().chain(arguments.by_ref())),
            _ => command.push(argument),
        }
    }
    let command: Vec<_> = command.iter().map(|word| ShellWord(word).to_string()).collect();
    Remark::Note.say(format_args!("to continue, run\n{}", command.join(" ")));
}

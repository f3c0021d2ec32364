//! The five commands, run from a shell as their users run them.
#![cfg(unix)]

mod algebra;
mod archives;
mod certificates;
mod conventions;
mod convert;
mod embed;
mod generate;
mod inspect;
mod limits;
mod logs;
mod long_runs;
mod manual;
mod named;
mod overwriting;
mod pictures;
mod records;
mod related;
mod scale;
mod shared_cases;
mod shell;
mod signals;
mod verdicts;
mod versions;

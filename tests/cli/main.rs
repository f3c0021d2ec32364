//! The four commands, run from a shell as their users run them.
#![cfg(unix)]

mod conventions;
mod convert;
mod embed;
mod generate;
mod inspect;
mod long_runs;
mod manual;
mod pictures;
mod scale;
mod shared_cases;
mod shell;
mod versions;

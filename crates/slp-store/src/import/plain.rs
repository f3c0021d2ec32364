//! Words stored letter by letter, which are compressed as they are read.

mod collector;
mod lines;
mod log;
mod read;
mod sequences;
mod table;
mod xes;

pub(crate) use collector::Collector;
pub(crate) use read::{read, read_into};
pub(crate) use table::columns;
pub(crate) use xes::is_xes;

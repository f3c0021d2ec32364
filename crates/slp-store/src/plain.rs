//! Words stored letter by letter: compressed on the way in, and expanded on the way out.

mod collector;
mod lines;
mod log;
mod read;
mod sequences;
mod table;
mod write;
mod xes;

pub(crate) use read::read;
pub(crate) use table::columns;
pub(crate) use write::Expansion;
pub(crate) use xes::is_xes;

//! Files of formulas. `formats/formulas.md` specifies them.

mod dimacs;
mod qss;

use std::path::Path;

use slp_reduce::{Qbf, SubsetSum};

pub(crate) use self::qss::write;
use crate::decode::decode;
use crate::diagnostic::Fault;
use crate::foreign::Kind;
use crate::source::{Source, input_name};
use crate::{Diagnostic, Loaded};

/// Opens a `.qss` file.
pub fn open_subset_sum(path: impl AsRef<Path>) -> Result<Loaded<SubsetSum>, Diagnostic> {
    open(path.as_ref(), read_subset_sum)
}

/// Opens a QDIMACS or DIMACS CNF file.
pub fn open_qbf(path: impl AsRef<Path>) -> Result<Loaded<Qbf>, Diagnostic> {
    open(path.as_ref(), read_qbf)
}

/// Reads the content of a `.qss` file. `name` stands for the file in messages.
pub fn read_subset_sum(name: &str, bytes: &[u8]) -> Result<Loaded<SubsetSum>, Diagnostic> {
    read(name, bytes, Kind::SubsetSum, |text, _| qss::parse(text))
}

/// Reads the content of a QDIMACS or DIMACS CNF file. `name` stands for the file in messages.
pub fn read_qbf(name: &str, bytes: &[u8]) -> Result<Loaded<Qbf>, Diagnostic> {
    read(name, bytes, Kind::Dimacs, dimacs::parse)
}

fn open<T>(
    path: &Path,
    read: impl FnOnce(&str, &[u8]) -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    let name = input_name(path);
    read(&name, &Source::open(path).map_err(|fault| fault.in_file(&name))?)
}

fn read<T>(
    name: &str,
    bytes: &[u8],
    expected: Kind,
    parse: impl FnOnce(&str, &mut Vec<Fault>) -> Result<T, Fault>,
) -> Result<Loaded<T>, Diagnostic> {
    Loaded::from_file(name, |warnings| {
        decode(bytes).and_then(|decoded| parse(&decoded.text, warnings)).map_err(|fault| {
            let kind = Kind::of(bytes);
            let ((what, help), (wanted, _)) = (kind.advice(name), expected.advice(name));
            let foreign = Fault::new(format!("this appears to be {what}, not {wanted}"));
            match kind {
                Kind::Text | Kind::Numbers => fault,
                _ if kind == expected => fault,
                Kind::Archive { unpack, .. } => foreign.help(format!("unpack it with `{unpack}`")),
                Kind::Binary | Kind::Fasta => foreign,
                _ => foreign.help(help),
            }
        })
    })
}

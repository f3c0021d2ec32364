//! Files of formulas. `formats/formulas.md` specifies them.

mod dialect;
mod dimacs;
mod qss;

use std::path::Path;

use slp_core::Control;
use slp_formula::{Qbf, SubsetSum};

pub(crate) use self::qss::write;
use crate::diagnostic::{Cause, Fault};
use crate::import::foreign::Kind;
use crate::io::decode::decode;
use crate::io::input::{Input, input_name};
use crate::{Diagnostic, Loaded};

/// No more bytes than this are read of what appears to be binary data.
const MOST_BINARY: usize = 1 << 26;

/// Opens a `.qss` file.
pub fn open_subset_sum_with(
    path: impl AsRef<Path>,
    control: Control,
) -> Result<Loaded<SubsetSum>, Diagnostic> {
    read(
        &input_name(path.as_ref()),
        Input::open(path.as_ref(), control),
        Kind::SubsetSum,
        qss::parse,
    )
}

/// Opens a QDIMACS or DIMACS CNF file.
pub fn open_qbf_with(path: impl AsRef<Path>, control: Control) -> Result<Loaded<Qbf>, Diagnostic> {
    read(
        &input_name(path.as_ref()),
        Input::open(path.as_ref(), control),
        Kind::Dimacs,
        dimacs::parse,
    )
}

/// Reads the content of a `.qss` file. `name` stands for the file in messages.
pub fn read_subset_sum(name: &str, bytes: &[u8]) -> Result<Loaded<SubsetSum>, Diagnostic> {
    read(name, Input::of_bytes(bytes, Control::default()), Kind::SubsetSum, qss::parse)
}

/// Reads the content of a QDIMACS or DIMACS CNF file. `name` stands for the file in messages.
pub fn read_qbf(name: &str, bytes: &[u8]) -> Result<Loaded<Qbf>, Diagnostic> {
    read(name, Input::of_bytes(bytes, Control::default()), Kind::Dimacs, dimacs::parse)
}

fn read<T>(
    name: &str,
    input: Result<Input, Fault>,
    expected: Kind,
    parse: fn(&str, Control, &mut Vec<Fault>) -> Result<T, Fault>,
) -> Result<Loaded<T>, Diagnostic> {
    Loaded::from_file(name, |warnings| {
        let mut input = input?.unpacked()?;
        let kind = Kind::of(&input.block);
        // Binary data is refused from its head, however much an archive holds of it.
        let is_binary = matches!(kind, Kind::Binary | Kind::Bam | Kind::Tar);
        let bytes = input.collect(if is_binary { MOST_BINARY } else { usize::MAX })?;
        warnings.extend(input.doubts().warning());
        let decoded =
            if input.is_last() { decode(&bytes, warnings) } else { Err(kind.instead_of(expected)) };
        let parsed = decoded.and_then(|decoded| match dialect::of_name(name) {
            Some(dialect) if expected == Kind::Dimacs && !dimacs::has_header(&decoded.text) => {
                Err(Fault::new(dialect::refusal(dialect)).caused_by(Cause::Foreign))
            }
            _ => parse(&decoded.text, input.control, warnings),
        });
        parsed.map_err(|fault| match kind {
            Kind::Text | Kind::Numbers | Kind::Table => fault,
            _ if kind == expected || fault.is_final() => fault,
            // The advice for these is on making a grammar, and would not give a formula.
            Kind::Binary
            | Kind::Fasta
            | Kind::Fastq
            | Kind::Bam
            | Kind::Sam
            | Kind::Spmf
            | Kind::Tar
            | Kind::Xes => kind.instead_of(expected),
            _ => kind.advise(kind.instead_of(expected), name.as_ref(), &bytes),
        })
    })
}

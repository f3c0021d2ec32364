//! Files of formulas. `formats/formulas.md` specifies them.

mod dimacs;
mod qss;

use std::path::Path;

use slp_core::Control;
use slp_formula::{Qbf, SubsetSum};

pub(crate) use self::qss::write;
use crate::diagnostic::Fault;
use crate::import::foreign::Kind;
use crate::io::decode::decode;
use crate::io::input::{Input, input_name};
use crate::{Diagnostic, Loaded};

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
        let bytes = input.collect(if matches!(kind, Kind::Binary | Kind::Bam | Kind::Tar) {
            1 << 26
        } else {
            usize::MAX
        })?;
        warnings.extend(input.doubts().warning());
        let parsed =
            if input.is_last() { decode(&bytes, warnings) } else { Err(kind.instead_of(expected)) };
        parsed.and_then(|decoded| parse(&decoded.text, input.control, warnings)).map_err(|fault| {
            match kind {
                Kind::Text | Kind::Numbers | Kind::Table => fault,
                _ if kind == expected || fault.is_final() => fault,
                Kind::Binary
                | Kind::Fasta
                | Kind::Fastq
                | Kind::Bam
                | Kind::Sam
                | Kind::Spmf
                | Kind::Xes => kind.instead_of(expected),
                _ => kind.advise(kind.instead_of(expected), name.as_ref(), &bytes),
            }
        })
    })
}

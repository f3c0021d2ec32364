//! The parsers and the binary loader. Whatever loads is queried, and every message is displayed.

use std::fs;

use slp_core::{Control, Grammar};
use slp_reduce::{SubsetSum, Trace, reduce};
use slp_store::{Batch, Diagnostic, Format, Loaded, OpenOptions};

use crate::queries;

/// The value, once no message is found to hold a character that could steer a terminal.
fn accepted<T>(result: Result<Loaded<T>, Diagnostic>) -> Option<T> {
    let messages = result.as_ref().map_or_else(std::slice::from_ref, |loaded| &loaded.warnings);
    for message in messages.iter().map(Diagnostic::to_string) {
        assert!(!message.chars().any(|c| c.is_control() && c != '\n'), "{message:?}");
    }
    result.ok().map(|loaded| loaded.value)
}

fn read(input: &[u8], format: Option<Format>, verify: bool) -> Option<Grammar> {
    let mut options = OpenOptions::default();
    (options.format, options.verify) = (format, verify);
    accepted(slp_store::read("input", input.to_vec(), &options))
}

pub(crate) fn text(input: &[u8]) {
    let expression =
        accepted(slp_store::parse_expression("input", &String::from_utf8_lossy(input)));
    read(input, None, true).or(expression).iter().for_each(queries::sound);
}

pub(crate) fn peers(input: &[u8]) {
    for format in [
        Format::Sequitur,
        Format::Solca,
        Format::MrRepair,
        Format::Numbers,
        Format::Lz77,
        Format::Slg,
    ] {
        read(input, Some(format), true).iter().for_each(queries::sound);
    }
}

/// Sequences and archives by recognition, and every other plain format by name.
pub(crate) fn plain(input: &[u8]) {
    let (options, table) = (
        OpenOptions::default().control(Control::default().memory(1 << 26)),
        OpenOptions::default().format(Format::Csv).column("a"),
    );
    let by_lines = [Format::Raw, Format::Tokens, Format::Chars]
        .map(|format| options.format(format).lines(true));
    for options in
        [options, options.format(Format::Fastq), table, table.group_by("b")].iter().chain(&by_lines)
    {
        accepted(slp_store::read("input", input.to_vec(), options))
            .iter()
            .for_each(queries::collection);
    }
}

/// The first byte says how many of the last are the `.C` file.
pub(crate) fn repair(input: &[u8]) {
    let Some((&length, files)) = input.split_first() else { return };
    let (rules, sequence) = files.split_at(files.len().saturating_sub(length.into()));
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("x.R"), rules).unwrap();
    fs::write(folder.path().join("x.C"), sequence).unwrap();
    for format in [None, Some(Format::Repair), Some(Format::RepairInt)] {
        let mut options = OpenOptions::default();
        options.format = format;
        accepted(slp_store::open(folder.path().join("x.R"), &options))
            .iter()
            .for_each(queries::sound);
    }
}

/// Mends the length and the checksum first, so that damage reaches what lies behind them.
pub(crate) fn binary(input: &[u8]) {
    let mut file = input.to_vec();
    if file.len() >= 32 {
        file[16..24].copy_from_slice(&(input.len() as u64).to_le_bytes());
        let checksum = crc32fast::hash(&[&file[..24], &file[28..]].concat());
        file[24..28].copy_from_slice(&checksum.to_le_bytes());
    }
    match read(&file, Some(Format::Binary), true) {
        Some(grammar) => queries::sound(&grammar),
        None => read(&file, Some(Format::Binary), false).iter().for_each(queries::damaged),
    }
}

pub(crate) fn subset_sum(input: &[u8]) {
    let Some(formula) = accepted(slp_store::read_subset_sum("input", input)) else { return };
    let (folder, mut batch) = (tempfile::tempdir().unwrap(), Batch::default());
    let path = folder.path().join("x.qss");
    batch.add_subset_sum(&formula, "", &path).and_then(|()| batch.commit()).unwrap();
    assert_eq!(slp_store::open_subset_sum(path).unwrap().value, formula);
    decide(&formula);
}

pub(crate) fn dimacs(input: &[u8]) {
    let qbf = accepted(slp_store::read_qbf("input", input));
    qbf.and_then(|qbf| qbf.to_subset_sum().ok()).iter().for_each(decide);
}

/// The checker must agree with evaluating the formula.
fn decide(formula: &SubsetSum) {
    if formula.variables().len() <= 12 {
        let instance = reduce(formula).unwrap();
        let outcome =
            slp_embed::check(&instance.pattern, &instance.text, Default::default()).unwrap();
        assert_eq!(outcome.embeds, Trace::new(formula, 0).last().map(|step| step.state.result));
    }
}

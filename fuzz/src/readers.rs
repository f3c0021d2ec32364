//! The parsers and the binary loader. Whatever loads is queried, and every message is displayed.

use std::fs;
use std::time::Duration;

use slp_core::{Control, Grammar, Lettering};
use slp_reduce::{SubsetSum, Trace, reduce_with};
use slp_store::{Batch, DateOrder, Diagnostic, Format, Loaded, OpenOptions, RecordSource};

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
    let options = OpenOptions::default().format(format).verify(verify);
    accepted(slp_store::read("input", input.to_vec(), &options))
}

pub(crate) fn text(input: &[u8]) {
    let items = String::from_utf8_lossy(input);
    let control = Control::default();
    let expression =
        accepted(slp_store::parse_expression_with("input", &items, &Lettering::Bytes, control));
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

fn bounded() -> OpenOptions<'static> {
    OpenOptions::default().control(Control::default().memory(1 << 26))
}

fn collection(input: &[u8], options: OpenOptions) -> Option<Grammar> {
    accepted(slp_store::read("input", input.to_vec(), &options)).inspect(queries::collection)
}

/// Sequences and archives are recognised, and the formats of lines are named.
pub(crate) fn plain(input: &[u8]) {
    collection(input, bounded());
    collection(input, bounded().format(Format::Fastq).compress_records(false));
    for format in [Format::Raw, Format::Tokens, Format::Chars] {
        collection(input, bounded().format(format).lines(true));
    }
}

/// The letters are in the column `a`, the records in `b`, and the times in `t`.
pub(crate) fn table(input: &[u8]) {
    let table = bounded().format(Format::Csv);
    collection(input, table);
    events(input, table.column("a").group_by("b"));
}

pub(crate) fn xes(input: &[u8]) {
    events(input, bounded().format(Format::Xes));
    events(input, bounded().format(Format::Xes).group_by("b"));
}

/// The first line is a time format, and each other line is the time of an event.
pub(crate) fn times(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    let mut lines = text.lines();
    let format = lines.next().unwrap_or_default();
    let rows: String = lines.map(|time| format!("x\t{time}\n")).collect();
    let options = bounded().column("a").order_by("t").time_format(format);
    collection(format!("a\tt\n{rows}").as_bytes(), options);
}

/// The headers' checksums are mended too, so that damage reaches what lies behind them.
pub(crate) fn tar(input: &[u8]) {
    const CHECKSUM: std::ops::Range<usize> = 148..156;
    let mut mended = input.to_vec();
    for header in mended.chunks_exact_mut(512).filter(|block| block[257..].starts_with(b"ustar")) {
        header[CHECKSUM].fill(b' ');
        let sum: u32 = header.iter().map(|&byte| u32::from(byte)).sum();
        header[CHECKSUM].copy_from_slice(format!("{sum:06o}\0 ").as_bytes());
    }
    // A sparse file may state any size, and only a time limit ends its zeros.
    let options = bounded().records(RecordSource::Files);
    for archive in [input, &mended] {
        collection(archive, options.control(options.control.timeout(Duration::from_millis(200))));
    }
}

/// Sorting must keep every event, and choosing must keep every record.
fn events(input: &[u8], options: OpenOptions) {
    let Some(all) = collection(input, options) else { return };
    let by_time = options.order_by("t");
    let later = ["b".into()];
    for sorted in [by_time, by_time.date_order(DateOrder::MonthFirst), by_time.then_by(&later)] {
        let Some(sorted) = accepted(slp_store::read("input", input.to_vec(), &sorted)) else {
            continue;
        };
        assert_eq!((sorted.length(), sorted.records()), (all.length(), all.records()));
    }
    let conditions = [("t".into(), "1".into()), ("t".into(), "2".into())];
    if let Some(chosen) = collection(input, options.conditions(&conditions)) {
        assert!(chosen.length() <= all.length() && chosen.records() == all.records());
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
        let options = OpenOptions::default().format(format);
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
    let folder = tempfile::tempdir().unwrap();
    let mut batch = Batch::default();
    let path = folder.path().join("x.qss");
    batch.add_subset_sum(&formula, "", &path).and_then(|()| batch.commit()).unwrap();
    assert_eq!(slp_store::open_subset_sum_with(path, Control::default()).unwrap().value, formula);
    decide(&formula);
}

pub(crate) fn dimacs(input: &[u8]) {
    let qbf = accepted(slp_store::read_qbf("input", input));
    qbf.and_then(|qbf| qbf.to_subset_sum().ok()).iter().for_each(decide);
}

/// The checker must agree with evaluating the formula.
fn decide(formula: &SubsetSum) {
    if formula.variables().len() <= 12 {
        let control = Control::default();
        let instance = reduce_with(formula, control).unwrap();
        let outcome =
            slp_embed::check(&instance.pattern, &instance.text, Default::default()).unwrap();
        let mut trace = Trace::new(formula, 0);
        let last = std::iter::from_fn(|| trace.next_with(control).unwrap()).last();
        assert_eq!(outcome.embeds, last.map(|step| step.state.result));
    }
}

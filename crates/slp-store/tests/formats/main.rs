//! Every format, through the library's interface.

mod archives;
mod binary;
mod collections;
mod formulas;
mod order;
mod peers;
mod plain;
mod saving;
mod tables;
mod text;
mod times;
mod xes;

use slp_core::{Grammar, UBig};
use slp_store::{Diagnostic, Format, Loaded, OpenOptions, SaveOptions};

fn read_as(format: Option<Format>, bytes: impl AsRef<[u8]>) -> Result<Loaded<Grammar>, Diagnostic> {
    let mut options = OpenOptions::default();
    options.format = format;
    slp_store::read("input", bytes.as_ref().to_vec(), &options)
}

fn read(bytes: impl AsRef<[u8]>) -> Grammar {
    read_as(None, bytes).unwrap_or_else(|error| panic!("{error}")).value
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_as(None, bytes).expect_err("a refusal").to_string()
}

fn word(grammar: &Grammar) -> Vec<u8> {
    grammar.extract(&UBig::ZERO, usize::MAX).unwrap()
}

fn saving_as(format: Format) -> SaveOptions<'static> {
    let mut options = SaveOptions::default();
    options.format = Some(format);
    options
}

fn written(grammar: &Grammar, format: Format) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file");
    slp_store::save(grammar, &path, &saving_as(format)).unwrap();
    std::fs::read(path).unwrap()
}

/// The same text as people and their editors save it.
fn as_people_save_it(clean: &str) -> Vec<Vec<u8>> {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{clean}").encode_utf16().flat_map(bytes).collect()
    };
    let texts = [
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(' ', "\t"),
        clean.replace(' ', "\u{a0}"),
        clean.replace('\n', "  \n"),
        format!("\n\n{}", clean.replace('\n', "\n \n\n")),
        format!("    {}", clean.replace('\n', "\n    ")),
        clean.trim_end().into(),
    ];
    let windows_1252 = clean.bytes().map(|byte| if byte == b' ' { 0xa0 } else { byte }).collect();
    let mut files = vec![windows_1252];
    files.extend(texts.map(String::into_bytes));
    for mark in ["", "\u{feff}"] {
        files.extend([utf16(mark, u16::to_le_bytes), utf16(mark, u16::to_be_bytes)]);
    }
    files
}

#[track_caller]
fn assert_says(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "expected {part:?} in:\n{message}");
    }
}

/// The records' names, the word as `slp-inspect expand` writes it but with `/` for line ends, and
/// each warning after a `!`.
fn shown(bytes: impl AsRef<[u8]>, options: OpenOptions) -> Result<String, Diagnostic> {
    let Loaded { value: grammar, warnings, .. } =
        slp_store::read("input", bytes.as_ref().to_vec(), &options)?;
    let names: Vec<_> =
        (0..grammar.record_count().unwrap_or(0)).map(|index| grammar.record_name(index)).collect();
    let format = Some(Format::of_word(&grammar)).filter(|&format| format != Format::Fasta);
    let mut word = Vec::new();
    slp_store::write(&grammar, &mut word, &saving_as(format.unwrap_or(Format::Raw)).lines(true))?;
    let word = String::from_utf8(word).unwrap().replace('\n', "/");
    let warnings: String = warnings.iter().map(|warning| format!(" ! {warning}")).collect();
    Ok(format!("{}:{word}{warnings}", names.join(",")))
}

/// The same, with the error in place of the word.
fn outcome(bytes: impl AsRef<[u8]>, options: OpenOptions) -> String {
    shown(bytes, options).unwrap_or_else(|error| format!("error: {error}"))
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

//! Packed files: how they end, and writing them.

use std::io::Write;

use flate2::{Compression, GzBuilder};
use slp_store::{Format, OpenOptions, SaveOptions, open, save};

use crate::{assert_says, outcome, read, word};

fn gzip(content: &str, builder: GzBuilder) -> Vec<u8> {
    let mut encoder = builder.write(Vec::new(), Compression::default());
    encoder.write_all(content.as_bytes()).and_then(|()| encoder.finish()).unwrap()
}

fn of(parts: &[&[u8]]) -> String {
    outcome(parts.concat(), OpenOptions::default())
}

#[test]
fn bgzf_without_its_last_block_is_reported() {
    let [a, b, end] = [">a\nAC\n", ">b\nGT\n", ""]
        .map(|content| gzip(content, GzBuilder::new().extra(*b"BC\x02\0\0\0")));
    assert_eq!(of(&[&a, &b, &end]), "a,b:AC/GT/");
    assert_eq!(of(&[&a, &end, &b, &end]), "a,b:AC/GT/");
    for cut in [of(&[&a, &b]), of(&[&a, &end, &b]), of(&[&a, &gzip(">b\nGT\n", GzBuilder::new())])]
    {
        assert_says(&cut, &["a,b:AC/GT/ ! ", "BGZF", "truncated"]);
    }
}

#[test]
fn zeros_after_an_archive_are_skipped_and_nothing_else_is() {
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    bzip2.write_all(b">a\nAC\n").unwrap();
    for archive in [gzip(">a\nAC\n", GzBuilder::new()), bzip2.finish().unwrap()] {
        for zeros in [1, 512, 300_000] {
            assert_eq!(of(&[&archive, &archive, &vec![0; zeros]]), "a,a:AC/AC/");
        }
        for rest in [b"junk", &archive[..]] {
            assert_says(&of(&[&archive, &[0; 8], rest]), &["error", "damaged"]);
        }
    }
}

#[test]
fn an_output_is_packed_by_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let grammar = read("S -> \"ACGT\"^100000");
    let saved = |name: &str| {
        let path = folder.path().join(name);
        save(&grammar, &path, &SaveOptions::default()).map(|()| path)
    };
    for (packing, magic) in [("gz", 0x1f), ("ZST", 0x28)] {
        for extension in ["slp", "slpb", "fa", "raw"] {
            let path = saved(&format!("x.{extension}.{packing}")).unwrap();
            let bytes = std::fs::read(&path).unwrap();
            assert!(bytes[0] == magic && bytes.len() < 5000);
            let format = (extension == "raw").then_some(Format::Raw);
            let again = open(&path, &OpenOptions::default().format(format).unpack(true)).unwrap();
            assert!(word(&again.value) == word(&grammar));
            save(&grammar, &path, &SaveOptions::default().replace(false)).unwrap();
        }
    }
    assert_says(&saved("x.gz").unwrap_err().to_string(), &["which format"]);
    assert_says(&saved("x.R.gz").unwrap_err().to_string(), &["cannot be packed"]);
}

#[test]
fn a_grammar_that_is_not_mapped_outlives_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("x.slpb");
    save(&read("S -> \"ab\"^2"), &path, &SaveOptions::default()).unwrap();
    let grammar = open(&path, &OpenOptions::default().map(false)).unwrap().value;
    std::fs::write(&path, "").unwrap();
    assert_eq!(word(&grammar), b"abab");
}

use std::fs;

use sha2::{Digest, Sha256};
use slp_store::{Format, OpenOptions, open, save};
use slp_testkit::{Sample, alphabet, expand, for_seeds, shared};

use crate::{assert_says, read, read_as, refusal, saving_as, word, written};

#[test]
fn every_shared_grammar_expands_to_its_original() {
    let Some(root) = shared("data/grammars") else { return };
    let folders =
        ["repair", "repair-int", "bigrepair", "sequitur", "sequitur-int", "solca", "mr-repair"];
    let files = folders.iter().flat_map(|folder| fs::read_dir(root.join(folder)).unwrap());
    let paths: Vec<_> = files.map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 54);
    for path in paths {
        let original = path.file_stem().unwrap().to_str().unwrap().replace("by-bigrepair.", "");
        let format = match original.rsplit('.').next() {
            Some("u32") => Format::U32,
            Some("num") => Format::Numbers,
            _ => Format::Raw,
        };
        let original = fs::read(root.join("originals").join(original)).unwrap();
        let loaded = open(&path, &OpenOptions::default()).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(loaded.warnings, []);
        let travelled = read(written(&read(written(&loaded.value, Format::Text)), Format::Binary));
        let mut grammars = vec![loaded.value, travelled];
        if !path.with_extension("R").exists() && !original.is_empty() {
            grammars.push(read(fs::read(&path).unwrap()));
        }
        for grammar in grammars {
            assert!(written(&grammar, format) == original, "{}", path.display());
        }
    }
}

#[test]
fn the_lua_manual_expands_and_is_stored_compactly() {
    for stem in ["lua-manual.repair", "lua-manual.bigrepair"] {
        let Some(stem) = shared(&format!("data/grammars/large/{stem}")) else { return };
        let loaded = open(&stem, &OpenOptions::default()).unwrap();
        assert_eq!(loaded.warnings, []);
        let file = written(&loaded.value, Format::Binary);
        let digest = Sha256::digest(word(&read(written(&read(&file), Format::Text))));
        let hex: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(hex, "d4902b0c291df215eecdae78123d11688c56d52cc778dad7f9c5ec3d670f7e0f");

        let size =
            |extension| fs::metadata(format!("{}.{extension}", stem.display())).unwrap().len();
        let length_table = 8 * loaded.value.rule_count();
        assert!(file.len() as u64 <= (size("R") + size("C")) * 3 / 2 + length_table);
    }
}

#[test]
fn pairs_of_files_come_back_without_naming_their_format() {
    let folder = tempfile::tempdir().unwrap();
    let stem = folder.path().join("word.v1");
    let eight: &[u32] = &[0, 1, 2, 3, 4, 5, 6, 7];
    for_seeds(150, |rng| {
        let letters = [alphabet(rng), eight, &[3, 300, 70_000]][rng.usize(..3)];
        let sample = Sample::random(rng, letters, 3000);
        for format in [Format::Repair, Format::RepairInt, Format::BigRepair] {
            let largest = if format == Format::RepairInt { 1 << 30 } else { 255 };
            let saved = save(&sample.grammar, &stem, &saving_as(format));
            assert_eq!(saved.is_ok(), sample.word.iter().all(|&letter| letter <= largest));
            for named in [None, Some(format)].into_iter().filter(|_| saved.is_ok()) {
                let mut options = OpenOptions::default();
                options.format = named;
                let loaded = open(&stem, &options).unwrap();
                assert_eq!((expand(&loaded.value), loaded.warnings), (sample.word.clone(), vec![]));
            }
        }
    });
}

#[test]
fn a_word_of_two_letters_or_more_is_written_with_a_pair() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("x.R");
    save(&read("S -> a b"), &path, &saving_as(Format::Repair)).unwrap();
    assert_eq!(fs::read(path).unwrap(), b"\x02\0\0\0ab\0\0\0\0\x01\0\0\0");
}

#[test]
fn damaged_pairs_of_files_are_explained() {
    let folder = tempfile::tempdir().unwrap();
    let [rules, sequence] = ["x.R", "x.C"].map(|name| folder.path().join(name));
    let attempt = || open(&rules, &OpenOptions::default());
    fs::write(&rules, b"\x02\0\0\0ab\0\0\0\0\x01\0\0\0").unwrap();
    assert_says(&attempt().unwrap_err().to_string(), &["RePair", "x.C is missing"]);
    fs::write(&sequence, b"\x02\0\0\0\x03\0\0\0").unwrap();
    assert_says(&attempt().unwrap_err().to_string(), &["x.C: at byte 4", "symbol 3"]);
    fs::write(&sequence, b"\x02\0\0\0\x01").unwrap();
    assert_says(&attempt().unwrap_err().to_string(), &["x.C", "middle of a symbol"]);
    fs::write(&sequence, b"\x01\0\0\0").unwrap();
    assert_says(&attempt().unwrap().warnings[0].to_string(), &["1 of 1 rules are never used"]);
}

#[test]
fn sequitur_and_text_are_told_apart() {
    assert_eq!(word(&read("0 -> 1 _ 1 \\1 [ \r \n1 -> a \\n \t(2)\n")), b"a\n a\n1[\r");
    assert_eq!(word(&read("0 -> 1 1 \n1 -> a b \n")), b"abab");
    assert_eq!(word(&read("0 -> a 1 \n")), b"a1");
    assert_says(&refusal("0 -> 1 A\n1 -> a b\n"), &["unknown name `A`"]);
    assert_says(&refusal("0 -> a # b \n"), &["both"]);
    let sequitur = |text| read_as(Some(Format::Sequitur), text);
    assert_eq!(word(&sequitur("0 -> a # b \n").unwrap().value), b"a#b");
    assert_says(&sequitur("0 -> 1 \n").unwrap_err().to_string(), &["1:6", "not defined"]);
    assert_says(
        &sequitur("0 -> 1 \n1 -> 2 \n2 -> 1 \n").unwrap_err().to_string(),
        &["1 -> 2 -> 1"],
    );
}

#[test]
fn mr_repair_is_held_to_its_header() {
    let error = |text| read_as(Some(Format::MrRepair), text).unwrap_err().to_string();
    assert_eq!(word(&read("4\n1\n2\n97\n98\n-1\n256\n256\n")), b"abab");
    assert_says(&error("5\n1\n2\n97\n98\n-1\n256\n256\n"), &["1:1", "spell 4 letters"]);
    assert_says(&error("4\n1\n2\n97\n98\n-1\n256\n"), &["8:1", "ends before"]);
    assert_says(&error("1\n0\n1\n97\n98\n"), &["5:1", "goes on"]);
    assert_says(&error("1\n0\n1\n256\n"), &["4:1", "before it is defined"]);
}

use slp_core::{Grammar, UBig};
use slp_store::{Format, OpenOptions, save};
use slp_testkit::{alphabet, expand, for_seeds, random_word};

use crate::{as_people_save_it, assert_says, read, read_as, saving_as, written};

#[test]
fn plain_words_come_back_compressed_or_not() {
    for_seeds(30, |rng| {
        let letters = alphabet(rng);
        let length = [0, 1, 50, 1 << 15, 1 << 17, 140_000][rng.usize(..6)];
        let word = random_word(rng, letters, length);
        let grammar = Grammar::from_letters(&word).unwrap();
        for format in [Format::U32, Format::Numbers]
            .into_iter()
            .chain(grammar.is_bytes().then_some(Format::Raw))
        {
            let mut options = OpenOptions::default();
            options.format = Some(format);
            options.compress = rng.bool();
            let again =
                slp_store::read("input", written(&grammar, format), &options).unwrap().value;
            assert!(expand(&again) == word);
            if length > 100 {
                assert_eq!(again.size() < length as u64, options.compress);
            }
        }
    });
}

#[test]
fn numbers_read_the_same_however_they_were_saved() {
    for file in as_people_save_it("1 70000\n4294967295\n0\n") {
        let loaded = read_as(Some(Format::Numbers), &file);
        assert_eq!(expand(&loaded.unwrap().value), [1, 70_000, u32::MAX, 0]);
    }
}

#[test]
fn bad_plain_words_are_refused() {
    let error = |format, text| read_as(Some(format), text).unwrap_err().to_string();
    assert_says(&error(Format::Numbers, "1\r\n1,000"), &["line 2", "','"]);
    assert_says(&error(Format::Numbers, "4294967296"), &["line 1", "limit"]);
    assert_says(&error(Format::U32, "12345"), &["5 bytes"]);
}

#[test]
fn a_stretch_of_a_huge_word_is_written_but_not_all_of_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("word");
    let grammar = read(format!("S -> \"abc\"^1{}", "0".repeat(40)));
    let mut options = saving_as(Format::Raw);
    assert_says(&save(&grammar, &path, &options).unwrap_err().to_string(), &["3.0e40", "limit"]);
    assert!(!path.exists());
    options.start = UBig::from(10u8).pow(40);
    options.length = Some(5u8.into());
    save(&grammar, &path, &options).unwrap();
    assert_eq!(std::fs::read(&path).unwrap(), b"bcabc");
}

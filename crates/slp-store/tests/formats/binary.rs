use slp_core::{Grammar, UBig};
use slp_store::{Format, OpenOptions};
use slp_testkit::{Sample, alphabet, expand, for_seeds};

use crate::{assert_says, read, read_as, refusal, word, written};

/// Has every section and every kind of record.
fn small_file() -> Vec<u8> {
    let text = "# Note\nS -> A <300> B^1180591620717411303424 A\nA -> \"abc\"\nB -> A b";
    written(&read(text), Format::Binary)
}

fn reseal(file: &mut [u8]) {
    let checksum = crc32fast::hash(&[&file[..24], &file[28..]].concat());
    file[24..28].copy_from_slice(&checksum.to_le_bytes());
}

fn damaged_copies(file: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let flips = (0..8 * file.len()).map(|bit| {
        let mut copy = file.to_vec();
        copy[bit / 8] ^= 1 << (bit % 8);
        copy
    });
    flips.chain((0..file.len()).map(|length| file[..length].to_vec()))
}

/// Whether every way of reading agrees. It must end, and not panic, on any grammar.
fn reads_consistently(grammar: &Grammar) -> bool {
    let length = grammar.length();
    let positions = [UBig::ZERO, &length / 3u8, &length - length.clone().min(5u8.into())];
    let agreeing = positions.iter().filter(|position| {
        let block = grammar.extract::<u32>(position, 2000);
        let letter = grammar.letter_at(position);
        block.is_ok_and(|block| block.first() == letter.ok().as_ref())
    });
    agreeing.count() == positions.len()
}

#[test]
fn grammars_come_back_with_the_same_arrays() {
    for_seeds(500, |rng| {
        let letters = alphabet(rng);
        let sample = Sample::random(rng, letters, 3000);
        let file = written(&sample.grammar.clone().with_note("é\n"), Format::Binary);
        let again = read(&file);
        assert_eq!((again.arrays(), again.note()), (sample.grammar.arrays(), "é\n"));
        assert_eq!(expand(&again), sample.word);
        assert_eq!(written(&again, Format::Binary), file);
    });
}

#[test]
fn every_truncation_and_bit_flip_is_refused() {
    for copy in damaged_copies(&small_file()) {
        assert!(read_as(None, &copy).is_err(), "{}", copy.escape_ascii());
    }
}

#[test]
fn damage_under_a_right_checksum_is_refused_or_leaves_a_sound_grammar() {
    for mut copy in damaged_copies(&small_file()).filter(|copy| copy.len() >= 32) {
        reseal(&mut copy);
        if let Ok(loaded) = read_as(None, copy) {
            assert!(reads_consistently(&loaded.value));
            assert_eq!(read(written(&loaded.value, Format::Text)).length(), loaded.value.length());
        }
    }
}

#[test]
fn unverified_damage_neither_panics_nor_hangs() {
    let mut options = OpenOptions::default();
    options.verify = false;
    let mut noticed = 0;
    for copy in damaged_copies(&small_file()) {
        if let Ok(loaded) = slp_store::read("input", copy, &options)
            && !reads_consistently(&loaded.value)
        {
            assert!(loaded.value.verify().is_err());
            noticed += 1;
        }
    }
    assert!(noticed > 100, "only {noticed} damaged copies were read");
}

#[test]
fn later_versions_are_read_if_they_allow_it() {
    let file = written(&read("S -> \"abc\""), Format::Binary);
    let changed = |changes: &[(usize, &[u8])]| {
        let mut copy = file.clone();
        changes.iter().for_each(|(at, bytes)| copy[*at..][..bytes.len()].copy_from_slice(bytes));
        reseal(&mut copy);
        copy
    };
    assert_says(&refusal(changed(&[(8, &[2])])), &["version 2.0", "newer release"]);
    assert_eq!(word(&read(changed(&[(10, &[7])]))), b"abc");

    // The third and the fourth section hold the names, which a grammar can do without.
    let third = 32 + 2 * 24;
    let fourth = 32 + 3 * 24;
    assert_eq!(word(&read(changed(&[(third, b"NEW1\0"), (fourth, b"NEW2\0")]))), b"abc");
    assert_says(&refusal(changed(&[(third, b"NEW1\x01")])), &["required section NEW1"]);
}

#[test]
fn a_huge_length_in_the_metadata_allocates_nothing() {
    let mut file = written(&read("S -> a b"), Format::Binary);
    let note_length = file.len() - 8;
    file[note_length..].fill(0xff);
    reseal(&mut file);
    assert_says(&refusal(file), &["metadata is damaged"]);
}

#[test]
fn heights_and_lengths_verify_on_both_sides_of_what_the_verifier_packs() {
    for (doublings, extensions) in [(23, 0), (24, 0), (25, 3), (1, 125), (1, 126), (23, 300)] {
        let mut builder = slp_core::Builder::new();
        let letter = b'a'.into();
        let mut last = letter;
        for step in 0..doublings + extensions {
            last = builder.concat(&[last, if step < doublings { last } else { letter }]).unwrap();
        }
        let grammar = read(written(&builder.finish(last).unwrap(), Format::Binary));
        assert_eq!(grammar.height(), doublings + extensions);
        assert_eq!(grammar.length(), UBig::from((1u32 << doublings) + extensions));
    }
}

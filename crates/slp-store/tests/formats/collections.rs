//! Records and named letters: their readers, and their way through both of our formats.

use slp_core::{Grammar, Lettering, Names, Records};
use slp_store::{Cause, Format, OpenOptions, Place, SaveOptions, read, write};
use slp_testkit::{Sample, for_seeds, records};

use crate::{shown, utf16};

fn written(grammar: &Grammar, options: SaveOptions) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(grammar, &mut bytes, &options).map(|()| bytes).unwrap()
}

#[test]
fn labels_survive_both_formats_both_ways() {
    const AWKWARD: [&str; 6] = ["5", "pay invoice", "a\"\\>", "\n\u{1b}", "é#", "record"];
    for_seeds(500, |rng| {
        let (grammar, words) = Sample::collection(rng, &[0, 1, 2], 300);

        let mut names = AWKWARD;
        rng.shuffle(&mut names);
        let letterings = [
            Lettering::Bytes,
            Lettering::Numbers,
            Lettering::Tokens(Names::new(names).unwrap()),
            Lettering::Characters(Names::new(["\"", " ", "→"]).unwrap()),
        ];
        let names = Names::new(&names[..words.len()]).unwrap();
        let kinds = [Records::Numbered, Records::Named(names.clone()), Records::Fasta(names)];
        let original = grammar
            .with_lettering(letterings[rng.usize(..4)].clone())
            .unwrap()
            .with_records(kinds[rng.usize(..3)].clone())
            .unwrap();
        let mut grammar = original.clone();
        for format in [Format::Text, Format::Binary, Format::Text] {
            grammar = read(
                "input",
                written(&grammar, SaveOptions::default().format(format)),
                &OpenOptions::default(),
            )
            .unwrap()
            .value;
            assert_eq!(
                (records(&grammar), grammar.records(), grammar.lettering()),
                (words.clone(), original.records(), original.lettering())
            );
        }
    });
}

#[test]
fn sequences_are_read_however_they_were_saved() {
    let fasta = "# a -> b\n>one first\nAC\n# checked\n;old\ngt\n>empty\n>two\nGG AC \n\n";
    let fastq = "@one first\nAC\ngt\n+\n@C\n+!\n@empty\n\n+\n\n@two\nGGAC\n+two\nIIII";
    for text in [fasta, fastq] {
        let variants = [
            text.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\u{feff}\n{text}").into(),
            utf16(text),
        ];
        for bytes in variants {
            assert_eq!(shown(&bytes, OpenOptions::default()).unwrap(), "one,empty,two:ACgt//GGAC/");
            assert_eq!(
                shown(&bytes, OpenOptions::default().uppercase(true)).unwrap(),
                "one,empty,two:ACGT//GGAC/"
            );
        }
    }
    for (text, line) in [
        (">a\nAC>b\nGT\n", 2),
        (">a\nAC\n@b\nGT\n+\nII\n", 3),
        ("@a\nAC\n+\nII\n>b\nGT\n", 5),
        ("@a\nAC\n+\nII\n@b\nAC\n+\nI\n", 5),
        ("@a\nAC\n+\nII\n@b\nAC\n", 5),
    ] {
        assert_eq!(
            shown(text, OpenOptions::default()).unwrap_err().place(),
            Some(Place::Line(line))
        );
    }
}

#[test]
fn lines_tokens_and_characters_may_straddle_blocks() {
    for shift in 0..8 {
        let lead = "x".repeat((1 << 17) - shift);
        let text = format!("{lead}é→\r\nb c\r\n\r\nd");
        for format in [Format::Raw, Format::Chars, Format::Tokens] {
            let shown = shown(&text, OpenOptions::default().format(format).lines(true)).unwrap();
            assert!(shown == format!("1,2,3,4:{lead}é→/b c//d/"), "{format} at {shift}");
        }
    }
}

#[test]
fn a_program_can_match_on_what_is_wrong() {
    let file = written(
        &Grammar::from_bytes(b"word").unwrap(),
        SaveOptions::default().format(Format::Binary),
    );
    let cause = |bytes: &[u8]| shown(bytes, OpenOptions::default()).unwrap_err().cause().clone();
    assert_eq!(cause(&file[..100]), Cause::Length { expected: file.len() as u64, actual: 100 });
    assert_eq!(
        cause(&[&file[..8], &[2], &file[9..]].concat()),
        Cause::Version { expected: 1, actual: 2 }
    );
    assert!(
        matches!(cause(&[&file[..28], &[1], &file[29..]].concat()), Cause::Checksum { expected, actual } if expected != actual)
    );
}

#[test]
fn records_are_the_same_compressed_or_not() {
    for_seeds(100, |rng| {
        let letters = slp_testkit::alphabet(rng);
        let (_, words) = Sample::collection(rng, letters, 40_000);
        let line =
            |word: &Vec<u32>| word.iter().map(|n| format!("{n} ")).collect::<String>() + "\n";
        let text: String = words.iter().map(line).collect();
        // So little memory that long words are compressed after all, from some record on.
        let control = slp_core::Control::default().memory([1 << 20, 1 << 30][rng.usize(..2)]);
        let options = OpenOptions::default().format(Format::Numbers).lines(true).control(control);
        let grammar = read("input", text.into(), &options.compress_records(false)).unwrap().value;
        assert!(records(&grammar) == words);
        assert!(grammar.length() > 30_000u32.into() || grammar.height() <= 2);
    });
}

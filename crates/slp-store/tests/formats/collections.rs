//! Records and named letters: their readers, and their way through both of our formats.

use slp_core::{Grammar, Lettering, Names, Records};
use slp_store::{Cause, Diagnostic, Format, OpenOptions, Place, SaveOptions, read, write};
use slp_testkit::{Sample, for_seeds, records};

fn written(grammar: &Grammar, options: SaveOptions) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(grammar, &mut bytes, &options).map(|()| bytes).unwrap()
}

/// The records' names, and the word as `slp-inspect expand` writes it.
fn shown(bytes: impl AsRef<[u8]>, options: OpenOptions) -> Result<String, Diagnostic> {
    let grammar = read("input", bytes.as_ref().to_vec(), &options)?.value;
    let names: Vec<_> =
        (0..grammar.record_count().unwrap_or(0)).map(|index| grammar.record_name(index)).collect();
    let format = Some(Format::of_word(&grammar))
        .filter(|&format| format != Format::Fasta)
        .unwrap_or(Format::Raw);
    let word = written(&grammar, SaveOptions::default().format(format).lines(true));
    Ok(format!("{}:{}", names.join(","), String::from_utf8(word).unwrap().replace('\n', "/")))
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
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
    let fasta = ">one first\nAC\ngt\n>empty\n>two\nGG AC \n\n";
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
fn tables_are_read_as_spreadsheets_save_them() {
    let options = OpenOptions::default().format(Format::Csv).column("activity").group_by("case");
    let table = "case,when,activity\nB,1,café\nA,2,\"a, \"\"b\"\"\"\n\n,,\nB,3,x\n";
    let semicolons = table.replace(',', ";").replace("a; ", "a, ");
    let variants = [
        table.into(),
        semicolons.clone().into(),
        format!("sep=;\r\n{}", semicolons.replace('\n', "\r\n")).into(),
        utf16(&semicolons.replace(';', "\t")),
        format!(
            "\u{feff}Activity,,\nExported today\n\n{}",
            table.replace("case,when,activity", " Case ,When,ACTIVITY")
        )
        .into(),
        table.chars().map(|c| c as u8).collect::<Vec<_>>(),
    ];
    for bytes in variants {
        assert_eq!(
            shown(&bytes, options).unwrap(),
            "B,A:café x/\"a, \\\"b\\\"\"/",
            "{}",
            bytes.escape_ascii()
        );
    }
    let missing = shown(table, options.column("event")).unwrap_err();
    assert_eq!(
        *missing.cause(),
        Cause::Column {
            expected: "event".into(),
            actual: ["case", "when", "activity"].map(String::from).into()
        }
    );
    for row in ["C,4", "C,4,a,b", ",4,a", "C,4,\"open\nC,5,x"] {
        for line_end in ["\n", "\r\n"] {
            let error =
                shown(format!("{table}\n{row}\n").replace('\n', line_end), options).unwrap_err();
            assert_eq!(error.place(), Some(Place::Line(8)), "{row:?}, {line_end:?}: {error}");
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

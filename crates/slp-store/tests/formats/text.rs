use slp_core::{Builder, Grammar, Symbol};
use slp_store::{Format, parse_expression_with};
use slp_testkit::{Sample, alphabet, expand, for_seeds};

use crate::{as_people_save_it, assert_says, read, read_as, refusal, word, written};

#[test]
fn the_whole_syntax_is_read() {
    let cases: &[(&str, &[u8])] = &[
        ("S -> a Y b\nY → \"cd\"", b"acdb"),
        ("S = A B\nB ::= \"b\"\nA->\"a\"#c", b"ab"),
        ("start A # the first\nA -> a\nB -> b", b"a"),
        ("S -> a\n  b\n\n  # c\n\tc\n", b"abc"),
        ("S -> (a\n b)^2", b"abab"),
        ("S ->\n a", b"a"),
        ("S -> (0^2 1^{ 3 })^2 \"xy\" ^ 2", b"0011100111xyxy"),
        ("S -> ((a b) (c))(d)^2", b"abcdd"),
        ("S -> ε a^0 \"\" ()^5 ε^7", b""),
        ("S -> ((a^2)^3)", b"aaaaaa"),
        ("S -> a a\na -> \"x\"", b"xx"),
        ("S -> X1 X01 X X0 X999\nX1 -> a\nX01 -> b\nX -> c\nX0 -> d\nX999 -> e", b"abcde"),
        ("S -> 1 2\n1 -> a 3\n2 -> b", b"a3b"),
        ("X' -> Ä_1 <65>\nÄ_1 -> 0", b"0A"),
        (r##"S -> "\n\r\t\0\\\'\"\x00\xff\u{e9}é#""##, b"\n\r\t\0\\'\"\0\xff\xc3\xa9\xc3\xa9#"),
        ("S -> “a\\”b” \"“c”\"", "a\"b“c”".as_bytes()),
        ("S -> X’ X'\nX' -> a", b"aa"),
        ("start start\nstart -> S\nS -> a", b"a"),
        ("start T\nT -> a\n  start S\nstart -> b\nS -> c", b"abc"),
        ("A_long_name_of_a_rule -> A_long_name_of_another\nA_long_name_of_another -> z", b"z"),
    ];
    for (text, expected) in cases {
        assert_eq!(word(&read(text)), *expected, "{text}");
    }
    assert_eq!(expand(&read("S -> <70000>^2 <4294967295>")), [70_000, 70_000, u32::MAX]);
    assert_eq!(
        word(
            &parse_expression_with(
                "e",
                "(0^2 1)^2 \"ab\"",
                &Default::default(),
                Default::default()
            )
            .unwrap()
            .value
        ),
        b"001001ab"
    );
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let cases: &[(&str, &[&str])] = &[
        ("S -> a Perod\nPeriod -> b", &["input:1:8: unknown name `Perod`", "`Period`", "^^^^^"]),
        ("S -> AB\nA -> a\nB -> b", &["1:6", "`A B`"]),
        ("S -> 01", &["write \"01\""]),
        ("S -> a\r\nT -> b\rS -> c", &["3:1", "duplicate rule `S`", "line 1"]),
        ("start S\nS -> A\nA -> (B a)^2\nB -> A", &["3:1", "cycle: A -> B -> A"]),
        ("S -> S", &["cycle: S -> S"]),
        ("A -> a\nB -> b", &["2:1", "no clear start", "A, B", "`start A`"]),
        ("start a\nS -> a", &["1:7", "unknown name `a`"]),
        ("start S\nstart S\nS -> a", &["2:7", "second `start`"]),
        ("S -> a^2^3", &["1:9", "(X^2)^3"]),
        ("S -> a^1,000", &["exponent"]),
        ("S -> a^1e9", &["exponent"]),
        ("S -> a^-1", &["exponent"]),
        ("S -> (a", &["1:6", "never closed"]),
        ("S -> a)", &["1:7", "closes nothing"]),
        ("S -> \"a\nT -> b\"", &["1:6", "not closed"]),
        ("S -> \"\\q\"", &["1:7", "escape"]),
        ("S -> <4294967296>", &["limit"]),
        ("S ->\nT -> a", &["1:1", "missing", "ε"]),
        ("S -> a\nb", &["2:1", "indent"]),
        ("S -> a | b", &["alternatives"]),
        ("S -> a T -> b", &["second arrow"]),
        ("ε -> a", &["cannot name"]),
        ("S -> a \x1b[2J", &["\\u{1b}"]),
    ];
    for (text, parts) in cases {
        let message = read_as(Some(Format::Text), text).expect_err(text).to_string();
        assert_says(&message, parts);
        assert!(!message.contains('\x1b'));
    }
}

#[test]
fn limits_are_named() {
    let doubling: String = (1..500_000).map(|i| format!("X{i} -> X{0} X{0}\n", i - 1)).collect();
    assert_says(&refusal(format!("X0 -> a\n{doubling}")), &["input:65538:1", "limit of 2^65536"]);
    let nested = |depth| format!("S -> {}a{}", "(".repeat(depth), ")^1".repeat(depth));
    assert_eq!(read(nested(1000)).height(), 1000);
    assert_says(&refusal(nested(1_000_000)), &["1:1006", "limit of 1,000"]);
    let message = refusal(format!("S -> a^{}", "9".repeat(10_000_000)));
    assert_says(&message, &["1:8", "limit of 2^65536"]);
    assert!(message.len() < 400);
    assert_says(&refusal(format!("S -> ε^{}", "9".repeat(19_729))), &["limit of 2^65536"]);
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    let clean = "# A note.\nU -> Period^2\n  \"00\"\nstart U\nPeriod -> \"0\"^2 1\n";
    let expected = written(&read(clean), Format::Binary);
    let curled = clean.replace("\"0", "“0").replace('"', "”").into_bytes();
    for file in as_people_save_it(clean).into_iter().chain([curled]) {
        let loaded = read_as(None, &file).unwrap_or_else(|error| panic!("{error}"));
        assert!(loaded.warnings.is_empty());
        let grammar = loaded.value.with_note("A note.");
        assert_eq!(written(&grammar, Format::Binary), expected, "{}", file.escape_ascii());
    }
}

#[test]
fn doubtful_strings_get_a_warning() {
    let warnings = |text: &[u8]| read_as(None, text).unwrap().warnings;
    assert_eq!(word(&read(b"S -> \x93caf\xe9\x94")), "café".as_bytes());
    assert_says(&warnings(b"S -> \"caf\xe9\"")[0].to_string(), &["1:10", "Windows-1252"]);
    assert_says(&refusal(b"S -> A\nA \xa1\xfa a"), &["2:1", "not UTF-8"]);
    assert!(warnings(b"# caf\xe9\nS -> \"cafe\"").is_empty());
    assert_says(&warnings("S -> \"a\u{a0}b\"".as_bytes())[0].to_string(), &["non-breaking"]);
    assert_says(&warnings("S -> “it’s”".as_bytes())[0].to_string(), &["apostrophe"]);
}

#[test]
fn other_files_are_told_what_they_are() {
    let cases: &[(&[u8], &[&str])] = &[
        (b"It was a dark night.\n", &["plain text"]),
        (b"\x1f\x8b\x08\0\0\0", &["gzip", "truncated"]),
        (b"1 -1 2 3 -1 -2\n", &["SPMF"]),
        (b"#QCIR-G14\nexists(1)\n", &["QCIR"]),
        (b"BAM\x01\0\0", &["BAM"]),
        (b"@HD\tVN:1.6\n", &["SAM"]),
        (b"PK\x03\x04\0", &["zip"]),
        (b"case,event\nA,open\n", &["CSV"]),
        (b"@title{A manual}\nIt begins.\n+ so\n", &["plain text"]),
        (b"# x\nforall 1\ntarget 1\n", &["subset-sum"]),
        (b"c x\np cnf 1 1\n1 0\n", &["DIMACS"]),
        (b"5\n7\n7\n", &["numbers"]),
        (b"\x00\x01\x02", &["binary data"]),
        (b"", &["empty"]),
    ];
    for (bytes, parts) in cases {
        assert_says(&refusal(bytes), parts);
        assert!(!refusal(bytes).contains("--"), "the library has no flags: {}", refusal(bytes));
    }
}

fn names(grammar: &Grammar) -> Vec<&str> {
    let rules = grammar.rules();
    rules.symbols().filter_map(|symbol| rules.name(symbol)).collect()
}

#[test]
fn written_text_reads_back_to_the_same_rules() {
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let sample = Sample::random(rng, letters, 3000);
        let text = written(&sample.grammar.clone().with_note("one\n\n two"), Format::Text);
        let again = read(&text);
        assert_eq!(expand(&again), sample.word);
        assert_eq!(again.note(), "one\n\n two");
        assert!(names(&sample.grammar).iter().all(|name| names(&again).contains(name)));
        if sample.grammar.height() > 0 {
            let figures = |g: &Grammar| (g.rule_count(), g.size(), g.height());
            assert_eq!(figures(&again), figures(&sample.grammar));
        }
        assert_eq!(written(&read(written(&again, Format::Binary)), Format::Text), text);
    });
}

#[test]
fn names_that_the_syntax_cannot_hold_are_replaced() {
    let mut builder = Builder::new();
    let mut symbols = vec![builder.bytes(b"unnamed").unwrap()];
    for (name, letter) in ["R256", "two words", "ε", "X", "X", "a", "\"\n"].into_iter().zip(b'a'..)
    {
        symbols.push(builder.name(name, Symbol::from(letter)).unwrap());
    }
    let start = builder.concat(&symbols).unwrap();
    let again = read(written(&builder.finish(start).unwrap(), Format::Text));
    assert_eq!(word(&again), b"unnamedabcdefg");
    assert_eq!(names(&again)[..6], ["R_256", "R256", "R_258", "R_259", "X", "R_261"]);
}

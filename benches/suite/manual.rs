//! The history of the Lua manual: real, repetitive data.

use slp_core::{Builder, Grammar, UBig};
use slp_embed::{Engine, WindowOptions, minimal_windows};
use slp_testkit::{Rng, scan, shared};

use crate::baselines::{count_windows, expand};
use crate::measure::{Bench, Cost, checked, on_path};
use crate::table::{row, versus, versus_peer};
use crate::words::{compare_engines, with_engine};

const STRING: &str = "metatables";
/// A word that each version has in one line.
const RARE_WORD: &str = "Alternatively";

/// A bench with the two grammars as `repair` and `bigrepair`, also in binary, and their word.
pub(crate) fn prepare() -> Option<(Bench, Vec<u8>)> {
    let bench = Bench::new();
    for stem in ["repair", "bigrepair"] {
        for name in [format!("{stem}.R"), format!("{stem}.C")] {
            bench.copy_in(&shared(&format!("data/grammars/large/lua-manual.{name}"))?, &name);
        }
        bench.run(&format!("slp-convert {stem}.R {stem}.slpb"));
    }
    let word = expand(&mapped(&bench, "repair"));
    Some((bench, word))
}

pub(crate) fn mapped(bench: &Bench, stem: &str) -> Grammar {
    slp_store::open(bench.path(&format!("{stem}.slpb")), &Default::default()).unwrap().value
}

pub(crate) fn queries() {
    let Some((bench, word)) = prepare() else { return };
    let ours = bench.time("slp-inspect expand repair.R");
    assert!(bench.read("stdout") == word);
    let despair = on_path("despair").then(|| bench.time("despair repair"));
    assert!(despair.is_none() || bench.read("repair") == word);
    versus_peer("expanding to a file", ours, "`despair`", despair);

    let first = mapped(&bench, "repair");
    let second = mapped(&bench, "bigrepair");
    let whole = (word.len(), word.len());
    let auto = compare_engines("one grammar in the other", &first, &second, &whole);
    versus(
        "the same",
        auto,
        "expanding both and scanning",
        checked(&whole, || scan(&expand(&first), &expand(&second))),
    );

    let equal = bench.beside_earlier("`equal`", "slp-inspect equal repair.R bigrepair.R --json", 0);
    assert_eq!(bench.json()["common_prefix"], word.len().to_string());
    versus("the same", equal, "`slp-embed`", bench.time("slp-embed repair.R bigrepair.R"));
    bench.beside_earlier(
        "one grammar in the other, as a process",
        "slp-embed repair.slpb bigrepair.slpb",
        0,
    );
    bench.beside_earlier("expanding, as a process", "slp-inspect expand repair.slpb", 0);
    bench.beside_earlier(
        "ten letters as a subsequence",
        &format!("slp-embed --string {STRING} repair.slpb"),
        0,
    );
    bench.beside_earlier(
        "their windows",
        &format!("slp-embed --string {STRING} repair.slpb --windows"),
        0,
    );
    bench.beside_earlier("their occurrences", &format!("slp-inspect find {STRING} repair.slpb"), 0);

    bench.write("word", &word);
    let find = bench.time(&format!("slp-inspect find {STRING} repair.slpb --json"));
    let occurrences =
        word.windows(STRING.len()).filter(|window| *window == STRING.as_bytes()).count();
    assert_eq!(bench.json()["count"], occurrences.to_string());
    let grep = on_path("grep").then(|| bench.time(&format!("grep -c {STRING} word")));
    versus_peer(&format!("`find {STRING}`"), find, "`grep -c`", grep);
    lines(&bench, &word);

    let count = count_windows(STRING.as_bytes(), &word);
    let pattern = Grammar::from_bytes(STRING.as_bytes()).unwrap();
    let windows =
        || minimal_windows(&pattern, &first, WindowOptions::default()).unwrap().unwrap().count;
    let plain = checked(&count, || count_windows(STRING.as_bytes(), &word));
    versus(
        &format!("windows of `{STRING}`"),
        checked(&count.into(), windows),
        "a plain scan",
        plain,
    );
}

/// The plain `word` must have been written to the file of that name.
fn lines(bench: &Bench, word: &[u8]) {
    let has_word = |line: &[u8]| line.windows(RARE_WORD.len()).any(|it| it == RARE_WORD.as_bytes());
    let numbered = word.split(|&byte| byte == b'\n').zip(1..).filter(|(line, _)| has_word(line));
    let expected: Vec<u8> = numbered
        .flat_map(|(line, number)| [format!("{number}:").as_bytes(), line, b"\n"].concat())
        .collect();
    let ours = bench.time(&format!("slp-inspect find {RARE_WORD} repair.slpb --lines"));
    assert!(bench.read("stdout") == expected);
    let ripgrep = on_path("rg").then(|| bench.time(&format!("rg -n {RARE_WORD} word")));
    assert!(ripgrep.is_none() || bench.read("stdout") == expected);
    versus_peer(&format!("`find {RARE_WORD} --lines`"), ours, "`rg -n`", ripgrep);
}

pub(crate) fn plain_patterns() {
    let Some((bench, word)) = prepare() else { return };
    let text = mapped(&bench, "repair");
    let rng = &mut Rng::with_seed(1);
    let mut counts = [0usize; 256];
    word.iter().for_each(|&letter| counts[usize::from(letter)] += 1);
    let alphabet: Vec<u8> = (0..=255).filter(|&letter| counts[usize::from(letter)] > 0).collect();
    let common: Vec<u8> = (0..1000).map(|_| word[rng.usize(..word.len())]).collect();
    let uniform: Vec<u8> = (0..1000).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
    let absent = [&common[1..], b"\x01"].concat();
    for (kind, letters) in
        [("common letters", common), ("any of its letters", uniform), ("one letter absent", absent)]
    {
        let pattern = Grammar::from_bytes(&letters).unwrap();
        let expected = scan(&letters, &word);
        compare_engines(&format!("1,000 letters, {kind}"), &pattern, &text, &expected);
        bench.write("pattern", &letters);
        let as_process = |engine| {
            let arguments = format!("pattern repair.slpb --pattern-format raw --engine {engine}");
            bench.embed(&arguments, expected.0 == letters.len())
        };
        versus(
            "as a process",
            as_process("auto"),
            "the better engine",
            as_process("jump").min(as_process("stream")),
        );
    }

    // One `b` at the end of each block, so that every letter is 2^1000 letters further on.
    let mut builder = Builder::new();
    let run = builder.power(b'a'.into(), (UBig::ONE << 1000) - 1u8).unwrap();
    let block = builder.concat(&[run, b'b'.into()]).unwrap();
    let blocks = builder.power(block, 2000u32).unwrap();
    let pattern = Grammar::from_bytes(&[b'b'; 1000]).unwrap();
    let text = builder.finish(blocks).unwrap();
    let expected = (1000u32.into(), UBig::from(1000u32) << 1000);
    row(
        "1,000 letters in a word of 2^1011",
        with_engine(
            Engine::Auto,
            &pattern,
            &text.to_chomsky_with(Default::default()).unwrap(),
            &expected,
        ),
    );
}

pub(crate) fn random_access() {
    const QUERIES: usize = 200_000;
    const STRIDE: usize = 32_132_333;
    let Some((bench, word)) = prepare() else { return };
    let positions: Vec<_> = (0..QUERIES).map(|query| query * STRIDE % (word.len() - 1)).collect();
    let expected: Vec<u32> = positions.iter().map(|&position| word[position].into()).collect();
    for (stem, format) in [("repair", "NavarroRepair"), ("bigrepair", "Bigrepair")] {
        let grammar = mapped(&bench, stem);
        let letters =
            || positions.iter().map(|&at| grammar.letter_at(&at.into()).unwrap()).collect();
        let ours = Cost::of_seconds(checked(&expected, letters).seconds / QUERIES as f64);
        let with_encoding = |encoding| {
            bench.run(&format!("SlpEncBuild -i {stem} -o shaped -f {format} -e {encoding}"));
            bench.run(&format!(
                "SubstrBenchmark -i shaped -e {encoding} -n {QUERIES} -l 1 -j {STRIDE}"
            ));
            let report = bench.stdout();
            let (_, figure) = report.split_once("per query):").unwrap();
            let microseconds: f64 = figure.split_whitespace().next().unwrap().parse().unwrap();
            Cost::of_seconds(microseconds / 1e6)
        };
        let theirs = (on_path("SlpEncBuild") && on_path("SubstrBenchmark"))
            .then(|| with_encoding("PlainSlp_FblcFblc").min(with_encoding("PlainSlp_32Fblc")));
        versus_peer(&format!("one letter of the `{stem}` grammar"), ours, "ShapedSlp", theirs);
    }
}

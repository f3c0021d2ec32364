//! `slp-inspect diff`: words of 2^100 letters, two versions of a manual, and two genomes.

use slp_core::{Control, Grammar, UBig};
use slp_query::compare_with;
use slp_store::SaveOptions;
use slp_testkit::Rng;
use slp_testkit::pairs::Kind;

use crate::manual;
use crate::measure::{Bench, on_path};
use crate::table::{rounded, row, versus_peer};

const GENOME: usize = 5_000_000;

/// A stretch of a word, given by its start and its end, and what takes its place.
type Replacement = (UBig, UBig, Grammar);

pub(super) fn run() {
    let bench = Bench::new();
    for kind in [Kind::ThueMorse, Kind::Dna, Kind::Powers] {
        long_words(&bench, kind);
    }
    genomes(&bench);
    versions();
}

fn slice(word: &Grammar, start: &UBig, end: &UBig) -> Grammar {
    word.slice(start.clone()..end.clone(), Control::default()).unwrap()
}

fn replaced(word: &Grammar, replacements: Vec<Replacement>) -> Grammar {
    let mut parts = Vec::new();
    let mut passed = UBig::ZERO;
    for (start, end, inserted) in replacements {
        parts.extend([slice(word, &passed, &start), inserted]);
        passed = end;
    }
    parts.push(slice(word, &passed, &word.length()));
    Grammar::concat(&parts, Control::default()).unwrap()
}

fn number(field: &serde_json::Value) -> UBig {
    field.as_str().unwrap().parse().unwrap()
}

/// The letters of the last script, as a multiple of `others`.
fn times_the_letters(bench: &Bench, others: UBig) -> String {
    let script = bench.json();
    let letters = number(&script["deleted"]) + number(&script["inserted"]);
    rounded(letters.to_f64().value() / others.to_f64().value())
}

/// Fails unless the last script turns `a` into `b`.
fn check_script(bench: &Bench, a: &Grammar, b: &Grammar) {
    let script = bench.json();
    let edits = script["edits"].as_array().unwrap().iter().map(|edit| {
        let inserted = slice(b, &number(&edit["b"][0]), &number(&edit["b"][1]));
        (number(&edit["a"][0]), number(&edit["a"][1]), inserted)
    });
    assert!(compare_with(&replaced(a, edits.collect()), b, Control::default()).unwrap().equal);
}

fn long_words(bench: &Bench, kind: Kind) {
    let rng = &mut Rng::with_seed(1);
    let word = kind.word(rng, 100);
    let letters = |count: usize| Grammar::from_bytes(&b"0"[..count]).unwrap();
    let mut edits = |count: u64, edit: &dyn Fn(&mut Rng, u64) -> (UBig, Grammar)| {
        let replacement = |index: u64| {
            let start = word.length() * (index << 33 | rng.u64(..1 << 32)) / (count << 33);
            let (removed, inserted) = edit(rng, index);
            (start.clone(), start + removed, inserted)
        };
        (0..count).map(replacement).collect::<Vec<Replacement>>()
    };
    let block =
        |rng: &mut Rng, index: u64| (UBig::ZERO, Kind::Binary.word(rng, 78 - 9 * index as usize));
    let single = edits(200, &|rng, _| match rng.bool() {
        true => (UBig::ONE, letters(0)),
        false => (UBig::ZERO, letters(1)),
    });
    let inserted = edits(8, &block);
    let mixed = edits(8, &|rng, index| match index % 2 {
        0 => block(rng, index),
        _ => (UBig::from(rng.u64(..)) << 16, letters(0)),
    });

    for (name, replacements, must_be_shortest) in [
        ("200 edits of one letter", single, true),
        ("eight inserted blocks", inserted, true),
        ("eight blocks in and out", mixed, false),
    ] {
        let true_letters =
            replacements.iter().map(|(start, end, new)| end - start + new.length()).sum();
        let edited = replaced(&word, replacements);
        let other_parse = edited.to_chomsky_with(Control::default()).unwrap();
        for (grammar, file) in [(&word, "a.slpb"), (&other_parse, "b.slpb")] {
            slp_store::save(grammar, bench.path(file), &SaveOptions::default()).unwrap();
        }
        let cost = bench.time_to("slp-inspect diff a.slpb b.slpb --json", 1);
        check_script(bench, &word, &edited);
        assert!(bench.json()["shortest"] == true || !must_be_shortest);
        let ratio = times_the_letters(bench, true_letters);
        row(
            &format!("`diff` at 2^100 letters, {kind:?}, {name}: {ratio} times their letters"),
            cost,
        );
    }
}

/// One base in a thousand is changed, and some stretches are inserted and removed.
fn genomes(bench: &Bench) {
    let rng = &mut Rng::with_seed(1);
    let bases =
        |rng: &mut Rng, count| (0..count).map(|_| b"ACGT"[rng.usize(..4)]).collect::<Vec<_>>();
    let first = bases(rng, GENOME);
    let mut second = first.clone();
    let mut true_letters = 0;
    for place in (0..GENOME).step_by(1000) {
        second[place] = if first[place] == b'A' { b'C' } else { b'A' };
        true_letters += 2;
    }
    for _ in 0..40 {
        let start = rng.usize(..GENOME / 2);
        let length = rng.usize(1..10_000);
        let (removed, inserted) = if rng.bool() { (length, 0) } else { (0, length) };
        second.splice(start..start + removed, bases(rng, inserted));
        true_letters += length;
    }
    bench.write("a.fa", [b">a\n", &first[..]].concat());
    bench.write("b.fa", [b">b\n", &second[..]].concat());
    let cost = bench.time_to("slp-inspect diff a.fa b.fa --json", 1);
    let ratio = times_the_letters(bench, true_letters.into());
    row(
        &format!("`diff` of two genomes of 5 million bases: {ratio} times the edits' letters"),
        cost,
    );
}

/// The first and the last version of the history.
fn versions() {
    let Some((bench, word)) = manual::prepare() else { return };
    let starts: Vec<_> = (0..word.len()).filter(|&at| word[at..].starts_with(b"@Ci{$Id")).collect();
    bench.write("early", &word[..starts[1]]);
    bench.write("late", &word[starts[starts.len() - 1]..]);
    let theirs = on_path("diff").then(|| bench.time_to("diff -a early late", 1));
    let their_letters = theirs.map(|_| {
        let output = bench.read("stdout");
        let lines = output.split_inclusive(|&byte| byte == b'\n');
        lines
            .filter(|line| matches!(line[0], b'<' | b'>'))
            .map(|line| line.len() - 2)
            .sum::<usize>()
    });
    let ours = bench.time_to("slp-inspect diff early late --from raw --json", 1);
    let ratio = their_letters.map(|letters| times_the_letters(&bench, letters.into()));
    let ratio = ratio.map_or(String::new(), |ratio| format!(": {ratio} times its letters"));
    versus_peer(
        &format!("`diff` of two versions of the Lua manual{ratio}"),
        ours,
        "GNU `diff`",
        theirs,
    );
}

//! Searching with codes, mismatches, many patterns and expressions, beside seqkit and ripgrep.

use std::collections::HashMap;

use crate::collections::{genomes, write_log};
use crate::manual;
use crate::measure::{Bench, Cost, on_path};
use crate::table::{rounded, versus, versus_peer};

/// The record, the start, the pattern's name and the strand.
type Place = (String, usize, String, String);

/// The name and the strand of each pattern that matches at one position.
type Hits = Vec<(String, &'static str)>;

pub(super) fn run() {
    let bench = Bench::new();
    let (motif, places) = genomes(&bench, 1000);
    bench.run("slp-convert g.fa g.slpb");
    primers(&bench, &motif);

    let exact = format!("slp-inspect find {motif} g.slpb --list");
    bench.beside_earlier("one exact motif in 1,000 genomes", &exact, 0);
    assert_eq!(bench.stdout(), places);
    let ours = bench.time(&format!("slp-inspect find {motif} g.fa.gz --list"));
    assert_eq!(bench.stdout(), places);
    let seqkit =
        on_path("seqkit").then(|| bench.time(&format!("seqkit locate -P -p {motif} g.fa.gz")));
    assert!(seqkit.is_none() || bench.stdout().lines().count() == places.lines().count() + 1);
    versus_peer("the same in the gzipped FASTA", ours, "`seqkit locate -P`", seqkit);

    sizes(&bench);
    events(&bench);
    expressions();
}

fn reverse_complement(word: &[u8]) -> Vec<u8> {
    let other = |base: &u8| b"TGCAN"[b"ACGTN".iter().position(|known| known == base).unwrap()];
    word.iter().rev().map(other).collect()
}

fn primers(bench: &Bench, motif: &str) {
    let file = String::from_utf8(bench.read("g.fa")).unwrap();
    let records = file.split('>').filter_map(|record| record.split_once('\n'));
    let records: Vec<_> = records.map(|(name, lines)| (name, lines.replace('\n', ""))).collect();
    // The places of a plain search, where `hits` gives the patterns and strands of each 20 letters.
    let plain = |hits: &dyn Fn(&[u8]) -> Hits| {
        let mut places: Vec<Place> = Vec::new();
        for (name, letters) in &records {
            for (at, window) in letters.as_bytes().windows(motif.len()).enumerate() {
                let found = hits(window).into_iter();
                places.extend(
                    found.map(|(pattern, strand)| (name.to_string(), at, pattern, strand.into())),
                );
            }
        }
        places.sort();
        places
    };
    let within = |pattern: &str, most: usize| {
        let strands = [("+", pattern.into()), ("-", reverse_complement(pattern.as_bytes()))];
        plain(&|window| {
            let fits = |word: &[u8]| {
                word.iter().zip(window).filter(|(a, b)| **a != b'N' && a != b).nth(most).is_none()
            };
            let fitting = strands.iter().filter(|(_, word)| fits(word));
            fitting.map(|&(strand, _)| (String::new(), strand)).collect()
        })
    };

    let degenerate = format!("{}N{}N{}", &motif[..5], &motif[6..12], &motif[13..]);
    let flags = [format!("{degenerate} --degenerate"), format!("-d -p {degenerate}")];
    beside_seqkit(bench, "a degenerate primer on both strands", flags, &within(&degenerate, 0));
    let flags = [format!("{motif} --mismatches 2"), format!("-m 2 -p {motif}")];
    beside_seqkit(bench, "20 letters with 2 mismatches on both strands", flags, &within(motif, 2));

    let mut fasta = Vec::new();
    let mut hits = HashMap::<_, Vec<_>>::new();
    for (number, stretch) in records[0].1.as_bytes().chunks(300).enumerate() {
        let mut strands =
            [stretch[..motif.len()].to_vec(), reverse_complement(&stretch[..motif.len()])];
        strands.rotate_left(number % 2);
        fasta.extend([format!(">p{number}\n").as_bytes(), &strands[0], b"\n"].concat());
        for (word, strand) in strands.into_iter().zip(["+", "-"]) {
            hits.entry(word).or_default().push((format!("p{number}"), strand));
        }
    }
    bench.write("primers.fa", fasta);
    let expected = plain(&|window| hits.get(window).cloned().unwrap_or_default());
    let flags = ["--patterns primers.fa", "-f primers.fa"].map(String::from);
    beside_seqkit(bench, "100 primers on both strands", flags, &expected);
}

/// Both must list just the `expected` places, whose patterns have names if there are several.
fn beside_seqkit(bench: &Bench, work: &str, [ours, theirs]: [String; 2], expected: &[Place]) {
    let has_names = !expected[0].2.is_empty();
    let check = |headers: usize, first_position: usize, [start, name, strand]: [usize; 3]| {
        let place = |line: &str| -> Place {
            let cells: Vec<_> = line.split('\t').collect();
            let start = cells[start].parse::<usize>().unwrap() - first_position;
            (
                cells[0].into(),
                start,
                if has_names { cells[name] } else { "" }.into(),
                cells[strand].into(),
            )
        };
        let mut places: Vec<_> = bench.stdout().lines().skip(headers).map(place).collect();
        places.sort();
        assert!(places == expected, "{work}: other matches");
    };
    let cost = bench.time(&format!("slp-inspect find {ours} g.slpb --both-strands --list"));
    check(0, 0, [1, 2, 2 + usize::from(has_names)]);
    let seqkit = on_path("seqkit").then(|| {
        let cost = bench.time(&format!("seqkit locate {theirs} g.fa"));
        check(1, 1, [4, 1, 3]);
        cost
    });
    let flag = theirs.split(" -p ").next().unwrap().trim_end_matches(" primers.fa");
    versus_peer(work, cost, &format!("`seqkit locate {flag}`"), seqkit);
}

/// What being searchable costs in bytes.
fn sizes(bench: &Bench) {
    let ours = bench.size("g.slpb");
    for (tool, flags, file) in [("xz", "-9", "g.fa.xz"), ("zstd", "-19 --long", "g.fa.zst")] {
        let theirs = if on_path(tool) {
            bench.run(&format!("{tool} {flags} -k -f g.fa"));
            let size = bench.size(file);
            let times = rounded(ours as f64 / bench.size(file) as f64);
            format!("{times} times the {size} bytes of `{tool} {flags}`")
        } else {
            format!("`{tool}` is not on `PATH`")
        };
        println!("| the genomes' `.slpb`, {ours} bytes | | | {theirs} | | |");
    }
}

fn events(bench: &Bench) {
    let sessions = write_log(bench, 1_000_000);
    bench.run("slp-convert log.csv log.slpb --column activity --group-by case");
    let is_followed = |events: &[&str], at: usize| {
        events[at] == "open" && events[at + 1..].iter().take(21).any(|&event| event == "close")
    };
    let counts = sessions
        .iter()
        .map(|events| (0..events.len()).filter(|&at| is_followed(events, at)).count());
    let (count, holding) = counts.fold((0, 0), |sum, count| (sum.0 + count, sum.1 + count.min(1)));

    let subsequence = bench.embed("--expr <open><close> log.slpb", true);
    assert_eq!(bench.json()["records"], holding);
    let ours = bench.time("slp-inspect find --regex <open>.{0,20}<close> log.slpb --json");
    assert_eq!(bench.json()["count"], count.to_string());
    versus(
        "`<open> .{0,20} <close>` in 1,000,000 sessions",
        ours,
        "the subsequence question",
        subsequence,
    );
}

fn expressions() {
    let Some((bench, word)) = manual::prepare() else { return };
    bench.write("word", &word);
    let run_of =
        |rest: &[u8], is_in: fn(&u8) -> bool| rest.iter().take_while(|&byte| is_in(byte)).count();
    let is_decimal = |rest: &[u8]| {
        let digits = run_of(rest, u8::is_ascii_digit);
        digits > 0 && matches!(rest[digits..], [b'.', b'0'..=b'9', ..])
    };
    let is_phrase = |rest: &[u8]| {
        rest.len() > 8
            && rest[4..8].eq_ignore_ascii_case(b"ing ")
            && run_of(&rest[..4], u8::is_ascii_alphabetic) == 4
            && rest[8..][..run_of(&rest[8..], u8::is_ascii_alphabetic)]
                .windows(3)
                .any(|three| three[1..].eq_ignore_ascii_case(b"ed"))
    };
    let count = |expression: &str, [ours, theirs]: [&str; 2], starts: &dyn Fn(&[u8]) -> bool| {
        // A command's words are split at spaces.
        let typed = expression.replace(' ', r"\x20");
        let cost =
            bench.time(&format!("slp-inspect find --regex {typed} {ours} repair.slpb --json"));
        assert_eq!(
            bench.json()["count"],
            (0..word.len()).filter(|&at| starts(&word[at..])).count().to_string()
        );
        let ripgrep: Option<Cost> =
            on_path("rg").then(|| bench.time(&format!("rg {theirs} {typed} word")));
        versus_peer(
            &format!("`{expression}` in the Lua manual"),
            cost,
            &format!("`rg {theirs}`"),
            ripgrep,
        );
    };
    count(r"[0-9]+\.[0-9]+", ["", "-c"], &is_decimal);
    count("[a-z]{4}ing [a-z]+ed", ["--ignore-case", "-c -i"], &is_phrase);
}

//! Searches, differences, a grammar in a grammar, counts, periods, common extensions, and LZ77.

mod differences;
mod periods;
mod search;

use slp_core::{Control, UBig};
use slp_query::Extensions;
use slp_testkit::{Rng, shared};

use crate::manual;
use crate::measure::{Bench, Cost, checked, on_path};
use crate::table::{row, versus, versus_peer};

fn ask(bench: &Bench, work: &str, command: &str, field: &str, expected: impl ToString) {
    row(work, bench.time(&format!("{command} --json")));
    assert_eq!(bench.json().pointer(field).unwrap(), &expected.to_string());
}

pub(crate) fn run() {
    search::run();
    periods::run();
    differences::run();
    let bench = Bench::new();
    for n in [10, 300, 307, 1000] {
        bench.run(&format!("slp-gen word thue-morse {n} -o {n}.slp"));
    }
    bench.run("slp-inspect find 01101001 10.slp --json");
    let count = bench.json()["count"].as_str().unwrap().to_owned();
    ask(
        &bench,
        "Thue-Morse of 2^300 letters in that of 2^307",
        "slp-inspect find --pattern 300.slp 307.slp",
        "/count",
        count,
    );
    let [k, m] = [40, 50].map(|digits| UBig::from(10u8).pow(digits));
    bench.write("k.slp", format!("S -> (0 1)^{k}"));
    bench.write("m.slp", format!("S -> 0 (1 0)^{m} 1"));
    ask(
        &bench,
        "`(01)^k` in `0(10)^m 1`",
        "slp-inspect find --pattern k.slp m.slp",
        "/count",
        &m - &k + 2u8,
    );
    ask(
        &bench,
        "`--count` of `0101` in `(01)^k`",
        "slp-embed --string 0101 k.slp --count",
        "/count",
        (&k + 2u8) * (&k + 1u8) * &k * (&k - 1u8) / 24u8,
    );
    ask(
        &bench,
        "`letters` at 2^1000 letters",
        "slp-inspect letters 1000.slp",
        "/letters/0/count",
        UBig::ONE << 999,
    );
    ask(
        &bench,
        "`absent` at 2^1000 letters",
        "slp-inspect absent 1000.slp",
        "/length",
        (UBig::ONE << 999) + 1u8,
    );

    let Some((bench, word)) = manual::prepare() else { return };
    bench.run("slp-convert repair.slpb part.slpb --start 30000000 --length 1000000");
    ask(
        &bench,
        "a million letters of the Lua manual in its other grammar",
        "slp-inspect find --pattern part.slpb bigrepair.slpb",
        "/first",
        30_000_000,
    );
    extensions(&bench, &word);
    lz77(&bench, &word);
}

/// Half of the pairs are the same passage in two versions, which agree for long.
fn extensions(bench: &Bench, word: &[u8]) {
    const QUERIES: usize = 2000;
    let grammar = manual::mapped(bench, "repair");
    let rng = &mut Rng::with_seed(1);
    let pair = |index: usize| {
        let first = rng.usize(..word.len() / 2);
        let again = word[first + 1..]
            .windows(40)
            .take(400_000)
            .position(|window| *window == word[first..][..40]);
        (
            first,
            again
                .filter(|_| index.is_multiple_of(2))
                .map_or(rng.usize(..word.len()), |distance| first + 1 + distance),
        )
    };
    let pairs: Vec<_> = (0..QUERIES).map(pair).collect();
    let expected: Vec<UBig> = pairs
        .iter()
        .map(|&(i, j)| word[i..].iter().zip(&word[j..]).take_while(|(a, b)| a == b).count().into())
        .collect();
    let prepared = Extensions::new(&grammar, &grammar, Control::default()).unwrap();
    let extending = checked(&expected, || {
        pairs.iter().map(|&(i, j)| prepared.common_prefix(&i.into(), &j.into()).unwrap()).collect()
    });
    let letters: Vec<u32> = pairs.iter().map(|&(_, j)| word[j].into()).collect();
    let accessing = checked(&letters, || {
        pairs.iter().map(|&(_, j)| grammar.letter_at(&j.into()).unwrap()).collect()
    });
    let [extending, accessing] =
        [extending, accessing].map(|cost| Cost::of_seconds(cost.seconds / QUERIES as f64));
    versus("a common extension", extending, "one random access", accessing);
}

fn lz77(bench: &Bench, word: &[u8]) {
    let Some(parse) = shared("data/grammars/large/lua-manual.5.lz77") else { return };
    bench.copy_in(&parse, "lua.lz77");
    let ours = bench.time("slp-convert lua.lz77 lua.R");
    bench.run("slp-inspect expand lua.R");
    assert!(bench.read("stdout") == word);
    bench.run("slp-inspect lua.R --json");
    let work = format!("its LZ77 parse to a grammar of size {} in pairs", bench.json()["size"]);
    versus_peer(
        &work,
        ours,
        "`lz_to_grammar`",
        on_path("lz_to_grammar").then(|| bench.time("lz_to_grammar lua.lz77")),
    );
}

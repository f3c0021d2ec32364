//! Plain files in.

use slp_testkit::Rng;

use crate::manual;
use crate::measure::{Bench, Cost, on_path};
use crate::table::{versus, versus_peer};

/// The cost of compressing `word`, and the size of the grammar: as it is, and in pairs.
fn compress(bench: &Bench, word: &[u8]) -> (Cost, String) {
    bench.write("word", word);
    let cost = bench.time("slp-convert word word.slpb --from raw");
    bench.run("slp-inspect expand word.slpb");
    assert!(bench.read("stdout") == word);
    bench.run("slp-convert word.slpb pairs.R");
    (cost, format!("size {} ({} in pairs)", size(bench, "word.slpb"), size(bench, "pairs.R")))
}

fn size(bench: &Bench, file: &str) -> String {
    bench.run(&format!("slp-inspect {file} --json"));
    bench.json()["size"].to_string()
}

pub(crate) fn run() {
    let Some((bench, word)) = manual::prepare() else { return };
    let (ours, result) = compress(&bench, &word);
    for (work, peer) in
        [(&*format!("the Lua manual, {result}"), "bigrepair"), ("the same", "repair")]
    {
        let theirs = on_path(peer).then(|| bench.time(&format!("{peer} word")));
        let result = theirs.map_or(String::new(), |_| format!(", size {}", size(&bench, "word.R")));
        versus_peer(work, ours, &format!("`{peer}`{result}"), theirs);
    }

    // Each copy has letters of its own, so that the distinct content grows tenfold too.
    let copies =
        (0..10u8).flat_map(|copy| word.iter().map(move |letter| letter.wrapping_add(copy * 23)));
    let (tenfold, result) = compress(&bench, &copies.collect::<Vec<_>>());
    versus(&format!("ten unlike copies, {result}"), tenfold, "one copy", ours);

    let mut rng = Rng::with_seed(1);
    let noise: Vec<u8> = (0..50_000_000).map(|_| rng.u8(..)).collect();
    let [(small, _), (large, result)] =
        [&noise[..noise.len() / 10], &noise].map(|word| compress(&bench, word));
    versus(&format!("50 MB of random bytes, {result}"), large, "5 MB", small);
}

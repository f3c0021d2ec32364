//! Words with little repetition, and inputs on which the checker is slow.

use slp_compress::Compressor;
use slp_core::{Grammar, UBig};
use slp_embed::{Engine, Options, check};
use slp_testkit::{Rng, scan};

use crate::baselines::plain_loop;
use crate::measure::{Bench, Cost, checked};
use crate::table::{rounded, row, versus};

const LETTERS: usize = 1 << 24;

/// The cost of a check in this process, which must end at `expected`.
pub(crate) fn with_engine<N: Into<UBig> + Clone>(
    engine: Engine,
    pattern: &Grammar,
    text: &Grammar,
    expected: &(N, N),
) -> Cost {
    checked(&(expected.0.clone().into(), expected.1.clone().into()), || {
        let mut options = Options::default();
        options.engine = engine;
        let outcome = check(pattern, text, options).unwrap();
        (outcome.matched, outcome.scanned)
    })
}

/// Compares `auto` with the better of the engines, and returns its cost.
pub(crate) fn compare_engines(
    work: &str,
    pattern: &Grammar,
    text: &Grammar,
    expected: &(usize, usize),
) -> Cost {
    let [auto, stream, jump] = [Engine::Auto, Engine::Stream, Engine::Jump]
        .map(|engine| with_engine(engine, pattern, text, expected));
    let better = if stream.seconds < jump.seconds { "`stream`" } else { "`jump`" };
    versus(work, auto, &format!("{better}, the better engine"), stream.min(jump));
    auto
}

fn compressed(word: &[u8]) -> Grammar {
    let mut compressor = Compressor::new();
    compressor.push(word).unwrap();
    compressor.finish().unwrap()
}

fn random_word(rng: &mut Rng, letters: u8, length: usize) -> Vec<u8> {
    (0..length).map(|_| b'a' + rng.u8(..letters)).collect()
}

pub(crate) fn random() {
    let rng = &mut Rng::with_seed(1);
    for letters in [2, 4, 26] {
        let words = [LETTERS / usize::from(letters), LETTERS]
            .map(|length| random_word(rng, letters, length));
        let expected = scan(&words[0], &words[1]);
        let plain = plain_loop(&words[0], &words[1], expected);
        let [pattern, text] = words.each_ref().map(|word| Grammar::from_bytes(word).unwrap());
        let stream = with_engine(Engine::Stream, &pattern, &text, &expected);
        versus(&format!("`stream`, {letters} letters, flat"), stream, "the plain loop", plain);
        compare_engines("`auto`", &pattern, &text, &expected);
        let [pattern, text] = words.each_ref().map(|word| compressed(word));
        let stream = with_engine(Engine::Stream, &pattern, &text, &expected);
        versus(
            &format!("`stream`, {letters} letters, by Re-Pair"),
            stream,
            "the plain loop",
            plain,
        );
        compare_engines("`auto`", &pattern, &text, &expected);
    }
}

/// Each input is given ten seconds, and the row says how far that got.
pub(crate) fn slow() {
    let bench = Bench::new();
    let attempt = |work: &str, commands: &[&str]| {
        for command in commands {
            bench.run(command);
        }
        let cost = bench.once("slp-embed x.pattern.slp x.text.slp --json --timeout 10", &[0, 1, 3]);
        let number = |field: &str| bench.json()[field].as_str().unwrap().parse::<f64>().unwrap();
        let scanned = number("scanned").log2();
        let length = number("text_length").log2();
        let outcome = if bench.json()["embeds"].is_null() { "undecided" } else { "decided" };
        row(
            &format!(
                "{work}: {outcome} after 2^{} of 2^{} letters",
                rounded(scanned),
                rounded(length)
            ),
            cost,
        );
    };
    attempt("64 variables of 64 bits", &["slp-gen random --variables 64 --bits 64 -o x"]);
    attempt(
        "Exact figures of Fibonacci in Thue-Morse",
        &["slp-gen word fibonacci 92 -o x.pattern.slp", "slp-gen word thue-morse 64 -o x.text.slp"],
    );
    attempt(
        "Exact figures of paperfolding in Fibonacci",
        &[
            "slp-gen word paperfolding 64 -o x.pattern.slp",
            "slp-gen word fibonacci 92 -o x.text.slp",
        ],
    );
}

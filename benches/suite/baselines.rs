//! What someone would write without this toolkit.

use std::fmt::Write;

use slp_core::{Grammar, Rule, Rules};

use crate::measure::{Bench, Cost, checked, on_path};

/// The faster of the two ways to write the two-pointer loop.
pub(crate) fn plain_loop(pattern: &[u8], text: &[u8], expected: (usize, usize)) -> Cost {
    let with_branch = || {
        let mut letters = text.iter();
        let matched =
            pattern.iter().take_while(|wanted| letters.any(|letter| letter == *wanted)).count();
        (matched, text.len() - letters.len())
    };
    checked(&expected, with_branch).min(checked(&expected, || slp_testkit::scan(pattern, text)))
}

/// The word of a grammar over bytes, a letter at a time.
pub(crate) fn expand(grammar: &Grammar) -> Vec<u8> {
    fn append(rules: &Rules, symbol: slp_core::Symbol, word: &mut Vec<u8>) {
        match rules.get(symbol) {
            Rule::Letter(letter) => word.push(letter as u8),
            Rule::Concat(items) => items.for_each(|item| append(rules, item, word)),
            Rule::Power(base, exponent) => {
                (0..exponent.saturating()).for_each(|_| append(rules, base, word))
            }
        }
    }
    let mut word = Vec::with_capacity(grammar.length().try_into().unwrap());
    append(&grammar.rules(), grammar.start(), &mut word);
    word
}

/// Counts minimal windows in one pass, keeping the latest start of each prefix of the pattern.
pub(crate) fn count_windows(pattern: &[u8], text: &[u8]) -> usize {
    let mut places = vec![Vec::new(); 256];
    (0..pattern.len()).rev().for_each(|index| places[usize::from(pattern[index])].push(index));
    let mut starts = vec![0; pattern.len() + 1];
    let mut count = 0;
    for (&letter, position) in text.iter().zip(1..) {
        starts[0] = position;
        for &index in &places[usize::from(letter)] {
            count += usize::from(index + 1 == pattern.len() && starts[index] != starts[index + 1]);
            starts[index + 1] = starts[index];
        }
    }
    count
}

/// Horowitz and Sahni's meet in the middle: two sorted lists of sums, walked towards each other.
pub(crate) fn subset_sum(weights: &[u64], target: u64) -> bool {
    let sorted_sums = |weights: &[u64]| {
        weights.iter().fold(vec![0], |sums: Vec<u64>, weight| {
            let mut merged = Vec::with_capacity(2 * sums.len());
            let mut without = sums.iter().peekable();
            for with in sums.iter().map(|sum| sum + weight) {
                merged.extend(std::iter::from_fn(|| without.next_if(|&&sum| sum < with)));
                merged.push(with);
            }
            merged
        })
    };
    let (first, second) = weights.split_at(weights.len() / 2);
    let rising = sorted_sums(first);
    let falling = sorted_sums(second);
    let mut falling = falling.iter().rev().peekable();
    rising.iter().any(|low| {
        while falling.next_if(|&high| low + high > target).is_some() {}
        falling.peek().is_some_and(|&high| low + high == target)
    })
}

/// The Python model's time for the check alone, which must match `matched` letters.
pub(crate) fn model(bench: &Bench, files: [&str; 2], matched: &str) -> Option<Cost> {
    let model = slp_testkit::shared("design/jump_model.py").filter(|_| on_path("python3"))?;
    bench.copy_in(&model, "jump_model.py");
    bench.write("model.py", include_str!("model.py"));
    for (file, name) in files.into_iter().zip(["pattern.rules", "text.rules"]) {
        bench.write(
            name,
            listing(&slp_store::open(bench.path(file), &Default::default()).unwrap().value),
        );
    }
    let cost = bench.run("python3 model.py pattern.rules text.rules");
    assert_eq!(bench.json()["matched"], matched);
    Some(Cost { seconds: bench.json()["seconds"].as_f64().unwrap(), ..cost })
}

/// A line for each symbol up to the start, as `model.py` reads them.
fn listing(grammar: &Grammar) -> String {
    let rules = grammar.rules();
    let mut listing = String::new();
    for symbol in rules.symbols().take(grammar.start().index() + 1) {
        match rules.get(symbol) {
            Rule::Letter(letter) => writeln!(listing, "letter {letter}"),
            Rule::Power(base, exponent) => {
                writeln!(listing, "power {} {}", base.index(), exponent.value())
            }
            Rule::Concat(items) => {
                writeln!(
                    listing,
                    "concat {}",
                    items.map(|i| i.index().to_string()).collect::<Vec<_>>().join(" ")
                )
            }
        }
        .unwrap();
    }
    listing
}

//! Random grammars and naive algorithms for the workspace's tests. Never published.
//!
//! ```
//! slp_testkit::for_seeds(10, |rng| {
//!     let sample = slp_testkit::Sample::random(rng, &[0, 1], 100);
//!     assert_eq!(sample.grammar.length(), sample.word.len().into());
//! });
//! ```

pub mod pairs;
mod property;
pub mod structured;

use std::path::{Path, PathBuf};

pub use property::{Rng, for_seeds};
use slp_core::{Builder, Grammar, Records, Rule, Symbol, UBig};

/// Says that a test is skipped for want of `what`.
///
/// # Panics
/// If `CI` is set.
pub fn skip(what: &str) {
    assert!(std::env::var_os("CI").is_none(), "CI needs {what}");
    say_skipped(what);
}

fn say_skipped(what: &str) {
    // Written directly, since the test harness would swallow `eprintln!`.
    let notice = format!("skipped: {what} is absent\n");
    std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).expect("standard error");
}

/// A path in the `shared` folder beside the checkout; none, after a notice, if there is no such folder.
/// Where the folder is there, a test that reads a missing file fails.
pub fn shared(path: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    if !folder.is_dir() {
        say_skipped(&format!("../shared/{path}"));
        return None;
    }
    Some(folder.join(path))
}

/// The rows of a table of tab-separated values, without the header.
pub fn rows(path: &Path) -> Vec<Vec<String>> {
    let table = std::fs::read_to_string(path).expect("a readable table");
    table.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

/// A small alphabet, now and then with letters that are not bytes.
pub fn alphabet(rng: &mut Rng) -> &'static [u32] {
    const CHOICES: [&[u32]; 6] =
        [&[48, 49], &[48, 49], &[48, 49], &[97, 98, 99], &[0, 10, 34, 255], &[7, 256, u32::MAX]];
    CHOICES[rng.usize(..CHOICES.len())]
}

/// A word of `length` independent letters.
pub fn random_word(rng: &mut Rng, alphabet: &[u32], length: usize) -> Vec<u32> {
    (0..length).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

/// The plain greedy scan: the letters of the pattern matched and those of the text consumed.
pub fn scan<L: PartialEq>(pattern: &[L], text: &[L]) -> (usize, usize) {
    let mut matched = 0;
    let mut scanned = 0;
    while matched < pattern.len() && scanned < text.len() {
        matched += usize::from(pattern[matched] == text[scanned]);
        scanned += 1;
    }
    (matched, scanned)
}

/// The whole word of a grammar.
pub fn expand(grammar: &Grammar) -> Vec<u32> {
    grammar.extract(&UBig::ZERO, usize::MAX).expect("a sound grammar")
}

/// The word of each record of a grammar.
pub fn records(grammar: &Grammar) -> Vec<Vec<u32>> {
    let record =
        |index| expand(&grammar.record(index, Default::default()).expect("a sound grammar"));
    (0..grammar.record_count().unwrap_or(0)).map(record).collect()
}

/// A grammar, and its word as computed without the library.
#[derive(Debug)]
pub struct Sample {
    /// The grammar.
    pub grammar: Grammar,
    /// Its word.
    pub word: Vec<u32>,
}

impl Sample {
    /// A grammar of at most `longest` letters with shared, unused, empty, long and unit rules.
    pub fn random(rng: &mut Rng, alphabet: &[u32], longest: usize) -> Self {
        let mut builder = Builder::new();
        let (start, word) = random_rules(rng, &mut builder, alphabet, longest);
        Self { grammar: builder.finish(start).expect("a small grammar"), word }
    }

    /// A grammar of nearly `longest` letters in which each rule joins two recent ones, so that the
    /// same rules meet in many alignments.
    pub fn mixed(rng: &mut Rng, alphabet: &[u32], longest: usize) -> Self {
        let mut builder = Builder::new();
        let mut made: Vec<_> = alphabet
            .iter()
            .map(|&letter| (builder.letter(letter).unwrap(), vec![letter]))
            .collect();
        loop {
            let [left, right] =
                [(); 2].map(|()| &made[made.len() - 1 - rng.usize(..made.len().min(4))]);
            if left.1.len() + right.1.len() > longest {
                return Self { grammar: builder.finish(left.0).unwrap(), word: left.1.clone() };
            }
            made.push((
                builder.concat(&[left.0, right.0]).unwrap(),
                [&left.1[..], &right.1].concat(),
            ));
        }
    }

    /// A grammar of up to six numbered records that share rules, and their words.
    pub fn collection(rng: &mut Rng, alphabet: &[u32], longest: usize) -> (Grammar, Vec<Vec<u32>>) {
        let mut builder = Builder::new();
        let parts = [(); 3].map(|()| random_rules(rng, &mut builder, alphabet, longest / 2));
        let (symbols, words): (Vec<_>, Vec<_>) = (0..rng.usize(..7))
            .map(|_| {
                let (symbols, words): (Vec<_>, Vec<_>) =
                    (0..rng.usize(..3)).map(|_| parts[rng.usize(..3)].clone()).unzip();
                (
                    if let [only] = symbols[..] { only } else { builder.concat(&symbols).unwrap() },
                    words.concat(),
                )
            })
            .unzip();
        let start = builder.concat(&symbols).unwrap();
        (builder.finish(start).unwrap().with_records(Records::Numbered).unwrap(), words)
    }

    /// A grammar of `word` with no sharing, parsed at random.
    pub fn parse(rng: &mut Rng, word: &[u32]) -> Self {
        let mut builder = Builder::new();
        let mut symbols: Vec<_> =
            word.iter().map(|&letter| builder.letter(letter).unwrap()).collect();
        for _ in 0..rng.usize(..=word.len()) {
            let start = rng.usize(..symbols.len());
            let end = (start + rng.usize(1..5)).min(symbols.len());
            let rule = builder.concat(&symbols[start..end]).unwrap();
            symbols.splice(start..end, [rule]);
        }
        let start = builder.concat(&symbols).unwrap();
        Self { grammar: builder.finish(start).unwrap(), word: word.to_vec() }
    }
}

/// Adds random rules to `builder`, and returns the last with its word of at most `longest` letters.
pub fn random_rules(
    rng: &mut Rng,
    builder: &mut Builder,
    alphabet: &[u32],
    longest: usize,
) -> (Symbol, Vec<u32>) {
    let mut made: Vec<_> =
        alphabet.iter().map(|&letter| (builder.letter(letter).unwrap(), vec![letter])).collect();
    for _ in 0..rng.usize(1..24) {
        let pick = |rng: &mut Rng| {
            let among_last = if rng.bool() { 3.min(made.len()) } else { made.len() };
            &made[made.len() - 1 - rng.usize(..among_last)]
        };
        let (symbol, word) = if rng.u8(..10) < 4 {
            let (base, word) = pick(rng);
            let bound = [3, 6, 12, 40][rng.usize(..4)];
            let exponent = if rng.u8(..20) == 0 { rng.usize(..2) } else { rng.usize(2..bound) };
            if word.len() * exponent > longest {
                continue;
            }
            (builder.power(*base, exponent).unwrap(), word.repeat(exponent))
        } else {
            let count = match rng.u8(..20) {
                0 => rng.usize(..2),
                1 => rng.usize(30..100),
                2..8 => rng.usize(3..6),
                _ => 2,
            };
            let parts: Vec<_> = (0..count).map(|_| pick(rng)).collect();
            if parts.iter().map(|(_, word)| word.len()).sum::<usize>() > longest {
                continue;
            }
            let symbols: Vec<_> = parts.iter().map(|(symbol, _)| *symbol).collect();
            (
                builder.concat(&symbols).unwrap(),
                parts.iter().flat_map(|(_, word)| word.clone()).collect(),
            )
        };
        let name = format!("N{}", made.len());
        made.push((if rng.bool() { builder.name(&name, symbol).unwrap() } else { symbol }, word));
    }
    made.pop().expect("at least a letter")
}

/// The verdict that `certificate` proves of two words whose letters have no names.
///
/// # Panics
/// If it proves none.
pub fn certified(pattern: &Grammar, text: &Grammar, certificate: &[u8]) -> bool {
    let mut rules = Vec::new();
    let [pattern, records] = [pattern, text].map(|grammar| {
        let own = grammar.rules();
        let first = rules.len();
        let number = |symbol: Symbol| (first + symbol.index()) as u32;
        rules.extend(own.symbols().map(|symbol| match own.get(symbol) {
            Rule::Letter(letter) => slp_check::Rule::Letter(letter),
            Rule::Concat(items) => slp_check::Rule::Concat(items.map(number).collect()),
            Rule::Power(base, copies) => slp_check::Rule::Power(number(base), copies.value()),
        }));
        grammar.words().map(number).collect::<Vec<_>>()
    });
    let question = slp_check::Question { rules, pattern: pattern[0], records };
    slp_check::check(question, certificate, Default::default()).unwrap_or_else(|error| {
        let lines = String::from_utf8_lossy(certificate);
        panic!("{error}\n{}", lines.lines().nth(error.line as usize - 1).unwrap_or_default())
    })
}

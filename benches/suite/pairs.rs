//! Pairs of words as files: from seeds, and from the shared folder where there is one.

use slp_core::{Grammar, UBig};
use slp_testkit::pairs::{Kind, Relation};
use slp_testkit::{Rng, rows};

use crate::measure::Bench;

pub(crate) const FILES: &str = "x.pattern.slp x.text.slp";

pub(crate) struct Pair {
    pub(crate) name: String,
    /// The pattern's file and the text's, as arguments.
    pub(crate) files: String,
    /// There is none where only a certificate can tell.
    pub(crate) embeds: Option<bool>,
}

impl Pair {
    fn new(name: String, embeds: Option<bool>) -> Self {
        Self { files: format!("{name}.pattern.slp {name}.text.slp"), name, embeds }
    }

    /// Writes the two grammars under `name`.
    pub(crate) fn saved(
        bench: &Bench,
        name: String,
        embeds: Option<bool>,
        grammars: [Grammar; 2],
    ) -> Self {
        let pair = Self::new(name, embeds);
        for (file, word) in pair.files.split(' ').zip(grammars) {
            slp_store::save(&word, bench.path(file), &Default::default()).unwrap();
        }
        pair
    }

    /// The statuses that a run with a time limit may end with.
    pub(crate) fn statuses(&self) -> Vec<i32> {
        self.embeds.map_or(vec![0, 1, 3], |embeds| vec![(!embeds).into(), 3])
    }
}

/// Every relation on every kind of word, at 2^100 letters.
pub(crate) fn seeded(bench: &Bench) -> Vec<Pair> {
    let pair = |(relation, kind): (Relation, Kind)| {
        let grammars = relation.pair(kind, &mut Rng::with_seed(1), 100);
        Pair::saved(
            bench,
            format!("{relation:?}-{kind:?}"),
            relation.embeds().then_some(true),
            grammars,
        )
    };
    Relation::ALL
        .into_iter()
        .flat_map(|relation| Kind::ALL.map(|kind| (relation, kind)))
        .map(pair)
        .collect()
}

pub(crate) fn shared(bench: &Bench, folder: &str) -> Vec<Pair> {
    let Some(table) = slp_testkit::shared(&format!("cases/{folder}/answers.tsv")) else {
        return Vec::new();
    };
    let pair = |row: Vec<String>| {
        let pair = Pair::new(row[0].clone(), row[1].parse().ok());
        pair.files.split(' ').for_each(|name| bench.copy_in(&table.with_file_name(name), name));
        pair
    };
    rows(&table).into_iter().map(pair).collect()
}

/// Writes [`FILES`]: so many letters of the Fibonacci word, and the Thue-Morse word of `2^bits` letters.
pub(crate) fn fibonacci_in_thue_morse(bench: &Bench, bits: usize, length: &UBig) {
    bench.run(&format!("slp-gen word thue-morse {bits} -o x.text.slp"));
    bench.run(&format!("slp-gen word fibonacci {} -o fibonacci.slp", bits * 289 / 200));
    bench.run(&format!("slp-convert fibonacci.slp x.pattern.slp --length {length}"));
}

//! For each symbol of the text, which of the pattern's letters its word holds.

use hashbrown::HashMap;
use slp_core::{Control, Error, Rule, Rules, Stage, Symbol};

pub(crate) struct LetterSets {
    bit_of: HashMap<u32, usize>,
    words_per_set: usize,
    sets: Vec<u64>,
}

impl LetterSets {
    /// `letters` are the pattern's, in any order and number.
    pub(crate) fn new(letters: &[u32], rules: Rules, control: Control) -> Result<Self, Error> {
        let mut bit_of = HashMap::new();
        for &letter in letters {
            let next = bit_of.len();
            bit_of.entry(letter).or_insert(next);
        }
        let width = bit_of.len().div_ceil(64);
        let mut job = control.job(Stage::Searching);
        job.allocate(rules.symbols().len() * width * 8)?;
        let mut sets = vec![0u64; rules.symbols().len() * width];
        for symbol in rules.symbols().filter(|&symbol| rules.short_length(symbol) != Some(0)) {
            let (earlier, rest) = sets.split_at_mut(symbol.index() * width);
            if let Rule::Letter(letter) = rules.get(symbol)
                && let Some(bit) = bit_of.get(&letter)
            {
                rest[bit / 64] = 1 << (bit % 64);
            }
            for (word, set) in rest[..width].iter_mut().enumerate() {
                *set |= rules
                    .children(symbol)
                    .fold(0, |union, child| union | earlier[child.index() * width + word]);
            }
            job.work(width)?;
        }
        Ok(Self { bit_of, words_per_set: width, sets })
    }

    /// A test for the symbols that hold `letter`, which is one of the pattern's.
    #[inline]
    pub(crate) fn holding(&self, letter: u32) -> impl Fn(Symbol) -> bool {
        let bit = self.bit_of[&letter];
        move |symbol| {
            self.sets[symbol.index() * self.words_per_set + bit / 64] >> (bit % 64) & 1 == 1
        }
    }
}

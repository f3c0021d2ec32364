//! The distinct factors of one length.
//!
//! The word is written out with all that cannot hold a new factor left out: the middle of a rule that
//! has been written before, and the later copies of a power. That leaves at most `2 n` letters for
//! each item of the grammar, whose windows go into a hash table.

use std::ops::Range;

use hashbrown::HashTable;
use slp_core::internal::Job;
use slp_core::{Control, Error, Grammar, Items, Rule, Stage, Symbol};

use super::polynomial::Polynomial;

/// The distinct *factors* of a word that have a given length: the words that occur in it, or in one
/// of its records, as consecutive letters.
///
/// Time and memory are in proportion to the grammar's size times that length, or to the word's
/// length if that is less. The answer is exact.
///
/// ```
/// use slp_core::{Control, Grammar, UBig};
///
/// let word = Grammar::from_bytes(b"aab")?.repeat(UBig::ONE << 100, Control::default())?;
/// let factors = slp_query::Factors::new(&word, 2, Control::default())?;
/// assert!(factors.iter().eq([[97, 97], [97, 98], [98, 97]]));
/// # Ok::<(), slp_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Factors {
    length: usize,
    letters: Vec<u32>,
    /// Where in `letters` each factor first starts.
    starts: Vec<usize>,
}

impl Factors {
    /// Finds the factors of `word` that have `length` letters.
    pub fn new(word: &Grammar, length: usize, control: Control) -> Result<Self, Error> {
        word.verify()?;
        let mut factors = Self { length, letters: Vec::new(), starts: Vec::new() };
        if length == 0 {
            factors.starts.push(0);
        } else if word.length() >= length.into() {
            let mut job = control.job(Stage::Searching);
            // A length that is too large to hold should fail before any of it is written.
            job.hold(length.saturating_mul(8))?;
            let stretches = factors.write_out(word, &mut job)?;
            factors.collect(&stretches, &mut job)?;
        }
        Ok(factors)
    }

    /// Each factor's letters, by their numbers in the word, in the order of first occurrence.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.starts.iter().map(|&start| &self.letters[start..][..self.length])
    }

    /// Returns the bounds of the stretches of `letters` that are consecutive in the word.
    fn write_out(&mut self, word: &Grammar, job: &mut Job) -> Result<Vec<usize>, Error> {
        enum Task<'a> {
            Copies(Symbol, u64),
            Items(Items<'a>),
            /// All from this letter on is the word of the symbol.
            Finish(Symbol, usize),
        }

        let rules = word.rules();
        let margin = self.length - 1;
        let letters = &mut self.letters;
        job.allocate(rules.symbols().len() * size_of::<Option<Range<usize>>>())?;
        let mut written: Vec<Option<Range<usize>>> = vec![None; rules.symbols().len()];
        let mut bounds = vec![0];
        let mut stack = Vec::new();
        for record in word.words().filter(|&record| rules.length(record) > margin.into()) {
            stack.push(Task::Copies(record, 1));
            while let Some(task) = stack.last_mut() {
                let next = match task {
                    Task::Copies(base, left) => left.checked_sub(1).map(|fewer| {
                        *left = fewer;
                        *base
                    }),
                    Task::Items(items) => items.next(),
                    Task::Finish(symbol, start) => {
                        written[symbol.index()] = Some(*start..letters.len());
                        None
                    }
                };
                let Some(symbol) = next else {
                    stack.pop();
                    continue;
                };
                let before = written[symbol.index()].clone();
                let added = before.as_ref().map_or(1, |it| it.len().min(margin.saturating_mul(2)));
                job.work(1 + added / 32)?;
                job.allocate(4 * added)?;
                match (before, rules.get(symbol)) {
                    _ if rules.short_length(symbol) == Some(0) => {}
                    (_, Rule::Letter(letter)) => letters.push(letter),
                    (Some(before), _) if before.len() / 2 < margin => {
                        letters.extend_from_within(before)
                    }
                    (Some(before), _) => {
                        letters.extend_from_within(before.start..before.start + margin);
                        bounds.push(letters.len());
                        letters.extend_from_within(before.end - margin..before.end);
                    }
                    (None, Rule::Concat(items)) => {
                        stack.extend([Task::Finish(symbol, letters.len()), Task::Items(items)])
                    }
                    (None, Rule::Power(base, copies)) => {
                        let period = rules.short_length(base).unwrap_or(u64::MAX);
                        let enough = (margin as u64).div_ceil(period) + 1;
                        let copies = copies.saturating().min(enough);
                        stack.extend([
                            Task::Finish(symbol, letters.len()),
                            Task::Copies(base, copies),
                        ]);
                    }
                }
            }
            bounds.push(letters.len());
        }
        Ok(bounds)
    }

    fn collect(&mut self, bounds: &[usize], job: &mut Job) -> Result<(), Error> {
        let Self { length, letters, starts } = self;
        let length = *length;
        let window = |start: usize| &letters[start..][..length];
        let spread = |hash: u64| hash.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut table: HashTable<(u64, usize)> = HashTable::new();
        // Whether a window that lies within one stretch starts at each letter.
        job.allocate(letters.len())?;
        let mut is_window = vec![false; letters.len()];
        for stretch in bounds.windows(2).filter(|stretch| stretch[1] - stretch[0] >= length) {
            let mut hash = Polynomial::of(window(stretch[0]).iter().copied());
            // An earlier window that equals the last one. The next two then differ in one letter at
            // most, which saves comparing the others.
            let mut earlier: Option<usize> = None;
            for start in stretch[0]..=stretch[1] - length {
                job.work(1)?;
                let last = letters[start + length - 1];
                if start > stretch[0] {
                    hash = hash.slide(letters[start - 1], last);
                }
                let following = earlier.map(|earlier| earlier + 1);
                let is_same = |&(value, other): &(u64, usize)| {
                    value == hash.value && window(other) == window(start)
                };
                earlier =
                    following.filter(|&next| is_window[next] && letters[next + length - 1] == last);
                if earlier.is_none() {
                    earlier = table.find(spread(hash.value), is_same).map(|&(_, other)| other);
                    job.work(earlier.map_or(0, |_| length / 64))?;
                }
                if earlier.is_none() {
                    job.allocate(48)?;
                    table.insert_unique(spread(hash.value), (hash.value, start), |it| spread(it.0));
                    starts.push(start);
                }
                is_window[start] = true;
            }
        }
        Ok(())
    }
}

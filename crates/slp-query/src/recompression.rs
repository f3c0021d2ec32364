//! Jeż's recompression: a grammar that depends only on the words, and not on their parse.
//!
//! Rounds alternate between replacing every maximal run by a new symbol, and replacing every pair
//! of a left and a right symbol. Both act on the words as a whole, and are carried out on the rules
//! after each rule has handed to its users the symbols at its ends that a replacement could span.

mod anchors;
pub(crate) mod canonical;
pub(crate) mod compare;
pub(crate) mod extensions;
mod pairs;
pub(crate) mod rest;
mod runs;

use hashbrown::HashMap;
use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::{Control, Error, Grammar, Limit, Stage};

use self::canonical::{Canonical, Meaning};

/// A recompression under way, which can be left between rounds.
pub struct Recompression {
    canonical: Canonical,
    work: Work,
    /// For each word, its place among the roots of `work`; none if it is empty.
    roots: Vec<Option<usize>>,
    /// Whether each symbol is a right one in a round of pairs. The room is kept from round to round.
    sides: Vec<bool>,
}

impl Canonical {
    /// The canonical grammar of every word of `grammars`, whose letters must be numbered alike.
    pub(crate) fn of(grammars: &[&Grammar], control: Control) -> Result<Self, Error> {
        let job = &mut control.job(Stage::Recompressing);
        Recompression::new(grammars, job)?.finish(job)
    }
}

impl Recompression {
    /// Begins on every word of `grammars`, whose letters must be numbered alike.
    pub fn new(grammars: &[&Grammar], job: &mut Job) -> Result<Self, Error> {
        let mut loader = Loader {
            job,
            canonical: Canonical::default(),
            work: Work::default(),
            letters: HashMap::new(),
            rules: HashMap::new(),
        };
        let mut words = Vec::new();
        for grammar in grammars {
            words.extend(grammar.fold_words(&mut loader, |&item| item)?);
        }
        let Loader { canonical, mut work, .. } = loader;
        // Words that are parsed alike share one root.
        let mut places = HashMap::new();
        let mut place = |root: Item| {
            *places.entry(root).or_insert_with(|| {
                work.items.push(root);
                work.end_rule();
                work.roots += 1;
                work.roots - 1
            })
        };
        let roots = words.into_iter().map(|word| word.map(&mut place)).collect();
        Ok(Self { canonical, work, roots, sides: Vec::new() })
    }

    /// For each word, a number that another has if it is parsed just alike; none if it is empty.
    pub(crate) fn parses(&self) -> &[Option<usize>] {
        &self.roots
    }

    /// Does a round of runs and a round of pairs, and returns whether anything is left to do.
    pub fn round(&mut self, job: &mut Job) -> Result<bool, Error> {
        let Self { canonical, work, sides, .. } = self;
        // A round holds two copies of the rules, what each hands to its users, and the pairs at their seams.
        let held = canonical.bytes() + 48 * work.items.len() + 96 * work.ends.len();
        job.hold(held + work.ends.len() * canonical.bytes_per_number())?;
        canonical.level += 1;
        *work = runs::compress(work, canonical, job)?;
        if work.is_finished() {
            return Ok(false);
        }
        canonical.level += 1;
        // Counting pairs in the words shortens those by a constant factor, and counting them in the
        // rules keeps those short. So the two take turns.
        let by_words = canonical.level % 4 == 2;
        *work = pairs::compress(work, canonical, sides, by_words, job)?;
        Ok(true)
    }

    /// Does the rounds that are left.
    pub fn finish(mut self, job: &mut Job) -> Result<Canonical, Error> {
        while !self.work.is_finished() && self.round(job)? {}
        let symbol = |&root: &Option<usize>| match self.work.items[root?] {
            Item::Symbol(symbol) => Some(symbol),
            Item::Rule(_) => unreachable!("only the roots are left"),
        };
        self.canonical.roots = self.roots.iter().map(symbol).collect();
        Ok(self.canonical)
    }
}

/// A symbol of the canonical grammar, or a rule of the working one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    Symbol(u32),
    Rule(u32),
}

/// The words as they stand, as non-empty rules in dependency order. The last are the roots.
#[derive(Default)]
struct Work {
    items: Vec<Item>,
    ends: Vec<usize>,
    roots: usize,
}

impl Work {
    /// An empty grammar, with room for the rules of the next round.
    fn successor(&self) -> Self {
        Self {
            items: Vec::with_capacity(self.items.len()),
            ends: Vec::with_capacity(self.ends.len()),
            roots: self.roots,
        }
    }

    /// Makes a rule of the items added since the last; none if there are none.
    fn end_rule(&mut self) -> Option<Item> {
        (self.items.len() > self.ends.last().copied().unwrap_or(0)).then(|| {
            self.ends.push(self.items.len());
            Item::Rule(self.ends.len() as u32 - 1)
        })
    }

    /// Each rule's items, and whether it is a root.
    fn rules(&self) -> impl DoubleEndedIterator<Item = (&[Item], bool)> + ExactSizeIterator {
        (0..self.ends.len()).map(|index| {
            let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
            (&self.items[start..self.ends[index]], index + self.roots >= self.ends.len())
        })
    }

    fn is_finished(&self) -> bool {
        self.items.len() == self.roots
    }
}

/// Reads grammars as pairs, merging those that are alike.
struct Loader<'a, 'c> {
    job: &'a mut Job<'c>,
    canonical: Canonical,
    work: Work,
    letters: HashMap<u32, u32>,
    rules: HashMap<[Item; 2], Item>,
}

impl Fold for Loader<'_, '_> {
    type Value = Item;
    type Error = Error;

    fn letter(&mut self, letter: u32) -> Result<Item, Error> {
        Ok(Item::Symbol(
            self.canonical.intern(&mut self.letters, letter, |&letter| Meaning::Letter(letter))?,
        ))
    }

    fn join(&mut self, &left: &Item, &right: &Item) -> Result<Item, Error> {
        self.job.work(2)?;
        self.job.hold(self.rules.allocation_size() + 24 * self.work.ends.len())?;
        let next = i32::try_from(self.work.ends.len()).map_err(|_| Limit::Rules)?;
        Ok(*self.rules.entry([left, right]).or_insert_with(|| {
            self.work.items.extend([left, right]);
            self.work.end_rule();
            Item::Rule(next.cast_unsigned())
        }))
    }
}

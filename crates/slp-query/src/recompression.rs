//! Jeż's recompression: a grammar that depends only on the words, and not on their parse.
//!
//! Rounds alternate between replacing every maximal run by a new symbol, and replacing every pair
//! of a left and a right symbol. Both act on the words as a whole, and are carried out on the rules
//! after each rule has handed to its users the symbols at its ends that a replacement could span.

mod pairs;
mod runs;

use dashu_int::UBig;
use hashbrown::HashMap;
use slp_core::fold::Fold;
use slp_core::{Error, Grammar, Limit};

/// What a symbol of the canonical grammar stands for, in older symbols.
pub(crate) enum Meaning {
    Letter,
    Pair(u32, u32),
    Run(u32, UBig),
}

/// The canonical grammar of two words. Equal words have the same root.
#[derive(Default)]
pub(crate) struct Canonical {
    symbols: Vec<(Meaning, UBig)>,
    pub(crate) roots: [u32; 2],
}

impl Canonical {
    /// None if one word is plainly a prefix of the other: empty, or parsed just like it.
    pub(crate) fn of(first: &Grammar, second: &Grammar) -> Result<Option<Self>, Error> {
        let mut loader = Loader::default();
        let (Some(first), Some(second)) = (first.fold(&mut loader)?, second.fold(&mut loader)?)
        else {
            return Ok(None);
        };
        if first == second {
            return Ok(None);
        }
        let Loader { mut canonical, mut work, .. } = loader;
        for root in [first, second] {
            work.items.push(root);
            work.end_rule();
        }
        let mut sides = Vec::new();
        for round in 0u64.. {
            work = runs::compress(&work, &mut canonical)?;
            if let Some(roots) = work.finished_roots() {
                canonical.roots = roots;
                break;
            }
            // One choice shortens the words by a constant factor, the other keeps the rules short.
            work = pairs::compress(&work, &mut canonical, &mut sides, round % 2 == 0)?;
        }
        Ok(Some(canonical))
    }

    pub(crate) fn meaning(&self, symbol: u32) -> &Meaning {
        &self.symbols[symbol as usize].0
    }

    pub(crate) fn length(&self, symbol: u32) -> &UBig {
        &self.symbols[symbol as usize].1
    }

    fn add(&mut self, meaning: Meaning) -> Result<u32, Limit> {
        let length = match &meaning {
            Meaning::Letter => UBig::ONE,
            Meaning::Pair(left, right) => self.length(*left) + self.length(*right),
            Meaning::Run(base, copies) => self.length(*base) * copies,
        };
        self.symbols.push((meaning, length));
        i32::try_from(self.symbols.len() - 1).map(i32::cast_unsigned).map_err(|_| Limit::Rules)
    }

    /// The symbol that `known` has for `key`, or else a new one.
    fn intern<K: std::hash::Hash + Eq>(
        &mut self,
        known: &mut HashMap<K, u32>,
        key: K,
        meaning: impl FnOnce(&K) -> Meaning,
    ) -> Result<u32, Limit> {
        if let Some(&symbol) = known.get(&key) {
            return Ok(symbol);
        }
        let symbol = self.add(meaning(&key))?;
        known.insert(key, symbol);
        Ok(symbol)
    }
}

/// A symbol of the canonical grammar, or a rule of the working one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    Symbol(u32),
    Rule(u32),
}

/// The words as they stand, as non-empty rules in dependency order. The last two are the roots.
#[derive(Default)]
struct Work {
    items: Vec<Item>,
    ends: Vec<usize>,
}

impl Work {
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
            (&self.items[start..self.ends[index]], index + 2 >= self.ends.len())
        })
    }

    fn finished_roots(&self) -> Option<[u32; 2]> {
        match self.items[..] {
            [Item::Symbol(first), Item::Symbol(second)] => Some([first, second]),
            _ => None,
        }
    }
}

/// Reads grammars as pairs, merging those that are alike.
#[derive(Default)]
struct Loader {
    canonical: Canonical,
    work: Work,
    letters: HashMap<u32, u32>,
    rules: HashMap<[Item; 2], Item>,
}

impl Fold for Loader {
    type Value = Item;
    type Error = Error;

    fn letter(&mut self, letter: u32) -> Result<Item, Error> {
        Ok(Item::Symbol(self.canonical.intern(&mut self.letters, letter, |_| Meaning::Letter)?))
    }

    fn join(&mut self, &left: &Item, &right: &Item) -> Result<Item, Error> {
        let next = i32::try_from(self.work.ends.len()).map_err(|_| Limit::Rules)?;
        Ok(*self.rules.entry([left, right]).or_insert_with(|| {
            self.work.items.extend([left, right]);
            self.work.end_rule();
            Item::Rule(next.cast_unsigned())
        }))
    }
}

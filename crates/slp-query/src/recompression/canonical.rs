//! The grammar that recompression makes, in which equal stretches are parsed alike.

use std::hash::Hash;

use dashu_int::{UBig, ops::BitTest};
use hashbrown::HashMap;
use slp_core::{Builder, Error, Grammar, Limit, Symbol};

/// What a symbol stands for, in older symbols.
pub(crate) enum Meaning {
    Letter(u32),
    Pair(u32, u32),
    Run(u32, UBig),
}

pub(crate) struct Entry {
    pub(crate) meaning: Meaning,
    pub(crate) length: UBig,
    /// The round that made it, from 1; 0 for a letter.
    pub(crate) level: u32,
}

/// The canonical grammar of some words. Equal words have the same root.
#[derive(Default)]
pub struct Canonical {
    symbols: Vec<Entry>,
    /// The round under way, or the last.
    pub(crate) level: u32,
    /// The symbol of each word; none for an empty word.
    pub(crate) roots: Vec<Option<u32>>,
    /// The memory that the symbols' lengths take.
    number_bytes: usize,
}

impl Canonical {
    #[inline]
    pub(crate) fn symbols(&self) -> &[Entry] {
        &self.symbols
    }

    #[inline]
    pub(crate) fn meaning(&self, symbol: u32) -> &Meaning {
        &self.symbols[symbol as usize].meaning
    }

    #[inline]
    pub(crate) fn length(&self, symbol: u32) -> &UBig {
        &self.symbols[symbol as usize].length
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.symbols[..]) + self.number_bytes
    }

    pub(crate) fn bytes_per_number(&self) -> usize {
        self.number_bytes / self.symbols.len().max(1)
    }

    /// The symbol that `known` has for `key`, or else a new one.
    pub(crate) fn intern<K: Hash + Eq>(
        &mut self,
        known: &mut HashMap<K, u32>,
        key: K,
        meaning: impl FnOnce(&K) -> Meaning,
    ) -> Result<u32, Limit> {
        if let Some(&symbol) = known.get(&key) {
            return Ok(symbol);
        }
        let symbol = i32::try_from(self.symbols.len()).map_err(|_| Limit::Rules)?.cast_unsigned();
        let meaning = meaning(&key);
        let length = match &meaning {
            Meaning::Letter(_) => UBig::ONE,
            Meaning::Pair(left, right) => self.length(*left) + self.length(*right),
            Meaning::Run(base, copies) => self.length(*base) * copies,
        };
        self.number_bytes += length.bit_len() / 8;
        self.symbols.push(Entry { meaning, length, level: self.level });
        known.insert(key, symbol);
        Ok(symbol)
    }

    /// Whether the word at `index` uses each symbol.
    fn used_by(&self, index: usize) -> Vec<bool> {
        let mut used = vec![false; self.symbols.len()];
        self.roots[index].into_iter().for_each(|root| used[root as usize] = true);
        for (symbol, entry) in self.symbols.iter().enumerate().rev() {
            match entry.meaning {
                Meaning::Pair(left, right) if used[symbol] => {
                    used[left as usize] = true;
                    used[right as usize] = true;
                }
                Meaning::Run(base, _) if used[symbol] => used[base as usize] = true,
                _ => {}
            }
        }
        used
    }

    /// The length of the longest symbol that the first two words both use.
    pub fn longest_shared(&self) -> UBig {
        let uses = self.used_by(0).into_iter().zip(self.used_by(1));
        let shared = self.symbols.iter().zip(uses).filter(|&(_, (first, second))| first && second);
        shared.map(|(entry, _)| &entry.length).max().cloned().unwrap_or_default()
    }

    /// The word at `index` as a grammar of pairs and powers.
    pub fn grammar(&self, index: usize) -> Result<Grammar, Error> {
        let Some(root) = self.roots[index].map(|root| root as usize) else {
            return Grammar::from_bytes(b"");
        };
        let used = self.used_by(index);
        let mut builder = Builder::new();
        let mut made = vec![Symbol::from(0); root + 1];
        for symbol in (0..=root).filter(|&symbol| used[symbol]) {
            made[symbol] = match &self.symbols[symbol].meaning {
                Meaning::Letter(letter) => builder.letter(*letter)?,
                Meaning::Pair(left, right) => {
                    builder.concat(&[made[*left as usize], made[*right as usize]])?
                }
                Meaning::Run(base, copies) => {
                    builder.power(made[*base as usize], copies.clone())?
                }
            };
        }
        builder.finish(made[root])
    }
}

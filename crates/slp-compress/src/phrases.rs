//! Cutting a sequence into phrases where its content says, and keeping each phrase once.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use slp_core::Limit;

/// A phrase ends at this length anyway, since a run or a short period may have no boundary at all.
const LONGEST: usize = 1 << 10;

/// Where phrases end: wherever a rolling hash of the last few symbols is small.
#[derive(Clone, Copy)]
pub(crate) struct Cutting {
    /// A symbol has left the hash after `64 / shift` others.
    shift: u32,
    /// One position in this many is a boundary.
    rarity: u64,
    shortest: usize,
}

impl Cutting {
    pub(crate) const LETTERS: Self = Self { shift: 5, rarity: 64, shortest: 8 };
    pub(crate) const PHRASES: Self = Self { shift: 22, rarity: 8, shortest: 2 };
}

pub(crate) struct Phrases {
    cutting: Cutting,
    rolling: u64,
    /// The distinct phrases end to end, and then the unfinished one.
    symbols: Vec<u32>,
    /// Where each distinct phrase starts, and then the unfinished one.
    starts: Vec<usize>,
    /// Each phrase's number with half of its hash, so that growing the table reads no phrase.
    known: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl Phrases {
    pub(crate) fn new(cutting: Cutting) -> Self {
        Self {
            cutting,
            rolling: 0,
            symbols: Vec::new(),
            starts: vec![0],
            known: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }

    fn unfinished_start(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// Takes more symbols, and appends the numbers of the phrases that end in them.
    pub(crate) fn cut(&mut self, mut symbols: &[u32], numbers: &mut Vec<u32>) -> Result<(), Limit> {
        let Cutting { shift, rarity, shortest } = self.cutting;
        let threshold = u64::MAX / rarity;

        while !symbols.is_empty() {
            let mut length = self.symbols.len() - self.unfinished_start();
            let mut rolling = self.rolling;
            let boundary = symbols.iter().position(|&symbol| {
                rolling = (rolling << shift)
                    .wrapping_add((u64::from(symbol) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
                length += 1;
                (rolling < threshold && length >= shortest) || length == LONGEST
            });
            self.rolling = rolling;
            let (taken, rest) = symbols.split_at(boundary.map_or(symbols.len(), |last| last + 1));
            self.symbols.extend_from_slice(taken);
            symbols = rest;
            if boundary.is_some() {
                numbers.extend(self.end_phrase()?);
            }
        }
        Ok(())
    }

    /// Takes the last symbols of a record. The next record's phrases do not depend on them.
    pub(crate) fn cut_to_end(
        &mut self,
        symbols: &[u32],
        numbers: &mut Vec<u32>,
    ) -> Result<(), Limit> {
        self.cut(symbols, numbers)?;
        numbers.extend(self.end_phrase()?);
        self.rolling = 0;
        Ok(())
    }

    /// Ends the unfinished phrase and returns its number; none if it is empty.
    fn end_phrase(&mut self) -> Result<Option<u32>, Limit> {
        let start = self.unfinished_start();
        let phrase = &self.symbols[start..];
        if phrase.is_empty() {
            return Ok(None);
        }
        let half = self.hasher.hash_one(phrase) as u32;
        let hash = |half: u32| u64::from(half) << 32 | u64::from(half);
        let stored = |number: u32| {
            &self.symbols[self.starts[number as usize]..self.starts[number as usize + 1]]
        };
        if let Some(&(number, _)) = self
            .known
            .find(hash(half), |&(number, other)| other == half && stored(number) == phrase)
        {
            self.symbols.truncate(start);
            return Ok(Some(number));
        }
        let number = u32::try_from(self.known.len()).map_err(|_| Limit::Rules)?;
        self.known.insert_unique(hash(half), (number, half), |&(_, half)| hash(half));
        self.starts.push(self.symbols.len());
        Ok(Some(number))
    }

    /// The distinct phrases, in the order of their numbers.
    pub(crate) fn distinct(&self) -> impl Iterator<Item = &[u32]> {
        self.starts.windows(2).map(|bounds| &self.symbols[bounds[0]..bounds[1]])
    }

    /// The total length of the distinct phrases.
    pub(crate) fn size(&self) -> usize {
        self.symbols.len()
    }
}

//! Common prefixes and suffixes of two recompressed words.
//!
//! Myers's algorithm compares at very many places that lie close together, and most comparisons end
//! within a few letters. So blocks of both words are kept expanded, and only a comparison that
//! outlasts its blocks goes down from the roots.

use dashu_int::UBig;
use hashbrown::HashMap;
use slp_core::Error;
use slp_core::internal::Job;

use super::gap::{Gap, Pair};
use crate::recompression::canonical::{Canonical, Meaning};
use crate::recompression::rest::{Direction, Rest};

/// A block starts at each multiple of 2 to this power, and has twice that many letters.
const BLOCK_BITS: usize = 7;
/// A word's blocks are dropped when there are this many.
const MOST_BLOCKS: usize = 1 << 13;

pub(super) struct Recompressed<'a, 'c> {
    pub(super) canonical: &'a Canonical,
    pub(super) job: Job<'c>,
    /// For each word, the blocks by their numbers.
    blocks: [HashMap<UBig, Vec<u32>>; 2],
}

impl<'a, 'c> Recompressed<'a, 'c> {
    pub(super) fn new(canonical: &'a Canonical, job: Job<'c>) -> Self {
        Self { canonical, job, blocks: Default::default() }
    }

    /// Counts the work of going down from both roots.
    fn descend(&mut self) -> Result<(), Error> {
        self.job.work(self.canonical.level as usize)
    }
}

/// The letters from `position` to the end of its block, of which there are many unless the word ends.
fn letters_from<'b>(
    blocks: &'b mut HashMap<UBig, Vec<u32>>,
    canonical: &Canonical,
    root: Option<u32>,
    position: &UBig,
) -> &'b [u32] {
    if blocks.len() >= MOST_BLOCKS {
        blocks.clear();
    }
    let block = blocks.entry(position >> BLOCK_BITS).or_insert_with_key(|number| {
        let mut rest = Rest::after(canonical, root, number << BLOCK_BITS);
        let mut letters = Vec::with_capacity(2 << BLOCK_BITS);
        while let Some(&(symbol, _)) = rest.0.last().filter(|_| letters.len() < 2 << BLOCK_BITS) {
            match *canonical.meaning(symbol) {
                Meaning::Letter(letter) => {
                    letters.push(letter);
                    rest.pass(&UBig::ONE);
                }
                _ => _ = rest.open(canonical, Direction::Forward),
            }
        }
        letters
    });
    let offset: usize = position & ((1usize << BLOCK_BITS) - 1);
    &block[offset..]
}

impl Pair for Recompressed<'_, '_> {
    type Position = UBig;

    fn common_prefix(&mut self, gap: &Gap<UBig>) -> Result<UBig, Error> {
        let canonical = self.canonical;
        let [blocks_of_a, blocks_of_b] = &mut self.blocks;
        let a = letters_from(blocks_of_a, canonical, canonical.roots[0], &gap.a.start);
        let b = letters_from(blocks_of_b, canonical, canonical.roots[1], &gap.b.start);
        if let Some(common) = a.iter().zip(b).position(|(a, b)| a != b) {
            return self.job.work(2).map(|()| gap.shorter().min(common.into()));
        }
        self.descend()?;
        let mut a = Rest::after(canonical, canonical.roots[0], gap.a.start.clone());
        let mut b = Rest::after(canonical, canonical.roots[1], gap.b.start.clone());
        Ok(a.common_prefix(&mut b, canonical).min(gap.shorter()))
    }

    fn common_suffix(&mut self, gap: &Gap<UBig>) -> Result<UBig, Error> {
        self.descend()?;
        let canonical = self.canonical;
        let mut a = Rest::before(canonical, canonical.roots[0], &gap.a.end);
        let mut b = Rest::before(canonical, canonical.roots[1], &gap.b.end);
        Ok(a.common_length(&mut b, canonical, Direction::Backward).min(gap.shorter()))
    }
}

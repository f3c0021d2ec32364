//! Aligning words that have been read into memory.
//!
//! The anchors are *seeds*: stretches of a few letters that both sides have equally often. Of these,
//! as many are kept as lie in the same order on both sides.

use std::ops::Range;

use dashu_int::UBig;
use slp_core::internal::Job;
use slp_core::{Error, Grammar, Letter};

use super::gap::{self, Gap, Pair, Script};
use super::myers;

/// The lengths of seeds, in the order in which they are tried.
const SEED_LENGTHS: [usize; 2] = [32, 12];
/// A seed shorter than the longest agrees by chance in a gap with more letters than this.
const LONGEST_FOR_SHORT_SEEDS: usize = 1 << 13;
/// A large gap is sampled, so that it has about this many seeds.
const MOST_SEEDS: usize = 1 << 17;
/// Myers's algorithm is tried with this many letters on a gap between anchors.
const FEW_LETTERS: usize = 128;
/// A gap without seeds is followed while each edit of a letter gains this many halves of a matched
/// letter. Unrelated sequences of four letters gain two.
const HALVES_GAINED: usize = 3;
/// The work, for each letter, after which the remaining gaps are replaced whole.
const WORK_PER_LETTER: u64 = 32;
/// So many letters are compared at once, or hashed, in one unit of work.
const LETTERS_PER_UNIT: usize = 16;

/// Reads a gap of the two words and aligns it. A script of up to `most` letters is a shortest one.
pub(super) fn align(
    words: [&Grammar; 2],
    gap: &Gap<UBig>,
    most: usize,
    job: &mut Job,
) -> Result<Script<UBig>, Error> {
    let align = if words.iter().all(|word| word.is_bytes()) { read::<u8> } else { read::<u32> };
    let Script { edits, is_shortest } = align(words, gap, most, job)?;
    let shifted = |range: Range<usize>, by: &UBig| by + range.start..by + range.end;
    let edits = edits
        .into_iter()
        .map(|edit| Gap { a: shifted(edit.a, &gap.a.start), b: shifted(edit.b, &gap.b.start) });
    Ok(Script { edits: edits.collect(), is_shortest })
}

fn read<L: Letter>(
    words: [&Grammar; 2],
    gap: &Gap<UBig>,
    most: usize,
    job: &mut Job,
) -> Result<Script<usize>, Error> {
    let lengths = gap.lengths().map(|length| length.try_into().unwrap_or(usize::MAX));
    let a = words[0].extract::<L>(&gap.a.start, lengths[0])?;
    let b = words[1].extract::<L>(&gap.b.start, lengths[1])?;
    job.work((a.len() + b.len()) / LETTERS_PER_UNIT)?;
    Plain { a: &a, b: &b, job }.align(most)
}

struct Plain<'a, 'c, L> {
    a: &'a [L],
    b: &'a [L],
    job: &'a mut Job<'c>,
}

impl<L: Letter> Pair for Plain<'_, '_, L> {
    type Position = usize;

    #[inline]
    fn common_prefix(&mut self, gap: &Gap<usize>) -> Result<usize, Error> {
        let a = &self.a[gap.a.clone()];
        let b = &self.b[gap.b.clone()];
        let blocks = a.as_chunks::<LETTERS_PER_UNIT>().0.iter().zip(b.as_chunks().0);
        let equal_blocks = blocks.take_while(|(a, b)| a == b).count();
        let known = equal_blocks * LETTERS_PER_UNIT;
        self.job.work(1 + equal_blocks / LETTERS_PER_UNIT)?;
        Ok(known + a[known..].iter().zip(&b[known..]).take_while(|(a, b)| a == b).count())
    }

    fn common_suffix(&mut self, gap: &Gap<usize>) -> Result<usize, Error> {
        let pairs = self.a[gap.a.clone()].iter().rev().zip(self.b[gap.b.clone()].iter().rev());
        let common = pairs.take_while(|(a, b)| a == b).count();
        self.job.work(1 + common / LETTERS_PER_UNIT).map(|()| common)
    }
}

impl<L: Letter> Plain<'_, '_, L> {
    fn align(&mut self, most: usize) -> Result<Script<usize>, Error> {
        let gap = self.trim(&Gap { a: 0..self.a.len(), b: 0..self.b.len() })?;
        if let Some(edits) = myers::shortest(self, &gap, most)? {
            return Ok(Script { edits: self.tidy(edits)?, is_shortest: true });
        }
        let mut edits = self.by_anchors(gap.clone())?;
        if !gap::totals(&edits).contains(&0) {
            edits = self.as_subsequence(&gap)?.unwrap_or(edits);
        }
        Ok(Script { edits: self.tidy(edits)?, is_shortest: false })
    }

    fn by_anchors(&mut self, whole: Gap<usize>) -> Result<Vec<Gap<usize>>, Error> {
        let letters = (whole.a.len() + whole.b.len()) as u64;
        let most_work = self.job.done() + WORK_PER_LETTER * letters;
        let mut edits = Vec::new();
        let mut waiting = vec![whole];
        while let Some(gap) = waiting.pop() {
            let gap = self.trim(&gap)?;
            if gap.has_empty_side() || self.job.done() > most_work {
                edits.push(gap);
            } else if let Some(few) = myers::shortest(self, &gap, FEW_LETTERS)? {
                edits.extend(self.tidy(few)?);
            } else if !self.split_at_seeds(&gap, &mut waiting)? {
                self.follow(gap, &mut edits)?;
            }
            self.job
                .hold(size_of_val(self.a) + size_of_val(self.b) + 2 * size_of_val(&edits[..]))?;
        }
        Ok(edits)
    }

    /// Adds the gaps between the anchors of `gap` to `waiting`, and returns whether it has any.
    fn split_at_seeds(
        &mut self,
        gap: &Gap<usize>,
        waiting: &mut Vec<Gap<usize>>,
    ) -> Result<bool, Error> {
        let lengths =
            if gap.longer() > LONGEST_FOR_SHORT_SEEDS { &SEED_LENGTHS[..1] } else { &SEED_LENGTHS };
        for &length in lengths {
            let spacing = (gap.longer() / MOST_SEEDS).next_power_of_two();
            let in_a = seeds(self.a, gap.a.clone(), length, spacing, self.job)?;
            let in_b = seeds(self.b, gap.b.clone(), length, spacing, self.job)?;
            let mut rest = gap.clone();
            for [a, b] in longest_chain(pair_up(&in_a, &in_b)) {
                if a < rest.a.start || b < rest.b.start {
                    continue;
                }
                let from_seed = Gap { a: a..gap.a.end, b: b..gap.b.end };
                let common = self.common_prefix(&from_seed)?;
                // Two hashes may agree where the letters do not.
                if common >= length {
                    waiting.push(rest.before(&from_seed));
                    rest = from_seed.skip(common, common);
                }
            }
            if rest.a != gap.a {
                waiting.push(rest);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Aligns a gap from left to right for as long as its sides are alike, and replaces the rest.
    fn follow(&mut self, mut gap: Gap<usize>, edits: &mut Vec<Gap<usize>>) -> Result<(), Error> {
        while let Some(beginning) = myers::furthest(self, &gap, FEW_LETTERS)?
            && 2 * beginning.matched >= HALVES_GAINED * FEW_LETTERS
        {
            edits.extend(self.tidy(beginning.edits)?);
            gap = beginning.rest;
            if let Some(few) = myers::shortest(self, &gap, FEW_LETTERS)? {
                edits.extend(few);
                return Ok(());
            }
        }
        edits.push(gap);
        Ok(())
    }

    /// The script of the greedy scan, if the shorter side is a subsequence of the longer.
    fn as_subsequence(&mut self, gap: &Gap<usize>) -> Result<Option<Vec<Gap<usize>>>, Error> {
        let skips_in_a = gap.a.len() > gap.b.len();
        let mut slack = gap.longer() - gap.shorter();
        let mut edits: Vec<Gap<usize>> = Vec::new();
        let mut rest = gap.clone();
        while !rest.has_empty_side() {
            let (long, wanted) = match skips_in_a {
                true => (&self.a[rest.a.clone()], self.b[rest.b.start]),
                false => (&self.b[rest.b.clone()], self.a[rest.a.start]),
            };
            let Some(skipped) = long[..=slack].iter().position(|&letter| letter == wanted) else {
                return Ok(None);
            };
            slack -= skipped;
            let next = if skips_in_a { rest.skip(skipped, 0) } else { rest.skip(0, skipped) };
            self.job.work(skipped / LETTERS_PER_UNIT)?;
            self.job.allocate(2 * size_of::<Gap<usize>>())?;
            edits.push(rest.before(&next));
            rest = self.without_common_prefix(&next)?;
        }
        edits.push(rest);
        Ok(Some(edits))
    }
}

/// The hash and the start of one in about `spacing` stretches of `length` letters, ordered by both.
/// The hash decides which are taken, so equal stretches of the two sides are sampled alike.
fn seeds<L: Letter>(
    word: &[L],
    range: Range<usize>,
    length: usize,
    spacing: usize,
    job: &mut Job,
) -> Result<Vec<(u64, usize)>, Error> {
    const BASE: u64 = 0x9e37_79b9_7f4a_7c15;
    let value = |letter: L| u64::from(letter.into()) + 1;
    let oldest_weight = BASE.wrapping_pow(length as u32);
    let threshold = u64::MAX / spacing as u64;
    let mut seeds = Vec::new();
    let mut hash = 0u64;
    // In a periodic stretch one hash comes again and again, which must not make every start a seed.
    let mut next_start = range.start;
    for end in range.clone() {
        hash = hash.wrapping_add(value(word[end])).wrapping_mul(BASE);
        if end % LETTERS_PER_UNIT == 0 {
            job.work(1)?;
        }
        let Some(start) = (end + 1).checked_sub(length).filter(|&start| start >= range.start)
        else {
            continue;
        };
        if hash <= threshold && start >= next_start {
            job.work(2)?;
            seeds.push((hash, start));
            next_start = start + spacing / 8;
        }
        hash = hash.wrapping_sub(value(word[start]).wrapping_mul(oldest_weight));
    }
    seeds.sort_unstable();
    Ok(seeds)
}

/// The starts of the seeds that both sides have equally often, the first with the first and so on,
/// in the order of the first side.
fn pair_up(in_a: &[(u64, usize)], in_b: &[(u64, usize)]) -> Vec<[usize; 2]> {
    let mut others = in_b.chunk_by(|x, y| x.0 == y.0).peekable();
    let mut pairs = Vec::new();
    for own in in_a.chunk_by(|x, y| x.0 == y.0) {
        while others.next_if(|other| other[0].0 < own[0].0).is_some() {}
        if let Some(other) =
            others.next_if(|other| other[0].0 == own[0].0 && other.len() == own.len())
        {
            pairs.extend(own.iter().zip(other).map(|(a, b)| [a.1, b.1]));
        }
    }
    pairs.sort_unstable();
    pairs
}

/// The most of `pairs` that are in the order of the second side too, found by patience sorting.
fn longest_chain(pairs: Vec<[usize; 2]>) -> Vec<[usize; 2]> {
    // For each length, the pair that ends a chain of that length soonest.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = Vec::with_capacity(pairs.len());
    for (index, [_, b]) in pairs.iter().enumerate() {
        let length = ends.partition_point(|&end| pairs[end][1] < *b);
        previous.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let backwards = std::iter::successors(ends.last().copied(), |&index| previous[index]);
    let mut chain: Vec<_> = backwards.map(|index| pairs[index]).collect();
    chain.reverse();
    chain
}

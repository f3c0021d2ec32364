//! Aligning words that are too long to read, on their canonical grammar.

use std::collections::BTreeMap;

use dashu_int::UBig;
use slp_core::{Control, Error, Grammar, Stage};

use super::blocks::Recompressed;
use super::gap::{Gap, Pair, Script};
use super::{ALWAYS_SHORTEST, myers, pieces, plain};
use crate::recompression::canonical::Canonical;

/// A gap of at most this many letters is read.
pub(super) const SHORT_GAP: u64 = 1 << 14;
/// Myers's algorithm is tried with this many letters on a gap between anchors.
const FEW_LETTERS: usize = 16;
/// After this much work, and [`WORK_PER_SYMBOL`], the remaining gaps are replaced whole. Unrelated
/// words share short stretches everywhere, and would otherwise be aligned for ever.
const FREE_WORK: u64 = 1 << 23;
/// An edit adds some symbols for each level of the grammar, so words with more edits get more work.
const WORK_PER_SYMBOL: u64 = 128;
/// A chain of factors has at most this many links. More are left to anchors.
const MOST_LINKS: usize = 64;
/// The factor that a link must match is this many bits shorter than the rest, in the order of trying.
const LINK_SHIFTS: [usize; 7] = [2, 4, 6, 8, 11, 14, 18];

pub(super) fn align(
    words: [&Grammar; 2],
    canonical: &Canonical,
    control: Control,
) -> Result<Script<UBig>, Error> {
    align_reading(words, canonical, SHORT_GAP, ALWAYS_SHORTEST, control)
}

/// Reads gaps of up to `short_gap` letters. A script of up to `most` letters is a shortest one.
pub(super) fn align_reading(
    words: [&Grammar; 2],
    canonical: &Canonical,
    short_gap: u64,
    most: usize,
    control: Control,
) -> Result<Script<UBig>, Error> {
    let pair = &mut Recompressed::new(canonical, control.job(Stage::Searching));
    let whole = pair.trim(&super::whole(words))?;
    if let Some(edits) = myers::shortest(pair, &whole, most)? {
        return Ok(Script { edits: pair.tidy(edits)?, is_shortest: true });
    }

    let most_work =
        pair.job.done() + FREE_WORK + WORK_PER_SYMBOL * canonical.symbols().len() as u64;
    let mut edits = Vec::new();
    // The gap with the most letters to gain goes first. Its place tells it from others of its size.
    let key = |gap: &Gap<UBig>| (gap.shorter(), &gap.a.start + &gap.b.start);
    let mut waiting = BTreeMap::from([(key(&whole), whole)]);
    while let Some((_, gap)) = waiting.pop_last() {
        let [a, b] = gap.lengths();
        if gap.has_empty_side() || pair.job.done() > most_work {
            edits.push(gap);
        } else if a + b <= short_gap.into() {
            edits.extend(plain::align(words, &gap, FEW_LETTERS, &mut pair.job)?.edits);
        } else if let Some(few) = myers::shortest(pair, &gap, FEW_LETTERS)? {
            edits.extend(few);
        } else if let Some(skipped) = chain_of_factors(pair, &gap)? {
            edits.extend(skipped);
        } else if let Some(sides) = around_anchor(pair, &gap)? {
            waiting.extend(sides.map(|side| (key(&side), side)));
        } else {
            edits.push(gap);
        }
        let gap_bytes = size_of::<Gap<UBig>>() + 8 * canonical.bytes_per_number();
        pair.job.hold(canonical.bytes() + 2 * (edits.len() + waiting.len()) * gap_bytes)?;
    }
    Ok(Script { edits: pair.tidy(edits)?, is_shortest: false })
}

/// The blocks of the longer side that the shorter lacks, if they are few and it has nothing else.
///
/// Each link of the chain matches what comes next in the shorter side at the first place where a
/// long factor of it occurs. Matching early leaves the most room for the rest.
fn chain_of_factors(
    pair: &mut Recompressed,
    gap: &Gap<UBig>,
) -> Result<Option<Vec<Gap<UBig>>>, Error> {
    let [a, b] = gap.lengths();
    let skips_in_a = a > b;
    let mut skipped = Vec::new();
    let mut rest = gap.clone();
    while !rest.has_empty_side() {
        let Some(count) =
            next_link(pair, &rest, skips_in_a)?.filter(|_| skipped.len() < MOST_LINKS)
        else {
            return Ok(None);
        };
        let next =
            if skips_in_a { rest.skip(count, UBig::ZERO) } else { rest.skip(UBig::ZERO, count) };
        skipped.push(rest.before(&next));
        rest = pair.without_common_prefix(&next)?;
    }
    skipped.push(rest);
    Ok(Some(skipped))
}

/// How many letters of the longer side to skip, so that the shorter goes on for long.
fn next_link(
    pair: &mut Recompressed,
    gap: &Gap<UBig>,
    skips_in_a: bool,
) -> Result<Option<UBig>, Error> {
    let left = gap.shorter();
    let slack = gap.longer() - &left;
    let mut roots = [pair.canonical.roots[0], pair.canonical.roots[1]];
    let mut starts = [&gap.a.start, &gap.b.start];
    if skips_in_a {
        roots.reverse();
        starts.reverse();
    }
    for shift in LINK_SHIFTS {
        let least = (&left >> shift).max(UBig::ONE);
        let mut steps = 0;
        let found = pair.canonical.common_stretch_of(roots, starts, &least, &slack, &mut steps);
        pair.job.work(steps as usize)?;
        if found.is_some() || least.is_one() {
            return Ok(found.map(|[skipped, _]| skipped));
        }
    }
    Ok(None)
}

/// What is left of `gap` before and after a long common stretch, if one is found.
fn around_anchor(
    pair: &mut Recompressed,
    gap: &Gap<UBig>,
) -> Result<Option<[Gap<UBig>; 2]>, Error> {
    let Some([a, b]) = pieces::anchor(pair.canonical, gap, &mut pair.job)? else { return Ok(None) };
    let from_anchor = Gap { a: a..gap.a.end.clone(), b: b..gap.b.end.clone() };
    Ok(Some([pair.trim(&gap.before(&from_anchor))?, pair.trim(&from_anchor)?]))
}

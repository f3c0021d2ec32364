//! Occurrences of a word of any length, on the canonical grammar of pattern and text.
//!
//! Each occurrence has a lowest symbol that holds it, whose seam splits it in two. An occurrence is
//! parsed as the pattern is, but for a block at each end in each round. So only the ends of those
//! blocks can be that split, and each is tried at every seam.

use dashu_int::UBig;
use hashbrown::HashMap;
use slp_core::spans::{Recorder, Tally};
use slp_core::{Control, Error, Grammar, Stage};

use super::Occurrences;
use crate::recompression::canonical::{Canonical, Meaning};
use crate::recompression::rest::Direction::{self, Backward, Forward};
use crate::recompression::rest::{Piece, Rest};

pub(super) fn search(
    pattern: &Grammar,
    text: &Grammar,
    list: bool,
    control: Control,
) -> Result<Occurrences, Error> {
    let mut recorder = Recorder::new(list);
    if pattern.length() > text.length() {
        return Ok(Occurrences::new(recorder, &[], text));
    }
    let canonical = Canonical::of(&[pattern, text], control)?;
    let Some(root) = canonical.roots[0] else { return Ok(Occurrences::new(recorder, &[], text)) };
    let mut pattern = Pattern::new(&canonical, root);
    let length = canonical.length(root);
    let mut job = control.job(Stage::Searching);

    // For each symbol, the lowest at its start and at its end that is as long as the pattern.
    let mut edges: Vec<[u32; 2]> = Vec::with_capacity(canonical.symbols().len());
    // The splits depend only on the edges that meet at a seam.
    let mut known: HashMap<[u32; 2], Vec<usize>> = HashMap::new();
    let mut tallies: Vec<Tally> = Vec::with_capacity(canonical.symbols().len());
    for (entry, symbol) in canonical.symbols().iter().zip(0..) {
        let (left, right) = match entry.meaning {
            Meaning::Pair(left, right) if entry.length >= *length => (left, right),
            Meaning::Run(base, _) if entry.length >= *length => (base, base),
            _ => {
                edges.push([symbol; 2]);
                tallies.push(Tally::default());
                continue;
            }
        };
        let edge = |part: u32, end: usize| {
            if canonical.length(part) >= length { edges[part as usize][end] } else { symbol }
        };
        edges.push([edge(left, 0), edge(right, 1)]);
        // In a run, an occurrence may go on through many copies after the seam.
        let after = if matches!(entry.meaning, Meaning::Run(..)) { symbol } else { right };
        let sides = [edges[left as usize][1], edges[after as usize][0]];
        let splits = known.entry(sides).or_insert_with(|| pattern.splits_between(sides));
        let seam = canonical.length(left);
        let starts = splits.iter().map(|&split| seam - &pattern.starts[split]);
        let across: Vec<_> = starts.map(|start| start.clone()..start + length).collect();
        let first = &tallies[left as usize];
        tallies.push(match &entry.meaning {
            Meaning::Run(_, copies) => recorder.repeat(first, seam, copies, &across),
            _ => recorder.join(first, &tallies[right as usize], seam, &across),
        });
        job.work(pattern.pieces.len())?;
        job.hold(3 * canonical.bytes() + recorder.bytes())?;
    }
    let words: Vec<_> = canonical.roots[1..]
        .iter()
        .map(|root| root.map(|root| tallies[root as usize].clone()))
        .collect();
    Ok(Occurrences::new(recorder, &words, text))
}

/// The pattern, cut wherever a seam can split it.
struct Pattern<'a> {
    canonical: &'a Canonical,
    pieces: Vec<Piece>,
    /// Where each piece starts, and then the length.
    starts: Vec<UBig>,
    scratch: [Rest; 2],
}

impl<'a> Pattern<'a> {
    fn new(canonical: &'a Canonical, root: u32) -> Self {
        let length = canonical.length(root);
        let mut cuts = block_ends(canonical, root, Forward);
        cuts.extend(block_ends(canonical, root, Backward).into_iter().map(|end| length - end));
        // A run of one letter is split after its first.
        cuts.push(UBig::ONE);
        cuts.sort_unstable();

        let mut rest = Rest(vec![(root, UBig::ONE)]);
        let mut pieces = Vec::new();
        let mut starts = vec![UBig::ZERO];
        let mut at = UBig::ZERO;
        for cut in cuts {
            while let Some((symbol, copies)) = rest.0.last().filter(|_| at < cut) {
                let piece =
                    (*symbol, ((&cut - &at) / canonical.length(*symbol)).min(copies.clone()));
                if piece.1.is_zero() {
                    rest.open(canonical, Forward);
                    continue;
                }
                rest.pass(&piece.1);
                at += canonical.length(piece.0) * &piece.1;
                starts.push(at.clone());
                pieces.push(piece);
            }
        }
        Self { canonical, pieces, starts, scratch: Default::default() }
    }

    /// The pieces, last first, before which the pattern ends `left` and from which it begins `right`.
    fn splits_between(&mut self, [left, right]: [u32; 2]) -> Vec<usize> {
        let before = self.spine(left, Backward);
        let after = self.spine(right, Forward);
        let splits = (1..self.pieces.len()).rev();
        splits.filter(|&split| self.fits(split, &before, &after)).collect()
    }

    /// Most splits fail at once, so each try compares only a few times more than the last.
    fn fits(&mut self, split: usize, before: &[u32], after: &[u32]) -> bool {
        let count = self.pieces.len();
        let mut reach = 1;
        while self.begins(after, split..count.min(split + reach), Forward)
            && self.begins(before, split.saturating_sub(reach)..split, Backward)
        {
            if reach >= split.max(count - split) {
                return true;
            }
            reach *= 4;
        }
        false
    }

    /// `symbol`, and each lower one that comes first in `direction`.
    fn spine(&self, symbol: u32, direction: Direction) -> Vec<u32> {
        let first_part = |&symbol: &u32| match *self.canonical.meaning(symbol) {
            Meaning::Letter(_) => None,
            Meaning::Pair(left, right) => Some(direction.order(left, right)[0]),
            Meaning::Run(base, _) => Some(base),
        };
        std::iter::successors(Some(symbol), first_part).collect()
    }

    /// Whether these pieces come first in `direction`, in the word of a spine.
    fn begins(
        &mut self,
        spine: &[u32],
        pieces: std::ops::Range<usize>,
        direction: Direction,
    ) -> bool {
        let length = &self.starts[pieces.end] - &self.starts[pieces.start];
        let long_enough = spine.partition_point(|&symbol| *self.canonical.length(symbol) >= length);
        let Some(&symbol) = spine[..long_enough].last() else { return false };
        let [wanted, given] = &mut self.scratch;
        given.0.splice(.., [(symbol, UBig::ONE)]);
        wanted.0.splice(.., self.pieces[pieces].iter().cloned());
        if direction == Forward {
            wanted.0.reverse();
        }
        wanted.pass_common(given, self.canonical, direction, |_, _| {});
        wanted.0.is_empty()
    }
}

/// For each round, where the block ends that holds the letter after the last round's block. The
/// last is the word's length.
fn block_ends(canonical: &Canonical, root: u32, direction: Direction) -> Vec<UBig> {
    let level_of = |symbol: u32| canonical.symbols()[symbol as usize].level;
    // Each piece still to come, with the level of the symbol that it is a part of.
    let mut rest = vec![(root, UBig::ONE, u32::MAX)];
    let mut ends = Vec::new();
    let mut at = UBig::ZERO;
    let mut level = 1;
    while let Some((symbol, mut copies, parent)) = rest.pop() {
        if parent > level && !copies.is_one() {
            rest.push((symbol, std::mem::replace(&mut copies, UBig::ONE) - 1u8, parent));
        }
        match canonical.meaning(symbol) {
            Meaning::Pair(left, right) if level_of(symbol) > level => {
                rest.extend(
                    direction.order(*right, *left).map(|part| (part, UBig::ONE, level_of(symbol))),
                );
            }
            Meaning::Run(base, copies) if level_of(symbol) > level => {
                rest.push((*base, copies.clone(), level_of(symbol)))
            }
            _ => {
                at += canonical.length(symbol) * copies;
                ends.push(at.clone());
                level += 1;
            }
        }
    }
    ends
}

#[cfg(test)]
mod tests {
    use slp_testkit::{Sample, alphabet, for_seeds};

    use super::*;

    #[test]
    fn factors_of_every_length_are_found_where_a_scan_finds_them() {
        let mut repeated = 0;
        for_seeds(6000, |rng| {
            let letters = alphabet(rng);
            let text = Sample::random(rng, letters, 3000);
            if text.word.len() < 2 {
                return;
            }
            let start = rng.usize(..text.word.len() - 1);
            let longest = [8, 100, 3000][rng.usize(..3)].min(text.word.len() - start);
            let mut word = text.word[start..][..rng.usize(2..=longest)].to_vec();
            if rng.u8(..4) == 3 {
                let place = rng.usize(..word.len());
                word[place] = letters[0];
            }
            let found =
                search(&Sample::parse(rng, &word).grammar, &text.grammar, true, Control::default())
                    .unwrap();
            let places =
                text.word.windows(word.len()).enumerate().filter(|(_, window)| *window == word);
            let expected: Vec<UBig> = places.map(|(at, _)| at.into()).collect();
            assert_eq!(found.count, expected.len().into());
            assert_eq!(found.first.as_ref(), expected.first());
            assert_eq!(found.spans.map(|span| span.start).collect::<Vec<_>>(), expected);
            repeated += usize::from(expected.len() > 1);
        });
        assert!(repeated > 1000, "only {repeated} patterns occurred twice");
    }
}

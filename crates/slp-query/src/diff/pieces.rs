//! Finding a long common stretch of two recompressed words.
//!
//! Equal stretches are parsed alike but for their ends. So both sides of a gap are cut into pieces of
//! about one size, and the longest row of pieces that both have is the anchor.

use std::ops::Range;

use dashu_int::UBig;
use hashbrown::HashSet;
use slp_core::Error;
use slp_core::internal::Job;

use super::gap::Gap;
use super::rows::{Piece, Row, Rows};
use crate::recompression::canonical::{Canonical, Meaning};

/// A piece has this many bits fewer than the stretch of the shorter side that is cut.
const PIECE_SHIFT: usize = 7;
/// If the whole of the shorter side has no anchor, its edits lie too close together. Then *probes*
/// are tried: stretches that have these many bits fewer, and so smaller pieces.
const PROBE_SHIFTS: [usize; 3] = [4, 8, 12];
/// Where the probes lie, in quarters of the shorter side.
const PROBE_PLACES: [u8; 3] = [2, 1, 3];
/// A probe is looked for up to this many of its lengths beyond where it can lie at no cost.
const PROBE_MARGIN: u8 = 16;

/// A place in each word of `gap` at which both go on alike, within a long common stretch.
pub(super) fn anchor(
    canonical: &Canonical,
    gap: &Gap<UBig>,
    job: &mut Job,
) -> Result<Option<[UBig; 2]>, Error> {
    let [a, b] = gap.lengths();
    let mut sides = [(canonical.roots[0], &gap.a), (canonical.roots[1], &gap.b)];
    if a > b {
        sides.reverse();
    }
    let [(Some(short_root), short), (Some(long_root), long)] = sides else { return Ok(None) };
    let length = gap.shorter();
    let slack = gap.longer() - &length;

    let mut tries = vec![(short.clone(), long.clone())];
    for probe in PROBE_SHIFTS.map(|shift| &length >> shift).iter().filter(|it| !it.is_zero()) {
        for offset in PROBE_PLACES.map(|quarters| &length * quarters / 4u8) {
            let margin = probe * PROBE_MARGIN;
            let first = &long.start + &offset - (&margin).min(&offset);
            let last = (&long.start + &offset + &slack + probe + margin).min(long.end.clone());
            tries.push((&short.start + &offset..&short.start + offset + probe, first..last));
        }
    }
    let mut best = None;
    for (probe, searched) in tries {
        let probe_length = &probe.end - &probe.start;
        let cutter =
            Cutter { canonical, longest: &probe_length >> PIECE_SHIFT, margin: &probe_length };
        let own = cutter.cut(short_root, probe, job)?;
        let other = cutter.cut(long_root, searched, job)?;
        let rows = Rows::new(canonical, [&short.start, &long.start], &slack, &probe_length);
        let Some(Row { gain, places }) = rows.best(&own, &other, job)? else { continue };
        if gain > 0 {
            best = Some(places);
            break;
        }
        // A row that costs more than it gains serves only if no smaller pieces do better.
        best.get_or_insert(places);
    }
    Ok(best.map(|[short, long]| if a > b { [long, short] } else { [short, long] }))
}

struct Cutter<'a> {
    canonical: &'a Canonical,
    /// The most letters of a piece's symbol, unless that is a letter.
    longest: UBig,
    /// The most letters of a common stretch.
    margin: &'a UBig,
}

impl Cutter<'_> {
    /// The pieces that lie within `range` of the word of `root`, from left to right.
    ///
    /// The range may be far longer than the margin. So the middle of a long symbol is left out when
    /// the symbol comes again, and so are the middle copies of a run: they hold no new stretch.
    fn cut(&self, root: u32, range: Range<UBig>, job: &mut Job) -> Result<Vec<Piece>, Error> {
        let mut pieces = Vec::new();
        let mut seen = HashSet::new();
        let mut waiting =
            vec![(Piece { symbol: root, copies: UBig::ONE, start: UBig::ZERO }, range)];
        while let Some((piece, range)) = waiting.pop() {
            job.work(2)?;
            let Some(Piece { symbol, copies, start }) = self.overlapping(piece, &range) else {
                continue;
            };
            let length = self.canonical.length(symbol);
            let end = &start + length * &copies;
            let is_whole = range.start <= start && end <= range.end;
            let piece = |symbol, copies, start| Piece { symbol, copies, start };

            let meaning = self.canonical.meaning(symbol);
            if *length <= self.longest || matches!(meaning, Meaning::Letter(_)) {
                // Only the first and the last copy can stick out of the range.
                let first = u8::from(start < range.start);
                let lost = first + u8::from(end > range.end);
                if copies > lost.into() {
                    pieces.push(piece(symbol, copies - lost, start + length * first));
                }
            } else if !copies.is_one() {
                let edge = self.margin / length + 2u8;
                let (head, tail) = if copies > &edge * 2u8 {
                    (edge.clone(), edge)
                } else {
                    (UBig::ONE, copies - 1u8)
                };
                let tail_start = end - length * &tail;
                waiting.push((piece(symbol, tail, tail_start), range.clone()));
                waiting.push((piece(symbol, head, start), range));
            } else if is_whole && *length > self.margin * 2u8 && !seen.insert(symbol) {
                waiting.push((piece(symbol, UBig::ONE, start.clone()), &end - self.margin..end));
                waiting.push((
                    piece(symbol, UBig::ONE, start.clone()),
                    start.clone()..start + self.margin,
                ));
            } else if let Meaning::Pair(left, right) = *meaning {
                let seam = &start + self.canonical.length(left);
                waiting.push((piece(right, UBig::ONE, seam), range.clone()));
                waiting.push((piece(left, UBig::ONE, start), range));
            } else if let Meaning::Run(base, copies) = meaning {
                waiting.push((piece(*base, copies.clone(), start), range));
            }
            job.hold(
                self.canonical.bytes()
                    + pieces.len() * (128 + 2 * self.canonical.bytes_per_number()),
            )?;
        }
        Ok(pieces)
    }

    /// Those copies of `piece` that have a letter in `range`.
    fn overlapping(&self, mut piece: Piece, range: &Range<UBig>) -> Option<Piece> {
        let length = self.canonical.length(piece.symbol);
        if piece.start >= range.end || &piece.start + length * &piece.copies <= range.start {
            return None;
        }
        if !piece.copies.is_one() {
            if piece.start < range.start {
                let before = (&range.start - &piece.start) / length;
                piece.start += length * &before;
                piece.copies -= before;
            }
            piece.copies = piece.copies.min((&range.end - &piece.start - 1u8) / length + 1u8);
        }
        Some(piece)
    }
}

//! Finding a long common stretch of two recompressed words.
//!
//! Equal stretches are parsed alike but for their ends. So both sides of a gap are cut into pieces of
//! about one size, and the longest row of pieces that both have is the anchor.

use std::ops::Range;

use dashu_int::{UBig, ops::BitTest};
use hashbrown::{HashMap, HashSet};
use slp_core::Error;
use slp_core::internal::Job;

use super::gap::Gap;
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
/// Lengths are compared by this many of their leading bits.
const WEIGHT_BITS: usize = 40;

/// Copies of a symbol, somewhere in a word.
struct Piece {
    symbol: u32,
    copies: UBig,
    start: UBig,
}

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
        let shift = probe_length.bit_len().saturating_sub(WEIGHT_BITS);
        let rows = Rows { canonical, shift, starts: [&short.start, &long.start], slack: &slack };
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

/// A row of pieces that both sides have.
struct Row {
    /// Its weight, less that of the letters which can no longer be matched.
    gain: i128,
    /// Where one of its pieces is in the shorter side, and in the longer.
    places: [UBig; 2],
}

/// Compares the rows of pieces that the shorter side of a gap shares with the longer.
struct Rows<'a> {
    canonical: &'a Canonical,
    /// A length is shifted by this many bits to give its weight.
    shift: usize,
    /// Where the shorter and the longer side start.
    starts: [&'a UBig; 2],
    /// How much longer the longer side is.
    slack: &'a UBig,
}

impl Rows<'_> {
    fn weight(&self, letters: &UBig) -> u64 {
        (letters >> self.shift).try_into().unwrap_or(u64::MAX)
    }

    fn end(&self, piece: &Piece) -> UBig {
        &piece.start + self.canonical.length(piece.symbol) * &piece.copies
    }

    /// The weight of the letters of the shorter side that cannot be matched if these places are.
    fn loss(&self, [short, long]: &[UBig; 2]) -> u64 {
        let before_short = short - self.starts[0];
        let before_long = long - self.starts[1];
        if before_short > before_long {
            return self.weight(&(before_short - before_long));
        }
        let skipped = before_long - before_short;
        if skipped > *self.slack { self.weight(&(skipped - self.slack)) } else { 0 }
    }

    /// The row that gains most; none if the sides share no piece.
    fn best(&self, own: &[Piece], other: &[Piece], job: &mut Job) -> Result<Option<Row>, Error> {
        let mut indices: HashMap<u32, Vec<usize>> = HashMap::new();
        for (index, piece) in own.iter().enumerate() {
            indices.entry(piece.symbol).or_default().push(index);
        }
        let weight = |piece: &Piece| self.weight(&(self.end(piece) - &piece.start));
        let own_weights: Vec<_> = own.iter().map(weight).collect();
        // For each own piece, the last of the others with which it ended a row, and that row's weight.
        let mut rows = vec![(usize::MAX, 0); own.len()];
        let mut best: Option<Row> = None;
        for (at, piece) in other.iter().enumerate() {
            let Some(indices) = indices.get(&piece.symbol) else { continue };
            job.work(1 + indices.len() / 4)?;
            let previous =
                at.checked_sub(1).filter(|&before| self.end(&other[before]) == piece.start);
            let other_weight = weight(piece);
            // From the right, so that each row is read before it is replaced.
            for &index in indices.iter().rev() {
                let so_far = match index.checked_sub(1).map(|before| rows[before]) {
                    Some((last, weight)) if Some(last) == previous => weight,
                    _ => 0,
                };
                let shared = own_weights[index].min(other_weight);
                // Runs of different lengths end one row at their starts, and begin another at their ends.
                let is_same = own[index].copies == piece.copies;
                rows[index] = (at, if is_same { so_far + shared } else { shared });
                let mut consider = |weight: u64, places: &dyn Fn() -> [UBig; 2]| {
                    if best.as_ref().is_none_or(|best| i128::from(weight) > best.gain) {
                        let places = places();
                        let gain = i128::from(weight) - i128::from(self.loss(&places));
                        if best.as_ref().is_none_or(|best| gain > best.gain) {
                            best = Some(Row { gain, places });
                        }
                    }
                };
                consider(so_far + shared, &|| [own[index].start.clone(), piece.start.clone()]);
                if !is_same {
                    let length = self.canonical.length(piece.symbol);
                    consider(shared, &|| {
                        [self.end(&own[index]) - length, self.end(piece) - length]
                    });
                }
            }
        }
        Ok(best)
    }
}

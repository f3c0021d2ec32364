//! Choosing among the rows of pieces that the shorter side of a gap shares with the longer.

use dashu_int::{UBig, ops::BitTest};
use hashbrown::HashMap;
use slp_core::Error;
use slp_core::internal::Job;

use crate::recompression::canonical::Canonical;

/// Lengths are compared by their *weights*, which are this many of their leading bits.
const WEIGHT_BITS: usize = 40;
/// A run that could lie elsewhere in the other side's run has this many bits less of its weight, so
/// that it serves only if nothing shows the right place.
const LOOSE_RUN_SHIFT: u32 = 16;

/// Copies of a symbol, somewhere in a word.
pub(super) struct Piece {
    pub(super) symbol: u32,
    pub(super) copies: UBig,
    pub(super) start: UBig,
}

/// A row of pieces that both sides have.
pub(super) struct Row {
    /// Its weight, less that of the letters which can no longer be matched.
    pub(super) gain: i128,
    /// Where a copy of one of its symbols is in the shorter side, and in the longer.
    pub(super) places: [UBig; 2],
}

pub(super) struct Rows<'a> {
    canonical: &'a Canonical,
    /// Where the shorter and the longer side start.
    starts: [&'a UBig; 2],
    /// How much longer the longer side is.
    slack: &'a UBig,
    /// A length is shifted by this many bits to give its weight.
    shift: usize,
    best: Option<Row>,
}

impl<'a> Rows<'a> {
    /// No row may have more than `longest` letters.
    pub(super) fn new(
        canonical: &'a Canonical,
        starts: [&'a UBig; 2],
        slack: &'a UBig,
        longest: &UBig,
    ) -> Self {
        let shift = longest.bit_len().saturating_sub(WEIGHT_BITS);
        Self { canonical, starts, slack, shift, best: None }
    }

    fn weight(&self, letters: &UBig) -> u64 {
        (letters >> self.shift).try_into().unwrap_or(u64::MAX)
    }

    fn end(&self, piece: &Piece) -> UBig {
        &piece.start + self.canonical.length(piece.symbol) * &piece.copies
    }

    /// By how many letters a place of the longer side is too early for one of the shorter, and by how
    /// many it is too late. So many letters of the shorter side cannot be matched if these places are.
    fn distances(&self, [short, long]: &[UBig; 2]) -> [UBig; 2] {
        let earliest = short - self.starts[0] + self.starts[1];
        let latest = &earliest + self.slack;
        [(&earliest).max(long) - long, long.max(&latest) - &latest]
    }

    fn loss(&self, places: &[UBig; 2]) -> u64 {
        let [early, late] = self.distances(places);
        self.weight(&(early + late))
    }

    fn consider(&mut self, weight: u64, places: impl FnOnce(&Self) -> [UBig; 2]) {
        let is_better = |gain: i128| self.best.as_ref().is_none_or(|best| gain > best.gain);
        if is_better(weight.into()) {
            let places = places(self);
            let gain = i128::from(weight) - i128::from(self.loss(&places));
            if is_better(gain) {
                self.best = Some(Row { gain, places });
            }
        }
    }

    /// The row that gains most; none if the sides share no piece.
    pub(super) fn best(
        mut self,
        own: &[Piece],
        other: &[Piece],
        job: &mut Job,
    ) -> Result<Option<Row>, Error> {
        let mut indices: HashMap<u32, Vec<usize>> = HashMap::new();
        for (index, piece) in own.iter().enumerate() {
            indices.entry(piece.symbol).or_default().push(index);
        }
        let own_weights: Vec<_> =
            own.iter().map(|piece| self.weight(&(self.end(piece) - &piece.start))).collect();
        // For each own piece, the last of the others with which it ended a row, and that row's weight.
        let mut rows = vec![(usize::MAX, 0); own.len()];
        for (at, piece) in other.iter().enumerate() {
            let Some(indices) = indices.get(&piece.symbol) else { continue };
            job.work(1 + indices.len() / 4)?;
            let adjacent =
                at.checked_sub(1).filter(|&before| self.end(&other[before]) == piece.start);
            let other_weight = self.weight(&(self.end(piece) - &piece.start));
            // From the right, so that each row is read before it is replaced.
            for &index in indices.iter().rev() {
                let so_far = match index.checked_sub(1).map(|before| rows[before]) {
                    Some((last, weight)) if Some(last) == adjacent => weight,
                    _ => 0,
                };
                let shared = own_weights[index].min(other_weight);
                let weight = if own[index].copies == piece.copies {
                    self.consider(so_far + shared, |_| {
                        [own[index].start.clone(), piece.start.clone()]
                    });
                    so_far + shared
                } else {
                    job.work(1)?;
                    self.consider_runs([&own[index], piece], so_far, shared)
                };
                rows[index] = (at, weight);
            }
        }
        Ok(self.best)
    }

    /// Runs of different lengths end one row at their starts, and begin another at their ends, whose
    /// weight is returned. The shorter run fits anywhere in the longer, so its `shared` weight is no
    /// reason to accept a loss.
    fn consider_runs(&mut self, runs: [&Piece; 2], so_far: u64, shared: u64) -> u64 {
        let length = self.canonical.length(runs[0].symbol);
        let firsts = runs.map(|run| run.start.clone());
        let lasts = runs.map(|run| self.end(run) - length);
        let [at_start, at_end] =
            [&firsts, &lasts].map(|places| if self.loss(places) == 0 { shared } else { 0 });
        self.consider(so_far + at_start, |_| firsts.clone());
        self.consider(at_end, |_| lasts);
        self.consider(shared >> LOOSE_RUN_SHIFT, |rows| {
            // The shorter run is moved along the longer for as long as that lessens the loss.
            let [early, late] = rows.distances(&firsts);
            let (longer, distance) =
                if runs[1].copies > runs[0].copies { (1, early) } else { (0, late) };
            let spare = &runs[longer].copies - &runs[1 - longer].copies;
            let mut places = firsts;
            places[longer] += (distance / length).min(spare) * length;
            places
        });
        at_end
    }
}

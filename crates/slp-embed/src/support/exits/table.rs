//! The exits of one rule across one seam. Positions count from the seam, so entries are negative.

use std::sync::OnceLock;

use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout};

use crate::decide::tuning::exits::STRETCHES_PER_CELL;
use crate::support::pages::Pages;

/// The entries after those of the stretch before, up to `last`, all leave at `exit`.
#[derive(Clone, Copy, Debug, FromBytes, IntoBytes, Immutable, KnownLayout)]
#[repr(C)]
pub(crate) struct Stretch {
    pub(crate) last: i64,
    pub(crate) exit: i64,
}

impl Stretch {
    /// The same stretch, where the seam is at `seam`.
    #[inline]
    pub(super) fn shifted(self, seam: i64) -> Self {
        Self { last: self.last + seam, exit: self.exit + seam }
    }
}

pub(crate) struct Table {
    /// The first entry.
    pub(crate) first: i64,
    stretches: Pages<Stretch>,
    /// The least and the greatest advance.
    pub(super) rates: [u64; 2],
    /// Only a table in which the scan itself looks up gets one.
    directory: OnceLock<Directory>,
}

/// The first stretch of each cell of `2^shift` entries.
struct Directory {
    shift: u32,
    starts: Pages<u32>,
}

impl Table {
    /// There is none if the system has no room for it.
    pub(super) fn new(first: i64, stretches: &[Stretch]) -> Option<Self> {
        let mut least = u64::MAX;
        let mut most = 0;
        let mut entry = first;
        for stretch in stretches {
            least = least.min((stretch.exit - stretch.last) as u64);
            most = most.max((stretch.exit - entry) as u64);
            entry = stretch.last + 1;
        }
        u32::try_from(stretches.len()).ok()?;
        let stretches = Pages::copy_of(stretches)?;
        Some(Self { first, stretches, rates: [least, most], directory: OnceLock::new() })
    }

    /// The bytes of a table of so many stretches, with its directory.
    pub(super) fn bytes_for(stretches: usize) -> usize {
        stretches * (size_of::<Stretch>() + size_of::<u32>() / STRETCHES_PER_CELL)
    }

    pub(super) fn bytes(&self) -> usize {
        Self::bytes_for(self.stretches.bytes() / size_of::<Stretch>())
    }

    #[inline]
    pub(crate) fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// The index of the stretch that holds `entry`.
    #[inline]
    pub(crate) fn index_of(&self, entry: i64) -> usize {
        self.stretches.partition_point(|stretch| stretch.last < entry)
    }

    /// The first entry of the stretch at `index`.
    pub(crate) fn first_of(&self, index: usize) -> i64 {
        index.checked_sub(1).map_or(self.first, |before| self.stretches[before].last + 1)
    }

    /// The exit from `entry`, for a caller that asks often and at random.
    #[inline]
    pub(crate) fn look_up(&self, entry: i64) -> i64 {
        let directory = self.directory.get_or_init(|| self.directory());
        let stretches = self.stretches();
        let cell = ((entry - self.first) >> directory.shift) as usize;
        let start = directory
            .starts
            .get(cell)
            .map_or_else(|| self.index_of(entry), |&start| start as usize);
        // Stretches can crowd in one cell, and are then bisected.
        let near = stretches[start..].iter().take(16).find(|stretch| stretch.last >= entry);
        near.unwrap_or_else(|| &stretches[self.index_of(entry)]).exit
    }

    /// It is empty if the system has no room for it.
    #[cold]
    fn directory(&self) -> Directory {
        let stretches = self.stretches();
        let span = stretches.last().map_or(0, |last| last.last - self.first) as u64;
        let most_cells = (stretches.len() / STRETCHES_PER_CELL).max(1) as u64;
        let shift = u64::BITS - (span / most_cells).leading_zeros();
        let mut starts = Pages::zeroed((span >> shift) as usize + 1).unwrap_or_default();
        let mut index = 0;
        for (cell, start) in starts.iter_mut().enumerate() {
            while stretches[index].last < self.first + ((cell as i64) << shift) {
                index += 1;
            }
            *start = index as u32;
        }
        Directory { shift, starts }
    }
}

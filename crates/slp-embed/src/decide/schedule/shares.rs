//! The table of shares: who gets how much of the work and of the memory.

use std::fmt;

use crate::decide::prover::{Prospect, Role};
use crate::decide::tuning::schedule::{GROWTH_BYTES, GROWTH_FACTOR};

/// How the exact scan is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outlook {
    /// It has had so little work that nothing else is worth getting ready.
    Opening,
    /// It is on course to end.
    Promising,
    /// It is not, or there is none.
    Hopeless,
}

impl fmt::Display for Outlook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Opening => "the exact scan works alone",
            Self::Promising => "the exact scan is on course to end",
            Self::Hopeless => "no exact scan is on course to end",
        })
    }
}

/// Two weights. A prover's part of the work or the memory is its weight over the sum of everyone's,
/// so the parts add up to the whole, whoever takes part. Memory that is idle is [lent](Division).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Share {
    pub(super) work: u32,
    pub(super) memory: u32,
}

impl Share {
    pub(super) const NONE: Self = Self { work: 0, memory: 0 };
}

/// The weights of work and memory, in the opening, while the scan is promising, and once it is hopeless.
///
/// | Row | Why |
/// | --- | --- |
/// | The leading scan | While it is promising, the others must not slow it by more than a few percent each. A cycle can end a hopeless one at any time, so it keeps a sixth or so |
/// | Other scans | Another parse, or the exchanged scan, is seldom better, but then by far |
/// | Tables on trial | They begin behind the leader, and must build some levels to show their speed |
/// | Bounds | They decide most words that the scan cannot, and need the memory |
/// | Bounds that converge | More work is known to pay |
/// | Ways to a verdict, on trial | Where they suit the words, they end soon. A scan can look promising just before a defect |
/// | Any with a poor prospect | They have had their trial |
/// | Preparations | They end by themselves, keep no cache, and others wait for them |
/// | Tables that lead | Their pace is steady, so they will end if they are on course to |
///
/// The stream has nothing unless it leads, since it cannot speed up.
#[rustfmt::skip]
const TABLE: [[[u32; 2]; 3]; 9] = [
    [[32, 1], [128, 60], [ 24,  2]],
    [[ 0, 1], [  2,  1], [  6,  1]],
    [[ 0, 0], [ 64,  2], [ 32,  2]],
    [[ 0, 0], [  6,  1], [ 32,  6]],
    [[ 0, 0], [  8,  1], [128, 32]],
    [[ 0, 0], [ 64,  1], [ 64,  2]],
    [[ 0, 0], [  1,  1], [  1,  1]],
    [[ 0, 0], [ 24,  0], [ 64,  0]],
    [[ 0, 0], [640, 60], [ 24,  2]],
];

/// The share of a prover that `leads` the exact scans, or does not.
pub(super) fn share(outlook: Outlook, role: Role, leads: bool, prospect: Prospect) -> Share {
    let row = match role {
        Role::Stream if !leads => return Share::NONE,
        Role::Stream | Role::Scan(_) if leads => 0,
        Role::Tables(_) if leads => 8,
        _ if prospect == Prospect::Poor => 6,
        Role::Stream | Role::Scan(_) => 1,
        Role::Tables(_) => 2,
        Role::Bound if prospect == Prospect::Good => 4,
        Role::Bound => 3,
        Role::Verdict => 5,
        Role::Preparation => 7,
    };
    let [work, memory] = TABLE[row][outlook as usize];
    Share { work, memory: if role == Role::Stream { 0 } else { memory } }
}

/// A cache's weight, and the most bytes that it has held or waits for.
pub(super) type Cache = (u32, usize);

/// A budget, divided among caches. The parts follow the weights, but what a cache cannot use yet goes to
/// the others.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Division {
    /// What is left for the caches that can use all they get, and the sum of their weights.
    bytes: usize,
    weights: u32,
}

impl Division {
    pub(super) fn of(budget: usize, caches: impl Iterator<Item = Cache> + Clone) -> Self {
        let whole = Self { bytes: budget, weights: caches.clone().map(|(weight, _)| weight).sum() };
        let mut division = whole;
        loop {
            let served = caches.clone().filter(|&cache| division.part(cache) == usable(cache));
            let next = served.fold(whole, |left, cache| Self {
                bytes: left.bytes - usable(cache),
                weights: left.weights - cache.0,
            });
            if next == division || next.weights == 0 {
                return division;
            }
            division = next;
        }
    }

    /// The bytes that `cache` gets, rounded down.
    pub(super) fn part(self, cache: Cache) -> usize {
        let share = self.bytes as u128 * u128::from(cache.0) / u128::from(self.weights.max(1));
        share.min(usable(cache) as u128) as usize
    }
}

/// The most that a cache can come to hold in one turn.
fn usable((_, size): Cache) -> usize {
    size.saturating_mul(GROWTH_FACTOR).saturating_add(GROWTH_BYTES)
}

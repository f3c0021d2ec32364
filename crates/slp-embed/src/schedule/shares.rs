//! The table of shares: who gets how much of the work and of the memory.

use crate::prover::Role;

/// How the exact scan is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// It has had so little work that nothing else is worth getting ready.
    Opening,
    /// It is on course to end.
    Promising,
    /// It is not, or there is none.
    Hopeless,
}

/// Two weights. A prover's part of the work or the memory is its weight over the sum of everyone's,
/// so the parts add up to the whole, whoever takes part.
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
/// | The leading scan | While it is promising, the others must not slow it by more than a few percent each |
/// | Other scans | Another parse, or the exchanged scan, is seldom better, but then by far |
/// | Bounds | They decide most words that the scan cannot, and need the memory |
/// | Bounds that converge | More work is known to pay. On two threads, this is one of them |
/// | Preparations | They end by themselves, keep no cache, and others wait for them |
///
/// The stream has nothing unless it leads, since it cannot speed up.
#[rustfmt::skip]
const TABLE: [[[u32; 2]; 3]; 5] = [
    [[32, 1], [32, 60], [ 8,  2]],
    [[ 0, 1], [ 1,  1], [ 4,  1]],
    [[ 0, 0], [ 1,  1], [16,  6]],
    [[ 0, 0], [ 2,  1], [64, 32]],
    [[ 0, 0], [ 4,  0], [32,  0]],
];

/// A bound `leads` while it converges.
pub(super) fn share(phase: Phase, role: Role, leads: bool) -> Share {
    let row = match role {
        Role::Stream if !leads => return Share::NONE,
        Role::Stream | Role::Scan if leads => 0,
        Role::Stream | Role::Scan => 1,
        Role::Bound if !leads => 2,
        Role::Bound => 3,
        Role::Preparation => 4,
    };
    let [work, memory] = TABLE[row][phase as usize];
    Share { work, memory: if role == Role::Stream { 0 } else { memory } }
}

/// The part of `budget` for `weight`, of a `sum` of weights. It is rounded down.
pub(super) fn part(budget: usize, weight: u32, sum: u32) -> usize {
    (budget as u128 * u128::from(weight) / u128::from(sum.max(1))) as usize
}

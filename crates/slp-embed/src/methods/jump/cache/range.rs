//! One stored progression of entries.

/// The entries `first`, `first + stride`, and so on up to at most `last`.
#[derive(Clone, PartialEq)]
pub(super) struct Range<N, T> {
    pub(super) first: N,
    pub(super) last: N,
    /// The advance from `first`.
    pub(super) advance: N,
    pub(super) tag: T,
}

/// A range, as seen from an entry within it.
pub(super) struct Found<'a, N, T> {
    pub(super) below: N,
    pub(super) above: N,
    /// The advance from the range's first entry.
    pub(super) advance: &'a N,
    pub(super) tag: &'a T,
}

/// Grows by a quarter and not by doubling, since spare capacity counts against the budget.
pub(super) fn push<T>(vector: &mut Vec<T>, value: T) -> u32 {
    if vector.len() == vector.capacity() {
        vector.reserve_exact(vector.len() / 4 + 1);
    }
    vector.push(value);
    vector.len() as u32 - 1
}

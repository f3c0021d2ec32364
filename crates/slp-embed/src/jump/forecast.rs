//! Guessing a lookup ahead of time, so that its wait for memory overlaps other work.
//!
//! A later item of a rule is often entered at the same distance from the rule's own entry as the
//! last time. A wrong guess costs a little time and changes nothing.

use super::context::ContextKey;
use super::normal::Id;
use crate::number::Number;

/// A lookup that followed an entry into a rule.
#[derive(Clone)]
pub(super) struct Forecast<N> {
    pub(super) item: Id,
    pub(super) context: ContextKey,
    pub(super) rule_offset: N,
    pub(super) item_offset: N,
}

impl<N: Number> Forecast<N> {
    /// The item's offset if the rule is now entered at `rule_offset`.
    #[inline]
    pub(super) fn offset_after(&self, rule_offset: &N) -> Option<N> {
        let sum = rule_offset.plus(&self.item_offset);
        (sum >= self.rule_offset).then(|| sum.minus(&self.rule_offset))
    }
}

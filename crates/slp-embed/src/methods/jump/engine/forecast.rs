//! Guessing lookups in a pattern power ahead of time, so that their waits for memory overlap other work.
//!
//! A wrong guess costs a little time and changes nothing.

use super::{Frame, Jump};
use crate::certificate::writer::Writing;
use crate::support::finger::ContextKey;
use crate::support::normal::{Id, Node};
use crate::support::number::Number;

/// A lookup that followed an entry into a rule. A later item is often entered at the same distance from
/// the rule's own entry as the last time.
#[derive(Clone)]
pub(super) struct Forecast<N> {
    item: Id,
    context: ContextKey,
    rule_offset: N,
    item_offset: N,
}

impl<N: Number, L: Writing> Jump<N, L> {
    /// Notes a lookup in a large table, and asks for what its first item will need if it misses.
    #[inline(always)]
    pub(super) fn before_lookup(&mut self, item: Id) {
        let context = &self.context;
        if context.power.is_none() || !self.cache.is_large(item) {
            return;
        }
        if let Some(Frame { node, is_first: false, context: Some(outer), .. }) = self.frames.last()
        {
            let rule_offset = outer.offset.clone();
            let item_offset = context.offset.clone();
            let forecast = Forecast { item, context: context.key, rule_offset, item_offset };
            match &mut self.histories[*node as usize].forecast {
                Some(last) => **last = forecast,
                none => *none = Some(Box::new(forecast)),
            }
        }
        if let Node::Concat(range) = self.text.node(item) {
            self.cache.prefetch(self.text.items[range.start], context.key, &context.offset);
        }
    }

    /// Asks for what a later item of `node` is likely to need.
    #[inline(always)]
    pub(super) fn after_miss(&self, node: Id) {
        let Some(last) = &self.histories[node as usize].forecast else { return };
        let sum = self.context.offset.plus(&last.item_offset);
        if sum >= last.rule_offset {
            self.cache.prefetch(last.item, last.context, &sum.minus(&last.rule_offset));
        }
    }
}

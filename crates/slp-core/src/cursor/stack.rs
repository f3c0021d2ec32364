//! The fixed-size stack of rules under expansion.

use zerocopy::little_endian::U32;

use crate::rules::Slice;
use crate::{Items, Rule, Symbol};

/// What is left of a rule.
#[derive(Clone, Copy)]
pub(super) enum Frame<'a> {
    Words(&'a [U32]),
    Bytes(&'a [u8]),
    Copies(Symbol, u64),
}

impl<'a> From<Items<'a>> for Frame<'a> {
    #[inline]
    fn from(items: Items<'a>) -> Self {
        match items.0 {
            Slice::Words(words) => Self::Words(words),
            Slice::Bytes(bytes) => Self::Bytes(bytes),
        }
    }
}

/// Pushing fails, rather than allocating, when a damaged grammar is higher than it says.
pub(super) struct Stack<'a>(Vec<Frame<'a>>);

impl<'a> Stack<'a> {
    pub(super) fn new(height: usize) -> Self {
        Self(Vec::with_capacity(height + 1))
    }

    #[inline]
    pub(super) fn push(&mut self, frame: Frame<'a>) -> Option<()> {
        (self.0.len() < self.0.capacity()).then(|| self.0.push(frame))
    }

    #[inline]
    pub(super) fn enter(&mut self, rule: Rule<'a>) -> Option<()> {
        match rule {
            Rule::Letter(_) => None,
            Rule::Concat(items) => self.push(items.into()),
            Rule::Power(base, exponent) => self.push(Frame::Copies(base, exponent.saturating())),
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Frame<'a>> {
        self.0.pop()
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// Empty rules are never entered, so from one letter to the next a sound grammar goes up once
    /// and down once. More moves than this mean damage, which could otherwise cost unbounded time.
    pub(super) fn most_moves_between_letters(&self) -> usize {
        2 * self.0.capacity() + 2
    }
}

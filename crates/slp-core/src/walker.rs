//! Going through a word from left to right, by whole rules where that is possible.

use dashu_int::UBig;

use crate::{Items, Rule, Rules, Symbol};

/// What is left of a rule.
#[derive(Clone)]
pub enum Frame<'a> {
    /// The items still to come.
    Items(Items<'a>),
    /// The copies still to come.
    Copies(Symbol, UBig),
}

/// A place in a word of a verified grammar, as what is left of each rule around it.
#[derive(Clone)]
pub struct Walker<'a> {
    rules: Rules<'a>,
    /// The innermost rule is the last.
    pub stack: Vec<Frame<'a>>,
}

impl<'a> Walker<'a> {
    /// The place `offset` letters into the word of `symbol`.
    pub fn at(rules: Rules<'a>, mut symbol: Symbol, offset: &UBig) -> Self {
        let mut stack = Vec::new();
        let mut offset = offset.clone();
        while !offset.is_zero() {
            let Some((before, child, rest)) = rules.child_at(symbol, offset) else {
                return Self { rules, stack };
            };
            stack.push(match rules.get(symbol) {
                Rule::Power(base, exponent) => Frame::Copies(base, exponent.value() - before - 1u8),
                _ => {
                    let mut items = rules.children(symbol);
                    items.nth(usize::try_from(before).unwrap_or(usize::MAX));
                    Frame::Items(items)
                }
            });
            symbol = child;
            offset = rest;
        }
        stack.push(Frame::Copies(symbol, UBig::ONE));
        Self { rules, stack }
    }

    /// Goes into `symbol`, unless it is a letter, which is returned.
    #[inline(always)]
    pub fn enter(&mut self, symbol: Symbol) -> Option<u32> {
        self.stack.push(match self.rules.get(symbol) {
            Rule::Letter(letter) => return Some(letter),
            Rule::Concat(items) => Frame::Items(items),
            Rule::Power(base, exponent) => Frame::Copies(base, exponent.value()),
        });
        None
    }

    /// Passes the next copies of a symbol that `accept` takes, as it must every letter. They have at
    /// most `left` letters, which are taken off it.
    pub fn take(
        &mut self,
        left: &mut UBig,
        accept: impl Fn(Symbol) -> bool,
    ) -> Option<(Symbol, UBig)> {
        while !left.is_zero() {
            let next = match self.stack.last_mut()? {
                Frame::Items(items) => items.next().map(|symbol| (symbol, None)),
                Frame::Copies(base, copies) => (!copies.is_zero()
                    && self.rules.short_length(*base) != Some(0))
                .then_some((*base, Some(copies))),
            };
            let Some((symbol, copies)) = next else {
                self.stack.pop();
                continue;
            };
            let length = self.rules.length(symbol);
            if length.is_zero() {
                continue;
            }
            if length <= *left && accept(symbol) {
                let taken = copies.map_or(UBig::ONE, |copies| {
                    let taken = (&*left / &length).min(copies.clone());
                    *copies -= &taken;
                    taken
                });
                *left -= &taken * length;
                return Some((symbol, taken));
            }
            copies.into_iter().for_each(|copies| *copies -= 1u8);
            self.enter(symbol);
        }
        None
    }

    /// Passes `count` letters.
    pub fn skip(&mut self, mut count: UBig) {
        loop {
            if let Some(Frame::Items(items)) = self.stack.last_mut()
                && items.as_bytes().is_some()
            {
                let skipped =
                    usize::try_from(&count).map_or(items.len(), |count| count.min(items.len()));
                skipped.checked_sub(1).map(|last| items.nth(last));
                count -= skipped;
            }
            if self.take(&mut count, |_| true).is_none() {
                return;
            }
        }
    }

    /// Passes the next letter.
    pub fn letter(&mut self) -> Option<u32> {
        let rules = self.rules;
        let mut left = UBig::ONE;
        let (symbol, _) =
            self.take(&mut left, |symbol| matches!(rules.get(symbol), Rule::Letter(_)))?;
        self.enter(symbol)
    }
}

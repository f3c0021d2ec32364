//! A stretch of a word as runs of one letter, however long they are.

use dashu_int::UBig;
use slp_core::{Error, Grammar, Items, Rule, Rules, Symbol};

/// The maximal runs of a stretch of a word, from left to right: each a letter and its copies.
pub struct Runs<'a> {
    shapes: Vec<Shape>,
    pieces: Pieces<'a>,
    /// The beginning of the next run.
    ahead: Option<(u32, UBig)>,
}

/// A word's outer letters and its number of runs, which saturates.
#[derive(Clone, Copy, Default)]
struct Shape {
    first: u32,
    last: u32,
    runs: u64,
}

impl Shape {
    fn then(self, next: Self) -> Self {
        match (self.runs, next.runs) {
            (0, _) => next,
            (_, 0) => self,
            _ => {
                let runs = self.runs.saturating_add(next.runs - u64::from(self.last == next.first));
                Self { first: self.first, last: next.last, runs: runs.max(next.runs) }
            }
        }
    }

    fn repeat(self, copies: u64) -> Self {
        let shared = u64::from(self.first == self.last).min(self.runs);
        let runs = (self.runs - shared).saturating_mul(copies).saturating_add(shared);
        if copies == 0 { Self::default() } else { Self { runs, ..self } }
    }
}

impl<'a> Runs<'a> {
    /// The runs of the `length` letters from `start` on, or fewer where the word ends.
    pub fn new(grammar: &'a Grammar, start: UBig, length: UBig) -> Result<Self, Error> {
        grammar.verify()?;
        grammar.check_position(&start)?;
        let rules = grammar.rules();
        let mut shapes: Vec<Shape> = Vec::with_capacity(rules.symbols().len());
        for symbol in rules.symbols() {
            shapes.push(match rules.get(symbol) {
                Rule::Letter(letter) => Shape { first: letter, last: letter, runs: 1 },
                Rule::Power(base, exponent) => shapes[base.index()].repeat(exponent.saturating()),
                Rule::Concat(items) => {
                    items.map(|item| shapes[item.index()]).fold(Shape::default(), Shape::then)
                }
            });
        }
        let stack = vec![Frame::Copies(grammar.start(), UBig::ONE)];
        Ok(Self { shapes, pieces: Pieces { rules, stack, skip: start, left: length }, ahead: None })
    }

    /// How many runs are yet to come, up to `u64::MAX`, without going through them.
    pub fn remaining(&self) -> u64 {
        let mut pieces = self.pieces.clone();
        let ahead = self.ahead.as_ref().map(|&(last, _)| Shape { first: last, last, runs: 1 });
        let shapes = std::iter::from_fn(|| pieces.next(|_| true)).map(|(symbol, copies)| {
            self.shapes[symbol.index()].repeat(copies.try_into().unwrap_or(u64::MAX))
        });
        shapes.fold(ahead.unwrap_or_default(), Shape::then).runs
    }
}

impl Iterator for Runs<'_> {
    type Item = (u32, UBig);

    fn next(&mut self) -> Option<(u32, UBig)> {
        while let Some((symbol, copies)) = self.pieces.next(|s| self.shapes[s.index()].runs == 1) {
            let letter = self.shapes[symbol.index()].first;
            let length = copies * self.pieces.rules.length(symbol);
            match &mut self.ahead {
                Some((same, total)) if *same == letter => *total += length,
                Some(_) => return self.ahead.replace((letter, length)),
                None => self.ahead = Some((letter, length)),
            }
        }
        self.ahead.take()
    }
}

/// Covers a stretch with copies of whole symbols.
#[derive(Clone)]
struct Pieces<'a> {
    rules: Rules<'a>,
    stack: Vec<Frame<'a>>,
    skip: UBig,
    left: UBig,
}

#[derive(Clone)]
enum Frame<'a> {
    Items(Items<'a>),
    Copies(Symbol, UBig),
}

impl Pieces<'_> {
    /// The next copies of a symbol that `accept` takes, as it must every letter.
    fn next(&mut self, accept: impl Fn(Symbol) -> bool) -> Option<(Symbol, UBig)> {
        while !self.left.is_zero() {
            let (symbol, mut copies) = match self.stack.pop()? {
                Frame::Copies(symbol, copies) => (symbol, copies),
                Frame::Items(mut items) => {
                    let Some(symbol) = items.next() else { continue };
                    self.stack.push(Frame::Items(items));
                    (symbol, UBig::ONE)
                }
            };
            let length = self.rules.length(symbol);
            if length.is_zero() {
                continue;
            }
            let skipped = (&self.skip / &length).min(copies.clone());
            self.skip -= &skipped * &length;
            copies -= skipped;
            if copies.is_zero() {
                continue;
            }
            if self.skip.is_zero() && length <= self.left && accept(symbol) {
                let taken = (&self.left / &length).min(copies.clone());
                self.left -= &taken * length;
                self.stack.push(Frame::Copies(symbol, copies - &taken));
                return Some((symbol, taken));
            }
            self.stack.push(Frame::Copies(symbol, copies - 1u8));
            self.stack.push(match self.rules.get(symbol) {
                Rule::Power(base, exponent) => Frame::Copies(base, exponent.value()),
                _ => Frame::Items(self.rules.children(symbol)),
            });
        }
        None
    }
}

//! A stretch of a word as runs of one letter, however long they are.

use dashu_int::UBig;
use slp_core::internal::Walker;
use slp_core::{Error, Grammar, Rule, Rules};

/// The maximal runs of a stretch of a word, from left to right: each a letter and its copies.
pub struct Runs<'a> {
    shapes: Vec<Shape>,
    rules: Rules<'a>,
    walker: Walker<'a>,
    /// The letters of the stretch that the walker has not passed.
    left: UBig,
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
    /// The runs of the `length` letters from `start` on, or fewer where the word ends. Several
    /// records are an error.
    pub fn new(grammar: &'a Grammar, start: UBig, length: UBig) -> Result<Self, Error> {
        grammar.check_one_word()?;
        Self::of_first_word(grammar, start, length)
    }

    /// The runs of a stretch of the first record, from which [`go_to`](Self::go_to) leads to the others.
    #[doc(hidden)]
    pub fn of_first_word(grammar: &'a Grammar, start: UBig, length: UBig) -> Result<Self, Error> {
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
        Ok(Self {
            shapes,
            rules,
            walker: Walker::at(rules, grammar.words().next().unwrap_or(grammar.start()), &start),
            left: length,
            ahead: None,
        })
    }

    /// Goes on with the whole of another word of the grammar.
    #[doc(hidden)]
    pub fn go_to(&mut self, word: slp_core::Symbol) {
        self.walker = Walker::at(self.rules, word, &UBig::ZERO);
        self.left = self.rules.length(word);
        self.ahead = None;
    }

    /// How many runs are yet to come, up to `u64::MAX`, without going through them.
    pub fn remaining(&self) -> u64 {
        let mut walker = self.walker.clone();
        let mut left = self.left.clone();
        let ahead = self.ahead.as_ref().map(|&(last, _)| Shape { first: last, last, runs: 1 });
        let shapes =
            std::iter::from_fn(|| walker.take(&mut left, |_| true)).map(|(symbol, copies)| {
                self.shapes[symbol.index()].repeat(copies.try_into().unwrap_or(u64::MAX))
            });
        shapes.fold(ahead.unwrap_or_default(), Shape::then).runs
    }
}

impl Iterator for Runs<'_> {
    type Item = (u32, UBig);

    fn next(&mut self) -> Option<(u32, UBig)> {
        while let Some((symbol, copies)) =
            self.walker.take(&mut self.left, |s| self.shapes[s.index()].runs == 1)
        {
            let letter = self.shapes[symbol.index()].first;
            let length = copies * self.rules.length(symbol);
            match &mut self.ahead {
                Some((same, total)) if *same == letter => *total += length,
                Some(_) => return self.ahead.replace((letter, length)),
                None => self.ahead = Some((letter, length)),
            }
        }
        self.ahead.take()
    }
}

//! The grammar of the pieces. Items of an old rule that a new word uses become a rule of their own.

use std::ops::Range;

use hashbrown::HashMap;
use slp_core::internal::Job;
use slp_core::{Builder, Control, Error, Grammar, Rule, Stage, Symbol};

use super::pieces::{Piece, Pieces, is_long_power};
use crate::regroup;

/// Items of an old rule that the new words use only together: where they begin, and their symbol.
type Segment = (u32, Symbol);

struct Output<'a> {
    builder: Builder,
    job: Job<'a>,
}

/// The words of `grammar`, as numbered records if it has any, and without its labels.
pub(super) fn rebuild(grammar: &Grammar, cut: Pieces, control: Control) -> Result<Grammar, Error> {
    let rules = grammar.rules();
    let mut output = Output { builder: Builder::new(), job: control.job(Stage::Building) };
    let mut fresh = output.copy_words(&cut.fresh.finish_with(control)?)?.into_iter();

    let mut used_ranges: HashMap<Symbol, Vec<Range<u32>>> = HashMap::new();
    for piece in &cut.pieces {
        if let Piece::Items(rule, range) = piece {
            used_ranges.entry(*rule).or_default().push(range.clone());
        }
    }
    let mut copies = vec![Symbol::from(0); rules.symbols().len()];
    let mut segments = HashMap::new();
    let mut items = Vec::new();
    for &symbol in &cut.old {
        items.clear();
        items.extend(rules.children(symbol).map(|item| copies[item.index()]));
        if let Some(ranges) = used_ranges.get(&symbol) {
            segments.insert(symbol, output.split(&mut items, ranges)?);
        }
        copies[symbol.index()] = output.add_like(rules.get(symbol), &items)?;
    }

    for (symbol, range) in cut.new {
        items.clear();
        for piece in &cut.pieces[range] {
            match piece {
                Piece::Whole(whole) => items.push(copies[whole.index()]),
                Piece::Fresh => items.extend(fresh.next()),
                Piece::Items(rule, range) => items.extend(within(&segments[rule], range)),
            }
        }
        copies[symbol.index()] = match rules.get(symbol) {
            power @ Rule::Power(..) if is_long_power(rules, symbol) => {
                output.add_like(power, &items)?
            }
            _ => output.concat(&items)?,
        };
    }
    let words: Vec<Symbol> = grammar.words().map(|word| copies[word.index()]).collect();
    regroup::finish(output.builder, &words, grammar.records().is_some())
}

fn within(segments: &[Segment], range: &Range<u32>) -> impl Iterator<Item = Symbol> {
    let [first, end] =
        [range.start, range.end].map(|item| segments.partition_point(|&(start, _)| start < item));
    segments[first..end].iter().map(|&(_, symbol)| symbol)
}

impl Output<'_> {
    fn concat(&mut self, items: &[Symbol]) -> Result<Symbol, Error> {
        self.job.work(items.len())?;
        self.job.hold(2 * self.builder.bytes_used())?;
        if let [only] = *items { Ok(only) } else { self.builder.concat(items) }
    }

    /// Adds a rule of the same kind as `model`, with these items.
    fn add_like(&mut self, model: Rule, items: &[Symbol]) -> Result<Symbol, Error> {
        match model {
            Rule::Letter(letter) => self.builder.letter(letter),
            Rule::Concat(_) => self.concat(items),
            Rule::Power(_, exponent) => self.builder.power(items[0], exponent.value()),
        }
    }

    /// Copies a grammar whose start rule is its last, and returns its records; none if it has none.
    fn copy_words(&mut self, grammar: &Grammar) -> Result<Vec<Symbol>, Error> {
        if grammar.records().is_none() {
            return Ok(Vec::new());
        }
        let rules = grammar.rules();
        let mut copies: Vec<Symbol> = Vec::new();
        let mut items = Vec::new();
        for symbol in rules.symbols().take(grammar.start().index()) {
            items.clear();
            items.extend(rules.children(symbol).map(|item| copies[item.index()]));
            copies.push(self.add_like(rules.get(symbol), &items)?);
        }
        Ok(grammar.words().map(|word| copies[word.index()]).collect())
    }

    /// Cuts `items` wherever one of `ranges` begins or ends, and replaces each part that lies within a
    /// range by one symbol. Returns those parts.
    fn split(
        &mut self,
        items: &mut Vec<Symbol>,
        ranges: &[Range<u32>],
    ) -> Result<Vec<Segment>, Error> {
        // Each cut, with what it adds to the number of ranges that are open.
        let mut cuts: Vec<(u32, isize)> =
            ranges.iter().flat_map(|range| [(range.start, 1), (range.end, -1)]).collect();
        cuts.push((items.len() as u32, 0));
        cuts.sort_unstable();

        let mut segments = Vec::new();
        let mut replaced = Vec::new();
        let mut start = 0;
        let mut open_ranges = 0;
        for (end, change) in cuts {
            let part = &items[start as usize..end as usize];
            if open_ranges > 0 && !part.is_empty() {
                let symbol = self.concat(part)?;
                segments.push((start, symbol));
                replaced.push(symbol);
            } else {
                replaced.extend_from_slice(part);
            }
            start = end;
            open_ranges += change;
        }
        *items = replaced;
        Ok(segments)
    }
}

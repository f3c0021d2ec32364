//! Cutting the new words into pieces: rules that stay, items of the old rules, and fresh letters.

use std::ops::Range;

use slp_core::internal::Job;
use slp_core::{Error, Grammar, Rule, Rules, Symbol};

use super::seams::{Match, Seam, Seams, items_from};
use crate::Compressor;

/// A rule of this many letters is not spelled out twice. That bounds the letters for each item.
const LONG_RULE: u64 = 256;
/// A shorter match may be chance, and gives way to one of this length that begins within it.
const SURE_MATCH: usize = 128;
/// Letters are looked up this many at a time, which bounds their memory.
const LETTERS_AT_ONCE: usize = 1 << 20;

pub(super) enum Piece {
    /// A symbol of the given grammar.
    Whole(Symbol),
    /// Some items of an old rule.
    Items(Symbol, Range<u32>),
    /// The next record of [`Pieces::fresh`].
    Fresh,
}

pub(super) struct Pieces {
    /// The symbols of the old words, in dependency order.
    pub(super) old: Vec<Symbol>,
    /// The new symbols that stay, in dependency order, each with its range of `pieces`. The one piece
    /// of a long power is its base.
    pub(super) new: Vec<(Symbol, Range<usize>)>,
    pub(super) pieces: Vec<Piece>,
    /// The stretches that the old words lack, each as a record.
    pub(super) fresh: Compressor,
}

fn is_long(rules: Rules, symbol: Symbol) -> bool {
    rules.short_length(symbol).is_none_or(|length| length >= LONG_RULE)
}

pub(super) fn is_long_power(rules: Rules, symbol: Symbol) -> bool {
    matches!(rules.get(symbol), Rule::Power(..)) && is_long(rules, symbol)
}

/// For each symbol, how often it is one of `roots` or an item of a rule that they use, up to 255.
fn count_uses(rules: Rules, roots: impl Iterator<Item = Symbol>) -> Vec<u8> {
    let mut uses = vec![0u8; rules.symbols().len()];
    for root in roots {
        uses[root.index()] = uses[root.index()].saturating_add(1);
    }
    for symbol in rules.symbols().rev() {
        if uses[symbol.index()] > 0 {
            for item in rules.children(symbol) {
                uses[item.index()] = uses[item.index()].saturating_add(1);
            }
        }
    }
    uses
}

impl Pieces {
    /// The pieces of the words of `grammar` that follow the first `old_count`.
    pub(super) fn of(grammar: &Grammar, old_count: usize, job: &mut Job) -> Result<Self, Error> {
        let rules = grammar.rules();
        let old_uses = count_uses(rules, grammar.words().take(old_count));
        let new_uses = count_uses(rules, grammar.words().skip(old_count));
        let is_old = |symbol: Symbol| old_uses[symbol.index()] > 0;
        let stays_whole = |symbol: Symbol| {
            let repeats = is_old(symbol) || new_uses[symbol.index()] > 1;
            (repeats && is_long(rules, symbol)) || is_long_power(rules, symbol)
        };

        let mut stays: Vec<bool> = rules.symbols().map(stays_whole).collect();
        let long_powers = rules.symbols().filter(|&symbol| is_long_power(rules, symbol));
        let bases = long_powers.flat_map(|power| rules.children(power));
        for symbol in grammar.words().chain(bases) {
            stays[symbol.index()] = true;
        }

        let old: Vec<Symbol> = rules.symbols().filter(|&symbol| is_old(symbol)).collect();
        let mut cutter = Cutter {
            rules,
            seams: Seams::of(rules, &old, job)?,
            letters: Vec::new(),
            made: Self { old, new: Vec::new(), pieces: Vec::new(), fresh: Compressor::new() },
            bytes_held: 0,
            job,
        };
        for symbol in rules.symbols().filter(|&symbol| stays[symbol.index()] && !is_old(symbol)) {
            let first_piece = cutter.made.pieces.len();
            if is_long_power(rules, symbol) {
                cutter.made.pieces.extend(rules.children(symbol).map(Piece::Whole));
            } else {
                cutter.cut_rule(symbol, stays_whole)?;
            }
            cutter.made.new.push((symbol, first_piece..cutter.made.pieces.len()));
        }
        Ok(cutter.made)
    }
}

struct Cutter<'a, 'j, 'c> {
    rules: Rules<'a>,
    seams: Seams<'a>,
    /// The letters that have been spelled out, and are not yet cut.
    letters: Vec<u32>,
    made: Pieces,
    /// The memory that has been asked for on behalf of `made`.
    bytes_held: usize,
    job: &'j mut Job<'c>,
}

impl Cutter<'_, '_, '_> {
    fn cut_rule(
        &mut self,
        rule: Symbol,
        stays_whole: impl Fn(Symbol) -> bool,
    ) -> Result<(), Error> {
        // The rules around the next symbol, each with the items that it has left.
        let mut stack = Vec::new();
        let mut next = Some(rule);
        loop {
            match next.map(|symbol| (symbol, self.rules.get(symbol))) {
                None => drop(stack.pop()),
                Some((_, Rule::Letter(letter))) => self.letters.push(letter),
                Some((symbol, _)) if symbol != rule && stays_whole(symbol) => {
                    self.cut_letters()?;
                    self.made.pieces.push(Piece::Whole(symbol));
                }
                Some((_, Rule::Concat(items))) => stack.push(items),
                Some((symbol, Rule::Power(_, copies))) => {
                    let base = self.rules.children(symbol);
                    stack.extend(std::iter::repeat_n(base, copies.saturating() as usize));
                }
            }
            self.job.work(1)?;
            if self.letters.len() >= LETTERS_AT_ONCE {
                self.cut_letters()?;
            }
            let Some(items) = stack.last_mut() else { return self.cut_letters() };
            next = items.next();
        }
    }

    fn cut_letters(&mut self) -> Result<(), Error> {
        let mut letters = std::mem::take(&mut self.letters);
        let keys = if self.seams.is_empty() { Vec::new() } else { self.seams.keys(&letters) };
        let mut fresh_from = 0;
        let mut position = 0;
        while position < keys.len() {
            let Some(found) = self.match_at(&keys[position..], &letters[position..])? else {
                position += 1;
                continue;
            };
            self.add_fresh(&letters[fresh_from..position])?;
            self.add_match(found);
            position += found.length;
            fresh_from = position;
        }
        self.add_fresh(&letters[fresh_from..])?;
        letters.clear();
        self.letters = letters;

        let bytes = self.made.fresh.bytes_used() + size_of_val(&self.made.pieces[..]);
        self.job.allocate(bytes.saturating_sub(self.bytes_held))?;
        self.bytes_held = self.bytes_held.max(bytes);
        Ok(())
    }

    /// The match to take at the start of `letters`.
    fn match_at(&mut self, keys: &[u64], letters: &[u32]) -> Result<Option<Match>, Error> {
        let Some(found) = self.seams.longest(keys[0], letters, self.job)? else { return Ok(None) };
        if found.length < SURE_MATCH {
            for offset in 1..found.length.min(keys.len()) {
                let later = self.seams.longest(keys[offset], &letters[offset..], self.job)?;
                if later.is_some_and(|later| later.length >= SURE_MATCH) {
                    return Ok(Some(Match { length: offset, ..found }));
                }
            }
        }
        Ok(Some(found))
    }

    fn add_fresh(&mut self, letters: &[u32]) -> Result<(), Error> {
        if !letters.is_empty() {
            self.made.fresh.push(letters)?;
            self.made.fresh.end_record()?;
            self.made.pieces.push(Piece::Fresh);
        }
        Ok(())
    }

    /// Takes the items that the match covers, and then goes down into the one in which it ends.
    fn add_match(&mut self, Match { mut seam, length }: Match) {
        let mut left = length as u64;
        while left > 0 {
            let mut end = seam.item;
            let mut cut_item = None;
            for item in items_from(self.rules, seam) {
                let length = self.rules.short_length(item);
                let Some(rest) = length.and_then(|length| left.checked_sub(length)) else {
                    cut_item = Some(item);
                    break;
                };
                left = rest;
                end += 1;
            }
            if end > seam.item {
                self.made.pieces.push(Piece::Items(seam.rule, seam.item..end));
            }
            let Some(rule) = cut_item else { return };
            seam = Seam { rule, item: 0 };
        }
    }
}

//! The figures that describe a whole grammar.

use crate::record::{FIRST_RECORD, kind};
use crate::{Rule, Rules, Symbol};

/// What a stored grammar records beside its arrays, so that opening it needs no pass over them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The index of the start symbol.
    pub start: u32,
    /// See [`Grammar::height`](crate::Grammar::height).
    pub height: u32,
    /// See [`Grammar::rule_count`](crate::Grammar::rule_count).
    pub rule_count: u64,
    /// See [`Grammar::size`](crate::Grammar::size).
    pub size: u64,
    /// See [`Grammar::alphabet_size`](crate::Grammar::alphabet_size).
    pub alphabet_size: u64,
    /// The largest letter of the word; 0 for the empty word.
    pub largest_letter: u32,
}

impl Summary {
    /// Safe on damaged rules too, so that it can run beside their verification.
    pub(crate) fn of(rules: Rules, start: Symbol) -> Self {
        let mut summary = Self { start: start.0, ..Self::default() };
        let mut heights = vec![0u32; rules.symbols().len()];
        for (record, symbol) in rules.records.iter().zip(FIRST_RECORD..) {
            let height = |child: Symbol| heights.get(child.index()).copied().unwrap_or(0);
            let (count, below) = match record.kind() {
                kind::LETTER => continue,
                kind::PAIR => {
                    let [left, right] = record.fields.map(|field| height(Symbol(field.get())));
                    (2, left.max(right))
                }
                kind::BYTES => (record.range().len(), 0),
                _ => {
                    let children = rules.children(Symbol(symbol));
                    (children.len(), children.map(height).max().unwrap_or(0))
                }
            };
            heights[symbol as usize] = below + 1;
            summary.rule_count += 1;
            summary.size += count as u64;
        }
        let alphabet = alphabet(rules, start);
        summary.height = heights.get(start.index()).copied().unwrap_or(0);
        summary.alphabet_size = alphabet.len() as u64;
        summary.largest_letter = alphabet.last().copied().unwrap_or(0);
        summary
    }
}

/// The distinct letters of the word of `start`, in increasing order.
pub(crate) fn alphabet(rules: Rules, start: Symbol) -> Vec<u32> {
    // Bits, since the marking jumps about and a smaller table stays in the processor's cache.
    let mut used = vec![0u64; rules.symbols().len().div_ceil(64)];
    let mark = |used: &mut [u64], symbol: Symbol| {
        if let Some(word) = used.get_mut(symbol.index() / 64) {
            *word |= 1 << (symbol.index() % 64);
        }
    };
    mark(&mut used, start);
    let mut bytes_seen = [false; 256];
    let mut letters = Vec::new();
    for symbol in rules.symbols().rev() {
        if used[symbol.index() / 64] >> (symbol.index() % 64) & 1 == 0
            || rules.length_field(symbol) == 0
        {
            continue;
        }
        match rules.get(symbol) {
            Rule::Letter(letter) => letters.push(letter),
            Rule::Power(base, _) => mark(&mut used, base),
            Rule::Concat(items) => match items.as_bytes() {
                Some(bytes) => bytes.iter().for_each(|&byte| bytes_seen[usize::from(byte)] = true),
                None => items.for_each(|child| mark(&mut used, child)),
            },
        }
    }
    letters.extend((0..256).filter(|&byte| bytes_seen[byte as usize]));
    letters.sort_unstable();
    letters.dedup();
    letters
}

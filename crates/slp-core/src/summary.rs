//! The figures that describe a whole grammar.

use prefetch_index::prefetch_index;
use zerocopy::little_endian::U32;

use crate::alphabet::alphabet;
use crate::definition::{Definition, FIRST_DEFINED, kind};
use crate::{Rules, Symbol};

/// What a stored grammar keeps beside its arrays, so that opening it needs no pass over them.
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
    /// The rules must be sound.
    pub(crate) fn of(rules: Rules, start: Symbol) -> Self {
        let mut survey = Survey::new(rules);
        for (definition, symbol) in rules.definitions.iter().zip(FIRST_DEFINED..) {
            if !survey.add_small_pair(definition, symbol) {
                if definition.kind() != kind::BYTES {
                    for child in rules.children(Symbol(symbol)) {
                        survey.add_child(child);
                    }
                }
                survey.end_definition(definition);
            }
        }
        survey.finish(start, &alphabet(rules, start))
    }
}

/// The entry of a short and low symbol is its height, and then this many bits of its length. That of
/// any other is `LARGE` plus its height.
const LENGTH_BITS: u32 = 24;
const LENGTH_MASK: u32 = (1 << LENGTH_BITS) - 1;
const TALL: u32 = 127;
const LARGE: u32 = TALL << LENGTH_BITS;

/// How many definitions or items ahead their entries are fetched.
pub(crate) const LOOK_AHEAD: usize = 24;

/// A pass over the rules in order. Children lie anywhere, so its time goes to waiting for memory,
/// and it keeps just four bytes for each symbol.
pub(crate) struct Survey<'a> {
    rules: Rules<'a>,
    packed: Vec<u32>,
    tallest_child: u32,
    rule_count: u64,
    size: u64,
}

impl<'a> Survey<'a> {
    pub(crate) fn new(rules: Rules<'a>) -> Self {
        let mut packed = Vec::with_capacity(rules.symbols().len());
        packed.resize(FIRST_DEFINED as usize, 1);
        Self { rules, packed, tallest_child: 0, rule_count: 0, size: 0 }
    }

    /// Adds the next definition if it is a short, low and sound pair. This is safe on any definition.
    #[inline]
    pub(crate) fn add_small_pair(&mut self, definition: &Definition, symbol: u32) -> bool {
        if let Some(ahead) = self.rules.definition(Symbol(symbol + LOOK_AHEAD as u32)) {
            ahead.fields.iter().for_each(|&child| self.prefetch(child));
        }
        let [Some(&left), Some(&right)] =
            definition.fields.map(|child| self.packed.get(child.get() as usize))
        else {
            return false;
        };
        let length = (left & LENGTH_MASK) + (right & LENGTH_MASK);
        let height = (left.max(right) >> LENGTH_BITS) + 1;
        let is_small = length <= LENGTH_MASK && height < TALL;
        if !(is_small && definition.kind() == kind::PAIR && definition.length() == length.into()) {
            return false;
        }
        self.packed.push(height << LENGTH_BITS | length);
        self.rule_count += 1;
        self.size += 2;
        true
    }

    /// Notes an earlier symbol as a child of the next definition, and returns its length field.
    #[inline]
    pub(crate) fn add_child(&mut self, child: Symbol) -> u64 {
        self.tallest_child = self.tallest_child.max(self.height(child));
        match self.packed[child.index()] {
            LARGE.. => self.rules.length_field(child),
            small => (small & LENGTH_MASK).into(),
        }
    }

    /// Adds the next definition, whose children have been noted unless they are all bytes.
    #[inline]
    pub(crate) fn end_definition(&mut self, definition: &Definition) {
        let height =
            std::mem::take(&mut self.tallest_child) + u32::from(definition.kind() != kind::LETTER);
        self.rule_count += u64::from(height > 0);
        self.size += match definition.kind() {
            kind::LETTER => 0,
            kind::POWER => 1,
            kind::PAIR => 2,
            _ => definition.range().len() as u64,
        };
        let is_small = height < TALL && definition.length() <= LENGTH_MASK.into();
        self.packed.push(if is_small {
            height << LENGTH_BITS | definition.length() as u32
        } else {
            LARGE + height
        });
    }

    /// A hint that `child` will be noted soon.
    #[inline]
    pub(crate) fn prefetch(&self, child: U32) {
        prefetch_index(&self.packed, child.get() as usize);
    }

    #[inline]
    fn height(&self, symbol: Symbol) -> u32 {
        let entry = self.packed[symbol.index()];
        entry.checked_sub(LARGE).unwrap_or(entry >> LENGTH_BITS)
    }

    pub(crate) fn finish(self, start: Symbol, alphabet: &[u32]) -> Summary {
        Summary {
            start: start.0,
            height: self.height(start),
            rule_count: self.rule_count,
            size: self.size,
            alphabet_size: alphabet.len() as u64,
            largest_letter: alphabet.last().copied().unwrap_or(0),
        }
    }
}

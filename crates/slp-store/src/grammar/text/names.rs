//! The table from names to rules.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::mem::replace;

use hashbrown::{DefaultHashBuilder, HashMap};
use prefetch_index::prefetch_index;

use crate::grammar::draft::Item;

/// With its rule, a short name fills 16 bytes, so looking it up is one read from memory.
type Short = [u8; 12];

const VACANT: Short = [0; 12];
const NO_RULE: Item = Item::byte(0);

/// With millions of rules, a lookup's time is its waits for memory, so each kind of name has the
/// smallest table that it allows.
pub(super) struct Names<'a> {
    /// Programs call their rules by one stem and a number, which can index a table directly.
    stem: &'a str,
    numbered: Vec<Item>,
    /// The slots are probed linearly, and at most two thirds are full. A general table cannot fetch a slot ahead.
    short: Vec<(Short, Item)>,
    long: HashMap<Cow<'a, str>, Item>,
    hasher: DefaultHashBuilder,
}

/// A name whose slot is on its way from memory.
pub(super) enum Key<'a> {
    Numbered(usize),
    Short { name: Short, home: usize },
    Long(Cow<'a, str>),
}

/// The name with the prime that a word processor may have curled.
#[inline]
pub(super) fn canonical(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.replace('’', "'").into() }
}

/// The letter that `name` stands for if it names no rule.
pub(super) fn as_letter(name: &str) -> Option<u8> {
    match *name.as_bytes() {
        [letter] if letter.is_ascii_digit() || letter.is_ascii_lowercase() => Some(letter),
        _ => None,
    }
}

impl<'a> Names<'a> {
    /// A table with room for these `count` names, which it does not hold yet.
    pub(super) fn new(count: usize, name: impl Fn(usize) -> &'a str) -> Self {
        let middle = if count == 0 { "" } else { name(count / 2) };
        let stem = Some(middle.trim_end_matches(|c: char| c.is_ascii_digit()))
            .filter(|stem| stem.is_ascii());
        let mut table = Self {
            stem: stem.unwrap_or_default(),
            numbered: vec![NO_RULE; count + count / 2 + 256],
            short: Vec::new(),
            long: HashMap::new(),
            hasher: DefaultHashBuilder::default(),
        };
        let others = (0..count).filter(|&index| table.number(name(index)).is_none()).count();
        table.short = vec![(VACANT, NO_RULE); others + others / 2 + 1];
        table
    }

    #[inline]
    fn number(&self, name: &str) -> Option<usize> {
        // `X01` is another name than `X1`.
        let digits = name.strip_prefix(self.stem).filter(|digits| !digits.starts_with('0'))?;
        digits.parse().ok().filter(|&number| number < self.numbered.len())
    }

    #[inline]
    pub(super) fn key(&self, name: &'a str) -> Key<'a> {
        if let Some(number) = self.number(name) {
            prefetch_index(&self.numbered, number);
            return Key::Numbered(number);
        }
        let name = canonical(name);
        let mut short = VACANT;
        let Some(front) = short.get_mut(..name.len()).filter(|front| !front.is_empty()) else {
            return Key::Long(name);
        };
        front.copy_from_slice(name.as_bytes());
        let home =
            ((u128::from(self.hasher.hash_one(&*name)) * self.short.len() as u128) >> 64) as usize;
        prefetch_index(&self.short, home);
        prefetch_index(&self.short, home + 3);
        Key::Short { name: short, home }
    }

    /// The slot that holds `name`, or else the one that would.
    #[inline]
    fn slot(&self, name: &Short, mut slot: usize) -> usize {
        while self.short[slot].0 != *name && self.short[slot].0 != VACANT {
            slot = if slot + 1 == self.short.len() { 0 } else { slot + 1 };
        }
        slot
    }

    /// Gives a rule its name, and returns the rule that had this name before.
    #[inline]
    pub(super) fn insert(&mut self, key: Key<'a>, rule: Item) -> Option<Item> {
        let before = match key {
            Key::Numbered(number) => replace(&mut self.numbered[number], rule),
            Key::Short { name, home } => {
                let slot = self.slot(&name, home);
                replace(&mut self.short[slot], (name, rule)).1
            }
            Key::Long(name) => self.long.insert(name, rule)?,
        };
        (before != NO_RULE).then_some(before)
    }

    #[inline]
    pub(super) fn get(&self, key: &Key<'a>) -> Option<Item> {
        let rule = match key {
            Key::Numbered(number) => self.numbered[*number],
            Key::Short { name, home } => self.short[self.slot(name, *home)].1,
            Key::Long(name) => *self.long.get(name)?,
        };
        (rule != NO_RULE).then_some(rule)
    }
}

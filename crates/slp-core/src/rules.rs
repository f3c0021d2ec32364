//! Reading rules out of the arrays.

use dashu_int::UBig;
use zerocopy::little_endian::{U32, U64};
use zerocopy::{FromBytes, Immutable, IntoBytes};

use crate::definition::{self, Definition, FIRST_DEFINED, WIDE, kind};
use crate::storage::Arrays;

/// A letter or a rule of one grammar. A rule's symbol is greater than those it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub(crate) u32);

impl Symbol {
    /// The symbol's place among [`Rules::symbols`], for indexing tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A byte is the same symbol in every grammar.
impl From<u8> for Symbol {
    #[inline]
    fn from(byte: u8) -> Self {
        Self(byte.into())
    }
}

/// What a symbol stands for. These three cases are all there will be.
#[derive(Clone, Copy, Debug)]
pub enum Rule<'a> {
    /// One letter.
    Letter(u32),
    /// Any number of symbols in a row; none for the empty word.
    Concat(Items<'a>),
    /// A symbol, repeated.
    Power(Symbol, Exponent<'a>),
}

/// The symbols of a concatenation, from left to right.
#[derive(Clone, Copy, Debug)]
pub struct Items<'a>(pub(crate) Slice<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Slice<'a> {
    Words(&'a [U32]),
    Bytes(&'a [u8]),
}

impl<'a> Items<'a> {
    const NONE: Self = Self(Slice::Bytes(&[]));

    /// The remaining symbols as bytes, if the rule consists of byte letters alone.
    #[inline]
    pub fn as_bytes(&self) -> Option<&'a [u8]> {
        match self.0 {
            Slice::Bytes(bytes) => Some(bytes),
            Slice::Words(_) => None,
        }
    }
}

impl Iterator for Items<'_> {
    type Item = Symbol;

    #[inline]
    fn next(&mut self) -> Option<Symbol> {
        match &mut self.0 {
            Slice::Words(words) => words.split_off_first().map(|word| Symbol(word.get())),
            Slice::Bytes(bytes) => bytes.split_off_first().map(|&byte| byte.into()),
        }
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Symbol> {
        match &mut self.0 {
            Slice::Words(words) => *words = words.get(skipped..).unwrap_or(&[]),
            Slice::Bytes(bytes) => *bytes = bytes.get(skipped..).unwrap_or(&[]),
        }
        self.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = match self.0 {
            Slice::Words(words) => words.len(),
            Slice::Bytes(bytes) => bytes.len(),
        };
        (count, Some(count))
    }
}

impl ExactSizeIterator for Items<'_> {}

/// The exponent of a power, decoded only when asked for.
#[derive(Clone, Copy, Debug)]
pub struct Exponent<'a>(&'a [U64]);

impl Exponent<'_> {
    /// The exact value.
    pub fn value(self) -> UBig {
        UBig::from_le_bytes(self.0.as_bytes())
    }

    /// The value, or `u64::MAX` if it is larger.
    #[inline]
    pub fn saturating(self) -> u64 {
        match self.0 {
            [] => 0,
            [limb] => limb.get(),
            _ => u64::MAX,
        }
    }
}

/// A view of a grammar's rules, cheap to copy.
///
/// No method panics on a damaged grammar, but the answers are then arbitrary: call
/// [`Grammar::verify`](crate::Grammar::verify) before relying on order or lengths.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub(crate) definitions: &'a [Definition],
    pub(crate) items: &'a [U32],
    pub(crate) bytes: &'a [u8],
    pub(crate) marks: &'a [U64],
    pub(crate) numbers: &'a [U64],
    pub(crate) name_ends: &'a [U32],
    pub(crate) names: &'a [u8],
}

fn cast<T: FromBytes + Immutable>(bytes: &[u8]) -> &[T] {
    <[T]>::ref_from_bytes(bytes).unwrap_or(&[])
}

impl<'a> Rules<'a> {
    pub(crate) fn new(arrays: Arrays<'a>) -> Self {
        let definitions: &[Definition] = cast(arrays.records);
        Self {
            definitions: &definitions[..definitions.len().min(crate::error::MAX_RULES)],
            items: cast(arrays.items),
            bytes: arrays.bytes,
            marks: cast(arrays.marks),
            numbers: cast(arrays.numbers),
            name_ends: cast(arrays.name_ends),
            names: arrays.names,
        }
    }

    /// Every symbol in dependency order, beginning with the 256 byte letters.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + use<> {
        (0..FIRST_DEFINED + self.definitions.len() as u32).map(Symbol)
    }

    #[inline]
    pub(crate) fn definition(&self, symbol: Symbol) -> Option<&'a Definition> {
        self.definitions.get(symbol.0.wrapping_sub(FIRST_DEFINED) as usize)
    }

    /// What `symbol` stands for.
    #[inline(always)]
    pub fn get(&self, symbol: Symbol) -> Rule<'a> {
        let Some(definition) = self.definition(symbol) else {
            return Rule::Letter(symbol.0);
        };
        let [first, second] = definition.fields.map(U32::get);
        let items = match definition.kind() {
            kind::PAIR => Some(Slice::Words(&definition.fields)),
            kind::SEQUENCE => self.items.get(definition.range()).map(Slice::Words),
            kind::BYTES => self.bytes.get(definition.range()).map(Slice::Bytes),
            kind::POWER => {
                let limbs = definition::limbs(self.numbers, second.into());
                return Rule::Power(Symbol(first), Exponent(limbs));
            }
            _ => return Rule::Letter(first),
        };
        Rule::Concat(items.map_or(Items::NONE, Items))
    }

    /// The symbols on the right-hand side of `symbol`; a power has its base, once.
    #[inline(always)]
    pub fn children(&self, symbol: Symbol) -> Items<'a> {
        match (self.get(symbol), self.definition(symbol)) {
            (Rule::Concat(items), _) => items,
            (Rule::Power(..), Some(definition)) => Items(Slice::Words(&definition.fields[..1])),
            _ => Items::NONE,
        }
    }

    /// The length of the word of `symbol`.
    #[inline]
    pub fn length(&self, symbol: Symbol) -> UBig {
        definition::decode(self.numbers, self.length_field(symbol))
    }

    /// The length of the word of `symbol`, if it is below 2^60. This never allocates.
    #[inline]
    pub fn short_length(&self, symbol: Symbol) -> Option<u64> {
        Some(self.length_field(symbol)).filter(|&field| field < WIDE)
    }

    /// The length if it is short, and otherwise some value above every short length.
    #[inline]
    pub(crate) fn length_field(&self, symbol: Symbol) -> u64 {
        self.definition(symbol).map_or(1, Definition::length)
    }

    /// The name of `symbol`, if it has one.
    pub fn name(&self, symbol: Symbol) -> Option<&'a str> {
        let index = symbol.0.checked_sub(FIRST_DEFINED)? as usize;
        let end = self.name_ends.get(index)?.get() as usize;
        let start = index.checked_sub(1).map_or(0, |before| self.name_ends[before].get() as usize);
        str::from_utf8(self.names.get(start..end)?).ok().filter(|name| !name.is_empty())
    }

    /// The first rule called `name`, found by a scan.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.symbols().find(|&symbol| self.name(symbol) == Some(name))
    }
}

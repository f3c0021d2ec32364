//! Making a grammar, rule by rule.

use dashu_int::UBig;
use hashbrown::HashMap;
use prefetch_index::prefetch_index;
use zerocopy::IntoBytes;
use zerocopy::little_endian::{U32, U64};

use crate::definition::{self, Definition, FIRST_DEFINED, MARK_SPACING, WIDE, kind};
use crate::error::{MAX_NUMBER_WORDS, MAX_RULES, within_length_limit};
use crate::storage::{Arrays, Storage, Summary};
use crate::{Error, Grammar, Limit, Rules, Symbol};

/// Makes a [`Grammar`]. A rule can use only what was added before it, so there are no cycles.
///
/// Rules are kept as given: equal ones are not merged and unused ones are not dropped. A call that
/// fails adds nothing. Each call takes time in proportion to its items.
///
/// ```
/// let mut builder = slp_core::Builder::new();
/// let mut older = b'b'.into();
/// let mut newer = b'a'.into();
/// for _ in 0..90 {
///     (older, newer) = (newer, builder.concat(&[newer, older])?);
/// }
/// assert_eq!(builder.finish(newer)?.length(), 7_540_113_804_746_346_429u64.into());
/// # Ok::<(), slp_core::Error>(())
/// ```
#[derive(Default)]
pub struct Builder {
    owned: Owned,
    large_letters: HashMap<u32, Symbol>,
}

#[derive(Default)]
struct Owned {
    definitions: Vec<Definition>,
    items: Vec<U32>,
    bytes: Vec<u8>,
    marks: Vec<U64>,
    numbers: Vec<U64>,
    name_ends: Vec<U32>,
    names: Vec<u8>,
}

impl Storage for Owned {
    fn arrays(&self) -> Arrays<'_> {
        Arrays {
            records: self.definitions.as_bytes(),
            items: self.items.as_bytes(),
            bytes: &self.bytes,
            marks: self.marks.as_bytes(),
            numbers: self.numbers.as_bytes(),
            name_ends: self.name_ends.as_bytes(),
            names: &self.names,
        }
    }
}

impl Builder {
    /// A builder with no rules.
    pub fn new() -> Self {
        Self::default()
    }

    /// The symbol of a letter.
    pub fn letter(&mut self, letter: u32) -> Result<Symbol, Error> {
        if letter < FIRST_DEFINED {
            return Ok(Symbol(letter));
        }
        if let Some(&symbol) = self.large_letters.get(&letter) {
            return Ok(symbol);
        }
        let symbol = self.add(|_| Ok(Definition::new(kind::LETTER, [letter, 0], 1)))?;
        self.large_letters.insert(letter, symbol);
        Ok(symbol)
    }

    /// Adds a rule that spells `bytes`.
    pub fn bytes(&mut self, bytes: &[u8]) -> Result<Symbol, Error> {
        if let [left, right] = *bytes {
            return self.concat(&[left.into(), right.into()]);
        }
        self.add(|owned| owned.string(bytes.iter().copied()))
    }

    /// Adds a rule that spells `symbols` in a row. With none, it spells the empty word.
    #[inline]
    pub fn concat(&mut self, symbols: &[Symbol]) -> Result<Symbol, Error> {
        self.add(|owned| match *symbols {
            [left, right] => owned.pair(left, right),
            _ if symbols.iter().all(|symbol| symbol.0 < FIRST_DEFINED) => {
                owned.string(symbols.iter().map(|symbol| symbol.0 as u8))
            }
            _ => owned.sequence(symbols),
        })
    }

    /// Adds a rule that spells `exponent` copies of `base`.
    pub fn power(&mut self, base: Symbol, exponent: impl Into<UBig>) -> Result<Symbol, Error> {
        let exponent = exponent.into();
        if !within_length_limit(&exponent) {
            return Err(Limit::Exponent.into());
        }
        self.add(|owned| {
            let length = owned.length(base)? * &exponent;
            let index = owned.pool(&exponent)?;
            Ok(Definition::new(kind::POWER, [base.0, index], owned.number_field(&length)?))
        })
    }

    /// Returns a rule called `name` that spells what `symbol` does: `symbol` itself if it is the
    /// newest rule and has no name yet, and otherwise a new rule that holds just `symbol`.
    pub fn name(&mut self, name: &str, symbol: Symbol) -> Result<Symbol, Error> {
        let start = self.owned.names.len();
        let end = u32::try_from(start + name.len()).map_err(|_| Limit::Size)?;
        let symbol = if self.can_name(symbol) { symbol } else { self.concat(&[symbol])? };
        let owned = &mut self.owned;
        owned.name_ends.resize(owned.definitions.len() - 1, U32::new(start as u32));
        owned.name_ends.push(U32::new(end));
        owned.names.extend_from_slice(name.as_bytes());
        Ok(symbol)
    }

    /// A hint that a rule will soon use `symbol`. With millions of rules, building otherwise spends
    /// most of its time waiting for their lengths to come from memory.
    #[inline]
    pub fn prefetch(&self, symbol: Symbol) {
        prefetch_index(&self.owned.definitions, symbol.0.wrapping_sub(FIRST_DEFINED) as usize);
    }

    pub(crate) fn rules(&self) -> Rules<'_> {
        Rules::new(self.owned.arrays())
    }

    /// Whether `symbol` is a letter, and not a rule.
    #[doc(hidden)]
    pub fn is_letter(&self, symbol: Symbol) -> bool {
        matches!(self.rules().get(symbol), crate::Rule::Letter(_))
    }

    /// The bytes that the rules take.
    #[doc(hidden)]
    pub fn bytes_used(&self) -> usize {
        let Arrays { records: definitions, items, bytes, numbers, .. } = self.owned.arrays();
        definitions.len() + items.len() + bytes.len() + numbers.len()
    }

    pub(crate) fn can_name(&self, symbol: Symbol) -> bool {
        let Owned { definitions, name_ends, .. } = &self.owned;
        symbol.index() + 1 == FIRST_DEFINED as usize + definitions.len()
            && name_ends.len() < definitions.len()
            && definitions.last().is_some_and(|definition| definition.kind() != kind::LETTER)
    }

    /// The grammar whose word is that of `start`.
    pub fn finish(self, start: Symbol) -> Result<Grammar, Error> {
        self.owned.length_field(start)?;
        let summary = Summary::of(Rules::new(self.owned.arrays()), start);
        Ok(Grammar::trusted(self.owned, summary))
    }

    #[inline]
    fn add(
        &mut self,
        make: impl FnOnce(&mut Owned) -> Result<Definition, Error>,
    ) -> Result<Symbol, Error> {
        let owned = &mut self.owned;
        if owned.definitions.len() == MAX_RULES {
            return Err(Limit::Rules.into());
        }
        let items = owned.items.len();
        let marks = owned.marks.len();
        let numbers = owned.numbers.len();
        let definition = make(owned).inspect_err(|_| {
            owned.items.truncate(items);
            owned.marks.truncate(marks);
            owned.numbers.truncate(numbers);
        })?;
        owned.definitions.push(definition);
        Ok(Symbol(FIRST_DEFINED + owned.definitions.len() as u32 - 1))
    }
}

/// The fields of a definition for `count` entries that follow `start` others.
fn range_fields(start: usize, count: usize) -> Result<[u32; 2], Limit> {
    u32::try_from(start + count).map(|_| [start as u32, count as u32]).map_err(|_| Limit::Size)
}

impl Owned {
    #[inline]
    fn length_field(&self, symbol: Symbol) -> Result<u64, Error> {
        let Some(index) = symbol.0.checked_sub(FIRST_DEFINED) else {
            return Ok(1);
        };
        self.definitions.get(index as usize).map(Definition::length).ok_or(Error::UnknownSymbol)
    }

    fn length(&self, symbol: Symbol) -> Result<UBig, Error> {
        Ok(definition::decode(&self.numbers, self.length_field(symbol)?))
    }

    #[inline]
    fn pair(&mut self, left: Symbol, right: Symbol) -> Result<Definition, Error> {
        let mut length = self.length_field(left)? + self.length_field(right)?;
        if length >= WIDE {
            length = self.number_field(&(self.length(left)? + self.length(right)?))?;
        }
        Ok(Definition::new(kind::PAIR, [left.0, right.0], length))
    }

    fn string(&mut self, bytes: impl ExactSizeIterator<Item = u8>) -> Result<Definition, Error> {
        let fields = range_fields(self.bytes.len(), bytes.len())?;
        self.bytes.extend(bytes);
        Ok(Definition::new(kind::BYTES, fields, fields[1].into()))
    }

    fn sequence(&mut self, symbols: &[Symbol]) -> Result<Definition, Error> {
        let fields = range_fields(self.items.len(), symbols.len())?;
        let mut length = UBig::ZERO;
        for &symbol in symbols {
            if self.items.len().is_multiple_of(MARK_SPACING) {
                let mark = self.number_field(&length)?;
                self.marks.push(U64::new(mark));
            }
            length += self.length(symbol)?;
            self.items.push(U32::new(symbol.0));
        }
        Ok(Definition::new(kind::SEQUENCE, fields, self.number_field(&length)?))
    }

    fn number_field(&mut self, length: &UBig) -> Result<u64, Limit> {
        match u64::try_from(length) {
            Ok(short) if short < WIDE => Ok(short),
            _ if within_length_limit(length) => Ok(WIDE + u64::from(self.pool(length)?)),
            _ => Err(Limit::Length),
        }
    }

    /// Appends `number` to the pool and returns its index.
    fn pool(&mut self, number: &UBig) -> Result<u32, Limit> {
        let bytes = number.to_le_bytes();
        let index = self.numbers.len();
        let limbs = bytes.len().div_ceil(8);
        if index + 1 + limbs > MAX_NUMBER_WORDS {
            return Err(Limit::LengthTable);
        }
        self.numbers.push(U64::new(limbs as u64));
        self.numbers.resize(index + 1 + limbs, U64::ZERO);
        self.numbers[index + 1..].as_mut_bytes()[..bytes.len()].copy_from_slice(&bytes);
        Ok(index as u32)
    }
}

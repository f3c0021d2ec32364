//! Making a grammar from the rules of others.

use std::hash::BuildHasher;

use dashu_int::UBig;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use crate::control::Job;
use crate::names::Dictionary;
use crate::{Builder, Control, Error, Grammar, Lettering, Records, Rule, Stage, Symbol};

/// A builder that copies only what a word uses, and merges equal rules, so that joining a word with
/// itself again and again does not double its grammar.
pub(crate) struct Assembly<'a> {
    builder: Builder,
    /// Each concatenation with half of its hash.
    concatenations: HashTable<(Symbol, u32)>,
    powers: HashMap<(Symbol, UBig), Symbol>,
    hasher: DefaultHashBuilder,
    /// The kind of the letters. The names here are out of date, and `dictionary` has the current ones.
    lettering: Lettering,
    dictionary: Dictionary,
    job: Job<'a>,
    /// Whether copies are written from right to left.
    pub(crate) reverses: bool,
    /// What copies have in place of a letter.
    pub(crate) images: HashMap<u32, Symbol>,
}

impl<'a> Assembly<'a> {
    /// An assembly in which the letters of `grammar` keep their numbers.
    pub(crate) fn in_letters_of(grammar: &Grammar, control: Control<'a>) -> Result<Self, Error> {
        let mut dictionary = Dictionary::default();
        for name in grammar.lettering().names().iter().flat_map(|names| names.iter()) {
            dictionary.number(name)?;
        }
        Ok(Self {
            builder: Builder::new(),
            concatenations: HashTable::new(),
            powers: HashMap::new(),
            hasher: DefaultHashBuilder::default(),
            lettering: grammar.lettering().clone(),
            dictionary,
            job: control.job(Stage::Building),
            reverses: false,
            images: HashMap::new(),
        })
    }

    /// The number here of a letter of `grammar`.
    pub(crate) fn letter_of(&mut self, grammar: &Grammar, letter: u32) -> Result<u32, Error> {
        match (grammar.lettering().name(letter), self.lettering.names()) {
            (None, None) => Ok(letter),
            (Some(name), Some(_)) => Ok(self.dictionary.number(name)?),
            _ => Err(Error::MixedLetters),
        }
    }

    /// Copies each word of `grammar`.
    pub(crate) fn import(&mut self, grammar: &Grammar) -> Result<Vec<Symbol>, Error> {
        self.copy(grammar, &grammar.words().collect::<Vec<_>>())
    }

    /// Copies `roots` and what they use.
    pub(crate) fn copy(
        &mut self,
        grammar: &Grammar,
        roots: &[Symbol],
    ) -> Result<Vec<Symbol>, Error> {
        grammar.verify()?;
        let rules = grammar.rules();
        let is_empty = |symbol| rules.short_length(symbol) == Some(0);
        let mut used = vec![false; rules.symbols().len()];
        roots.iter().for_each(|root| used[root.index()] = true);
        for symbol in rules.symbols().rev() {
            if used[symbol.index()] && !is_empty(symbol) {
                rules.children(symbol).for_each(|child| used[child.index()] = true);
            }
        }
        let mut copies = vec![None; used.len()];
        let mut items = Vec::new();
        for symbol in rules.symbols().filter(|&symbol| used[symbol.index()] && !is_empty(symbol)) {
            let copy = match rules.get(symbol) {
                Rule::Letter(letter) => {
                    let letter = self.letter_of(grammar, letter)?;
                    Some(
                        self.images
                            .get(&letter)
                            .copied()
                            .map_or_else(|| self.builder.letter(letter), Ok)?,
                    )
                }
                Rule::Power(base, exponent) => copies[base.index()]
                    .map(|base| self.power(base, exponent.value()))
                    .transpose()?,
                Rule::Concat(children) => {
                    items.clear();
                    items.extend(children.filter_map(|child| copies[child.index()]));
                    if self.reverses {
                        items.reverse();
                    }
                    (!items.is_empty()).then(|| self.concat(&items)).transpose()?
                }
            };
            copies[symbol.index()] =
                copy.filter(|&copy| self.builder.rules().short_length(copy) != Some(0));
        }
        roots.iter().map(|root| copies[root.index()].map_or_else(|| self.concat(&[]), Ok)).collect()
    }

    pub(crate) fn concat(&mut self, items: &[Symbol]) -> Result<Symbol, Error> {
        if let [only] = *items {
            return Ok(only);
        }
        self.account(items.len())?;
        let half = self.hasher.hash_one(items) as u32;
        let hash = |half: u32| u64::from(half) << 32 | u64::from(half);
        let same = |&(symbol, other): &(Symbol, u32)| {
            other == half && self.builder.rules().children(symbol).eq(items.iter().copied())
        };
        if let Some(&(symbol, _)) = self.concatenations.find(hash(half), same) {
            return Ok(symbol);
        }
        let symbol = self.builder.concat(items)?;
        self.concatenations.insert_unique(hash(half), (symbol, half), |&(_, half)| hash(half));
        Ok(symbol)
    }

    pub(crate) fn power(&mut self, base: Symbol, exponent: UBig) -> Result<Symbol, Error> {
        if exponent.is_one() {
            return Ok(base);
        }
        self.account(1)?;
        let key = (base, exponent);
        if let Some(&symbol) = self.powers.get(&key) {
            return Ok(symbol);
        }
        let symbol = self.builder.power(base, key.1.clone())?;
        self.powers.insert(key, symbol);
        Ok(symbol)
    }

    fn account(&mut self, items: usize) -> Result<(), Error> {
        self.job.work(items)?;
        self.job.hold(2 * self.builder.bytes_used() + 4 * items)
    }

    /// The grammar of `words`: as records if there are any, and otherwise end to end.
    pub(crate) fn finish(
        mut self,
        words: &[Symbol],
        records: Option<Records>,
    ) -> Result<Grammar, Error> {
        let start =
            if records.is_some() { self.builder.concat(words)? } else { self.concat(words)? };
        let names = self.dictionary.names()?;
        let lettering = match self.lettering {
            Lettering::Characters(_) if names.iter().all(|name| name.chars().count() == 1) => {
                Lettering::Characters(names)
            }
            Lettering::Characters(_) | Lettering::Tokens(_) => Lettering::Tokens(names),
            unnamed => unnamed,
        };
        let grammar = self.builder.finish(start)?.with_lettering(lettering)?;
        records.into_iter().try_fold(grammar, Grammar::with_records)
    }
}

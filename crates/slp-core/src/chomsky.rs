//! Chomsky normal form.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::fold::Fold;
use crate::{Builder, Error, Grammar, Rules, Symbol};

impl Grammar {
    /// The same word from rules `X -> a` and `X -> Y Z` alone; the empty word keeps `X -> ε`.
    ///
    /// Equal rules are merged and unused ones dropped. The others keep their names.
    pub fn to_chomsky(&self) -> Result<Self, Error> {
        let mut form =
            Chomsky { source: self.rules(), builder: Builder::new(), pairs: HashMap::new() };
        let start = match self.fold(&mut form)? {
            Some(start) => start,
            None => form.builder.concat(&[])?,
        };
        Ok(form.builder.finish(start)?.with_note(self.note()))
    }
}

struct Chomsky<'a> {
    source: Rules<'a>,
    builder: Builder,
    pairs: HashMap<[Symbol; 2], Symbol>,
}

impl Fold for Chomsky<'_> {
    type Value = Symbol;
    type Error = Error;

    fn letter(&mut self, letter: u32) -> Result<Symbol, Error> {
        let letter = self.builder.letter(letter)?;
        self.builder.concat(&[letter])
    }

    fn join(&mut self, &left: &Symbol, &right: &Symbol) -> Result<Symbol, Error> {
        Ok(match self.pairs.entry([left, right]) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(slot) => *slot.insert(self.builder.concat(&[left, right])?),
        })
    }

    fn finished(&mut self, symbol: Symbol, &value: &Symbol) -> Result<(), Error> {
        if let Some(name) = self.source.name(symbol).filter(|_| self.builder.can_name(value)) {
            self.builder.name(name, value)?;
        }
        Ok(())
    }
}

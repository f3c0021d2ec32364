//! Chomsky normal form.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::control::Job;
use crate::fold::Fold;
use crate::{Builder, Control, Error, Grammar, Rules, Stage, Symbol};

impl Grammar {
    /// The same word from rules `X -> a` and `X -> Y Z` alone; the empty word keeps `X -> ε`.
    ///
    /// Equal rules are merged and unused ones dropped. The others keep their names. With records,
    /// the start rule still lists them.
    pub fn to_chomsky_with(&self, control: Control) -> Result<Self, Error> {
        let job = control.job(Stage::Building);
        let mut form =
            Chomsky { source: self.rules(), builder: Builder::new(), pairs: HashMap::new(), job };
        let words = self.fold_words(&mut form, |&symbol| symbol)?;
        let empty = words.contains(&None).then(|| form.builder.concat(&[])).transpose()?;
        let words: Vec<_> = words.into_iter().filter_map(|word| word.or(empty)).collect();
        self.like(form.builder, &words)
    }
}

struct Chomsky<'a> {
    job: Job<'a>,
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
        self.job.work(1)?;
        self.job.hold(self.builder.bytes_used() + self.pairs.allocation_size())?;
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

//! Grammars that hold several words.

use std::borrow::Cow;

use crate::assembly::Assembly;
use crate::{Control, Error, Grammar, Items, Names, Rule, Symbol};

/// What the records of a grammar are called.
///
/// Each item of such a grammar's start rule is a record: a word of its own, which shares rules with
/// the others. No match crosses from one record to the next. The grammar's length, cursors and folds
/// take the records end to end.
///
/// ```
/// use slp_core::{Builder, Control, Names, Records};
///
/// let mut builder = Builder::new();
/// let words = [builder.bytes(b"ACGT")?, builder.bytes(b"GGAC")?];
/// let start = builder.concat(&words)?;
/// let genomes = builder.finish(start)?.with_records(Records::Fasta(Names::new(["one", "two"])?))?;
///
/// let two = genomes.record(genomes.find_record("two")?, Control::default())?;
/// assert_eq!(two.extract::<u8>(&0u8.into(), 9)?, b"GGAC");
/// # Ok::<(), slp_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Records {
    /// They are called by their numbers from 1, as lines are.
    Numbered,
    /// They have these names.
    Named(Names),
    /// They have these identifiers, and expand to FASTA.
    Fasta(Names),
}

impl Records {
    /// The names, unless the records are numbered.
    pub fn names(&self) -> Option<&Names> {
        match self {
            Self::Numbered => None,
            Self::Named(names) | Self::Fasta(names) => Some(names),
        }
    }

    pub(crate) fn check(&self, start: Rule) -> Result<(), Error> {
        let fits = |names: &Names, count| names.is_sound() && names.iter().len() == count;
        match start {
            Rule::Concat(items) if self.names().is_none_or(|names| fits(names, items.len())) => {
                Ok(())
            }
            _ => Err(Error::Damaged("the records' names do not fit the start rule".into())),
        }
    }
}

/// The records, or else the start symbol. Skipping takes constant time.
struct Words<'a>(Option<Items<'a>>, Option<Symbol>);

impl Iterator for Words<'_> {
    type Item = Symbol;

    fn next(&mut self) -> Option<Symbol> {
        self.0.as_mut().map_or_else(|| self.1.take(), Iterator::next)
    }

    fn nth(&mut self, skipped: usize) -> Option<Symbol> {
        self.0
            .as_mut()
            .map_or_else(|| self.1.take().filter(|_| skipped == 0), |items| items.nth(skipped))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.map_or(self.1.iter().size_hint(), |items| items.size_hint())
    }
}

impl ExactSizeIterator for Words<'_> {}

impl Grammar {
    /// The grammar with each of `words` as a record. Fails unless each is one word, and has a name if
    /// any does.
    pub fn from_records(words: &[Self], records: Records, control: Control) -> Result<Self, Error> {
        let empty = Self::from_bytes(b"")?;
        let model = words.iter().find(|word| !word.length().is_zero()).unwrap_or(&empty);
        let mut assembly = Assembly::in_letters_of(model, control)?;
        let import =
            |word: &Self| word.check_one_word().and_then(|()| Ok(assembly.import(word)?[0]));
        let symbols = words.iter().map(import).collect::<Result<Vec<_>, _>>()?;
        assembly.finish(&symbols, Some(records))
    }

    /// The symbol of each record, or the start symbol alone if there are no records.
    pub fn words(&self) -> impl ExactSizeIterator<Item = Symbol> + '_ {
        let start = self.start();
        let items = self.records().map(|_| self.rules().children(self.start()));
        Words(items, Some(start).filter(|_| items.is_none()))
    }

    /// How many records there are; none for a grammar of one plain word.
    pub fn record_count(&self) -> Option<usize> {
        self.records().map(|_| self.words().len())
    }

    /// The name of the record at `index`, counting from 0.
    pub fn record_name(&self, index: usize) -> Cow<'_, str> {
        let name = self.records().and_then(Records::names).and_then(|names| names.get(index));
        name.map_or_else(|| index.saturating_add(1).to_string().into(), Cow::Borrowed)
    }

    /// The index of the first record called `name`, found by a scan.
    pub fn find_record(&self, name: &str) -> Result<usize, Error> {
        let found =
            (0..self.record_count().unwrap_or(0)).find(|&index| self.record_name(index) == name);
        found.ok_or_else(|| Error::UnknownRecord(name.into()))
    }

    /// The record at `index` as a grammar of its own, with only the rules that it uses.
    pub fn record(&self, index: usize, control: Control) -> Result<Self, Error> {
        let word = self
            .words()
            .nth(index)
            .ok_or_else(|| Error::UnknownRecord(self.record_name(index).into()))?;
        let mut assembly = Assembly::in_letters_of(self, control)?;
        let words = assembly.copy(self, &[word])?;
        assembly.finish(&words, None)
    }

    /// Fails if the grammar has records, and not exactly one.
    pub fn check_one_word(&self) -> Result<(), Error> {
        match self.words().len() {
            1 => Ok(()),
            count => Err(Error::SeveralRecords(count)),
        }
    }
}

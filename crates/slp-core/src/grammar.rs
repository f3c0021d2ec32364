//! The finished grammar.

use std::fmt;
use std::sync::{Arc, OnceLock};

use dashu_int::UBig;

use crate::storage::{Arrays, Storage, Summary};
use crate::{Builder, Cursor, Error, Letter, Lettering, Records, Rules, Symbol};

/// A straight-line program: rules in dependency order, and a start symbol whose word it spells.
///
/// Its length takes constant time, a letter takes time in proportion to the height, and cutting,
/// joining or mapping it takes a pass over the rules. Lohrey's survey *Algorithmics on SLP-compressed
/// strings* (2012) has the theory; beyond it, a rule may be a power, or have any number of items.
///
/// It is immutable and cheap to clone, and works the same on owned arrays and on a mapped file.
///
/// ```
/// use slp_core::{Control, Grammar, UBig};
///
/// let control = Control::default();
/// let word = Grammar::from_bytes(b"abc")?.repeat(UBig::ONE << 200, control)?;
/// let middle = UBig::ONE << 199;
/// let part = word.slice(middle.clone()..middle + 5u8, control)?.reverse(control)?;
/// assert_eq!(part.extract::<u8>(&UBig::ZERO, 5)?, b"acbac");
/// # Ok::<(), slp_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar {
    storage: Arc<dyn Storage>,
    summary: Summary,
    note: Arc<str>,
    lettering: Lettering,
    records: Option<Records>,
    soundness: OnceLock<Result<(), Error>>,
}

impl Grammar {
    pub(crate) fn trusted(storage: impl Storage, summary: Summary) -> Self {
        Self { soundness: Ok(()).into(), ..Self::from_storage(storage, summary) }
    }

    /// A grammar on top of stored arrays, in constant time and with nothing checked.
    ///
    /// If the arrays are damaged, [`letter_at`](Self::letter_at) and cursors give wrong letters or
    /// an error. Algorithms that read the whole grammar call [`verify`](Self::verify) first.
    pub fn from_storage(storage: impl Storage, summary: Summary) -> Self {
        Self {
            storage: Arc::new(storage),
            summary,
            note: Arc::default(),
            lettering: Lettering::Bytes,
            records: None,
            soundness: OnceLock::new(),
        }
    }

    /// The grammar of one rule that spells `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let mut builder = Builder::new();
        let start = builder.bytes(bytes)?;
        builder.finish(start)
    }

    /// The grammar of one rule that spells `letters`.
    pub fn from_letters(letters: &[u32]) -> Result<Self, Error> {
        let mut builder = Builder::new();
        let symbols = letters.iter().map(|&letter| builder.letter(letter));
        let symbols = symbols.collect::<Result<Vec<_>, _>>()?;
        let start = builder.concat(&symbols)?;
        builder.finish(start)
    }

    /// Checks order, bounds, lengths and the summary, in linear time and only once.
    pub fn verify(&self) -> Result<(), Error> {
        let verify = || {
            crate::verify::verify(self.arrays(), &self.summary)?;
            self.check_labels()
        };
        self.soundness.get_or_init(verify).clone()
    }

    fn check_labels(&self) -> Result<(), Error> {
        self.lettering.check(self.alphabet_size(), self.summary.largest_letter)?;
        self.records.iter().try_for_each(|records| records.check(self.rules().get(self.start())))
    }

    /// The same grammar with stored labels, which [`verify`](Self::verify) checks.
    #[doc(hidden)]
    #[must_use]
    pub fn with_stored_labels(self, lettering: Lettering, records: Option<Records>) -> Self {
        Self { lettering, records, soundness: OnceLock::new(), ..self }
    }

    /// The same grammar with its letters standing for something else. Fails unless every letter of the
    /// word gets a name of its own, where there are names.
    pub fn with_lettering(self, lettering: Lettering) -> Result<Self, Error> {
        let grammar = Self { lettering, ..self };
        grammar.check_labels().map(|()| grammar)
    }

    /// The same grammar with each item of its start rule as a record. Fails unless that rule is a
    /// concatenation with an item for each name.
    pub fn with_records(self, records: Records) -> Result<Self, Error> {
        records.check(self.rules().get(self.start()))?;
        Ok(Self { records: Some(records), ..self })
    }

    /// What the letters stand for.
    pub fn lettering(&self) -> &Lettering {
        &self.lettering
    }

    /// What the records are called; none for a grammar of one plain word.
    pub fn records(&self) -> Option<&Records> {
        self.records.as_ref()
    }

    /// The same rules with another start symbol, and no records. This takes a pass over them.
    pub fn with_start(&self, start: Symbol) -> Result<Self, Error> {
        self.verify()?;
        if start.index() >= self.rules().symbols().len() {
            return Err(Error::UnknownSymbol);
        }
        let grammar =
            Self { summary: Summary::of(self.rules(), start), records: None, ..self.clone() };
        grammar.check_labels().map(|()| grammar)
    }

    /// The same grammar with a note on where it came from, which files keep.
    #[must_use]
    pub fn with_note(self, note: &str) -> Self {
        Self { note: note.into(), ..self }
    }

    /// The note; empty if there is none. No algorithm reads it.
    pub fn note(&self) -> &str {
        &self.note
    }

    /// The rules.
    pub fn rules(&self) -> Rules<'_> {
        Rules::new(self.arrays())
    }

    /// The arrays, for storing.
    pub fn arrays(&self) -> Arrays<'_> {
        self.storage.arrays()
    }

    /// The figures to store beside the arrays.
    pub fn summary(&self) -> Summary {
        self.summary
    }

    /// The symbol whose word the grammar spells.
    pub fn start(&self) -> Symbol {
        Symbol(self.summary.start)
    }

    /// The length of the word.
    pub fn length(&self) -> UBig {
        self.rules().length(self.start())
    }

    /// The number of concatenations and powers, named or not.
    pub fn rule_count(&self) -> u64 {
        self.summary.rule_count
    }

    /// The sum of the right-hand sides' lengths. That of a power is 1.
    pub fn size(&self) -> u64 {
        self.summary.size
    }

    /// The number of rules on the longest path down from the start symbol.
    pub fn height(&self) -> u32 {
        self.summary.height
    }

    /// The number of distinct letters in the word.
    pub fn alphabet_size(&self) -> u64 {
        self.summary.alphabet_size
    }

    /// The distinct letters of the word, in increasing order. This takes a pass over the rules.
    pub fn alphabet(&self) -> Result<Vec<u32>, Error> {
        self.verify()?;
        Ok(crate::alphabet::alphabet(self.rules(), self.start()))
    }

    /// Whether all letters of the word are below 256.
    pub fn is_bytes(&self) -> bool {
        self.summary.largest_letter < 256
    }

    /// Fails unless `position` is in the word or at its end.
    pub fn check_position(&self, position: &UBig) -> Result<(), Error> {
        let length = self.length();
        if *position > length {
            Err(Error::OutOfRange { position: position.clone(), length })
        } else {
            Ok(())
        }
    }

    /// The letter at `position`, in time proportional to the height.
    pub fn letter_at(&self, position: &UBig) -> Result<u32, Error> {
        let rules = self.rules();
        let length = rules.length(self.start());
        if *position >= length {
            return Err(Error::OutOfRange { position: position.clone(), length });
        }
        rules.letter_at(self.start(), position).ok_or_else(Error::inconsistent)
    }

    /// A cursor that reads the word from `position` on.
    pub fn cursor<L: Letter>(&self, position: &UBig) -> Result<Cursor<'_, L>, Error> {
        Cursor::new(self, position)
    }

    /// The `count` letters from `position` on, or fewer where the word ends.
    pub fn extract<L: Letter>(&self, position: &UBig, count: usize) -> Result<Vec<L>, Error> {
        let mut cursor = self.cursor(position)?;
        let mut letters = vec![L::default(); cursor.available(count)];
        cursor.read(&mut letters)?;
        Ok(letters)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar")
            .field("length", &self.length())
            .field("summary", &self.summary)
            .finish()
    }
}

//! Words from words, without expanding any. Each takes a pass over the rules, and the result has
//! only the rules that it uses, without their names.

use std::ops::Range;

use dashu_int::UBig;

use crate::assembly::Assembly;
use crate::display::Letters;
use crate::walker::Walker;
use crate::{Builder, Control, Error, Grammar, Names, Records};

impl Grammar {
    /// The letters in `range`, or fewer where the word ends. This adds rules in proportion to the
    /// height only. Several records are an error.
    pub fn slice(&self, range: Range<UBig>, control: Control) -> Result<Self, Error> {
        self.check_one_word()?;
        self.verify()?;
        self.check_position(&range.start)?;
        let mut walker = Walker::at(self.rules(), self.start(), &range.start);
        let mut left = range.end.max(range.start.clone()) - range.start;
        let mut symbols = Vec::new();
        let mut powers = Vec::new();
        while let Some((symbol, copies)) = walker.take(&mut left, |_| true) {
            powers.extend((!copies.is_one()).then_some((symbols.len(), copies)));
            symbols.push(symbol);
        }
        let mut assembly = Assembly::in_letters_of(self, control)?;
        let mut pieces = assembly.copy(self, &symbols)?;
        for (index, copies) in powers {
            pieces[index] = assembly.power(pieces[index], copies)?;
        }
        assembly.finish(&pieces, None)
    }

    /// The words in a row. If any has records, the result has all their records in a row, with a
    /// plain word as one more.
    pub fn concat<'a>(
        words: impl IntoIterator<Item = &'a Self>,
        control: Control,
    ) -> Result<Self, Error> {
        let words: Vec<_> = words.into_iter().collect();
        let Some(model) = words.iter().find(|word| !word.length().is_zero()).or(words.first())
        else {
            return Self::from_bytes(b"");
        };
        let mut assembly = Assembly::in_letters_of(model, control)?;
        let mut symbols = Vec::new();
        let records = joined_records(&words)?;
        for word in words.iter().filter(|word| records.is_some() || !word.length().is_zero()) {
            symbols.extend(assembly.import(word)?);
        }
        assembly.finish(&symbols, records)
    }

    /// The word, `copies` times in a row. Several records are an error.
    pub fn repeat(&self, copies: impl Into<UBig>, control: Control) -> Result<Self, Error> {
        self.check_one_word()?;
        let mut assembly = Assembly::in_letters_of(self, control)?;
        let word = assembly.import(self)?[0];
        let power = assembly.power(word, copies.into())?;
        assembly.finish(&[power], None)
    }

    /// The word from right to left; with records, each of them.
    pub fn reverse(&self, control: Control) -> Result<Self, Error> {
        let mut assembly = Assembly::in_letters_of(self, control)?;
        assembly.reverses = true;
        let words = assembly.import(self)?;
        assembly.finish(&words, self.records().cloned())
    }

    /// The word under a morphism; with records, each of them. Each pair is a word of one letter and
    /// its image, which may be empty. Other letters stay as they are.
    ///
    /// ```
    /// use slp_core::{Control, Grammar};
    ///
    /// let word = |text: &str| Grammar::from_bytes(text.as_bytes());
    /// let images = [(word("a")?, word("ab")?), (word("b")?, word("")?)];
    /// let mapped = word("abca")?.map(&images, Control::default())?;
    /// assert_eq!(mapped.extract::<u8>(&0u8.into(), 9)?, b"abcab");
    /// # Ok::<(), slp_core::Error>(())
    /// ```
    pub fn map(&self, images: &[(Self, Self)], control: Control) -> Result<Self, Error> {
        let mut assembly = Assembly::in_letters_of(self, control)?;
        let mut table = hashbrown::HashMap::new();
        for (key, image) in images {
            image.check_one_word()?;
            if !key.length().is_one() {
                return Err(Error::NotOneLetter(key.length()));
            }
            let letter = key.letter_at(&UBig::ZERO)?;
            if table.insert(assembly.letter_of(key, letter)?, assembly.import(image)?[0]).is_some()
            {
                return Err(Error::MappedTwice(Letters(&[letter], key.lettering()).to_string()));
            }
        }
        assembly.images = table;
        let words = assembly.import(self)?;
        // The images of letters that do not occur are left over.
        assembly.finish(&words, self.records().cloned())?.pruned(control)
    }

    /// The same words from only the rules that they use, with equal ones merged.
    #[doc(hidden)]
    pub fn pruned(&self, control: Control) -> Result<Self, Error> {
        let mut assembly = Assembly::in_letters_of(self, control)?;
        let words = assembly.import(self)?;
        assembly.finish(&words, self.records().cloned())
    }

    /// The grammar of `words`, labelled as this one is.
    pub(crate) fn like(
        &self,
        mut builder: Builder,
        words: &[crate::Symbol],
    ) -> Result<Self, Error> {
        let start = if self.records().is_some() { builder.concat(words)? } else { words[0] };
        let grammar =
            builder.finish(start)?.with_lettering(self.lettering().clone())?.with_note(self.note());
        self.records().cloned().into_iter().try_fold(grammar, Self::with_records)
    }
}

/// The labels of the joined words. Numbered records are numbered anew, as the lines of joined files are.
fn joined_records(words: &[&Grammar]) -> Result<Option<Records>, Error> {
    let kinds = || words.iter().filter_map(|word| word.records());
    if kinds().all(|records| records.names().is_none()) {
        return Ok(kinds().next().cloned());
    }
    let own = words.iter().flat_map(|word| {
        let names = word.records().and_then(Records::names);
        (0..word.words().len()).map(move |index| names?.get(index))
    });
    let names = Names::new(
        own.zip(1usize..)
            .map(|(name, number)| name.map_or_else(|| number.to_string(), String::from)),
    )?;
    let is_fasta = kinds().all(|records| matches!(records, Records::Fasta(_)));
    Ok(Some(if is_fasta { Records::Fasta(names) } else { Records::Named(names) }))
}

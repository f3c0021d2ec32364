//! What a grammar's letters stand for.

use std::borrow::Cow;
use std::cmp::Ordering;

use hashbrown::HashSet;

use crate::assembly::Assembly;
use crate::names::Dictionary;
use crate::quoting::split_names;
use crate::{Control, Error, Grammar, Names};

/// What a grammar's letters stand for. With names, letter `i` is called by name `i`, and the letters
/// of two grammars are the same if their names are.
///
/// ```
/// use slp_core::{Grammar, Lettering};
///
/// let session = Grammar::from_names(["open", "pay invoice", "open"])?;
/// assert_eq!(session.lettering().name(1), Some("pay invoice"));
/// assert_eq!(session.lettering().word(b"open \"pay invoice\"")?.length(), 2u8.into());
/// assert_eq!(Lettering::Bytes.word(b"open close")?.length(), 10u8.into());
/// # Ok::<(), slp_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lettering {
    /// Letters below 256 are bytes, and the others are numbers.
    #[default]
    Bytes,
    /// Letters are numbers. They match those of [`Bytes`](Self::Bytes), and are only shown otherwise.
    Numbers,
    /// Letters have names, which are written with white space between.
    Tokens(Names),
    /// Letters have names of one Unicode character each.
    Characters(Names),
}

impl Lettering {
    /// The letters' names, if they have any.
    pub fn names(&self) -> Option<&Names> {
        match self {
            Self::Tokens(names) | Self::Characters(names) => Some(names),
            Self::Bytes | Self::Numbers => None,
        }
    }

    /// The name of `letter`, if letters have names.
    pub fn name(&self, letter: u32) -> Option<&str> {
        self.names()?.get(letter as usize)
    }

    /// The word of `text`, read as such letters are: as names between white space, as characters, or
    /// as bytes. A name with spaces stands in double quotes, with the escapes of the text format.
    pub fn word(&self, text: &[u8]) -> Result<Grammar, Error> {
        match (self, str::from_utf8(text)) {
            (Self::Bytes | Self::Numbers, _) => Grammar::from_bytes(text),
            (_, Err(_)) => Err(Error::NotUnicode),
            (Self::Tokens(known), Ok(text)) => Grammar::from_names(split_names(text, known)),
            (Self::Characters(_), Ok(text)) => Grammar::from_characters(text),
        }
    }

    /// The order of two letters: by name if they have names, and otherwise by number.
    pub fn order(&self, first: u32, second: u32) -> Ordering {
        (self.name(first), first).cmp(&(self.name(second), second))
    }

    /// Whether these can be the letters of a word with `alphabet_size` letters up to `largest`.
    pub(crate) fn check(&self, alphabet_size: u64, largest: u32) -> Result<(), Error> {
        let Some(names) = self.names() else { return Ok(()) };
        let mut seen = HashSet::new();
        let fault = match self {
            _ if !names.is_sound() => "the letters' names are malformed",
            _ if alphabet_size > 0 && largest as usize >= names.iter().len() => {
                "a letter has no name"
            }
            _ if !names.iter().all(|name| !name.is_empty() && seen.insert(name)) => {
                "a letter's name is empty, or another's too"
            }
            Self::Characters(_) if names.iter().any(|name| name.chars().count() != 1) => {
                "a letter's name is not one character"
            }
            _ => return Ok(()),
        };
        Err(Error::Damaged(fault.into()))
    }
}

impl Grammar {
    /// The grammar of one rule that spells letters with these names.
    pub fn from_names<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Result<Self, Error> {
        Self::named(names, Lettering::Tokens)
    }

    /// The grammar of one rule with a letter for each Unicode character of `text`.
    pub fn from_characters(text: &str) -> Result<Self, Error> {
        Self::named(text.split_inclusive(|_| true), Lettering::Characters)
    }

    fn named<S: AsRef<str>>(
        names: impl IntoIterator<Item = S>,
        lettering: fn(Names) -> Lettering,
    ) -> Result<Self, Error> {
        let mut dictionary = Dictionary::default();
        let letters: Result<Vec<_>, _> =
            names.into_iter().map(|name| dictionary.number(name.as_ref())).collect();
        Self::from_letters(&letters?)?.with_lettering(lettering(dictionary.names()?))
    }

    /// The same word, numbered so that its letters equal those of `other` where their names do.
    /// Every question on two words does this first.
    #[doc(hidden)]
    pub fn in_letters_of(&self, other: &Self, control: Control) -> Result<Cow<'_, Self>, Error> {
        match (self.lettering().names(), other.lettering().names()) {
            (None, None) => Ok(Cow::Borrowed(self)),
            (Some(ours), Some(theirs)) if ours == theirs => Ok(Cow::Borrowed(self)),
            (ours, _) if ours.is_some() != other.lettering().names().is_some() => {
                let is_empty = self.length().is_zero() || other.length().is_zero();
                if is_empty { Ok(Cow::Borrowed(self)) } else { Err(Error::MixedLetters) }
            }
            _ => {
                other.verify()?;
                let mut assembly = Assembly::in_letters_of(other, control)?;
                let words = assembly.import(self)?;
                assembly.finish(&words, self.records().cloned()).map(Cow::Owned)
            }
        }
    }
}

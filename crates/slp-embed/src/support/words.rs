//! The two words of a question, and places in them.

use slp_core::{Control, Grammar, Stage, UBig};

use crate::Error;
use crate::support::normal::{Arity, Normal};

/// A point on the greedy scan's way, counted from the words' beginnings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// Letters of the pattern matched.
    pub matched: UBig,
    /// Letters of the text consumed.
    pub scanned: UBig,
}

impl Position {
    /// The point with this many letters matched and consumed.
    pub fn new(matched: impl Into<UBig>, scanned: impl Into<UBig>) -> Self {
        Self { matched: matched.into(), scanned: scanned.into() }
    }

    /// The same point, counted from an `earlier` one.
    pub(crate) fn since(&self, earlier: &Self) -> Self {
        Self::new(&self.matched - &earlier.matched, &self.scanned - &earlier.scanned)
    }

    /// Whether every letter before this point has matched, so that the words begin alike.
    pub(crate) fn is_on_main_diagonal(&self) -> bool {
        self.matched == self.scanned
    }

    /// Tells `control` how much of a text of `length` letters is behind this point.
    pub(crate) fn report(&self, length: &UBig, control: Control) -> Result<(), Error> {
        const WHOLE: u64 = 1_000_000;
        let done = if length.is_zero() {
            None
        } else {
            u64::try_from(&self.scanned * WHOLE / length).ok()
        };
        Ok(control.report(Stage::Checking, done.unwrap_or(WHOLE).min(WHOLE), Some(WHOLE))?)
    }
}

/// Two grammars whose letters are numbered alike.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a> {
    pub(crate) pattern: &'a Grammar,
    pub(crate) text: &'a Grammar,
}

impl<'a> Words<'a> {
    pub(crate) fn of([pattern, text]: &'a [Grammar; 2]) -> Self {
        Self { pattern, text }
    }

    pub(crate) fn verify(self) -> Result<(), Error> {
        self.pattern.verify().map_err(Error::Pattern)?;
        self.text.verify().map_err(Error::Text)
    }

    /// Fails unless the text is one word, and `start` lies within both.
    pub(crate) fn check_start(self, start: &Position) -> Result<(), Error> {
        self.text.check_one_word()?;
        self.pattern.check_position(&start.matched).map_err(Error::Pattern)?;
        self.text.check_position(&start.scanned).map_err(Error::Text)
    }

    pub(crate) fn lengths(self) -> Position {
        Position::new(self.pattern.length(), self.text.length())
    }

    /// What is left of the two words at `start`.
    pub(crate) fn rests(self, start: &Position, control: Control) -> Result<[Grammar; 2], Error> {
        let rest = |word: &Grammar, start: &UBig| {
            if start.is_zero() {
                Ok(word.clone())
            } else {
                word.slice(start.clone()..word.length(), control)
            }
        };
        Ok([rest(self.pattern, &start.matched)?, rest(self.text, &start.scanned)?])
    }

    pub(crate) fn reversed(self, control: Control) -> Result<[Grammar; 2], Error> {
        Ok([self.pattern.reverse(control)?, self.text.reverse(control)?])
    }

    /// Where the last `suffix` letters of each word begin.
    pub(crate) fn before_suffix(self, suffix: &UBig) -> Position {
        Position::new(self.pattern.length() - suffix, self.text.length() - suffix)
    }

    /// The pattern and the text, as the jump engine reads them.
    pub(crate) fn normal_forms(self, control: Control) -> Result<(Normal, Normal), Error> {
        let normal = |word| Normal::of(word, Arity::Any, control);
        Ok((normal(self.pattern)?, normal(self.text)?))
    }

    pub(crate) fn size(self) -> u64 {
        self.pattern.size().saturating_add(self.text.size())
    }
}

/// The one word of `pattern`, in the letters of `text`.
pub(crate) fn pattern_for<'a>(
    pattern: &'a Grammar,
    text: &Grammar,
    control: Control,
) -> Result<std::borrow::Cow<'a, Grammar>, Error> {
    pattern
        .check_one_word()
        .and_then(|()| pattern.in_letters_of(text, control))
        .map_err(Error::of_pattern)
}

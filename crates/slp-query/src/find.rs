//! Occurrences of one word in another, by the method that suits the pattern's length.

mod sets;
mod splits;

use dashu_int::UBig;
use slp_core::spans::{Recorder, Spans, Tally, Total};
use slp_core::{Control, Grammar};

/// Why a string cannot be looked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FindError {
    /// The string has this many letters: none, or too many.
    #[error("the string must be within the limit of 1 to 65,536 letters, and it has {0}")]
    Length(usize),
    /// A grammar is damaged or does not suit, or the search was stopped.
    #[error(transparent)]
    Grammar(#[from] slp_core::Error),
    /// The pattern is the empty word.
    #[error("the pattern is empty, and must have at least 1 letter")]
    Empty,
    /// A pattern is malformed, or does not suit the text or the options.
    #[error("{}{cause}", .position.map_or(String::new(), |at| format!("at position {at}: ")))]
    #[non_exhaustive]
    Pattern {
        /// The index of the pattern.
        pattern: usize,
        /// The letter of a word or the character of an expression that is at fault, from 0.
        position: Option<usize>,
        /// What is wrong.
        cause: String,
    },
    /// The patterns' automaton would be too large to build.
    #[error(
        "the patterns pass the limit of 2^24 letters in all, with their repetitions written out; \
        with more than 255 mismatches the limit is lower"
    )]
    TooLarge,
}

/// Where a string occurs, overlaps included.
#[derive(Debug)]
#[non_exhaustive]
pub struct Occurrences {
    /// How many times.
    pub count: UBig,
    /// Where it first starts; within `record`, if there is one.
    pub first: Option<UBig>,
    /// The occurrences from left to right, if they were to be listed.
    pub spans: Spans,
    /// In how many records it occurs; none if the text has no records.
    pub records: Option<usize>,
    /// The index of the first record in which it occurs.
    pub record: Option<usize>,
    /// The index of each word in which it occurs.
    pub(crate) words: Vec<usize>,
}

impl Occurrences {
    /// `tallies` has one for each word of `text` that is not empty.
    fn new(recorder: Recorder, tallies: &[Option<Tally>], text: &Grammar) -> Self {
        let Total { count, first, spans, .. } = recorder.total(tallies);
        let (record, first) = first.unzip();
        let has_any = |&index: &usize| tallies[index].as_ref().is_some_and(|it| !it.is_empty());
        let words: Vec<_> = (0..tallies.len()).filter(has_any).collect();
        let records = text.records().map(|_| words.len());
        Self { count, first, spans, records, record: text.records().and(record), words }
    }
}

/// Counts the occurrences of the word of `pattern` in that of `text`, and with `list` prepares to
/// list them.
///
/// A short pattern costs each symbol of the text a few operations on sets of one bit per letter.
/// Any other takes Jeż's recompression of both words: about their grammars' size times the logarithm
/// of the length. A power `X^k` counts as `log k` symbols.
///
/// ```
/// use slp_core::{Control, Grammar, UBig};
///
/// let control = Control::default();
/// let power = |word: &[u8], bits| Grammar::from_bytes(word)?.repeat(UBig::ONE << bits, control);
/// let found = slp_query::find_word(&power(b"ba", 100)?, &power(b"ab", 101)?, false, control)?;
/// assert_eq!((found.count, found.first), (UBig::ONE << 100, Some(UBig::ONE)));
/// # Ok::<(), slp_query::FindError>(())
/// ```
pub fn find_word(
    pattern: &Grammar,
    text: &Grammar,
    list: bool,
    control: Control,
) -> Result<Occurrences, FindError> {
    pattern.check_one_word()?;
    if pattern.length().is_zero() {
        return Err(FindError::Empty);
    }
    Ok(find_by_number(&*pattern.in_letters_of(text, control)?, text, list, control)?)
}

/// The letters of both must be numbered alike.
pub(crate) fn find_by_number(
    pattern: &Grammar,
    text: &Grammar,
    list: bool,
    control: Control,
) -> Result<Occurrences, slp_core::Error> {
    match usize::try_from(pattern.length()) {
        Ok(length) if sets::suit(length, text) => {
            sets::search(&pattern.extract(&UBig::ZERO, length)?, text, list, control)
        }
        _ => splits::search(pattern, text, list, control),
    }
}

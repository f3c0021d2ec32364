//! Occurrences of one word in another, by the method that suits the pattern's length.

mod sets;
mod splits;

use dashu_int::UBig;
use slp_core::spans::{Spans, Total};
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
}

impl Occurrences {
    fn new(Total { count, words, first, spans }: Total, text: &Grammar) -> Self {
        let (record, first) = first.unzip();
        Self {
            count,
            first,
            spans,
            records: text.records().map(|_| words),
            record: text.records().and(record),
        }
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
    find_by_number(&*pattern.in_letters_of(text, control)?, text, list, control)
}

/// The letters of both must be numbered alike.
pub(crate) fn find_by_number(
    pattern: &Grammar,
    text: &Grammar,
    list: bool,
    control: Control,
) -> Result<Occurrences, FindError> {
    let total = match usize::try_from(pattern.length()) {
        Ok(length) if sets::suit(length, text) => {
            sets::search(&pattern.extract(&UBig::ZERO, length)?, text, list, control)?
        }
        _ => splits::search(pattern, text, list, control)?,
    };
    Ok(Occurrences::new(total, text))
}

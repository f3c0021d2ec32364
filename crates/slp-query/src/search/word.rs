//! Occurrences of one exact word in another, without an automaton.
//!
//! A short pattern costs each symbol of the text a few operations on [`sets`] of one bit for each
//! letter. Any other is found by its [`splits`] in the recompressed text, which takes about the
//! grammars' size times the logarithm of the length. Each method is far slower in the other's range.

mod sets;
mod splits;

use dashu_int::UBig;
use slp_core::spans::{Recorder, Spans, Tally, Total};
use slp_core::{Control, Grammar};

use super::FindError;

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
    /// The index of each word in which it occurs, and how often it does.
    pub(crate) words: Vec<(usize, UBig)>,
}

impl Occurrences {
    /// `tallies` has one for each word of `text` that is not empty.
    fn new(recorder: Recorder, tallies: &[Option<Tally>], text: &Grammar) -> Self {
        let Total { count, first, spans, .. } = recorder.total(tallies);
        let (record, first) = first.unzip();
        let counts = tallies.iter().map(|tally| tally.as_ref().map_or(UBig::ZERO, Tally::count));
        let words: Vec<_> = counts.enumerate().filter(|(_, count)| !count.is_zero()).collect();
        let records = text.records().map(|_| words.len());
        Self { count, first, spans, records, record: text.records().and(record), words }
    }
}

/// Counts the occurrences of `pattern` in `text`, and with `list` prepares to list them.
pub(crate) fn occurrences(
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

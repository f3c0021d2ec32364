//! What is kept only for programs written against an earlier release.

use slp_core::{Control, Error, Grammar, Letter};

use crate::compare::{Comparison, compare_with};
use crate::find::{FindError, Occurrences, find_by_number};

/// Superseded by [`find_word`](crate::find_word), which has no limit. This is the longest string
/// that [`find`] takes.
pub const MAX_STRING: usize = 1 << 16;

/// Superseded by [`compare_with`], which takes a [`Control`].
pub fn compare(first: &Grammar, second: &Grammar) -> Result<Comparison, Error> {
    compare_with(first, second, Control::default())
}

/// Superseded by [`find_word`](crate::find_word), which takes a [`Control`] and matches named letters
/// by their names. Here letters are taken by number.
pub fn find<L: Letter>(
    string: &[L],
    grammar: &Grammar,
    list: bool,
) -> Result<Occurrences, FindError> {
    if !(1..=MAX_STRING).contains(&string.len()) {
        return Err(FindError::Length(string.len()));
    }
    let letters: Vec<u32> = string.iter().map(|&letter| letter.into()).collect();
    Ok(find_by_number(&Grammar::from_letters(&letters)?, grammar, list, Control::default())?)
}

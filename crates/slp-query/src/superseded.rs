//! What is kept only for programs written against an earlier release.

use slp_core::{Control, Error, Grammar, Letter};

use crate::recompression::compare::{Comparison, compare_with};
use crate::search::word::{find_by_number, occurrences};
use crate::search::{FindError, Occurrences};

/// Superseded by [`search`](crate::search()), which has no limit. This is the longest string
/// that [`find`] takes.
pub const MAX_STRING: usize = 1 << 16;

/// Superseded by [`compare_with`], which takes a [`Control`].
pub fn compare(first: &Grammar, second: &Grammar) -> Result<Comparison, Error> {
    compare_with(first, second, Control::default())
}

/// Superseded by [`search`](crate::search()), which takes a [`Control`] and matches named letters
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

/// Superseded by [`search`](crate::search()), which takes any kind of pattern. This counts the
/// occurrences of the word of `pattern` in that of `text`, and with `list` prepares to list them.
pub fn find_word(
    pattern: &Grammar,
    text: &Grammar,
    list: bool,
    control: Control,
) -> Result<Occurrences, FindError> {
    occurrences(pattern, text, list, control)
}

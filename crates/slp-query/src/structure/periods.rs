//! Periods, primitive roots and conjugacy.

use dashu_int::UBig;
use slp_core::{Control, Error, Grammar};

use crate::recompression::extensions::Extensions;
use crate::search::word::find_by_number;

/// The shortest word of which `word` is a power; the empty word for itself. A word is *primitive* if
/// it is its own root, and not empty. Several records are an error.
///
/// It takes one [search](crate::search()) for the word in its square.
///
/// ```
/// use slp_core::{Control, Grammar, UBig};
///
/// let word = Grammar::from_bytes(b"abab")?.repeat(UBig::ONE << 100, Control::default())?;
/// assert_eq!(slp_query::primitive_root(&word, Control::default())?.length(), 2u8.into());
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn primitive_root(word: &Grammar, control: Control) -> Result<Grammar, Error> {
    let length = word.length();
    if length.is_zero() {
        return word.slice(UBig::ZERO..UBig::ZERO, control);
    }
    let rotations = word.repeat(2u8, control)?.slice(UBig::ONE..&length * 2u8, control)?;
    let again = find_by_number(word, &rotations, false, control)?.first;
    word.slice(UBig::ZERO..again.map_or(length, |start| start + 1u8), control)
}

/// Whether the two words are `xy` and `yx` for some words `x` and `y`. Several records are an error.
///
/// It takes one [search](crate::search()) for the first in the square of the second.
pub fn are_conjugate(first: &Grammar, second: &Grammar, control: Control) -> Result<bool, Error> {
    first.check_one_word()?;
    let square = second.repeat(2u8, control)?;
    let first = first.in_letters_of(&square, control)?;
    if first.length() != second.length() || first.length().is_zero() {
        return Ok(first.length() == second.length());
    }
    Ok(find_by_number(&first, &square, false, control)?.first.is_some())
}

/// The least `p` from 1 on such that any two letters of `word` that lie `p` apart are the same.
/// Several records are an error.
///
/// It takes up to one [search](crate::search()) for each bit of the length, and fewer if the word
/// has a long *border*: a shorter word that it both begins and ends with.
///
/// ```
/// let word = slp_core::Grammar::from_bytes(b"abaabaa")?;
/// assert_eq!(slp_query::minimal_period(&word, Default::default())?, 3u8.into());
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn minimal_period(word: &Grammar, control: Control) -> Result<UBig, Error> {
    let length = word.length();
    let extensions = Extensions::new(word, word, control)?;
    // Each round looks for a border of more than half of `longest` letters, and at most all.
    let mut longest = length.clone().max(UBig::ONE) - 1u8;
    while !longest.is_zero() {
        let half = &longest / 2u8;
        let offset = &length - &longest;
        let prefix = word.slice(UBig::ZERO..&half + 1u8, control)?;
        let suffix = word.slice(offset.clone()..length.clone(), control)?;
        let mut starts = find_by_number(&prefix, &suffix, true, control)?.spans;
        let mut next_start = || starts.next().map(|span| span.start + &offset);
        if let Some(first) = next_start() {
            let shift = match next_start() {
                Some(second) => best_shift(&extensions, first.clone(), second - first)?,
                None => first,
            };
            // A later shift leaves a border of at most half, which the next rounds look for.
            let is_long_border = &length - &half > shift;
            if is_long_border && extensions.common_prefix(&UBig::ZERO, &shift)? + &shift == length {
                return Ok(shift);
            }
        }
        longest = half;
    }
    Ok(length.max(UBig::ONE))
}

/// A prefix occurs at `first` and every `step` letters after it. This returns the leftmost of these
/// occurrences that can go on to the word's end.
///
/// The word's beginning has the period `step` for some way, and so has the stretch from `first` on.
/// An occurrence that has more of that stretch before it differs from the word where the beginning
/// leaves the period.
fn best_shift(extensions: &Extensions, first: UBig, step: UBig) -> Result<UBig, Error> {
    let at_beginning = extensions.common_prefix(&UBig::ZERO, &step)?;
    let from_first = extensions.common_prefix(&first, &(&first + &step))?;
    let excess = from_first.max(at_beginning.clone()) - at_beginning;
    Ok(first + (excess + &step - 1u8) / &step * step)
}

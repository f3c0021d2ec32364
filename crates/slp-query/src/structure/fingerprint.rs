//! A hash of a whole word.

use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::{Control, Error, Grammar, Lettering, Stage};

use super::polynomial::Polynomial;

/// A hash that depends on all the letters of `word`, and not on its grammar. Words that
/// [are equal](crate::compare_with) have the same one, and others seldom do.
///
/// A letter whose name is one ASCII character counts as that byte. The hash takes one pass over the
/// rules. It may change between releases, and does not resist words that are made to collide.
///
/// ```
/// use slp_core::{Control, Grammar};
///
/// let of = |word: Grammar| slp_query::fingerprint(&word, Control::default());
/// let square = Grammar::from_bytes(b"ab")?.repeat(2u8, Control::default())?;
/// assert_eq!(of(square)?, of(Grammar::from_bytes(b"abab")?)?);
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn fingerprint(word: &Grammar, control: Control) -> Result<u64, Error> {
    let mut hashing = Hashing { lettering: word.lettering(), job: control.job(Stage::Searching) };
    hashing.job.hold(word.rules().symbols().len() * size_of::<Option<Polynomial>>())?;
    let records = word.fold_words(&mut hashing, |hash| hash.value)?;
    Ok(Polynomial::of(records.into_iter().map(|hash| mixed(hash.unwrap_or(0)))).value)
}

/// Hashes of hashes would be linear in the letters too, and so collide where letters are exchanged.
fn mixed(hash: u64) -> u64 {
    (hash ^ hash >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

struct Hashing<'a> {
    lettering: &'a Lettering,
    job: Job<'a>,
}

impl Fold for Hashing<'_> {
    type Value = Polynomial;
    type Error = Error;

    fn is_balanced(&self) -> bool {
        false
    }

    fn letter(&mut self, letter: u32) -> Result<Polynomial, Error> {
        Ok(match self.lettering.name(letter).map(str::as_bytes) {
            None => Polynomial::letter(letter),
            Some(&[byte]) => Polynomial::letter(byte),
            Some(name) => Polynomial::letter(mixed(Polynomial::of(name.iter().copied()).value)),
        })
    }

    fn join(&mut self, left: &Polynomial, right: &Polynomial) -> Result<Polynomial, Error> {
        self.job.work(1).map(|()| left.then(*right))
    }
}

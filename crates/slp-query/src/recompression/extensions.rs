//! Longest common extensions.

use std::cmp::Ordering;

use dashu_int::UBig;
use slp_core::{Control, Error, Grammar};

use super::canonical::{Canonical, Meaning};
use super::rest::{Direction, Rest};

/// Two words, or one twice, prepared for comparing their suffixes.
///
/// Preparing takes about the grammars' size times the logarithm of the length, and each question
/// about that logarithm. The method is that of I, *Longest Common Extensions with Recompression*
/// (CPM 2017): it is deterministic, and no answer rests on a hash.
///
/// ```
/// use slp_core::{Control, Grammar};
/// use slp_query::Extensions;
///
/// let word = Grammar::from_bytes(b"abracadabra")?;
/// let extensions = Extensions::new(&word, &word, Control::default())?;
/// assert_eq!(extensions.common_prefix(&0u8.into(), &7u8.into())?, 4u8.into());
/// assert!(extensions.order(&0u8.into(), &7u8.into())?.is_gt());
/// # Ok::<(), slp_core::Error>(())
/// ```
pub struct Extensions {
    canonical: Canonical,
    /// The first has the names of both words' letters.
    words: [Grammar; 2],
}

impl Extensions {
    /// Prepares the two words. Several records are an error.
    pub fn new(first: &Grammar, second: &Grammar, control: Control) -> Result<Self, Error> {
        first.check_one_word()?;
        second.check_one_word()?;
        let first = first.in_letters_of(second, control)?.into_owned();
        Ok(Self {
            canonical: Canonical::of(&[&first, second], control)?,
            words: [first, second.clone()],
        })
    }

    /// The length of the longest common prefix of the first word from position `first` on, and the
    /// second from `second` on.
    pub fn common_prefix(&self, first: &UBig, second: &UBig) -> Result<UBig, Error> {
        let mut a = self.suffix(0, first)?;
        let mut b = self.suffix(1, second)?;
        Ok(a.common_prefix(&mut b, &self.canonical))
    }

    /// The lexicographic order of those two suffixes, with named letters in the order of their names.
    pub fn order(&self, first: &UBig, second: &UBig) -> Result<Ordering, Error> {
        let mut a = self.suffix(0, first)?;
        let mut b = self.suffix(1, second)?;
        a.pass_common(&mut b, &self.canonical, Direction::Forward, |_, _| {});
        // Only letters can differ, so each suffix now has a letter next, or has ended.
        let next = |rest: &Rest| rest.0.last().map(|&(symbol, _)| self.canonical.meaning(symbol));
        Ok(match [next(&a), next(&b)] {
            [Some(Meaning::Letter(a)), Some(Meaning::Letter(b))] => {
                self.words[0].lettering().order(*a, *b)
            }
            [a, b] => a.is_some().cmp(&b.is_some()),
        })
    }

    fn suffix(&self, word: usize, position: &UBig) -> Result<Rest, Error> {
        self.words[word].check_position(position)?;
        Ok(Rest::after(&self.canonical, self.canonical.roots[word], position.clone()))
    }
}

//! How two words differ: a script of edits that turns the first into the second.
//!
//! [`myers`] finds a shortest script if that is short. Otherwise a long common stretch, an *anchor*,
//! cuts the words into two smaller gaps, and each of those is aligned in the same way. Words that
//! can be read are aligned by [`plain`], and any others by [`compressed`].

mod blocks;
mod compressed;
mod gap;
mod myers;
mod pieces;
mod plain;
mod rows;

use std::collections::BTreeMap;
use std::ops::Range;

use dashu_int::UBig;
use slp_core::{Control, Error, Grammar, Stage};

use self::gap::{Gap, Script};
use crate::recompression::canonical::Canonical;
use crate::structure::letters::letter_counts;

/// A shortest script is always found if it deletes and inserts at most this many letters.
const ALWAYS_SHORTEST: usize = 1000;
/// Aligning this many letters as they are takes about as long as recompressing one symbol.
const LETTERS_PER_SYMBOL: u64 = 64;
/// A letter that is aligned as it is takes about this many bytes, with its share of the tables.
const BYTES_PER_LETTER: usize = 6;
/// Two edits are joined across at most this many letters, which are then likely to agree by chance.
const BY_CHANCE: u8 = 3;

/// A stretch of the first word that is replaced by a stretch of the second. One of them may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The positions that are deleted from the first word.
    pub a: Range<UBig>,
    /// The positions of the second word that take their place.
    pub b: Range<UBig>,
}

/// What [`diff`] has found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// Whether the words are the same, and so there are no edits.
    pub equal: bool,
    /// How many letters of the first word the edits delete.
    pub deleted: UBig,
    /// How many letters of the second word they insert.
    pub inserted: UBig,
    /// Whether it is proved that no script deletes and inserts fewer letters. A longest common
    /// subsequence then has all but `deleted` of the first word's letters.
    pub shortest: bool,
    /// The edits from left to right. The words agree before, between and after them.
    pub edits: Vec<Edit>,
}

/// A script of edits that turns the word `a` into the word `b`. Several records are an error.
///
/// The script is always valid. It is a shortest one whenever 1,000 letters or fewer will do, and
/// mostly when blocks were only inserted or only removed. Otherwise it keeps the long stretches that
/// the words share. The work is bounded by the grammars' size times the logarithm of the length, and
/// what is not aligned by then is replaced whole.
///
/// ```
/// use slp_core::{Control, Grammar, UBig};
///
/// let control = Control::default();
/// let half = Grammar::from_bytes(b"ab")?.repeat(UBig::ONE << 99, control)?;
/// let a = half.repeat(2u8, control)?;
/// let b = Grammar::concat([&half, &Grammar::from_bytes(b"xyz")?, &half], control)?;
///
/// let found = slp_query::diff(&a, &b, control)?;
/// assert!(found.shortest && found.deleted.is_zero());
/// assert_eq!(found.edits[0].b, half.length()..half.length() + 3u8);
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn diff(a: &Grammar, b: &Grammar, control: Control) -> Result<Diff, Error> {
    for word in [a, b] {
        word.check_one_word()?;
        word.verify()?;
    }
    let a = &*a.in_letters_of(b, control)?;
    let script = if is_quicker_to_read([a, b], control) {
        let job = &mut control.job(Stage::Searching);
        plain::align([a, b], &whole([a, b]), ALWAYS_SHORTEST, job)?
    } else {
        compressed::align([a, b], &Canonical::of(&[a, b], control)?, control)?
    };
    finish(script, [a, b], control)
}

fn whole([a, b]: [&Grammar; 2]) -> Gap<UBig> {
    Gap { a: UBig::ZERO..a.length(), b: UBig::ZERO..b.length() }
}

fn is_quicker_to_read([a, b]: [&Grammar; 2], control: Control) -> bool {
    let Ok(letters) = u32::try_from(a.length() + b.length()) else { return false };
    let bytes = (letters as usize).saturating_mul(BYTES_PER_LETTER);
    let affordable = LETTERS_PER_SYMBOL * (a.size() + b.size());
    u64::from(letters) <= affordable.max(compressed::SHORT_GAP)
        && control.affordable(bytes) == bytes
}

fn finish(script: Script<UBig>, words: [&Grammar; 2], control: Control) -> Result<Diff, Error> {
    let Script { mut edits, is_shortest } = script;
    let [deleted, inserted] = gap::totals(&edits);
    let shortest = is_shortest
        || deleted.is_zero()
        || inserted.is_zero()
        || deleted == surplus_letters(words, control)?;
    if !shortest {
        edits.dedup_by(|next, edit| {
            let is_joined = agree_by_chance(edit, next);
            if is_joined {
                *edit = edit.through(next);
            }
            is_joined
        });
    }
    let [deleted, inserted] = gap::totals(&edits);
    let edits: Vec<_> = edits.into_iter().map(|Gap { a, b }| Edit { a, b }).collect();
    Ok(Diff { equal: edits.is_empty(), deleted, inserted, shortest, edits })
}

/// Whether the letters between two edits are few, and fewer than either edit has. One edit then says
/// more to a reader than two.
fn agree_by_chance(edit: &Gap<UBig>, next: &Gap<UBig>) -> bool {
    let between = &next.a.start - &edit.a.end;
    between <= BY_CHANCE.into() && between < edit.longer().min(next.longer())
}

/// The letters that any script must delete, because the second word has fewer of their kind.
fn surplus_letters([a, b]: [&Grammar; 2], control: Control) -> Result<UBig, Error> {
    let in_b: BTreeMap<_, _> = letter_counts(b, control)?.into_iter().collect();
    let surplus = letter_counts(a, control)?.into_iter().map(|(letter, count)| {
        let kept = in_b.get(&letter).map_or(UBig::ZERO, |other| other.min(&count).clone());
        count - kept
    });
    Ok(surplus.sum())
}

#[cfg(test)]
mod tests;

//! Records that were made apart, rewritten so that they share what they have in common.
//!
//! The new records are spelled out, but for their long rules that repeat. Stretches that the old
//! records have too become references to the old rules' items, and the rest is compressed together.
//! The time thus follows the sizes of the grammars, and not the lengths of their words.

mod pieces;
mod rebuild;
mod seams;

use hashbrown::HashSet;
use slp_core::{Control, Error, Grammar, Records, Stage};

use self::pieces::Pieces;
use crate::regroup::{self, REGROUPING};

/// The same words and labels, in a grammar that keeps what the records have in common only once.
///
/// [`Grammar::from_records`] and [`Grammar::concat`] merge only rules that are equal, which similar
/// words seldom have if they were compressed apart. The result is never larger than `grammar`.
///
/// ```
/// use slp_core::{Control, Grammar, Records};
///
/// let control = Control::default();
/// let text: String = (0..1000).map(|number| format!("{number} ")).collect();
/// let versions = ["a", "b", "c"].map(|end| Grammar::from_bytes((text.clone() + end).as_bytes()).unwrap());
/// let apart = Grammar::from_records(&versions, Records::Numbered, control)?;
/// assert!(slp_compress::share(&apart, control)?.size() < apart.size() / 2);
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn share(grammar: &Grammar, control: Control) -> Result<Grammar, Error> {
    share_after(0, grammar.pruned(control)?.with_note(grammar.note()), control)
}

/// The records of `old` and then those of `new`, which share what they have in common.
///
/// A plain word counts as one record, which is named by its number. A name of `new` that `old` has
/// too is an error. The time follows the sizes of the two grammars, however long their words are.
///
/// ```
/// use slp_core::{Control, Grammar};
///
/// let draft = Grammar::from_bytes(b"It was the best of times, it was the worst of times")?;
/// let edited = Grammar::from_bytes(b"It was the best of times, it was the worst of crimes")?;
/// let history = slp_compress::append(&draft, &edited, Control::default())?;
/// assert_eq!(history.record_count(), Some(2));
/// assert!(history.size() < draft.size() + 10);
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn append(old: &Grammar, new: &Grammar, control: Control) -> Result<Grammar, Error> {
    let as_records = |word: &Grammar| match word.records() {
        Some(_) => Ok(word.clone()),
        None => Grammar::from_records(std::slice::from_ref(word), Records::Numbered, control),
    };
    // What several new records have in common is then looked up only once.
    let new = if new.words().len() > 1 { share(new, control)? } else { as_records(new)? };
    let joined = Grammar::concat([&as_records(old)?, &new], control)?.with_note(old.note());
    let old_count = old.words().len();
    if let Some(names) = joined.records().and_then(Records::names) {
        let taken: HashSet<&str> = names.iter().take(old_count).collect();
        if let Some(name) = names.iter().skip(old_count).find(|name| taken.contains(name)) {
            return Err(Error::NameTaken(name.into()));
        }
    }
    share_after(old_count, joined, control)
}

/// Rewrites the words that follow the first `old_count`. `grammar` must have only the rules that it
/// uses, and no empty word within a rule.
fn share_after(old_count: usize, grammar: Grammar, control: Control) -> Result<Grammar, Error> {
    let mut job = control.job(Stage::Pairing);
    let pieces = Pieces::of(&grammar, old_count, &mut job)?;
    let rebuilt = rebuild::rebuild(&grammar, pieces, control)?;
    let shared = regroup::shrink(rebuilt, &REGROUPING, &mut job)?;
    if shared.size() >= grammar.size() {
        return Ok(grammar);
    }
    let shared = shared.with_lettering(grammar.lettering().clone())?.with_note(grammar.note());
    match grammar.records() {
        Some(records) => shared.with_records(records.clone()),
        None => Ok(shared),
    }
}

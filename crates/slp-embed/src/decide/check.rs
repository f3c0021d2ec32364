//! The main question.

use std::sync::Arc;

use slp_core::{Control, Grammar};

use super::reason::Reason;
use super::terms::Terms;
use super::{pair, records};
use crate::Error;
use crate::options::Options;
use crate::outcome::Outcome;
use crate::support::words::{Position, Words, pattern_for};

/// Decides whether the word of `pattern` is a subsequence of the word of `text`, or of some record.
///
/// By default it computes where the greedy scan ends; ask for [`Goal::Verdict`](crate::Goal::Verdict) if yes or no is enough.
/// The problem is PSPACE-complete (Lohrey), so some small inputs take very long: set a timeout for those.
///
/// ```
/// use slp_core::{Control, Grammar, UBig};
/// use slp_embed::{Goal, Options, Proof, check};
///
/// let power = |word: &[u8]| Grammar::from_bytes(word)?.repeat(UBig::ONE << 99, Control::default());
/// let outcome = check(&power(b"aab")?, &power(b"abbc")?, Options::default().goal(Goal::Verdict))?;
/// assert_eq!((outcome.embeds, outcome.proof), (Some(false), Some(Proof::Letters)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check(pattern: &Grammar, text: &Grammar, options: Options) -> Result<Outcome, Error> {
    let pattern = pattern_for(pattern, text, Control::default())?;
    Ok(decide(Words { pattern: &pattern, text }, options)?.0)
}

/// For each record, or for the one word, why its verdict holds, if it has one.
pub(crate) type Reasons = Vec<Option<Arc<Reason>>>;

pub(crate) fn decide(words: Words, options: Options) -> Result<(Outcome, Reasons), Error> {
    let terms = Terms::of(&options);
    let Options { start, timeout, mut progress, control, .. } = options;
    let control = control.timeout(timeout);
    let text = words.text;
    let length = text.length();
    let mut observe = |position: &Position| {
        if progress.as_mut().is_some_and(|hook| hook(position).is_break()) {
            return Err(Error::Stopped);
        }
        position.report(&length, control)
    };
    if text.record_count().is_some_and(|count| count != 1) && start == Position::default() {
        return records::check(words, terms, control, &mut observe);
    }
    words.check_start(&start)?;
    let pair::Checked { mut outcome, reason, .. } =
        pair::run(words, start, terms, control, &mut observe)?;
    if text.records().is_some() {
        outcome.record = Some(0);
        outcome.records = outcome.embeds.map(|embeds| embeds.then_some(0).into_iter().collect());
    }
    Ok((outcome, vec![reason.map(Arc::new)]))
}

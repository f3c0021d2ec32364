//! The main question.

use slp_core::Grammar;

use crate::options::{Engine, Goal, Options};
use crate::outcome::Outcome;
use crate::race::{self, Terms};
use crate::words::{Position, Words, pattern_for};
use crate::{Error, records};

/// Decides whether the word of `pattern` is a subsequence of the word of `text`, or of some record.
///
/// By default it computes where the greedy scan ends; ask for [`Goal::Verdict`] if yes or no is enough.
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
    let Options { engine, goal, memory, threads, start, timeout, mut progress, control } = options;
    let control = control.timeout(timeout);
    let words =
        Words { pattern: &*pattern_for(pattern, text, slp_core::Control::default())?, text };
    let goal = if engine == Engine::Bounds && goal == Goal::Exact { Goal::Verdict } else { goal };
    let terms = Terms { engine, goal, memory: control.affordable(memory), threads };
    let mut observe = |position: &Position| match progress.as_mut().map(|hook| hook(position)) {
        Some(flow) if flow.is_break() => Err(Error::Stopped),
        _ => Ok(()),
    };
    if text.record_count().is_some_and(|count| count != 1) && start == Position::default() {
        return records::check(words, terms, control, &mut observe);
    }
    words.check_start(&start)?;
    let mut outcome = race::run(words, start, terms, control, &mut observe)?;
    if text.records().is_some() {
        outcome.record = Some(0);
        outcome.records = outcome.embeds.map(|embeds| embeds.then_some(0).into_iter().collect());
    }
    Ok(outcome)
}

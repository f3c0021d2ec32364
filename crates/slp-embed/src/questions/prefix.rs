//! Questions on the prefixes of a pattern.

use std::ops::RangeInclusive;

use slp_core::{Control, Grammar, UBig};

use crate::{Error, Goal, Options, Outcome, check};

/// The length of the longest prefix of `pattern` that is a subsequence of `text`. Several records
/// are an error.
///
/// If the whole pattern embeds this costs a verdict, and otherwise the [exact scan](Goal::Exact).
///
/// ```
/// use slp_core::{Control, Grammar};
///
/// let pattern = Grammar::from_bytes(b"acab")?;
/// let text = Grammar::from_bytes(b"abcba")?;
/// assert_eq!(slp_embed::longest_embedded_prefix(&pattern, &text, Control::default())?, 3u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn longest_embedded_prefix(
    pattern: &Grammar,
    text: &Grammar,
    control: Control,
) -> Result<UBig, Error> {
    let verdict = decide(pattern, text, Goal::Verdict, control)?;
    exact(
        verdict.matched_bounds,
        || Ok(decide(pattern, text, Goal::Exact, control)?.matched_bounds),
    )
}

/// Where in `text` the greedy scan puts the letter of `pattern` at `index`; none if the scan does
/// not get that far. Several records are an error, and so is an index outside the pattern.
///
/// If there is no such position this costs a verdict, and otherwise the [exact scan](Goal::Exact)
/// up to it.
///
/// ```
/// use slp_core::{Control, Grammar};
///
/// let pattern = Grammar::from_bytes(b"acab")?;
/// let text = Grammar::from_bytes(b"abcba")?;
/// let of = |index: u8| slp_embed::embedding_position(&pattern, &text, &index.into(), Control::default());
/// assert_eq!((of(2)?, of(3)?), (Some(4u8.into()), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn embedding_position(
    pattern: &Grammar,
    text: &Grammar,
    index: &UBig,
    control: Control,
) -> Result<Option<UBig>, Error> {
    let prefix = pattern
        .letter_at(index)
        .and_then(|_| pattern.slice(UBig::ZERO..index + 1u8, control))
        .map_err(Error::of_pattern)?;
    let verdict = decide(&prefix, text, Goal::Verdict, control)?;
    if verdict.embeds == Some(false) {
        return Ok(None);
    }
    let scanned = exact(verdict.scanned_bounds, || {
        Ok(decide(&prefix, text, Goal::Exact, control)?.scanned_bounds)
    })?;
    Ok(Some(scanned - 1u8))
}

fn decide(
    pattern: &Grammar,
    text: &Grammar,
    goal: Goal,
    control: Control,
) -> Result<Outcome, Error> {
    text.check_one_word()?;
    let outcome = check(pattern, text, Options::default().goal(goal).control(control))?;
    if outcome.embeds.is_some() { Ok(outcome) } else { Err(Error::Stopped) }
}

/// The figure within `bounds`, from `scan` unless they meet already.
fn exact(
    bounds: RangeInclusive<UBig>,
    scan: impl FnOnce() -> Result<RangeInclusive<UBig>, Error>,
) -> Result<UBig, Error> {
    let (low, high) = if bounds.start() == bounds.end() { bounds } else { scan()? }.into_inner();
    if low == high { Ok(low) } else { Err(Error::Stopped) }
}

#[cfg(test)]
mod tests {
    use slp_testkit::{Sample, alphabet, for_seeds, scan};

    use super::*;

    #[test]
    fn both_figures_are_those_of_the_plain_scan() {
        for_seeds(200, |rng| {
            let letters = alphabet(rng);
            let control = Control::default();
            let [pattern, text] = [200, 400].map(|longest| Sample::random(rng, letters, longest));
            let prefix = longest_embedded_prefix(&pattern.grammar, &text.grammar, control);
            assert_eq!(prefix, Ok(scan(&pattern.word, &text.word).0.into()));

            let index = rng.usize(..=pattern.word.len());
            let found = embedding_position(&pattern.grammar, &text.grammar, &index.into(), control);
            match pattern.word.get(..=index).map(|prefix| scan(prefix, &text.word)) {
                Some((matched, scanned)) => {
                    assert_eq!(found, Ok((matched > index).then(|| (scanned - 1).into())))
                }
                None => assert!(matches!(found, Err(Error::Pattern(_)))),
            }
        });
    }
}

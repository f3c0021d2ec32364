//! The scan of a spelled-out pattern over every record, remembering what long rules did.

use hashbrown::HashMap;
use slp_core::internal::{Frame, Walker};
use slp_core::{Control, Grammar, Stage, Symbol, UBig};

use crate::Error;
use crate::letter_sets::LetterSets;
use crate::outcome::{Effort, Method};
use crate::words::Words;

/// A rule that took fewer steps than this is cheaper to go through again than to remember.
const WORTH_REMEMBERING: u64 = 32;
const BYTES_PER_ENTRY: usize = 96;

/// As much of the pattern as any record could match, if that can be spelled out.
pub(super) fn spelled(Words { pattern, text }: Words) -> Result<Option<Vec<u32>>, Error> {
    let longest = text.words().map(|word| text.rules().length(word)).max().unwrap_or_default();
    let most = pattern.size().max(text.size()).saturating_mul(16).clamp(1 << 20, 1 << 28);
    match u64::try_from(pattern.length().min(longest)) {
        Ok(length) if length <= most => {
            pattern.extract(&UBig::ZERO, length as usize).map(Some).map_err(Error::Pattern)
        }
        _ => Ok(None),
    }
}

/// The letters that each record matches, as bounds that meet.
pub(super) fn each_word(
    pattern: &[u32],
    text: &Grammar,
    memory: usize,
    control: Control,
) -> Result<(Vec<[UBig; 2]>, Effort), Error> {
    let (rules, mut job) = (text.rules(), control.job(Stage::Searching));
    let letters = LetterSets::new(pattern, rules, control)?;
    let mut exits: HashMap<(Symbol, usize), usize> = HashMap::new();
    let mut is_remembered = vec![false; rules.symbols().len()];
    let (mut walker, mut results) = (Walker::at(rules, text.start(), &UBig::ZERO), Vec::new());
    // For each frame but the first: its rule, its entry, and the steps before it.
    let mut entered: Vec<(Symbol, usize, u64)> = Vec::new();
    walker.stack.clear();
    for word in text.words() {
        let mut at = 0;
        walker.stack.push(Frame::Copies(word, UBig::ONE));
        while let Some(frame) = walker.stack.last_mut() {
            let mut steps = 1;
            let next =
                pattern.get(at).map(|&letter| letters.holding(letter)).and_then(
                    |holds| match frame {
                        Frame::Items(items) => {
                            items.inspect(|_| steps += 1).find(|&item| holds(item))
                        }
                        Frame::Copies(base, copies) => {
                            (!copies.is_zero() && holds(*base)).then(|| {
                                *copies -= 1u8;
                                *base
                            })
                        }
                    },
                );
            job.work(steps)?;
            let Some(symbol) = next else {
                walker.stack.pop();
                if let Some((symbol, entry, before)) = entered.pop()
                    && job.done() - before >= WORTH_REMEMBERING
                {
                    if exits.len() >= memory / BYTES_PER_ENTRY {
                        exits.clear();
                    }
                    exits.insert((symbol, entry), at);
                    is_remembered[symbol.index()] = true;
                }
                continue;
            };
            if is_remembered[symbol.index()]
                && let Some(&exit) = exits.get(&(symbol, at))
            {
                at = exit;
            } else if walker.enter(symbol).is_some() {
                at += 1;
            } else {
                entered.push((symbol, at, job.done()));
            }
        }
        results.push([at.into(), at.into()]);
    }
    Ok((results, Effort::new(Method::Walk, 16 * job.done(), job.done())))
}

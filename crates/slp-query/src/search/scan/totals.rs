//! Adding up the matches of all records.

use std::collections::BTreeMap;

use dashu_int::UBig;
use slp_core::{Error, Grammar, Rule, Symbol};

use super::listing::BLOCK;
use super::number::Number;
use super::{Scan, Work, item};
use crate::search::automaton::dfa::{Dfa, Hits, State};

/// The index of each word that has matches, and their number.
pub(crate) fn of_words<N: Number>(
    scan: &mut Scan<N>,
    text: &Grammar,
    work: &mut Work,
) -> Result<Vec<(usize, UBig)>, Error> {
    let mut with_matches = Vec::new();
    for (index, word) in text.words().enumerate() {
        let (mut count, at_start) = scan.over_word(word, work)?;
        count += &scan.dfa.count(at_start).into();
        if !count.is_zero() {
            with_matches.push((index, count.into()));
        }
    }
    Ok(with_matches)
}

/// The number of matches of each pattern. It goes down from the records, and finds how often each
/// rule that holds a match is entered in each state.
pub(crate) fn of_patterns<N: Number>(
    scan: &mut Scan<N>,
    pattern_count: usize,
    text: &Grammar,
    with_matches: &[usize],
    work: &mut Work,
) -> Result<Vec<UBig>, Error> {
    let mut tally = Tally { counts: vec![N::default(); pattern_count], uses: BTreeMap::new() };
    for word in with_matches.iter().filter_map(|&index| text.words().nth(index)) {
        let at_start = scan.over_word(word, work)?.1;
        tally.add_hits(&scan.dfa, at_start, &1.into());
        tally.add_uses(word, scan.dfa.initial, &1.into());
    }
    // A rule comes after those that it uses, so all of its own uses are known when it is the last.
    while let Some(((symbol, mut state), uses)) = tally.uses.pop_last() {
        work.job.hold(scan.bytes() + tally.uses.len() * (64 + uses.heap_bytes()))?;
        match work.rules.get(symbol) {
            Rule::Letter(_) => {
                let hits = scan.step(symbol, state, work)?.1;
                tally.add_hits(&scan.dfa, hits, &uses);
            }
            Rule::Power(base, copies) => {
                let orbit = scan.orbit(base, copies.value(), state, work)?;
                for (index, (state, count)) in orbit.steps.iter().enumerate() {
                    if !count.is_zero() {
                        let uses = N::of(orbit.uses(index) * uses.clone().into());
                        tally.add_uses(base, *state, &uses);
                    }
                }
            }
            Rule::Concat(items) => {
                for start in (0..items.len()).step_by(BLOCK).rev() {
                    let block = start..items.len().min(start + BLOCK);
                    if items.as_bytes().is_some() {
                        let outcome = scan.over_items(items, block.clone(), state, work)?;
                        if outcome.count.is_zero() {
                            state = outcome.exit;
                            continue;
                        }
                    }
                    work.job.work(block.len())?;
                    for part in block.rev().map(|index| item(items, index)) {
                        let outcome = scan.outcome(part, state, work)?;
                        if !outcome.count.is_zero() {
                            tally.add_uses(part, state, &uses);
                        }
                        state = outcome.exit;
                    }
                }
            }
        }
    }
    Ok(tally.counts.into_iter().map(Into::into).collect())
}

struct Tally<N> {
    counts: Vec<N>,
    /// How often each symbol that is still to be gone through is entered in each state.
    uses: BTreeMap<(Symbol, State), N>,
}

impl<N: Number> Tally<N> {
    fn add_uses(&mut self, symbol: Symbol, state: State, uses: &N) {
        *self.uses.entry((symbol, state)).or_default() += uses;
    }

    fn add_hits(&mut self, dfa: &Dfa, hits: Hits, uses: &N) {
        dfa.targets(hits).for_each(|target| self.counts[target.pattern()] += uses);
    }
}

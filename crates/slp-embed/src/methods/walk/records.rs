//! The scan of a spelled-out pattern over every record, remembering what long rules did.

use std::sync::{Arc, Mutex};

use hashbrown::HashMap;
use slp_core::internal::{Frame, Walker};
use slp_core::{Control, Grammar, Symbol, UBig};

use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Situation, Spent};
use crate::decide::reason::{Argument, Parse, Reason, Replay};
use crate::decide::records::{Standings, lock};
use crate::decide::tuning::records::{
    LETTERS_PER_SYMBOL, SPELLED, WORK_PER_STEP, WORTH_REMEMBERING,
};
use crate::decide::tuning::walk::LONGEST_STEP;
use crate::methods::Method;
use crate::methods::jump::records::Jumped;
use crate::outcome::{CacheUse, Proof};
use crate::support::letter_sets::LetterSets;
use crate::support::words::Words;

/// What a remembered exit takes, with the table's spare room.
const BYTES_PER_ENTRY: usize = 96;

/// As many letters of the pattern as any record could match, unless they are too many to spell out.
pub(crate) fn letters_to_spell(Words { pattern, text }: Words) -> Option<usize> {
    let rules = text.rules();
    let longest = text.words().map(|word| rules.length(word)).max().unwrap_or_default();
    let size = pattern.size().max(text.size());
    let most = size.saturating_mul(LETTERS_PER_SYMBOL).clamp(SPELLED[0], SPELLED[1]);
    usize::try_from(pattern.length().min(longest)).ok().filter(|&length| length as u64 <= most)
}

pub(super) fn candidate<'a>(
    words: Words<'a>,
    standings: &'a Mutex<Standings>,
) -> Option<Candidate<'a>> {
    let Words { pattern, text } = words;
    let rules = text.rules();
    let length = letters_to_spell(words)?;
    let role = Role::Scan(Replay::Walk(Parse::Given));
    Some(Candidate::on(words, Method::Walk, role, 0, move |_, control| {
        let pattern = pattern.extract(&UBig::ZERO, length).map_err(Error::Pattern)?;
        let mut walker = Walker::at(rules, text.start(), &UBig::ZERO);
        walker.stack.clear();
        Ok(Box::new(Walks {
            letters: LetterSets::new(&pattern, rules, control)?,
            is_remembered: vec![false; rules.symbols().len()],
            pattern,
            text,
            standings,
            walker,
            entered: Vec::new(),
            exits: HashMap::new(),
            most_exits: 0,
            finished: 0,
            at: 0,
            steps: 0,
        }))
    }))
}

struct Walks<'a> {
    pattern: Vec<u32>,
    text: &'a Grammar,
    standings: &'a Mutex<Standings>,
    letters: LetterSets,
    /// Its stack is empty between records.
    walker: Walker<'a>,
    /// For each frame but the first: its rule, its entry, and the steps before it.
    entered: Vec<(Symbol, usize, u64)>,
    exits: HashMap<(Symbol, usize), usize>,
    most_exits: usize,
    is_remembered: Vec<bool>,
    finished: usize,
    at: usize,
    steps: u64,
}

impl Walks<'_> {
    /// Goes on in the record under way until the count of steps is `until`. Returns whether it ended.
    fn scan(&mut self, until: u64) -> bool {
        let Self { pattern, letters, walker, entered, exits, is_remembered, at, steps, .. } = self;
        while let Some(frame) = walker.stack.last_mut() {
            if *steps >= until {
                return false;
            }
            *steps += 1;
            let next = match (pattern.get(*at).map(|&letter| letters.holding(letter)), frame) {
                (None, _) => None,
                (Some(holds), Frame::Items(items)) => {
                    match items
                        .take(LONGEST_STEP)
                        .inspect(|_| *steps += 1)
                        .find(|&item| holds(item))
                    {
                        None if items.len() > 0 => continue,
                        found => found,
                    }
                }
                (Some(holds), Frame::Copies(base, copies)) => (!copies.is_zero() && holds(*base))
                    .then(|| {
                        *copies -= 1u8;
                        *base
                    }),
            };
            let Some(symbol) = next else {
                walker.stack.pop();
                if let Some((symbol, entry, before)) = entered.pop()
                    && *steps - before >= WORTH_REMEMBERING
                {
                    if exits.len() >= self.most_exits {
                        exits.clear();
                    }
                    exits.insert((symbol, entry), *at);
                    is_remembered[symbol.index()] = true;
                }
                continue;
            };
            if is_remembered[symbol.index()]
                && let Some(&exit) = exits.get(&(symbol, *at))
            {
                *at = exit;
            } else if walker.enter(symbol).is_some() {
                *at += 1;
            } else {
                entered.push((symbol, *at, *steps));
            }
        }
        true
    }
}

impl Prover for Walks<'_> {
    fn run(&mut self, work: u64, _: &Situation, _: Control) -> Result<Finding, Error> {
        let until = self.steps + work.div_ceil(WORK_PER_STEP);
        let mut matched = Vec::new();
        for word in self.text.words().skip(self.finished) {
            if self.walker.stack.is_empty() {
                self.walker.stack.push(Frame::Copies(word, UBig::ONE));
            }
            if !self.scan(until) {
                break;
            }
            matched.push(std::mem::take(&mut self.at));
        }
        let reason = Arc::new(Reason::new(Some(Method::Walk), Arc::new(Walked)));
        let mut standings = lock(self.standings);
        for matched in matched {
            standings.learn(self.finished, matched.into()..=matched.into(), &reason);
            self.finished += 1;
        }
        Ok(if self.finished == standings.len() {
            Finding::Exhausted
        } else {
            Finding::Records(self.finished)
        })
    }

    fn spent(&self) -> Spent {
        let cache =
            CacheUse { most_bytes: self.exits.len() * BYTES_PER_ENTRY, ..CacheUse::default() };
        Spent { cache, ..Spent::new(WORK_PER_STEP * self.steps, self.steps) }
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.most_exits = bytes / BYTES_PER_ENTRY;
        if self.exits.len() > self.most_exits {
            self.exits = HashMap::new();
        }
    }
}

/// A record was walked through to its end.
pub(crate) struct Walked;

impl Argument for Walked {
    fn proof(&self) -> Proof {
        Proof::Scan
    }

    fn sentence(&self, _: bool) -> Option<&'static str> {
        None
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        if route.output.can_scan_records { Ok(Conclusion::Scan) } else { Jumped.certify(route) }
    }
}

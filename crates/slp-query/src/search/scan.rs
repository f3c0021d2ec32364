//! What each rule does to the automaton, for each state in which it is entered.
//!
//! One pass over the rules finds their outcomes for the idle state. A run from any other state
//! mostly joins that run within a few letters, so each rule keeps its last letters, and such an
//! outcome is had from those alone. Only the others are computed from the rule's items, and stored.

pub(super) mod listing;
pub(super) mod number;
mod orbit;
mod run;
mod tail;
pub(super) mod totals;

use std::ops::Range;

use hashbrown::HashMap;
use slp_core::internal::Job;
use slp_core::{Error, Grammar, Items, Rule, Rules, Symbol};

use self::number::Number;
use self::orbit::Orbit;
use self::run::{Difference, Outcome};
use self::tail::{Packing, Tail};
use super::automaton::dfa::{Dfa, Hits, State};

/// The text's rules, and the account of the work on them.
pub(crate) struct Work<'a> {
    pub(super) rules: Rules<'a>,
    pub(super) job: Job<'a>,
}

struct Known<N> {
    tail: Tail,
    /// The outcome for the idle state.
    idle: Outcome<N>,
}

pub(crate) struct Scan<N> {
    pub(super) dfa: Dfa,
    packing: Packing,
    byte_classes: [u32; 256],
    known: Vec<Known<N>>,
    stored: HashMap<(Symbol, State), Outcome<N>>,
    /// The bytes of `known` and `stored`.
    table_bytes: usize,
    stack: Vec<Frame<N>>,
}

/// A rule whose outcome for `entry` is being computed.
struct Frame<N> {
    symbol: Symbol,
    entry: State,
    progress: Progress<N>,
}

enum Progress<N> {
    /// So many items are left, and those after them have this outcome.
    Items(usize, Outcome<N>),
    Copies(Box<Orbit<N>>),
}

/// The item at `index`, which must be there.
#[inline(always)]
pub(super) fn item(mut items: Items, index: usize) -> Symbol {
    items.nth(index).unwrap_or(Symbol::from(0))
}

impl<N: Number> Scan<N> {
    pub(super) fn new(dfa: Dfa, text: &Grammar, work: &mut Work) -> Result<Self, Error> {
        // Rules after the start are not used, and no run goes through the start of a collection.
        let count = text.start().index() + usize::from(text.records().is_none());
        let table_bytes = count * size_of::<Known<N>>();
        work.job.hold(dfa.bytes() + table_bytes)?;
        let mut scan = Self {
            packing: Packing::new(dfa.classes.len()),
            byte_classes: std::array::from_fn(|byte| dfa.classes.of_letter(byte as u32)),
            dfa,
            known: Vec::with_capacity(count),
            stored: HashMap::new(),
            table_bytes,
            stack: Vec::new(),
        };
        let longest = N::length(&work.rules, text.start());
        for symbol in work.rules.symbols().take(count) {
            let length = N::length(&work.rules, symbol);
            // A rule that is longer than the text is not used, and its count might not fit.
            let known = if length.is_zero() || length > longest {
                Known { tail: Tail::EMPTY, idle: Outcome::default() }
            } else {
                scan.learn(symbol, work)?
            };
            scan.allocate(known.idle.count.heap_bytes(), work)?;
            scan.known.push(known);
        }
        Ok(scan)
    }

    #[inline(always)]
    fn allocate(&mut self, bytes: usize, work: &mut Work) -> Result<(), Error> {
        self.table_bytes += bytes;
        if bytes == 0 { Ok(()) } else { work.job.allocate(bytes) }
    }

    pub(super) fn bytes(&self) -> usize {
        self.dfa.bytes() + self.table_bytes
    }

    #[inline(always)]
    fn learn(&mut self, symbol: Symbol, work: &mut Work) -> Result<Known<N>, Error> {
        let packing = self.packing;
        let mut tail = Tail::EMPTY;
        let idle = match work.rules.get(symbol) {
            Rule::Concat(items) if items.len() == 2 => {
                work.job.work(1)?;
                let left = item(items, 0);
                let right = &self.known[item(items, 1).index()];
                tail = packing.join(self.known[left.index()].tail, right.tail);
                let mut outcome = right.idle.clone();
                outcome.append(self.outcome(left, outcome.exit, work)?);
                outcome
            }
            Rule::Concat(items) => {
                for index in (0..items.len()).rev() {
                    tail = packing.join(self.known[item(items, index).index()].tail, tail);
                    if packing.is_full(tail) {
                        break;
                    }
                }
                self.over_items(items, 0..items.len(), State::IDLE, work)?
            }
            Rule::Letter(letter) => {
                let class = self.dfa.classes.of_letter(letter);
                tail = packing.letter(class);
                Outcome::of_empty_word(self.dfa.step(State::IDLE, class, &mut work.job)?.0)
            }
            Rule::Power(base, copies) => {
                tail = packing.repeat(self.known[base.index()].tail, copies.saturating());
                self.orbit(base, copies.value(), State::IDLE, work)?.outcome()
            }
        };
        Ok(Known { tail, idle })
    }

    /// What the word of `symbol` does in `state`.
    #[inline(always)]
    pub(super) fn outcome(
        &mut self,
        symbol: Symbol,
        state: State,
        work: &mut Work,
    ) -> Result<Outcome<N>, Error> {
        match self.look_up(symbol, state, &mut work.job)? {
            Some(outcome) => Ok(outcome),
            None => self.compute(symbol, state, work),
        }
    }

    /// The outcome, if it can be had without going into the rule.
    #[inline(always)]
    fn look_up(
        &mut self,
        symbol: Symbol,
        state: State,
        job: &mut Job,
    ) -> Result<Option<Outcome<N>>, Error> {
        let Known { tail, idle } = &self.known[symbol.index()];
        if state == State::IDLE {
            return Ok(Some(idle.clone()));
        }
        Ok(match Difference::of(&mut self.dfa, state, self.packing.classes(*tail), job)? {
            Difference::Remains(_) if self.packing.is_full(*tail) => {
                self.stored.get(&(symbol, state)).cloned()
            }
            difference => Some(difference.applied_to(idle)),
        })
    }

    #[inline(never)]
    fn compute(
        &mut self,
        symbol: Symbol,
        state: State,
        work: &mut Work,
    ) -> Result<Outcome<N>, Error> {
        self.stack.clear();
        let mut frame = self.enter(symbol, state, work)?;
        loop {
            work.job.work(1)?;
            let wanted = match &frame.progress {
                Progress::Items(0, _) => None,
                Progress::Items(left, outcome) => {
                    Some((item(work.rules.children(frame.symbol), left - 1), outcome.exit))
                }
                Progress::Copies(orbit) => orbit.wanted().map(|state| (orbit.base, state)),
            };
            let outcome = if let Some((part, state)) = wanted {
                let Some(outcome) = self.look_up(part, state, &mut work.job)? else {
                    let inner = self.enter(part, state, work)?;
                    self.stack.push(std::mem::replace(&mut frame, inner));
                    continue;
                };
                outcome
            } else {
                let outcome = match frame.progress {
                    Progress::Items(_, outcome) => outcome,
                    Progress::Copies(orbit) => orbit.outcome(),
                };
                let entry_bytes = 2 * size_of::<((Symbol, State), Outcome<N>)>();
                self.allocate(entry_bytes + outcome.count.heap_bytes(), work)?;
                self.stored.insert((frame.symbol, frame.entry), outcome.clone());
                let Some(outer) = self.stack.pop() else { return Ok(outcome) };
                frame = outer;
                outcome
            };
            match &mut frame.progress {
                Progress::Items(left, after) => {
                    *left -= 1;
                    after.append(outcome);
                }
                Progress::Copies(orbit) => orbit.push(outcome),
            }
        }
    }

    fn enter(&mut self, symbol: Symbol, entry: State, work: &mut Work) -> Result<Frame<N>, Error> {
        let items = work.rules.children(symbol);
        let progress = match (work.rules.get(symbol), items.as_bytes()) {
            (Rule::Power(base, copies), _) => {
                Progress::Copies(Box::new(Orbit::new(base, copies.value(), entry)))
            }
            (_, Some(bytes)) => Progress::Items(0, self.over_bytes(bytes, entry, work)?),
            _ => Progress::Items(items.len(), Outcome::of_empty_word(entry)),
        };
        Ok(Frame { symbol, entry, progress })
    }

    fn over_bytes(
        &mut self,
        bytes: &[u8],
        state: State,
        work: &mut Work,
    ) -> Result<Outcome<N>, Error> {
        run::over_bytes(&mut self.dfa, &self.byte_classes, bytes, state, &mut work.job)
            .map(Outcome::widen)
    }

    /// What some of a concatenation's items do in `state`.
    pub(super) fn over_items(
        &mut self,
        items: Items,
        range: Range<usize>,
        state: State,
        work: &mut Work,
    ) -> Result<Outcome<N>, Error> {
        if let Some(bytes) = items.as_bytes() {
            return self.over_bytes(&bytes[range], state, work);
        }
        let mut outcome = Outcome::of_empty_word(state);
        for index in range.rev() {
            work.job.work(1)?;
            outcome.append(self.outcome(item(items, index), outcome.exit, work)?);
        }
        Ok(outcome)
    }

    pub(super) fn orbit(
        &mut self,
        base: Symbol,
        copies: slp_core::UBig,
        state: State,
        work: &mut Work,
    ) -> Result<Orbit<N>, Error> {
        let mut orbit = Orbit::new(base, copies, state);
        while let Some(state) = orbit.wanted() {
            work.job.work(2)?;
            orbit.push(self.outcome(base, state, work)?);
        }
        Ok(orbit)
    }

    /// The step over the letter `symbol`.
    #[inline]
    pub(super) fn step(
        &mut self,
        symbol: Symbol,
        state: State,
        work: &mut Work,
    ) -> Result<(State, Hits), Error> {
        let class = self.packing.classes(self.known[symbol.index()].tail).next().unwrap_or(0);
        self.dfa.step(state, class, &mut work.job)
    }

    /// The matches within a whole record but for those at its start, and those.
    #[inline]
    pub(super) fn over_word(&mut self, word: Symbol, work: &mut Work) -> Result<(N, Hits), Error> {
        work.job.work(1)?;
        let outcome = self.outcome(word, self.dfa.initial, work)?;
        Ok((outcome.count, self.dfa.finish(outcome.exit, &mut work.job)?))
    }
}

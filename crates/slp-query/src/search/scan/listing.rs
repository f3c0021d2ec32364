//! The matches from left to right, found by going into the rules that hold any.
//!
//! The automaton runs from the right. So going through a rule puts its parts that hold matches on a
//! stack from right to left, and they come off it in the text's order.

use std::collections::VecDeque;
use std::ops::Range;

use dashu_int::UBig;
use hashbrown::HashMap;
use slp_core::{Control, Error, Grammar, Rule, Stage, Symbol};

use super::number::Number;
use super::orbit::Orbit;
use super::{Scan, Work, item};
use crate::search::Match;
use crate::search::automaton::dfa::{Hits, State};

/// A long rule is gone through in blocks of this many items, so that the stack stays small.
pub(crate) const BLOCK: usize = 1 << 10;
/// Matches are found this many at a time.
pub(crate) const BATCH: usize = 1 << 9;
/// The matches of a rule are remembered if it has at most this many.
const FEW: u64 = 32;
/// What is remembered is dropped when it passes this many bytes, or a part of the memory allowed.
const MOST_REMEMBERED: usize = 64 << 20;

/// A stretch of a record that holds `count` matches, ends at `end`, and is entered in `state`.
struct Stretch<N> {
    state: State,
    end: N,
    count: N,
}

enum Task<N> {
    Report(N, Hits),
    Symbol(Symbol, Stretch<N>),
    Block(Symbol, Range<usize>, Stretch<N>),
    /// A power, how many copies at its right are still to come, and where it ends.
    Copies(Box<(Orbit<N>, UBig)>, N),
    /// A symbol has been gone through: its state, the index of its first report, and where it ends.
    Remember(Symbol, State, usize, N),
}

pub(crate) struct Listing<N> {
    pub(crate) scan: Scan<N>,
    text: Grammar,
    /// The words that have matches and are still to come.
    words: std::vec::IntoIter<usize>,
    record: usize,
    stack: Vec<Task<N>>,
    ready: VecDeque<Match>,
    failure: Option<Error>,
    /// The reports since the outermost task to remember them was begun, and how many such there are.
    recent: Vec<(N, Hits)>,
    remembering: usize,
    /// Each symbol's reports in `distances`, by how far they are from its end.
    remembered: HashMap<(Symbol, State), Range<usize>>,
    distances: Vec<(N, Hits)>,
    most_distances: usize,
}

impl<N: Number> Listing<N> {
    pub(crate) fn new(scan: Scan<N>, text: Grammar, words: Vec<usize>, control: Control) -> Self {
        let entry_bytes = 96 + N::of(text.length()).heap_bytes();
        Self {
            scan,
            text,
            words: words.into_iter(),
            record: 0,
            stack: Vec::new(),
            ready: VecDeque::new(),
            failure: None,
            recent: Vec::new(),
            remembering: 0,
            remembered: HashMap::new(),
            distances: Vec::new(),
            most_distances: control.affordable(8 * MOST_REMEMBERED) / 8 / entry_bytes,
        }
    }

    /// The first match, which stays to be listed.
    pub(crate) fn first(&mut self, work: &mut Work) -> Result<Option<Match>, Error> {
        self.find(1, work).map(|()| self.ready.front().cloned())
    }

    #[inline]
    pub(crate) fn next_match(&mut self, control: Control) -> Result<Option<Match>, Error> {
        if self.ready.is_empty() && self.failure.is_none() {
            self.failure = self.find_batch(control).err();
        }
        match self.ready.pop_front() {
            None => self.failure.clone().map_or(Ok(None), Err),
            next => Ok(next),
        }
    }

    fn find_batch(&mut self, control: Control) -> Result<(), Error> {
        control.report(Stage::Searching, 0, None)?;
        let text = self.text.clone();
        let mut work = Work { rules: text.rules(), job: control.job(Stage::Searching) };
        work.job.hold(self.scan.bytes())?;
        self.find(BATCH, &mut work)
    }

    /// Works until so many matches are ready, or all.
    fn find(&mut self, wanted: usize, work: &mut Work) -> Result<(), Error> {
        while self.ready.len() < wanted {
            work.job.work(1)?;
            match self.stack.pop() {
                None => match self.words.next() {
                    Some(index) => self.enter_word(index, work)?,
                    None => break,
                },
                Some(Task::Report(start, hits)) => self.report(start, hits),
                Some(Task::Symbol(symbol, stretch)) => self.enter_symbol(symbol, stretch, work)?,
                Some(Task::Block(symbol, range, stretch)) => {
                    self.enter_items(symbol, range, stretch, work)?
                }
                Some(Task::Copies(copies, end)) => self.enter_copy(copies, end, work)?,
                Some(Task::Remember(symbol, state, first, end)) => {
                    self.remember((symbol, state), first, &end)
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn report(&mut self, start: N, hits: Hits) {
        self.ready.extend(self.scan.dfa.targets(hits).map(|target| Match {
            record: self.record,
            start: start.clone().into(),
            pattern: target.pattern(),
            strand: target.strand(),
        }));
        if self.remembering > 0 {
            self.recent.push((start, hits));
        }
    }

    fn enter_word(&mut self, index: usize, work: &mut Work) -> Result<(), Error> {
        let Some(word) = self.text.words().nth(index) else { return Ok(()) };
        let (count, at_start) = self.scan.over_word(word, work)?;
        self.record = index;
        self.report(N::default(), at_start);
        if !count.is_zero() {
            let state = self.scan.dfa.initial;
            let end = N::length(&work.rules, word);
            self.stack.push(Task::Symbol(word, Stretch { state, end, count }));
        }
        Ok(())
    }

    fn enter_symbol(
        &mut self,
        symbol: Symbol,
        stretch: Stretch<N>,
        work: &mut Work,
    ) -> Result<(), Error> {
        let rule = work.rules.get(symbol);
        let state = stretch.state;
        if stretch.count <= FEW.into() && !matches!(rule, Rule::Letter(_)) {
            if let Some(range) = self.remembered.get(&(symbol, state)) {
                for index in range.clone() {
                    let (distance, hits) = &self.distances[index];
                    let mut start = stretch.end.clone();
                    start -= distance;
                    self.report(start, *hits);
                }
                return Ok(());
            }
            self.remembering += 1;
            self.stack.push(Task::Remember(symbol, state, self.recent.len(), stretch.end.clone()));
        }
        match rule {
            Rule::Letter(_) => {
                let hits = self.scan.step(symbol, state, work)?.1;
                self.stack.push(Task::Report(stretch.end, hits));
            }
            Rule::Concat(items) => self.enter_items(symbol, 0..items.len(), stretch, work)?,
            Rule::Power(base, copies) => {
                let orbit = self.scan.orbit(base, copies.value(), state, work)?;
                let copies = orbit.copies_with_matches();
                self.stack.push(Task::Copies(Box::new((orbit, copies)), stretch.end));
            }
        }
        Ok(())
    }

    fn enter_items(
        &mut self,
        symbol: Symbol,
        mut range: Range<usize>,
        Stretch { mut state, mut end, count: mut left }: Stretch<N>,
        work: &mut Work,
    ) -> Result<(), Error> {
        let items = work.rules.children(symbol);
        let is_long = range.len() > BLOCK;
        while !left.is_zero() && !range.is_empty() {
            work.job.work(1)?;
            let part = range.end - if is_long { range.len().min(BLOCK) } else { 1 }..range.end;
            let first = item(items, part.start);
            let (outcome, length) = if is_long {
                let lengths = part.clone().map(|index| N::length(&work.rules, item(items, index)));
                let length = match items.as_bytes() {
                    Some(_) => N::from(part.len() as u64),
                    None => lengths.fold(N::default(), |mut sum, length| {
                        sum += &length;
                        sum
                    }),
                };
                (self.scan.over_items(items, part.clone(), state, work)?, length)
            } else {
                (self.scan.outcome(first, state, work)?, N::length(&work.rules, first))
            };
            range.end = part.start;
            if !outcome.count.is_zero() {
                left -= &outcome.count;
                let stretch = Stretch { state, end: end.clone(), count: outcome.count };
                self.stack.push(if is_long {
                    Task::Block(symbol, part, stretch)
                } else {
                    Task::Symbol(first, stretch)
                });
            }
            state = outcome.exit;
            end -= &length;
        }
        Ok(())
    }

    /// Goes on to the leftmost of the copies that has a match.
    fn enter_copy(
        &mut self,
        mut copies: Box<(Orbit<N>, UBig)>,
        end: N,
        work: &mut Work,
    ) -> Result<(), Error> {
        let (orbit, left) = &mut *copies;
        while !left.is_zero() {
            work.job.work(1)?;
            *left -= 1u8;
            if let Some((state, count)) = orbit.step(left).filter(|step| !step.1.is_zero()).cloned()
            {
                let base = orbit.base;
                let mut copy_end = end.clone();
                copy_end -= &N::of(&*left * work.rules.length(base));
                self.stack.push(Task::Copies(copies, end));
                self.stack.push(Task::Symbol(base, Stretch { state, end: copy_end, count }));
                break;
            }
        }
        Ok(())
    }

    fn remember(&mut self, key: (Symbol, State), first: usize, end: &N) {
        if self.distances.len() >= self.most_distances {
            self.distances.clear();
            self.remembered.clear();
        }
        let before = self.distances.len();
        self.distances.extend(self.recent[first..].iter().map(|(start, hits)| {
            let mut distance = end.clone();
            distance -= start;
            (distance, *hits)
        }));
        self.remembered.insert(key, before..self.distances.len());
        self.remembering -= 1;
        if self.remembering == 0 {
            self.recent.clear();
        }
    }
}

//! Minimal windows, after Yamamoto, Bannai, Inenaga and Takeda (CPM 2011).
//!
//! For each rule and each split of the pattern, we keep the shortest suffix that holds the first
//! part and the shortest prefix that holds the second. Those give the windows across a seam.

use std::ops::Range;
use std::rc::Rc;
use std::time::{Duration, Instant};

use dashu_int::ops::BitTest;
use slp_core::fold::Fold;
use slp_core::spans::{Recorder, Spans, Tally};
use slp_core::{Grammar, UBig};

use crate::Error;
use crate::number::Number;
use crate::options::DEFAULT_MEMORY;

/// The longest pattern that [`minimal_windows`] takes.
const MAX_WINDOW_PATTERN: usize = 1 << 16;

/// The settings of a search for windows. Start from the default and set fields.
#[non_exhaustive]
pub struct WindowOptions<'a> {
    /// Keep only the windows of at most this many letters.
    pub max_width: Option<UBig>,
    /// Whether to list the windows as well as count them.
    pub list: bool,
    /// The most bytes for the rules' tables, about 16 a pattern letter each; 1 GiB by default.
    pub memory: usize,
    /// How long to run before giving up.
    pub timeout: Option<Duration>,
    /// Asked often whether to give up.
    pub interrupted: Option<&'a dyn Fn() -> bool>,
}

impl Default for WindowOptions<'_> {
    fn default() -> Self {
        Self {
            max_width: None,
            list: false,
            memory: DEFAULT_MEMORY,
            timeout: None,
            interrupted: None,
        }
    }
}

/// The minimal windows of a text.
#[derive(Debug)]
#[non_exhaustive]
pub struct Windows {
    /// How many there are.
    pub count: UBig,
    /// The windows from left to right, if they were to be listed.
    pub spans: Spans,
}

/// The stretches of `text` that hold `pattern` as a subsequence, while no shorter stretch within
/// them does; none if the search was stopped.
///
/// The pattern has 1 to 65,536 letters. The time is the text's size times the pattern's length, with
/// `log k` rules for a power `X^k`.
///
/// ```
/// use slp_core::Grammar;
/// use slp_embed::{WindowOptions, minimal_windows};
///
/// let (pattern, text) = (Grammar::from_bytes(b"ab")?, Grammar::from_bytes(b"aaxbab")?);
/// let mut options = WindowOptions::default();
/// options.list = true;
/// let windows = minimal_windows(&pattern, &text, options)?.expect("nothing stops it");
/// assert!(windows.spans.eq([1u8.into()..4u8.into(), 4u8.into()..6u8.into()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimal_windows(
    pattern: &Grammar,
    text: &Grammar,
    options: WindowOptions,
) -> Result<Option<Windows>, Error> {
    if pattern.length().is_zero() || pattern.length() > MAX_WINDOW_PATTERN.into() {
        return Err(Error::WindowPattern(pattern.length()));
    }
    let letters = pattern.extract(&UBig::ZERO, MAX_WINDOW_PATTERN).map_err(Error::Pattern)?;
    let result = if text.length().bit_len() < 64 {
        Search::<u64>::run(&letters, text, options)
    } else {
        Search::<UBig>::run(&letters, text, options)
    };
    match result {
        Ok(windows) => Ok(Some(windows)),
        Err(Halt::Stopped) => Ok(None),
        Err(Halt::Failed(error)) => Err(error),
    }
}

enum Halt {
    Stopped,
    Failed(Error),
}

impl From<slp_core::Error> for Halt {
    fn from(error: slp_core::Error) -> Self {
        Self::Failed(error.into())
    }
}

/// What a word does to the greedy scan in one direction, from each number of letters matched.
struct Table<N> {
    /// From this many matched letters on, the word completes the pattern.
    completes_from: usize,
    /// Below that, the letters matched afterwards; from there on, the letters it takes to complete.
    entries: Box<[N]>,
    /// Its count of owners is the number of tables alive.
    _census: Rc<()>,
}

#[derive(Clone)]
struct Part<N> {
    length: N,
    forward: Rc<Table<N>>,
    backward: Rc<Table<N>>,
    tally: Tally,
}

struct Search<'a, 'o, N> {
    pattern: &'a [u32],
    max_width: N,
    recorder: Recorder,
    census: Rc<()>,
    most_tables: usize,
    options: WindowOptions<'o>,
    deadline: Option<Instant>,
    work_since_asking: usize,
    across: Vec<Range<UBig>>,
}

impl<'a, 'o, N: Number> Search<'a, 'o, N> {
    fn run(
        pattern: &'a [u32],
        text: &Grammar,
        options: WindowOptions<'o>,
    ) -> Result<Windows, Halt> {
        let length = text.length();
        let table_bytes = pattern.len() * (size_of::<N>() + N::heap_bytes(length.bit_len()));
        let mut search = Self {
            pattern,
            max_width: N::from_big(options.max_width.as_ref().unwrap_or(&length).min(&length)),
            recorder: Recorder::new(options.list),
            census: Rc::default(),
            most_tables: options.memory / table_bytes,
            deadline: options.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            options,
            work_since_asking: 0,
            across: Vec::new(),
        };
        let tally = text.fold(&mut search)?.map(|part| part.tally).unwrap_or_default();
        Ok(Windows { count: tally.count(), spans: search.recorder.into_spans(&tally) })
    }

    fn check_limits(&mut self) -> Result<(), Halt> {
        if Rc::strong_count(&self.census) > self.most_tables {
            return Err(Halt::Failed(Error::WindowMemory(self.options.memory)));
        }
        self.work_since_asking += self.pattern.len();
        if self.work_since_asking > MAX_WINDOW_PATTERN {
            self.work_since_asking = 0;
            let late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
            if late || self.options.interrupted.is_some_and(|interrupted| interrupted()) {
                return Err(Halt::Stopped);
            }
        }
        Ok(())
    }

    fn letter_table<'p>(
        &self,
        pattern: impl Iterator<Item = &'p u32>,
        letter: u32,
    ) -> Rc<Table<N>> {
        let after = |(matched, &wanted): (usize, &u32)| {
            N::from_usize(matched + usize::from(wanted == letter))
        };
        let mut entries: Box<[N]> = pattern.enumerate().map(after).collect();
        let mut completes_from = entries.len();
        if entries[completes_from - 1] == N::from_usize(completes_from) {
            completes_from -= 1;
            entries[completes_from] = N::ONE;
        }
        Rc::new(Table { completes_from, entries, _census: self.census.clone() })
    }

    /// The table of reading `first`, which has `length` letters, and then `second`.
    fn chain(&self, first: &Rc<Table<N>>, length: &N, second: &Table<N>) -> Rc<Table<N>> {
        if first.completes_from == 0 {
            return first.clone();
        }
        let mut entries = first.entries.clone();
        let mut completes_from = first.completes_from;
        for entry in &mut entries[..first.completes_from] {
            let matched = entry.bits_from(0) as usize;
            let completes = matched >= second.completes_from;
            *entry = if completes {
                second.entries[matched].plus(length)
            } else {
                second.entries[matched].clone()
            };
            completes_from -= usize::from(completes);
        }
        Rc::new(Table { completes_from, entries, _census: self.census.clone() })
    }

    /// Puts the narrow minimal windows across the seam into `self.across`.
    fn find_across(&mut self, left: &Part<N>, right: &Part<N>) {
        let m = self.pattern.len();
        let splits = right.forward.completes_from..=m - left.backward.completes_from;
        // With the first `split` letters on the left, how far the window reaches to either side.
        // As the split grows, the first never shrinks and the second never grows.
        let zero = N::ZERO;
        let reach = |split: usize| {
            (
                left.backward.entries.get(m - split).unwrap_or(&zero),
                right.forward.entries.get(split).unwrap_or(&zero),
            )
        };
        let mut windows = splits.rev().map(reach).peekable();
        let mut back_before = None;
        self.across.clear();
        while let Some((back, ahead)) = windows.next() {
            while windows.next_if_eq(&(back, ahead)).is_some() {}
            let minimal =
                back_before != Some(back) && windows.peek().is_none_or(|next| next.1 != ahead);
            back_before = Some(back);
            let crosses = !back.is_zero() && !ahead.is_zero();
            if minimal && crosses && back.plus(ahead) <= self.max_width {
                self.across
                    .push(left.length.minus(back).to_big()..left.length.plus(ahead).to_big());
            }
        }
    }
}

impl<N: Number> Fold for Search<'_, '_, N> {
    type Value = Part<N>;
    type Error = Halt;

    fn letter(&mut self, letter: u32) -> Result<Part<N>, Halt> {
        self.check_limits()?;
        let mut tally = Tally::default();
        if self.pattern == [letter] && !self.max_width.is_zero() {
            tally = self.recorder.join(&tally, &tally, &UBig::ZERO, &[UBig::ZERO..UBig::ONE]);
        }
        let forward = self.letter_table(self.pattern.iter(), letter);
        Ok(Part {
            length: N::ONE,
            forward,
            backward: self.letter_table(self.pattern.iter().rev(), letter),
            tally,
        })
    }

    fn join(&mut self, left: &Part<N>, right: &Part<N>) -> Result<Part<N>, Halt> {
        self.check_limits()?;
        self.find_across(left, right);
        Ok(Part {
            length: left.length.plus(&right.length),
            forward: self.chain(&left.forward, &left.length, &right.forward),
            backward: self.chain(&right.backward, &right.length, &left.backward),
            tally: self.recorder.join(
                &left.tally,
                &right.tally,
                &left.length.to_big(),
                &self.across,
            ),
        })
    }
}

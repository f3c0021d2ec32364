//! Counting minimal windows, after Yamamoto, Bannai, Inenaga and Takeda (CPM 2011).
//!
//! For each rule and each split of the pattern, we keep the shortest suffix that holds the first
//! part and the shortest prefix that holds the second. Those give the windows across a seam.

use std::rc::Rc;

use dashu_int::ops::BitTest;
use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::spans::{Progression, Recorder, Tally, Total};
use slp_core::{Control, Grammar, Stage, UBig};

use super::WindowOptions;
use crate::Error;
use crate::support::number::Number;

pub(super) fn search(
    pattern: &[u32],
    text: &Grammar,
    options: &WindowOptions,
    list: bool,
    control: Control,
) -> Result<Total, Error> {
    let recorder = Recorder::new(list);
    let job = control.job(Stage::Searching);
    if text.length().bit_len() < 64 {
        Search::<u64>::run(pattern, text, options, recorder, job)
    } else {
        Search::<UBig>::run(pattern, text, options, recorder, job)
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

struct Search<'a, N> {
    pattern: &'a [u32],
    max_width: N,
    recorder: Recorder,
    census: Rc<()>,
    table_bytes: usize,
    memory: usize,
    job: Job<'a>,
    /// The windows across the seam at hand: how far the first of each progression reaches to either
    /// side, the step, and the count.
    across: Vec<([N; 2], N, usize)>,
}

impl<'a, N: Number> Search<'a, N> {
    fn run(
        pattern: &'a [u32],
        text: &Grammar,
        options: &WindowOptions,
        recorder: Recorder,
        job: Job<'a>,
    ) -> Result<Total, Error> {
        let length = text.length();
        let mut search = Self {
            pattern,
            recorder,
            job,
            max_width: N::from_big(options.max_width.as_ref().unwrap_or(&length).min(&length)),
            census: Rc::default(),
            table_bytes: pattern.len() * (size_of::<N>() + N::heap_bytes(length.bit_len())),
            memory: options.memory,
            across: Vec::new(),
        };
        let words = text.fold_words(&mut search, |part| part.tally.clone())?;
        Ok(search.recorder.total(&words))
    }

    fn check_limits(&mut self) -> Result<(), Error> {
        let bytes = Rc::strong_count(&self.census) * self.table_bytes + self.recorder.bytes();
        if bytes > self.memory {
            return Err(Error::WindowMemory(self.memory));
        }
        self.job.hold(bytes)?;
        Ok(self.job.work(1 + self.pattern.len() / 4)?)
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
        let mut previous = None;
        self.across.clear();
        while let Some((back, ahead)) = windows.next() {
            while windows.next_if_eq(&(back, ahead)).is_some() {}
            let minimal =
                back_before != Some(back) && windows.peek().is_none_or(|next| next.1 != ahead);
            back_before = Some(back);
            let crosses = !back.is_zero() && !ahead.is_zero();
            if !(minimal && crosses && back.plus(ahead) <= self.max_width) {
                continue;
            }
            // In a periodic text most windows are shifts of the one before.
            let shift = previous
                .replace((back, ahead))
                .map(|(before, after)| (before.minus(back), ahead.minus(after)));
            match (self.across.last_mut(), shift) {
                (Some((_, step, count)), Some((start, end)))
                    if start == end && (*count == 1 || *step == start) =>
                {
                    *step = start;
                    *count += 1;
                }
                _ => self.across.push(([back.clone(), ahead.clone()], N::ZERO, 1)),
            }
        }
    }
}

impl<N: Number> Fold for Search<'_, N> {
    type Value = Part<N>;
    type Error = Error;

    fn letter(&mut self, letter: u32) -> Result<Part<N>, Error> {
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

    fn join(&mut self, left: &Part<N>, right: &Part<N>) -> Result<Part<N>, Error> {
        self.check_limits()?;
        self.find_across(left, right);
        let across: Vec<_> = self
            .across
            .iter()
            .map(|([back, ahead], step, count)| Progression {
                first: left.length.minus(back).to_big()..left.length.plus(ahead).to_big(),
                step: step.to_big(),
                count: *count,
            })
            .collect();
        Ok(Part {
            length: left.length.plus(&right.length),
            forward: self.chain(&left.forward, &left.length, &right.forward),
            backward: self.chain(&right.backward, &right.length, &left.backward),
            tally: self.recorder.join_progressions(
                &left.tally,
                &right.tally,
                &left.length.to_big(),
                &across,
            ),
        })
    }
}

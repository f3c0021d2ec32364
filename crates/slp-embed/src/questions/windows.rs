//! Minimal windows: the stretches of the text that hold the pattern, while no shorter one in them does.

mod tables;
mod walking;

use std::ops::{ControlFlow, Range};
use std::time::Duration;

use slp_core::spans::{Spans, Total};
use slp_core::{Control, Grammar, UBig};

use self::walking::Walking;
use crate::Error;
use crate::options::DEFAULT_MEMORY;
use crate::support::words::pattern_for;

/// Tables of fewer entries than this are made in a moment.
const FEW_ENTRIES: u64 = 1 << 22;

/// The longest pattern that [`minimal_windows`] takes.
const MAX_WINDOW_PATTERN: usize = 1 << 16;

/// The settings of a search for windows. Start from the default, and call the method of each field
/// to be set.
#[non_exhaustive]
pub struct WindowOptions<'a> {
    /// Keep only the windows of at most this many letters.
    pub max_width: Option<UBig>,
    /// Whether to list the windows as well as count them.
    pub list: bool,
    /// The most bytes for the rules' tables, about 16 a pattern letter each, and for the list; 1 GiB by
    /// default.
    pub memory: usize,
    /// Superseded by [`Control::timeout`]. How long to run before giving up.
    pub timeout: Option<Duration>,
    /// Superseded by the hook of `control`. It is asked whether to give up whenever that is called.
    pub interrupted: Option<&'a dyn Fn() -> bool>,
    /// Watches and stops the search.
    pub control: Control<'a>,
}

impl Default for WindowOptions<'_> {
    fn default() -> Self {
        Self {
            max_width: None,
            list: false,
            memory: DEFAULT_MEMORY,
            timeout: None,
            interrupted: None,
            control: Control::default(),
        }
    }
}

impl<'a> WindowOptions<'a> {
    slp_core::setters! { max_width: impl Into<Option<UBig>>, list: bool, memory: usize, timeout: impl Into<Option<Duration>>, control: Control<'a> }

    /// Runs `search` on the pattern's letters; none if it was stopped.
    fn run<T>(
        &self,
        pattern: &Grammar,
        text: &Grammar,
        search: impl FnOnce(&[u32], Control) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if pattern.length().is_zero() || pattern.length() > MAX_WINDOW_PATTERN.into() {
            return Err(Error::WindowPattern(pattern.length()));
        }
        let letters = pattern_for(pattern, text, Control::default())?
            .extract(&UBig::ZERO, MAX_WINDOW_PATTERN)
            .map_err(Error::Pattern)?;
        let interrupted = |_| {
            if self.interrupted.is_some_and(|hook| hook()) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        match self
            .control
            .timeout(self.timeout)
            .also(interrupted, |control| search(&letters, control))
        {
            Err(Error::Stopped) => Ok(None),
            result => result.map(Some),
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
    /// How many records have one; none if the text has no records.
    pub records: Option<usize>,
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
/// let pattern = Grammar::from_bytes(b"ab")?;
/// let text = Grammar::from_bytes(b"aaxbab")?;
/// let options = WindowOptions::default().list(true);
/// let windows = minimal_windows(&pattern, &text, options)?.expect("nothing stops it");
/// assert!(windows.spans.eq([1u8.into()..4u8.into(), 4u8.into()..6u8.into()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimal_windows(
    pattern: &Grammar,
    text: &Grammar,
    options: WindowOptions,
) -> Result<Option<Windows>, Error> {
    options.run(pattern, text, |letters, control| {
        let Total { count, words, spans, .. } =
            tables::search(letters, text, &options, options.list, control)?;
        Ok(Windows { count, spans, records: text.records().map(|_| words) })
    })
}

/// Hands `each` the [minimal windows](minimal_windows) in order, with their record's index, until it
/// breaks. Returns none if the search was stopped.
///
/// The first comes at once. Where the tables do not fit in the memory allowed, each window costs two
/// scans of the pattern instead.
pub fn for_each_window(
    pattern: &Grammar,
    text: &Grammar,
    options: WindowOptions,
    mut each: impl FnMut(usize, Range<UBig>) -> ControlFlow<()>,
) -> Result<Option<()>, Error> {
    options.run(pattern, text, |letters, control| {
        let is_narrow = |window: &Range<UBig>| {
            options.max_width.as_ref().is_none_or(|width| &window.end - &window.start <= *width)
        };
        let by_tables = || match tables::search(letters, text, &options, true, control) {
            Err(Error::WindowMemory(_) | Error::Text(slp_core::Error::Memory { .. })) => Ok(None),
            result => result.map(|total| Some(total.spans)),
        };
        let is_quick = text.size().saturating_mul(letters.len() as u64) < FEW_ENTRIES;
        let mut spans = if is_quick { by_tables()? } else { None };
        let mut given = 0;
        if spans.is_none() {
            let reversed = text.reverse(control)?;
            let mut walking = Walking::new(letters, text, &reversed, control)?;
            let mut has_tried = is_quick;
            for seen in 1.. {
                let Some((record, window)) = walking.next()? else { return Ok(()) };
                if is_narrow(&window) {
                    given += 1;
                    if each(record, window).is_break() {
                        return Ok(());
                    }
                }
                if !has_tried && seen * letters.len() as u64 >= FEW_ENTRIES / 16 {
                    spans = by_tables()?;
                    has_tried = true;
                }
                if spans.is_some() {
                    break;
                }
            }
        }
        let mut job = control.job(slp_core::Stage::Searching);
        for (record, window) in
            std::iter::from_fn(|| spans.as_mut()?.next_with_record()).skip(given)
        {
            job.work(4)?;
            if each(record, window).is_break() {
                break;
            }
        }
        Ok(())
    })
}

//! What a search has found, and the ways to go through it.

use std::fmt;

use dashu_int::UBig;
use slp_core::internal::Walker;
use slp_core::spans::Spans;
use slp_core::{Control, Error, Grammar, Stage};

use super::Pattern;
use super::automaton::dfa::Dfa;
use super::lines::{self, Line, LineFinder};
use super::scan::listing::{self, Listing};
use super::scan::number::Number;

/// The most letters of a match that an [`Excerpt`] has.
const LONGEST_EXCERPT: usize = 1 << 20;

/// The strand of DNA that a pattern lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strand {
    /// The text as it is stored holds the pattern. It is shown as `+`.
    Forward,
    /// The text holds the pattern's reverse complement. It is shown as `-`.
    Reverse,
}

impl fmt::Display for Strand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Forward { "+" } else { "-" })
    }
}

/// A position at which a match of one pattern starts, on one strand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// The index of the record; 0 if the text has no records.
    pub record: usize,
    /// The position within that record, as it is stored.
    pub start: UBig,
    /// The index of the pattern.
    pub pattern: usize,
    /// The strand.
    pub strand: Strand,
}

/// A record that has more or fewer matches than the one before it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The index of the record.
    pub record: usize,
    /// The matches of the record before it; 0 for the first record.
    pub before: UBig,
    /// Its own matches.
    pub after: UBig,
}

/// The letters of a match and those around it, by their numbers in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The letters before the match.
    pub before: Vec<u32>,
    /// The shortest match that starts there, or its first 2^20 letters if it has more.
    pub matched: Vec<u32>,
    /// The letters after the match; none if `matched` is only its beginning.
    pub after: Option<Vec<u32>>,
}

/// What a [`search`](crate::search()) has found.
#[non_exhaustive]
pub struct Matches {
    /// The number of matches, of all patterns on all strands.
    pub count: UBig,
    /// The first of them.
    pub first: Option<Match>,
    /// The indices of the records that have a match; none if the text has no records.
    pub records: Option<Vec<usize>>,
    /// The number of matches in each of those `records`.
    pub record_counts: Vec<UBig>,
    /// The count of each pattern, if [that was asked for](crate::SearchOptions::count_each).
    pub counts: Option<Vec<UBig>>,
    text: Grammar,
    /// The length of each pattern that is a word.
    lengths: Vec<Option<UBig>>,
    source: Option<Box<dyn Source>>,
    lines: Option<Box<dyn LineFinder>>,
    last_line: Option<Line>,
}

/// What a method of searching has found.
pub(super) struct Found {
    pub(super) first: Option<Match>,
    /// The index of each word of the text that has matches, and their number.
    pub(super) words: Vec<(usize, UBig)>,
    pub(super) counts: Option<Vec<UBig>>,
    pub(super) source: Option<Box<dyn Source>>,
}

impl Matches {
    pub(super) fn new(found: Found, patterns: &[Pattern], text: &Grammar) -> Self {
        let Found { first, mut words, counts, source } = found;
        let count = words.iter().map(|(_, count)| count).sum();
        words.retain(|_| text.records().is_some());
        let (records, record_counts) = words.into_iter().unzip();
        let lengths = patterns.iter().map(|pattern| match pattern {
            Pattern::Word(word) => Some(word.length()),
            Pattern::Regex(_) => None,
        });
        Self {
            count,
            first,
            records: text.records().map(|_| records),
            record_counts,
            counts,
            text: text.clone(),
            lengths: lengths.collect(),
            source,
            lines: None,
            last_line: None,
        }
    }

    /// The next match in the order of record, start, pattern and strand, beginning with the first.
    /// There is none unless the matches [were to be listed](crate::SearchOptions::list).
    ///
    /// Each is found when it is asked for, so a list begins at once however long it is. An error
    /// may end the list for good, and later calls then repeat it; no match is ever skipped.
    pub fn next_match(&mut self, control: Control) -> Result<Option<Match>, Error> {
        self.source.as_mut().map_or(Ok(None), |source| source.next(control))
    }

    /// The next line in which a match starts. It takes the matches that
    /// [`next_match`](Self::next_match) would give, so they must be listed.
    ///
    /// A line ends at a line feed. Where the letters are names or numbers, each record is one line.
    ///
    /// ```
    /// use slp_core::{Control, Grammar};
    /// use slp_query::{Pattern, SearchOptions, search};
    ///
    /// let text = Grammar::from_bytes(b"one\ntwo\nthree\n")?;
    /// let mut found = search(&[Pattern::Regex("ee?")], &text, SearchOptions::default().list(true))?;
    /// let mut numbers = Vec::new();
    /// while let Some(line) = found.next_line(Control::default())? {
    ///     numbers.push(line.number);
    /// }
    /// assert_eq!(numbers, [1u8.into(), 3u8.into()]);
    /// # Ok::<(), slp_query::FindError>(())
    /// ```
    pub fn next_line(&mut self, control: Control) -> Result<Option<Line>, Error> {
        let Some(source) = self.source.as_mut().filter(|_| self.first.is_some()) else {
            return Ok(None);
        };
        let lines = match &mut self.lines {
            Some(lines) => lines,
            none => none.insert(lines::finder(&self.text, &mut control.job(Stage::Searching))?),
        };
        while let Some(Match { record, start, .. }) = source.next(control)? {
            let holds_match = |line: &Line| line.record == record && start <= line.range.end;
            if !self.last_line.as_ref().is_some_and(holds_match) {
                self.last_line = Some(lines.line_at(&self.text, record, &start));
                return Ok(self.last_line.clone());
            }
        }
        Ok(None)
    }

    /// The records whose number of matches differs from that of the record before. In a history of
    /// versions, these are the ones that brought the pattern in or took it out.
    pub fn changes(&self) -> impl Iterator<Item = Change> + '_ {
        let mut with_matches = self.records.iter().flatten().zip(&self.record_counts).peekable();
        let mut last = UBig::ZERO;
        (0..self.text.record_count().unwrap_or(0)).filter_map(move |record| {
            let own = with_matches.next_if(|&(&index, _)| index == record);
            let after = own.map_or(UBig::ZERO, |(_, count)| count.clone());
            let before = std::mem::replace(&mut last, after.clone());
            (before != after).then_some(Change { record, before, after })
        })
    }

    /// The shortest match at the place of `found`, with up to `context` letters of its record on each
    /// side. It must be a match of this search, whose matches were to be listed.
    pub fn excerpt(
        &mut self,
        found: &Match,
        context: usize,
        control: Control,
    ) -> Result<Excerpt, Error> {
        let job = &mut control.job(Stage::Expanding);
        let rules = self.text.rules();
        let word = self.text.words().nth(found.record);
        let word =
            word.ok_or_else(|| Error::UnknownRecord(self.text.record_name(found.record).into()))?;
        let letters_from = |position: &UBig| {
            let mut walker = Walker::at(rules, word, position);
            std::iter::from_fn(move || walker.letter())
        };

        let dfa = self.source.as_mut().and_then(|source| source.automaton());
        let length = match (self.lengths.get(found.pattern), dfa) {
            (Some(Some(length)), _) => length.try_into().ok().filter(|&it| it <= LONGEST_EXCERPT),
            (Some(None), Some(dfa)) => {
                let is_first = found.start.is_zero();
                let mut letters = letters_from(&(&found.start - u8::from(!is_first)));
                let previous = if is_first { None } else { letters.next() };
                dfa.shortest_match(found.pattern, previous, letters, LONGEST_EXCERPT, job)?
            }
            _ => None,
        };

        let before = usize::try_from(&found.start).map_or(context, |start| start.min(context));
        let mut letters = letters_from(&(&found.start - before));
        let mut take = |count: usize| -> Result<Vec<u32>, Error> {
            let counted = letters.by_ref().take(count).map(|letter| {
                job.work(1)?;
                job.allocate(2 * size_of::<u32>()).map(|()| letter)
            });
            counted.collect()
        };
        Ok(Excerpt {
            before: take(before)?,
            matched: take(length.unwrap_or(LONGEST_EXCERPT))?,
            after: length.map(|_| take(context)).transpose()?,
        })
    }
}

impl fmt::Debug for Matches {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { count, first, records, counts, .. } = self;
        (f.debug_struct("Matches").field("count", count).field("first", first))
            .field("records", records)
            .field("counts", counts)
            .finish_non_exhaustive()
    }
}

/// Lists the matches that a method has found.
pub(super) trait Source: Send + Sync {
    fn next(&mut self, control: Control) -> Result<Option<Match>, Error>;

    /// The automaton, if the method has one.
    fn automaton(&mut self) -> Option<&mut Dfa> {
        None
    }
}

impl<N: Number> Source for Listing<N> {
    fn next(&mut self, control: Control) -> Result<Option<Match>, Error> {
        self.next_match(control)
    }

    fn automaton(&mut self) -> Option<&mut Dfa> {
        Some(&mut self.scan.dfa)
    }
}

/// The matches of one exact word.
pub(super) struct OfWord {
    pub(super) spans: Spans,
    pub(super) listed: u64,
}

impl Source for OfWord {
    fn next(&mut self, control: Control) -> Result<Option<Match>, Error> {
        if self.listed.is_multiple_of(listing::BATCH as u64) {
            control.report(Stage::Searching, self.listed, None)?;
        }
        self.listed += 1;
        Ok(self
            .spans
            .next_with_record()
            .map(|(record, span)| Match::of_only_word(record, span.start)))
    }
}

impl Match {
    pub(super) fn of_only_word(record: usize, start: UBig) -> Self {
        Self { record, start, pattern: 0, strand: Strand::Forward }
    }
}

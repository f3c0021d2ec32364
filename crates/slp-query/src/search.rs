//! Searching for expressions, nucleotide codes, near matches and many patterns at once.
//!
//! A request becomes one finite [`automaton`]. An occurrence is a start, so the automaton reads from
//! right to left, and [`scan`] finds what each rule does to it. Only one exact word that is too long
//! for that is found as a [`word`].

mod automaton;
mod error;
mod nucleotides;
mod options;
mod scan;
mod upper_case;
pub(crate) mod word;

use std::fmt;

use dashu_int::{UBig, ops::BitTest};
use slp_core::spans::Spans;
use slp_core::{Control, Error, Grammar, Stage};

use self::automaton::dfa::Dfa;
pub use self::error::FindError;
pub use self::nucleotides::complement;
pub use self::options::{Pattern, SearchOptions};
use self::scan::listing::{self, Listing};
use self::scan::number::Number;
use self::scan::{Scan, Work, totals};
pub use self::upper_case::regex_in_upper_case;
pub use self::word::Occurrences;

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

/// What a [`search`] has found.
#[non_exhaustive]
pub struct Matches {
    /// The number of matches, of all patterns on all strands.
    pub count: UBig,
    /// The first of them.
    pub first: Option<Match>,
    /// The indices of the records that have a match; none if the text has no records.
    pub records: Option<Vec<usize>>,
    /// The count of each pattern, if [that was asked for](SearchOptions::count_each).
    pub counts: Option<Vec<UBig>>,
    source: Option<Box<dyn Source>>,
}

impl Matches {
    /// The next match in the order of record, start, pattern and strand, beginning with the first.
    /// There is none unless the matches [were to be listed](SearchOptions::list).
    ///
    /// Each is found when it is asked for, so a list begins at once however long it is. An error
    /// may end the list for good, and later calls then repeat it; no match is ever skipped.
    pub fn next_match(&mut self, control: Control) -> Result<Option<Match>, Error> {
        self.source.as_mut().map_or(Ok(None), |source| source.next(control))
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

trait Source: Send + Sync {
    fn next(&mut self, control: Control) -> Result<Option<Match>, Error>;
}

impl<N: Number> Source for Listing<N> {
    fn next(&mut self, control: Control) -> Result<Option<Match>, Error> {
        self.next_match(control)
    }
}

/// The matches of one exact word, and how many have been listed.
struct OfWord(Spans, u64);

impl Source for OfWord {
    fn next(&mut self, control: Control) -> Result<Option<Match>, Error> {
        if self.1.is_multiple_of(listing::BATCH as u64) {
            control.report(Stage::Searching, self.1, None)?;
        }
        self.1 += 1;
        Ok(self.0.next_with_record().map(|(record, span)| of_only_word(record, span.start)))
    }
}

fn of_only_word(record: usize, start: UBig) -> Match {
    Match { record, start, pattern: 0, strand: Strand::Forward }
}

/// Finds the positions of `text` at which a match of one of `patterns` starts, without expanding it.
///
/// Matches may overlap, and none crosses from one record to the next. Each pattern and strand counts
/// once at a position, however many of its matches start there.
///
/// Most searches take one pass over the rules. At worst the time and the memory are the grammar's
/// size times the number of states that the patterns' deterministic automaton reaches; if that
/// outgrows the memory of the options' [`Control`], the search ends with [`Error::Memory`].
///
/// ```
/// use slp_core::{Control, Grammar, UBig};
/// use slp_query::{Pattern, SearchOptions, Strand, search};
///
/// let text = Grammar::from_bytes(b"GATTACA")?.repeat(UBig::ONE << 1000, Control::default())?;
/// let found = search(&[Pattern::Regex("T+A")], &text, SearchOptions::default())?;
/// assert_eq!(found.count, UBig::ONE << 1001);
///
/// let primer = Grammar::from_bytes(b"TGTRA")?;
/// let options = SearchOptions::default().degenerate(true).both_strands(true).list(true);
/// let mut found = search(&[Pattern::Word(&primer)], &text, options)?;
/// let first = found.next_match(Control::default())?.expect("TTACA is its reverse complement");
/// assert_eq!((first.start, first.strand), (2u8.into(), Strand::Reverse));
/// # Ok::<(), slp_query::FindError>(())
/// ```
pub fn search(
    patterns: &[Pattern],
    text: &Grammar,
    options: SearchOptions,
) -> Result<Matches, FindError> {
    text.verify()?;
    if let [Pattern::Word(word)] = patterns
        && options.is_exact()
        && !suits_automaton(word, text)
    {
        let found = word::occurrences(word, text, options.list, options.control)?;
        return Ok(Matches {
            first: found.first.map(|start| of_only_word(found.record.unwrap_or(0), start)),
            records: text.records().map(|_| found.words),
            counts: options.count_each.then(|| vec![found.count.clone()]),
            count: found.count,
            source: Some(Box::new(OfWord(found.spans, 0))),
        });
    }
    let mut work = Work { rules: text.rules(), job: options.control.job(Stage::Searching) };
    let dfa = automaton::compile(patterns, text, &options, &mut work.job)?;
    let most_matches = text.length() * (2 * patterns.len()).max(1);
    Ok(if most_matches.bit_len() < 60 {
        run_automaton::<u64>(dfa, patterns.len(), text, &options, &mut work)?
    } else {
        run_automaton::<UBig>(dfa, patterns.len(), text, &options, &mut work)?
    })
}

/// Whether one exact word is better found by its automaton than as a [`word`]. A rule can be
/// entered in as many states as the word has letters, unless it has only one use.
fn suits_automaton(word: &Grammar, text: &Grammar) -> bool {
    let longest: u16 = match u64::try_from(text.length()) {
        Ok(length) if length / 2 <= text.size() => 4096,
        Ok(_) => 64,
        Err(_) => 0,
    };
    word.length() <= longest.into()
}

fn run_automaton<N: Number>(
    dfa: Dfa,
    pattern_count: usize,
    text: &Grammar,
    options: &SearchOptions,
    work: &mut Work,
) -> Result<Matches, Error> {
    let mut scan = Scan::<N>::new(dfa, text, work)?;
    let (count, with_matches) = totals::of_words(&mut scan, text, work)?;
    let count: UBig = count.into();
    let counts = match pattern_count {
        _ if !options.count_each => None,
        1 => Some(vec![count.clone()]),
        _ => Some(totals::of_patterns(&mut scan, pattern_count, text, &with_matches, work)?),
    };
    let records = text.records().map(|_| with_matches.clone());
    let mut listing = Listing::new(scan, text.clone(), with_matches, options.control);
    let first = listing.first(work)?;
    let source = options.list.then(|| Box::new(listing) as Box<dyn Source>);
    Ok(Matches { count, first, records, counts, source })
}

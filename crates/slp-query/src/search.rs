//! Searching for expressions, nucleotide codes, near matches and many patterns at once.
//!
//! A request becomes one finite [`automaton`]. An occurrence is a start, so the automaton reads from
//! right to left, and [`scan`] finds what each rule does to it. Only one exact word that is too long
//! for that is found as a [`word`].

mod automaton;
mod error;
mod lines;
mod matches;
mod nucleotides;
mod options;
mod scan;
mod upper_case;
pub(crate) mod word;

use dashu_int::{UBig, ops::BitTest};
use slp_core::{Error, Grammar, Stage};

use self::automaton::dfa::Dfa;
pub use self::error::FindError;
pub use self::lines::Line;
pub use self::matches::{Change, Excerpt, Match, Matches, Strand};
use self::matches::{Found, OfWord, Source};
pub use self::nucleotides::complement;
pub use self::options::{Pattern, SearchOptions};
use self::scan::listing::Listing;
use self::scan::number::Number;
use self::scan::{Scan, Work, totals};
pub use self::upper_case::regex_in_upper_case;
pub use self::word::Occurrences;

/// Finds the positions of `text` at which a match of one of `patterns` starts, without expanding it.
///
/// Matches may overlap, and none crosses from one record to the next. Each pattern and strand counts
/// once at a position, however many of its matches start there.
///
/// Most searches take one pass over the rules. At worst the time and the memory are the grammar's
/// size times the number of states that the patterns' deterministic automaton reaches; if that
/// outgrows the memory of the options' [`Control`](slp_core::Control), the search ends with [`Error::Memory`].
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
    let found = match patterns {
        [Pattern::Word(word)] if options.is_exact() && !suits_automaton(word, text) => {
            by_word(word, text, &options)?
        }
        _ => by_automaton(patterns, text, &options)?,
    };
    Ok(Matches::new(found, patterns, text))
}

fn by_word(word: &Grammar, text: &Grammar, options: &SearchOptions) -> Result<Found, FindError> {
    let Occurrences { count, first, spans, record, words, .. } =
        word::occurrences(word, text, options.list, options.control)?;
    Ok(Found {
        first: first.map(|start| Match::of_only_word(record.unwrap_or(0), start)),
        words,
        counts: options.count_each.then(|| vec![count]),
        source: Some(Box::new(OfWord { spans, listed: 0 })),
    })
}

fn by_automaton(
    patterns: &[Pattern],
    text: &Grammar,
    options: &SearchOptions,
) -> Result<Found, FindError> {
    let mut work = Work { rules: text.rules(), job: options.control.job(Stage::Searching) };
    let dfa = automaton::compile(patterns, text, options, &mut work.job)?;
    let most_matches = text.length() * (2 * patterns.len()).max(1);
    let run =
        if most_matches.bit_len() < 60 { run_automaton::<u64> } else { run_automaton::<UBig> };
    Ok(run(dfa, patterns.len(), text, options, &mut work)?)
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
) -> Result<Found, Error> {
    let mut scan = Scan::<N>::new(dfa, text, work)?;
    let words = totals::of_words(&mut scan, text, work)?;
    let with_matches: Vec<_> = words.iter().map(|&(index, _)| index).collect();
    let counts = match pattern_count {
        _ if !options.count_each => None,
        1 => Some(vec![words.iter().map(|(_, count)| count).sum()]),
        _ => Some(totals::of_patterns(&mut scan, pattern_count, text, &with_matches, work)?),
    };
    let mut listing = Listing::new(scan, text.clone(), with_matches, options.control);
    let first = listing.first(work)?;
    let source = options.list.then(|| Box::new(listing) as Box<dyn Source>);
    Ok(Found { first, words, counts, source })
}

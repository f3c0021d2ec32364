//! The line that a position lies in, from the number of line feeds in each rule.

use std::ops::Range;

use dashu_int::UBig;
use slp_core::internal::Job;
use slp_core::{Error, Grammar, Lettering, Rule, Rules, Symbol};

use super::scan::item;
use super::scan::number::Number;

/// A line in which a match starts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line {
    /// The index of the record; 0 if the text has no records.
    pub record: usize,
    /// The line's number within that record, from 1.
    pub number: UBig,
    /// Its positions within that record, without the line feed that ends it.
    pub range: Range<UBig>,
}

/// A long row of bytes is passed in blocks of this many.
const BLOCK: usize = 256;

/// What a place in a word is counted by. It is an index into a [`Place`].
#[derive(Clone, Copy)]
enum Unit {
    Letters,
    LineFeeds,
}

/// How many letters come before some place, and how many line feeds.
type Place<N> = [N; 2];

fn sum<N: Number>(mut place: Place<N>, [letters, feeds]: &Place<N>) -> Place<N> {
    place[0] += letters;
    place[1] += feeds;
    place
}

struct LineFeeds<N> {
    /// The letter that ends a line; none if the letters are not those of a text.
    letter: Option<u32>,
    /// How often each rule has it.
    counts: Vec<N>,
}

impl<N: Number> LineFeeds<N> {
    fn of(text: &Grammar, job: &mut Job) -> Result<Self, Error> {
        let letter = match text.lettering() {
            Lettering::Bytes => Some(b'\n'.into()),
            Lettering::Characters(names) => {
                names.iter().position(|name| name == "\n").map(|at| at as u32)
            }
            _ => None,
        };
        let rules = text.rules();
        let count = text.start().index() + 1;
        let longest = N::length(&rules, text.start());
        job.hold(count * (size_of::<N>() + longest.heap_bytes()))?;
        let mut feeds = Self { letter, counts: Vec::with_capacity(count) };
        for symbol in rules.symbols().take(count) {
            let mut sum = N::default();
            match rules.get(symbol) {
                // A rule that is longer than the text is not used, and its count might not fit.
                _ if N::length(&rules, symbol) > longest => {}
                Rule::Letter(own) => sum = N::from(u64::from(Some(own) == letter)),
                Rule::Power(base, copies) => {
                    sum = N::of(copies.value() * feeds.counts[base.index()].clone().into())
                }
                Rule::Concat(items) => {
                    job.work(items.len())?;
                    match items.as_bytes() {
                        Some(bytes) => sum = feeds.among(bytes),
                        None => items.for_each(|item| sum += &feeds.counts[item.index()]),
                    }
                }
            }
            feeds.counts.push(sum);
        }
        Ok(feeds)
    }

    #[inline]
    fn among(&self, bytes: &[u8]) -> N {
        let Some(feed) = self.letter.and_then(|letter| u8::try_from(letter).ok()) else {
            return N::default();
        };
        N::from(bytes.iter().filter(|&&byte| byte == feed).count() as u64)
    }

    #[inline]
    fn size(&self, rules: &Rules, symbol: Symbol) -> Place<N> {
        [N::length(rules, symbol), self.counts[symbol.index()].clone()]
    }
}

/// A rule that a [`Finger`] is in.
struct Frame<N> {
    symbol: Symbol,
    /// The first item of a concatenation that has not been passed.
    index: usize,
    /// Where that item starts, or the first copy of a power that has not been passed.
    start: Place<N>,
    end: Place<N>,
}

/// The way down to a letter of one word. It moves only forward, and so passes each item once.
#[derive(Default)]
struct Finger<N>(Vec<Frame<N>>);

impl<N: Number> Finger<N> {
    fn enter(&mut self, symbol: Symbol, start: Place<N>, size: &Place<N>) {
        self.0.push(Frame { symbol, index: 0, end: sum(start.clone(), size), start });
    }

    /// The place of the letter, or of the line feed, that has `count` others before it; none if the
    /// word has no more than `count`.
    fn advance(
        &mut self,
        unit: Unit,
        count: &N,
        feeds: &LineFeeds<N>,
        rules: &Rules,
    ) -> Option<Place<N>> {
        let unit = unit as usize;
        while self.0.pop_if(|frame| frame.end[unit] <= *count).is_some() {}
        loop {
            let Frame { symbol, index, start, .. } = self.0.last_mut()?;
            let mut pass = |size: &Place<N>| {
                let end = sum(start.clone(), size);
                let is_before = end[unit] <= *count;
                if is_before {
                    *start = end;
                }
                is_before
            };
            let part = match rules.get(*symbol) {
                Rule::Letter(_) => return Some(start.clone()),
                Rule::Power(base, _) => {
                    let size: Place<UBig> = feeds.size(rules, base).map(Into::into);
                    let left: UBig = count.clone().into() - start[unit].clone().into();
                    let copies = left / &size[unit];
                    *start = sum(start.clone(), &size.map(|size| N::of(size * &copies)));
                    base
                }
                Rule::Concat(items) => {
                    while let Some(block) =
                        items.as_bytes().and_then(|bytes| bytes.get(*index..*index + BLOCK))
                        && pass(&[N::from(BLOCK as u64), feeds.among(block)])
                    {
                        *index += BLOCK;
                    }
                    while pass(&feeds.size(rules, item(items, *index))) {
                        *index += 1;
                    }
                    item(items, *index)
                }
            };
            let start = start.clone();
            self.enter(part, start, &feeds.size(rules, part));
        }
    }
}

/// Finds the lines of positions that come in the order of the text.
pub(super) trait LineFinder: Send + Sync {
    fn line_at(&mut self, text: &Grammar, record: usize, position: &UBig) -> Line;
}

struct Lines<N> {
    feeds: LineFeeds<N>,
    /// The record that the fingers are in.
    record: Option<usize>,
    by_letters: Finger<N>,
    by_feeds: Finger<N>,
}

pub(super) fn finder(text: &Grammar, job: &mut Job) -> Result<Box<dyn LineFinder>, Error> {
    fn boxed<N: Number>(feeds: LineFeeds<N>) -> Box<dyn LineFinder> {
        Box::new(Lines {
            feeds,
            record: None,
            by_letters: Finger::default(),
            by_feeds: Finger::default(),
        })
    }
    Ok(if text.length() < u64::MAX.into() {
        boxed(LineFeeds::<u64>::of(text, job)?)
    } else {
        boxed(LineFeeds::<UBig>::of(text, job)?)
    })
}

impl<N: Number> LineFinder for Lines<N> {
    fn line_at(&mut self, text: &Grammar, record: usize, position: &UBig) -> Line {
        let rules = &text.rules();
        let word = text.words().nth(record).unwrap_or(text.start());
        let Self { feeds, by_letters, by_feeds, .. } = self;
        if self.record.replace(record) != Some(record) {
            for finger in [&mut *by_letters, &mut *by_feeds] {
                finger.0.clear();
                finger.enter(word, Place::default(), &feeds.size(rules, word));
            }
        }
        let place = by_letters.advance(Unit::Letters, &N::of(position.clone()), feeds, rules);
        let before: UBig = place.map_or(UBig::ZERO, |[_, feeds]| feeds.into());
        let mut position_of_feed = |others: UBig| -> Option<UBig> {
            let [letters, _] = by_feeds.advance(Unit::LineFeeds, &N::of(others), feeds, rules)?;
            Some(letters.into())
        };
        let previous = if before.is_zero() { None } else { position_of_feed(&before - 1u8) };
        let start = previous.map_or(UBig::ZERO, |feed| feed + 1u8);
        let end = position_of_feed(before.clone()).unwrap_or_else(|| rules.length(word));
        Line { record, number: before + 1u8, range: start..end }
    }
}

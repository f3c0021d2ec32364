//! The way to a conclusion on one word: the text cut into parts, each with a step that reads it.
//!
//! An [`Argument`](crate::decide::reason::Argument) adds the parts from left to right, and then
//! finishes the route.

use std::ops::Range;
use std::rc::Rc;

use slp_core::{Grammar, UBig};

use super::writer::{Claim, Conclusion, Output, Part, Source, Step, Writer};
use crate::Error;
use crate::decide::prover::Side;
use crate::decide::reason::{Parse, Reason, Replay, Span};
use crate::decide::tuning::stream::SHORT_STREAM;
use crate::methods::jump;
use crate::methods::recompression::Recompressed;
use crate::support::normal::{Arity, Id, Normal};
use crate::support::words::{Position, Words};

/// The checker scans a stretch by itself if it, or what is left of the pattern, is no longer.
pub(crate) const LONGEST_SCAN: u64 = 1 << 32;

#[derive(Clone, Copy)]
enum Word {
    Pattern,
    Text,
}

struct Parsed {
    normal: Normal,
    /// The certificate's rule for each node that has one.
    rules: Vec<Option<Id>>,
}

pub(crate) struct Route<'a, 'o> {
    pub(crate) given: Words<'a>,
    /// The record that is concluded on, where the text has several.
    pub(crate) record: usize,
    pub(crate) side: Side,
    /// The parse in which parts without a claim are read.
    pub(crate) parse: Parse,
    /// Whether only a claim will do for a conclusion.
    pub(crate) needs_claim: bool,
    pub(crate) output: &'a mut Output<'o>,
    pub(crate) reason: &'a Reason,
    canonical: Option<[Grammar; 2]>,
    parts: Vec<Part>,
    /// The pattern and the text of each parse, once they are needed.
    parsed: [[Option<Parsed>; 2]; 2],
}

impl<'a, 'o> Route<'a, 'o> {
    pub(crate) fn new(
        given: Words<'a>,
        reason: &'a Reason,
        side: Side,
        output: &'a mut Output<'o>,
    ) -> Self {
        Self {
            given,
            record: 0,
            side,
            parse: Parse::Given,
            needs_claim: false,
            output,
            reason,
            canonical: reason.canonical.clone(),
            parts: Vec::new(),
            parsed: Default::default(),
        }
    }

    /// Has the reason's argument write its claims, unless the lengths say it all.
    pub(crate) fn conclude(mut self) -> Result<Conclusion, Error> {
        if self.given.pattern.length() > self.given.text.length() {
            return Ok(Conclusion::Lengths);
        }
        self.reason.argument.certify(&mut self)
    }

    /// The pattern and the text in this parse.
    pub(crate) fn grammars(&mut self, parse: Parse) -> Result<[Grammar; 2], Error> {
        Ok(match (parse, &mut self.canonical) {
            (Parse::Given, _) => [self.given.pattern.clone(), self.given.text.clone()],
            (Parse::Canonical, Some(grammars)) => grammars.clone(),
            (Parse::Canonical, none) => {
                let found =
                    Recompressed::of(self.given, &Position::default(), self.output.control)?;
                none.insert(found.grammars).clone()
            }
        })
    }

    fn parsed(&mut self, parse: Parse, word: Word) -> Result<&mut Parsed, Error> {
        let grammar = &self.grammars(parse)?[word as usize];
        Ok(match &mut self.parsed[parse as usize][word as usize] {
            Some(parsed) => parsed,
            none => {
                let normal = Normal::of(grammar, Arity::Any, self.output.control)?;
                none.insert(Parsed { normal, rules: Vec::new() })
            }
        })
    }

    /// Where the parts so far end.
    pub(crate) fn end(&self) -> Position {
        self.parts.last().map(|part| part.end.clone()).unwrap_or_default()
    }

    pub(crate) fn push(&mut self, part: Part) {
        self.parts.push(part);
    }

    /// Concludes from the parts. What they leave of the pattern of a yes must be how the text ends.
    pub(crate) fn finish(&mut self) -> Result<Conclusion, Error> {
        let lengths = self.given.lengths();
        let reached = self.end();
        let wanted = match self.side {
            Side::Lower => &lengths.matched - &reached.matched,
            Side::Upper => UBig::ZERO,
        };
        assert!(wanted <= &lengths.scanned - reached.scanned, "the verdict was a yes");
        self.skip_to(&(&lengths.scanned - &wanted))?;
        self.equal(&lengths.matched - wanted..lengths.matched)?;
        Ok(Conclusion::Claim(self.claim()?))
    }

    /// One claim for all the parts, of which there must be some.
    pub(crate) fn claim(&mut self) -> Result<Rc<Claim>, Error> {
        if let [only] = &self.parts[..]
            && let Some(claim) = only.step.claim()
        {
            return Ok(claim);
        }
        let lines = self.output.lines.clone();
        let side = self.side;
        let pattern = &self.parsed(self.parse, Word::Pattern)?.normal;
        let mut writer = Writer::new(&lines, pattern, side);
        lines.pattern(writer.setting.word);
        let rules: Vec<Id> = self.parts.iter().map(|part| part.rule).collect();
        writer.open();
        for part in &self.parts {
            writer.last = part.step.clone();
            writer.push();
        }
        writer.close_as(lines.concat(&rules), &UBig::ZERO, None);
        Ok(writer.last_claim())
    }

    /// Adds a part for the letters of a word in `range`, if there are any.
    fn add(
        &mut self,
        (parse, word): (Parse, Word),
        range: Range<UBig>,
        source: Source,
        end: Position,
    ) -> Result<(), Error> {
        let lines = self.output.lines.clone();
        let Parsed { normal, rules } = self.parsed(parse, word)?;
        let rule = normal.slice(range).map(|node| lines.rule(normal, rules, node));
        self.parts.extend(rule.map(|rule| Part { rule, step: Step::from(source), end }));
        Ok(())
    }

    /// Says nothing of the text up to `position`.
    pub(crate) fn skip_to(&mut self, position: &UBig) -> Result<(), Error> {
        let Position { matched, scanned } = self.end();
        if scanned == *position {
            return Ok(());
        }
        let end = Position::new(matched, position.clone());
        self.add((self.parse, Word::Text), scanned..position.clone(), Source::Skip, end)
    }

    /// The text goes on with these letters of the pattern, and so the rule that spells them serves both.
    pub(crate) fn equal(&mut self, letters: Range<UBig>) -> Result<(), Error> {
        if letters.is_empty() {
            return Ok(());
        }
        let scanned = self.end().scanned + &letters.end - &letters.start;
        let end = Position::new(letters.end.clone(), scanned);
        let source = if self.side == Side::Lower { Source::Equal } else { Source::Skip };
        self.add((self.parse, Word::Pattern), letters, source, end)
    }

    /// Adds parts for the exact scan from the start to `end`.
    pub(crate) fn scan_to(&mut self, end: &Position) -> Result<(), Error> {
        for Span { replay, from, to } in way(&self.reason.spans, end) {
            let letters = from.scanned.clone()..to.scanned.clone();
            let is_short = &to.scanned - &from.scanned <= LONGEST_SCAN.into();
            match replay {
                Replay::Equal => self.equal(from.matched..to.matched)?,
                Replay::Walk(parse) => self.add((parse, Word::Text), letters, Source::Scan, to)?,
                Replay::Stream if is_short => {
                    self.add((Parse::Given, Word::Text), letters, Source::Scan, to)?
                }
                Replay::Stream => self.jump(Parse::Given, &from, &to)?,
                Replay::Jump(parse) => self.jump(parse, &from, &to)?,
            }
        }
        Ok(())
    }

    fn jump(&mut self, parse: Parse, from: &Position, to: &Position) -> Result<(), Error> {
        let grammars = self.grammars(parse)?;
        let part = jump::replay::span(Words::of(&grammars), from, to, self.side, self.output)?;
        self.push(part);
        Ok(())
    }

    /// Whether the checker can scan up to `end` by itself, on any grammars of the words, and has the
    /// verdict then.
    pub(crate) fn is_plainly_scanned(&self, end: &Position) -> bool {
        let lengths = self.given.lengths();
        let way = way(&self.reason.spans, end);
        let longest = UBig::from(LONGEST_SCAN);
        let ends_soon =
            |last: &Span| last.to.matched == lengths.matched || lengths.scanned <= longest;
        let is_plain = |span: &Span| {
            let is_letter_by_letter =
                matches!(span.replay, Replay::Stream | Replay::Walk(Parse::Given));
            is_letter_by_letter && span.to.scanned <= longest
        };
        way.last().is_none_or(ends_soon) && lengths.matched <= longest && way.iter().all(is_plain)
    }
}

/// Spans that lead from the start to `end`, in order.
fn way(spans: &[Span], end: &Position) -> Vec<Span> {
    let mut way = Vec::<Span>::new();
    let mut to = end.clone();
    while !to.scanned.is_zero() {
        let covers = |span: &&Span| span.from.scanned < to.scanned && to.scanned <= span.to.scanned;
        let preference = |span: &&Span| (span.from.scanned.clone(), span.replay != Replay::Stream);
        let span = spans.iter().filter(covers).min_by_key(preference);
        let Span { mut replay, mut from, .. } =
            span.expect("every scan began where another had been").clone();
        if to.is_on_main_diagonal() && replay != Replay::Stream {
            replay = Replay::Equal;
            from = Position::default();
        } else if from.scanned <= SHORT_STREAM.into() && replay != Replay::Equal {
            from = Position::default();
        }
        let to = std::mem::replace(&mut to, from.clone());
        match way.last_mut() {
            // One run of the jump engine keeps its cache for both spans.
            Some(later) if later.replay == replay && matches!(replay, Replay::Jump(_)) => {
                later.from = from
            }
            _ => way.push(Span { replay, from, to }),
        }
    }
    way.reverse();
    way
}

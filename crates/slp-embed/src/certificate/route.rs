//! The conclusion on one word: the text cut into parts, each read by the method that got through it.

use slp_core::UBig;

use super::engines;
use crate::Error;
use crate::certificate::writer::{Output, Part, Source, Step, Writer};
use crate::decide::pair::{Justification, Span};
use crate::decide::prover::{Argument, Factor, Parse, Side};
use crate::methods::bounds::EXACT;
use crate::methods::exchange::Exchanged;
use crate::methods::jump::Legs;
use crate::methods::rates;
use crate::methods::walk;
use crate::outcome::Method;
use crate::support::normal::{Arity, Id, Normal};
use crate::support::words::{Position, Words};

/// The checker scans a stretch by itself if it, or what is left of the pattern, is no longer.
pub(super) const LONGEST_SCAN: u64 = 1 << 32;
/// A scan that took over from the stream this early is quicker to do from the start than to continue.
const SHORT_STREAM: u64 = 1 << 16;

pub(super) fn side_of(embeds: bool) -> Side {
    if embeds { Side::Lower } else { Side::Upper }
}

pub(super) fn conclude(
    record: usize,
    words: Words,
    justification: &Justification,
    output: &mut Output,
) -> Result<(), Error> {
    let Justification { embeds, argument, spans, .. } = justification;
    let lengths = words.lengths();
    let reason = match argument {
        Argument::Count(letter) => format!("count {letter}"),
        _ if lengths.matched > lengths.scanned => "lengths".into(),
        Argument::Rest { from } if is_plainly_scanned(&way(spans, from), &lengths) => "scan".into(),
        Argument::Exchanged => {
            let Exchanged { pattern, text, .. } = Exchanged::of(words, output.control)?;
            let mut jump = engines::jump(
                &pattern,
                text,
                Legs::AnyWords,
                &Position::default(),
                side_of(!embeds),
                output,
            );
            let part = jump.scan_record(0, output)?;
            output.lines.conclude(record, "exchange", part.step.claim());
            return Ok(());
        }
        _ => return Route::new(words, justification, output).conclude(record),
    };
    output.lines.conclude(record, &reason, None);
    Ok(())
}

/// Spans that lead from the start to `end`, in order.
fn way(spans: &[Span], end: &Position) -> Vec<Span> {
    let mut way = Vec::<Span>::new();
    let mut to = end.clone();
    while !to.scanned.is_zero() {
        let covers = |span: &&Span| {
            span.from.scanned < to.scanned
                && to.scanned <= span.to.scanned
                && span.method != Method::Exchanged
        };
        let span = spans
            .iter()
            .filter(covers)
            .min_by_key(|span| (&span.from.scanned, span.method != Method::Stream));
        let Span { mut method, mut from, .. } =
            span.expect("every scan began where another had been").clone();
        if to.matched == to.scanned && method != Method::Stream {
            (method, from) = (Method::Ends, Position::default());
        } else if from.scanned <= SHORT_STREAM.into() && method != Method::Ends {
            from = Position::default();
        }
        way.push(Span { method, to: std::mem::replace(&mut to, from.clone()), from });
    }
    way.reverse();
    way
}

/// Whether the checker can do all that was done, on any grammars of the words.
fn is_plainly_scanned(way: &[Span], lengths: &Position) -> bool {
    let longest = UBig::from(LONGEST_SCAN);
    let has_ended = way
        .last()
        .is_none_or(|last| last.to.matched == lengths.matched || lengths.scanned <= longest);
    let is_plain = |span: &Span| {
        matches!(span.method, Method::Stream | Method::Walk) && span.to.scanned <= longest
    };
    has_ended && lengths.matched <= longest && way.iter().all(is_plain)
}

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

struct Route<'a, 'o> {
    given: Words<'a>,
    justification: &'a Justification,
    output: &'a mut Output<'o>,
    side: Side,
    parts: Vec<Part>,
    /// The pattern and the text of each parse, once they are needed.
    parsed: [[Option<Parsed>; 2]; 2],
    /// The parse in which parts without a claim are read.
    parse: Parse,
}

impl<'a, 'o> Route<'a, 'o> {
    fn new(given: Words<'a>, justification: &'a Justification, output: &'a mut Output<'o>) -> Self {
        let parse = match justification.argument {
            Argument::Pass { parse, .. } | Argument::Rates { parse, .. } => parse,
            _ => Parse::Given,
        };
        Self {
            given,
            justification,
            output,
            side: side_of(justification.embeds),
            parts: Vec::new(),
            parsed: Default::default(),
            parse,
        }
    }

    fn words(&self, parse: Parse) -> Words<'a> {
        self.justification
            .canonical
            .as_ref()
            .filter(|_| parse == Parse::Canonical)
            .map_or(self.given, Words::of)
    }

    fn parsed(&mut self, parse: Parse, word: Word) -> Result<&mut Parsed, Error> {
        let Words { pattern, text } = self.words(parse);
        Ok(match &mut self.parsed[parse as usize][word as usize] {
            Some(parsed) => parsed,
            none => {
                let grammar = [pattern, text][word as usize];
                let normal = Normal::of(grammar, Arity::Any, self.output.control)?;
                none.insert(Parsed { normal, rules: Vec::new() })
            }
        })
    }

    fn end(&self) -> Position {
        self.parts.last().map(|part| part.end.clone()).unwrap_or_default()
    }

    fn conclude(mut self, record: usize) -> Result<(), Error> {
        let lengths = self.given.lengths();
        match &self.justification.argument {
            Argument::Rest { from } => self.scan_to(from)?,
            Argument::Factors { from, factors } => {
                self.scan_to(from)?;
                for Factor { position, length } in factors {
                    self.skip_to(position)?;
                    let start = self.end().matched;
                    self.equal(start.clone(), start + length)?;
                }
            }
            Argument::Pass { from, precision, suffix, work, .. } => {
                let (from, part) = self.pass(from, *precision, suffix, *work)?;
                self.scan_to(&from)?;
                self.parts.push(part);
            }
            Argument::Rates { from, scale, letters, .. } => {
                let starts = [Position::default(), from.clone()];
                let (from, part) = rates::claim(
                    self.words(self.parse),
                    self.side,
                    (*scale, letters),
                    &starts,
                    self.output,
                )?;
                self.scan_to(from)?;
                self.parts.push(part);
            }
            Argument::Count(_) | Argument::Exchanged => unreachable!("these need no route"),
        }
        // What is left of the pattern of a yes is how the text ends.
        let reached = self.end();
        let left = &lengths.scanned - self.end().scanned;
        let wanted =
            if self.side == Side::Lower { &lengths.matched - &reached.matched } else { UBig::ZERO };
        assert!(wanted <= left, "the verdict was a yes");
        self.skip_to(&(&lengths.scanned - &wanted))?;
        self.equal(&lengths.matched - wanted, lengths.matched)?;

        let whole = match &self.parts[..] {
            [only] if only.step.claim().is_some() => self.parts.remove(0),
            _ => self.join()?,
        };
        self.output.lines.conclude(record, "claim", whole.step.claim());
        Ok(())
    }

    fn join(&mut self) -> Result<Part, Error> {
        let lines = self.output.lines.clone();
        let side = self.side;
        let mut writer = Writer::new(&lines, &self.parsed(self.parse, Word::Pattern)?.normal, side);
        lines.pattern(writer.setting.word);
        let rule = lines.concat(&self.parts.iter().map(|part| part.rule).collect::<Vec<_>>());
        writer.open();
        for part in &self.parts {
            writer.last = part.step.clone();
            writer.push();
        }
        writer.close_as(rule, &UBig::ZERO, None);
        Ok(writer.part(rule, &UBig::ZERO, self.end()))
    }

    /// Adds a part for the letters of a word in `range`, if there are any.
    fn add(
        &mut self,
        (parse, word): (Parse, Word),
        range: std::ops::Range<UBig>,
        source: Source,
        end: Position,
    ) -> Result<(), Error> {
        let lines = self.output.lines.clone();
        let Parsed { normal, rules } = self.parsed(parse, word)?;
        let rule: Option<Id> = normal.slice(range).map(|node| lines.rule(normal, rules, node));
        self.parts.extend(rule.map(|rule| Part { rule, step: Step::from(source), end }));
        Ok(())
    }

    fn skip_to(&mut self, position: &UBig) -> Result<(), Error> {
        let Position { matched, scanned } = self.end();
        if scanned == *position {
            return Ok(());
        }
        self.add(
            (self.parse, Word::Text),
            scanned..position.clone(),
            Source::Skip,
            Position::new(matched, position.clone()),
        )
    }

    /// The text goes on with these letters of the pattern, and so the rule that spells them serves both.
    fn equal(&mut self, start: UBig, end: UBig) -> Result<(), Error> {
        if start == end {
            return Ok(());
        }
        let after = Position::new(end.clone(), self.end().scanned + &end - &start);
        self.add(
            (self.parse, Word::Pattern),
            start..end,
            if self.side == Side::Lower { Source::Equal } else { Source::Skip },
            after,
        )
    }

    /// Adds parts for the exact scan from the start to `end`.
    fn scan_to(&mut self, end: &Position) -> Result<(), Error> {
        for Span { method, from, to } in way(&self.justification.spans, end) {
            let parse = if method == Method::Canonical { Parse::Canonical } else { Parse::Given };
            let letters = from.scanned.clone()..to.scanned.clone();
            match method {
                Method::Ends => self.equal(from.matched, to.matched)?,
                Method::Stream if &to.scanned - &from.scanned <= LONGEST_SCAN.into() => {
                    self.add((parse, Word::Text), letters, Source::Scan, to)?
                }
                Method::Walk | Method::Canonical if walk::suits(self.given.pattern) => {
                    self.add((parse, Word::Text), letters, Source::Scan, to)?
                }
                _ => {
                    let words = self.words(parse);
                    let (pattern, text) = words.normal_forms(self.output.control)?;
                    // A scan that completes the pattern stops by itself.
                    let is_last = to.matched == words.pattern.length();
                    let end = if is_last { words.text.length() } else { to.scanned };
                    let mut jump = engines::jump(
                        &pattern,
                        text,
                        Legs::Until(&end),
                        &from,
                        self.side,
                        self.output,
                    );
                    self.output.lines.pattern(jump.writer().setting.word);
                    let part = jump.scan_leg(&end, self.output)?;
                    assert_eq!(part.end.matched, to.matched, "the scan went this way before");
                    self.parts.push(part);
                }
            }
        }
        Ok(())
    }

    /// A pass like the one that gave the verdict from `from`, and where it starts.
    ///
    /// Most passes do as well from the end of the common prefix, which spares the claims of the exact
    /// scan. And where another memory has made a pass differ, it may need more precision.
    fn pass(
        &mut self,
        from: &Position,
        precision: u32,
        suffix: &UBig,
        work: u64,
    ) -> Result<(Position, Part), Error> {
        let on_diagonal =
            |span: &&Span| span.to.matched == span.to.scanned && span.to.scanned <= from.scanned;
        let ends = self
            .justification
            .spans
            .iter()
            .filter(|span| span.method == Method::Ends)
            .find(on_diagonal);
        let early = Some(ends.map(|span| span.to.clone()).unwrap_or_default())
            .filter(|early| early != from && precision != EXACT);
        let attempts = early.map(|early| (early, precision, 2 * work)).into_iter();
        let mut attempts =
            attempts.chain((precision..).map(|precision| (from.clone(), precision, u64::MAX)));
        let mut pass = engines::pass(self.words(self.parse), self.side, self.output)?;
        let end = self.given.text.length() - suffix;
        loop {
            let (start, precision, work) =
                attempts.next().expect("an exact pass gives the verdict");
            pass.begin(precision);
            if let Some(part) =
                pass.attempt(0, &start.scanned..&end, &start.matched, (suffix, work), self.output)?
            {
                return Ok((start, part));
            }
        }
    }
}

//! From lines of tokens to a draft, with no recursion.

mod declarations;

use std::fmt::Display;

use nom::Parser as _;
use nom::bytes::complete::tag;
use nom::sequence::{delimited, terminated};
use slp_core::internal::Job;
use slp_core::{Control, Lettering, Limit, Stage};

use self::declarations::declaration;
use super::labels::{Labels, LetterKind};
use super::resolve::Unresolved;
use super::token::{self, Mismatch, Parsed, Piece, arrow, blanks, is_epsilon, line_end, name};
use crate::diagnostic::{Fault, span_of};
use crate::grammar::draft::{Draft, Item};

const DEEPEST_PARENTHESES: usize = 1000;

pub(super) struct Parser<'a, 'w> {
    text: &'a str,
    rest: &'a str,
    guessed_encoding: bool,
    warnings: &'w mut Vec<Fault>,
    draft: Draft,
    /// The items of the current rule. Parentheses leave no trace here unless they take a power.
    items: Vec<Item>,
    /// For each open parenthesis, where its items begin and where it stands.
    groups: Vec<(usize, &'a str)>,
    /// Whether the current rule has any item, which `items` does not show for ε.
    has_item: bool,
    /// The newest node, if it is a power that nothing but `items` holds.
    newest_power: Option<Item>,
    labels: Labels,
    job: Job<'w>,
}

/// The rule being read.
struct Head<'a> {
    name: &'a str,
    indent: usize,
    is_record: bool,
}

impl<'a, 'w> Parser<'a, 'w> {
    pub(super) fn new(
        text: &'a str,
        guessed_encoding: bool,
        control: Control<'w>,
        warnings: &'w mut Vec<Fault>,
    ) -> Self {
        Self {
            text,
            rest: text,
            guessed_encoding,
            warnings,
            draft: Draft::default(),
            items: Vec::new(),
            groups: Vec::new(),
            has_item: false,
            newest_power: None,
            labels: Labels::default(),
            job: control.job(Stage::Parsing),
        }
    }

    pub(super) fn file(mut self) -> Result<Unresolved<'a>, Fault> {
        let mut head = None::<Head>;
        let mut start = None;
        while !self.rest.is_empty() {
            let indent = self.take(blanks)?.map_or(0, |indent| indent.chars().count());
            self.notice_numbers();
            if self.take(line_end)?.is_some() {
                self.job.work(1)?;
                continue;
            }
            if let Some(record) = self.record()? {
                head.replace(record).map_or(Ok(()), |head| self.end_rule(&head))?;
                self.line_of_items()?;
            } else if let Some(name) = self.take(rule_head)? {
                head.take().map_or(Ok(()), |head| self.end_rule(&head))?;
                if is_epsilon(name) {
                    return Err(self.fault(name, "ε is the empty word, and cannot name a rule"));
                }
                head = Some(Head { name, indent, is_record: false });
                self.line_of_items()?;
            } else if head.as_ref().is_none_or(|head| indent <= head.indent)
                && let Some(name) = self.take(start_line)?
            {
                head.take().map_or(Ok(()), |head| self.end_rule(&head))?;
                if start.replace(name).is_some() {
                    return Err(self.fault(name, "a second `start` line"));
                }
            } else if indent > 0 && head.is_some() {
                self.line_of_items()?;
            } else if let Some(declaration) = self.take(declaration)? {
                self.declare(declaration, head.is_some() || !self.draft.rules().is_empty())?;
            } else {
                let word = name(self.rest).map_or(&self.rest[..0], |(_, word)| word);
                let fault = self.fault(
                    word,
                    "expected a rule, such as `Name -> \"ab\" Other^3`, or `start Name`",
                );
                return Err(if head.is_some() {
                    fault.help("to continue a rule, indent the line")
                } else {
                    fault
                });
            }
        }
        head.map_or(Ok(()), |head| self.end_rule(&head))?;
        Ok(Unresolved { text: self.text, draft: self.draft, start, labels: self.labels })
    }

    pub(super) fn expression(mut self, lettering: &Lettering) -> Result<Unresolved<'a>, Fault> {
        self.labels.letters = LetterKind::of(lettering);
        while !self.rest.is_empty() {
            self.line_of_items()?;
        }
        self.end_rule(&Head { name: self.rest, indent: 0, is_record: false })?;
        Ok(Unresolved { text: self.text, draft: self.draft, start: None, labels: self.labels })
    }

    fn end_rule(&mut self, head: &Head) -> Result<(), Fault> {
        if let Some(&(_, parenthesis)) = self.groups.last() {
            return Err(self.fault(parenthesis, "this parenthesis is never closed"));
        }
        if !std::mem::take(&mut self.has_item) {
            let fault = self.fault(head.name, "the right-hand side is missing");
            return Err(fault.help("for the empty word, write ε or \"\""));
        }
        if let (true, &[only]) = (head.is_record, &self.items[..]) {
            self.labels.record_words.push(only);
            self.items.clear();
            self.newest_power = None;
            return Ok(());
        }
        let is_power = self.newest_power.take().is_some_and(|power| self.items == [power]);
        let power = is_power.then(|| self.draft.pop()).flatten();
        let body = power.map_or_else(|| self.draft.concat(&self.items), Ok);
        let offset = self.offset(head.name);
        let rule = body
            .and_then(|body| self.draft.define(body, offset))
            .map_err(|limit| self.fault(head.name, limit))?;
        self.labels.record_words.extend(head.is_record.then_some(rule));
        self.items.clear();
        Ok(())
    }

    fn line_of_items(&mut self) -> Result<(), Fault> {
        self.take(blanks)?;
        while self.take(line_end)?.is_none() {
            self.draft.account(&mut self.job)?;
            let first = self.item()?;
            self.take(blanks)?;
            if let Some(first) = first {
                self.has_item = true;
                self.power(first)?;
            }
        }
        Ok(())
    }

    /// Reads an item, and returns where in `items` it begins; none for an opening parenthesis.
    #[inline]
    fn item(&mut self) -> Result<Option<usize>, Fault> {
        let first = self.items.len();
        let at = self.rest;
        if let Some(name) = self.take(name)? {
            if !is_epsilon(name) {
                let item =
                    self.draft.refer(self.offset(name)).map_err(|limit| self.fault(name, limit))?;
                self.items.push(item);
            }
        } else if let Some(parenthesis) = self.take(tag("("))? {
            if self.groups.len() == DEEPEST_PARENTHESES {
                return Err(
                    self.fault(parenthesis, "parentheses are nested past the limit of 1,000")
                );
            }
            self.groups.push((first, parenthesis));
            return Ok(None);
        } else if let Some(parenthesis) = self.take(tag(")"))? {
            let group = self.groups.pop().map(|(first, _)| Some(first));
            return group.ok_or_else(|| self.fault(parenthesis, "this parenthesis closes nothing"));
        } else if self.labels.letters.is_named() {
            if !self.named_letters()? {
                return Err(self.unexpected());
            }
        } else if let Some(letter) = self.take(token::numbered_letter)? {
            let item =
                self.draft.letter(letter, self.offset(at)).map_err(|l| self.fault(&at[..1], l))?;
            self.items.push(item);
        } else if !self.string()? {
            return Err(self.unexpected());
        }
        Ok(Some(first))
    }

    /// Raises the items from `first` on to the power that follows, if one does.
    #[inline]
    fn power(&mut self, first: usize) -> Result<(), Fault> {
        let at = self.rest;
        let Some(exponent) = self.take(token::exponent)? else { return Ok(()) };
        let offset = self.offset(at);
        let raise = || -> Result<Item, Limit> {
            let base = match self.items[first..] {
                [only] => only,
                ref items => {
                    self.draft.concat(items).and_then(|body| self.draft.add(body, offset))?
                }
            };
            let body = self.draft.power(base, exponent);
            self.draft.add(body, offset)
        };
        let power = raise().map_err(|limit| self.fault(&at[..1], limit))?;
        self.items.truncate(first);
        self.items.push(power);
        self.newest_power = Some(power);
        self.take(blanks).map(drop)
    }

    fn string(&mut self) -> Result<bool, Fault> {
        let mut items = std::mem::take(&mut self.items);
        let mut beyond_ascii = Vec::new();
        let typographic = self.take(|input| {
            token::string(input, |piece| match piece {
                Piece::Byte(byte) => items.push(Item::byte(byte)),
                Piece::Char(c) => items.extend(c.encode_utf8(&mut [0; 4]).bytes().map(Item::byte)),
                Piece::Literal(text) => {
                    items.extend(text.bytes().map(Item::byte));
                    beyond_ascii.extend(Some(text).filter(|text| !text.is_ascii()));
                }
            })
        })?;
        self.items = items;
        let Some(typographic) = typographic else { return Ok(false) };
        beyond_ascii.into_iter().for_each(|text| self.doubt(text, typographic));
        Ok(true)
    }

    /// Warns, once for the file, if what the author typed as `literal` may have been something else.
    fn doubt(&mut self, literal: &str, typographic: bool) {
        let doubt = literal.char_indices().filter(|_| self.warnings.is_empty()).find_map(|(at, c)| {
            let message = match c {
                _ if self.guessed_encoding && !c.is_ascii() => {
                    "the file is not UTF-8, so this character is read as Windows-1252; save the file as UTF-8 to be sure"
                }
                '\u{a0}' => r"this non-breaking space is kept as one; write a space or \u{a0} to be sure",
                '‘' | '’' if typographic => r"this curled apostrophe is kept as one; write ' or \u{2019} to be sure",
                _ => return None,
            };
            Some(self.fault(&literal[at..at + c.len_utf8()], message))
        });
        self.warnings.extend(doubt);
    }

    #[cold]
    fn unexpected(&self) -> Fault {
        if let Ok((_, arrow)) = arrow(self.rest) {
            return self.fault(arrow, "a second arrow").help("each rule begins a line of its own");
        }
        let c = self.rest.chars().next().unwrap_or_default();
        let fault = self.fault(&self.rest[..c.len_utf8()], format!("unexpected {c:?}"));
        fault.help(match c {
            '^' => "a power follows an item; for a power of a power, write (X^2)^3",
            '|' => "a rule spells one word, so it has no alternatives",
            '\'' | '‘' | '’' => "strings take double quotes",
            _ => "an item is a name, a \"string\", a <number>, ε, or items in parentheses",
        })
    }

    /// Consumes what `parser` matches, if it does.
    #[inline]
    fn take<T>(
        &mut self,
        mut parser: impl FnMut(&'a str) -> Parsed<'a, T>,
    ) -> Result<Option<T>, Fault> {
        match parser(self.rest) {
            Ok((rest, value)) => {
                self.rest = rest;
                Ok(Some(value))
            }
            Err(nom::Err::Failure(Mismatch { at, cause })) => Err(self.fault(at, cause)),
            Err(_) => Ok(None),
        }
    }

    #[inline]
    fn offset(&self, part: &str) -> usize {
        span_of(self.text, part).start
    }

    #[cold]
    fn fault(&self, part: &str, message: impl Display) -> Fault {
        Fault::at(self.text, span_of(self.text, part), message)
    }
}

/// Whether a line looks like the beginning of a grammar.
pub(crate) fn begins_statement(line: &str) -> bool {
    (blanks, rule_head.or(start_line)).parse(line).is_ok() || declaration(line).is_ok()
}

#[inline]
fn rule_head(input: &str) -> Parsed<'_, &str> {
    terminated(name, (blanks, arrow)).parse(input)
}

/// Parses `start Name`, alone on its line.
fn start_line(input: &str) -> Parsed<'_, &str> {
    let keyword = name.map_opt(|word| (word == "start").then_some(()));
    delimited((keyword, blanks), name, (blanks, line_end)).parse(input)
}

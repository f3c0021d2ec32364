//! The statements and items for named letters and for records.

use nom::Parser as _;
use nom::combinator::opt;
use nom::sequence::{delimited, separated_pair};

use super::{Head, Parser};
use crate::diagnostic::Fault;
use crate::grammar::text::labels::{LetterKind, NUMBERS_COMMENT, RecordKind};
use crate::grammar::text::token::{self, Parsed, arrow, blanks, line_end, name};
use crate::io::decode::words;

/// Parses `letters KIND` or `records KIND`.
pub(super) fn declaration(input: &str) -> Parsed<'_, (&str, &str)> {
    let kinds = |(keyword, kind): &(&str, &str)| {
        matches!(
            (*keyword, *kind),
            ("letters", "tokens" | "chars") | ("records", "lines" | "named" | "fasta")
        )
    };
    nom::combinator::verify(separated_pair(name, blanks, name), kinds).parse(input)
}

/// Parses `record "name" ->`, or without the name.
pub(super) fn record_head(input: &str) -> Parsed<'_, Option<String>> {
    let keyword = name.map_opt(|word| (word == "record").then_some(()));
    delimited((keyword, blanks), opt(token::text), (blanks, arrow)).parse(input)
}

impl<'a> Parser<'a, '_> {
    pub(super) fn notice_numbers(&mut self) {
        let rest = self.rest.strip_prefix(NUMBERS_COMMENT);
        if rest.is_some_and(|rest| (blanks, line_end).parse(rest).is_ok())
            && !self.labels.letters.is_named()
        {
            self.labels.letters = LetterKind::Numbers;
        }
    }

    pub(super) fn declare(
        &mut self,
        (keyword, kind): (&'a str, &'a str),
        follows_rules: bool,
    ) -> Result<(), Fault> {
        if follows_rules {
            return Err(self.fault(keyword, format!("`{keyword}` lines come before the rules")));
        }
        let is_at_odds = if keyword == "records" {
            let kind = match kind {
                "lines" => RecordKind::Numbered,
                "fasta" => RecordKind::Fasta,
                _ => RecordKind::Named,
            };
            self.labels.records.replace(kind).is_some_and(|before| before != kind)
        } else {
            let kind = if kind == "tokens" { LetterKind::Tokens } else { LetterKind::Characters };
            let before = std::mem::replace(&mut self.labels.letters, kind);
            before.is_named() && before != kind
        };
        if is_at_odds {
            return Err(self.fault(kind, format!("an earlier `{keyword}` line names another kind")));
        }
        while self.take(blanks).and_then(|_| self.take(line_end))?.is_none() {
            let at = self.rest;
            match self.take(token::named_letter)? {
                Some(name) if keyword == "letters" => drop(self.letter_number(&name, at)?),
                _ => return Err(self.fault(&at[..0], "expected the end of the line")),
            }
        }
        Ok(())
    }

    /// The head of a record, if one begins here.
    pub(super) fn record(&mut self) -> Result<Option<Head<'a>>, Fault> {
        let Some(kind) = self.labels.records else { return Ok(None) };
        let at = self.rest;
        let Some(name) = self.take(record_head)? else { return Ok(None) };
        if name.is_some() == (kind == RecordKind::Numbered) {
            let cause = if name.is_some() {
                "with `records lines`, records have no names"
            } else {
                "this record needs a name in quotes"
            };
            return Err(self.fault(&at[.."record".len()], cause));
        }
        self.labels.record_names.extend(name);
        // The record stands at a space or at punctuation, so that its rule gets no name.
        Ok(Some(Head { name: &at["record".len()..][..0], indent: 0, is_record: true }))
    }

    fn letter_number(&mut self, name: &str, at: &'a str) -> Result<u32, Fault> {
        if self.labels.letters == LetterKind::Characters && name.chars().count() != 1 {
            let fault =
                self.fault(&at[..at.len() - self.rest.len()], "the letters are single characters");
            return Err(fault.help("for several in a row, write a string in quotes"));
        }
        self.labels.dictionary.number(name).map_err(|limit| self.fault(&at[..0], limit))
    }

    /// Reads a letter by name, or a string of them. Returns whether there was one.
    pub(super) fn named_letters(&mut self) -> Result<bool, Fault> {
        let at = self.rest;
        let (letter, string) = match self.take(token::named_letter)? {
            None => (None, self.take(token::text)?),
            letter => (letter, None),
        };
        let names: Vec<&str> = match (&letter, &string) {
            (Some(name), _) => vec![name],
            (_, Some(text)) if self.labels.letters == LetterKind::Tokens => words(text).collect(),
            (_, Some(text)) => text.split_inclusive(|_| true).collect(),
            (None, None) => return Ok(false),
        };
        for name in names {
            let letter = self.letter_number(name, at)?;
            let item = self
                .draft
                .letter(letter, self.offset(at))
                .map_err(|limit| self.fault(&at[..0], limit))?;
            self.items.push(item);
        }
        Ok(true)
    }
}

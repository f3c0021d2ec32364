//! What a text file says of its letters and records, and writing that.

use std::io::{self, Write};

use slp_core::display::{Letters, Quoted};
use slp_core::internal::Dictionary;
use slp_core::{Error, Grammar, Lettering, Names, Records};

use crate::grammar::draft::Item;

/// This declaration is a comment, so that a reader that does not know it reads the same word.
pub(super) const NUMBERS_COMMENT: &str = "#: letters numbers";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum LetterKind {
    #[default]
    Bytes,
    Numbers,
    Tokens,
    Characters,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RecordKind {
    Numbered,
    Named,
    Fasta,
}

impl LetterKind {
    pub(super) fn of(lettering: &Lettering) -> Self {
        match lettering {
            Lettering::Numbers => Self::Numbers,
            Lettering::Tokens(_) => Self::Tokens,
            Lettering::Characters(_) => Self::Characters,
            _ => Self::Bytes,
        }
    }

    pub(super) fn is_named(self) -> bool {
        matches!(self, Self::Tokens | Self::Characters)
    }
}

#[derive(Default)]
pub(super) struct Labels {
    pub(super) letters: LetterKind,
    pub(super) dictionary: Dictionary,
    pub(super) records: Option<RecordKind>,
    pub(super) record_names: Vec<String>,
    pub(super) record_words: Vec<Item>,
}

impl Labels {
    pub(super) fn attach(self, grammar: Grammar) -> Result<Grammar, Error> {
        let grammar = grammar.with_lettering(match self.letters {
            LetterKind::Bytes => Lettering::Bytes,
            LetterKind::Numbers => Lettering::Numbers,
            LetterKind::Tokens => Lettering::Tokens(self.dictionary.names()?),
            LetterKind::Characters => Lettering::Characters(self.dictionary.names()?),
        })?;
        match self.records {
            None => Ok(grammar),
            Some(RecordKind::Numbered) => grammar.with_records(Records::Numbered),
            Some(RecordKind::Named) => {
                grammar.with_records(Records::Named(Names::new(self.record_names)?))
            }
            Some(RecordKind::Fasta) => {
                grammar.with_records(Records::Fasta(Names::new(self.record_names)?))
            }
        }
    }
}

/// The lines that come before the rules. Listing the names keeps their numbers.
pub(super) fn write(grammar: &Grammar, out: &mut dyn Write) -> io::Result<()> {
    const IN_A_LINE: usize = 8;
    let lettering = grammar.lettering();
    if let Some(names) = lettering.names() {
        let kind = if LetterKind::of(lettering) == LetterKind::Tokens { "tokens" } else { "chars" };
        write!(out, "letters {kind}")?;
        for (name, letter) in names.iter().zip(0..) {
            if letter > 0 && (letter as usize).is_multiple_of(IN_A_LINE) {
                write!(out, "\nletters {kind}")?;
            }
            if kind == "tokens" {
                write!(out, " {}", Letters(&[letter], lettering))?
            } else {
                write!(out, " <{}>", Quoted(name.as_bytes()))?
            }
        }
        writeln!(out)?;
    }
    match grammar.records() {
        None => Ok(()),
        Some(Records::Numbered) => writeln!(out, "records lines"),
        Some(Records::Fasta(_)) => writeln!(out, "records fasta"),
        Some(_) => writeln!(out, "records named"),
    }
}

//! What `find` looks for: a string, an expression, a grammar's word, or a file of patterns.

use std::ffi::OsStr;
use std::path::Path;

use slp_core::{Grammar, Records};
use slp_query::{FindError, Pattern, regex_in_upper_case};
use slp_store::OpenOptions;

use super::pattern_file::{self, Entry};
use super::{Find, Opener};
use crate::cli::common::input::Input;
use crate::cli::common::print::RecordName;
use crate::cli::common::shell::ShellWord;
use crate::cli::common::status::{Failure, Result};

/// The patterns as far as they can be read without the text.
pub(super) enum Request {
    /// STRING, with the most letters that it can have if that is known.
    Typed(Option<usize>),
    Word(Input),
    File(String, Vec<Entry>),
}

impl Request {
    /// The most letters of the pattern if it is one word, and none if there is no bound.
    pub(super) fn length(&self) -> Option<usize> {
        match self {
            Self::Typed(length) => *length,
            Self::Word(word) => word.grammar.length().try_into().ok(),
            Self::File(_, entries) => {
                Some(if let [only] = &entries[..] { only.text.len() } else { 0 })
            }
        }
    }
}

#[derive(Clone)]
pub(super) enum Content {
    Word(Grammar),
    Regex(String),
}

#[derive(Clone)]
pub(super) struct Named {
    /// What the results call it.
    pub(super) name: String,
    /// What errors call it.
    place: String,
    pub(super) content: Content,
}

#[derive(Clone)]
pub(super) struct Patterns {
    /// What errors call all of them.
    pub(super) source: String,
    pub(super) all: Vec<Named>,
}

impl Patterns {
    pub(super) fn as_arguments(&self) -> Vec<Pattern<'_>> {
        let contents = self.all.iter().map(|pattern| match &pattern.content {
            Content::Word(word) => Pattern::Word(word),
            Content::Regex(source) => Pattern::Regex(source),
        });
        contents.collect()
    }

    /// The same patterns, with `flags` at the start of each expression.
    pub(super) fn with_regex_flags(&self, flags: &str) -> Self {
        let mut patterns = self.clone();
        for pattern in &mut patterns.all {
            if let Content::Regex(source) = &mut pattern.content {
                source.insert_str(0, flags);
            }
        }
        patterns
    }

    pub(super) fn blame(&self, index: usize, error: &FindError) -> Failure {
        Failure::about(&self.all[index].place, error)
    }
}

impl Find {
    pub(super) fn read_request(&self, text: &Path, opener: &Opener) -> Result<Request> {
        if let Some(path) = &self.patterns {
            let (name, entries) = pattern_file::read(path, opener.watch)?;
            return Ok(Request::File(name, entries));
        }
        let Some(path) = &self.pattern else {
            let length = if self.regex { 0 } else { self.string.len() };
            return Ok(Request::Typed((!self.expr).then_some(length)));
        };
        let options = OpenOptions::default().format(self.pattern_format);
        let word = Input::open(path, options, "--pattern-format", opener.watch)?;
        if let Err(error) = word.grammar.check_one_word() {
            return Err(self.advise_on_records(word.failure(error), &word, path, text));
        }
        Ok(Request::Word(word))
    }

    /// `--record` would select from the text.
    fn advise_on_records(
        &self,
        failure: Failure,
        word: &Input,
        path: &Path,
        text: &Path,
    ) -> Failure {
        if word.grammar.words().len() == 0 {
            return failure;
        }
        let [file, text] = [path, text].map(ShellWord);
        let from = self.pattern_format.map_or(String::new(), |format| format!(" --from {format}"));
        let is_fasta = matches!(word.grammar.records(), Some(Records::Fasta(_)))
            && !slp_store::internal::is_grammar_file(path);
        let each = if is_fasta {
            format!("slp-inspect find --patterns {file} {text}")
        } else {
            format!("slp-inspect expand {file}{from} | slp-inspect find --patterns - {text}")
        };
        let first = ShellWord(RecordName(&word.grammar.record_name(0)).to_string());
        failure.help(format_args!("to look for each record, run `{each}`")).help(format_args!(
            "to look for one, first take it out with `slp-convert {file} one.slpb{from} --record {first}`"
        ))
    }

    pub(super) fn patterns_for(
        &self,
        request: Request,
        text: &Input,
        opener: &Opener,
    ) -> Result<Patterns> {
        let only = |source: String, content| {
            let all = vec![Named { name: "1".into(), place: source.clone(), content }];
            Patterns { source, all }
        };
        Ok(match request {
            Request::Typed(_) => {
                only("STRING".into(), self.read("STRING", &self.string, text, opener)?)
            }
            Request::Word(word) => only(word.name.clone(), prepare(word, text, opener)?),
            Request::File(source, entries) => {
                // No letter of a sequence is a space, so one at the end of a line is a slip.
                let is_sequence = self.degenerate
                    || self.both_strands
                    || matches!(text.grammar.records(), Some(Records::Fasta(_)));
                let all = entries.into_iter().map(|entry| {
                    let place = format!("{source}: line {}", entry.line);
                    if is_sequence && !self.regex && entry.text.trim().contains(['\t', ',', ';']) {
                        let failure =
                            Failure::about(place, "this is a row of a table, and not one sequence");
                        return Err(failure.help(
                            "give the patterns as FASTA, or only their column, as `cut -f2` does",
                        ));
                    }
                    let typed = entry.text_for(text.grammar.lettering(), is_sequence);
                    let content = self.read(&place, typed.as_ref(), text, opener)?;
                    Ok(Named { name: entry.name, place, content })
                });
                Patterns { all: all.collect::<Result<_>>()?, source }
            }
        })
    }

    fn read(&self, place: &str, typed: &OsStr, text: &Input, opener: &Opener) -> Result<Content> {
        if !self.regex {
            let word = Input::typed(place, typed, self.expr, text.grammar.lettering())?;
            return prepare(word, text, opener);
        }
        let source = typed.to_str().ok_or_else(|| {
            Failure::about(place, "an expression is text, and this is not UTF-8")
                .help("write other bytes as \\xFF")
        })?;
        let is_upper = opener.flags.reading.uppercase;
        Ok(Content::Regex(if is_upper { regex_in_upper_case(source) } else { source.into() }))
    }
}

/// Checks a word against the text, and gives it the case that the text was given.
fn prepare(word: Input, text: &Input, opener: &Opener) -> Result<Content> {
    word.check_letters_against(text)?;
    if word.grammar.length().is_zero() {
        return Err(Failure::of(&word.name, FindError::Empty));
    }
    Ok(Content::Word(opener.flags.reading.in_case_of_text(word, opener.watch)?.grammar))
}

//! From a request to its automaton: an [`nfa`], which [`dfa`] makes deterministic as it runs.

mod atoms;
mod classes;
pub(super) mod dfa;
mod forward;
mod lists;
mod look;
mod nfa;
mod regex;

use dashu_int::UBig;
use hashbrown::HashMap;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use slp_core::display::Letters;
use slp_core::internal::Job;
use slp_core::{Error, Grammar};

use self::classes::{Classes, Keys};
use self::dfa::Dfa;
use self::nfa::{Label, Nfa, START, Target};
use super::nucleotides::Code;
use super::{FindError, Pattern, SearchOptions, Strand};

/// What is wrong with a pattern, and at which of its characters if at one.
struct Fault {
    position: Option<usize>,
    cause: String,
}

impl Fault {
    fn new(position: impl Into<Option<usize>>, cause: impl ToString) -> Self {
        Self { position: position.into(), cause: cause.to_string() }
    }

    fn in_pattern(self, pattern: usize) -> FindError {
        FindError::Pattern { pattern, position: self.position, cause: self.cause }
    }
}

struct Compiler<'a> {
    nfa: Nfa,
    keys: Keys,
    options: &'a SearchOptions<'a>,
    /// The set that a key of a word matches, on each strand.
    known_sets: HashMap<(Option<u32>, bool), u32>,
}

pub(super) fn compile(
    patterns: &[Pattern],
    text: &Grammar,
    options: &SearchOptions,
    job: &mut Job,
) -> Result<Dfa, FindError> {
    let keys = Keys::of(text, options.ignore_case);
    let mut compiler = Compiler { nfa: Nfa::new(), keys, options, known_sets: HashMap::new() };
    let mut longest = 0;
    for (index, pattern) in patterns.iter().enumerate() {
        match pattern {
            Pattern::Word(word) => {
                longest = longest.max(compiler.add_word(word, index, text, job)?)
            }
            Pattern::Regex(_) if options.needs_words() => {
                let cause = "nucleotide codes, mismatches and strands are for words, and this is \
                    a regular expression";
                return Err(Fault::new(None, cause).in_pattern(index));
            }
            Pattern::Regex(source) => {
                regex::add(&mut compiler.nfa, &mut compiler.keys, source, index, options, job)?
            }
        }
    }
    let Compiler { mut nfa, keys, .. } = compiler;
    let classes = Classes::new(&mut nfa, keys, text.lettering(), job)?;
    Dfa::new(nfa, classes, options.mismatches.min(longest))
}

impl Compiler<'_> {
    /// Returns the word's length.
    fn add_word(
        &mut self,
        word: &Grammar,
        index: usize,
        text: &Grammar,
        job: &mut Job,
    ) -> Result<usize, FindError> {
        word.check_one_word()?;
        let length = usize::try_from(word.length()).unwrap_or(usize::MAX);
        if length == 0 {
            return Err(FindError::Empty);
        }
        let has_names = |grammar: &Grammar| grammar.lettering().names().is_some();
        if has_names(word) != has_names(text) && !text.length().is_zero() {
            return Err(Error::MixedLetters.into());
        }
        let strands = [Strand::Forward, Strand::Reverse];
        let strands = &strands[..1 + usize::from(self.options.both_strands)];
        self.nfa.make_room(length.saturating_add(1).saturating_mul(strands.len()), job)?;
        let letters: Vec<u32> = word.extract(&UBig::ZERO, length)?;

        for &strand in strands {
            let mut node = START;
            for step in 0..length {
                // The reverse complement is read from its right end, which is the word's left.
                let position = if strand == Strand::Forward { length - 1 - step } else { step };
                let letter = letters[position];
                let key = match word.lettering().name(letter) {
                    Some(name) => self.keys.add_name(name),
                    None => Some(letter),
                };
                let set = self.set_of(key, strand).ok_or_else(|| {
                    let letter = Letters(&letters[position..=position], word.lettering());
                    let cause = match self.keys {
                        Keys::Bytes { .. } | Keys::Characters => {
                            format!("{letter} is not an IUPAC nucleotide code")
                        }
                        _ => "nucleotides are bytes or characters, and the text's letters are \
                            names or numbers"
                            .into(),
                    };
                    Fault::new(position, cause).in_pattern(index)
                })?;
                node = self.nfa.follow(node, set);
            }
            self.nfa.add_edge(node, Label::Accept(Target::new(index, strand)), START);
        }
        Ok(length)
    }

    /// The set that a word's letter matches; none if it would have to be a nucleotide, and is not.
    fn set_of(&mut self, key: Option<u32>, strand: Strand) -> Option<u32> {
        let question = (key, strand == Strand::Reverse);
        if let Some(&set) = self.known_sets.get(&question) {
            return Some(set);
        }
        let last_character = match self.keys {
            Keys::Bytes { .. } => Some('\x7f'),
            Keys::Characters => Some(char::MAX),
            _ => None,
        };
        let character = key.and_then(char::from_u32).filter(|&c| Some(c) <= last_character);
        let ranges = match character {
            Some(character) => {
                let class = self.characters_matched_by(character, strand)?;
                class.iter().map(|range| [range.start().into(), range.end().into()]).collect()
            }
            None if self.options.degenerate || self.options.both_strands => return None,
            None => Vec::from_iter(key.map(|key| [key; 2])),
        };
        let set = self.nfa.set(&ranges);
        self.known_sets.insert(question, set);
        Some(set)
    }

    fn characters_matched_by(&self, character: char, strand: Strand) -> Option<ClassUnicode> {
        let SearchOptions { degenerate, ignore_case, both_strands, .. } = *self.options;
        let is_reverse = strand == Strand::Reverse;
        let code =
            Code::of(character).map(|code| if is_reverse { code.complement() } else { code });
        let matched = match code {
            // Strands are those of DNA or RNA, so `T` and `U` are one base on both.
            Some(code) if degenerate || both_strands && "TUtu".contains(code.letter()) => {
                code.bases().collect()
            }
            Some(code) => vec![code.letter()],
            // A gap is the same on both strands.
            None if degenerate || is_reverse && character.is_alphabetic() => return None,
            None => vec![character],
        };
        let mut class = ClassUnicode::new(matched.iter().map(|&c| ClassUnicodeRange::new(c, c)));
        if ignore_case {
            class.case_fold_simple();
        }
        Some(class)
    }
}

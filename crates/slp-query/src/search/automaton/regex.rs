//! Regular expressions: parsing them, and adding them to the automaton back to front.

use regex_syntax::hir::{self, Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;
use regex_syntax::{Error as SyntaxError, ParserBuilder};
use slp_core::internal::Job;

use super::Fault;
use super::atoms::Atoms;
use super::classes::Keys;
use super::nfa::{Label, Nfa, START, Target};
use crate::search::{FindError, SearchOptions, Strand};

/// What the characters of a parsed expression stand for.
enum Alphabet {
    Bytes,
    Characters,
    Atoms(Atoms),
}

pub(super) fn add(
    nfa: &mut Nfa,
    keys: &mut Keys,
    source: &str,
    index: usize,
    options: &SearchOptions,
    job: &mut Job,
) -> Result<(), FindError> {
    let (hir, alphabet) = parse(source, keys, options).map_err(|fault| fault.in_pattern(index))?;
    let first = nfa.add_node();
    let last = nfa.add_node();
    nfa.add_edge(START, Label::Empty, first);
    nfa.add_edge(last, Label::Accept(Target::new(index, Strand::Forward)), START);
    let mut builder = Builder { nfa, alphabet, pending: vec![(&hir, first, last)] };
    while let Some((part, from, to)) = builder.pending.pop() {
        builder.add(part, from, to, job)?;
    }
    if nfa.joins_without_letters(first, last) {
        let cause = "the expression matches the empty word, and a match must have a letter";
        return Err(Fault::new(None, cause).in_pattern(index));
    }
    Ok(())
}

fn parse(source: &str, keys: &mut Keys, options: &SearchOptions) -> Result<(Hir, Alphabet), Fault> {
    let mut parser = ParserBuilder::new();
    let (expression, alphabet) =
        if matches!(keys, Keys::Bytes { has_numbers: false } | Keys::Characters) {
            let is_unicode = matches!(keys, Keys::Characters);
            parser.unicode(is_unicode).utf8(is_unicode).case_insensitive(options.ignore_case);
            (source.into(), if is_unicode { Alphabet::Characters } else { Alphabet::Bytes })
        } else {
            parser.dot_matches_new_line(true);
            let (expression, atoms) = Atoms::translate(source, keys)?;
            (expression, Alphabet::Atoms(atoms))
        };
    let hir = parser.build().parse(&expression).map_err(|error| {
        let (span, cause) = match &error {
            SyntaxError::Parse(error) => (Some(error.span()), error.kind().to_string()),
            SyntaxError::Translate(error) if *error.kind() == hir::ErrorKind::UnicodeNotAllowed => {
                (Some(error.span()), NEEDS_CHARACTERS.into())
            }
            SyntaxError::Translate(error) => (Some(error.span()), error.kind().to_string()),
            _ => (None, error.to_string()),
        };
        let position = span.map(|span| expression[..span.start.offset].chars().count());
        match &alphabet {
            Alphabet::Atoms(atoms) => Fault::new(position.map(|at| atoms.source_of(at)), cause),
            _ => Fault::new(position, cause),
        }
    })?;
    if matches!(alphabet, Alphabet::Bytes) && hir.properties().look_set().contains_word_unicode() {
        return Err(Fault::new(None, NEEDS_CHARACTERS));
    }
    Ok((hir, alphabet))
}

const NEEDS_CHARACTERS: &str =
    "this needs a text whose letters are Unicode characters, and here they are single bytes";

/// Thompson's construction. A part goes between two nodes, of which `from` is at its right end. It
/// adds no edge into `from` and none out of `to`, so that alternatives can share both.
struct Builder<'a> {
    nfa: &'a mut Nfa,
    alphabet: Alphabet,
    pending: Vec<(&'a Hir, u32, u32)>,
}

impl<'a> Builder<'a> {
    fn add(&mut self, part: &'a Hir, from: u32, to: u32, job: &mut Job) -> Result<(), FindError> {
        self.nfa.make_room(1, job)?;
        match (part.kind(), &self.alphabet) {
            (HirKind::Empty, _) => self.nfa.add_edge(from, Label::Empty, to),
            (HirKind::Look(look), _) => self.nfa.add_edge(from, Label::Look(*look), to),
            (HirKind::Literal(literal), alphabet) => {
                let characters = String::from_utf8_lossy(&literal.0);
                let keys: Vec<u32> = match alphabet {
                    Alphabet::Bytes => literal.0.iter().map(|&byte| byte.into()).collect(),
                    Alphabet::Characters => characters.chars().map(u32::from).collect(),
                    Alphabet::Atoms(atoms) => characters.chars().map(|c| atoms.key(c)).collect(),
                };
                self.add_path(keys.iter().map(|&key| [key; 2]), from, to);
            }
            (HirKind::Class(Class::Unicode(class)), Alphabet::Bytes) => {
                for bytes in class.iter().flat_map(|r| Utf8Sequences::new(r.start(), r.end())) {
                    let ranges = bytes.as_slice().iter().map(|r| [r.start.into(), r.end.into()]);
                    self.add_path(ranges, from, to);
                }
            }
            (HirKind::Class(class), alphabet) => {
                let mut ranges: Vec<[u32; 2]> = match class {
                    Class::Bytes(class) => {
                        class.iter().map(|r| [r.start().into(), r.end().into()]).collect()
                    }
                    Class::Unicode(class) => {
                        class.iter().map(|r| [r.start().into(), r.end().into()]).collect()
                    }
                };
                if let Alphabet::Atoms(atoms) = alphabet {
                    ranges = atoms.keys_in(&ranges);
                }
                job.work(ranges.len() / 16)?;
                let set = self.nfa.set(&ranges);
                self.nfa.add_edge(from, Label::Letter(set), to);
            }
            (HirKind::Capture(capture), _) => self.pending.push((&capture.sub, from, to)),
            (HirKind::Alternation(parts), _) => {
                self.pending.extend(parts.iter().map(|part| (part, from, to)))
            }
            (HirKind::Concat(parts), _) => {
                let end = parts.iter().rev().fold(from, |node, part| self.add_after(part, node));
                self.nfa.add_edge(end, Label::Empty, to);
            }
            (HirKind::Repetition(repetition), _) => {
                self.nfa.make_room(repetition.max.unwrap_or(repetition.min) as usize, job)?;
                self.add_repetition(repetition, from, to);
            }
        }
        Ok(())
    }

    /// Adds `part` from `from` to a new node, which is returned.
    fn add_after(&mut self, part: &'a Hir, from: u32) -> u32 {
        let to = self.nfa.add_node();
        self.pending.push((part, from, to));
        to
    }

    /// Adds a letter from each range of keys, given from left to right.
    fn add_path(
        &mut self,
        ranges: impl ExactSizeIterator<Item = [u32; 2]>,
        from: u32,
        mut to: u32,
    ) {
        for (left, range) in (0..ranges.len()).rev().zip(ranges) {
            let node = if left == 0 { from } else { self.nfa.add_node() };
            let set = self.nfa.set(&[range]);
            self.nfa.add_edge(node, Label::Letter(set), to);
            to = node;
        }
    }

    fn add_repetition(&mut self, repetition: &'a Repetition, from: u32, to: u32) {
        let Repetition { min, max, sub, .. } = repetition;
        // The node after the copies that must be there.
        let mut node = (0..*min).fold(from, |node, _| self.add_after(sub, node));
        if *min == 0 {
            node = self.nfa.add_node();
            self.nfa.add_edge(from, Label::Empty, node);
        }
        self.nfa.add_edge(node, Label::Empty, to);
        let Some(max) = max else {
            let again = self.add_after(sub, node);
            return self.nfa.add_edge(again, Label::Empty, node);
        };
        // A thread that has used fewer of the optional copies can do all that the others can. With
        // only that one kept, `.{0,n}` has n states and not 2^n.
        for _ in *min..*max {
            let next = self.nfa.add_weaker_node();
            self.pending.push((sub, node, next));
            self.nfa.add_edge(next, Label::Empty, to);
            node = next;
        }
    }
}

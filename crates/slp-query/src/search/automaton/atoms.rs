//! Regular expressions on names and numbers. Each atom is replaced by a character of its own, and
//! the rest is the usual syntax.

use hashbrown::HashMap;
use slp_core::internal::unquote;

use super::Fault;
use super::classes::Keys;

/// The character of the first atom. No later code is a surrogate or has a meaning in the syntax.
const FIRST: u32 = 0x1_0000;

pub(super) struct Atoms {
    /// The key of each atom, in the order of their characters.
    keys: Vec<u32>,
    /// Where in the source each character of the translation comes from.
    sources: Vec<usize>,
}

impl Atoms {
    /// The expression in the usual syntax, and what its characters stand for.
    pub(super) fn translate(source: &str, keys: &mut Keys) -> Result<(String, Self), Fault> {
        let source: Vec<char> = source.chars().collect();
        let mut atoms = Self { keys: Vec::new(), sources: Vec::new() };
        let mut translation = String::new();
        let mut characters = HashMap::new();
        let mut at = 0;
        let mut open_classes = 0usize;
        while let Some(&first) = source.get(at) {
            let rest = &source[at..];
            let length = match first {
                _ if first.is_whitespace() => 1,
                '<' => {
                    let (name, length) = atom(rest).map_err(|cause| Fault::new(at, cause))?;
                    let key = keys.add_name(&name).or_else(|| name.parse().ok());
                    let key = key.ok_or_else(|| Fault::new(at, NOT_A_NUMBER))?;
                    let code = *characters.entry(key).or_insert_with(|| {
                        atoms.keys.push(key);
                        FIRST + atoms.keys.len() as u32 - 1
                    });
                    translation.push(char::from_u32(code).ok_or(Fault::new(at, "too many names"))?);
                    atoms.sources.push(at);
                    length
                }
                '[' => {
                    open_classes += 1;
                    1
                }
                ']' if open_classes > 0 && !translation.ends_with(['[', '^']) => {
                    open_classes -= 1;
                    1
                }
                '^' if open_classes == 0 || translation.ends_with('[') => 1,
                _ if open_classes > 0 => return Err(Fault::new(at, NOT_IN_A_CLASS)),
                '(' if rest.starts_with(&['(', '?', ':']) => 3,
                '{' => rest.iter().position(|&c| c == '}').map_or(1, |end| end + 1),
                '(' | ')' | '|' | '*' | '+' | '?' | '.' | '$' => 1,
                _ => return Err(Fault::new(at, NOT_AN_ATOM)),
            };
            for at in (at..at + length).filter(|&at| first != '<' && !source[at].is_whitespace()) {
                translation.push(source[at]);
                atoms.sources.push(at);
            }
            at += length;
        }
        atoms.sources.push(at);
        Ok((translation, atoms))
    }

    /// The position in the source of a character of the translation.
    pub(super) fn source_of(&self, position: usize) -> usize {
        self.sources[position]
    }

    pub(super) fn key(&self, character: char) -> u32 {
        self.keys[(u32::from(character) - FIRST) as usize]
    }

    /// The ranges of keys that a class of the translation stands for.
    pub(super) fn keys_in(&self, class: &[[u32; 2]]) -> Vec<[u32; 2]> {
        let has = |code: u32| class.iter().any(|&[first, last]| (first..=last).contains(&code));
        // Only a negated class has a character that is no atom's.
        let is_negated = has(0);
        let listed = self.keys.iter().zip(FIRST..).filter(|&(_, code)| has(code) != is_negated);
        let mut listed: Vec<u32> = listed.map(|(&key, _)| key).collect();
        listed.sort_unstable();
        if !is_negated {
            return listed.into_iter().map(|key| [key; 2]).collect();
        }
        let firsts = [Some(0)].into_iter().chain(listed.iter().map(|key| key.checked_add(1)));
        let lasts = listed.iter().map(|key| key.checked_sub(1)).chain([Some(u32::MAX)]);
        let between = firsts.zip(lasts).filter_map(|(first, last)| Some([first?, last?]));
        between.filter(|[first, last]| first <= last).collect()
    }
}

const NOT_AN_ATOM: &str = "the text's letters are names or numbers, and each is written between \
    angle brackets, as in <open> .{0,3} <\"pay invoice\"> or <1> <2>";
const NOT_IN_A_CLASS: &str = "a class lists one letter or more, as in [<a><b>] or [^<a><b>]";
const NOT_A_NUMBER: &str = "the text's letters are numbers from 0 to 4,294,967,295, as in <7>";

/// The name in the atom that `source` begins with, and the atom's length.
fn atom(source: &[char]) -> Result<(String, usize), &'static str> {
    const UNCLOSED: &str = "this atom has no closing `>`";
    let mut is_quoted = false;
    let mut is_escaped = false;
    let has_quotes = source[1..].iter().find(|c| !c.is_whitespace()) == Some(&'"');
    let is_end = |&c: &char| {
        is_quoted ^= has_quotes && c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        matches!(c, '<' | '>') && !is_quoted
    };
    let length = source[1..].iter().position(is_end).ok_or(UNCLOSED)? + 2;
    if source[length - 1] != '>' {
        return Err(UNCLOSED);
    }
    let inside = String::from_iter(&source[1..length - 1]);
    let name = match unquote(inside.trim()) {
        Some((name, "")) => name,
        _ if has_quotes => return Err("this name has an unknown escape, or text after its quotes"),
        _ => inside.trim().into(),
    };
    if name.is_empty() { Err("a letter's name cannot be empty") } else { Ok((name, length)) }
}

//! The table from names to rules, and guesses at what an unknown name meant.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::diagnostic::shorten;
use crate::draft::Item;

/// With its item, a short name fills 16 bytes, so looking it up costs one cache miss and not two.
type Short = [u8; 12];

#[derive(Default)]
pub(super) struct Names<'a> {
    short: HashMap<Short, Item>,
    long: HashMap<Cow<'a, str>, Item>,
}

/// The name with the prime that a word processor may have curled.
#[inline]
pub(super) fn canonical(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.replace('’', "'").into() }
}

/// The letter that `name` stands for if it names no rule.
pub(super) fn as_letter(name: &str) -> Option<u8> {
    match *name.as_bytes() {
        [letter] if letter.is_ascii_digit() || letter.is_ascii_lowercase() => Some(letter),
        _ => None,
    }
}

impl<'a> Names<'a> {
    #[inline]
    pub(super) fn find_or_add<E>(
        &mut self,
        name: &'a str,
        add: impl FnOnce() -> Result<Item, E>,
    ) -> Result<Item, E> {
        use hashbrown::hash_map::Entry::{Occupied, Vacant};
        let (name, mut short) = (canonical(name), Short::default());
        if let Some(front) = short.get_mut(..name.len()) {
            front.copy_from_slice(name.as_bytes());
            return Ok(match self.short.entry(short) {
                Occupied(known) => *known.get(),
                Vacant(slot) => *slot.insert(add()?),
            });
        }
        Ok(match self.long.entry(name) {
            Occupied(known) => *known.get(),
            Vacant(slot) => *slot.insert(add()?),
        })
    }
}

/// Advice on `unknown`, given the names of all rules.
pub(super) fn suggest<'a>(unknown: &str, rules: impl Iterator<Item = &'a str> + Clone) -> String {
    let quoted = format!("for these letters, write \"{}\"", shorten(unknown));
    if unknown.len() > 64 || unknown.bytes().all(|byte| byte.is_ascii_digit()) {
        return quoted;
    }
    if let Some(name) = rules.clone().find(|name| name.eq_ignore_ascii_case(unknown)) {
        return format!("did you mean `{name}`?");
    }
    let within: Vec<_> = rules.clone().filter(|name| unknown.contains(name)).collect();
    let parts =
        split(unknown, &within).filter(|parts| parts.iter().any(|part| within.contains(part)));
    let reach = unknown.chars().count() / 3;
    let near = rules
        .filter(|name| name.len().abs_diff(unknown.len()) <= reach)
        .map(|name| (strsim::osa_distance(name, unknown), name))
        .min()
        .filter(|&(distance, _)| distance <= reach);
    match (parts.map(|parts| parts.join(" ")), near) {
        (Some(parts), Some((_, name))) => format!("did you mean `{name}`, or `{parts}`?"),
        (Some(parts), None) => format!("did you mean `{parts}`?"),
        (None, Some((_, name))) => format!("did you mean `{name}`?"),
        (None, None) => quoted,
    }
}

/// `word` as the fewest names and single letters.
fn split<'a>(word: &'a str, names: &[&str]) -> Option<Vec<&'a str>> {
    let mut best: Vec<Option<Vec<&str>>> = vec![Some(Vec::new())];
    for end in 1..=word.len() {
        let ending_here = (0..end).filter_map(|start| {
            let part = word
                .get(start..end)
                .filter(|part| names.contains(part) || as_letter(part).is_some())?;
            Some([best[start].as_deref()?, &[part]].concat())
        });
        best.push(ending_here.min_by_key(Vec::len));
    }
    best.pop()?
}

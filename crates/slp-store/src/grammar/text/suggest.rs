//! Guesses at what an unknown name meant.

use super::names::as_letter;
use crate::diagnostic::shorten;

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

/// Splits `word` into the fewest names and single letters.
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

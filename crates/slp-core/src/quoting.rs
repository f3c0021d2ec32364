//! Reading back the names that are shown in quotes.

use std::borrow::Cow;

use hashbrown::HashSet;

use crate::Names;

/// Which of `names` go in quotes where they are written with spaces between.
///
/// Those with white space do. Only if there are any can a quote be misread, and then those that
/// begin with a quote do too.
pub fn needs_quotes(names: &Names) -> impl Fn(&str) -> bool + use<> {
    let has_quoted_names = names.iter().any(|name| name.contains(char::is_whitespace));
    move |name| has_quoted_names && (name.starts_with('"') || name.contains(char::is_whitespace))
}

/// The name in quotes with which `text` begins, as [`Quoted`](crate::display::Quoted) writes it, and
/// the text after it.
pub fn unquote(text: &str) -> Option<(String, &str)> {
    let mut name = String::new();
    let mut rest = text.strip_prefix('"')?;
    loop {
        let (literal, special) = rest.split_at(rest.find(['"', '\\'])?);
        name.push_str(literal);
        let Some(escape) = special.strip_prefix('\\') else { return Some((name, &special[1..])) };
        let (kind, after) = escape.split_at_checked(1)?;
        let numbered = |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
        let (c, after) = match kind {
            "n" => ('\n', after),
            "r" => ('\r', after),
            "t" => ('\t', after),
            "\"" => ('"', after),
            "\\" => ('\\', after),
            "x" => (numbered(after.get(..2)?).filter(char::is_ascii)?, &after[2..]),
            "u" => {
                let (digits, after) = after.strip_prefix('{')?.split_once('}')?;
                (numbered(digits)?, after)
            }
            _ => return None,
        };
        name.push(c);
        rest = after;
    }
}

/// The names in `text`, which stand between white space or in quotes. A quote is part of a name
/// where `known` has such a name, as the words of prose may.
pub(crate) fn split_names<'a>(text: &'a str, known: &Names) -> Vec<Cow<'a, str>> {
    if !text.contains('"') {
        return text.split_whitespace().map(Cow::Borrowed).collect();
    }
    let is_quoted = needs_quotes(known);
    let known = known.iter().collect::<HashSet<_>>();
    let mut names = Vec::new();
    let mut rest = text.trim_start();
    while let Some(bare) = rest.split_whitespace().next() {
        let quoted = unquote(rest).filter(|(name, after)| {
            let stands_alone = !name.is_empty() && after.chars().take(1).all(char::is_whitespace);
            // Where both readings are known names, the one that is printed in quotes wins.
            let is_as_printed = is_quoted(name) && known.contains(&**name);
            stands_alone && (is_as_printed || !known.contains(bare))
        });
        let (name, after) = match quoted {
            Some((name, after)) => (name.into(), after),
            None => (bare.into(), &rest[bare.len()..]),
        };
        names.push(name);
        rest = after.trim_start();
    }
    names
}

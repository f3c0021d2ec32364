//! Why `find` has found nothing, and what was likely meant.

use slp_core::{Control, Grammar, Lettering, UBig};

use super::patterns::{Content, Named, Patterns};
use super::{Find, Opener, find};
use crate::cli::common::advice;
use crate::cli::common::input::Input;
use crate::cli::common::print::{Remark, counted};

/// A longer pattern is no primer or motif, and searching for it again would take long.
const LONGEST_TO_RETRY: u32 = 1 << 16;

impl Find {
    pub(super) fn explain_absence(&self, patterns: &Patterns, text: &Input, opener: &Opener) {
        let better = self.with_nucleotide_flags(patterns, text, opener);
        if let Some((change, count)) =
            better.or_else(|| self.with_line_ends(patterns, text, opener))
        {
            return Remark::Note
                .say(format_args!("{change} would find {}", counted(count, "occurrence")));
        }
        let [only] = &patterns.all[..] else { return };
        let is_for_people = !self.json && !self.prints_list();
        let is_typed = self.pattern.is_none() && self.patterns.is_none();
        match &only.content {
            _ if self.degenerate || self.ignore_case || self.mismatches > Some(0) => {}
            Content::Word(word) => {
                let typed = self.string.to_str().filter(|_| is_typed);
                advice::on_missing_letters(word, typed, &text.grammar, is_for_people)
            }
            Content::Regex(source) => {
                if let Some(names) = names_in(source, text.grammar.lettering()) {
                    advice::on_missing_letters(&names, None, &text.grammar, is_for_people)
                }
            }
        }
    }

    /// The fewest further flags with which patterns of nucleotides are found, and how often they are.
    fn with_nucleotide_flags(
        &self,
        patterns: &Patterns,
        text: &Input,
        opener: &Opener,
    ) -> Option<(String, UBig)> {
        let mut in_patterns = String::new();
        for pattern in &patterns.all {
            let Content::Word(word) = &pattern.content else { return None };
            in_patterns +=
                &characters_of(word).filter(|_| word.length() <= LONGEST_TO_RETRY.into())?;
        }
        // A protein or a sentence has letters that are no codes.
        let is_sequence = |letters: &String| {
            letters.chars().all(|c| "ACGTURYSWKMBDHVN-.*\r\n".contains(c.to_ascii_uppercase()))
        };
        let in_patterns = Some(in_patterns).filter(is_sequence)?;
        let in_text = characters_of(&text.grammar).filter(is_sequence)?;
        let in_both = format!("{in_patterns}{in_text}");
        let has_codes =
            in_patterns.contains(|c| !"ACGTacgt".contains(c)) || in_text.contains(['U', 'u']);
        let has_two_cases =
            in_both.contains(char::is_lowercase) && in_both.contains(char::is_uppercase);

        let flags = [
            ("--degenerate", has_codes && !self.degenerate),
            ("--both-strands", !self.both_strands),
            ("--ignore-case", has_two_cases && !self.ignore_case),
        ];
        let useful: Vec<_> =
            flags.into_iter().filter_map(|(flag, may_help)| may_help.then_some(flag)).collect();
        let count_with = |added: &[&str]| {
            let mut options = self.options();
            options.degenerate |= added.contains(&"--degenerate");
            options.both_strands |= added.contains(&"--both-strands");
            options.ignore_case |= added.contains(&"--ignore-case");
            find(patterns, text, options, opener).ok().map(|found| found.count)
        };
        // Mostly no flag helps, and one search with all of them shows that.
        if useful.len() > 1 && count_with(&useful) == Some(UBig::ZERO) {
            return None;
        }
        choices_among(&useful).into_iter().find_map(|added| {
            let count = count_with(&added).filter(|count| !count.is_zero())?;
            Some((added.join(" "), count))
        })
    }

    /// How to make `^` and `$` the ends of a line, and how often the expressions are then found.
    fn with_line_ends(
        &self,
        patterns: &Patterns,
        text: &Input,
        opener: &Opener,
    ) -> Option<(String, UBig)> {
        let has_anchor = |pattern: &Named| matches!(&pattern.content, Content::Regex(it) if it.contains(['^', '$']));
        patterns.all.iter().find(|pattern| has_anchor(pattern))?;
        let in_text = characters_of(&text.grammar).filter(|letters| letters.contains('\n'))?;
        let flags = if in_text.contains('\r') { "(?mR)" } else { "(?m)" };
        let count =
            find(&patterns.with_regex_flags(flags), text, self.options(), opener).ok()?.count;
        let change = format!(
            "^ and $ are the ends of a record; with {flags} first they are those of a line, which"
        );
        (!count.is_zero()).then_some((change, count))
    }
}

/// Each choice of one or more of `flags`. Smaller ones come first, and then those with later flags,
/// which change less of what a pattern means.
fn choices_among<'a>(flags: &[&'a str]) -> Vec<Vec<&'a str>> {
    let chosen = |bits: u32| {
        let with_places = flags.iter().zip(0..);
        with_places.filter(|(_, place)| bits >> place & 1 == 1).map(|(&flag, _)| flag).collect()
    };
    let mut choices: Vec<Vec<_>> = (1..1 << flags.len()).rev().map(chosen).collect();
    choices.sort_by_key(Vec::len);
    choices
}

/// The distinct letters of a word, if all are characters.
fn characters_of(word: &Grammar) -> Option<String> {
    let character = |letter: u32| match word.lettering() {
        Lettering::Bytes => char::from_u32(letter),
        lettering @ Lettering::Characters(_) => lettering.name(letter)?.parse().ok(),
        _ => None,
    };
    word.alphabet().ok()?.into_iter().map(character).collect()
}

/// The atoms of a regular expression on names, as one word.
fn names_in(source: &str, lettering: &Lettering) -> Option<Grammar> {
    let atoms = source.split_inclusive('>').filter_map(|part| Some(&part[part.find('<')?..]));
    let atoms =
        Some(atoms.collect::<String>()).filter(|_| matches!(lettering, Lettering::Tokens(_)))?;
    Some(slp_store::parse_expression_with("", &atoms, lettering, Control::default()).ok()?.value)
}

//! Why `find` has found nothing, and what was likely meant.

use slp_core::{Control, Grammar, Lettering};

use super::patterns::{Content, Patterns};
use super::{Find, Opener, find};
use crate::cli::common::advice;
use crate::cli::common::input::Input;
use crate::cli::common::print::{Remark, counted};

/// A longer pattern is no primer or motif, and searching for it again would take long.
const LONGEST_TO_RETRY: u32 = 1 << 16;

impl Find {
    pub(super) fn explain_absence(&self, patterns: &Patterns, text: &Input, opener: &Opener) {
        if self.suggest_nucleotide_flags(patterns, text, opener).is_some() {
            return;
        }
        let [only] = &patterns.all[..] else { return };
        let is_for_people = !self.json && !self.list;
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

    /// Says so if the patterns are nucleotides, and would be found with more flags.
    fn suggest_nucleotide_flags(
        &self,
        patterns: &Patterns,
        text: &Input,
        opener: &Opener,
    ) -> Option<()> {
        let mut letters = String::new();
        for pattern in &patterns.all {
            let Content::Word(word) = &pattern.content else { return None };
            letters += &characters_of(word).filter(|_| word.length() <= LONGEST_TO_RETRY.into())?;
        }
        let is_sequence =
            |letters: &str| letters.chars().all(|c| "ACGTURYSWKMBDHVN-.*\r\n".contains(c));
        let in_text = is_sequence(&letters).then(|| characters_of(&text.grammar))??;
        // A protein or a sentence has letters that are no codes.
        if !is_sequence(&in_text) {
            return None;
        }
        let has_codes = letters.contains(|c| !"ACGT".contains(c)) || in_text.contains('U');
        let may_turn = !self.both_strands;
        let may_decode = !self.degenerate && has_codes;
        let options = self.options();
        let tries = [
            (may_turn, "--both-strands", options.both_strands(true)),
            (may_decode, "--degenerate", options.degenerate(true)),
            (
                may_turn && may_decode,
                "--degenerate --both-strands",
                options.both_strands(true).degenerate(true),
            ),
        ];
        tries.into_iter().filter(|(is_new, ..)| *is_new).find_map(|(_, flags, options)| {
            let count = find(patterns, text, options, opener).ok()?.count;
            (!count.is_zero()).then(|| {
                Remark::Note
                    .say(format_args!("{flags} would find {}", counted(count, "occurrence")))
            })
        })
    }
}

/// The distinct letters of a word in upper case, if all are characters.
fn characters_of(word: &Grammar) -> Option<String> {
    let character = |letter: u32| match word.lettering() {
        Lettering::Bytes => char::from_u32(letter),
        lettering @ Lettering::Characters(_) => lettering.name(letter)?.parse().ok(),
        _ => None,
    };
    let letters = word.alphabet().ok()?.into_iter();
    letters.map(|letter| character(letter).map(|c| c.to_ascii_uppercase())).collect()
}

/// The atoms of a regular expression on names, as one word.
fn names_in(source: &str, lettering: &Lettering) -> Option<Grammar> {
    let atoms = source.split_inclusive('>').filter_map(|part| Some(&part[part.find('<')?..]));
    let atoms =
        Some(atoms.collect::<String>()).filter(|_| matches!(lettering, Lettering::Tokens(_)))?;
    Some(slp_store::parse_expression_with("", &atoms, lettering, Control::default()).ok()?.value)
}

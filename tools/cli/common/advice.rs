//! Why a pattern can match nowhere in a text, and what was likely meant.

use slp_core::display::{Escaped, Letters};
use slp_core::{Grammar, Lettering, UBig};

use super::print::Remark;
use super::shell::ShellWord;

/// Explains a no, if the text lacks a letter of the pattern altogether. `typed` is the pattern
/// as it stood on the command line. Programs hear of it only where a slip is likely.
pub(crate) fn on_missing_letters(
    pattern: &Grammar,
    typed: Option<&str>,
    text: &Grammar,
    is_for_people: bool,
) {
    let Ok(wanted) = pattern.alphabet() else { return };
    let Ok(alphabet) = text.alphabet() else { return };
    let names: std::collections::BTreeSet<_> =
        alphabet.iter().filter_map(|&letter| text.lettering().name(letter)).collect();
    let occurs = |letter: &u32| {
        pattern
            .lettering()
            .name(*letter)
            .map_or(alphabet.binary_search(letter).is_ok(), |name| names.contains(name))
    };
    let Some(&missing) = wanted.iter().find(|letter| !occurs(letter)) else { return };

    let fix = match pattern.lettering().name(missing) {
        Some(name) => {
            let is_like = |letter: &&u32| {
                text.lettering()
                    .name(**letter)
                    .is_some_and(|other| other.to_lowercase().contains(&name.to_lowercase()))
            };
            let near = alphabet
                .iter()
                .filter(is_like)
                .min_by_key(|&&letter| text.lettering().name(letter).map(str::len));
            let expression = |&letter: &u32| {
                format!(
                    "did you mean --expr {}?",
                    ShellWord(&Letters(&[letter], text.lettering()).to_string())
                )
            };
            Some(near.map_or("`slp-inspect letters` lists the text's letters".into(), expression))
        }
        None => as_numbers(pattern, typed, text, &occurs)
            .or_else(|| as_characters(&wanted, &occurs))
            .or_else(|| in_other_case(missing, &occurs)),
    };
    if is_for_people || fix.is_some() {
        // A letter that was typed as a character is shown as one, even beside a text of numbers.
        let was_typed_as_character = u8::try_from(missing)
            .is_ok_and(|byte| byte.is_ascii_graphic())
            && typed.is_some_and(|typed| !typed.contains('<'))
            && pattern.lettering().names().is_none();
        let lettering =
            if was_typed_as_character { &Lettering::Bytes } else { pattern.lettering() };
        let fix = fix.map_or(String::new(), |fix| format!("\nhelp: {}", Escaped(&fix)));
        Remark::Note.say(format_args!(
            "the pattern's letter {} does not occur in the text{fix}",
            Letters(&[missing], lettering)
        ));
    }
}

fn as_numbers(
    pattern: &Grammar,
    typed: Option<&str>,
    text: &Grammar,
    occurs: &dyn Fn(&u32) -> bool,
) -> Option<String> {
    let spelled = || String::from_utf8(pattern.extract(&UBig::ZERO, 60).ok()?).ok();
    let written = typed.map(String::from).or_else(spelled)?;
    let numbers: Vec<u32> = written
        .split([' ', ',', '"', '\n', '\r'])
        .filter(|word| !word.is_empty())
        .map(|word| word.parse().ok())
        .collect::<Option<_>>()?;
    let expression = Letters(&numbers, &Lettering::Numbers);
    let suit_the_text = *text.lettering() == Lettering::Numbers || numbers.iter().all(occurs);
    (!numbers.is_empty() && suit_the_text)
        .then(|| format!("these are the characters, and the text's letters are numbers: write --expr '{expression}'"))
}

fn as_characters(wanted: &[u32], occurs: &dyn Fn(&u32) -> bool) -> Option<String> {
    let is_digit_there = |&letter: &u32| letter < 10 && occurs(&(letter + u32::from(b'0')));
    wanted.iter().all(is_digit_there).then(|| "<1> is the byte 1, and the text has digits: write 1, or read the text with `--from numbers`".into())
}

fn in_other_case(missing: u32, occurs: &dyn Fn(&u32) -> bool) -> Option<String> {
    let other = u8::try_from(missing).ok().filter(u8::is_ascii_alphabetic)? ^ 0x20;
    occurs(&other.into()).then(|| {
        format!(
            "the text has \"{}\": letter case counts, and --uppercase takes it out of FASTA",
            char::from(other)
        )
    })
}

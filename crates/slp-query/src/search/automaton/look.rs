//! Assertions such as `^` and `\b`, which depend on the letters on both sides of a position.

use regex_syntax::hir::{Class, HirKind, Look, LookSet};

/// What an assertion can tell of the letter on one side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Neighbour {
    Other,
    /// The record ends here.
    Nothing,
    LineFeed,
    Return,
    /// A word character outside ASCII.
    UnicodeWord,
    AsciiWord,
}

impl Neighbour {
    /// In the order of their numbers.
    pub(super) const ALL: [Self; 6] = [
        Self::Other,
        Self::Nothing,
        Self::LineFeed,
        Self::Return,
        Self::UnicodeWord,
        Self::AsciiWord,
    ];

    /// The kinds that `looks` tell apart, with their letters as inclusive ranges. A letter of
    /// several kinds is of the last.
    pub(super) fn needed_by(looks: LookSet) -> Vec<(Self, Vec<[u32; 2]>)> {
        let ascii = |ranges: &[&[u8; 2]]| ranges.iter().map(|range| range.map(u32::from)).collect();
        let mut kinds = Vec::new();
        if looks.contains_anchor_line() {
            kinds.extend([(Self::LineFeed, ascii(&[b"\n\n"])), (Self::Return, ascii(&[b"\r\r"]))]);
        }
        if looks.contains_word_unicode()
            && let Ok(word) = regex_syntax::parse(r"\w")
            && let HirKind::Class(Class::Unicode(class)) = word.kind()
        {
            let ranges = class.iter().map(|range| [range.start().into(), range.end().into()]);
            kinds.push((Self::UnicodeWord, ranges.collect()));
        }
        if looks.contains_word() {
            kinds.push((Self::AsciiWord, ascii(&[b"09", b"AZ", b"__", b"az"])));
        }
        kinds
    }
}

/// Whether `look` holds between these two letters.
pub(super) fn holds(look: Look, left: Neighbour, right: Neighbour) -> bool {
    use Neighbour::{AsciiWord, LineFeed, Nothing, Return, UnicodeWord};
    let is_unicode = LookSet::singleton(look).contains_word_unicode();
    let [follows_word, precedes_word] =
        [left, right].map(|side| side == AsciiWord || is_unicode && side == UnicodeWord);
    match look {
        Look::Start => left == Nothing,
        Look::End => right == Nothing,
        Look::StartLF => matches!(left, Nothing | LineFeed),
        Look::EndLF => matches!(right, Nothing | LineFeed),
        Look::StartCRLF => {
            matches!(left, Nothing | LineFeed) || left == Return && right != LineFeed
        }
        Look::EndCRLF => matches!(right, Nothing | Return) || right == LineFeed && left != Return,
        Look::WordAscii | Look::WordUnicode => follows_word != precedes_word,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => follows_word == precedes_word,
        Look::WordStartAscii | Look::WordStartUnicode => !follows_word && precedes_word,
        Look::WordEndAscii | Look::WordEndUnicode => follows_word && !precedes_word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !follows_word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !precedes_word,
    }
}

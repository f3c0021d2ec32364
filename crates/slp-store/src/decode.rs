//! Text files as people save them: encodings, line ends and kinds of space.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::Fault;

pub(crate) struct Decoded<'a> {
    pub(crate) text: Cow<'a, str>,
    /// The file is not Unicode, so Windows-1252 is a guess.
    pub(crate) guessed: bool,
}

/// The encoding that the first bytes show, and the length of their byte-order mark.
pub(crate) fn marked_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or_else(|| {
        // Our formats are mostly ASCII, which UTF-16 pads with a zero on one side.
        let units = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
        let padded = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
        let encoding = if padded(1) > padded(0) { UTF_16LE } else { UTF_16BE };
        let plausible = !units.contains(&[0, 0]) && 4 * padded(0).max(padded(1)) > units.len();
        (plausible && bytes.len().is_multiple_of(2)).then_some((encoding, 0))
    })
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Fault> {
    let marked = marked_encoding(bytes);
    let (encoding, mark) = marked.unwrap_or((UTF_8, 0));
    let body = &bytes[mark..];
    match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => Ok(Decoded { text, guessed: false }),
        None if marked.is_none() => {
            Ok(Decoded { text: WINDOWS_1252.decode_without_bom_handling(body).0, guessed: true })
        }
        None => {
            let text = encoding.decode_without_bom_handling(body).0;
            let place = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
            let message = format!("the file begins as {}, but is not valid here", encoding.name());
            Err(Fault::at(&*text, place..place, message))
        }
    }
}

#[inline]
pub(crate) fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Space within a line, including the marks that joining files or an old editor leaves.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() && !is_line_end(c) || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

/// The words of a line.
pub(crate) fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_blank).filter(|word| !word.is_empty())
}

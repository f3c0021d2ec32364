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

/// Whether `bytes`, which are not all UTF-8, are that but for some strays: they have at least as many
/// characters of several bytes as they have bytes that fit none.
pub(crate) fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let wide =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    wide.count() >= bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

/// Appends UTF-8, with each stray byte read as Windows-1252. Returns where in `text` the first is.
pub(crate) fn push_mended(bytes: &[u8], text: &mut String) -> Option<usize> {
    bytes.utf8_chunks().fold(None, |first, chunk| {
        text.push_str(chunk.valid());
        let place = (!chunk.invalid().is_empty()).then_some(text.len());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        first.or(place)
    })
}

pub(crate) const STRAY_BYTE: &str =
    "the file is read as UTF-8, but has a stray byte here, which is read as Windows-1252";

/// Whether all of `bytes` is UTF-8 but for comments, after a `#` or a DIMACS `c`.
fn strays_are_in_comments(bytes: &[u8]) -> bool {
    let lines =
        bytes.split(|&byte| byte == b'\n' || byte == b'\r').filter(|line| !line.starts_with(b"c "));
    lines
        .map(|line| line.split(|&byte| byte == b'#').next().unwrap_or(line))
        .all(|code| str::from_utf8(code).is_ok())
}

pub(crate) fn decode<'a>(bytes: &'a [u8], warnings: &mut Vec<Fault>) -> Result<Decoded<'a>, Fault> {
    let marked = marked_encoding(bytes);
    let (encoding, mark) = marked.unwrap_or((UTF_8, 0));
    let body = &bytes[mark..];
    let has_only_strays = || {
        let shows_utf8 =
            marked.is_some() || body.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
        // A file that a mark declares as UTF-8 may have strays only where they change nothing.
        let are_harmless = shows_utf8 && strays_are_in_comments(body);
        are_harmless || (marked.is_none() && is_mostly_utf8(body))
    };
    match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => Ok(Decoded { text, guessed: false }),
        None if encoding == UTF_8 && has_only_strays() => {
            let mut text = String::with_capacity(body.len());
            let place = push_mended(body, &mut text).unwrap_or(0);
            warnings.push(Fault::at(&text, place..place, STRAY_BYTE));
            Ok(Decoded { text: text.into(), guessed: false })
        }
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

/// Whether `c` is space within a line, including the marks that joining files or an old editor leaves.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    let is_mark = matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}');
    is_mark || (c.is_whitespace() && !is_line_end(c))
}

/// The words of a line.
pub(crate) fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_blank).filter(|word| !word.is_empty())
}

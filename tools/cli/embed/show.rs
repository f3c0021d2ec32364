//! `slp-embed --show`: the pattern's letters under the text's letters that they match.

use slp_core::display::{Escaped, Letters};
use slp_core::internal::Walker;
use slp_core::{Lettering, UBig};
use slp_embed::match_positions_with;
use unicode_width::UnicodeWidthStr;

use super::Question;
use crate::cli::common::print::{count, counted};
use crate::cli::common::status::Result;

const LONGEST_PATTERN: usize = 4096;
const WIDTH: usize = 64;

/// Of a stretch without a match that is longer than `LONGEST_GAP`, only the ends are shown.
const LONGEST_GAP: usize = 40;
const GAP_END: usize = 8;

pub(super) fn alignment(question: &Question) -> Result<String> {
    let Question { pattern, text, start, .. } = question;
    let left = pattern.grammar.length() - &start.matched;
    if left > LONGEST_PATTERN.into() {
        let cause = format!(
            "{} are past the limit of 4,096 for --show; try --plot",
            counted(left, "letter")
        );
        return Err(pattern.failure(cause));
    }
    let positions = question.ask(|control| {
        match_positions_with(&pattern.grammar, &text.grammar, start, LONGEST_PATTERN, control)
    })?;
    let lettering = if *text.grammar.lettering() == Lettering::Bytes && !text.grammar.is_bytes() {
        &Lettering::Numbers
    } else {
        text.grammar.lettering()
    };
    // One walk along the text, since a descent for each gap would cost the height each time.
    let walker = Walker::at(text.grammar.rules(), text.grammar.start(), &start.scanned);
    let mut rows =
        Rows { lettering, walker, at: start.scanned.clone(), bytes: Vec::new(), rows: Vec::new() };
    for position in &positions {
        rows.unmatched_until(position);
        rows.letter(true);
    }
    let mut ending = String::new();
    let stuck = &start.matched + positions.len();
    if let Ok(missing) = pattern.grammar.letter_at(&stuck) {
        let index = count(stuck);
        let from = count(rows.at.clone());
        let letter = Letters(
            &[missing],
            if *lettering == Lettering::Numbers { lettering } else { pattern.grammar.lettering() },
        );
        ending = format!(
            "stuck at position {index} of the pattern: the text has no {letter} from position {from} on\n"
        );
        rows.unmatched_until(&text.grammar.length());
    }
    Ok(rows.finish() + &ending)
}

struct Rows<'a> {
    lettering: &'a Lettering,
    walker: Walker<'a>,
    /// The position of the next letter.
    at: UBig,
    /// The last bytes, which may become one character, and whether each is matched.
    bytes: Vec<(u8, bool)>,
    rows: Vec<Row>,
}

struct Row {
    start: String,
    text: String,
    pattern: String,
}

impl Rows<'_> {
    fn unmatched_until(&mut self, end: &UBig) {
        let gap = end - &self.at;
        if let Ok(gap @ ..=LONGEST_GAP) = usize::try_from(&gap) {
            return (0..gap).for_each(|_| self.letter(false));
        }
        let hidden = gap - 2 * GAP_END;
        (0..GAP_END).for_each(|_| self.letter(false));
        self.loose_bytes();
        self.cell(&format!("[{} more]", count(hidden.clone())), false, 0);
        self.at += &hidden;
        self.walker.skip(hidden);
        (0..GAP_END).for_each(|_| self.letter(false));
    }

    fn letter(&mut self, is_matched: bool) {
        let Some(letter) = self.walker.letter() else { return };
        if *self.lettering == Lettering::Bytes && letter & 0xc0 != 0x80 {
            self.loose_bytes();
        }
        self.at += 1u8;
        let shown = match (self.lettering, self.lettering.name(letter)) {
            (Lettering::Bytes, _) => return self.byte(letter as u8, is_matched),
            (Lettering::Characters(_), Some(name)) => Escaped(name).to_string(),
            (_, Some(name)) if name.contains(char::is_whitespace) => {
                format!("\"{}\" ", Escaped(name))
            }
            (_, Some(name)) => format!("{} ", Escaped(name)),
            (_, None) => format!("{letter} "),
        };
        self.cell(&shown, is_matched, 1);
    }

    /// A character of several bytes is shown as itself, unless only some of them match.
    fn byte(&mut self, byte: u8, is_matched: bool) {
        self.bytes.push((byte, is_matched));
        let bytes: Vec<u8> = self.bytes.iter().map(|&(byte, _)| byte).collect();
        if let Ok(character) = str::from_utf8(&bytes)
            && !byte.is_ascii()
            && self.bytes.iter().all(|byte| byte.1 == is_matched)
        {
            self.bytes.clear();
            self.cell(&Escaped(character).to_string(), is_matched, bytes.len());
        }
    }

    fn loose_bytes(&mut self) {
        let bytes = std::mem::take(&mut self.bytes);
        for (index, &(byte, is_matched)) in bytes.iter().enumerate() {
            let shown = if matches!(byte, b'\'' | b'"') {
                char::from(byte).to_string()
            } else {
                byte.escape_ascii().to_string()
            };
            self.cell(&shown, is_matched, bytes.len() - index);
        }
    }

    /// Adds what begins `behind` letters before the next.
    fn cell(&mut self, above: &str, is_matched: bool, behind: usize) {
        if self.rows.last().is_none_or(|row| row.text.width() + above.width() > WIDTH) {
            self.rows.push(Row {
                start: count(&self.at - behind),
                text: String::new(),
                pattern: String::new(),
            });
        }
        if let Some(row) = self.rows.last_mut() {
            row.text += above;
            row.pattern += &match above {
                _ if !is_matched => " ".repeat(above.width()),
                " " => "␣".into(),
                _ => above.into(),
            };
        }
    }

    fn finish(mut self) -> String {
        self.loose_bytes();
        let margin = self.rows.iter().map(|row| row.start.len()).max().unwrap_or(0);
        let lines = self.rows.iter().flat_map(|row| {
            [
                format!("{:>margin$} | {}", row.start, row.text),
                format!("{:margin$} | {}", "", row.pattern),
            ]
        });
        lines.map(|line| format!("{}\n", line.trim_end())).collect()
    }
}

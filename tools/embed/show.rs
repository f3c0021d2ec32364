//! `slp-embed --show`: the pattern's letters under the text's letters that they match.

use slp_core::UBig;
use slp_embed::match_positions;

use super::Question;
use crate::common::print::{Letters, count, counted};
use crate::common::status::Result;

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
    let letters: Vec<u32> = pattern
        .grammar
        .extract(&start.matched, LONGEST_PATTERN)
        .map_err(|error| pattern.failure(error))?;
    let positions = match_positions(&pattern.grammar, &text.grammar, start, LONGEST_PATTERN)
        .map_err(|error| question.failure(error))?;

    let as_bytes = text.grammar.is_bytes();
    let mut rows = Rows { question, as_bytes, at: start.scanned.clone(), rows: Vec::new() };
    for (position, &letter) in positions.iter().zip(&letters) {
        rows.unmatched_until(position)?;
        rows.letter(letter, true);
    }
    let mut ending = String::new();
    if let Some(&missing) = letters.get(positions.len()) {
        let (index, from) = (count(&start.matched + positions.len()), count(rows.at.clone()));
        let letter = Letters(&[missing]);
        ending = format!(
            "stuck at position {index} of the pattern: the text has no {letter} from position {from} on\n"
        );
        rows.unmatched_until(&text.grammar.length())?;
    }
    Ok(rows.finish() + &ending)
}

struct Rows<'a> {
    question: &'a Question,
    as_bytes: bool,
    /// The position of the next letter.
    at: UBig,
    rows: Vec<Row>,
}

struct Row {
    start: String,
    text: String,
    pattern: String,
}

impl Rows<'_> {
    fn unmatched_until(&mut self, end: &UBig) -> Result<()> {
        let gap = end - &self.at;
        if let Ok(gap @ ..=LONGEST_GAP) = usize::try_from(&gap) {
            return self.unmatched(gap);
        }
        let hidden = gap - 2 * GAP_END;
        self.unmatched(GAP_END)?;
        self.cell(&format!("[{} more]", count(hidden.clone())), "");
        self.at += hidden;
        self.unmatched(GAP_END)
    }

    fn unmatched(&mut self, length: usize) -> Result<()> {
        let text = &self.question.text;
        if length > 0 {
            let letters =
                text.grammar.extract(&self.at, length).map_err(|error| text.failure(error))?;
            letters.into_iter().for_each(|letter| self.letter(letter, false));
        }
        Ok(())
    }

    fn letter(&mut self, letter: u32, matched: bool) {
        let shown = match letter as u8 {
            _ if !self.as_bytes => format!("{letter} "),
            byte @ (b'\'' | b'"') => char::from(byte).to_string(),
            byte => byte.escape_ascii().to_string(),
        };
        let below = match &*shown {
            _ if !matched => "",
            " " => "␣",
            shown => shown,
        };
        self.cell(&shown, below);
        self.at += 1u8;
    }

    fn cell(&mut self, above: &str, below: &str) {
        if self.rows.last().is_none_or(|row| row.text.len() + above.len() > WIDTH) {
            self.rows.push(Row {
                start: count(self.at.clone()),
                text: String::new(),
                pattern: String::new(),
            });
        }
        if let Some(row) = self.rows.last_mut() {
            row.text += above;
            row.pattern += &format!("{below:width$}", width = above.len());
        }
    }

    fn finish(self) -> String {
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

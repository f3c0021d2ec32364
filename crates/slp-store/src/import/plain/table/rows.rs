//! Splitting text into rows and cells, with quotes as in RFC 4180.
//!
//! The csv crate takes a quote after a space for a character, and does not say where a quoted cell
//! closes wrongly, so a stray quote would swallow rows in silence.

use std::borrow::Cow;
use std::ops::Range;

use crate::diagnostic::Fault;
use crate::import::plain::lines::Text;
use crate::io::decode::is_blank;

/// The separator of a table with one column. It ends a cell only where the row ends too.
pub(super) const NO_SEPARATOR: u8 = b'\n';
/// No row may be longer than this, in bytes.
const LONGEST_ROW: usize = 64 << 20;

struct Cell {
    /// The cell's bytes, from its opening quote if it has one.
    span: Range<usize>,
    closing_quote: Option<usize>,
}

pub(super) struct Row<'a> {
    text: &'a str,
    cells: &'a [Cell],
    /// The line in which it begins, from 1.
    pub(super) line: u64,
    /// How many line ends it has within quotes.
    pub(super) inner_line_ends: u64,
}

impl<'a> Row<'a> {
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    /// A cell's value, without its quotes and the spaces around it.
    #[inline]
    pub(super) fn get(&self, place: usize) -> Option<Cow<'a, str>> {
        let Cell { span, closing_quote } = self.cells.get(place)?;
        let Some(close) = *closing_quote else {
            return Some(trim(&self.text[span.clone()]).into());
        };
        let inner = &self.text[span.start + 1..close];
        let after = &self.text[close + 1..span.end];
        Some(if after.is_empty() && !inner.contains('"') {
            trim(inner).into()
        } else {
            trim(&(inner.replace("\"\"", "\"") + after)).to_owned().into()
        })
    }

    pub(super) fn values(&self) -> impl Iterator<Item = Cow<'a, str>> {
        (0..self.len()).filter_map(|place| self.get(place))
    }

    pub(super) fn is_empty(&self) -> bool {
        // Most rows show by their first byte that they are not.
        let begins_with_value = self.text.as_bytes().first().is_some_and(u8::is_ascii_alphanumeric);
        !begins_with_value && self.values().all(|value| value.is_empty())
    }

    pub(super) fn is_quoted(&self, place: usize) -> bool {
        self.cells[place].closing_quote.is_some()
    }

    /// Whether the cell at `place` is `text`, without quotes.
    pub(super) fn is_bare(&self, place: usize, text: &str) -> bool {
        self.get(place).is_some_and(|value| value == text) && !self.is_quoted(place)
    }

    /// The row as it stands in the file.
    pub(super) fn source(&self) -> &'a str {
        &self.text[..self.cells[self.len() - 1].span.end]
    }
}

pub(super) struct Rows<'t, 'a, 'w> {
    /// Where more text comes from; none once all is pending.
    more: Option<&'t mut Text<'a, 'w>>,
    pending: String,
    /// Where in the pending text the next row begins.
    start: usize,
    line: u64,
    separator: u8,
    cells: Vec<Cell>,
}

impl<'t, 'a, 'w> Rows<'t, 'a, 'w> {
    pub(super) fn of_str(text: &str, separator: u8) -> Self {
        Self { more: None, pending: text.into(), start: 0, line: 1, separator, cells: Vec::new() }
    }

    pub(super) fn of_text(text: &'t mut Text<'a, 'w>, separator: u8) -> Self {
        let rows = Self::of_str(&text.block, separator);
        Self { more: Some(text), ..rows }
    }

    /// The next row, which may be empty.
    pub(super) fn next(&mut self) -> Result<Option<Row<'_>>, Fault> {
        loop {
            if self.more.is_none() && self.start == self.pending.len() {
                return Ok(None);
            }
            let Some((length, inner_line_ends)) = self.split()? else {
                self.read_more()?;
                continue;
            };
            let text = &self.pending[self.start..];
            let line = self.line;
            self.start += length;
            self.line += inner_line_ends + 1;
            return Ok(Some(Row { text, cells: &self.cells, line, inner_line_ends }));
        }
    }

    /// Reads enough to at least double the unfinished row, so that splitting it anew takes linear time in all.
    fn read_more(&mut self) -> Result<(), Fault> {
        self.pending.drain(..std::mem::take(&mut self.start));
        let unfinished = self.pending.len();
        if unfinished > LONGEST_ROW {
            let message =
                "a quote in this row is never closed, or the row passes the limit of 64 MiB";
            return Err(Fault::on_line(self.line, message));
        }
        while self.pending.len() <= (2 * unfinished).min(LONGEST_ROW) {
            let Some(text) = &mut self.more else { break };
            if text.advance()? {
                self.pending.push_str(&text.block);
            } else {
                self.more = None;
            }
        }
        Ok(())
    }

    /// Finds the next row's cells. Returns its length with its line end, and the line ends within it;
    /// none if that takes more text.
    fn split(&mut self) -> Result<Option<(usize, u64)>, Fault> {
        let text = &self.pending[self.start..];
        let separator = self.separator;
        let bytes = text.as_bytes();
        let is_last = self.more.is_none();
        let stray_quote = |line_ends: u64, what: &str| {
            let fault =
                Fault::on_line(self.line + line_ends, format!("a quote in this row {what}"));
            Err(fault.help("put a value that begins with a quote in quotes, and double its own: \"\"\"urgent\""))
        };
        self.cells.clear();
        let mut start = 0;
        let mut line_ends = 0;
        loop {
            let mut closing_quote = None;
            let mut within = 0;
            if let Some(open) = opening_quote(text, start, separator) {
                closing_quote = find_closing_quote(bytes, open + 1);
                let Some(close) = closing_quote else {
                    return if is_last {
                        stray_quote(line_ends, "is never closed")
                    } else {
                        Ok(None)
                    };
                };
                start = open;
                within = count_line_ends(&bytes[open..close]);
            }
            let from = closing_quote.map_or(start, |close| close + 1);
            let ends_cell = |&byte: &u8| byte == separator || byte == b'\n' || byte == b'\r';
            let end = bytes[from..].iter().position(ends_cell).map_or(bytes.len(), |at| from + at);
            if !is_last && matches!(bytes[end..], [] | [b'\r']) {
                return Ok(None);
            }
            if within > 0 && !text[from..end].chars().all(is_blank) {
                let last = self.line + line_ends + within;
                return stray_quote(
                    line_ends,
                    &format!("runs on to the middle of a value in line {last}"),
                );
            }
            line_ends += within;
            self.cells.push(Cell { span: start..end, closing_quote });
            match bytes[end..] {
                [] => return Ok(Some((end, line_ends))),
                [b'\r', b'\n', ..] => return Ok(Some((end + 2, line_ends))),
                [b'\r' | b'\n', ..] => return Ok(Some((end + 1, line_ends))),
                _ => start = end + 1,
            }
        }
    }
}

#[inline]
fn trim(value: &str) -> &str {
    match value.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => value,
        _ => value.trim_matches(is_blank),
    }
}

/// Where the quote is, if the cell at `start` begins with one after any spaces.
#[inline]
fn opening_quote(text: &str, start: usize, separator: u8) -> Option<usize> {
    match *text.as_bytes().get(start)? {
        b'"' => Some(start),
        b'!'..=b'~' => None,
        _ => {
            let rest = text[start..].trim_start_matches(|c| is_blank(c) && c != separator.into());
            rest.starts_with('"').then(|| text.len() - rest.len())
        }
    }
}

fn find_closing_quote(bytes: &[u8], mut from: usize) -> Option<usize> {
    loop {
        let quote = from + memchr::memchr(b'"', &bytes[from..])?;
        if bytes.get(quote + 1) != Some(&b'"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}

fn count_line_ends(bytes: &[u8]) -> u64 {
    crate::diagnostic::line_of(bytes, bytes.len()) as u64 - 1
}

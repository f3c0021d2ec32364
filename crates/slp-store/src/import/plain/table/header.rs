//! Finding a table's separator and its header, and the columns that were asked for.

use std::cmp::Reverse;

use hashbrown::HashSet;

use super::rows::{NO_SEPARATOR, Row, Rows};
use super::shape::{Sample, Shape, is_numeric};
use crate::Advice;
use crate::diagnostic::{Fault, missing_column};
use crate::io::decode::{is_blank, is_line_end};

/// Of those that fit equally well, the first is taken, since it is the least likely within a value.
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// The header is among this many rows.
const FIRST_ROWS: usize = 50;
/// No more than this many of them are tried.
const MOST_HEADERS: usize = 8;

pub(super) struct Header {
    pub(super) separator: u8,
    pub(super) line: u64,
    /// For each column its name, which may be empty.
    pub(super) names: Vec<String>,
    /// Whether the first column has no cell in the header.
    has_row_names: bool,
    /// Whether all text is in quotes, as R writes it, so that a bare `NA` is no text.
    pub(super) is_from_r: bool,
    pub(super) first_rows: Vec<Vec<String>>,
    /// The [marks](mark_of) of all names.
    name_marks: u128,
    doubt: Option<&'static str>,
    /// Whether it is one cell that begins with `#`.
    is_comment: bool,
    /// Whether most rows have the same number of cells.
    is_regular: bool,
}

/// How much a later row is like the header, as it is where files were joined.
pub(super) enum Likeness {
    None,
    /// Most of its cells are names of columns.
    Partial,
    Reordered,
    Same,
}

/// What R writes without quotes, besides numbers and dates.
const BARE_IN_R: [&str; 7] = ["", "NA", "NaN", "Inf", "-Inf", "TRUE", "FALSE"];

/// A bit that texts share if they differ only in letter case, and others seldom do; none for empty text.
#[inline]
fn mark_of(text: &str) -> u128 {
    text.bytes().last().map_or(0, |last| 1 << ((usize::from(last % 32) + 32 * text.len()) % 128))
}

fn has_bare_text(row: &Row) -> bool {
    let is_text = |value: &str| !is_numeric(value) && !BARE_IN_R.contains(&value);
    row.values().enumerate().any(|(place, value)| !row.is_quoted(place) && is_text(&value))
}

/// The separator that Excel's first line, `sep=;`, declares.
fn declared_separator(head: &str) -> Option<u8> {
    let line = head.split(is_line_end).next()?;
    let (key, rest) = line.trim_start_matches('"').split_at_checked(4)?;
    let (&separator, padding) = rest.as_bytes().split_first()?;
    let is_declaration = key.eq_ignore_ascii_case("sep=")
        && padding.iter().all(|&byte| byte == separator || b"\" ".contains(&byte));
    let can_separate =
        separator.is_ascii() && !separator.is_ascii_alphanumeric() && separator != b'"';
    (is_declaration && can_separate).then_some(separator)
}

/// The first rows from `first_line` on. A fault ends them, and is met again when the table is read.
fn samples(head: &str, is_whole: bool, separator: u8, first_line: u64) -> Vec<Sample> {
    let mut rows = Rows::of_str(head, separator);
    let mut samples = Vec::new();
    let mut follows_empty_row = false;
    while let Ok(Some(row)) = rows.next() {
        if samples.len() == FIRST_ROWS {
            return samples;
        }
        if !row.is_empty() && row.line >= first_line {
            samples.push(Sample {
                line: row.line,
                cells: row.values().map(String::from).collect(),
                begins_with_quote: row.is_quoted(0),
                ends_with_quote: row.is_quoted(row.len() - 1),
                has_bare_text: has_bare_text(&row),
                follows_empty_row,
            });
        }
        follows_empty_row = row.is_empty();
    }
    if !is_whole && samples.len() > 1 {
        samples.pop();
    }
    samples
}

fn headers_among(rows: &[Sample], separator: u8) -> Vec<Header> {
    let shape = Shape::of(rows, separator);
    let header = |index: usize| {
        let row = &rows[index];
        let below = &rows[index + 1..];
        let has_row_names = shape.has_row_names(index);
        // A comma in a value gives a row one more cell, too.
        let is_as_r_writes =
            |row: &Sample| row.begins_with_quote || (row.is_numbered() && separator != b',');
        let is_one_column = row.cells.len() == 1 && !has_row_names;
        Header {
            separator: if is_one_column { NO_SEPARATOR } else { separator },
            line: row.line,
            names: has_row_names.then(String::new).into_iter().chain(row.cells.clone()).collect(),
            has_row_names,
            name_marks: row.cells.iter().fold(0, |marks, name| marks | mark_of(name)),
            is_from_r: row.ends_with_quote && !rows[index..].iter().any(|row| row.has_bare_text),
            first_rows: below.iter().map(|row| row.cells.clone()).collect(),
            doubt: (has_row_names && !below.iter().all(is_as_r_writes)).then_some(
                "the header has one cell fewer than the rows, so their first cells are taken for row names",
            ),
            is_comment: is_one_column && row.is_comment(),
            is_regular: 2 * shape.typical_rows > rows.len(),
        }
    };
    shape.headers().into_iter().take(MOST_HEADERS).map(header).collect()
}

/// The headers that the shape of `head` allows, the likeliest first.
fn headers(head: &str, is_whole: bool) -> Vec<Header> {
    if let Some(separator) = declared_separator(head) {
        return headers_among(&samples(head, is_whole, separator, 2), separator);
    }
    // By default R puts spaces between cells, and quotes around the names.
    let mut lines = head.split(is_line_end).filter(|line| !line.is_empty());
    let [first, second] = [(); 2].map(|()| lines.next().unwrap_or_default());
    let is_spaced = first.contains("\" \"") || second.starts_with("\"1\" ");
    let space = (first.starts_with('"') && is_spaced).then_some(b' ');
    let mut tables = Vec::new();
    for separator in SEPARATORS.into_iter().chain(space) {
        let rows = samples(head, is_whole, separator, 1);
        let is_split = |row: &Sample| row.cells.len() > 1;
        let Some(first) = rows.iter().position(is_split) else { continue };
        let split = rows.iter().filter(|row| is_split(row)).count();
        let splits_first_row = first == 0;
        // A header as R writes it, above one column and the rows' names, has no separator.
        let is_one_column_of_r = split + 1 == rows.len() && rows[1].begins_with_quote;
        // Below a title, most rows must be split: a few may merely have the separator in a value.
        let splits_most_rows = split > 1 && 2 * split > rows.len() - first;
        if splits_first_row || is_one_column_of_r || splits_most_rows {
            let Shape { typical_rows, width, .. } = Shape::of(&rows, separator);
            let may_be_values = first > 0 || 2 * split <= rows.len();
            let headers = headers_among(&rows, separator);
            tables.push((Reverse((split, typical_rows, width)), may_be_values, headers));
        }
    }
    tables.sort_by_key(|&(fit, ..)| fit);
    let may_be_one_column = tables.first().is_none_or(|&(_, may_be_values, _)| may_be_values);
    let mut tables = tables.into_iter().map(|(.., headers)| headers);
    let mut headers = tables.next().unwrap_or_default();
    // Another separator may split the same line, but gives no reason to take another.
    let line = headers.first().map(|header| header.line);
    headers.extend(tables.flatten().filter(|header| Some(header.line) == line));
    if may_be_one_column {
        headers.extend(headers_among(&samples(head, is_whole, NO_SEPARATOR, 1), NO_SEPARATOR));
    }
    headers
}

/// The names of the columns, if `head` has the shape of a table.
pub(crate) fn columns(head: &str) -> Option<Vec<String>> {
    headers(head, true).first().filter(|header| header.is_regular).map(Header::named_columns)
}

impl Header {
    /// The header of the table that begins with `head`, and the name of the column of its letters.
    pub(super) fn find(
        head: &str,
        is_whole: bool,
        column: Option<&str>,
        warnings: &mut Vec<Fault>,
    ) -> Result<(Self, String), Fault> {
        let mut headers = headers(head, is_whole);
        let known = headers.first().map(Self::named_columns).unwrap_or_default();
        let name = match (column.map(|name| name.trim_matches(is_blank)), &known[..]) {
            (Some(name), _) if !name.is_empty() => name.to_owned(),
            (_, [only]) => only.clone(),
            _ => return Err(missing_column("column", "", known).advise(Advice::NameColumn)),
        };
        let Some(chosen) = headers.iter().position(|header| !header.places_of(&name).is_empty())
        else {
            let uncommented = headers.iter().find(|header| !header.is_comment);
            let known = uncommented.map_or(known, Self::named_columns);
            return Err(missing_column("column", &name, known));
        };
        let Self { line: likeliest, is_comment, .. } = headers[0];
        let header = headers.swap_remove(chosen);
        if is_comment && column.is_none() {
            let message = "this line is taken for the header, though it could be a comment";
            warnings.push(Fault::on_line(header.line, message));
        } else if header.line != likeliest && !is_comment {
            let message = format!(
                "this line is taken for the header, since it has `{name}`, though line {likeliest} could be the header too"
            );
            warnings.push(Fault::on_line(header.line, message));
        }
        warnings.extend(header.doubt.map(|doubt| Fault::on_line(header.line, doubt)));
        Ok((header, name))
    }

    /// How much `row` is like this header. `place` is a column that is read in any case.
    pub(super) fn likeness(&self, row: &Row, place: usize) -> Likeness {
        let names = &self.names[self.has_row_names.into()..];
        // Two cells spare nearly every row a closer look. With one column, its name may well be a value.
        let is_name_at = |place| self.is_name(row, place);
        if names.len() < 2 || !(is_name_at(0) || is_name_at(place)) {
            return Likeness::None;
        }
        let lower = |name: &str| name.to_ascii_lowercase();
        let cells: Vec<_> = row.values().map(|value| lower(&value)).collect();
        let names: Vec<_> = names.iter().map(|name| lower(name)).collect();
        // Empty cells at the end of either make no difference.
        let cell = |place: usize| cells.get(place).map_or("", String::as_str);
        let name = |place: usize| names.get(place).map_or("", String::as_str);
        if (0..cells.len().max(names.len())).all(|place| cell(place) == name(place)) {
            return Likeness::Same;
        }
        let named: HashSet<_> = names.iter().filter(|name| !name.is_empty()).collect();
        let filled: HashSet<_> = cells.iter().filter(|cell| !cell.is_empty()).collect();
        match filled.intersection(&named).count() {
            0 | 1 => Likeness::None,
            common if common == named.len() && common == filled.len() => Likeness::Reordered,
            common if 2 * common > filled.len() => Likeness::Partial,
            _ => Likeness::None,
        }
    }

    /// Whether the cell of `row` at `place` is a column's name, in any letter case.
    #[inline]
    fn is_name(&self, row: &Row, place: usize) -> bool {
        let Some(value) = row.get(place) else { return false };
        self.name_marks & mark_of(&value) != 0
            && self.names.iter().any(|name| name.eq_ignore_ascii_case(&value))
    }

    fn named_columns(&self) -> Vec<String> {
        self.names.iter().filter(|name| !name.is_empty()).cloned().collect()
    }

    /// The columns called `name`, or failing that, so called in another letter case.
    fn places_of(&self, name: &str) -> Vec<usize> {
        let places = |is_same: &dyn Fn(&str) -> bool| -> Vec<_> {
            (0..self.names.len()).filter(|&place| is_same(&self.names[place])).collect()
        };
        let exact = places(&|cell| cell == name);
        let lower = name.to_lowercase();
        if exact.is_empty() { places(&|cell| cell.to_lowercase() == lower) } else { exact }
    }

    pub(super) fn place_of(&self, name: &str) -> Result<usize, Fault> {
        let name = name.trim_matches(is_blank);
        match self.places_of(name)[..] {
            [place] => Ok(place),
            [] => Err(missing_column("column", name, self.named_columns())),
            _ => Err(Fault::on_line(self.line, format!("several columns are called `{name}`"))),
        }
    }
}

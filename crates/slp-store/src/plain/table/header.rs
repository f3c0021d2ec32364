//! Finding a table's separator and its header, which may stand below a title.

use std::cmp::Reverse;
use std::io::Read;

use csv::{Reader, ReaderBuilder};

use crate::decode::is_blank;
use crate::diagnostic::{Cause, Fault, shorten};

const DELIMITERS: [u8; 4] = *b",;\t|";
/// The header is among this many rows.
const FIRST_ROWS: usize = 50;

pub(super) fn reader<R: Read>(delimiter: u8, text: R) -> Reader<R> {
    ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text)
}

pub(super) struct Layout {
    pub(super) delimiter: u8,
    /// From 0, not counting empty lines.
    pub(super) header_row: u64,
    pub(super) width: usize,
    pub(super) column: usize,
    pub(super) group: Option<usize>,
    /// Whether a row's end is read with the row. After a CR, the LF is read with the next.
    pub(super) ends_with_line_feed: bool,
}

/// A row that could be the header.
struct Candidate {
    delimiter: u8,
    row: usize,
    cells: Vec<String>,
    /// How many of the first rows have as many fields.
    alike: usize,
}

impl Candidate {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn place_of(&self, name: &str) -> Result<Option<usize>, Fault> {
        let name = name.trim_matches(is_blank);
        let places = |same: &dyn Fn(&str) -> bool| {
            (0..self.cells.len()).filter(|&place| same(&self.cells[place])).collect::<Vec<_>>()
        };
        let exact = Some(places(&|cell| cell == name)).filter(|places| !places.is_empty());
        match exact.unwrap_or_else(|| places(&|cell| cell.to_lowercase() == name.to_lowercase()))[..]
        {
            [_, _, ..] => Err(Fault::new(format!("several columns are called `{name}`"))),
            ref places => Ok(places.first().copied()),
        }
    }
}

fn candidates(head: &str) -> Vec<Candidate> {
    let with = |delimiter| {
        let rows = reader(delimiter, head.as_bytes()).into_records().take(FIRST_ROWS).flatten();
        let rows: Vec<Vec<String>> = rows
            .map(|row| row.iter().map(|cell| cell.trim_matches(is_blank).into()).collect())
            .collect();
        let alike = |cells: &[String]| rows.iter().filter(|row| row.len() == cells.len()).count();
        (0..rows.len())
            .map(|row| Candidate {
                delimiter,
                row,
                cells: rows[row].clone(),
                alike: alike(&rows[row]),
            })
            .collect::<Vec<_>>()
    };
    DELIMITERS.into_iter().flat_map(with).collect()
}

/// The names in the row that looks most like a header; none unless most rows have that shape.
pub(crate) fn columns(head: &str) -> Option<Vec<String>> {
    let candidates = candidates(head);
    let is_typical = |row: &&Candidate| {
        2 * row.alike > candidates.iter().filter(|other| other.delimiter == row.delimiter).count()
    };
    let header =
        candidates.iter().filter(is_typical).min_by_key(|row| (Reverse(row.filled()), row.row))?;
    Some(header.cells.iter().filter(|cell| !cell.is_empty()).cloned().collect())
}

impl Layout {
    pub(super) fn find(
        head: &str,
        column: Option<&str>,
        group: Option<&str>,
    ) -> Result<Self, Fault> {
        let mut candidates = candidates(head);
        let known =
            columns(head).or_else(|| Some(candidates.first()?.cells.clone())).unwrap_or_default();
        let only = (known.len() == 1).then(|| known[0].as_str());
        let wanted = column.or(only).unwrap_or_default();
        // A title may be a column's name too, but fills fewer cells than the header.
        candidates.sort_by_key(|row| (Reverse(row.filled()), row.row, Reverse(row.alike)));
        for row in candidates.iter().filter(|_| !wanted.is_empty()) {
            if let Some(column) = row.place_of(wanted)? {
                let missing = |name: &str| {
                    missing(
                        name,
                        row.cells.iter().filter(|cell| !cell.is_empty()).cloned().collect(),
                    )
                };
                let group = group
                    .map(|name| row.place_of(name)?.ok_or_else(|| missing(name)))
                    .transpose()?;
                let ends_with_line_feed = !head.contains('\r');
                return Ok(Self {
                    delimiter: row.delimiter,
                    header_row: row.row as u64,
                    width: row.cells.len(),
                    column,
                    group,
                    ends_with_line_feed,
                });
            }
        }
        Err(missing(wanted, known.clone()))
    }
}

fn missing(name: &str, columns: Vec<String>) -> Fault {
    let listed: Vec<_> =
        columns.iter().take(100).map(|column| format!("`{}`", shorten(column))).collect();
    let wanted = if name.is_empty() {
        "name the column of the letters with --column".into()
    } else {
        format!("no column is called `{name}`")
    };
    let known = if listed.is_empty() {
        "the table is empty".into()
    } else {
        format!("the columns are {}", listed.join(", "))
    };
    Fault::new(format!("{wanted}; {known}"))
        .caused_by(Cause::Column { expected: name.into(), actual: columns })
}

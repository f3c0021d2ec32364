//! A column of a table as a word, as spreadsheets and databases save tables.

mod header;

use std::io::Read;

use csv::StringRecord;
use slp_core::internal::Dictionary;
use slp_core::{Grammar, Lettering, Records};

use self::header::{Layout, reader};
use super::collector::Collector;
use super::lines::Text;
use super::read::{LONGEST_NAME, name_too_long};
use crate::OpenOptions;
use crate::decode::is_blank;
use crate::diagnostic::Fault;

pub(crate) use self::header::columns;

/// A row that follows the file. A quote that is never closed swallows it.
const LAST_ROW: &str = "\n\u{10ffff}";
/// No row may be longer than this, in bytes.
const LONGEST_ROW: u64 = 64 << 20;

pub(super) fn read(
    mut text: Text,
    options: &OpenOptions,
    mut word: Collector,
) -> Result<Grammar, Fault> {
    let layout = Layout::find(&text.block, options.column, options.group_by)?;
    let mut rows =
        reader(layout.delimiter, text.by_ref().chain(LAST_ROW.as_bytes()).take(LONGEST_ROW));
    let (mut groups, mut events, mut empty) = (Dictionary::default(), Vec::new(), None);
    let (mut row, mut line, mut is_whole) = (StringRecord::new(), 1, false);
    for index in 0.. {
        let from = rows.position().line();
        if !rows.read_record(&mut row).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error.into(),
            _ => Fault::on_line(from, "this row is not valid text"),
        })? {
            break;
        }
        let is_cut = rows.get_ref().limit() == 0;
        rows.get_mut().set_limit(LONGEST_ROW);
        // The reader's own start for a row lies before the empty lines that it has skipped.
        let has_own_end = layout.ends_with_line_feed && !row.as_slice().ends_with(LAST_ROW);
        let ends = row.as_slice().matches('\n').count() as u64 + u64::from(has_own_end);
        line = rows.position().line().saturating_sub(ends).max(from).max(index + 1);
        is_whole = row.as_slice() == &LAST_ROW[1..];
        let cell = |column: usize| row.get(column).map(|cell| cell.trim_matches(is_blank));
        if is_whole || index <= layout.header_row || row.as_slice().chars().all(is_blank) {
            continue;
        }
        if row.as_slice().ends_with(LAST_ROW) || is_cut {
            break;
        }
        let overflows = (layout.width..row.len()).any(|column| cell(column) != Some(""));
        let (Some(letter), Some(group), false) =
            (cell(layout.column), layout.group.map_or(Some(""), cell), overflows)
        else {
            let fault = Fault::on_line(
                line,
                format!("this row has {} fields, and the header has {}", row.len(), layout.width),
            );
            return Err(if overflows {
                fault.help("put a value that holds the separator in double quotes")
            } else {
                fault
            });
        };
        if letter.len().max(group.len()) > LONGEST_NAME {
            return Err(name_too_long(line));
        }
        if layout.group.is_some() && group.is_empty() {
            return Err(Fault::on_line(line, "this row belongs to no record: its group is empty"));
        }
        let group = layout
            .group
            .map(|_| groups.number(group))
            .transpose()
            .map_err(slp_core::Error::from)?;
        match group {
            _ if letter.is_empty() => empty.get_or_insert((line, 0)).1 += 1,
            None => word.name(letter)?,
            Some(group) => {
                events.push((group, word.dictionary.number(letter).map_err(slp_core::Error::from)?))
            }
        }
        word.other_bytes = groups.bytes_used() + 12 * events.len();
        word.account()?;
    }
    if !is_whole {
        return Err(Fault::on_line(
            line,
            "a quote in this row is never closed, or the row passes the limit of 64 MiB",
        ));
    }
    text.warnings.extend(empty.map(|(line, count)| {
        Fault::on_line(
            line,
            format!("the column is empty in this row, which is left out; such rows: {count}"),
        )
    }));
    let names = groups.names()?;
    // Stable, so that each record keeps its rows' order.
    events.sort_by_key(|&(group, _)| group);
    let mut events = events.into_iter().peekable();
    for group in 0..names.iter().len() as u32 {
        while let Some((_, letter)) = events.next_if(|event| event.0 == group) {
            word.letter(letter)?;
            word.job.work(1)?;
        }
        word.end_record()?;
    }
    Ok(word.finish(Lettering::Tokens, layout.group.map(|_| Records::Named(names)))?)
}

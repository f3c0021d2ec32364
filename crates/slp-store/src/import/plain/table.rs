//! A column of a table as a word, as spreadsheets and databases save tables.

mod header;
mod rows;
mod shape;

use slp_core::internal::Dictionary;
use slp_core::{Error, Records};

pub(crate) use self::header::columns;
use self::header::{Header, Likeness};
use self::rows::{NO_SEPARATOR, Row, Rows};
use super::collector::{Collector, LONGEST_NAME, name_too_long};
use super::lines::Text;
use super::log::{Clocks, Events, Tally};
use crate::OpenOptions;
use crate::diagnostic::Fault;
use crate::io::decode::is_line_end;

struct Table<'a, 'c> {
    header: Header,
    /// The columns up to the last that has a name.
    named_width: usize,
    /// The columns that the events want, and the present row's values in them.
    places: Vec<usize>,
    values: Vec<String>,
    group: Option<usize>,
    groups: Dictionary,
    /// The last row's group and its number, which the next row is likely to have too.
    last_group: (String, u32),
    events: Events<'a, 'c>,
    clocks: Clocks,
    short_rows: Tally,
    repeated_headers: Tally,
    other_headers: Tally,
    joined_rows: Tally,
    missing_in_r: Tally,
}

pub(super) fn read(
    mut text: Text,
    options: &OpenOptions,
    word: &mut Collector,
) -> Result<Option<Records>, Fault> {
    let (header, name) = Header::find(&text.block, text.is_last(), options.column, text.warnings)?;
    // Conditions on one column are alternatives, in whatever letter case each names it.
    let as_in_header = |(name, value): &(String, String)| {
        Ok((header.names[header.place_of(name)?].clone(), value.clone()))
    };
    let conditions: Vec<_> =
        options.conditions.iter().map(as_in_header).collect::<Result<_, Fault>>()?;
    let events =
        Events::new(word, &name, options.group_by.is_some(), &options.conditions(&conditions))?;
    let places: Vec<_> =
        events.wanted().iter().map(|name| header.place_of(name)).collect::<Result<_, _>>()?;
    let sort_places = &places[events.condition_places().end..];
    let mut table = Table {
        named_width: header.names.iter().rposition(|name| !name.is_empty()).map_or(0, |at| at + 1),
        clocks: Clocks::among(&header.names, &header.first_rows, sort_places, options.date_order),
        values: vec![String::new(); places.len()],
        places,
        group: options.group_by.map(|name| header.place_of(name)).transpose()?,
        groups: Dictionary::default(),
        last_group: Default::default(),
        events,
        short_rows: Tally::default(),
        repeated_headers: Tally::default(),
        other_headers: Tally::default(),
        joined_rows: Tally::default(),
        missing_in_r: Tally::default(),
        header,
    };
    let mut rows = Rows::of_text(&mut text, table.header.separator);
    while let Some(row) = rows.next()? {
        if row.line > table.header.line && !row.is_empty() {
            table.add(&row)?;
        }
    }
    table.finish(text.warnings)
}

impl Table<'_, '_> {
    fn add(&mut self, row: &Row) -> Result<(), Fault> {
        let line = || row.line;
        match self.header.likeness(row, self.places[0]) {
            Likeness::None => {}
            Likeness::Partial => self.other_headers.add(&line),
            Likeness::Same => {
                self.repeated_headers.add(&line);
                return Ok(());
            }
            Likeness::Reordered => {
                let fault = Fault::on_line(
                    row.line,
                    "this row is the header in another order; were files joined?",
                );
                return Err(fault.help(
                    "give all parts the same order of columns, or read each as a file of its own",
                ));
            }
        }
        if row.inner_line_ends > 0 && self.looks_like_several(row) {
            self.joined_rows.add(&line);
        }
        let width = self.header.names.len();
        let misfit = || {
            let plural = if row.len() == 1 { "" } else { "s" };
            let message =
                format!("this row has {} field{plural}, and the header has {width}", row.len());
            Fault::on_line(row.line, message)
        };
        if (width..row.len()).filter_map(|place| row.get(place)).any(|value| !value.is_empty()) {
            return Err(misfit().help("put a value that holds the separator in double quotes"));
        }
        if row.len() < self.named_width {
            self.short_rows.add(&line);
        }
        for (value, &place) in self.values.iter_mut().zip(&self.places) {
            value.clear();
            value.push_str(&row.get(place).ok_or_else(misfit)?);
        }
        let is_from_r = self.header.is_from_r;
        let is_missing = |place: usize| is_from_r && row.is_bare(place, "NA");
        let record = match self.group.map(|place| (place, row.get(place))) {
            None => None,
            Some((_, None)) => return Err(misfit()),
            Some((place, _)) if is_missing(place) => {
                self.missing_in_r.add(&line);
                return Ok(());
            }
            Some((_, Some(name))) if name.is_empty() => {
                let message = "this row belongs to no record: its group is empty";
                return Err(Fault::on_line(row.line, message));
            }
            Some((_, Some(name))) if name.len() > LONGEST_NAME => {
                return Err(name_too_long(row.line));
            }
            Some((_, Some(name))) => Some(self.record_called(&name)?),
        };
        if is_missing(self.places[0]) {
            self.missing_in_r.add(&line);
        } else if self.events.add(record, &self.values, &line)? {
            self.clocks.add(record, &line, |place| row.get(place));
        }
        Ok(self.events.account(self.groups.bytes_used() + self.clocks.bytes_used())?)
    }

    fn record_called(&mut self, name: &str) -> Result<u32, Error> {
        let (last, number) = &mut self.last_group;
        if last != name {
            *number = self.groups.number(name)?;
            name.clone_into(last);
        }
        Ok(*number)
    }

    /// Whether the lines of `row` would be rows of their own, but for two quotes.
    fn looks_like_several(&self, row: &Row) -> bool {
        let separator = Some(self.header.separator).filter(|&byte| byte != NO_SEPARATOR);
        let cells = |line: &str| 1 + line.bytes().filter(|&byte| Some(byte) == separator).count();
        let mut widths = row.source().split(is_line_end).filter(|line| !line.is_empty()).map(cells);
        let rows = self.named_width..=self.header.names.len();
        widths.next().is_some_and(|first| first >= self.named_width)
            && widths.any(|width| rows.contains(&width))
    }

    fn finish(self, warnings: &mut Vec<Fault>) -> Result<Option<Records>, Fault> {
        let doubts = [
            (
                self.short_rows,
                "this row is shorter than the header, so its values may be in the wrong columns",
            ),
            (self.repeated_headers, "this row repeats the header, and is left out"),
            (
                self.other_headers,
                "this row looks like a header with other columns, as where files were joined, but is read as an event",
            ),
            (
                self.missing_in_r,
                "this row is left out: in a table that R wrote, `NA` without quotes is a missing value",
            ),
            (
                self.joined_rows,
                "a quote in this row takes in lines that look like rows, and they are read as part of its value",
            ),
        ];
        warnings
            .extend(doubts.iter().filter_map(|(tally, message)| tally.warning(message, "rows")));
        let records = self.group.map(|_| self.groups.names()).transpose()?;
        self.events.finish(records, self.clocks, "row", warnings)
    }
}

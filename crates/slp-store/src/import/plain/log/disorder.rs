//! Noticing that a table's rows are not in the order of any of its dates.

use std::borrow::Cow;

use super::dates;
use super::value::{Kind, Value};
use crate::diagnostic::Fault;
use crate::{Advice, DateOrder};

struct Column {
    place: usize,
    name: String,
    /// For each record, its last date with the day first and with the month first.
    latest: Vec<[i128; 2]>,
    /// For each of those readings, whether all dates so far are valid and in order.
    is_in_order: [bool; 2],
    /// The line from which neither reading is.
    broken_at: Option<u64>,
}

/// The columns that hold dates.
#[derive(Default)]
pub(in crate::import::plain) struct DateColumns(Vec<Column>);

fn date(text: &str) -> Option<Value> {
    // Seven or eight digits are more likely an identifier.
    let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
    (!is_number).then(|| dates::parse(text, false))?.filter(|value| value.kind == Kind::Date)
}

impl DateColumns {
    /// Those of the columns called `names` in which most values of `first_rows` are dates.
    pub(in crate::import::plain) fn among(
        names: &[String],
        first_rows: &[Vec<String>],
        order: Option<DateOrder>,
    ) -> Self {
        let holds_dates = |&(place, name): &(usize, &String)| {
            let values = first_rows.iter().filter_map(|row| row.get(place));
            let values = values.filter(|value| !value.is_empty());
            let dates = values.clone().filter(|value| date(value).is_some()).count();
            !name.is_empty() && 2 * dates > values.count()
        };
        let columns = names.iter().enumerate().filter(holds_dates).map(|(place, name)| Column {
            place,
            name: name.clone(),
            latest: Vec::new(),
            is_in_order: [DateOrder::MonthFirst, DateOrder::DayFirst]
                .map(|other| order != Some(other)),
            broken_at: None,
        });
        Self(columns.collect())
    }

    pub(in crate::import::plain) fn add<'a>(
        &mut self,
        record: usize,
        line: u64,
        cell: impl Fn(usize) -> Option<Cow<'a, str>>,
    ) {
        for column in self.0.iter_mut().filter(|column| column.broken_at.is_none()) {
            let Some(value) = cell(column.place).and_then(|text| date(&text)) else { continue };
            if column.latest.len() <= record {
                column.latest.resize(record + 1, [i128::MIN; 2]);
            }
            for (reading, key) in value.keys.into_iter().enumerate() {
                let latest = &mut column.latest[record][reading];
                column.is_in_order[reading] &= key.is_some_and(|key| *latest <= key);
                *latest = key.unwrap_or(*latest);
            }
            if column.is_in_order == [false; 2] {
                (column.broken_at, column.latest) = (Some(line), Vec::new());
            }
        }
    }

    pub(in crate::import::plain) fn bytes_used(&self) -> usize {
        self.0.iter().map(|column| size_of_val(&column.latest[..])).sum()
    }

    /// A warning if there are such columns, and none is in order within the records.
    pub(in crate::import::plain) fn warning(self) -> Option<Fault> {
        let all_are_broken = self.0.iter().all(|column| column.broken_at.is_some());
        let Column { name, broken_at, .. } =
            self.0.into_iter().next().filter(|_| all_are_broken)?;
        let message = format!(
            "this row's `{name}` is before that of an earlier row, but events are taken in the file's order"
        );
        Some(Fault::on_line(broken_at?, message).advise(Advice::OrderBy(name)))
    }
}

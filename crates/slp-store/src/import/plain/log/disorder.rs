//! Noticing that events are not in the order of any of their dates.
//!
//! A *clock* is a column of dates, or a column of days together with one of times of day.

use std::borrow::Cow;

use super::dates::{self, DAY};
use super::tally::Line;
use super::value::{Kind, Value};
use crate::diagnostic::Fault;
use crate::{Advice, DateOrder};

/// Of a table with many days and times, no more pairs than this are watched.
const MOST_PAIRS: usize = 16;

/// An event's time with the day first and with the month first, where that reading is valid.
type Readings = [Option<i128>; 2];

#[derive(Clone)]
struct Column {
    place: usize,
    name: String,
}

struct Clock {
    date: Column,
    time_of_day: Option<Column>,
    /// For each reading, whether all times so far are valid and in order.
    is_in_order: [bool; 2],
    /// For each record, its last time in each reading. This is kept if events keep the file's order.
    latest: Vec<[i128; 2]>,
    /// The line from which neither reading is in order.
    broken_at: Option<u64>,
    /// Each event's time. This is kept if events are sorted.
    times: Vec<Readings>,
}

#[derive(Default)]
pub(in crate::import::plain) struct Clocks {
    clocks: Vec<Clock>,
    /// The column that the events are sorted by first, if they are sorted.
    sorted_by: Option<String>,
}

fn parse(text: &str, kind: Kind) -> Option<Value> {
    dates::parse(text, false).filter(|value| value.kind == kind)
}

fn is_date(text: &str) -> bool {
    // Seven or eight digits are more likely an identifier.
    !text.bytes().all(|byte| byte.is_ascii_digit()) && parse(text, Kind::Date).is_some()
}

/// Whether `text` is a date without a time, or with the midnight that a spreadsheet adds.
fn is_day(text: &str) -> bool {
    let is_midnight = |value: Value| value.keys.into_iter().flatten().all(|key| key % DAY == 0);
    parse(text, Kind::Date).is_some_and(is_midnight)
}

impl Clock {
    fn new(date: Column, time_of_day: Option<Column>, order: Option<DateOrder>) -> Self {
        let is_in_order =
            [order != Some(DateOrder::MonthFirst), order != Some(DateOrder::DayFirst)];
        Self {
            date,
            time_of_day,
            is_in_order,
            latest: Vec::new(),
            broken_at: None,
            times: Vec::new(),
        }
    }

    /// Whether sorting by the columns at `places` goes by only one half of this clock, or by the time
    /// before the day.
    fn is_half_used_by(&self, places: &[usize]) -> bool {
        let Some(time) = &self.time_of_day else { return false };
        places == [self.date.place] || places.first() == Some(&time.place)
    }

    fn read<'a>(&self, cell: &impl Fn(usize) -> Option<Cow<'a, str>>) -> Option<Readings> {
        let date = parse(&cell(self.date.place)?, Kind::Date)?;
        let time = match &self.time_of_day {
            Some(column) => parse(&cell(column.place)?, Kind::TimeOfDay)?.keys[0]?,
            None => 0,
        };
        Some(date.keys.map(|day| Some(day? + time)))
    }

    fn is_broken(&self) -> bool {
        self.is_in_order == [false; 2]
    }
}

/// Takes a record's next time, which is in order if it is valid and not before the `latest`.
fn advance(latest: &mut [i128; 2], time: Readings, is_in_order: &mut [bool; 2]) {
    for (reading, key) in time.into_iter().enumerate() {
        is_in_order[reading] &= key.is_some_and(|key| latest[reading] <= key);
        latest[reading] = key.unwrap_or(latest[reading]);
    }
}

impl Clocks {
    /// The clock of one attribute, for events that keep the file's order.
    pub(in crate::import::plain) fn of(name: &str, place: usize, order: Option<DateOrder>) -> Self {
        let clock = Clock::new(Column { place, name: name.into() }, None, order);
        Self { clocks: vec![clock], sorted_by: None }
    }

    /// The clocks among the columns called `names`, judged by `first_rows`. If the events are sorted,
    /// by the columns at `sort_places`, only those that the sorting half uses are watched.
    pub(in crate::import::plain) fn among(
        names: &[String],
        first_rows: &[Vec<String>],
        sort_places: &[usize],
        order: Option<DateOrder>,
    ) -> Self {
        let mostly = |is_such: fn(&str) -> bool| -> Vec<Column> {
            let holds_such = |&(place, name): &(usize, &String)| {
                let values = first_rows.iter().filter_map(|row| row.get(place));
                let values = values.filter(|value| !value.is_empty());
                let such = values.clone().filter(|value| is_such(value)).count();
                !name.is_empty() && 2 * such > values.count()
            };
            let columns = names.iter().enumerate().filter(holds_such);
            columns.map(|(place, name)| Column { place, name: name.clone() }).collect()
        };
        let times = mostly(|text| parse(text, Kind::TimeOfDay).is_some());
        let days = if times.is_empty() { Vec::new() } else { mostly(is_day) };
        let pairs = days.iter().flat_map(|day| {
            times.iter().map(move |time| Clock::new(day.clone(), Some(time.clone()), order))
        });
        if let Some(&first) = sort_places.first() {
            let half_used = pairs.filter(|clock| clock.is_half_used_by(sort_places));
            let clocks = half_used.take(MOST_PAIRS).collect();
            return Self { clocks, sorted_by: Some(names[first].clone()) };
        }
        let is_unpaired = |date: &Column| days.iter().all(|day| day.place != date.place);
        let whole = mostly(is_date).into_iter().filter(is_unpaired);
        let whole = whole.map(|date| Clock::new(date, None, order));
        Self { clocks: whole.chain(pairs.take(MOST_PAIRS)).collect(), sorted_by: None }
    }

    /// Takes an event that is kept.
    pub(in crate::import::plain) fn add<'a>(
        &mut self,
        record: Option<u32>,
        line: Line,
        cell: impl Fn(usize) -> Option<Cow<'a, str>>,
    ) {
        let record = record.map_or(0, |record| record as usize + 1);
        for clock in self.clocks.iter_mut().filter(|clock| !clock.is_broken()) {
            let time = clock.read(&cell);
            if self.sorted_by.is_some() {
                clock.times.push(time.unwrap_or_default());
            } else if let Some(time) = time {
                if clock.latest.len() <= record {
                    clock.latest.resize(record + 1, [i128::MIN; 2]);
                }
                advance(&mut clock.latest[record], time, &mut clock.is_in_order);
                if clock.is_broken() {
                    clock.broken_at = Some(line());
                    clock.latest = Vec::new();
                }
            }
        }
    }

    /// Takes the sorted events of one record, by their places among all that were added.
    pub(super) fn check_sorted(&mut self, places: &[usize]) {
        for clock in &mut self.clocks {
            let mut latest = [i128::MIN; 2];
            let times = places.iter().map(|&place| clock.times[place]);
            for time in times.filter(|&time| time != [None; 2]) {
                advance(&mut latest, time, &mut clock.is_in_order);
            }
        }
    }

    pub(in crate::import::plain) fn bytes_used(&self) -> usize {
        let bytes = |clock: &Clock| size_of_val(&clock.latest[..]) + size_of_val(&clock.times[..]);
        self.clocks.iter().map(bytes).sum()
    }

    /// A warning if there are clocks, and the events are in the order of none within their records.
    /// `noun` is what the file calls an event.
    pub(super) fn warning(self, noun: &str) -> Option<Fault> {
        let are_all_broken = self.clocks.iter().all(Clock::is_broken);
        let clock = self.clocks.into_iter().next().filter(|_| are_all_broken)?;
        let date = clock.date.name;
        let (shown, advice) = match clock.time_of_day {
            Some(Column { name: time, .. }) => {
                (format!("`{date}` with `{time}`"), Advice::OrderByEach(vec![date, time]))
            }
            None => (format!("`{date}`"), Advice::OrderBy(date)),
        };
        let warning = match self.sorted_by {
            Some(column) => Fault::new(format!(
                "sorting by `{column}` leaves events out of the order of {shown}"
            )),
            None => Fault::on_line(
                clock.broken_at?,
                format!(
                    "this {noun}'s {shown} is before that of an earlier {noun}, but events are taken in the file's order"
                ),
            ),
        };
        Some(warning.advise(advice))
    }
}

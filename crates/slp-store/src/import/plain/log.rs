//! Events, from a table or from XES: choosing them, grouping them into records, and sorting each.

mod condition;
mod dates;
mod disorder;
mod numbers;
mod order;
mod tally;
mod time_format;
mod value;

use std::cmp::Ordering;
use std::ops::Range;

use slp_core::{Error, Names, Records};

use self::condition::Condition;
pub(super) use self::disorder::Clocks;
use self::order::{MISSING, Order};
pub(super) use self::tally::{Line, Tally};
use super::collector::{Collector, LONGEST_NAME, name_too_long};
use crate::OpenOptions;
use crate::diagnostic::Fault;

/// The record of an event that belongs to none.
const NO_RECORD: u32 = u32::MAX;

/// An event that waits for the end of the file.
#[derive(Clone, Copy)]
struct Held {
    record: u32,
    letter: u32,
}

pub(super) struct Events<'a, 'c> {
    pub(super) word: &'a mut Collector<'c>,
    letter_name: String,
    conditions: Vec<Condition<'a>>,
    /// The columns to sort by, the most significant first.
    orders: Vec<Order<'a>>,
    /// The events that were kept; none if letters can go to the word as they come.
    held: Option<Vec<Held>>,
    without_letter: Tally,
}

impl<'a, 'c> Events<'a, 'c> {
    /// `letter_name` is the column or attribute of the letters.
    pub(super) fn new(
        word: &'a mut Collector<'c>,
        letter_name: &str,
        may_have_records: bool,
        options: &OpenOptions<'a>,
    ) -> Result<Self, Fault> {
        let orders = options.sort_names().map(|name| Order::new(name, options));
        Ok(Self {
            word,
            letter_name: letter_name.into(),
            conditions: Condition::by_name(options.conditions),
            orders: orders.collect::<Result<_, _>>()?,
            held: (may_have_records || options.sorts()).then(Vec::new),
            without_letter: Tally::default(),
        })
    }

    /// Lets an event lack a value to sort by. It then stays after the event before it.
    pub(super) fn allow_missing_order(&mut self) {
        self.orders.iter_mut().for_each(Order::allow_missing);
    }

    /// The columns or attributes whose values [`add`](Self::add) takes: that of the letter, those of
    /// the conditions, and those to sort by.
    pub(super) fn wanted(&self) -> Vec<String> {
        let conditions = self.conditions.iter().map(Condition::name);
        let orders = self.orders.iter().map(Order::name);
        [&*self.letter_name].into_iter().chain(conditions).chain(orders).map(String::from).collect()
    }

    /// Where the conditions are among the [wanted](Self::wanted) values.
    pub(super) fn condition_places(&self) -> Range<usize> {
        1..1 + self.conditions.len()
    }

    /// Takes an event, and returns whether it is kept.
    pub(super) fn add(
        &mut self,
        record: Option<u32>,
        values: &[String],
        line: Line,
    ) -> Result<bool, Fault> {
        let letter = &values[0];
        let (chosen_by, sorted_by) = values[1..].split_at(self.conditions.len());
        let mut is_kept = true;
        for (condition, value) in self.conditions.iter_mut().zip(chosen_by) {
            is_kept &= condition.is_met_by(value, line);
        }
        if is_kept && letter.is_empty() {
            self.without_letter.add(line);
            is_kept = false;
        }
        for (order, value) in self.orders.iter_mut().zip(sorted_by) {
            order.add(value, is_kept, line)?;
        }
        match &mut self.held {
            _ if !is_kept => {}
            _ if letter.len() > LONGEST_NAME => return Err(name_too_long(line())),
            None => self.word.name(letter)?,
            Some(held) => {
                let letter = self.word.dictionary.number(letter).map_err(Error::from)?;
                held.push(Held { record: record.unwrap_or(NO_RECORD), letter });
            }
        }
        Ok(is_kept)
    }

    /// Asks for the memory that the events take, and `more` bytes of the reader's own.
    pub(super) fn account(&mut self, more: usize) -> Result<(), Error> {
        // An event has a place in the sorted list, and for each order a key in both readings.
        let each = size_of::<(Held, usize)>() + self.orders.len() * size_of::<[i128; 2]>();
        self.word.other_bytes = more + each * self.held.as_ref().map_or(0, Vec::len);
        self.word.account()
    }

    /// Hands the events to the word. If there are `records`, events that belong to none are left out.
    /// `noun` is what the file calls an event.
    pub(super) fn finish(
        self,
        records: Option<Names>,
        mut clocks: Clocks,
        noun: &str,
        warnings: &mut Vec<Fault>,
    ) -> Result<Option<Records>, Fault> {
        let empty = format!("`{}` is empty in this event, which is left out", self.letter_name);
        warnings.extend(self.without_letter.warning(&empty, "events"));
        warnings.extend(self.conditions.iter().flat_map(Condition::warnings));
        warnings.extend(Order::unused_format(&self.orders));
        let keys = self.orders.into_iter().map(|order| order.keys(warnings));
        let mut keys = keys.collect::<Result<Vec<_>, _>>()?;

        let held = self.held.unwrap_or_default();
        let (mut places, starts) = by_record(&held, records.as_ref().map(|all| all.iter().len()));
        for bounds in starts.windows(2) {
            let places = &mut places[bounds[0]..bounds[1]];
            if !keys.is_empty() {
                sort(places, &mut keys);
                clocks.check_sorted(places);
            }
            for &place in &*places {
                self.word.letter(held[place].letter)?;
                self.word.job.work(1)?;
            }
            if records.is_some() {
                self.word.end_record()?;
            }
        }
        warnings.extend(clocks.warning(noun));
        Ok(records.map(Records::Named))
    }
}

/// Sorts one record's `places`, which are in the file's order, by each list of `keys` in turn.
fn sort(places: &mut [usize], keys: &mut [Vec<i128>]) {
    // The sort is stable, so an event with the key of the one before it stays behind that one.
    for keys in keys.iter_mut() {
        for pair in places.windows(2) {
            if keys[pair[1]] == MISSING {
                keys[pair[1]] = keys[pair[0]];
            }
        }
    }
    if let [keys] = keys {
        return places.sort_by_key(|&place| keys[place]);
    }
    places.sort_by(|&first, &second| {
        let mut orderings = keys.iter().map(|keys| keys[first].cmp(&keys[second]));
        orderings.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
    });
}

/// The places of the events, record by record and otherwise in the file's order, and where in that
/// list each record starts, with the last one's end. Without a `count`, all are one record.
fn by_record(events: &[Held], count: Option<usize>) -> (Vec<usize>, Vec<usize>) {
    let Some(count) = count else { return ((0..events.len()).collect(), vec![0, events.len()]) };
    let members = || events.iter().enumerate().filter(|(_, event)| event.record != NO_RECORD);
    let mut starts = vec![0; count + 1];
    members().for_each(|(_, event)| starts[event.record as usize] += 1);
    for record in 1..=count {
        starts[record] += starts[record - 1];
    }
    // Each record is filled from its end, which leaves its start.
    let mut places = vec![0; starts[count]];
    for (place, event) in members().rev() {
        let start = &mut starts[event.record as usize];
        *start -= 1;
        places[*start] = place;
    }
    (places, starts)
}

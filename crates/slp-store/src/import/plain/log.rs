//! Events, from a table or from XES: choosing them, grouping them into records, and sorting each.

mod dates;
mod disorder;
mod numbers;
mod order;
mod tally;
mod value;

use slp_core::{Error, Names, Records};

pub(super) use self::disorder::DateColumns;
use self::order::Order;
use self::tally::Line;
pub(super) use self::tally::Tally;
use super::collector::{Collector, LONGEST_NAME, name_too_long};
use crate::OpenOptions;
use crate::diagnostic::{Fault, shorten};

/// The record of an event that belongs to none.
const NO_RECORD: u32 = u32::MAX;

struct Condition<'a> {
    name: &'a str,
    value: &'a str,
    is_ever_met: bool,
    /// A value that the file does have, in case none meets the condition.
    example: Option<String>,
    in_other_case: Tally,
}

impl Condition<'_> {
    fn warning(&self) -> Option<Fault> {
        let Self { name, value, .. } = self;
        if let Some(example) = self.example.as_ref().filter(|_| !self.is_ever_met) {
            return Some(Fault::new(format!(
                "no event has `{value}` for `{name}`, so all are left out; the first has `{example}`"
            )));
        }
        let message =
            format!("this event's `{name}` is `{value}` in another letter case, so it is left out");
        self.in_other_case.warning(&message, "events")
    }
}

pub(super) struct Events<'a, 'c> {
    pub(super) word: &'a mut Collector<'c>,
    letter_name: String,
    conditions: Vec<Condition<'a>>,
    order: Option<Order<'a>>,
    /// Each event's record and letter; none if letters can go to the word as they come.
    held: Option<Vec<[u32; 2]>>,
    without_letter: Tally,
}

impl<'a, 'c> Events<'a, 'c> {
    /// `letter_name` is the column or attribute of the letters.
    pub(super) fn new(
        word: &'a mut Collector<'c>,
        letter_name: &str,
        may_have_records: bool,
        options: &OpenOptions<'a>,
    ) -> Self {
        let conditions = options.conditions.iter().map(|(name, value)| Condition {
            name,
            value,
            is_ever_met: false,
            example: None,
            in_other_case: Tally::default(),
        });
        Self {
            word,
            letter_name: letter_name.into(),
            conditions: conditions.collect(),
            order: options.order_by.map(|name| Order::new(name, options.date_order)),
            held: (may_have_records || options.order_by.is_some()).then(Vec::new),
            without_letter: Tally::default(),
        }
    }

    /// The columns or attributes whose values [`add`](Self::add) takes, in that order.
    pub(super) fn wanted(&self) -> Vec<String> {
        let conditions = self.conditions.iter().map(|condition| condition.name);
        let order = self.order.iter().map(Order::name);
        [&*self.letter_name].into_iter().chain(conditions).chain(order).map(String::from).collect()
    }

    /// Takes an event, and returns whether it is kept.
    pub(super) fn add(
        &mut self,
        record: Option<u32>,
        values: &[String],
        line: Line,
    ) -> Result<bool, Fault> {
        let letter = &values[0];
        let mut is_kept = true;
        for (condition, value) in self.conditions.iter_mut().zip(&values[1..]) {
            let is_met = value == condition.value;
            condition.is_ever_met |= is_met;
            condition.example.get_or_insert_with(|| shorten(value));
            if !is_met && value.eq_ignore_ascii_case(condition.value) {
                condition.in_other_case.add(line);
            }
            is_kept &= is_met;
        }
        if is_kept && letter.is_empty() {
            self.without_letter.add(line);
            is_kept = false;
        }
        if let Some(order) = &mut self.order {
            order.add(&values[values.len() - 1], is_kept, line)?;
        }
        match &mut self.held {
            _ if !is_kept => {}
            _ if letter.len() > LONGEST_NAME => return Err(name_too_long(line())),
            None => self.word.name(letter)?,
            Some(held) => {
                let letter = self.word.dictionary.number(letter).map_err(Error::from)?;
                held.push([record.unwrap_or(NO_RECORD), letter]);
            }
        }
        Ok(is_kept)
    }

    /// Asks for the memory that the events take, and `more` bytes of the reader's own.
    pub(super) fn account(&mut self, more: usize) -> Result<(), Error> {
        // The event, its place in the sorted list, and its key in both readings.
        let each = if self.order.is_some() { 48 } else { 16 };
        self.word.other_bytes = more + each * self.held.as_ref().map_or(0, Vec::len);
        self.word.account()
    }

    /// The grammar. If there are `records`, events that belong to none are left out.
    pub(super) fn finish(
        self,
        records: Option<Names>,
        warnings: &mut Vec<Fault>,
    ) -> Result<Option<Records>, Fault> {
        let empty = format!("`{}` is empty in this event, which is left out", self.letter_name);
        warnings.extend(self.without_letter.warning(&empty, "events"));
        warnings.extend(self.conditions.iter().filter_map(Condition::warning));
        let keys = self.order.map(|order| order.keys(warnings)).transpose()?;
        let held = self.held.unwrap_or_default();
        let (mut places, starts) = by_record(&held, records.as_ref().map(|all| all.iter().len()));
        for bounds in starts.windows(2) {
            let places = &mut places[bounds[0]..bounds[1]];
            if let Some(keys) = &keys {
                places.sort_by_key(|&place| keys[place]);
            }
            for &place in &*places {
                self.word.letter(held[place][1])?;
                self.word.job.work(1)?;
            }
            if records.is_some() {
                self.word.end_record()?;
            }
        }
        Ok(records.map(Records::Named))
    }
}

/// The places of the events, record by record and otherwise in the file's order, and where in that
/// list each record starts, with the last one's end. Without a `count`, all are one record.
fn by_record(events: &[[u32; 2]], count: Option<usize>) -> (Vec<usize>, Vec<usize>) {
    let Some(count) = count else { return ((0..events.len()).collect(), vec![0, events.len()]) };
    let members = || events.iter().enumerate().filter(|(_, event)| event[0] != NO_RECORD);
    let mut starts = vec![0; count + 1];
    members().for_each(|(_, event)| starts[event[0] as usize] += 1);
    for record in 1..=count {
        starts[record] += starts[record - 1];
    }
    // Each record is filled from its end, which leaves its start.
    let mut places = vec![0; starts[count]];
    for (place, event) in members().rev() {
        let start = &mut starts[event[0] as usize];
        *start -= 1;
        places[*start] = place;
    }
    (places, starts)
}

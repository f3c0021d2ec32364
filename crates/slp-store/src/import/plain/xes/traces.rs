//! What the elements of an XES log mean: its traces as records, and its events as their letters.

use std::borrow::Cow;

use hashbrown::HashMap;
use slp_core::{Error, Limit, Names, Records};

use super::NAME;
use super::attributes::{Attributes, Owner, Purpose, Value};
use crate::OpenOptions;
use crate::diagnostic::{Fault, shorten};
use crate::import::plain::collector::{Collector, LONGEST_NAME, name_too_long};
use crate::import::plain::log::{Clocks, Events, Line, Tally};

/// The attribute that holds an event's time in the standard's extension.
const TIME: &str = "time:timestamp";
/// The letter is the first of an event's values.
const LETTER: usize = 0;

pub(super) struct Traces<'a, 'c> {
    pub(super) events: Events<'a, 'c>,
    pub(super) attributes: Attributes,
    clocks: Clocks,
    /// The values of the event at hand.
    values: Vec<String>,
    /// The events of the present trace that wait for its last attributes, each with its line.
    waiting: Vec<(Vec<Value>, u64)>,
    waiting_bytes: usize,
    names: Vec<Box<str>>,
    name_bytes: usize,
    trace_count: usize,
    default_name: String,
    /// The name that the present trace has given itself.
    own_name: Option<String>,
    /// The places of the values that say which record an event outside traces belongs to.
    group_places: Vec<usize>,
    is_grouped_by_user: bool,
    groups: HashMap<String, u32>,
    has_events: bool,
    without_record: Tally,
    default_letters: Tally,
    default_names: Tally,
}

impl<'a, 'c> Traces<'a, 'c> {
    pub(super) fn new(
        word: &'a mut Collector<'c>,
        options: &OpenOptions<'a>,
    ) -> Result<Self, Fault> {
        let mut events = Events::new(word, options.column.unwrap_or(NAME), true, options)?;
        events.allow_missing_order();
        let mut attributes = Attributes::default();
        for (place, key) in events.wanted().iter().enumerate() {
            let purpose = match place {
                LETTER => Purpose::Naming,
                _ if events.condition_places().contains(&place) => Purpose::Choosing,
                _ => Purpose::Sorting,
            };
            attributes.want(key, purpose, true);
        }
        let clocks = if options.sorts() {
            Clocks::default()
        } else {
            Clocks::of(TIME, attributes.want(TIME, Purpose::Sorting, false), options.date_order)
        };
        let group_place = options.group_by.map(|key| attributes.want(key, Purpose::Naming, true));
        Ok(Self {
            events,
            attributes,
            clocks,
            values: Vec::new(),
            waiting: Vec::new(),
            waiting_bytes: 0,
            names: Vec::new(),
            name_bytes: 0,
            trace_count: 0,
            default_name: String::new(),
            own_name: None,
            group_places: Vec::from_iter(group_place),
            is_grouped_by_user: group_place.is_some(),
            groups: HashMap::new(),
            has_events: false,
            without_record: Tally::default(),
            default_letters: Tally::default(),
            default_names: Tally::default(),
        })
    }

    /// Takes the `keys` of a classifier of traces, which stand between spaces or in single quotes. Only
    /// the first classifier counts, and none if the user has named a key.
    pub(super) fn classify_by(&mut self, keys: &str) {
        if self.group_places.is_empty() {
            for (index, part) in keys.split('\'').enumerate() {
                let is_quoted = index % 2 == 1;
                let keys = if is_quoted { vec![part] } else { part.split_whitespace().collect() };
                let places =
                    keys.iter().map(|key| self.attributes.want(key, Purpose::Naming, false));
                self.group_places.extend(places);
            }
        }
    }

    /// Takes an attribute. Its `value` is read only if it is wanted, so no fault in another counts.
    pub(super) fn add_attribute<'v>(
        &mut self,
        owner: Owner,
        key: &str,
        value: impl FnOnce() -> Result<Cow<'v, str>, Fault>,
    ) -> Result<(), Fault> {
        let names_trace = matches!(owner, Owner::Trace | Owner::TraceDefaults) && key == NAME;
        if self.attributes.notice(owner, key) || names_trace {
            let value = value()?;
            self.attributes.set(owner, key, &value);
            match owner {
                Owner::Trace if names_trace => self.own_name = Some(value.into()),
                Owner::TraceDefaults if names_trace => self.default_name = value.into(),
                _ => {}
            }
        }
        Ok(())
    }

    pub(super) fn end_event(&mut self, is_in_trace: bool, line: Line) -> Result<(), Fault> {
        self.has_events = true;
        // The events after one that waits must wait too, to keep their order.
        if is_in_trace && (!self.waiting.is_empty() || self.attributes.waits_for_trace()) {
            let (values, bytes) = self.attributes.save_event();
            self.waiting.push((values, line()));
            self.waiting_bytes += bytes;
            return self.account();
        }
        self.add_event(is_in_trace, line)
    }

    fn add_event(&mut self, is_in_trace: bool, line: Line) -> Result<(), Fault> {
        self.attributes.resolve(&mut self.values);
        let record = if is_in_trace { Some(self.names.len() as u32) } else { self.group(line)? };
        let is_kept = self.events.add(record, &self.values, line);
        if is_kept.map_err(|fault| self.attributes.explain(fault))? {
            self.clocks.add(record, line, |place| Some(Cow::Borrowed(self.values[place].trim())));
            if !self.attributes.is_own(LETTER) {
                self.default_letters.add(line);
            }
        }
        self.account()
    }

    /// The record of the event at hand, which is outside the traces.
    fn group(&mut self, line: Line) -> Result<Option<u32>, Fault> {
        let parts: Vec<&str> =
            self.group_places.iter().map(|&place| &*self.values[place]).collect();
        if parts.iter().all(|part| part.is_empty()) {
            if self.is_grouped_by_user {
                let fault =
                    Fault::on_line(line(), "this event belongs to no record: its group is empty");
                return Err(self.attributes.explain(fault));
            }
            self.without_record.add(line);
            return Ok(None);
        }
        let name = parts.join("+");
        if let Some(&record) = self.groups.get(&name) {
            return Ok(Some(record));
        }
        let record = self.add_record(&name, line)?;
        self.name_bytes += 48 + name.len();
        self.groups.insert(name, record);
        Ok(Some(record))
    }

    pub(super) fn end_trace(&mut self, line: Line) -> Result<(), Fault> {
        for (values, line) in std::mem::take(&mut self.waiting) {
            self.attributes.restore_event(values);
            self.add_event(true, &|| line)?;
        }
        self.waiting_bytes = 0;
        self.attributes.clear(Owner::Trace);
        self.trace_count += 1;
        if self.own_name.is_none() && !self.default_name.is_empty() {
            self.default_names.add(line);
        }
        let name = self.own_name.take().unwrap_or_else(|| self.default_name.clone());
        let name = if name.is_empty() { self.trace_count.to_string() } else { name };
        self.add_record(&name, line)?;
        self.account()
    }

    fn add_record(&mut self, name: &str, line: Line) -> Result<u32, Fault> {
        let record = self.names.len();
        if record + 1 >= u32::MAX as usize {
            return Err(Error::from(Limit::Size).into());
        }
        if name.len() > LONGEST_NAME {
            return Err(name_too_long(line()));
        }
        self.name_bytes += 48 + name.len();
        self.names.push(name.into());
        Ok(record as u32)
    }

    fn account(&mut self) -> Result<(), Fault> {
        Ok(self.events.account(self.name_bytes + self.waiting_bytes + self.clocks.bytes_used())?)
    }

    pub(super) fn finish(self, warnings: &mut Vec<Fault>) -> Result<Option<Records>, Fault> {
        if self.is_grouped_by_user && self.trace_count > 0 && self.groups.is_empty() {
            let fault =
                Fault::unsupported("the events of an XES log's traces cannot be grouped anew");
            return Err(fault.help("each trace is a record already, so leave the grouping out"));
        }
        if self.has_events {
            self.attributes.check_all_seen()?;
        } else if self.names.is_empty() {
            warnings.push(Fault::new("this `<log>` has no traces and no events of XES"));
        }
        let letter = format!(
            "this event has no `{}`, so the log's default `{}` is its letter",
            self.events.wanted()[LETTER],
            shorten(self.attributes.default_of(LETTER))
        );
        warnings.extend(self.default_letters.warning(&letter, "events"));
        let name = format!(
            "this trace has no name, so it gets the log's default `{}`",
            shorten(&self.default_name)
        );
        warnings.extend(self.default_names.warning(&name, "traces"));

        // A log of events alone, which the standard allows, is one word.
        let is_one_word = self.has_events && self.names.is_empty();
        let outside = match is_one_word {
            true if self.group_places.is_empty() => None,
            true => Some(
                "this event lacks the keys of the classifier of traces, as all do, so they are one word",
            ),
            false => Some("this event belongs to no trace, and is left out"),
        };
        warnings.extend(outside.and_then(|message| self.without_record.warning(message, "events")));
        let records = if is_one_word { None } else { Some(Names::new(&self.names)?) };
        self.events.finish(records, self.clocks, "event", warnings)
    }
}

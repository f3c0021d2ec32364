//! Event logs in XES (IEEE 1849): a record for each trace, and a letter for each event.

mod markup;

use quick_xml::events::BytesStart;
use slp_core::{Limit, Names, Records};

use self::markup::{Markup, Tag, root_name};
use super::collector::{Collector, LONGEST_NAME, name_too_long};
use super::log::{Events, Tally};
use crate::OpenOptions;
use crate::diagnostic::{Fault, MOST_LISTED, missing_column, shorten};
use crate::io::input::Input;

/// The attribute that names a trace, and by default an event.
const NAME: &str = "concept:name";
const DEEPEST: usize = 1000;

pub(crate) fn is_xes(head: &str) -> bool {
    root_name(head).is_some_and(|name| name == "log")
}

/// The element that the reader is in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Prolog,
    Log,
    TraceDefaults,
    EventDefaults,
    Trace,
    Event { is_in_trace: bool },
    End,
}

struct Log<'a, 'c, 'i, 'w> {
    markup: Markup<'i, 'w>,
    scope: Scope,
    /// How deep the reader is within an attribute, whose own attributes are not its owner's.
    nesting: usize,
    events: Events<'a, 'c>,
    /// The keys that the events want, their defaults, and the present event's values.
    keys: Vec<String>,
    defaults: Vec<String>,
    values: Vec<String>,
    /// The wanted keys that no event has had yet, and meanwhile the keys that events do have.
    unseen_keys: Vec<String>,
    seen_keys: Vec<String>,
    has_events: bool,
    default_trace_name: String,
    trace_name: String,
    trace_names: Vec<Box<str>>,
    name_bytes: usize,
    outside_traces: Tally,
}

pub(super) fn read<'a>(
    input: Input,
    options: &OpenOptions<'a>,
    word: &'a mut Collector,
    warnings: &mut Vec<Fault>,
) -> Result<Option<Records>, Fault> {
    let events = Events::new(word, options.column.unwrap_or(NAME), true, options);
    let keys = events.wanted();
    let mut log = Log {
        markup: Markup::new(input, warnings)?,
        scope: Scope::Prolog,
        nesting: 0,
        events,
        defaults: vec![String::new(); keys.len()],
        values: Vec::new(),
        unseen_keys: keys.clone(),
        seen_keys: Vec::new(),
        keys,
        has_events: false,
        default_trace_name: String::new(),
        trace_name: String::new(),
        trace_names: Vec::new(),
        name_bytes: 0,
        outside_traces: Tally::default(),
    };
    let mut buffer = Vec::new();
    loop {
        match log.markup.next(&mut buffer)? {
            Tag::Start(tag) => log.open(&tag)?,
            Tag::Empty(tag) => log.open(&tag).and_then(|()| log.close())?,
            Tag::End => log.close()?,
            Tag::None => {}
            Tag::EndOfFile => return log.finish(),
        }
    }
}

impl Log<'_, '_, '_, '_> {
    fn open(&mut self, tag: &BytesStart) -> Result<(), Fault> {
        let name = tag.local_name();
        self.scope = match (self.scope, name.as_ref(), self.nesting) {
            (Scope::Prolog, "log", _) => Scope::Log,
            (Scope::Prolog, name, _) => {
                let message = format!("an XES log begins with `<log>`, not `<{}>`", shorten(name));
                return Err(self.markup.fault(message));
            }
            (Scope::End, ..) => return Err(self.markup.fault("the file goes on after `</log>`")),
            (Scope::Log, "global", 0) => match self.markup.attribute(tag, "scope", &mut 0)? {
                Some(scope) if scope == "trace" => Scope::TraceDefaults,
                _ => Scope::EventDefaults,
            },
            (Scope::Log, "trace", 0) => {
                self.trace_name.clone_from(&self.default_trace_name);
                Scope::Trace
            }
            (Scope::Log | Scope::Trace, "event", 0) => {
                self.values.clone_from(&self.defaults);
                Scope::Event { is_in_trace: self.scope == Scope::Trace }
            }
            (_, name @ ("trace" | "event"), _) => {
                return Err(self.markup.fault(format_args!("XES has no `<{name}>` in this place")));
            }
            (.., DEEPEST) => return Err(self.markup.fault("attributes nest deeper than 1,000")),
            (scope, _, nesting) => {
                if nesting == 0 && scope != Scope::Log {
                    self.attribute(tag)?;
                }
                self.nesting += 1;
                scope
            }
        };
        Ok(())
    }

    fn attribute(&mut self, tag: &BytesStart) -> Result<(), Fault> {
        let markup = &self.markup;
        let mut expanded = 0;
        let Some(key) = markup.attribute(tag, "key", &mut expanded)? else { return Ok(()) };
        let mut set = |target: &mut String| {
            target.clear();
            markup.attribute(tag, "value", &mut expanded).map(|value| target.extend(value))
        };
        let values = match self.scope {
            Scope::Event { .. } => Some(&mut self.values),
            Scope::EventDefaults => Some(&mut self.defaults),
            Scope::Trace if key == NAME => set(&mut self.trace_name).map(|()| None)?,
            Scope::TraceDefaults if key == NAME => {
                set(&mut self.default_trace_name).map(|()| None)?
            }
            _ => None,
        };
        if let Some(values) = values {
            let mut wanted =
                values.iter_mut().zip(&self.keys).filter(|(_, wanted)| **wanted == key);
            wanted.try_for_each(|(value, _)| set(value))?;
            if !self.unseen_keys.is_empty() {
                self.unseen_keys.retain(|unseen| *unseen != key);
                if self.seen_keys.len() < MOST_LISTED
                    && self.seen_keys.iter().all(|seen| *seen != key)
                {
                    self.seen_keys.push(key.into());
                }
            }
        }
        Ok(self.events.word.job.work(expanded / 16)?)
    }

    fn close(&mut self) -> Result<(), Fault> {
        if self.nesting > 0 {
            self.nesting -= 1;
            return Ok(());
        }
        self.scope = match self.scope {
            Scope::Event { is_in_trace } => {
                self.end_event(is_in_trace)?;
                if is_in_trace { Scope::Trace } else { Scope::Log }
            }
            Scope::Trace => self.end_trace().map(|()| Scope::Log)?,
            Scope::TraceDefaults | Scope::EventDefaults => Scope::Log,
            Scope::Prolog | Scope::Log | Scope::End => Scope::End,
        };
        Ok(())
    }

    fn end_event(&mut self, is_in_trace: bool) -> Result<(), Fault> {
        let line = || self.markup.line();
        if !is_in_trace {
            self.outside_traces.add(&line);
        }
        let record = is_in_trace.then_some(self.trace_names.len() as u32);
        self.has_events = true;
        self.events.add(record, &self.values, &line).map_err(|fault| {
            if self.unseen_keys.is_empty() {
                return fault;
            }
            fault.help(format_args!("the attributes so far are {}", self.seen_keys.join(", ")))
        })?;
        Ok(self.events.account(self.name_bytes)?)
    }

    fn end_trace(&mut self) -> Result<(), Fault> {
        let number = self.trace_names.len() + 1;
        if number >= u32::MAX as usize {
            return Err(slp_core::Error::from(Limit::Size).into());
        }
        if self.trace_name.len() > LONGEST_NAME {
            return Err(name_too_long(self.markup.line()));
        }
        if self.trace_name.is_empty() {
            self.trace_name = number.to_string();
        }
        self.name_bytes += 48 + self.trace_name.len();
        self.trace_names.push(self.trace_name.as_str().into());
        Ok(self.events.account(self.name_bytes)?)
    }

    fn finish(self) -> Result<Option<Records>, Fault> {
        match self.scope {
            Scope::End => {}
            Scope::Prolog => return Err(Fault::new("this has no `<log>`, and so is not XES")),
            _ => return Err(self.markup.fault("the file ends before `</log>`; is it cut short?")),
        }
        if let Some(key) = self.unseen_keys.first().filter(|_| self.has_events) {
            return Err(missing_column("event attribute", key, self.seen_keys));
        }
        let warnings = self.markup.into_warnings();
        if !self.has_events && self.trace_names.is_empty() {
            warnings.push(Fault::new("this `<log>` has no traces and no events of XES"));
        }
        // A log of events alone, which the standard allows, is one word.
        if self.has_events && self.trace_names.is_empty() {
            return self.events.finish(None, warnings);
        }
        let outside = "this event belongs to no trace, and is left out";
        warnings.extend(self.outside_traces.warning(outside, "events"));
        self.events.finish(Some(Names::new(&self.trace_names)?), warnings)
    }
}

//! Event logs in XES (IEEE 1849): a record for each trace, and a letter for each event.

mod attributes;
mod markup;
mod traces;

use quick_xml::events::BytesStart;
use slp_core::Records;

use self::attributes::Owner;
use self::markup::{Markup, Tag, plain_key_and_value, root_name};
use self::traces::Traces;
use super::collector::Collector;
use crate::OpenOptions;
use crate::diagnostic::{Fault, shorten};
use crate::io::input::Input;

/// The attribute that names a trace, and by default an event.
const NAME: &str = "concept:name";
const DEEPEST: usize = 1000;
/// Each event is compared with each key of a classifier, so their bytes are bounded.
const LONGEST_CLASSIFIER: usize = 1024;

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
    traces: Traces<'a, 'c>,
}

pub(super) fn read<'a>(
    input: Input,
    options: &OpenOptions<'a>,
    word: &'a mut Collector,
    warnings: &mut Vec<Fault>,
) -> Result<Option<Records>, Fault> {
    let traces = Traces::new(word, options)?;
    let mut log =
        Log { markup: Markup::new(input, warnings)?, scope: Scope::Prolog, nesting: 0, traces };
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
            (Scope::Log, "global", 0) if self.is_for_traces(tag)? => Scope::TraceDefaults,
            (Scope::Log, "global", 0) => Scope::EventDefaults,
            (Scope::Log, "trace", 0) => Scope::Trace,
            (Scope::Log | Scope::Trace, "event", 0) => {
                self.traces.attributes.clear(Owner::Event);
                Scope::Event { is_in_trace: self.scope == Scope::Trace }
            }
            (_, name @ ("trace" | "event"), _) => {
                return Err(self.markup.fault(format_args!("XES has no `<{name}>` in this place")));
            }
            (.., DEEPEST) => return Err(self.markup.fault("attributes nest deeper than 1,000")),
            (scope, name, nesting) => {
                match (scope, nesting) {
                    (Scope::Log, 0) if name == "classifier" => self.classifier(tag)?,
                    (Scope::Event { .. }, 0) => self.attribute(Owner::Event, tag)?,
                    (Scope::Trace, 0) => self.attribute(Owner::Trace, tag)?,
                    (Scope::EventDefaults, 0) => self.attribute(Owner::EventDefaults, tag)?,
                    (Scope::TraceDefaults, 0) => self.attribute(Owner::TraceDefaults, tag)?,
                    _ => {}
                }
                self.nesting += 1;
                scope
            }
        };
        Ok(())
    }

    fn is_for_traces(&self, tag: &BytesStart) -> Result<bool, Fault> {
        Ok(self.markup.attribute(tag, "scope", &mut 0)?.is_some_and(|scope| scope == "trace"))
    }

    fn classifier(&mut self, tag: &BytesStart) -> Result<(), Fault> {
        if self.is_for_traces(tag)? {
            let keys = self.markup.attribute(tag, "keys", &mut 0)?.unwrap_or_default();
            if keys.len() > LONGEST_CLASSIFIER {
                return Err(self.markup.fault("a classifier's keys pass the limit of 1,024 bytes"));
            }
            self.traces.classify_by(&keys);
        }
        Ok(())
    }

    fn attribute(&mut self, owner: Owner, tag: &BytesStart) -> Result<(), Fault> {
        if let Some((key, value)) = plain_key_and_value(tag) {
            return self.traces.add_attribute(owner, key, || Ok(value.into()));
        }
        let mut expanded = 0;
        let Some(key) = self.markup.attribute(tag, "key", &mut expanded)? else { return Ok(()) };
        let value = || Ok(self.markup.attribute(tag, "value", &mut expanded)?.unwrap_or_default());
        self.traces.add_attribute(owner, &key, value)?;
        Ok(self.traces.events.word.job.work(expanded / 16)?)
    }

    fn close(&mut self) -> Result<(), Fault> {
        if self.nesting > 0 {
            self.nesting -= 1;
            return Ok(());
        }
        let line = || self.markup.line();
        self.scope = match self.scope {
            Scope::Event { is_in_trace } => {
                self.traces.end_event(is_in_trace, &line)?;
                if is_in_trace { Scope::Trace } else { Scope::Log }
            }
            Scope::Trace => self.traces.end_trace(&line).map(|()| Scope::Log)?,
            Scope::TraceDefaults | Scope::EventDefaults => Scope::Log,
            Scope::Prolog | Scope::Log | Scope::End => Scope::End,
        };
        Ok(())
    }

    fn finish(self) -> Result<Option<Records>, Fault> {
        match self.scope {
            Scope::End => self.traces.finish(self.markup.into_warnings()),
            Scope::Prolog => Err(Fault::new("this has no `<log>`, and so is not XES")),
            _ => Err(self.markup.fault("the file ends before `</log>`; is it cut short?")),
        }
    }
}

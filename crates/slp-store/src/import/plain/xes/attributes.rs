//! The attributes that are wanted of each event, and where their values come from.

use crate::diagnostic::{Fault, MOST_LISTED, missing_column};

/// What an attribute belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Event,
    Trace,
    EventDefaults,
    TraceDefaults,
}

/// What a value is for, which says what stands in for it if the event lacks it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The default for events stands in.
    Naming,
    /// The trace's value stands in, and then the defaults.
    Choosing,
    /// Nothing stands in, since a default such as the year 1970 is no time.
    Sorting,
}

/// The text keeps its memory from one event to the next, which an `Option` would not.
#[derive(Clone, Default)]
pub(super) struct Value {
    text: String,
    is_set: bool,
}

struct Wanted {
    key: String,
    purpose: Purpose,
    /// Whether the user has named the key, and the file has not yet had it.
    is_awaited: bool,
}

#[derive(Default)]
pub(super) struct Attributes {
    wanted: Vec<Wanted>,
    /// For each owner, its value of each wanted key.
    values: [Vec<Value>; 4],
    /// The keys that events have, for as long as one is awaited.
    seen_keys: Vec<String>,
}

impl Attributes {
    /// Wants one more key, and returns its place among an event's values.
    pub(super) fn want(&mut self, key: &str, purpose: Purpose, is_required: bool) -> usize {
        self.wanted.push(Wanted { key: key.into(), purpose, is_awaited: is_required });
        self.values.iter_mut().for_each(|values| values.push(Value::default()));
        self.wanted.len() - 1
    }

    /// Forgets the values of an event or a trace, as the next begins.
    pub(super) fn clear(&mut self, owner: Owner) {
        self.values[owner as usize].iter_mut().for_each(|value| value.is_set = false);
    }

    /// Notes that `owner` has `key`, and returns whether its value is wanted.
    pub(super) fn notice(&mut self, owner: Owner, key: &str) -> bool {
        let is_of_events = matches!(owner, Owner::Event | Owner::EventDefaults);
        let is_listed =
            is_of_events && self.seen_keys.len() < MOST_LISTED && self.awaited().is_some();
        if is_listed && self.seen_keys.iter().all(|seen| seen != key) {
            self.seen_keys.push(key.into());
        }
        let mut is_wanted = false;
        for wanted in self.wanted.iter_mut().filter(|wanted| wanted.key == key) {
            if is_of_events || wanted.purpose == Purpose::Choosing {
                wanted.is_awaited = false;
                is_wanted = true;
            }
        }
        is_wanted
    }

    pub(super) fn set(&mut self, owner: Owner, key: &str, text: &str) {
        for (value, wanted) in self.values[owner as usize].iter_mut().zip(&self.wanted) {
            if wanted.key == key {
                text.clone_into(&mut value.text);
                value.is_set = true;
            }
        }
    }

    /// Whether the event at hand lacks a value that its trace may yet give.
    pub(super) fn waits_for_trace(&self) -> bool {
        let lacks = |owner: Owner, place: usize| !self.values[owner as usize][place].is_set;
        self.wanted.iter().enumerate().any(|(place, wanted)| {
            wanted.purpose == Purpose::Choosing
                && lacks(Owner::Event, place)
                && lacks(Owner::Trace, place)
        })
    }

    /// The own values of the event at hand, and the bytes that they take.
    pub(super) fn save_event(&self) -> (Vec<Value>, usize) {
        let values = self.values[Owner::Event as usize].clone();
        let bytes = values.iter().map(|value| 2 * size_of::<Value>() + value.text.len()).sum();
        (values, bytes)
    }

    pub(super) fn restore_event(&mut self, values: Vec<Value>) {
        self.values[Owner::Event as usize] = values;
    }

    pub(super) fn is_own(&self, place: usize) -> bool {
        self.values[Owner::Event as usize][place].is_set
    }

    pub(super) fn default_of(&self, place: usize) -> &str {
        &self.values[Owner::EventDefaults as usize][place].text
    }

    /// Writes the values that hold for the event at hand. One that nothing gives is empty.
    pub(super) fn resolve(&self, texts: &mut Vec<String>) {
        texts.resize(self.wanted.len(), String::new());
        for (place, text) in texts.iter_mut().enumerate() {
            let owners: &[Owner] = match self.wanted[place].purpose {
                Purpose::Naming => &[Owner::Event, Owner::EventDefaults],
                Purpose::Choosing => {
                    &[Owner::Event, Owner::Trace, Owner::EventDefaults, Owner::TraceDefaults]
                }
                Purpose::Sorting => &[Owner::Event],
            };
            let mut values = owners.iter().map(|&owner| &self.values[owner as usize][place]);
            values.find(|value| value.is_set).map_or("", |value| &value.text).clone_into(text);
        }
    }

    fn awaited(&self) -> Option<&str> {
        self.wanted.iter().find(|wanted| wanted.is_awaited).map(|wanted| &*wanted.key)
    }

    /// Adds the keys so far to a fault that a misspelt key may explain.
    pub(super) fn explain(&self, fault: Fault) -> Fault {
        match self.awaited() {
            Some(_) => {
                fault.help(format_args!("the attributes so far are {}", self.seen_keys.join(", ")))
            }
            None => fault,
        }
    }

    /// Fails if the user has named a key that the file does not have.
    pub(super) fn check_all_seen(&self) -> Result<(), Fault> {
        match self.awaited() {
            Some(key) => Err(missing_column("event attribute", key, self.seen_keys.clone())),
            None => Ok(()),
        }
    }
}

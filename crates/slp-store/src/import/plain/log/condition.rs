//! Choosing events by a column or an attribute.

use super::tally::{Line, Tally};
use crate::diagnostic::{Fault, shorten};

/// An event must have one of some values under a name.
pub(super) struct Condition<'a> {
    name: &'a str,
    alternatives: Vec<Alternative<'a>>,
    /// A value that the file does have, in case it has none of those.
    example: Option<String>,
}

struct Alternative<'a> {
    value: &'a str,
    is_ever_met: bool,
    in_other_case: Tally,
}

impl<'a> Condition<'a> {
    /// A condition for each name of `pairs`, with all the values that are given for it.
    pub(super) fn by_name(pairs: &'a [(String, String)]) -> Vec<Self> {
        let mut conditions: Vec<Self> = Vec::new();
        for (name, value) in pairs {
            let alternative =
                Alternative { value, is_ever_met: false, in_other_case: Tally::default() };
            match conditions.iter_mut().find(|condition| condition.name == name) {
                Some(condition) => condition.alternatives.push(alternative),
                None => {
                    conditions.push(Self { name, alternatives: vec![alternative], example: None })
                }
            }
        }
        conditions
    }

    pub(super) fn name(&self) -> &'a str {
        self.name
    }

    pub(super) fn is_met_by(&mut self, value: &str, line: Line) -> bool {
        self.example.get_or_insert_with(|| shorten(value));
        let is_met = self.alternatives.iter().any(|alternative| alternative.value == value);
        for alternative in &mut self.alternatives {
            if is_met {
                alternative.is_ever_met |= alternative.value == value;
            } else if alternative.value.eq_ignore_ascii_case(value) {
                alternative.in_other_case.add(line);
            }
        }
        is_met
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Fault> {
        let name = self.name;
        let is_ever_met = self.alternatives.iter().any(|alternative| alternative.is_ever_met);
        let consequence = if is_ever_met { "" } else { ", so all are left out" };
        self.alternatives.iter().filter_map(move |alternative| {
            let value = alternative.value;
            if let Some(example) = self.example.as_ref().filter(|_| !alternative.is_ever_met) {
                return Some(Fault::new(format!(
                    "no event has `{value}` for `{name}`{consequence}; the first has `{example}`"
                )));
            }
            let message = format!(
                "this event's `{name}` is `{value}` in another letter case, so it is left out"
            );
            alternative.in_other_case.warning(&message, "events")
        })
    }
}

//! Minimal windows one at a time, with no tables: a greedy scan forward finds where the next ends, and
//! one backward where it starts.

use std::ops::Range;

use slp_core::internal::Job;
use slp_core::{Control, Grammar, Stage, UBig};

use crate::Error;
use crate::methods::walk::Walk;

pub(super) struct Walking<'a> {
    pattern: &'a [u32],
    reversed_pattern: Vec<u32>,
    texts: [&'a Grammar; 2],
    forward: Walk<'a>,
    backward: Walk<'a>,
    /// No window is left before this offset in this record.
    place: (usize, UBig),
    job: Job<'a>,
}

impl<'a> Walking<'a> {
    pub(super) fn new(
        pattern: &'a [u32],
        text: &'a Grammar,
        reversed: &'a Grammar,
        control: Control<'a>,
    ) -> Result<Self, Error> {
        Ok(Self {
            pattern,
            reversed_pattern: pattern.iter().rev().copied().collect(),
            texts: [text, reversed],
            forward: Walk::new(pattern, text, control)?,
            backward: Walk::new(pattern, reversed, control)?,
            place: (0, UBig::ZERO),
            job: control.job(Stage::Searching),
        })
    }

    /// The next window, with its record.
    pub(super) fn next(&mut self) -> Result<Option<(usize, Range<UBig>)>, Error> {
        while let [Some(word), Some(reversed)] =
            self.texts.map(|text| text.words().nth(self.place.0))
        {
            self.forward.go_to(word, self.place.1.clone());
            if !self.forward.find(self.pattern, &mut self.job)? {
                self.place = (self.place.0 + 1, UBig::ZERO);
                continue;
            }
            let length = self.texts[0].rules().length(word);
            let end = self.forward.scanned.clone();
            self.backward.go_to(reversed, &length - &end);
            self.backward.find(&self.reversed_pattern, &mut self.job)?;
            let start = length - &self.backward.scanned;
            self.place.1 = &start + 1u8;
            return Ok(Some((self.place.0, start..end)));
        }
        Ok(None)
    }
}

//! What the certificate says its rules spell, which is checked after the last line.

use std::collections::HashMap;

use dashu_int::ops::BitTest;

use crate::budget::{Budget, Holding};
use crate::error::{Cause, Error, Result};
use crate::fingerprint::{Direction, Fingerprinter, Owner};
use crate::words::Words;

/// The word of the rule `given` of the question is that of `forward`, followed by that of `backward`
/// read from right to left. Those two are rules of the certificate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Spelling {
    pub(crate) forward: Option<u32>,
    pub(crate) backward: Option<u32>,
    pub(crate) given: u32,
}

impl Spelling {
    pub(crate) fn forward(own: u32, given: u32) -> Self {
        Self { forward: Some(own), backward: None, given }
    }
}

/// Each spelling, with the first line that needs it and the condition there.
#[derive(Default)]
pub(crate) struct Spellings(HashMap<Spelling, (u64, &'static str)>);

impl Spellings {
    pub(crate) fn add(
        &mut self,
        spelling: Spelling,
        line: u64,
        condition: &'static str,
        budget: &mut Budget,
    ) -> Result {
        if self.0.contains_key(&spelling) {
            return Ok(());
        }
        self.0.insert(spelling, (line, condition));
        let shortest_statement = "pattern_0_".len() as u64;
        budget.hold(Holding {
            bytes: 2 * size_of::<(Spelling, u64, &str)>(),
            said: shortest_statement,
        })
    }

    /// The earliest line whose rules have the wrong letters. Their lengths must be right.
    pub(crate) fn first_wrong(
        &self,
        own: &Words,
        given: &Words,
        budget: &mut Budget,
    ) -> Result<Option<Error>> {
        let spellings = self.0.keys();
        let bits = spellings.clone().map(|spelling| given.length(spelling.given).bit_len());
        let Some(bits) = bits.max() else { return Ok(None) };
        let mut fingerprinter = Fingerprinter::new(bits, budget)?;

        let roots = spellings.clone().filter_map(|spelling| spelling.forward);
        let forward = fingerprinter.of(own, roots, Direction::Forward, Owner::Certificate)?;
        let roots = spellings.clone().filter_map(|spelling| spelling.backward);
        let backward = fingerprinter.of(own, roots, Direction::Backward, Owner::Certificate)?;
        let roots = spellings.map(|spelling| spelling.given);
        let given = fingerprinter.of(given, roots, Direction::Forward, Owner::Question)?;

        let mut wrong = Vec::new();
        for (spelling, &place) in &self.0 {
            let first = spelling.forward.map(|rule| &forward[rule as usize]);
            let second = spelling.backward.map(|rule| &backward[rule as usize]);
            if fingerprinter.row(first.into_iter().chain(second))? != given[spelling.given as usize]
            {
                wrong.push(place);
            }
        }
        let first = wrong.into_iter().min();
        Ok(first.map(|(line, condition)| Error { line, cause: Cause::Fails(condition) }))
    }
}

//! Replacing every maximal run of one symbol.

use dashu_int::UBig;
use hashbrown::HashMap;
use slp_core::internal::Job;
use slp_core::{Error, Limit};

use super::{Canonical, Item, Meaning, Work};

type Run = (u32, UBig);

/// A rule's word as its first run, a rule for the middle, and its last run.
#[derive(Default)]
struct Opened {
    first: Option<Run>,
    middle: Option<Item>,
    last: Option<Run>,
}

struct Round<'a> {
    canonical: &'a mut Canonical,
    known: HashMap<Run, u32>,
    next: Work,
    /// The current rule so far. Its last run is the one that may still grow.
    rule: Opened,
    is_root: bool,
}

pub(super) fn compress(
    work: &Work,
    canonical: &mut Canonical,
    job: &mut Job,
) -> Result<Work, Error> {
    let mut round = Round {
        canonical,
        known: HashMap::new(),
        next: work.successor(),
        rule: Opened::default(),
        is_root: false,
    };
    let mut opened: Vec<Opened> = Vec::with_capacity(work.ends.len());
    for (items, is_root) in work.rules() {
        job.work(items.len())?;
        round.is_root = is_root;
        for &item in items {
            match item {
                Item::Symbol(symbol) => round.extend(symbol, &UBig::ONE)?,
                Item::Rule(rule) => round.extend_by_rule(&opened[rule as usize])?,
            }
        }
        // A root hands no run to a user, and a rule of one run hands it on as its first.
        if is_root || round.rule.first.is_none() {
            round.close_run()?;
        }
        round.rule.middle = round.next.end_rule();
        opened.push(std::mem::take(&mut round.rule));
    }
    Ok(round.next)
}

impl Round<'_> {
    fn extend(&mut self, symbol: u32, copies: &UBig) -> Result<(), Limit> {
        match &mut self.rule.last {
            Some((last, count)) if *last == symbol => *count += copies,
            _ => {
                self.close_run()?;
                self.rule.last = Some((symbol, copies.clone()));
            }
        }
        Ok(())
    }

    fn extend_by_rule(&mut self, rule: &Opened) -> Result<(), Limit> {
        rule.first.iter().try_for_each(|(symbol, copies)| self.extend(*symbol, copies))?;
        if let Some(middle) = rule.middle {
            self.close_run()?;
            self.next.items.push(middle);
        }
        rule.last.iter().try_for_each(|(symbol, copies)| self.extend(*symbol, copies))
    }

    fn close_run(&mut self) -> Result<(), Limit> {
        let Some(run) = self.rule.last.take() else { return Ok(()) };
        if self.rule.first.is_none() && !self.is_root {
            self.rule.first = Some(run);
        } else if run.1.is_one() {
            self.next.items.push(Item::Symbol(run.0));
        } else {
            let symbol = self
                .canonical
                .intern(&mut self.known, run, |run| Meaning::Run(run.0, run.1.clone()))?;
            self.next.items.push(Item::Symbol(symbol));
        }
        Ok(())
    }
}

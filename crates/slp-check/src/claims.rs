//! Claims on where the greedy scan leaves a word, and moving them from place to place.

mod cover;
mod join;

use std::collections::HashSet;
use std::rc::Rc;

use dashu_int::IBig;

use crate::budget::{Budget, Holding, weight};
use crate::error::{Cause, Result, require};
use crate::fields::Fields;
use crate::letters::Letters;
use crate::numbers::{heap_bytes, index};
use crate::windows::{Place, Windows};

/// The numbers `start + k * step`, one for each instance `k`.
#[derive(Clone, Default)]
pub(crate) struct Progression {
    pub(crate) start: IBig,
    step: IBig,
}

impl Progression {
    fn at(&self, k: &IBig) -> IBig {
        if k.is_zero() { self.start.clone() } else { &self.start + k * &self.step }
    }

    fn least(&self, instances: &Instances) -> IBig {
        self.at(if self.step < IBig::ZERO { &instances.last } else { &instances.first })
    }

    fn greatest(&self, instances: &Instances) -> IBig {
        self.at(if self.step < IBig::ZERO { &instances.first } else { &instances.last })
    }
}

/// The first and the last instance of a claim. Instance 0 lies between them.
struct Instances {
    first: IBig,
    last: IBig,
}

/// The word whose positions a claim is about, and whether it bounds the scan from above.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub(crate) word: u32,
    pub(crate) is_upper: bool,
}

/// For each instance, a scan that reads `text` from `entry` leaves at `exit` or beyond; for an upper
/// claim, at `exit` or before.
pub(crate) struct Claim {
    pub(crate) setting: Setting,
    pub(crate) text: u32,
    instances: Instances,
    pub(crate) entry: Progression,
    pub(crate) exit: Progression,
    /// A place around its letters, which spares comparisons the way down to them.
    place: Place,
    holding: Holding,
}

impl Claim {
    /// A claim whose exit is still its entry.
    fn new(setting: Setting, text: u32, entry: Progression, instances: Instances) -> Self {
        let place = Place { rule: setting.word, start: IBig::ZERO };
        let exit = entry.clone();
        Self { setting, text, instances, entry, exit, place, holding: Holding::default() }
    }

    /// The letters that matter to a scan from any of `entry` to the claim's exits.
    fn window(&self, entry: &Progression) -> [IBig; 2] {
        let end = self.exit.greatest(&self.instances) + u8::from(self.setting.is_upper);
        [entry.least(&self.instances), end]
    }

    /// How far an instance must move to enter at `entry`, and its advance.
    fn align(&self, instance: &IBig, entry: &IBig, budget: &mut Budget) -> Result<(IBig, IBig)> {
        let exists = self.instances.first <= *instance && *instance <= self.instances.last;
        require(exists, "a cited instance exists")?;
        let steps = weight(&self.entry.step).max(weight(&self.exit.step));
        budget.compute(weight(&self.entry.start) + weight(instance) * steps)?;
        let own = self.entry.at(instance);
        Ok((entry - &own, self.exit.at(instance) - own))
    }

    fn bytes(&self) -> usize {
        let Self { instances, entry, exit, place, .. } = self;
        let positions = [&entry.start, &exit.start, &place.start];
        let others = [&entry.step, &exit.step, &instances.first, &instances.last];
        size_of::<Self>() + positions.into_iter().chain(others).map(heap_bytes).sum::<usize>()
    }
}

pub(crate) struct Claims<'a> {
    pub(crate) windows: Windows,
    pub(crate) budget: Budget<'a>,
    /// The rules that are said to spell the pattern.
    pub(crate) patterns: HashSet<u32>,
    /// The rules that are said to spell the pattern backwards.
    pub(crate) reversed_patterns: HashSet<u32>,
    letters: Letters,
    pub(crate) setting: Option<Setting>,
    claims: Vec<Rc<Claim>>,
    /// Room for the text of a step, which is kept to spare each claim an allocation.
    step: String,
}

impl<'a> Claims<'a> {
    pub(crate) fn new(budget: Budget<'a>) -> Self {
        Self {
            windows: Windows::default(),
            budget,
            patterns: HashSet::new(),
            reversed_patterns: HashSet::new(),
            letters: Letters::default(),
            setting: None,
            claims: Vec::new(),
            step: String::new(),
        }
    }

    pub(crate) fn get(&self, number: &str) -> Result<Rc<Claim>> {
        let number = index(number, self.claims.len() as u64, "a claim is made before its use")?;
        Ok(self.claims[number as usize].clone())
    }

    /// Reads a statement that makes a claim, and keeps the claim. `derive` reads all after its text.
    pub(crate) fn read(
        &mut self,
        fields: &mut Fields,
        derive: impl FnOnce(&mut Self, Setting, u32, &mut Fields) -> Result<Claim>,
    ) -> Result {
        let said_before = fields.said;
        let setting = self.setting.ok_or(Cause::Fails("a claim comes after `lower` or `upper`"))?;
        let count = self.claims.len() as u64 + 1;
        let number = index(fields.word()?, count, "a claim's number is an old one or the next")?;
        let text = fields.rule(self.windows.words.rules.len())?;
        let mut claim = derive(self, setting, text, fields)?;

        let [start, end] = claim.window(&claim.entry);
        claim.place = self.windows.locate(setting.word, [&start, &end], &mut self.budget)?;
        claim.holding = Holding { bytes: claim.bytes(), said: fields.said - said_before };
        self.budget.hold(claim.holding)?;
        match self.claims.get_mut(number as usize) {
            Some(old) => self.budget.release(std::mem::replace(old, Rc::new(claim)).holding),
            None => self.claims.push(Rc::new(claim)),
        }
        Ok(())
    }

    /// Checks that what `cited` says about a window also holds `shift` letters later in `setting`.
    fn carry_over(
        &mut self,
        cited: &Claim,
        setting: Setting,
        shift: &IBig,
        window: [&IBig; 2],
    ) -> Result {
        require(cited.setting.is_upper == setting.is_upper, "a cited claim is of the same side")?;
        if shift.is_zero() && self.are_said_equal(cited.setting.word, setting.word) {
            return Ok(());
        }
        let mut place = Place { rule: cited.place.rule, start: &cited.place.start + shift };
        if !self.windows.holds(&place, window[0], window[1]) {
            place = Place { rule: cited.setting.word, start: shift.clone() };
        }
        require(self.agree(setting.word, place, window)?, "a claim is moved to the same letters")
    }

    fn are_said_equal(&self, first: u32, second: u32) -> bool {
        let has_both = |named: &HashSet<u32>| named.contains(&first) && named.contains(&second);
        first == second || has_both(&self.patterns) || has_both(&self.reversed_patterns)
    }

    /// Whether `word` and `other` have the same letters in `window`.
    fn agree(&mut self, word: u32, other: Place, window: [&IBig; 2]) -> Result<bool> {
        let place = self.windows.locate(word, window, &mut self.budget)?;
        self.windows.agree([place, other], window, &mut self.budget)
    }
}

#[cfg(test)]
mod tests;

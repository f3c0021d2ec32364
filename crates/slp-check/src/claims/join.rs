//! The `join` statement: a claim from steps through the parts of its text.

use dashu_int::IBig;
use dashu_int::ops::{DivRem, Gcd};

use super::{Claim, Claims, Instances, Progression, Setting};
use crate::budget::weight;
use crate::error::{Cause, Result, require};
use crate::fields::Fields;
use crate::numbers::Numbers;
use crate::windows::Place;
use crate::words::Rule;

const WITHIN_TEXT: &str = "the steps read no more than the text";
const GOES_FORWARD: &str = "a repeated step does not go back";

/// How much of a claim's text its steps have read.
#[derive(Default)]
struct Read {
    items: usize,
    letters: Progression,
}

impl Claims<'_> {
    pub(crate) fn join(
        &mut self,
        setting: Setting,
        text: u32,
        fields: &mut Fields,
    ) -> Result<Claim> {
        let entry = Progression { start: fields.natural()?, step: fields.natural()? };
        let instances = Instances { first: -fields.natural()?, last: fields.natural()? };
        let mut claim = Claim::new(setting, text, entry, instances);
        let numbers = fields.numbers;
        let mut read = Read::default();
        let mut step = std::mem::take(&mut self.step);
        self.budget.earn(fields.said)?;
        self.check_position(&claim, numbers)?;
        while fields.has_more()? {
            fields.word()?.clone_into(&mut step);
            self.budget.earn(fields.said)?;
            if let Some(letters) = step.strip_prefix("give:") {
                let letters = numbers.natural(letters)?;
                require(!letters.is_zero(), "what is given is positive")?;
                claim.exit.start += if setting.is_upper { letters } else { -letters };
            } else {
                self.read_parts(&mut claim, &step, &mut read, numbers)?;
            }
            self.check_position(&claim, numbers)?;
        }
        self.step = step;

        let unread = self.windows.words.length(text) - read.letters.start;
        require(read.letters.step.is_zero(), "every instance reads as much")?;
        require(unread >= IBig::ZERO, WITHIN_TEXT)?;
        if setting.is_upper {
            claim.exit.start += unread;
        }
        Ok(claim)
    }

    /// Checks where the steps so far have led, in every instance.
    fn check_position(&mut self, claim: &Claim, numbers: Numbers) -> Result {
        let Claim { exit, instances, .. } = claim;
        let greatest = exit.greatest(instances);
        require(exit.least(instances) >= IBig::ZERO, "no position is negative")?;
        numbers.check(&greatest)?;
        numbers.check(&exit.step)?;
        // A step multiplies the slope by instances, and takes its common divisor with an advance.
        let largest = weight(&greatest).max(weight(&instances.first)).max(weight(&instances.last));
        self.budget.compute(largest * weight(&exit.step))
    }

    /// Takes a step that reads something, which is any but `give`.
    fn read_parts(
        &mut self,
        claim: &mut Claim,
        step: &str,
        read: &mut Read,
        numbers: Numbers,
    ) -> Result {
        let (source, times) = match step.split_once('*') {
            Some((source, times)) => (source, parse_times(times, claim, numbers)?),
            None => (step, Progression { start: IBig::ONE, step: IBig::ZERO }),
        };
        let base = self.windows.words.base(claim.text);
        let part = match self.windows.words.rule(claim.text) {
            Rule::Concat(items) => {
                require(source.len() == step.len(), "only the steps of a power have times")?;
                *items.get(read.items).ok_or(Cause::Fails(WITHIN_TEXT))?
            }
            _ => base,
        };
        let text = self.take_step(claim, source, part, &times, numbers)?;

        let words = &self.windows.words;
        let is_power = base != claim.text;
        let fits = text == part || is_power && words.base(text) == base;
        require(fits, "a step's claim is about the next part of the text")?;
        let length = words.length(text);
        self.budget.compute(weight(length))?;
        read.items += 1;
        read.letters.start += length * times.start;
        read.letters.step += length * times.step;
        Ok(())
    }

    /// Moves the exit of `claim`, and returns the rule that the step reads each time.
    fn take_step(
        &mut self,
        claim: &mut Claim,
        source: &str,
        part: u32,
        times: &Progression,
        numbers: Numbers,
    ) -> Result<u32> {
        let setting = claim.setting;
        let entry = claim.exit.clone();
        let at = &entry.start;
        let mut text = part;
        let advance = match source {
            "skip" if setting.is_upper => self.windows.words.length(part).clone(),
            "skip" => IBig::ZERO,
            "equal" => self.equal(setting, part, at)?,
            "lacks" => self.lacks(setting, part, at)?,
            "scan" => {
                let rest = self.windows.rest(setting.word, at, &mut self.budget)?;
                let words = &self.windows.words;
                let left = words.length(setting.word) - at;
                self.letters.scan(words, rest, &left, part, &mut self.budget)?
            }
            _ => {
                let (number, instance) = source.split_once(['@', ':']).unwrap_or((source, "0"));
                let cited = self.get(number)?;
                let instance = numbers.signed(instance)?;
                if source.contains(':') {
                    return self.follow(claim, &cited, instance, times).map(|()| cited.text);
                }
                let (shift, advance) = cited.align(&instance, at, &mut self.budget)?;
                let end = at + &advance + u8::from(setting.is_upper);
                self.carry_over(&cited, setting, &shift, [at, &end])?;
                text = cited.text;
                advance
            }
        };
        require(!is_repeated(times) || advance >= IBig::ZERO, GOES_FORWARD)?;
        claim.exit.start += &advance * &times.start;
        claim.exit.step += &advance * &times.step;

        // What was shown for one entry holds for the others if the word repeats itself between them.
        let hop = if is_repeated(times) { advance } else { IBig::ZERO };
        let has_other_entries = !hop.is_zero() || !entry.step.is_zero();
        if source != "skip" && has_other_entries {
            let [start, end] = claim.window(&entry);
            let period = IBig::from(hop.gcd(entry.step));
            let mut place = self.windows.locate(setting.word, [&start, &end], &mut self.budget)?;
            place.start -= &period;
            let repeats = self.agree(setting.word, place, [&start, &(end - period)])?;
            require(repeats, "the word has the period of the step's entries")?;
        }
        Ok(text)
    }

    fn equal(&mut self, setting: Setting, part: u32, at: &IBig) -> Result<IBig> {
        require(!setting.is_upper, "`equal` is in a lower claim")?;
        let length = self.windows.words.length(part).clone();
        let place = Place { rule: part, start: at.clone() };
        let is_equal = self.agree(setting.word, place, [at, &(at + &length)])?;
        require(is_equal, "the word has the text's letters here").map(|()| length)
    }

    fn lacks(&mut self, setting: Setting, part: u32, at: &IBig) -> Result<IBig> {
        require(setting.is_upper, "`lacks` is in an upper claim")?;
        require(at < self.windows.words.length(setting.word), "the word has a letter here")?;
        let place = self.windows.locate(setting.word, [at, &(at + 1)], &mut self.budget)?;
        let words = &self.windows.words;
        let lacks = matches!(*words.rule(place.rule), Rule::Letter(letter)
            if !self.letters.holds(words, part, letter, &mut self.budget)?);
        require(lacks, "the text lacks the letter here").map(|()| IBig::ZERO)
    }

    /// Takes a step `C:j`, in which each entry has an instance of `cited` of its own.
    fn follow(
        &mut self,
        claim: &mut Claim,
        cited: &Claim,
        instance: IBig,
        times: &Progression,
    ) -> Result {
        let entry = claim.exit.clone();
        let stride = &cited.entry.step;
        let (shift, advance) = cited.align(&instance, &entry.start, &mut self.budget)?;
        let in_strides = |distance: &IBig| {
            let division = (!stride.is_zero()).then(|| distance.div_rem(stride));
            let exact = division.filter(|(_, rest)| rest.is_zero());
            let (strides, _) =
                exact.ok_or(Cause::Fails("a step's entries are whole strides apart"))?;
            Ok(strides)
        };
        // The instances of `cited` that each of the claim's uses first and last.
        let first = Progression { start: instance, step: in_strides(&entry.step)? };
        let mut last = first.clone();
        if is_repeated(times) {
            let is_even = cited.exit.step == *stride;
            require(is_even, "a repeated claim advances alike in all instances")?;
            require(advance >= IBig::ZERO, GOES_FORWARD)?;
            self.budget.compute(weight(&advance) * weight(stride))?;
            let hop = in_strides(&advance)?;
            last.start += (&times.start - 1u8) * &hop;
            last.step += &times.step * hop;
        }
        let is_within = first.least(&claim.instances) >= cited.instances.first
            && last.greatest(&claim.instances) <= cited.instances.last;
        require(is_within, "a cited instance exists")?;
        claim.exit.start += &advance * &times.start;
        claim.exit.step = &cited.exit.step * first.step + advance * &times.step;
        let [start, end] = claim.window(&entry);
        self.carry_over(cited, claim.setting, &shift, [&start, &end])
    }
}

/// How often a step is taken in each instance, from what follows its `*`.
fn parse_times(field: &str, claim: &Claim, numbers: Numbers) -> Result<Progression> {
    let (start, step) = field.split_once(',').unwrap_or((field, "0"));
    let times = Progression { start: numbers.natural(start)?, step: numbers.signed(step)? };
    let is_natural = !times.start.is_zero() && times.least(&claim.instances) >= IBig::ZERO;
    require(is_natural, "times are positive, or 0 in another instance").map(|()| times)
}

fn is_repeated(times: &Progression) -> bool {
    !times.start.is_one() || !times.step.is_zero()
}

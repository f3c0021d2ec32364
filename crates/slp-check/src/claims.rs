//! Claims on where the greedy scan leaves a word, and the two statements that make them.

use std::collections::HashSet;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};

use crate::budget::Budget;
use crate::error::{Cause, Result, require};
use crate::letters::Letters;
use crate::tokens::Tokens;
use crate::windows::{Place, Windows};
use crate::words::Rule;

/// The numbers `start + k * step`, one for each instance `k`.
#[derive(Clone, Default)]
pub(crate) struct Line {
    pub(crate) start: IBig,
    step: IBig,
}

impl Line {
    fn at(&self, k: &IBig) -> IBig {
        if k.is_zero() { self.start.clone() } else { &self.start + k * &self.step }
    }

    /// The least and the greatest of them.
    fn extremes(&self, [first, last]: &[IBig; 2]) -> [IBig; 2] {
        if self.step < IBig::ZERO { [last, first] } else { [first, last] }.map(|k| self.at(k))
    }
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
    /// The first and the last, with 0 between them.
    instances: [IBig; 2],
    pub(crate) entry: Line,
    pub(crate) exit: Line,
    /// A place around its letters, which spares comparisons the way down to them.
    place: Place,
}

pub(crate) struct Claims<'a> {
    pub(crate) windows: Windows,
    pub(crate) budget: Budget<'a>,
    /// The rules that are said to spell the pattern.
    pub(crate) patterns: HashSet<u32>,
    letters: Letters,
    pub(crate) setting: Option<Setting>,
    claims: Vec<Rc<Claim>>,
}

impl<'a> Claims<'a> {
    pub(crate) fn new(budget: Budget<'a>) -> Self {
        let (windows, patterns, letters, claims) = Default::default();
        Self { windows, budget, patterns, letters, setting: None, claims }
    }

    pub(crate) fn get(&self, number: &str) -> Result<Rc<Claim>> {
        let count = self.claims.len() as u64;
        Ok(self.claims[Tokens::index(number, count, "a claim is made before its use")? as usize]
            .clone())
    }

    /// Reads a `join` or a `cover`, and keeps its claim.
    pub(crate) fn read(&mut self, is_join: bool, tokens: &mut Tokens) -> Result {
        let setting = self.setting.ok_or(Cause::Fails("a claim comes after `lower` or `upper`"))?;
        let count = self.claims.len() as u64 + 1;
        let number =
            Tokens::index(tokens.word()?, count, "a claim's number is an old one or the next")?;
        let text = tokens.rule(self.windows.words.rules.len())?;
        let start = tokens.natural()?;
        let step = if is_join { tokens.natural()? } else { IBig::ONE };
        let instances = [if is_join { -tokens.natural()? } else { IBig::ZERO }, tokens.natural()?];
        let entry = Line { start, step };
        let place = Place { rule: setting.word, start: IBig::ZERO };
        let mut claim = Claim { setting, text, instances, exit: entry.clone(), entry, place };
        if is_join { self.join(&mut claim, tokens) } else { self.cover(&mut claim, tokens) }?;
        let [start, end] = window(&claim, &claim.entry);
        claim.place = self.windows.locate(setting.word, [&start, &end], &mut self.budget)?;
        match self.claims.get_mut(number as usize) {
            Some(old) => *old = Rc::new(claim),
            None => self.claims.push(Rc::new(claim)),
        }
        Ok(())
    }

    fn join(&mut self, claim: &mut Claim, tokens: &mut Tokens) -> Result {
        let base = self.windows.words.base(claim.text);
        // What has been read, in items and in letters.
        let mut index = 0;
        let mut read = Line::default();
        loop {
            let [least, most] = claim.exit.extremes(&claim.instances);
            require(least >= IBig::ZERO, "no position is negative")?;
            require(
                most.bit_len().max(claim.exit.step.bit_len()) <= tokens.most_bits,
                "a number is within the limit for these words",
            )?;
            if !tokens.has_more() {
                break;
            }
            let token = tokens.word()?;
            if let Some(letters) = token.strip_prefix("give:") {
                let letters = tokens.integer(letters)?;
                require(letters > IBig::ZERO, "what is given is positive")?;
                claim.exit.start += if claim.setting.is_upper { letters } else { -letters };
                continue;
            }
            let (source, times) = token.split_once('*').unwrap_or((token, "1"));
            let (start, step) = times.split_once(',').unwrap_or((times, "0"));
            let times = Line { start: tokens.integer(start)?, step: tokens.integer(step)? };
            let is_natural = times.extremes(&claim.instances)[0] >= IBig::ZERO;
            require(
                is_natural && times.start > IBig::ZERO,
                "times are positive, or 0 in another instance",
            )?;
            let item = match self.windows.words.rule(claim.text) {
                Rule::Concat(items) => {
                    require(source == token, "only the steps of a power have times")?;
                    *items.get(index).ok_or(Cause::Fails("the steps read no more than the text"))?
                }
                _ => base,
            };
            let text = self.step(claim, source, item, &times, tokens)?;
            let words = &self.windows.words;
            let fits = text == item || base != claim.text && words.base(text) == base;
            require(fits, "a step's claim is about the next part of the text")?;
            read.start += words.length(text) * times.start;
            read.step += words.length(text) * times.step;
            index += 1;
        }
        let unread = self.windows.words.length(claim.text) - read.start;
        require(read.step.is_zero(), "every instance reads as much")?;
        require(unread >= IBig::ZERO, "the steps read no more than the text")?;
        if claim.setting.is_upper {
            claim.exit.start += unread;
        }
        Ok(())
    }

    /// Moves the exit of `claim` by one step, and returns the rule that the step reads each time.
    fn step(
        &mut self,
        claim: &mut Claim,
        source: &str,
        item: u32,
        times: &Line,
        tokens: &Tokens,
    ) -> Result<u32> {
        let Setting { word, is_upper } = claim.setting;
        let entry = claim.exit.clone();
        let words = &self.windows.words;
        let at = &entry.start;
        let mut text = item;
        let length = words.length(item).clone();
        let advance = match source {
            "skip" if is_upper => length,
            "skip" => IBig::ZERO,
            "equal" => {
                require(!is_upper, "`equal` is in a lower claim")?;
                let place = Place { rule: item, start: at.clone() };
                let is_equal = self.agree(word, place, [at, &(at + &length)])?;
                require(is_equal, "the word has the text's letters here").map(|()| length)?
            }
            "lacks" => {
                require(is_upper, "`lacks` is in an upper claim")?;
                require(at < words.length(word), "the word has a letter here")?;
                let place = self.windows.locate(word, [at, &(at + 1)], &mut self.budget)?;
                let words = &self.windows.words;
                let lacks = matches!(*words.rule(place.rule), Rule::Letter(letter)
                    if !self.letters.holds(words, item, letter, &mut self.budget)?);
                require(lacks, "the text lacks the letter here").map(|()| IBig::ZERO)?
            }
            "scan" => {
                let left = words.length(word) - at;
                let rest = self.windows.rest(word, at, &mut self.budget)?;
                self.letters.scan(&self.windows.words, (rest, &left), item, &mut self.budget)?
            }
            _ => {
                let (number, instance) = source.split_once(['@', ':']).unwrap_or((source, "0"));
                let cited = self.get(number)?;
                let instance = tokens.integer(instance)?;
                if source.contains(':') {
                    return self.follow(claim, &cited, instance, times).map(|()| cited.text);
                }
                let (shift, advance) = align(&cited, &instance, at)?;
                let end = at + &advance + u8::from(is_upper);
                self.carry_over(&cited, claim.setting, &shift, [at, &end])?;
                text = cited.text;
                advance
            }
        };
        let is_repeated = !times.start.is_one() || !times.step.is_zero();
        require(!is_repeated || advance >= IBig::ZERO, "a repeated step does not go back")?;
        claim.exit.start += &advance * &times.start;
        claim.exit.step += &advance * &times.step;

        // What was shown for one entry holds for the others if the word repeats itself between them.
        let hop = if is_repeated { advance } else { IBig::ZERO };
        if source != "skip" && !(hop.is_zero() && entry.step.is_zero()) {
            let [start, end] = window(claim, &entry);
            let period = IBig::from(hop.gcd(entry.step));
            let mut place = self.windows.locate(word, [&start, &end], &mut self.budget)?;
            place.start -= &period;
            let repeats = self.agree(word, place, [&start, &(end - period)])?;
            require(repeats, "the word has the period of the step's entries")?;
        }
        Ok(text)
    }

    /// A step in which each entry has an instance of `cited` of its own.
    fn follow(&mut self, claim: &mut Claim, cited: &Claim, instance: IBig, times: &Line) -> Result {
        let entry = claim.exit.clone();
        let stride = &cited.entry.step;
        let (shift, advance) = align(cited, &instance, &entry.start)?;
        let in_strides = |distance: &IBig| {
            let (strides, _) = (!stride.is_zero())
                .then(|| distance.div_rem(stride))
                .filter(|(_, rest)| rest.is_zero())?;
            Some(strides)
        };
        let on_stride = || Cause::Fails("a step's entries are whole strides apart");
        let first = Line { start: instance, step: in_strides(&entry.step).ok_or_else(on_stride)? };
        let mut last = first.clone();
        if !times.start.is_one() || !times.step.is_zero() {
            require(
                cited.exit.step == *stride,
                "a repeated claim advances alike in all instances",
            )?;
            require(advance >= IBig::ZERO, "a repeated step does not go back")?;
            let hop = in_strides(&advance).ok_or_else(on_stride)?;
            last.start += (&times.start - 1u8) * &hop;
            last.step += &times.step * hop;
        }
        let is_within = first.extremes(&claim.instances)[0] >= cited.instances[0]
            && last.extremes(&claim.instances)[1] <= cited.instances[1];
        require(is_within, "a cited instance exists")?;
        claim.exit.start += &advance * &times.start;
        claim.exit.step = &cited.exit.step * first.step + advance * &times.step;
        let [start, end] = window(claim, &entry);
        self.carry_over(cited, claim.setting, &shift, [&start, &end])
    }

    fn cover(&mut self, claim: &mut Claim, tokens: &mut Tokens) -> Result {
        let advance = tokens.natural()?;
        let is_upper = claim.setting.is_upper;
        claim.exit.start += &advance;
        let mut uncovered = claim.entry.start.clone();
        while tokens.has_more() {
            let cited = self.get(tokens.word()?)?;
            let instance = tokens.signed()?;
            let further = tokens.natural()?;
            let first = tokens.natural()?;
            let (shift, own) = align(&cited, &instance, &first)?;
            require(cited.text == claim.text, "a piece's claim is about the same text")?;
            require(instance + &further <= cited.instances[1], "a cited instance exists")?;
            let is_dense = cited.entry.step.is_one() && cited.exit.step.is_one();
            require(further.is_zero() || is_dense, "a long piece has stride and slope 1")?;
            let last = &first + further;
            let spare = if is_upper { &advance - &own } else { &own - &advance };
            require(spare >= IBig::ZERO, "a piece's advance is as good as the claim's")?;
            let end = &last + own + u8::from(is_upper);
            self.carry_over(&cited, claim.setting, &shift, [&first, &end])?;
            let [first, last] =
                if is_upper { [first - spare, last] } else { [first, last + spare] };
            require(first <= uncovered, "the pieces leave no gap")?;
            uncovered = uncovered.max(last + 1u8);
        }
        require(uncovered > claim.entry.at(&claim.instances[1]), "the pieces reach the last entry")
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
        let words = [cited.setting.word, setting.word];
        if shift.is_zero()
            && (words[0] == words[1] || words.iter().all(|word| self.patterns.contains(word)))
        {
            return Ok(());
        }
        let mut place = Place { rule: cited.place.rule, start: &cited.place.start + shift };
        if !self.windows.holds(&place, window[0], window[1]) {
            place = Place { rule: words[0], start: shift.clone() };
        }
        require(self.agree(words[1], place, window)?, "a claim is moved to the same letters")
    }

    fn agree(&mut self, word: u32, other: Place, window: [&IBig; 2]) -> Result<bool> {
        let place = self.windows.locate(word, window, &mut self.budget)?;
        self.windows.agree([place, other], window, &mut self.budget)
    }
}

/// The letters that matter to a scan from any of `entry` to the exits of `claim`.
fn window(claim: &Claim, entry: &Line) -> [IBig; 2] {
    let [start, _] = entry.extremes(&claim.instances);
    let [_, end] = claim.exit.extremes(&claim.instances);
    [start, end + u8::from(claim.setting.is_upper)]
}

/// How far an instance of `cited` must move to enter at `entry`, and its advance.
fn align(cited: &Claim, instance: &IBig, entry: &IBig) -> Result<(IBig, IBig)> {
    let exists = cited.instances[0] <= *instance && *instance <= cited.instances[1];
    require(exists, "a cited instance exists")?;
    let own = cited.entry.at(instance);
    Ok((entry - &own, cited.exit.at(instance) - own))
}

#[cfg(test)]
mod tests;

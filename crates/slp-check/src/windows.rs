//! Comparing stretches of the certificate's words, which is quick where they are parsed alike.

use dashu_int::IBig;

use crate::budget::Budget;
use crate::error::{Result, require};
use crate::words::{Rule, Words, parts};

/// An occurrence of a rule in some word.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) rule: u32,
    pub(crate) start: IBig,
}

/// The certificate's rules, none of which is empty.
#[derive(Default)]
pub(crate) struct Windows {
    pub(crate) words: Words,
    /// Where each item of each rule ends.
    ends: Vec<Vec<IBig>>,
    /// The way down to the last window that was located, since the next is mostly near it.
    path: Vec<Place>,
}

impl Windows {
    pub(crate) fn add(&mut self, rule: Rule, most_bits: usize) -> Result {
        let word = self.words.add(rule, most_bits)?;
        require(!self.words.length(word).is_zero(), "a rule has letters")?;
        let ends = parts(self.words.rule(word)).iter().scan(IBig::ZERO, |end, &item| {
            *end += self.words.length(item);
            Some(end.clone())
        });
        self.ends.push(ends.collect());
        Ok(())
    }

    pub(crate) fn holds(&self, place: &Place, start: &IBig, end: &IBig) -> bool {
        place.start <= *start && *end <= &place.start + self.words.length(place.rule)
    }

    /// The item or the copy in `place` that has the letter at `position`; none in a letter.
    fn part(&self, place: &Place, position: &IBig) -> Option<Place> {
        let (offset, ends) = (position - &place.start, &self.ends[place.rule as usize]);
        match self.words.rule(place.rule) {
            Rule::Letter(_) => None,
            Rule::Power(base, _) => {
                Some(Place { rule: *base, start: position - offset % &ends[0] })
            }
            Rule::Concat(items) => {
                let index = ends.partition_point(|end| *end <= offset);
                let start = &place.start + &ends[index] - self.words.length(items[index]);
                Some(Place { rule: items[index], start })
            }
        }
    }

    /// The lowest place in `word` that holds the letters from `start` to `end`, or else all of `word`.
    pub(crate) fn locate(
        &mut self,
        word: u32,
        [start, end]: [&IBig; 2],
        budget: &mut Budget,
    ) -> Result<Place> {
        let mut place = Place { rule: word, start: IBig::ZERO };
        if start >= end || !self.holds(&place, start, end) {
            return Ok(place);
        }
        if self.path.first().is_some_and(|first| first.rule == word) {
            let depth = self.path.iter().rposition(|place| self.holds(place, start, end));
            self.path.truncate(depth.unwrap_or(0) + 1);
            place = self.path.pop().unwrap_or(place);
        } else {
            self.path.clear();
        }
        while let Some(part) = self.part(&place, start).filter(|part| self.holds(part, start, end))
        {
            budget.compare(1)?;
            self.path.push(std::mem::replace(&mut place, part));
        }
        self.path.push(place.clone());
        Ok(place)
    }

    /// Whether both places have letters from `start` to `end`, and the same ones.
    pub(crate) fn agree(
        &self,
        places: [Place; 2],
        [start, end]: [&IBig; 2],
        budget: &mut Budget,
    ) -> Result<bool> {
        if start >= end || !places.iter().all(|place| self.holds(place, start, end)) {
            return Ok(start >= end);
        }
        let (mut next, mut waiting) = (Some((places, start.clone(), end.clone())), Vec::new());
        while let Some(([a, b], start, end)) = next.take().or_else(|| waiting.pop()) {
            budget.compare(1)?;
            let [base, other] = [&a, &b].map(|place| self.words.base(place.rule));
            let period = self.words.length(base);
            if base == other && (a.start == b.start || ((&a.start - &b.start) % period).is_zero()) {
                continue;
            }
            let parts = [&a, &b].map(|place| self.part(place, &start));
            let end_of = |part: &Place| &part.start + self.words.length(part.rule);
            // A part that holds the window goes first. A power goes last, since its copies may be
            // countless, and otherwise the longer does.
            let urgency = |side: usize, place: &Place| {
                let (part, base) = (parts[side].as_ref()?, self.words.base(place.rule));
                Some((end_of(part) >= end, base == place.rule, self.words.length(base)))
            };
            let side = usize::from(urgency(1, &b) > urgency(0, &a));
            let Some(part) = parts[side].clone() else {
                if self.words.rule(a.rule) == self.words.rule(b.rule) {
                    continue;
                }
                return Ok(false);
            };
            let (seam, mut places) = (end_of(&part), [a, b]);
            if seam < end {
                waiting.push((places.clone(), seam.clone(), end.clone()));
            }
            places[side] = part;
            next = Some((places, start, seam.min(end)));
        }
        Ok(true)
    }

    /// What is left of each rule on the way down to `position`, for reading on from there.
    pub(crate) fn rest(
        &mut self,
        word: u32,
        position: &IBig,
        budget: &mut Budget,
    ) -> Result<Vec<(u32, u64)>> {
        let last = self.locate(word, [position, &(position + 1)], budget)?;
        if position >= self.words.length(word) {
            return Ok(Vec::new());
        }
        budget.scan(self.path.len())?;
        let left = |place: &Place| {
            let (offset, ends) = (position - &place.start, &self.ends[place.rule as usize]);
            let left = match self.words.rule(place.rule) {
                Rule::Power(_, copies) => copies - offset / &ends[0] - 1u8,
                _ => IBig::from(ends.len() - ends.partition_point(|end| *end <= offset) - 1),
            };
            (place.rule, left.try_into().unwrap_or(u64::MAX))
        };
        Ok(self.path[..self.path.len() - 1].iter().map(left).chain([(last.rule, 1)]).collect())
    }
}

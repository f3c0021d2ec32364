//! Comparing stretches of the certificate's words, which is quick where they are parsed alike.

use dashu_int::IBig;

use crate::budget::{Budget, Holding, weight};
use crate::error::{Result, require};
use crate::letters::Frame;
use crate::numbers::{Numbers, heap_bytes};
use crate::words::{Rule, Words, parts};

/// An occurrence of a rule in some word.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) rule: u32,
    pub(crate) start: IBig,
}

/// What a move from a rule to one of its parts needs.
struct Seams {
    /// Where each item ends.
    ends: Vec<IBig>,
    /// How many moves with small numbers it counts as.
    cost: u64,
}

/// The certificate's rules, none of which is empty.
#[derive(Default)]
pub(crate) struct Windows {
    pub(crate) words: Words,
    seams: Vec<Seams>,
    /// The way down to the last window that was located, since the next is mostly near it.
    path: Vec<Place>,
}

impl Windows {
    pub(crate) fn add(&mut self, rule: Rule, numbers: Numbers, budget: &mut Budget) -> Result {
        let word = self.words.add(rule, numbers)?;
        let length = self.words.length(word);
        require(!length.is_zero(), "a rule has letters")?;
        let items = parts(self.words.rule(word));
        budget.compute(items.len() as u64 * weight(length))?;
        let own_bytes = size_of::<(Rule, IBig, Seams)>() + heap_bytes(length);
        let item_bytes = size_of::<u32>() + size_of::<IBig>() + heap_bytes(length);
        budget.hold(Holding { bytes: own_bytes + items.len() * item_bytes, said: 0 })?;

        let mut end = IBig::ZERO;
        let ends = items.iter().map(|&item| {
            end += self.words.length(item);
            end.clone()
        });
        let cost = match self.words.rule(word) {
            // A move into a power divides by the length of the base.
            Rule::Power(base, _) => {
                let divisor = weight(self.words.length(*base));
                divisor * (weight(length) - divisor + 1)
            }
            _ => weight(length),
        };
        self.seams.push(Seams { ends: ends.collect(), cost });
        Ok(())
    }

    pub(crate) fn holds(&self, place: &Place, start: &IBig, end: &IBig) -> bool {
        place.start <= *start && *end <= &place.start + self.words.length(place.rule)
    }

    /// The item or the copy in `place` that has the letter at `position`; none in a letter.
    fn part(&self, place: &Place, position: &IBig) -> Option<Place> {
        let offset = position - &place.start;
        let ends = &self.seams[place.rule as usize].ends;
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
            budget.compare(weight(end).max(self.seams[place.rule as usize].cost))?;
            self.path.push(std::mem::replace(&mut place, part));
        }
        self.path.push(place.clone());
        Ok(place)
    }

    /// Goes down to the lowest rule that holds a stretch, and returns how many of the stretch's
    /// letters come before that rule's next seam.
    fn narrow(
        &self,
        (rule, start): &mut (u32, IBig),
        length: &IBig,
        budget: &mut Budget,
    ) -> Result<IBig> {
        let mut end = &*start + length;
        loop {
            let Seams { ends, cost } = &self.seams[*rule as usize];
            budget.compare(*cost)?;
            let (part, before, seam) = match self.words.rule(*rule) {
                Rule::Letter(_) => return Ok(IBig::ONE),
                Rule::Power(base, _) => {
                    *start %= &ends[0];
                    end = &*start + length;
                    (*base, None, &ends[0])
                }
                Rule::Concat(items) => {
                    let index = ends.partition_point(|end| end <= start);
                    (items[index], ends[..index].last(), &ends[index])
                }
            };
            if end > *seam {
                return Ok(seam - &*start);
            }
            if let Some(before) = before {
                *start -= before;
                end -= before;
            }
            *rule = part;
        }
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
        // Each is a rule and an offset on both sides, and the number of letters to compare there.
        let mut waiting =
            vec![(places.map(|place| (place.rule, start - place.start)), end - start)];
        while let Some(([mut a, mut b], length)) = waiting.pop() {
            if a == b {
                continue;
            }
            let firsts =
                [self.narrow(&mut a, &length, budget)?, self.narrow(&mut b, &length, budget)?];
            let bases = [a.0, b.0].map(|rule| self.words.base(rule));
            // Narrowing has left each offset within one copy of its base.
            let are_in_step = bases[0] == bases[1] && a.1 == b.1;
            if length.is_one() && self.words.rule(a.0) != self.words.rule(b.0) {
                return Ok(false);
            } else if length.is_one() || are_in_step {
                continue;
            }
            // A power is cut last, since its copies may be countless, and otherwise the longer rule is.
            let urgency = |rule: u32, base: u32| (base == rule, self.words.length(base));
            let first = &firsts[usize::from(urgency(b.0, bases[1]) > urgency(a.0, bases[0]))];
            waiting.push(([(a.0, &a.1 + first), (b.0, &b.1 + first)], length - first));
            waiting.push(([a, b], first.clone()));
        }
        Ok(true)
    }

    /// What is left of each rule on the way down to `position`, for reading on from there.
    pub(crate) fn rest(
        &mut self,
        word: u32,
        position: &IBig,
        budget: &mut Budget,
    ) -> Result<Vec<Frame>> {
        let last = self.locate(word, [position, &(position + 1)], budget)?;
        if position >= self.words.length(word) {
            return Ok(Vec::new());
        }
        budget.scan(self.path.len() as u64 * weight(position))?;
        let left = |place: &Place| {
            let offset = position - &place.start;
            let ends = &self.seams[place.rule as usize].ends;
            let left = match self.words.rule(place.rule) {
                Rule::Power(_, copies) => copies - offset / &ends[0] - 1u8,
                _ => IBig::from(ends.len() - ends.partition_point(|end| *end <= offset) - 1),
            };
            (place.rule, left.try_into().unwrap_or(u64::MAX))
        };
        Ok(self.path[..self.path.len() - 1].iter().map(left).chain([(last.rule, 1)]).collect())
    }
}

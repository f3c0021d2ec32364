//! A word as a polynomial, evaluated at a random point modulo a prime.
//!
//! Two different words of `n` letters agree at fewer than `n` points.

use std::collections::HashMap;

use dashu_int::{UBig, ops::BitTest};

use crate::budget::{Budget, Holding};
use crate::error::{Cause, Result};
use crate::words::{Rule, Words, reached};

/// For each of these, `2^n - 1` is a prime.
const MERSENNE_EXPONENTS: [usize; 19] = [
    521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941, 11213, 19937, 21701, 23209, 44497,
    86243, 110503, 132049, 216091,
];
/// The prime has at least this many bits more than a word's length.
const SPARE_BITS: usize = 130;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Fingerprint {
    /// The word's polynomial at the point.
    value: UBig,
    /// The point to the power of the word's length.
    shift: UBig,
}

const OF_EMPTY_WORD: Fingerprint = Fingerprint { value: UBig::ZERO, shift: UBig::ONE };

#[derive(Clone, Copy)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// Whose rules they are, and so who must have earned the memory for their fingerprints.
#[derive(Clone, Copy)]
pub(crate) enum Owner {
    Certificate,
    Question,
}

pub(crate) struct Fingerprinter<'a, 'b> {
    bits: usize,
    prime: UBig,
    point: UBig,
    /// By the shift of a base and an exponent: that power of a base whose value is 1.
    powers: HashMap<[UBig; 2], Fingerprint>,
    budget: &'a mut Budget<'b>,
}

impl<'a, 'b> Fingerprinter<'a, 'b> {
    /// Draws a point that suits words of fewer than `2^length_bits` letters.
    pub(crate) fn new(length_bits: usize, budget: &'a mut Budget<'b>) -> Result<Self> {
        let fits = MERSENNE_EXPONENTS.into_iter().find(|&bits| bits >= length_bits + SPARE_BITS);
        let bits = fits.ok_or(Cause::GaveUp("the length of a word"))?;
        let mut random = vec![0; bits.div_ceil(8)];
        getrandom::fill(&mut random)
            .map_err(|error| Cause::Unreadable(std::io::Error::other(error.to_string())))?;
        let prime = (UBig::ONE << bits) - 1u8;
        let point = (UBig::from_le_bytes(&random) & &prime) % &prime;
        Ok(Self { bits, prime, point, powers: HashMap::new(), budget })
    }

    /// Modulo `2^bits - 1`, the high bits count as much as the low ones.
    fn reduce(&self, mut number: UBig) -> UBig {
        while number > self.prime {
            let (low, high) = number.split_bits(self.bits);
            number = low + high;
        }
        if number == self.prime { UBig::ZERO } else { number }
    }

    fn join(&mut self, left: &Fingerprint, right: &Fingerprint) -> Result<Fingerprint> {
        self.budget.poll(self.bits as u64 / 16)?;
        Ok(Fingerprint {
            value: self.reduce(&left.value * &right.shift + &right.value),
            shift: self.reduce(&left.shift * &right.shift),
        })
    }

    /// The fingerprint of these words in a row.
    pub(crate) fn row<'f>(
        &mut self,
        mut words: impl Iterator<Item = &'f Fingerprint>,
    ) -> Result<Fingerprint> {
        words.try_fold(OF_EMPTY_WORD, |left, right| self.join(&left, right))
    }

    fn power(&mut self, base: &Fingerprint, copies: &UBig) -> Result<Fingerprint> {
        let key = [base.shift.clone(), copies.clone()];
        if !self.powers.contains_key(&key) {
            let unit = Fingerprint { value: UBig::ONE, shift: base.shift.clone() };
            let mut power = OF_EMPTY_WORD;
            for bit in (0..copies.bit_len()).rev() {
                power = self.join(&power, &power)?;
                if copies.bit(bit) {
                    power = self.join(&power, &unit)?;
                }
            }
            self.powers.insert(key.clone(), power);
        }
        let Fingerprint { value, shift } = &self.powers[&key];
        Ok(Fingerprint { value: self.reduce(&base.value * value), shift: shift.clone() })
    }

    /// By the number of a rule, its fingerprint, if it is one of `roots` or a part of one.
    pub(crate) fn of(
        &mut self,
        words: &Words,
        roots: impl Iterator<Item = u32> + Clone,
        direction: Direction,
        owner: Owner,
    ) -> Result<Vec<Fingerprint>> {
        let count = roots.clone().max().map_or(0, |last| last as usize + 1);
        let rules = &words.rules[..count];
        let is_needed = reached(rules, roots);
        let needed = is_needed.iter().filter(|&&is_needed| is_needed).count();
        let bytes = count * size_of::<Fingerprint>() + needed * 2 * self.bits.div_ceil(8);
        match owner {
            Owner::Certificate => self.budget.hold(Holding { bytes, said: 0 })?,
            Owner::Question => self.budget.hold_for_question(bytes)?,
        }

        let mut all: Vec<Fingerprint> = Vec::with_capacity(count);
        for (rule, is_needed) in rules.iter().zip(is_needed) {
            let of_item = |&item: &u32| &all[item as usize];
            let fingerprint = match (rule, direction) {
                _ if !is_needed => Fingerprint::default(),
                (Rule::Letter(letter), _) => {
                    Fingerprint { value: UBig::from(*letter), shift: self.point.clone() }
                }
                (Rule::Concat(items), Direction::Forward) => self.row(items.iter().map(of_item))?,
                (Rule::Concat(items), Direction::Backward) => {
                    self.row(items.iter().rev().map(of_item))?
                }
                (Rule::Power(base, copies), _) => self.power(of_item(base), copies)?,
            };
            all.push(fingerprint);
        }
        Ok(all)
    }
}

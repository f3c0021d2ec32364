//! A word as a polynomial, evaluated at a random point modulo a prime.
//!
//! Two different words of `n` letters agree at fewer than `n` points.

use std::collections::HashMap;

use dashu_int::{UBig, ops::BitTest};

use crate::budget::Budget;
use crate::error::{Cause, Result};
use crate::words::{Rule, Words};

/// For each of these, `2^n - 1` is a prime.
const MERSENNE_EXPONENTS: [usize; 19] = [
    521, 607, 1279, 2203, 2281, 3217, 4253, 4423, 9689, 9941, 11213, 19937, 21701, 23209, 44497,
    86243, 110503, 132049, 216091,
];

/// The word's polynomial at the point, and the point to the power of the word's length.
pub(crate) type Fingerprint = [UBig; 2];

pub(crate) struct Fingerprinter {
    bits: usize,
    prime: UBig,
    point: UBig,
    /// By the second half of a base's fingerprint and an exponent: that power of a base whose first is 1.
    powers: HashMap<[UBig; 2], Fingerprint>,
}

impl Fingerprinter {
    /// For words of fewer than `2^length_bits` letters.
    pub(crate) fn new(length_bits: usize) -> Result<Self> {
        let fits = MERSENNE_EXPONENTS.into_iter().find(|&bits| bits >= length_bits + 130);
        let bits = fits.ok_or(Cause::GaveUp("the length of a word"))?;
        let mut random = vec![0; bits.div_ceil(8)];
        getrandom::fill(&mut random)
            .map_err(|error| Cause::Unreadable(std::io::Error::other(error.to_string())))?;
        let prime = (UBig::ONE << bits) - 1u8;
        let point = (UBig::from_le_bytes(&random) & &prime) % &prime;
        Ok(Self { bits, prime, point, powers: HashMap::new() })
    }

    /// Modulo `2^bits - 1`, the high bits count as much as the low ones.
    fn reduce(&self, mut number: UBig) -> UBig {
        while number > self.prime {
            let (low, high) = number.split_bits(self.bits);
            number = low + high;
        }
        if number == self.prime { UBig::ZERO } else { number }
    }

    fn join(&self, a: &Fingerprint, b: &Fingerprint, budget: &mut Budget) -> Result<Fingerprint> {
        budget.poll(self.bits / 16)?;
        Ok([self.reduce(&a[0] * &b[1] + &b[0]), self.reduce(&a[1] * &b[1])])
    }

    fn power(&mut self, key: [UBig; 2], budget: &mut Budget) -> Result<Fingerprint> {
        if let Some(known) = self.powers.get(&key) {
            return Ok(known.clone());
        }
        let base = [UBig::ONE, key[0].clone()];
        let mut power = [UBig::ZERO, UBig::ONE];
        for bit in (0..key[1].bit_len()).rev() {
            power = self.join(&power, &power, budget)?;
            if key[1].bit(bit) {
                power = self.join(&power, &base, budget)?;
            }
        }
        self.powers.insert(key, power.clone());
        Ok(power)
    }

    /// The fingerprint of every rule.
    pub(crate) fn of(&mut self, words: &Words, budget: &mut Budget) -> Result<Vec<Fingerprint>> {
        let mut all: Vec<Fingerprint> = Vec::with_capacity(words.rules.len());
        for rule in &words.rules {
            all.push(match rule {
                Rule::Letter(letter) => [UBig::from(*letter), self.point.clone()],
                Rule::Concat(items) => {
                    items.iter().try_fold([UBig::ZERO, UBig::ONE], |a, &b| {
                        self.join(&a, &all[b as usize], budget)
                    })?
                }
                Rule::Power(base, copies) => {
                    let [value, shift] = &all[*base as usize];
                    let [sum, shift] = self.power([shift.clone(), copies.clone()], budget)?;
                    [self.reduce(value * sum), shift]
                }
            });
        }
        Ok(all)
    }
}

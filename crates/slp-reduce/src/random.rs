//! Seeded formulas for benchmark suites.

use dashu_int::UBig;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use slp_core::{Error, Limit, MAX_LENGTH_BITS};

use crate::{Quantifier, SubsetSum};

/// The recipe of a random formula. It gives the same formula on every platform and in every release.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RandomFormula {
    /// The number of variables.
    pub variables: usize,
    /// Weights are uniform from 1 to `2^bits - 1`; all 0 if this is.
    pub bits: usize,
    /// The seed of the generator, ChaCha8.
    pub seed: u64,
    /// The quantifiers, repeated as needed; all existential if empty.
    pub quantifiers: Vec<Quantifier>,
    /// Whether to make the formula true. Otherwise the target is half the weights' sum.
    ///
    /// Each universal variable then passes its weight to a later existential one, which can answer
    /// it; one that finds none left gets weight 0. The target is a sum that can always be reached.
    pub plant: bool,
}

impl RandomFormula {
    /// The recipe with existential variables and no planted solution.
    pub fn new(variables: usize, bits: usize, seed: u64) -> Self {
        Self { variables, bits, seed, quantifiers: Vec::new(), plant: false }
    }

    slp_core::setters! { quantifiers: Vec<Quantifier>, plant: bool }

    /// The formula, unless its reduction would be bound to pass the length limit.
    pub fn generate(&self) -> Result<SubsetSum, Error> {
        if self.variables.saturating_mul(2).saturating_add(self.bits) > MAX_LENGTH_BITS {
            return Err(Limit::Length.into());
        }
        let mut key = [0; 32];
        key[..8].copy_from_slice(&self.seed.to_le_bytes());
        let mut rng = ChaCha8Rng::from_seed(key);
        let quantifiers =
            self.quantifiers.iter().copied().cycle().chain(std::iter::repeat(Quantifier::Exists));
        let mut variables: Vec<_> = quantifiers
            .take(self.variables)
            .map(|quantifier| (quantifier, weight(&mut rng, self.bits)))
            .collect();
        let target = if self.plant {
            plant(&mut rng, &mut variables)
        } else {
            variables.iter().map(|(_, weight)| weight).sum::<UBig>() >> 1
        };
        Ok(SubsetSum::new(variables, target))
    }
}

fn weight(rng: &mut ChaCha8Rng, bits: usize) -> UBig {
    loop {
        let bytes: Vec<u8> =
            (0..bits.div_ceil(32)).flat_map(|_| rng.next_u32().to_le_bytes()).collect();
        let mut weight = UBig::from_le_bytes(&bytes);
        weight.clear_high_bits(bits);
        if bits == 0 || !weight.is_zero() {
            return weight;
        }
    }
}

/// Adjusts the weights, and returns a target that makes the formula true.
fn plant(rng: &mut ChaCha8Rng, variables: &mut [(Quantifier, UBig)]) -> UBig {
    let mut target = UBig::ZERO;
    let mut unanswered = Vec::new();
    for index in 0..variables.len() {
        if variables[index].0 == Quantifier::Forall {
            unanswered.push(index);
        } else if let Some(universal) = unanswered.pop() {
            variables[index].1 = variables[universal].1.clone();
            target += &variables[index].1;
        } else if rng.next_u32() & 1 == 1 {
            target += &variables[index].1;
        }
    }
    unanswered.into_iter().for_each(|universal| variables[universal].1 = UBig::ZERO);
    target
}

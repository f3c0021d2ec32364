//! The numbers of the construction (section 3.2 of the paper).

use dashu_int::UBig;

use crate::{Quantifier, SubsetSum};

/// The numbers that the reduction derives from a formula, under the paper's names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameters {
    /// The number of variables.
    pub n: usize,
    /// The sum of the weights.
    pub s: UBig,
    /// `2^(n+2)`: the unit of the partial sum within a state.
    pub b: UBig,
    /// `B (S+1)`: states lie between 0 and this.
    pub m: UBig,
    /// `5 * 2^n - 4`: the number of instructions, the paper's ℓ.
    pub program_length: UBig,
}

impl Parameters {
    /// The parameters of `formula`.
    pub fn of(formula: &SubsetSum) -> Self {
        let n = formula.variables().len();
        let s = formula.weight_sum();
        let b = UBig::ONE << (n + 2);
        Self { n, m: &b * (&s + 1u8), program_length: (UBig::from(5u8) << n) - 4u8, s, b }
    }

    pub(crate) fn a(&self) -> UBig {
        &self.b >> 2
    }

    /// `C_i`: the unit of the `i`-th saved bit.
    pub(crate) fn c(&self, i: usize) -> UBig {
        &self.b >> i
    }

    /// `D_i`: the period of `Save_i` and `Return_i`.
    pub(crate) fn d(&self, i: usize) -> UBig {
        self.c(i) << 1
    }

    /// `θ_i`: the least value of saved bit and result at which the quantifier is satisfied.
    pub(crate) fn theta(&self, i: usize, quantifier: Quantifier) -> UBig {
        match quantifier {
            Quantifier::Exists => 2u8.into(),
            Quantifier::Forall => self.c(i) + 2u8,
        }
    }
}

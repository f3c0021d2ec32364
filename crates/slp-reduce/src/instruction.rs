//! The instructions as maps on states, and the program they form (sections 3.2 and 3.3).

use std::fmt;

use dashu_int::UBig;

use crate::{Parameters, SubsetSum};

/// One of the paper's instructions, or a subprogram. Variables count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Instruction {
    /// Sets the result to whether the partial sum is the target.
    Eq,
    /// Stores the result in the variable's saved bit, and resets it.
    Save(usize),
    /// Adds the variable's weight to the partial sum.
    Add(usize),
    /// Subtracts the variable's weight from the partial sum.
    Sub(usize),
    /// Combines the variable's saved bit and the result by its quantifier.
    Return(usize),
    /// The subprogram `E_i`, which evaluates the formula from this variable on.
    Evaluate(usize),
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Eq => write!(f, "Eq"),
            Self::Save(i) => write!(f, "Save_{i}"),
            Self::Add(i) => write!(f, "Add_{i}"),
            Self::Sub(i) => write!(f, "Sub_{i}"),
            Self::Return(i) => write!(f, "Return_{i}"),
            Self::Evaluate(i) => write!(f, "E_{i}"),
        }
    }
}

impl Instruction {
    /// The right-hand side of `E_i`, for `i` up to `n`. `E_(n+1)` is `Eq`.
    pub(crate) fn program(i: usize) -> [Self; 6] {
        use Instruction::{Add, Evaluate, Return, Save, Sub};
        [Evaluate(i + 1), Save(i), Add(i), Evaluate(i + 1), Sub(i), Return(i)]
    }

    /// The instruction's value at `z`, from its definition; none for a subprogram.
    pub(crate) fn apply(
        self,
        formula: &SubsetSum,
        parameters: &Parameters,
        z: &UBig,
    ) -> Option<UBig> {
        let Parameters { b, m, .. } = parameters;
        // Lifts a map on [0, period] that fixes both ends, given by its values in between.
        let lift = |period: UBig, inner: &dyn Fn(&UBig) -> UBig| {
            let y = z % period;
            if y.is_zero() { z.clone() } else { z - &y + inner(&y) }
        };
        let result = |truth: bool| UBig::from(1 + u8::from(truth));
        Some(match self {
            Self::Evaluate(_) => return None,
            _ if z.is_zero() || z == m => z.clone(),
            Self::Eq => lift(4u8.into(), &|_| result(z / b == *formula.target())),
            Self::Add(i) => (z + b * formula.weight(i)).min(m - 1u8),
            Self::Sub(i) => z - (b * formula.weight(i)).min(z - 1u8),
            Self::Save(i) => lift(parameters.d(i), &|y| {
                if y.is_one() { UBig::ONE } else { parameters.c(i) + 1u8 }
            }),
            Self::Return(i) => {
                lift(parameters.d(i), &|y| result(*y >= parameters.theta(i, formula.quantifier(i))))
            }
        })
    }
}

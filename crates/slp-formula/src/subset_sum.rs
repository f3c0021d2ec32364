//! Quantified subset sum (section 2.3 of the paper).

use dashu_int::{IBig, UBig, ops::UnsignedAbs};

/// How a variable is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    /// For some value.
    Exists,
    /// For both values.
    Forall,
}

impl Quantifier {
    #[doc(hidden)]
    pub fn combine(self, first: bool, second: bool) -> bool {
        match self {
            Self::Exists => first || second,
            Self::Forall => first && second,
        }
    }
}

/// The formula `Q1 x1 ... Qn xn : w1 x1 + ... + wn xn = t`, with each `x` in {0, 1} and no negative
/// number. Deciding it is PSPACE-complete, and it is where Lohrey's reduction starts.
///
/// ```
/// use slp_formula::{Quantifier, SubsetSum};
///
/// let formula = SubsetSum::new([(Quantifier::Forall, -2), (Quantifier::Exists, 2)], 0);
/// assert_eq!(*formula.target(), 2u8.into());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubsetSum {
    variables: Vec<(Quantifier, UBig)>,
    target: UBig,
}

impl SubsetSum {
    /// The formula with these quantifiers and weights, outermost first.
    ///
    /// A negative weight is mended by replacing `x` with `1 - x`, which raises the target. A target
    /// that stays negative cannot be reached, and becomes the sum of the weights plus one.
    pub fn new<W: Into<IBig>>(
        variables: impl IntoIterator<Item = (Quantifier, W)>,
        target: impl Into<IBig>,
    ) -> Self {
        let mut target = target.into();
        let mend = |(quantifier, weight): (Quantifier, W)| {
            let weight = weight.into();
            if weight < IBig::ZERO {
                target -= &weight;
            }
            (quantifier, weight.unsigned_abs())
        };
        let mut formula =
            Self { variables: variables.into_iter().map(mend).collect(), target: UBig::ZERO };
        formula.target = UBig::try_from(target).unwrap_or_else(|_| formula.weight_sum() + 1u8);
        formula
    }

    /// Each variable's quantifier and weight, outermost first.
    pub fn variables(&self) -> &[(Quantifier, UBig)] {
        &self.variables
    }

    /// The target `t`.
    pub fn target(&self) -> &UBig {
        &self.target
    }

    #[doc(hidden)]
    pub fn weight_sum(&self) -> UBig {
        self.variables.iter().map(|(_, weight)| weight).sum()
    }

    /// `Q_i`, counting from 1 as the paper does.
    #[doc(hidden)]
    pub fn quantifier(&self, i: usize) -> Quantifier {
        self.variables[i - 1].0
    }

    /// `w_i`, counting from 1.
    #[doc(hidden)]
    pub fn weight(&self, i: usize) -> &UBig {
        &self.variables[i - 1].1
    }
}

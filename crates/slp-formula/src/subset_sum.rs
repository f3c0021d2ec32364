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
#[derive(Clone, Debug)]
pub struct SubsetSum {
    variables: Vec<(Quantifier, UBig)>,
    target: UBig,
    /// For each variable, whether its weight was given as negative.
    negated: Vec<bool>,
    given_target: IBig,
}

/// Formulas are equal if they are after their negative numbers are replaced.
impl PartialEq for SubsetSum {
    fn eq(&self, other: &Self) -> bool {
        self.variables == other.variables && self.target == other.target
    }
}

impl Eq for SubsetSum {}

impl SubsetSum {
    /// The formula with these quantifiers and weights, outermost first.
    ///
    /// A variable `x` with a negative weight is replaced with `1 - x`, which raises the target. A target
    /// that stays negative cannot be reached, and becomes the sum of the weights plus one.
    pub fn new<W: Into<IBig>>(
        variables: impl IntoIterator<Item = (Quantifier, W)>,
        target: impl Into<IBig>,
    ) -> Self {
        let mut target = target.into();
        let mut formula = Self {
            variables: Vec::new(),
            target: UBig::ZERO,
            negated: Vec::new(),
            given_target: target.clone(),
        };
        for (quantifier, weight) in variables {
            let weight = weight.into();
            let is_negative = weight < IBig::ZERO;
            if is_negative {
                target -= &weight;
            }
            formula.negated.push(is_negative);
            formula.variables.push((quantifier, weight.unsigned_abs()));
        }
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

    /// Whether `x_i` stands for 1 minus the variable that was given, counting from 1.
    #[doc(hidden)]
    pub fn is_negated(&self, i: usize) -> bool {
        self.negated[i - 1]
    }

    /// `w_i` with the sign that it was given, counting from 1.
    #[doc(hidden)]
    pub fn given_weight(&self, i: usize) -> IBig {
        let size = IBig::from(self.weight(i).clone());
        if self.is_negated(i) { -size } else { size }
    }

    /// The target that goes with the given weights.
    #[doc(hidden)]
    pub fn given_target(&self) -> &IBig {
        &self.given_target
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

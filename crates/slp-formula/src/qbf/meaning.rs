//! What the variables of an encoded formula stand for.

use std::fmt;

/// What it says about a [`Qbf`](crate::Qbf) if a variable of its subset-sum formula is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meaning {
    /// A variable of the Boolean formula has a certain value. If ours is 0, it has the other.
    Variable {
        /// The variable's number in the Boolean formula.
        number: u64,
        /// Its value.
        value: bool,
    },
    /// Slack is added to a clause's count of true literals, to make up for those that are false.
    Slack {
        /// The clause's literals, in the order of their variables.
        clause: Vec<i64>,
        /// How many literals it makes up for.
        amount: usize,
    },
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable { number, value } => write!(f, "variable {number} is {value}"),
            Self::Slack { clause, amount } => {
                write!(f, "slack of {amount} for the clause")?;
                clause.iter().try_for_each(|literal| write!(f, " {literal}"))
            }
        }
    }
}

//! Quantified Boolean formulas, and their encoding as quantified subset sum.

mod order;
mod parts;

use std::collections::{BTreeSet, HashMap};

use dashu_int::IBig;
use slp_core::{Error, Limit, MAX_LENGTH_BITS};

use crate::{Quantifier, SubsetSum};

/// Why a formula is malformed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QbfError {
    /// This variable already has a quantifier.
    #[error("variable {0} is quantified twice")]
    QuantifiedTwice(u64),
    /// Variables are numbered from 1.
    #[error("0 is not a variable")]
    ZeroVariable,
}

/// A quantified Boolean formula in prenex conjunctive normal form. The default is true.
///
/// A variable without a quantifier is existential and outermost.
#[derive(Clone, Debug, Default)]
pub struct Qbf {
    /// Each quantified variable's place in the prefix, from 1, and its quantifier.
    prefix: HashMap<u64, (usize, Quantifier)>,
    /// Without tautologies or repeated literals.
    clauses: Vec<Vec<i64>>,
}

impl Qbf {
    /// Binds `variable` inside all variables bound so far.
    pub fn quantify(&mut self, quantifier: Quantifier, variable: u64) -> Result<(), QbfError> {
        if variable == 0 {
            return Err(QbfError::ZeroVariable);
        }
        if self.prefix.contains_key(&variable) {
            return Err(QbfError::QuantifiedTwice(variable));
        }
        self.prefix.insert(variable, (self.prefix.len() + 1, quantifier));
        Ok(())
    }

    /// Adds a clause: the numbers of its variables, negative where negated.
    pub fn add_clause(&mut self, literals: &[i64]) -> Result<(), QbfError> {
        if literals.contains(&0) {
            return Err(QbfError::ZeroVariable);
        }
        let mut clause = literals.to_vec();
        clause.sort_unstable_by_key(|&literal| (literal.unsigned_abs(), literal));
        clause.dedup();
        if clause.windows(2).all(|pair| pair[0].unsigned_abs() != pair[1].unsigned_abs()) {
            self.clauses.push(clause);
        }
        Ok(())
    }

    /// A subset-sum formula of the same truth, in polynomial time. Fails if its reduction would be
    /// bound to pass the length limit.
    ///
    /// A clause of `k` literals is a digit of radix `2k` that counts its true literals, with target
    /// `k`. Existential slack weights that sum to `k - 1` fill the gap if any literal is true.
    ///
    /// The order serves the checker. A clause's slack follows its last variable at once, and the
    /// clauses decided first have the highest digits. A wrong choice then leaves a sum far from any
    /// that can succeed, and right choices that differ only in decided clauses leave the same sum.
    pub fn to_subset_sum(&self) -> Result<SubsetSum, Error> {
        if self.clauses.iter().any(Vec::is_empty) {
            return Ok(SubsetSum::new::<u8>([], 1));
        }
        let clauses: Vec<&[i64]> =
            self.clauses.iter().map(Vec::as_slice).collect::<BTreeSet<_>>().into_iter().collect();
        let blocks = self.blocks(&parts::parts(&clauses));
        let variable_count: usize = blocks.iter().map(|(_, block)| block.len()).sum();
        // Each variable, slack or not, makes the words four times as long.
        let bits =
            |clause: &&[i64]| 2 * slack(clause.len()).len() + (2 * clause.len()).ilog2() as usize;
        if 2 * variable_count + clauses.iter().map(bits).sum::<usize>() > MAX_LENGTH_BITS {
            return Err(Limit::Length.into());
        }

        let choices = order::choose(&blocks, &clauses);
        let mut weights: HashMap<u64, IBig> = HashMap::new();
        let mut variables = Vec::new();
        let mut unit = IBig::ONE;
        let mut target = IBig::ZERO;
        // Innermost first: all clauses of a variable are decided at it or later.
        for choice in choices.iter().rev() {
            for &clause in choice.decides.iter().rev() {
                let literals = clauses[clause];
                variables.extend(
                    slack(literals.len())
                        .into_iter()
                        .map(|size| (Quantifier::Exists, &unit * size)),
                );
                for literal in literals {
                    *weights.entry(literal.unsigned_abs()).or_default() += &unit * literal.signum();
                }
                // A negated variable counts 1 - x, and its 1 moves to the target's side.
                target += &unit * literals.iter().filter(|&&literal| literal > 0).count();
                unit *= 2 * literals.len();
            }
            variables
                .push((choice.quantifier, weights.remove(&choice.variable).unwrap_or_default()));
        }
        Ok(SubsetSum::new(variables.into_iter().rev(), target))
    }

    /// The variables that occur in a clause, in maximal blocks of one quantifier, outermost first.
    ///
    /// A quantifier moves freely past a part that lacks its variable, so each part gets a prefix of its
    /// own, and is decided before the next begins.
    fn blocks(&self, part_of: &HashMap<u64, usize>) -> Vec<(Quantifier, Vec<u64>)> {
        let binding =
            |variable: &u64| self.prefix.get(variable).copied().unwrap_or((0, Quantifier::Exists));
        let mut variables: Vec<_> =
            self.clauses.iter().flatten().map(|literal| literal.unsigned_abs()).collect();
        variables
            .sort_unstable_by_key(|variable| (part_of[variable], binding(variable).0, *variable));
        variables.dedup();
        let blocks =
            variables.chunk_by(|a, b| (part_of[a], binding(a).1) == (part_of[b], binding(b).1));
        blocks.map(|block| (binding(&block[0]).1, block.to_vec())).collect()
    }
}

/// Weights whose subsets sum to each of 0 to `literals - 1` and nothing else, smallest first.
fn slack(literals: usize) -> Vec<usize> {
    let mut sizes = Vec::new();
    let mut left = literals - 1;
    while left > 0 {
        let size = left.min(1 << sizes.len());
        sizes.push(size);
        left -= size;
    }
    sizes.sort_unstable();
    sizes
}

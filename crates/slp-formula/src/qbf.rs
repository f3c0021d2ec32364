//! Quantified Boolean formulas, and their encoding as quantified subset sum.

mod meaning;
mod order;
mod parts;

use std::collections::{BTreeSet, HashMap};

use dashu_int::IBig;
use slp_core::{Error, Limit, MAX_LENGTH_BITS};

pub use self::meaning::Meaning;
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
    /// No clause is a tautology, and none repeats a literal.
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
        let has_both_signs =
            clause.windows(2).any(|pair| pair[0].unsigned_abs() == pair[1].unsigned_abs());
        if !has_both_signs {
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
        self.to_explained_subset_sum().map(|(formula, _)| formula)
    }

    /// The formula of [`to_subset_sum`](Self::to_subset_sum), and what each of its variables stands for.
    pub fn to_explained_subset_sum(&self) -> Result<(SubsetSum, Vec<Meaning>), Error> {
        // An empty clause is false, and so is an empty sum with the target 1.
        if self.clauses.iter().any(Vec::is_empty) {
            return Ok((SubsetSum::new::<u8>([], 1), Vec::new()));
        }
        let distinct: BTreeSet<&[i64]> = self.clauses.iter().map(Vec::as_slice).collect();
        let clauses = Vec::from_iter(distinct);
        let blocks = self.blocks(&parts::parts(&clauses));
        check_length(&blocks, &clauses)?;

        let mut open_weights: HashMap<u64, IBig> = HashMap::new();
        let mut variables = Vec::new();
        let mut meanings = Vec::new();
        let mut unit = IBig::ONE;
        let mut target = IBig::ZERO;
        // The innermost variable comes first, so that all clauses of a variable have their digits by its turn.
        for choice in order::choose(&blocks, &clauses).iter().rev() {
            for &clause in choice.decides.iter().rev() {
                let literals = clauses[clause];
                for amount in slack(literals.len()) {
                    variables.push((Quantifier::Exists, &unit * amount));
                    meanings.push(Meaning::Slack { clause: literals.to_vec(), amount });
                }
                for literal in literals {
                    let weight = open_weights.entry(literal.unsigned_abs()).or_default();
                    *weight += &unit * literal.signum();
                }
                // A negated variable counts 1 - x, and its 1 moves to the target's side.
                target += &unit * literals.iter().filter(|&&literal| literal > 0).count();
                unit *= 2 * literals.len();
            }
            let mut weight = open_weights.remove(&choice.variable).unwrap_or_default();
            // A weight must not be negative, so such a variable stands for the negation.
            let value = weight >= IBig::ZERO;
            if !value {
                weight = -weight;
                target += &weight;
            }
            variables.push((choice.quantifier, weight));
            meanings.push(Meaning::Variable { number: choice.variable, value });
        }
        meanings.reverse();
        Ok((SubsetSum::new(variables.into_iter().rev(), target), meanings))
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

/// For each variable, the clauses that have it.
fn occurrences(clauses: &[&[i64]]) -> HashMap<u64, Vec<usize>> {
    let mut occurrences: HashMap<u64, Vec<usize>> = HashMap::new();
    for (index, clause) in clauses.iter().enumerate() {
        for literal in *clause {
            occurrences.entry(literal.unsigned_abs()).or_default().push(index);
        }
    }
    occurrences
}

/// Fails if the words of the reduction would be bound to pass the length limit.
fn check_length(blocks: &[(Quantifier, Vec<u64>)], clauses: &[&[i64]]) -> Result<(), Error> {
    let own_variables: usize = blocks.iter().map(|(_, block)| block.len()).sum();
    let slack_variables: usize = clauses.iter().map(|clause| slack(clause.len()).len()).sum();
    let weight_bits: usize = clauses.iter().map(|clause| (2 * clause.len()).ilog2() as usize).sum();
    // Each variable makes the words four times as long.
    let length_bits = 2 * (own_variables + slack_variables) + weight_bits;
    if length_bits > MAX_LENGTH_BITS { Err(Limit::Length.into()) } else { Ok(()) }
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

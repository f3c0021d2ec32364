//! An order of the variables within each block that keeps few clauses half decided.
//!
//! The checker meets one partial sum for each state of the half-decided clauses, so their number
//! is the exponent of its running time.

use std::collections::{BTreeSet, HashMap};

use super::occurrences;
use crate::Quantifier;

/// A variable, and the clauses of which it is the last.
pub(super) struct Choice {
    pub(super) quantifier: Quantifier,
    pub(super) variable: u64,
    pub(super) decides: Vec<usize>,
}

/// What choosing a variable costs for one of its clauses: opening is bad, and progress is the better
/// the nearer it brings the clause to its end.
fn cost(literals: usize, unchosen: usize) -> i64 {
    let opening = if unchosen == literals { 64 } else { 0 };
    let progress = 512 >> unchosen.min(10);
    opening - progress
}

/// Greedily takes the cheapest variable of the outermost unfinished block.
pub(super) fn choose(blocks: &[(Quantifier, Vec<u64>)], clauses: &[&[i64]]) -> Vec<Choice> {
    let occurrences = occurrences(clauses);
    let mut unchosen: Vec<_> = clauses.iter().map(|clause| clause.len()).collect();
    let mut choices = Vec::new();
    for &(quantifier, ref block) in blocks {
        let total = |variable| {
            occurrences[variable].iter().map(|&c| cost(clauses[c].len(), unchosen[c])).sum()
        };
        let mut costs: HashMap<u64, i64> =
            block.iter().map(|variable| (*variable, total(variable))).collect();
        let mut queue: BTreeSet<_> =
            costs.iter().map(|(&variable, &cost)| (cost, variable)).collect();
        while let Some((_, variable)) = queue.pop_first() {
            costs.remove(&variable);
            let mut decides = Vec::new();
            for &index in &occurrences[&variable] {
                let clause = clauses[index];
                unchosen[index] -= 1;
                if unchosen[index] == 0 {
                    decides.push(index);
                    continue;
                }
                let change =
                    cost(clause.len(), unchosen[index]) - cost(clause.len(), unchosen[index] + 1);
                if change == 0 {
                    continue;
                }
                for other in clause.iter().map(|literal| literal.unsigned_abs()) {
                    if let Some(cost) = costs.get_mut(&other) {
                        queue.remove(&(*cost, other));
                        *cost += change;
                        queue.insert((*cost, other));
                    }
                }
            }
            choices.push(Choice { quantifier, variable, decides });
        }
    }
    choices
}

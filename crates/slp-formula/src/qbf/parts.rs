//! The parts of a formula that share no variable.

use std::collections::HashMap;

use super::occurrences;

/// For each variable of the clauses, the first clause of its part.
pub(super) fn parts(clauses: &[&[i64]]) -> HashMap<u64, usize> {
    let mut occurrences = occurrences(clauses);
    let mut part_of = HashMap::new();
    let mut is_seen = vec![false; clauses.len()];
    for first in 0..clauses.len() {
        let mut pending = vec![first];
        while let Some(index) = pending.pop() {
            if std::mem::replace(&mut is_seen[index], true) {
                continue;
            }
            for variable in clauses[index].iter().map(|literal| literal.unsigned_abs()) {
                part_of.insert(variable, first);
                pending.extend(occurrences.remove(&variable).unwrap_or_default());
            }
        }
    }
    part_of
}

//! The paper's `F_i(s)`: the truth of a formula's suffix at a partial sum, computed directly.

use std::collections::BTreeMap;

use dashu_int::UBig;

use crate::SubsetSum;

/// Partial sums from `first` up to but not including `end` have one truth value.
#[derive(Clone)]
struct Stretch {
    first: UBig,
    end: UBig,
    truth: bool,
}

/// Remembers stretches rather than single sums, which brings 2^n down to about 2^(n/2).
pub(crate) struct Evaluator<'a> {
    formula: &'a SubsetSum,
    beyond_all_sums: UBig,
    /// For each variable, its stretches by their first sum.
    known: Vec<BTreeMap<UBig, Stretch>>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(formula: &'a SubsetSum) -> Self {
        let known = vec![BTreeMap::new(); formula.variables().len()];
        Self { formula, beyond_all_sums: formula.weight_sum() + 1u8, known }
    }

    pub(crate) fn truth(&mut self, i: usize, sum: &UBig) -> bool {
        let mut wanted = vec![(i, sum.clone())];
        let mut truth = false;
        while let Some((i, sum)) = wanted.last().cloned() {
            if let Some(stretch) = self.look_up(i, &sum) {
                truth = stretch.truth;
                wanted.pop();
                continue;
            }
            let weight = self.formula.weight(i);
            let with_weight = &sum + weight;
            match (self.look_up(i + 1, &sum), self.look_up(i + 1, &with_weight)) {
                (None, _) => wanted.push((i + 1, sum)),
                (_, None) => wanted.push((i + 1, with_weight)),
                (Some(zero), Some(one)) => {
                    let first = zero.first.max(one.first.max(weight.clone()) - weight);
                    let end = zero.end.min(one.end - weight);
                    let truth = self.formula.quantifier(i).combine(zero.truth, one.truth);
                    self.known[i - 1].insert(first.clone(), Stretch { first, end, truth });
                }
            }
        }
        truth
    }

    fn look_up(&self, i: usize, sum: &UBig) -> Option<Stretch> {
        let Some(known) = self.known.get(i - 1) else {
            let target = self.formula.target();
            let (first, end) = match sum.cmp(target) {
                std::cmp::Ordering::Less => (UBig::ZERO, target.clone()),
                std::cmp::Ordering::Equal => (target.clone(), target + 1u8),
                std::cmp::Ordering::Greater => (target + 1u8, self.beyond_all_sums.clone()),
            };
            return Some(Stretch { first, end, truth: sum == target });
        };
        known
            .range(..=sum)
            .next_back()
            .map(|(_, stretch)| stretch)
            .filter(|stretch| *sum < stretch.end)
            .cloned()
    }
}

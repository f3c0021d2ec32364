//! The paper's `F_i(s)`: the truth of a formula's suffix at a partial sum, computed directly.

use std::collections::BTreeMap;

use dashu_int::{UBig, ops::BitTest};

use slp_core::{Control, Error, Stage};

use crate::SubsetSum;

/// The most bytes that the remembered stretches take.
const MEMORY: usize = 2 << 30;

/// Partial sums from `first` up to but not including `end` have one truth value.
#[derive(Clone)]
struct Stretch {
    first: UBig,
    end: UBig,
    truth: bool,
}

/// The evaluator remembers stretches rather than single sums, which brings 2^n down to about 2^(n/2).
pub(crate) struct Evaluator<'a> {
    formula: &'a SubsetSum,
    beyond_all_sums: UBig,
    /// For each variable, its stretches by their first sum.
    known: Vec<BTreeMap<UBig, Stretch>>,
    /// How many more stretches fit in [`MEMORY`].
    room: usize,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(formula: &'a SubsetSum) -> Self {
        let known = vec![BTreeMap::new(); formula.variables().len()];
        let beyond_all_sums = formula.weight_sum() + 1u8;
        // A stretch is held with a copy of its first sum, in a tree whose nodes may be half empty.
        let bytes_each = 3 * (size_of::<Stretch>() + beyond_all_sums.bit_len() / 8);
        let room = Control::default().affordable(MEMORY) / bytes_each;
        Self { formula, beyond_all_sums, known, room }
    }

    /// Whether the formula from the variable `first` on is true, if those before it have chosen `sum`.
    pub(crate) fn truth(
        &mut self,
        first: usize,
        sum: &UBig,
        control: Control,
    ) -> Result<bool, Error> {
        let mut job = control.job(Stage::Evaluating);
        // For each open variable, the result of leaving its weight out, once that is known.
        let mut open: Vec<Option<Stretch>> = Vec::new();
        let mut sum = sum.clone();
        let mut result = None;
        loop {
            job.work(4)?;
            let Some(inner) = result.take().or_else(|| self.look_up(first + open.len(), &sum))
            else {
                open.push(None);
                continue;
            };
            let Some(without) = open.pop() else { return Ok(inner.truth) };
            let i = first + open.len();
            if let Some(without) = without {
                sum -= self.formula.weight(i);
                result = Some(self.combine(i, without, inner));
            } else {
                sum += self.formula.weight(i);
                open.push(Some(inner));
            }
        }
    }

    fn combine(&mut self, i: usize, without: Stretch, with: Stretch) -> Stretch {
        let weight = self.formula.weight(i);
        // The stretch holds the sums that lie in `without` as they are, and in `with` once the weight is added.
        let first_with = with.first.max(weight.clone()) - weight;
        let stretch = Stretch {
            first: without.first.max(first_with),
            end: without.end.min(with.end - weight),
            truth: self.formula.quantifier(i).combine(without.truth, with.truth),
        };
        if self.room > 0 {
            self.room -= 1;
            self.known[i - 1].insert(stretch.first.clone(), stretch.clone());
        }
        stretch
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

//! Equality, and the longest common prefix.

use dashu_int::UBig;
use slp_core::{Control, Error, Grammar, Stage};

use crate::recompression::Recompression;
use crate::rest::Rest;

/// How two words relate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether they are the same word; with records, the same words in the same order.
    pub equal: bool,
    /// The length of their longest common prefix; within `record`, if there is one.
    pub common_prefix: UBig,
    /// The index of the first record that differs, or that only one of the two has.
    pub record: Option<usize>,
}

/// Compares the words of two grammars, however differently they are parsed.
///
/// It is deterministic, and takes about the grammars' size times the logarithm of the length in
/// operations on lengths. A power `X^k` counts as `log k` rules.
pub fn compare_with(
    first: &Grammar,
    second: &Grammar,
    control: Control,
) -> Result<Comparison, Error> {
    let job = &mut control.job(Stage::Recompressing);
    let recompression =
        Recompression::new(&[&*first.in_letters_of(second, control)?, second], job)?;
    let count = first.words().len();
    let has_records = first.records().or(second.records()).is_some();
    let differ = |index: usize, common_prefix| Comparison {
        equal: false,
        common_prefix,
        record: has_records.then_some(index),
    };
    let same = Comparison { equal: true, common_prefix: first.length(), record: None };

    let (ours, theirs) = recompression.parses().split_at(count);
    match first_difference(ours, theirs) {
        None => return Ok(same),
        Some((index, None)) => return Ok(differ(index, UBig::ZERO)),
        Some(_) => {}
    }
    let canonical = recompression.finish(job)?;
    let (ours, theirs) = canonical.roots.split_at(count);
    Ok(first_difference(ours, theirs).map_or(same, |(index, roots)| {
        let [mut a, mut b] = [roots.map(|roots| roots.0), roots.map(|roots| roots.1)]
            .map(|root| Rest::after(&canonical, root, UBig::ZERO));
        differ(index, a.common_prefix(&mut b, &canonical))
    }))
}

/// Where two lists first differ, and their entries there if both have one that is not empty.
fn first_difference<T: Copy + Eq>(
    a: &[Option<T>],
    b: &[Option<T>],
) -> Option<(usize, Option<(T, T)>)> {
    let index = (0..a.len().max(b.len())).find(|&index| a.get(index) != b.get(index))?;
    Some((index, a.get(index).copied().flatten().zip(b.get(index).copied().flatten())))
}

//! Equality, and the longest common prefix.

use dashu_int::UBig;
use slp_core::{Error, Grammar};

use crate::recompression::{Canonical, Meaning};

/// How two words relate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether they are the same word.
    pub equal: bool,
    /// The length of their longest common prefix.
    pub common_prefix: UBig,
}

/// Compares the words of two grammars, however differently they are parsed.
///
/// It is deterministic, and takes about the grammars' size times the logarithm of the length in
/// operations on lengths. A power `X^k` counts as `log k` rules.
pub fn compare(first: &Grammar, second: &Grammar) -> Result<Comparison, Error> {
    let common_prefix = match Canonical::of(first, second)? {
        Some(canonical) => common_prefix(&canonical),
        None => first.length().min(second.length()),
    };
    Ok(Comparison {
        equal: common_prefix == first.length() && common_prefix == second.length(),
        common_prefix,
    })
}

/// Both words are parsed alike up to near where they differ, so all but a few symbols of each
/// round are matched whole.
fn common_prefix(canonical: &Canonical) -> UBig {
    let [mut first, mut second] = canonical.roots.map(|root| vec![(root, UBig::ONE)]);
    let mut common = UBig::ZERO;
    while let (Some((a, a_copies)), Some((b, b_copies))) = (first.last(), second.last()) {
        if a == b {
            let copies = a_copies.min(b_copies).clone();
            common += canonical.length(*a) * &copies;
            take(&mut first, &copies);
            take(&mut second, &copies);
            continue;
        }
        // The younger symbol cannot be a part of the older.
        let (symbol, stack) = if a > b { (*a, &mut first) } else { (*b, &mut second) };
        take(stack, &UBig::ONE);
        match canonical.meaning(symbol) {
            Meaning::Letter => break,
            Meaning::Pair(left, right) => stack.extend([(*right, UBig::ONE), (*left, UBig::ONE)]),
            Meaning::Run(base, copies) => stack.push((*base, copies.clone())),
        }
    }
    common
}

/// Removes copies from the run on top.
fn take(stack: &mut Vec<(u32, UBig)>, copies: &UBig) {
    stack.pop_if(|(_, left)| {
        *left -= copies;
        left.is_zero()
    });
}

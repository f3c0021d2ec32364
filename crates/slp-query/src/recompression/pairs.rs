//! Dividing the symbols into left and right ones, and replacing every pair of a left and a right.

use dashu_int::{UBig, ops::BitTest};
use hashbrown::HashMap;
use slp_core::Error;
use slp_core::internal::Job;

use super::{Canonical, Item, Meaning, Work};

/// `is_right` is scratch space that lasts from round to round. With `by_words`, pairs count as
/// often as they occur in the words, and otherwise as often as in the rules.
pub(super) fn compress(
    work: &Work,
    canonical: &mut Canonical,
    is_right: &mut Vec<bool>,
    by_words: bool,
    job: &mut Job,
) -> Result<Work, Error> {
    is_right.resize(canonical.symbols().len(), false);
    let weights = if by_words { occurrences(work) } else { vec![1; work.ends.len()] };
    let flipped = divide(adjacent_pairs(work, &weights), is_right);
    let symbol_on = |item: Item, right: bool| match item {
        Item::Symbol(symbol) if (is_right[symbol as usize] != flipped) == right => Some(symbol),
        _ => None,
    };

    let mut next = work.successor();
    let mut known = HashMap::new();
    let mut line = Vec::new();
    // Each rule's word as a right symbol that began it, a rule, and a left symbol that ended it.
    let mut opened: Vec<[Option<Item>; 3]> = Vec::with_capacity(work.ends.len());
    for (items, is_root) in work.rules() {
        job.work(items.len())?;
        line.clear();
        for &item in items {
            match item {
                Item::Symbol(_) => line.push(item),
                Item::Rule(rule) => line.extend(opened[rule as usize].iter().flatten()),
            }
        }
        let first =
            line.first().copied().filter(|&item| !is_root && symbol_on(item, true).is_some());
        let last = line.pop_if(|item| !is_root && symbol_on(*item, false).is_some());
        let mut rest = line[usize::from(first.is_some())..].iter().copied().peekable();
        while let Some(item) = rest.next() {
            let pair =
                symbol_on(item, false).zip(rest.peek().and_then(|&item| symbol_on(item, true)));
            next.items.push(match pair {
                Some(pair) => {
                    rest.next();
                    Item::Symbol(
                        canonical.intern(&mut known, pair, |pair| Meaning::Pair(pair.0, pair.1))?,
                    )
                }
                None => item,
            });
        }
        opened.push([first, next.end_rule(), last]);
    }
    Ok(next)
}

/// How often each rule occurs in the words, in proportion. Rounding affects only the speed.
fn occurrences(work: &Work) -> Vec<u64> {
    let mut counts = vec![UBig::ZERO; work.ends.len()];
    for (index, (items, is_root)) in work.rules().enumerate().rev() {
        let (earlier, own) = counts.split_at_mut(index);
        own[0] += u8::from(is_root);
        for item in items {
            if let Item::Rule(rule) = item {
                earlier[*rule as usize] += &own[0];
            }
        }
    }
    let shift = counts.iter().map(UBig::bit_len).max().unwrap_or(0).saturating_sub(28);
    counts.iter().map(|count| (count >> shift) & u64::MAX).collect()
}

/// The symbols that meet at each seam of each rule, with the rule's weight.
fn adjacent_pairs(work: &Work, weights: &[u64]) -> Vec<(u32, u32, u64)> {
    let mut pairs = Vec::with_capacity(work.items.len());
    let mut outermost: Vec<[u32; 2]> = Vec::with_capacity(work.ends.len());
    for ((items, _), &weight) in work.rules().zip(weights) {
        let ends = |item: Item| match item {
            Item::Symbol(symbol) => [symbol; 2],
            Item::Rule(rule) => outermost[rule as usize],
        };
        pairs.extend(items.windows(2).map(|seam| (ends(seam[0])[1], ends(seam[1])[0], weight)));
        outermost.push([ends(items[0])[0], ends(items[items.len() - 1])[1]]);
    }
    pairs
}

/// Puts each symbol opposite most of its older neighbours, which separates half of the weight.
/// Returns whether the sides must be swapped for half of that to run from left to right.
fn divide(mut pairs: Vec<(u32, u32, u64)>, is_right: &mut [bool]) -> bool {
    let younger = |pair: &(u32, u32, u64)| pair.0.max(pair.1);
    pairs.sort_unstable_by_key(younger);
    for group in pairs.chunk_by(|a, b| younger(a) == younger(b)) {
        let mut weight_on = [0; 2];
        group.iter().for_each(|&(a, b, weight)| {
            weight_on[usize::from(is_right[a.min(b) as usize])] += weight
        });
        is_right[younger(&group[0]) as usize] = weight_on[0] >= weight_on[1];
    }
    let mut weight_from = [0; 2];
    for (a, b, weight) in pairs {
        if is_right[a as usize] != is_right[b as usize] {
            weight_from[usize::from(is_right[a as usize])] += weight;
        }
    }
    weight_from[1] > weight_from[0]
}

//! Equality, and the longest common prefix.

use dashu_int::UBig;
use slp_core::{Control, Error, Grammar, Letter, Stage};

use super::Recompression;
use super::rest::Rest;

/// Reading this many letters takes about as long as recompressing one symbol of a grammar.
const LETTERS_PER_SYMBOL: u64 = 512;
const BLOCK: usize = 1 << 14;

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
/// operations on lengths. A power `X^k` counts as `log k` rules. Words that are so short that
/// reading them is quicker are read.
pub fn compare_with(
    first: &Grammar,
    second: &Grammar,
    control: Control,
) -> Result<Comparison, Error> {
    let first = &*first.in_letters_of(second, control)?;
    let affordable = first.size().saturating_add(second.size()).saturating_mul(LETTERS_PER_SYMBOL);
    let difference = match u64::try_from(first.length().min(second.length())) {
        Ok(length) if length <= affordable => by_reading([first, second], length, control)?,
        _ => by_recompression([first, second], control)?,
    };
    let has_records = first.records().or(second.records()).is_some();
    Ok(match difference {
        Some((index, common_prefix)) => {
            Comparison { equal: false, common_prefix, record: has_records.then_some(index) }
        }
        None => Comparison { equal: true, common_prefix: first.length(), record: None },
    })
}

/// The first word that differs or that only one grammar has, and the letters in common there.
type Difference = Option<(usize, UBig)>;

/// Reads up to `length` letters of both, which is all of the shorter.
fn by_reading(grammars: [&Grammar; 2], length: u64, control: Control) -> Result<Difference, Error> {
    grammars.iter().try_for_each(|grammar| grammar.verify())?;
    let read = if grammars.iter().all(|grammar| grammar.is_bytes()) {
        common_prefix::<u8>
    } else {
        common_prefix::<u32>
    };
    let mut left = UBig::from(read(grammars, length, control)?);
    let [mut ours, mut theirs] =
        grammars.map(|grammar| grammar.words().map(|word| grammar.rules().length(word)));
    // The common prefix of all records in a row is now dealt out to the records.
    for index in 0.. {
        match (ours.next(), theirs.next()) {
            (None, None) => break,
            (Some(a), Some(b)) if a == b && a <= left => left -= a,
            (a, b) => {
                let shorter = a.min(b).unwrap_or_default();
                return Ok(Some((index, left.min(shorter))));
            }
        }
    }
    Ok(None)
}

fn common_prefix<L: Letter + PartialEq>(
    grammars: [&Grammar; 2],
    length: u64,
    control: Control,
) -> Result<u64, Error> {
    let mut job = control.job(Stage::Expanding).of(length);
    let mut cursors = [grammars[0].cursor::<L>(&UBig::ZERO)?, grammars[1].cursor(&UBig::ZERO)?];
    let mut blocks = [(); 2].map(|()| vec![L::default(); length.min(BLOCK as u64) as usize]);
    while job.done() < length {
        let count = (length - job.done()).min(BLOCK as u64) as usize;
        let [a, b] = blocks.each_mut().map(|block| &mut block[..count]);
        cursors[0].read(a)?;
        cursors[1].read(b)?;
        if a != b {
            return Ok(job.done() + a.iter().zip(b).take_while(|(a, b)| a == b).count() as u64);
        }
        job.work(count)?;
    }
    Ok(length)
}

fn by_recompression(grammars: [&Grammar; 2], control: Control) -> Result<Difference, Error> {
    let job = &mut control.job(Stage::Recompressing);
    let count = grammars[0].words().len();
    let recompression = Recompression::new(&grammars, job)?;
    let (ours, theirs) = recompression.parses().split_at(count);
    // Words that are parsed alike, or are missing or empty, need no rounds.
    match first_difference(ours, theirs) {
        None => return Ok(None),
        Some((index, None)) => return Ok(Some((index, UBig::ZERO))),
        Some(_) => {}
    }
    let canonical = recompression.finish(job)?;
    let (ours, theirs) = canonical.roots.split_at(count);
    Ok(first_difference(ours, theirs).map(|(index, roots)| {
        let (first, second) = roots.unzip();
        let mut a = Rest::after(&canonical, first, UBig::ZERO);
        let mut b = Rest::after(&canonical, second, UBig::ZERO);
        (index, a.common_prefix(&mut b, &canonical))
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

#[cfg(test)]
mod tests {
    use slp_core::Records;
    use slp_testkit::{Sample, alphabet, for_seeds};

    use super::*;

    #[test]
    fn both_methods_find_the_difference_that_the_letters_have() {
        let control = Control::default();
        for_seeds(1500, |rng| {
            let letters = alphabet(rng);
            let (first, words) = Sample::collection(rng, letters, 600);
            let mut others = words.clone();
            match (rng.u8(..4), others.get_mut(rng.usize(..3))) {
                (0, Some(word)) => word.insert(rng.usize(..=word.len()), letters[0]),
                (1, Some(word)) => word.truncate(rng.usize(..=word.len())),
                (2, _) => others.truncate(rng.usize(..4)),
                _ => {}
            }
            let parses: Vec<_> =
                others.iter().map(|word| Sample::parse(rng, word).grammar).collect();
            let second = Grammar::from_records(&parses, Records::Numbered, control).unwrap();
            let index = (0..words.len()).find(|&index| words.get(index) != others.get(index));
            let expected = index.map(|index| {
                let pairs = words[index].iter().zip(others.get(index).into_iter().flatten());
                (index, pairs.take_while(|(a, b)| a == b).count().into())
            });
            let length = first.length().min(second.length()).try_into().unwrap();
            assert_eq!(by_reading([&first, &second], length, control).unwrap(), expected);
            assert_eq!(by_recompression([&first, &second], control).unwrap(), expected);
        });
    }
}

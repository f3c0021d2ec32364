//! Prefixes of infinite words.

use std::collections::HashMap;

use slp_core::{Builder, Control, Error, Grammar, Limit, MAX_LENGTH_BITS, Stage, Symbol, UBig};

use super::{MAX_SIZE, WordError, account};

/// After this many iterations, the lengths alone are run ahead, so that a prefix which is out of
/// reach is refused before its rules fill the memory.
const ITERATIONS_ON_TRUST: usize = 1 << 14;

/// The first `length` letters of the fixed point of a morphism that begins with `letter`. The letters
/// are the numbers below `images.len()`, and letter `i` has the image `images[i]`.
///
/// The grammar has rules for each iteration that the prefix needs, so it is small unless the iterates
/// grow only as a polynomial of degree 2 or more. A fixed point that ends in a period becomes a power.
///
/// ```
/// use slp_reduce::words::fixed_point;
///
/// let word = fixed_point(&[&[0, 1], &[0]], 0, &7u8.into(), Default::default())?;
/// assert_eq!(word.extract::<u8>(&0u8.into(), 9)?, [0, 1, 0, 0, 1, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fixed_point(
    images: &[&[u32]],
    letter: u32,
    length: &UBig,
    control: Control,
) -> Result<Grammar, WordError> {
    check_length(length)?;
    let mut letters = images.iter().copied().flatten().chain([&letter]);
    if letters.any(|&used| used as usize >= images.len()) {
        return Err(Error::UnknownSymbol.into());
    }
    // With h(a) = a x, the fixed point has the segments a, x, h(x), h(h(x)), and so on.
    let growth =
        images[letter as usize].strip_prefix(&[letter]).ok_or(WordError::NotProlongable)?;
    let used = reachable(images, growth);
    let size: usize = used.iter().map(|&letter| images[letter].len().max(1)).sum();

    let mut words = Words::default();
    let mut job = control.job(Stage::Building);
    // A level holds what the iterations so far make of each letter.
    let mut level = vec![Word::default(); images.len()];
    for &letter in &used {
        level[letter] = words.letter(letter as u32)?;
    }
    let mut segments = vec![words.letter(letter)?];
    let mut written = UBig::ONE;
    // Brent's method finds a level that recurs: one is kept at each power of two, with the segment that it gave.
    let mut kept_level = Vec::new();
    let mut kept_segment = 0;
    while written < *length {
        if level == kept_level {
            let period = words.concat(segments[kept_segment..].iter())?;
            let Some(symbol) = period.symbol else { return Err(WordError::TooShort(written)) };
            let copies = (length - &written) / &period.length + 1u8;
            let symbol = Some(words.builder.power(symbol, copies)?);
            segments.push(Word { symbol, length: UBig::ZERO });
            break;
        }
        let iterations_left = (MAX_SIZE / size.max(1)).saturating_sub(segments.len());
        let mut may_end = iterations_left > 0;
        if segments.len() == ITERATIONS_ON_TRUST {
            let lengths = level.iter().map(|word| word.length.clone()).collect();
            let missing = length - &written;
            may_end = grows_by(missing, images, growth, lengths, iterations_left, control)?;
        }
        if !may_end {
            return Err(WordError::TooManyIterations);
        }
        if segments.len().is_power_of_two() {
            kept_level = level.clone();
            kept_segment = segments.len();
        }
        let segment = words.concat(growth.iter().map(|&letter| &level[letter as usize]))?;
        written += &segment.length;
        segments.push(segment);
        // A level that is not needed could pass the length limit.
        if written >= *length {
            break;
        }
        let mut next = vec![Word::default(); images.len()];
        for &letter in &used {
            next[letter] =
                words.concat(images[letter].iter().map(|&part| &level[part as usize]))?;
        }
        level = next;
        job.work(images.len() + 16 * size)?;
        job.hold(2 * words.builder.bytes_used() + 96 * (words.known.len() + segments.len()))?;
    }
    let symbols: Vec<_> = segments.iter().filter_map(|segment| segment.symbol).collect();
    let start = words.builder.concat(&symbols)?;
    Ok(words.builder.finish(start)?.slice(UBig::ZERO..length.clone(), control)?)
}

/// Whether so many more iterations add `missing` letters, from iterates of these `lengths`.
fn grows_by(
    missing: UBig,
    images: &[&[u32]],
    growth: &[u32],
    mut lengths: Vec<UBig>,
    iterations: usize,
    control: Control,
) -> Result<bool, Error> {
    let mut added = UBig::ZERO;
    let mut next = lengths.clone();
    let used = reachable(images, growth);
    let mut job = control.job(Stage::Building);
    for _ in 0..iterations {
        let of = |word: &[u32]| word.iter().map(|&letter| &lengths[letter as usize]).sum::<UBig>();
        added += of(growth);
        if added >= missing {
            return Ok(true);
        }
        used.iter().for_each(|&letter| next[letter] = of(images[letter]));
        std::mem::swap(&mut lengths, &mut next);
        job.work(used.len())?;
    }
    Ok(false)
}

/// The letters that the iterates of `word` have.
fn reachable(images: &[&[u32]], word: &[u32]) -> Vec<usize> {
    let mut is_reached = vec![false; images.len()];
    let mut pending = word.to_vec();
    while let Some(letter) = pending.pop() {
        if !std::mem::replace(&mut is_reached[letter as usize], true) {
            pending.extend(images[letter as usize]);
        }
    }
    (0..images.len()).filter(|&letter| is_reached[letter]).collect()
}

/// The empty word has no symbol.
#[derive(Clone, Default, PartialEq)]
struct Word {
    symbol: Option<Symbol>,
    length: UBig,
}

/// A builder that makes no rule twice, so that a word which has stopped growing keeps its symbol.
#[derive(Default)]
struct Words {
    builder: Builder,
    known: HashMap<Vec<Symbol>, Symbol>,
}

impl Words {
    fn letter(&mut self, letter: u32) -> Result<Word, Error> {
        Ok(Word { symbol: Some(self.builder.letter(letter)?), length: UBig::ONE })
    }

    fn concat<'a>(&mut self, parts: impl Iterator<Item = &'a Word> + Clone) -> Result<Word, Error> {
        let symbols: Vec<_> = parts.clone().filter_map(|part| part.symbol).collect();
        let symbol = match (&symbols[..], self.known.get(&symbols)) {
            ([], _) => None,
            ([symbol], _) | (_, Some(symbol)) => Some(*symbol),
            _ => {
                let symbol = self.builder.concat(&symbols)?;
                self.known.insert(symbols, symbol);
                Some(symbol)
            }
        };
        Ok(Word { symbol, length: parts.map(|part| &part.length).sum() })
    }
}

/// The first `length` letters of the characteristic Sturmian word, over the bytes `0` and `1`, whose
/// slope has the continued fraction `coefficients`. The first is 0 and the others are at least 1, and
/// only as many are read as the length needs.
///
/// ```
/// use slp_reduce::words::characteristic_sturmian;
///
/// let golden = [0u8, 2].into_iter().chain(std::iter::repeat(1));
/// let word = characteristic_sturmian(golden, &13u8.into(), Default::default())?;
/// assert_eq!(word.extract::<u8>(&0u8.into(), 99)?, b"0100101001001");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn characteristic_sturmian(
    coefficients: impl IntoIterator<Item = impl Into<UBig>>,
    length: &UBig,
    control: Control,
) -> Result<Grammar, WordError> {
    check_length(length)?;
    let mut coefficients = coefficients.into_iter().map(Into::into);
    if coefficients.next().is_none_or(|first| !first.is_zero()) {
        return Err(WordError::NotASlope);
    }
    let mut builder = Builder::new();
    let mut job = control.job(Stage::Building);
    // Each standard word is a power of the one before it, and then the one before that.
    let mut older = Symbol::from(b'1');
    let mut older_length = UBig::ONE;
    let mut newer = Symbol::from(b'0');
    let mut newer_length = UBig::ONE;
    let mut known = UBig::ZERO;
    while known < *length {
        let coefficient = coefficients.next().ok_or_else(|| WordError::TooShort(known.clone()))?;
        if coefficient.is_zero() {
            return Err(WordError::NotASlope);
        }
        // The first standard word has one copy less than its coefficient says.
        let all_copies = coefficient - u8::from(known.is_zero());
        let copies = all_copies.min(length / &newer_length + 1u8);
        known = &newer_length * &copies + &older_length;
        let power = if copies.is_one() { newer } else { builder.power(newer, copies)? };
        let newest = builder.concat(&[power, older])?;
        older = std::mem::replace(&mut newer, newest);
        older_length = std::mem::replace(&mut newer_length, known.clone());
        account(&builder, &mut job)?;
    }
    Ok(builder.finish(newer)?.slice(UBig::ZERO..length.clone(), control)?)
}

fn check_length(length: &UBig) -> Result<(), Error> {
    if *length > UBig::ONE << MAX_LENGTH_BITS { Err(Limit::Length.into()) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use slp_testkit::{expand, for_seeds, random_word};

    use super::*;

    #[test]
    fn a_fixed_point_is_what_iterating_gives() {
        for_seeds(2000, |rng| {
            let mut images: Vec<Vec<u32>> = Vec::new();
            for length in [(); 4].map(|()| [1, 1, 0, 2, 3][rng.usize(..5)]) {
                let first = rng.usize(..2);
                images.push(random_word(rng, &[0, 1, 2, 3][first..], length));
            }
            images[0].insert(0, 0);
            let length = rng.usize(..60);
            let mut word = vec![0];
            for _ in 0..300 {
                word = word.iter().flat_map(|&a| &images[a as usize]).copied().take(60).collect();
            }
            let images: Vec<_> = images.iter().map(Vec::as_slice).collect();
            let made = fixed_point(&images, 0, &length.into(), Control::default());
            let expected = word.get(..length).ok_or(WordError::TooShort(word.len().into()));
            assert_eq!(made.map(|made| expand(&made)), expected.map(Vec::from));
        });
    }

    #[test]
    fn a_slowly_growing_fixed_point_may_be_long() {
        let length = UBig::ONE << 200;
        let control = Control::default();
        let word = fixed_point(&[&[0, 1], &[2], &[1]], 0, &length, control).unwrap();
        assert_eq!(word.extract::<u8>(&(&length - 3u8), 9).unwrap(), [1, 2, 1]);
        // 0 1 12 122 1222 ..., in which segment n ends at n (n + 1) / 2.
        let length = UBig::from(20_000u32 * 20_001 / 2 + 2);
        let word = fixed_point(&[&[0, 1], &[1, 2], &[2]], 0, &length, control).unwrap();
        assert_eq!(word.extract::<u8>(&(&length - 2u8), 9).unwrap(), [2, 1]);
        let wide = [vec![1], vec![2; 500]].concat();
        let refused = fixed_point(&[&[0, 1], &wide, &[2]], 0, &(UBig::ONE << 200), control);
        assert_eq!(refused.unwrap_err(), WordError::TooManyIterations);
        let refused = fixed_point(&[&[1, 0], &[0]], 0, &length, control);
        assert_eq!(refused.unwrap_err(), WordError::NotProlongable);
    }

    #[test]
    fn a_sturmian_word_follows_the_line_of_its_slope() {
        for_seeds(1000, |rng| {
            let coefficients: Vec<u64> = (0..16).map(|_| rng.u64(1..5)).collect();
            let (p, q) = coefficients.iter().rfold((0, 1), |(p, q), a| (q, a * q + p));
            let length = rng.u64(..500);
            let expected = (1..=length).map(|n| 48 + ((n + 1) * p / q - n * p / q) as u32);
            let slope = [0].into_iter().chain(coefficients);
            let word = characteristic_sturmian(slope, &length.into(), Control::default());
            assert_eq!(expand(&word.unwrap()), Vec::from_iter(expected));
        });
        let of =
            |slope: &[u8]| characteristic_sturmian(slope.to_vec(), &9u8.into(), Control::default());
        assert_eq!(of(&[0, 2, 1, 1]).unwrap_err(), WordError::TooShort(5u8.into()));
        assert_eq!(of(&[2, 1, 1]).unwrap_err(), WordError::NotASlope);
    }
}

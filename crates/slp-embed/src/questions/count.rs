//! In how many ways a short pattern is a subsequence.
//!
//! A word's table says how often each factor of the pattern is a subsequence of it: its Parikh
//! matrix (Mateescu, Salomaa, Salomaa and Yu). That of two words in a row is the product.

use std::cell::Cell;
use std::rc::Rc;

use dashu_int::ops::BitTest;
use hashbrown::HashMap;
use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::{Control, Grammar, Stage, UBig};

use crate::Error;
use crate::support::normal::pairs::Pairs;
use crate::support::words::pattern_for;

const LONGEST_PATTERN: usize = 1024;

/// In how many ways the word of `pattern` is a subsequence of that of `text`; summed over the records.
///
/// The pattern has at most 1,024 letters. With `m` of them, each symbol of the text costs `m^3 / 6`
/// multiplications, or each of its letters at most `m` additions if that is less.
///
/// ```
/// use slp_core::{Control, Grammar};
///
/// let text = Grammar::from_bytes(b"01")?.repeat(1000u32, Control::default())?;
/// let count = slp_embed::count_embeddings(&Grammar::from_bytes(b"01")?, &text, Control::default())?;
/// assert_eq!(count, 500_500u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_embeddings(
    pattern: &Grammar,
    text: &Grammar,
    control: Control,
) -> Result<UBig, Error> {
    if pattern.length() > LONGEST_PATTERN.into() {
        return Err(Error::CountPattern(pattern.length()));
    }
    let letters = pattern_for(pattern, text, control)?
        .extract(&UBig::ZERO, LONGEST_PATTERN)
        .map_err(Error::Pattern)?;
    text.verify()?;
    let job = control.job(Stage::Searching);
    if letters.is_empty() {
        Ok(text.words().len().into())
    } else if text.length() <= UBig::from(Pairs::count(text)) * letters.len().pow(2) / 6u8 {
        Ok(by_letters(&letters, text, job)?)
    } else {
        Ok(by_tables(&letters, text, job)?)
    }
}

fn by_letters(pattern: &[u32], text: &Grammar, mut job: Job) -> Result<UBig, slp_core::Error> {
    let mut places: HashMap<u32, Vec<usize>> = HashMap::new();
    pattern
        .iter()
        .enumerate()
        .rev()
        .for_each(|(place, &letter)| places.entry(letter).or_default().push(place));
    let mut cursor = text.cursor::<u32>(&UBig::ZERO)?;
    let mut block = [0; 1 << 12];
    let mut total = UBig::ZERO;
    // For each prefix of the pattern, its embeddings so far.
    let mut ways = vec![UBig::ZERO; pattern.len() + 1];
    for word in text.words() {
        ways.fill(UBig::ZERO);
        ways[0] = UBig::ONE;
        let mut left = text.rules().short_length(word).unwrap_or(u64::MAX);
        while left > 0 {
            let count = cursor.read(&mut block[..left.min(1 << 12) as usize])?;
            left -= count as u64;
            for places in block[..count].iter().filter_map(|letter| places.get(letter)) {
                job.work(places.len())?;
                for &place in places {
                    let (shorter, longer) = ways.split_at_mut(place + 1);
                    longer[0] += &shorter[place];
                }
            }
            job.work(count)?;
        }
        total += &ways[pattern.len()];
    }
    Ok(total)
}

fn by_tables(pattern: &[u32], text: &Grammar, job: Job) -> Result<UBig, slp_core::Error> {
    let mut tables = Tables { pattern, job, live_bytes: Rc::default() };
    let counts =
        text.fold_words(&mut tables, |table| table.rows[0].get(pattern.len() - 1).cloned())?;
    Ok(counts.into_iter().flatten().flatten().sum())
}

struct Table {
    /// Entry `k` of row `i` is for the `k + 1` letters from `i`. A row ends before its first zero.
    rows: Vec<Vec<UBig>>,
    bytes: usize,
    live_bytes: Rc<Cell<usize>>,
}

impl Drop for Table {
    fn drop(&mut self) {
        self.live_bytes.update(|live| live - self.bytes);
    }
}

struct Tables<'a> {
    pattern: &'a [u32],
    job: Job<'a>,
    live_bytes: Rc<Cell<usize>>,
}

impl Tables<'_> {
    fn table(
        &mut self,
        mut row: impl FnMut(usize, &mut Job) -> Result<Vec<UBig>, slp_core::Error>,
    ) -> Result<Rc<Table>, slp_core::Error> {
        let mut table = Table {
            rows: Vec::with_capacity(self.pattern.len()),
            bytes: 0,
            live_bytes: self.live_bytes.clone(),
        };
        for start in 0..self.pattern.len() {
            let row = row(start, &mut self.job)?;
            let bytes = size_of::<Vec<UBig>>()
                + row.iter().map(|count| size_of::<UBig>() + count.bit_len() / 8).sum::<usize>();
            table.rows.push(row);
            table.bytes += bytes;
            self.live_bytes.update(|live| live + bytes);
            self.job.hold(self.live_bytes.get())?;
        }
        Ok(Rc::new(table))
    }
}

impl Fold for Tables<'_> {
    type Value = Rc<Table>;
    type Error = slp_core::Error;

    fn letter(&mut self, letter: u32) -> Result<Rc<Table>, Self::Error> {
        let pattern = self.pattern;
        self.table(|start, _| {
            Ok((pattern[start] == letter).then_some(UBig::ONE).into_iter().collect())
        })
    }

    fn join(&mut self, left: &Rc<Table>, right: &Rc<Table>) -> Result<Rc<Table>, Self::Error> {
        self.table(|start, job| {
            let mut row = right.rows[start].clone();
            for (taken, ways) in (1..).zip(&left.rows[start]) {
                let rest = right.rows.get(start + taken).map_or(&[][..], Vec::as_slice);
                row.resize(row.len().max(taken + rest.len()), UBig::ZERO);
                row[taken - 1] += ways;
                for (sum, more) in row[taken..].iter_mut().zip(rest) {
                    job.work(1 + (ways.bit_len() + more.bit_len()) / 128)?;
                    *sum += ways * more;
                }
            }
            job.work(1 + row.len()).map(|()| row)
        })
    }
}

#[cfg(test)]
mod tests {
    use slp_testkit::{Sample, alphabet, for_seeds, random_word};

    use super::*;

    /// By the recurrence on the pattern's first letter.
    fn naive(pattern: &[u32], text: &[u32]) -> UBig {
        let mut ways = vec![UBig::ONE; text.len() + 1];
        for letter in pattern.iter().rev() {
            let after = std::mem::replace(&mut ways, vec![UBig::ZERO; text.len() + 1]);
            for at in (0..text.len()).rev() {
                ways[at] = &ways[at + 1] + &after[at + 1] * u8::from(text[at] == *letter);
            }
        }
        ways.swap_remove(0)
    }

    #[test]
    fn both_methods_count_as_the_recurrence_does() {
        for_seeds(1500, |rng| {
            let letters = alphabet(rng);
            let length = rng.usize(1..12);
            let pattern = random_word(rng, letters, length);
            let text = Sample::collection(rng, letters, 300);
            let expected: UBig = text.1.iter().map(|word| naive(&pattern, word)).sum();
            for method in [by_letters, by_tables] {
                assert_eq!(
                    method(&pattern, &text.0, Control::default().job(Stage::Searching)).unwrap(),
                    expected
                );
            }
        });
    }
}

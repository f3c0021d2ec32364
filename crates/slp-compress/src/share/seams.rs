//! Finding letters in the old rules without expanding those.
//!
//! A *seam* is the place before an item of a rule. Each is filed under the first letters that follow
//! it in its rule. Any long stretch of a word soon passes such a seam, and is found from there on.

use hashbrown::HashMap;
use slp_core::internal::Job;
use slp_core::{Error, Items, Rule, Rules, Symbol};

/// Only this many seams with the same first letters are compared, the latest first.
const MOST_CANDIDATES: usize = 8;
/// An alphabet up to this size takes four bits for a letter, so that its keys hold twice as many.
const SMALL_ALPHABET: usize = 16;
const BYTES_PER_SEAM: usize = 48;
const NO_SEAM: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Seam {
    pub(super) rule: Symbol,
    /// The index of the item after it.
    pub(super) item: u32,
}

/// The word of a rule has `length` of the wanted letters from `seam` on.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) seam: Seam,
    pub(super) length: usize,
}

/// How letters are packed into a key of 128 bits, the first one lowest. Letters may share a code,
/// since a key only picks the seams that are then compared.
struct Packing {
    /// The old words' letters in order, if they are few enough to be coded by their ranks.
    few_letters: Option<Vec<u32>>,
    bits: usize,
}

impl Packing {
    fn of(alphabet: Vec<u32>) -> Self {
        if alphabet.len() <= SMALL_ALPHABET {
            Self { few_letters: Some(alphabet), bits: 4 }
        } else {
            Self { few_letters: None, bits: 8 }
        }
    }

    fn key_length(&self) -> usize {
        u128::BITS as usize / self.bits
    }

    fn code(&self, letter: u32) -> u128 {
        match &self.few_letters {
            Some(letters) => letters.binary_search(&letter).unwrap_or(0) as u128,
            None => (letter % 256).into(),
        }
    }
}

/// Half the width spares memory, and a collision costs only a comparison.
fn folded(key: u128) -> u64 {
    ((key >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ key as u64
}

pub(super) struct Seams<'a> {
    rules: Rules<'a>,
    packing: Packing,
    /// Each seam, with the place here of the one before it that has the same key.
    chains: Vec<(Seam, u32)>,
    /// For each key, the place in `chains` of its last seam.
    latest: HashMap<u64, u32>,
    /// Scratch space for comparing.
    stack: Vec<Items<'a>>,
}

impl<'a> Seams<'a> {
    /// The seams of the `old` symbols, which are in dependency order and include all that they use.
    pub(super) fn of(rules: Rules<'a>, old: &[Symbol], job: &mut Job) -> Result<Self, Error> {
        let letters = old.iter().filter_map(|&symbol| match rules.get(symbol) {
            Rule::Letter(letter) => Some(letter),
            _ => None,
        });
        let mut alphabet: Vec<u32> = letters.collect();
        alphabet.sort_unstable();
        let packing = Packing::of(alphabet);
        let mut seams =
            Self { rules, packing, chains: Vec::new(), latest: HashMap::new(), stack: Vec::new() };

        job.allocate(rules.symbols().len() * size_of::<u128>())?;
        let mut first_letters = vec![0; rules.symbols().len()];
        let mut items = Vec::new();
        for &symbol in old {
            first_letters[symbol.index()] = match rules.get(symbol) {
                Rule::Letter(letter) => seams.packing.code(letter),
                // No match goes into a power.
                Rule::Power(..) => 0,
                Rule::Concat(children) => {
                    job.allocate(children.len() * BYTES_PER_SEAM)?;
                    items.clear();
                    items.extend(children);
                    seams.file_rule(symbol, &items, &first_letters, job)?
                }
            };
        }
        Ok(seams)
    }

    /// Files each seam that a whole key follows, and returns the rule's first letters.
    fn file_rule(
        &mut self,
        rule: Symbol,
        items: &[Symbol],
        first_letters: &[u128],
        job: &mut Job,
    ) -> Result<u128, Error> {
        let key_length = self.packing.key_length() as u64;
        let mut key = 0u128;
        let mut letters_after = 0;
        for (index, &item) in items.iter().enumerate().rev() {
            job.work(1)?;
            let length =
                self.rules.short_length(item).map_or(key_length, |all| all.min(key_length));
            let shifted = key.unbounded_shl(length as u32 * self.packing.bits as u32);
            key = shifted | first_letters[item.index()];
            letters_after += length;
            if letters_after >= key_length {
                let earlier = self.latest.insert(folded(key), self.chains.len() as u32);
                self.chains.push((Seam { rule, item: index as u32 }, earlier.unwrap_or(NO_SEAM)));
            }
        }
        Ok(key)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.chains.is_empty()
    }

    /// The key at each position of `letters` that a whole key follows.
    pub(super) fn keys(&self, letters: &[u32]) -> Vec<u64> {
        let bits = self.packing.bits;
        let mut key = 0u128;
        let ending_at_each = letters.iter().map(|&letter| {
            key = key >> bits | self.packing.code(letter) << (u128::BITS as usize - bits);
            folded(key)
        });
        ending_at_each.skip(self.packing.key_length() - 1).collect()
    }

    /// The longest match with the start of `letters`, whose key is `key`.
    pub(super) fn longest(
        &mut self,
        key: u64,
        letters: &[u32],
        job: &mut Job,
    ) -> Result<Option<Match>, Error> {
        let mut best = None;
        let mut shortest_wanted = self.packing.key_length();
        let mut next = self.latest.get(&key).copied().unwrap_or(NO_SEAM);
        job.work(1)?;
        for _ in 0..MOST_CANDIDATES {
            let Some(&(seam, earlier)) = self.chains.get(next as usize) else { break };
            let length = self.common_length(seam, letters, job)?;
            if length >= shortest_wanted {
                best = Some(Match { seam, length });
                shortest_wanted = length + 1;
            }
            next = earlier;
        }
        Ok(best)
    }

    fn common_length(
        &mut self,
        seam: Seam,
        letters: &[u32],
        job: &mut Job,
    ) -> Result<usize, Error> {
        let mut length = 0;
        let mut steps = 0;
        self.stack.clear();
        self.stack.push(items_from(self.rules, seam));
        while let Some(items) = self.stack.last_mut() {
            steps += 1;
            match items.next().map(|item| self.rules.get(item)) {
                None => drop(self.stack.pop()),
                Some(Rule::Concat(inner)) => self.stack.push(inner),
                Some(Rule::Letter(letter)) if letters.get(length) == Some(&letter) => length += 1,
                Some(_) => break,
            }
        }
        job.work(steps)?;
        Ok(length)
    }
}

/// The items of the seam's rule that follow it.
pub(super) fn items_from(rules: Rules, seam: Seam) -> Items {
    let mut items = rules.children(seam.rule);
    if let Some(last_skipped) = seam.item.checked_sub(1) {
        items.nth(last_skipped as usize);
    }
    items
}

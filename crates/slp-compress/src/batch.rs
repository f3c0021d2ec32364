//! Sequences that Re-Pair compresses together, and the rules that come of it.

use hashbrown::HashMap;
use slp_core::internal::Job;
use slp_core::{Builder, Error, Symbol};

use crate::repair::{SEPARATOR, repair};

/// Re-Pair takes at most about this many symbols at once, which bounds its time for each symbol and
/// its memory. Different batches share no rules.
pub(crate) const LARGEST: usize = 1 << 23;
const BYTES_PER_SYMBOL: usize = 28;

pub(crate) struct Batch {
    /// The sequences in dense codes, each with a separator on both sides.
    text: Vec<u32>,
    /// What each code stands for.
    values: Vec<u32>,
    codes: HashMap<u32, u32>,
}

impl Batch {
    pub(crate) fn new() -> Self {
        Self { text: vec![SEPARATOR], values: Vec::new(), codes: HashMap::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.text.len()
    }

    pub(crate) fn add(&mut self, sequence: &[u32]) {
        self.text.extend(sequence.iter().map(|&value| {
            *self.codes.entry(value).or_insert_with(|| {
                self.values.push(value);
                self.values.len() as u32 - 1
            })
        }));
        self.text.push(SEPARATOR);
    }

    /// Adds rules for the sequences, and appends a symbol for each to `made`. `meaning` gives the
    /// symbol of a value, and may use those of earlier sequences if `is_nested`. A pair that ends up
    /// with one use gets no rule.
    pub(crate) fn compress(
        self,
        builder: &mut Builder,
        made: &mut Vec<Symbol>,
        job: &mut Job,
        is_nested: bool,
        meaning: impl Fn(u32, &[Symbol], &mut Builder) -> Result<Symbol, Error>,
    ) -> Result<(), Error> {
        job.hold(2 * builder.bytes_used() + BYTES_PER_SYMBOL * self.text.len())?;
        let first_pair = self.values.len();
        let (text, pairs) = repair(self.text, first_pair, job)?;
        let mut uses = vec![0u8; first_pair + pairs.len()];
        for &code in text.iter().chain(pairs.as_flattened()).filter(|&&code| code != SEPARATOR) {
            uses[code as usize] = uses[code as usize].saturating_add(1);
        }

        let mut symbols: Vec<Option<Symbol>> = vec![None; uses.len()];
        // Each code to write, with where its items begin once it is being made a rule.
        let mut pending = Vec::<(u32, Option<usize>)>::new();
        let mut items = Vec::new();
        // Where they can, the pairs come first, so that the most frequent lie together in memory.
        let shared = (first_pair as u32..uses.len() as u32)
            .filter(|&code| !is_nested && uses[code as usize] > 1);
        let shared: Vec<u32> = shared.chain([SEPARATOR]).collect();
        let sequences =
            text[1..].split_inclusive(|&code| code == SEPARATOR).map(|codes| (codes, true));
        for (codes, is_sequence) in [(&shared[..], false)].into_iter().chain(sequences) {
            pending.extend(codes.iter().rev().skip(1).map(|&code| (code, None)));
            while let Some((code, first_item)) = pending.pop() {
                job.work(1)?;
                let index = code as usize;
                let symbol = match (symbols[index], first_item, index.checked_sub(first_pair)) {
                    (Some(symbol), ..) => symbol,
                    (None, _, None) => meaning(self.values[index], made, builder)?,
                    (None, Some(first), _) => {
                        let rule = builder.concat(&items[first..])?;
                        items.truncate(first);
                        rule
                    }
                    (None, None, Some(pair)) => {
                        pending.extend((uses[index] > 1).then_some((code, Some(items.len()))));
                        pending.extend(pairs[pair].iter().rev().map(|&part| (part, None)));
                        continue;
                    }
                };
                symbols[index] = Some(symbol);
                items.push(symbol);
            }
            if is_sequence {
                made.push(if let [only] = items[..] { only } else { builder.concat(&items)? });
            }
            items.clear();
        }
        Ok(())
    }
}

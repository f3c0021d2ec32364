//! Sequences that Re-Pair compresses together, and the rules that come of it.

use hashbrown::HashMap;
use slp_core::{Builder, Error, Symbol};

use crate::repair::{SEPARATOR, repair};

pub(crate) struct Batch {
    /// The sequences in dense codes, each with a separator on both sides.
    text: Vec<u32>,
    /// What each code stands for: a letter, or a phrase number.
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

    /// Adds rules for the sequences and returns a symbol for each. The values are indices into
    /// `meanings`, or letters if there are none. A pair that ends up with one use gets no rule.
    pub(crate) fn compress(
        self,
        builder: &mut Builder,
        meanings: Option<&[Symbol]>,
    ) -> Result<Vec<Symbol>, Error> {
        let first_pair = self.values.len();
        let (text, pairs) = repair(self.text, first_pair);
        let mut uses = vec![0u8; first_pair + pairs.len()];
        for &code in text.iter().chain(pairs.as_flattened()).filter(|&&code| code != SEPARATOR) {
            uses[code as usize] = uses[code as usize].saturating_add(1);
        }

        let mut symbols: Vec<Option<Symbol>> = Vec::with_capacity(uses.len());
        for &value in &self.values {
            symbols.push(Some(
                meanings
                    .map_or_else(|| builder.letter(value), |known| Ok(known[value as usize]))?,
            ));
        }
        let (mut pending, mut items) = (Vec::new(), Vec::new());
        let mut rule = |codes: &[u32], symbols: &[Option<Symbol>]| {
            items.clear();
            pending.extend(codes.iter().rev());
            while let Some(code) = pending.pop() {
                match symbols[code as usize] {
                    Some(symbol) => items.push(symbol),
                    None => pending.extend::<[u32; 2]>({
                        let [left, right] = pairs[code as usize - first_pair];
                        [right, left]
                    }),
                }
            }
            if let [only] = items[..] { Ok(only) } else { builder.concat(&items) }
        };
        for (pair, &uses) in pairs.iter().zip(&uses[first_pair..]) {
            symbols.push(if uses > 1 { Some(rule(pair, &symbols)?) } else { None });
        }
        text[1..text.len() - 1]
            .split(|&code| code == SEPARATOR)
            .map(|codes| rule(codes, &symbols))
            .collect()
    }
}

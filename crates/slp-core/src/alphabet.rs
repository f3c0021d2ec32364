//! The letters that a word really has, whatever else its grammar mentions.

use crate::definition::{FIRST_DEFINED, kind};
use crate::{Rule, Rules, Symbol};

/// A mark for each symbol. They are bits, since the marking jumps about and a smaller table stays in the processor's cache.
struct Marks(Vec<u64>);

impl Marks {
    #[inline]
    fn set(&mut self, symbol: u32) {
        if let Some(word) = self.0.get_mut(symbol as usize / 64) {
            *word |= 1 << (symbol % 64);
        }
    }

    #[inline]
    fn has(&self, symbol: u32) -> bool {
        self.0[symbol as usize / 64] >> (symbol % 64) & 1 == 1
    }
}

/// The distinct letters of the word of `start`, in increasing order.
///
/// It ends in linear time on damaged rules too, so it can run beside their verification.
pub(crate) fn alphabet(rules: Rules, start: Symbol) -> Vec<u32> {
    let mut used = Marks(vec![0; rules.symbols().len().div_ceil(64)]);
    used.set(start.0);
    let mut bytes_seen = [false; 256];
    let mut letters = Vec::new();
    // Sound rules share no entries.
    let mut entries_left = rules.items.len() + rules.bytes.len();
    for (definition, symbol) in
        rules.definitions.iter().zip(FIRST_DEFINED..rules.symbols().len() as u32).rev()
    {
        if !used.has(symbol) || definition.length() == 0 {
            continue;
        }
        if definition.kind() == kind::PAIR {
            definition.fields.iter().for_each(|child| used.set(child.get()));
            continue;
        }
        match rules.get(Symbol(symbol)) {
            Rule::Letter(letter) => letters.push(letter),
            Rule::Power(base, _) => used.set(base.0),
            Rule::Concat(items) if items.len() > entries_left => break,
            Rule::Concat(items) => {
                entries_left -= items.len();
                match items.as_bytes() {
                    Some(bytes) => {
                        bytes.iter().for_each(|&byte| bytes_seen[usize::from(byte)] = true)
                    }
                    None => items.for_each(|child| used.set(child.0)),
                }
            }
        }
    }
    letters.extend((0..FIRST_DEFINED).filter(|&byte| bytes_seen[byte as usize] || used.has(byte)));
    letters.sort_unstable();
    letters.dedup();
    letters
}

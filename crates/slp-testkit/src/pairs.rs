//! Seeded pairs of words of any length: unrelated ones, and ones that resemble each other.

use slp_core::{Builder, Control, Grammar, Rule, UBig};

use crate::Rng;

/// A way to make a word.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A Fibonacci word.
    Fibonacci,
    /// A Thue-Morse word.
    ThueMorse,
    /// Two letters, and rules that each join two recent ones.
    Binary,
    /// The same with four letters.
    Dna,
    /// The same with three letters, and some powers.
    Powers,
}

/// How a pattern and a text come from a word.
#[derive(Clone, Copy, Debug)]
pub enum Relation {
    /// The text is another word of the same kind.
    Unrelated,
    /// The pattern is a factor of the text.
    Factor,
    /// The pattern is the word, rotated, and the text is the word twice.
    Rotated,
    /// The text has one more block.
    Block,
    /// The text has five more blocks.
    Blocks,
    /// One short rule of the text has one more letter, wherever it occurs.
    LongerRule,
    /// The text has one more block, and further on lacks a shorter one.
    InAndOut,
    /// The text lacks a block, and further on has a longer one more.
    OutAndIn,
    /// The text is the alphabet, once for each letter of the pattern.
    Periodic,
    /// The text is the alphabet, a little more often than the pattern's length needs.
    TightlyPeriodic,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 5] =
        [Self::Fibonacci, Self::ThueMorse, Self::Binary, Self::Dna, Self::Powers];

    fn letters(self) -> &'static [u8] {
        match self {
            Self::Dna => b"acgt",
            Self::Powers => b"012",
            _ => b"01",
        }
    }

    /// A word of at least `2^bits` letters, and not many times more.
    pub fn word(self, rng: &mut Rng, bits: usize) -> Grammar {
        let mut builder = Builder::new();
        let mut made: Vec<_> =
            self.letters().iter().rev().map(|&letter| (letter.into(), UBig::ONE)).collect();
        while made[made.len() - 1].1 < UBig::ONE << bits {
            let back = |steps: usize| made[made.len() - 1 - steps.min(made.len() - 1)].clone();
            let [left, right] = match self {
                Self::Fibonacci => [back(0), back(1)],
                Self::ThueMorse if made.len() % 2 == 0 => [back(1), back(0)],
                Self::ThueMorse => [back(1), back(2)],
                _ if rng.bool() => [back(0), back(rng.usize(1..5))],
                _ => [back(rng.usize(1..5)), back(0)],
            };
            let copies =
                if matches!(self, Self::Powers) && rng.u8(..4) == 3 { rng.u8(2..9) } else { 1 };
            let power = builder.power(left.0, copies).unwrap();
            made.push((builder.concat(&[power, right.0]).unwrap(), left.1 * copies + right.1));
        }
        builder.finish(made[made.len() - 1].0).unwrap()
    }
}

impl Relation {
    /// Every relation.
    pub const ALL: [Self; 10] = [
        Self::Unrelated,
        Self::Factor,
        Self::Rotated,
        Self::Block,
        Self::Blocks,
        Self::LongerRule,
        Self::InAndOut,
        Self::OutAndIn,
        Self::Periodic,
        Self::TightlyPeriodic,
    ];

    /// Whether the pattern embeds by construction. Of the others, either verdict may be the right one.
    pub fn embeds(self) -> bool {
        !matches!(self, Self::Unrelated | Self::InAndOut | Self::OutAndIn | Self::TightlyPeriodic)
    }

    /// A pattern and a text of about `2^bits` letters.
    pub fn pair(self, kind: Kind, rng: &mut Rng, bits: usize) -> [Grammar; 2] {
        let word = kind.word(rng, bits);
        let control = Control::default();
        let length = word.length();
        // Ten places in order, each in a tenth of the word of its own.
        let cuts: Vec<UBig> = (0..10u64)
            .map(|tenth| &length * (tenth << 32 | rng.u64(..1 << 32)) / (10u64 << 32))
            .collect();
        let part =
            |start: &UBig, end: &UBig| word.slice(start.clone()..end.clone(), control).unwrap();
        let head = |end| part(&UBig::ZERO, end);
        let tail = |start| part(start, &length);
        let join = |parts: &[Grammar]| Grammar::concat(parts, control).unwrap();
        let block_bits = bits * 3 / 4;
        let alphabet = Grammar::from_bytes(kind.letters()).unwrap();
        let removed = UBig::ONE << block_bits >> 1;
        let mut block = || {
            if let Kind::Fibonacci | Kind::ThueMorse = kind { Kind::Binary } else { kind }
                .word(rng, block_bits)
        };
        let after = |cut: &UBig| (cut + &removed).min(length.clone());
        let text = match self {
            Self::Factor => return [part(&cuts[2], &cuts[8]), word],
            Self::Rotated => {
                return [
                    join(&[tail(&cuts[4]), head(&cuts[4])]),
                    word.repeat(2u8, control).unwrap(),
                ];
            }
            Self::Block => join(&[head(&cuts[4]), block(), tail(&cuts[4])]),
            Self::Blocks => {
                let blocks =
                    [1, 3, 5, 7].map(|cut| join(&[block(), part(&cuts[cut], &cuts[cut + 2])]));
                join(&[head(&cuts[1]), join(&blocks), block(), tail(&cuts[9])])
            }
            Self::InAndOut => {
                join(&[head(&cuts[2]), block(), part(&cuts[2], &cuts[7]), tail(&after(&cuts[7]))])
            }
            Self::OutAndIn => {
                join(&[head(&cuts[2]), part(&after(&cuts[2]), &cuts[7]), block(), tail(&cuts[7])])
            }
            Self::Unrelated => Kind::Binary.word(rng, bits + 1),
            Self::LongerRule => with_longer_rule(&word, rng),
            Self::Periodic => alphabet.repeat(length, control).unwrap(),
            Self::TightlyPeriodic => {
                alphabet.repeat(length * 9u8 / (8 * kind.letters().len()), control).unwrap()
            }
        };
        [word, text]
    }

    /// The same for any relation and any kind, with at most some ten thousand letters.
    pub fn small_pair(rng: &mut Rng) -> [Grammar; 2] {
        let relation = Self::ALL[rng.usize(..10)];
        let kind = Kind::ALL[rng.usize(..5)];
        let bits = rng.usize(3..12);
        let mut pair = relation.pair(kind, rng, bits);
        if rng.u8(..8) == 7 {
            pair.reverse();
        }
        pair
    }
}

fn with_longer_rule(word: &Grammar, rng: &mut Rng) -> Grammar {
    let rules = word.rules();
    let mut builder = Builder::new();
    let mut copies = Vec::new();
    let edited = 256 + rng.usize(..rules.symbols().len() - 256) / 2;
    let letter = word.letter_at(&UBig::ZERO).unwrap();
    for symbol in rules.symbols() {
        let items: Vec<_> = rules.children(symbol).map(|child| copies[child.index()]).collect();
        let copy = match rules.get(symbol) {
            Rule::Letter(letter) => builder.letter(letter),
            Rule::Concat(_) => builder.concat(&items),
            Rule::Power(_, exponent) => builder.power(items[0], exponent.value()),
        };
        let extra = (symbol.index() == edited).then(|| builder.letter(letter).unwrap());
        copies.push(
            copy.and_then(|copy| extra.map_or(Ok(copy), |extra| builder.concat(&[copy, extra])))
                .unwrap(),
        );
    }
    builder.finish(copies[word.start().index()]).unwrap()
}

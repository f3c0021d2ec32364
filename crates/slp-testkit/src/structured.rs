//! Seeded pairs whose verdict a person sees from their grammars, and which holds by construction.

use slp_core::{Builder, Control, Grammar, Symbol, UBig};

use crate::Rng;
use crate::pairs::Kind;

/// How the two grammars are alike.
#[derive(Clone, Copy, Debug)]
pub enum Structure {
    /// Nested loops over shared letters, and the same loops with larger bounds.
    Loops,
    /// A random grammar, and the same with an item deleted from some rules.
    ItemsDeleted,
    /// The same with rules of dozens of items.
    LongRules,
    /// Two images of one word, where each letter's second image has letters put into its first.
    ImagesPadded,
    /// A word with a mark after each letter, in the same with two marks. In the middle, the pattern
    /// has two letters exchanged.
    DefectInTheMiddle,
    /// The same, near the start.
    DefectAtTheStart,
}

/// A rule of the pattern and its counterpart in the text, with the latter's length.
#[derive(Clone)]
struct Twin {
    symbols: [Symbol; 2],
    length: UBig,
}

/// The two grammars, built side by side.
struct Twins {
    builders: [Builder; 2],
    made: Vec<Twin>,
}

impl Structure {
    /// Every structure.
    pub const ALL: [Self; 6] = [
        Self::Loops,
        Self::ItemsDeleted,
        Self::LongRules,
        Self::ImagesPadded,
        Self::DefectInTheMiddle,
        Self::DefectAtTheStart,
    ];

    /// Whether the pattern embeds.
    pub fn embeds(self) -> bool {
        !matches!(self, Self::DefectInTheMiddle | Self::DefectAtTheStart)
    }

    /// A pattern and a text of at least `2^bits` letters.
    pub fn pair(self, rng: &mut Rng, bits: usize) -> [Grammar; 2] {
        match self {
            Self::Loops => loops(rng, bits),
            Self::ItemsDeleted => with_deletions(rng, bits, 4),
            Self::LongRules => with_deletions(rng, bits, 4 + bits / 2),
            Self::ImagesPadded => padded_images(rng, bits),
            Self::DefectInTheMiddle => with_defect(rng, bits, 1),
            Self::DefectAtTheStart => with_defect(rng, bits, bits / 2),
        }
    }
}

impl Twins {
    fn over(letters: &[u8]) -> Self {
        let twin = |&letter: &u8| Twin { symbols: [letter.into(); 2], length: UBig::ONE };
        Self {
            builders: [Builder::new(), Builder::new()],
            made: letters.iter().map(twin).collect(),
        }
    }

    fn last(&self) -> Twin {
        self.made[self.made.len() - 1].clone()
    }

    /// Joins `items`, of which the pattern lacks the one at `deleted`.
    fn concat(&mut self, items: &[Twin], deleted: Option<usize>) {
        let mut sides =
            [0, 1].map(|side| items.iter().map(|item| item.symbols[side]).collect::<Vec<_>>());
        if let Some(deleted) = deleted {
            sides[0].remove(deleted);
        }
        let symbols = [0, 1].map(|side| self.builders[side].concat(&sides[side]).unwrap());
        self.made.push(Twin { symbols, length: items.iter().map(|item| &item.length).sum() });
    }

    fn finish(self) -> [Grammar; 2] {
        let [pattern, text] = self.last().symbols;
        let [of_pattern, of_text] = self.builders;
        [of_pattern.finish(pattern).unwrap(), of_text.finish(text).unwrap()]
    }
}

fn loops(rng: &mut Rng, bits: usize) -> [Grammar; 2] {
    let mut twins = Twins::over(b"abc");
    let letters = twins.made.clone();
    let letter = |rng: &mut Rng| letters[rng.usize(..letters.len())].clone();
    while twins.last().length < UBig::ONE << bits {
        let body = [letter(rng), letter(rng), twins.last(), letter(rng)];
        twins.concat(&body, None);
        let body = twins.last();
        let least = 1u64 << (bits / 5).min(20);
        let bound = rng.u64(least..2 * least);
        let bounds = [bound, bound + rng.u64(1..3)];
        let symbols = [0, 1]
            .map(|side| twins.builders[side].power(body.symbols[side], bounds[side]).unwrap());
        twins.made.push(Twin { symbols, length: body.length * bounds[1] });
    }
    twins.finish()
}

/// Each rule has from two to `most_items` of the last few rules.
fn with_deletions(rng: &mut Rng, bits: usize, most_items: usize) -> [Grammar; 2] {
    let mut twins = Twins::over(b"acgt");
    while twins.last().length < UBig::ONE << bits {
        let level = twins.made[twins.made.len() - 4..].to_vec();
        let count = rng.usize(2..=most_items);
        for _ in 0..4 {
            let items: Vec<Twin> = (0..count).map(|_| level[rng.usize(..4)].clone()).collect();
            let deleted = (rng.u8(..8) == 7).then(|| rng.usize(..count));
            twins.concat(&items, deleted);
        }
    }
    twins.finish()
}

fn bytes(word: &[u8]) -> Grammar {
    Grammar::from_bytes(word).unwrap()
}

/// `word` with each of its four letters replaced by its `image`.
fn mapped(word: &Grammar, mut image: impl FnMut(u8) -> Vec<u8>) -> Grammar {
    let images = b"acgt".map(|letter| (bytes(&[letter]), bytes(&image(letter))));
    word.map(&images, Control::default()).unwrap()
}

fn padded_images(rng: &mut Rng, bits: usize) -> [Grammar; 2] {
    let word = Kind::Dna.word(rng, bits);
    let short: [Vec<u8>; 256] =
        std::array::from_fn(|_| (0..5).map(|_| rng.u8(b'x'..=b'z')).collect());
    let padded = |letter: u8| {
        let mut image = short[usize::from(letter)].clone();
        image.insert(rng.usize(..=image.len()), rng.u8(b'x'..=b'z'));
        image
    };
    [mapped(&word, |letter| short[usize::from(letter)].clone()), mapped(&word, padded)]
}

/// The defect is one part in `2^shift` into the words. Without their marks, the two words are as long
/// as each other and differ, so the pattern does not embed.
fn with_defect(rng: &mut Rng, bits: usize, shift: usize) -> [Grammar; 2] {
    let control = Control::default();
    let word = Kind::Dna.word(rng, bits);
    let cut = word.length() >> shift;
    let before = word.slice(UBig::ZERO..cut.clone(), control).unwrap();
    let after = word.slice(cut..word.length(), control).unwrap();
    [(b"ca", 1), (b"ac", 2)].map(|(between, marks)| {
        let whole = Grammar::concat([&before, &bytes(between), &after], control).unwrap();
        mapped(&whole, |letter| [vec![letter], vec![b'#'; marks]].concat())
    })
}

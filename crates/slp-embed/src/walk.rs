//! The jump engine for plain patterns: a walk down the text that skips every rule lacking the
//! wanted letter.
//!
//! Each rule entered matches a letter, so none is entered twice at one pattern position and there
//! is nothing to cache. The time is at most the text's size times the pattern's length.

use std::time::Instant;

use hashbrown::HashMap;
use slp_core::{Grammar, Items, Rule, Rules, Symbol, UBig};

use crate::blocks::Blocks;
use crate::check::Words;
use crate::driver::Scan;
use crate::kernel::Kernel;
use crate::{Error, Position, Stats};

const STEPS_BETWEEN_CLOCK_READINGS: usize = 256;

/// Whether the pattern is short or hardly compressed, so that reading it through is cheap, and its
/// letters are few enough to keep a set of them for each rule.
pub(crate) fn suits(pattern: &Grammar) -> bool {
    pattern.length() <= pattern.size().saturating_mul(16).max(1024).into()
        && pattern.alphabet_size() <= 1024
}

pub(crate) fn start<'a>(words: Words<'a>, start: &Position) -> Result<Box<dyn Scan + 'a>, Error> {
    Ok(if words.pattern.is_bytes() {
        Box::new(Walk::<u8>::new(words, start)?)
    } else {
        Box::new(Walk::<u32>::new(words, start)?)
    })
}

/// For each symbol of the text, which of the pattern's letters its word holds.
struct LetterSets {
    bit_of: HashMap<u32, usize>,
    words_per_set: usize,
    sets: Vec<u64>,
}

impl LetterSets {
    fn new(alphabet: &[u32], rules: Rules) -> Self {
        let bit_of: HashMap<_, _> = alphabet.iter().copied().zip(0..).collect();
        let width = alphabet.len().div_ceil(64);
        let mut sets = vec![0u64; rules.symbols().len() * width];
        for symbol in rules.symbols().filter(|&symbol| rules.short_length(symbol) != Some(0)) {
            let (earlier, rest) = sets.split_at_mut(symbol.index() * width);
            if let Rule::Letter(letter) = rules.get(symbol)
                && let Some(bit) = bit_of.get(&letter)
            {
                rest[bit / 64] = 1 << (bit % 64);
            }
            for (word, set) in rest[..width].iter_mut().enumerate() {
                *set |= rules
                    .children(symbol)
                    .fold(0, |union, child| union | earlier[child.index() * width + word]);
            }
        }
        Self { bit_of, words_per_set: width, sets }
    }

    /// A test for the symbols that hold `letter`, which is one of the pattern's.
    fn holding(&self, letter: u32) -> impl Fn(Symbol) -> bool {
        let bit = self.bit_of[&letter];
        move |symbol| {
            self.sets[symbol.index() * self.words_per_set + bit / 64] >> (bit % 64) & 1 == 1
        }
    }
}

/// What is left of a rule.
enum Frame<'a> {
    Items(Items<'a>),
    Copies(Symbol, UBig),
}

pub(crate) struct Walk<'a, L> {
    pattern: Blocks<'a, L>,
    rules: Rules<'a>,
    letters: LetterSets,
    stack: Vec<Frame<'a>>,
    scanned: UBig,
    steps: u64,
}

impl<'a, L: Kernel> Walk<'a, L> {
    /// The grammars must be verified.
    pub(crate) fn new(words: Words<'a>, start: &Position) -> Result<Self, Error> {
        let rules = words.text.rules();
        let mut stack = Vec::with_capacity(words.text.height() as usize + 1);
        let (mut symbol, mut offset) = (words.text.start(), start.scanned.clone());
        while let Some((before, child, rest)) = rules.child_at(symbol, offset.clone()) {
            stack.push(match rules.get(symbol) {
                Rule::Power(base, exponent) => Frame::Copies(base, exponent.value() - before - 1u8),
                _ => {
                    let mut items = rules.children(symbol);
                    items.nth(usize::try_from(before).unwrap_or(usize::MAX));
                    Frame::Items(items)
                }
            });
            (symbol, offset) = (child, rest);
        }
        // The descent ends at a letter, unless the start is the end of the text.
        stack.push(Frame::Copies(symbol, u8::from(offset.is_zero()).into()));
        Ok(Self {
            pattern: Blocks::new(words.pattern, &start.matched).map_err(Error::Pattern)?,
            letters: LetterSets::new(&words.pattern.alphabet().map_err(Error::Pattern)?, rules),
            rules,
            stack,
            scanned: start.scanned.clone(),
            steps: 0,
        })
    }

    /// Moves by one frame and matches at most `most` letters. Returns whether a word has ended.
    pub(crate) fn step(&mut self, most: usize) -> Result<bool, Error> {
        let wanted = self.pattern.peek().map_err(Error::Pattern)?;
        let (Some(&letter), Some(frame)) = (wanted.first(), self.stack.last_mut()) else {
            return Ok(true);
        };
        self.steps += 1;
        let holds = self.letters.holding(letter.into());
        let next = match frame {
            Frame::Items(items) => match items.as_bytes() {
                Some(bytes @ [_, ..]) => {
                    let (matched, scanned) =
                        L::scan_bytes(&wanted[..wanted.len().min(most)], bytes);
                    items.nth(scanned - 1);
                    self.pattern.consume(matched);
                    self.scanned += scanned;
                    return Ok(false);
                }
                _ => items.find(|&child| {
                    let found = holds(child);
                    if !found {
                        self.scanned += self.rules.length(child);
                    }
                    found
                }),
            },
            Frame::Copies(base, copies) if !copies.is_zero() && holds(*base) => {
                *copies -= 1u8;
                Some(*base)
            }
            Frame::Copies(base, copies) => {
                self.scanned += self.rules.length(*base) * &*copies;
                None
            }
        };
        match next.map(|symbol| self.rules.get(symbol)) {
            None => drop(self.stack.pop()),
            Some(Rule::Concat(items)) => self.stack.push(Frame::Items(items)),
            Some(Rule::Power(base, exponent)) => {
                self.stack.push(Frame::Copies(base, exponent.value()))
            }
            Some(Rule::Letter(_)) => {
                self.pattern.consume(1);
                self.scanned += 1u8;
            }
        }
        Ok(false)
    }
}

impl<L: Kernel> Scan for Walk<'_, L> {
    fn run(&mut self, until: Instant) -> Result<bool, Error> {
        loop {
            for _ in 0..STEPS_BETWEEN_CLOCK_READINGS {
                if self.step(usize::MAX)? {
                    return Ok(true);
                }
            }
            if Instant::now() >= until {
                return Ok(false);
            }
        }
    }

    fn position(&self) -> Position {
        Position { matched: self.pattern.position(), scanned: self.scanned.clone() }
    }

    fn report(&self, stats: &mut Stats) {
        stats.steps += self.steps;
    }
}

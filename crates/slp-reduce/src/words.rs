//! The standard test words of combinatorics on words.
//!
//! ```
//! use slp_core::{Control, UBig};
//! use slp_reduce::words::Family;
//!
//! let word = Family::Fibonacci.word_with(4, Control::default())?;
//! assert_eq!(word.extract::<u8>(&UBig::ZERO, 99)?, b"01001010");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod prefixes;

use std::collections::{BTreeMap, BTreeSet};

use slp_core::internal::Job;
use slp_core::{Builder, Control, Grammar, Stage, Symbol};

pub use self::prefixes::{characteristic_sturmian, fixed_point};
pub use crate::superseded::iterate;

/// Slowly growing morphisms never meet the length limit, so their grammars need one of their own.
const MAX_SIZE: usize = 1 << 25;

/// Why a word cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WordError {
    /// The morphism has two images for this letter.
    #[error("the morphism maps {0:?} twice")]
    MappedTwice(char),
    /// The morphism has no image for this letter, which it or the axiom uses.
    #[error("the morphism does not map {0:?}; give every letter an image, if only itself")]
    Unmapped(char),
    /// The iterations times the morphism's size pass 2^25.
    #[error("the iterations times the morphism's size pass the limit of 2^25")]
    TooManyIterations,
    /// The image of the first letter does not begin with that letter.
    #[error("a fixed point needs a letter whose image begins with that letter")]
    NotProlongable,
    /// The coefficients of a continued fraction are not 0 and then numbers from 1 on.
    #[error(
        "the slope's continued fraction must be 0 and then numbers from 1 on, such as 0, 2, 1, 1"
    )]
    NotASlope,
    /// The word has only this many letters, and more were asked for.
    #[error("the whole word has the length {}, and more letters were asked for", slp_core::display::Count(.0))]
    TooShort(slp_core::UBig),
    /// The grammar passes a limit.
    #[error(transparent)]
    Grammar(#[from] slp_core::Error),
}

/// A family of words over the letters `0`, `1` and `2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// The iterates of 0 → 01, 1 → 0 on 0.
    Fibonacci,
    /// The iterates of 0 → 01, 1 → 10 on 0.
    ThueMorse,
    /// The iterates of 0 → 01, 1 → 00 on 0.
    PeriodDoubling,
    /// The iterates of 0 → 01, 1 → 02, 2 → 0 on 0.
    Tribonacci,
    /// The creases after `n` folds: ε, 1, 110, 1101100, and so on.
    Paperfolding,
}

impl Family {
    /// The family's word number `n`, counting from 0.
    pub fn word_with(self, n: usize, control: Control) -> Result<Grammar, WordError> {
        let images: &[_] = match self {
            Self::Fibonacci => &[('0', "01"), ('1', "0")],
            Self::ThueMorse => &[('0', "01"), ('1', "10")],
            Self::PeriodDoubling => &[('0', "01"), ('1', "00")],
            Self::Tribonacci => &[('0', "01"), ('1', "02"), ('2', "0")],
            Self::Paperfolding => return Ok(paperfolding(n, control)?),
        };
        iterate_with(images, "0", n, control)
    }
}

/// The word `h^n(axiom)` of the morphism `h` with these images, in UTF-8.
pub fn iterate_with(
    images: &[(char, &str)],
    axiom: &str,
    n: usize,
    control: Control,
) -> Result<Grammar, WordError> {
    let mut morphism = BTreeMap::new();
    for &(letter, image) in images {
        if morphism.insert(letter, image).is_some() {
            return Err(WordError::MappedTwice(letter));
        }
    }
    let used: BTreeSet<char> =
        morphism.values().chain([&axiom]).flat_map(|word| word.chars()).collect();
    if let Some(&letter) = used.iter().find(|letter| !morphism.contains_key(letter)) {
        return Err(WordError::Unmapped(letter));
    }
    let size: usize = morphism.values().map(|image| image.len().max(1)).sum();
    if n.saturating_mul(size.max(1)) > MAX_SIZE {
        return Err(WordError::TooManyIterations);
    }

    let mut builder = Builder::new();
    let spell = |builder: &mut Builder, word: &str, level: &BTreeMap<char, Symbol>| {
        builder.concat(&word.chars().map(|letter| level[&letter]).collect::<Vec<_>>())
    };
    let mut job = control.job(Stage::Building);
    let mut level = BTreeMap::new();
    for step in 0..=n {
        account(&builder, &mut job)?;
        let mut next = BTreeMap::new();
        for (number, (&letter, image)) in morphism.iter().enumerate() {
            let symbol = match step {
                0 => builder.bytes(letter.encode_utf8(&mut [0; 4]).as_bytes())?,
                _ => spell(&mut builder, image, &level)?,
            };
            let label = if letter.is_ascii_alphanumeric() {
                letter.to_string()
            } else {
                format!("no{number}")
            };
            next.insert(letter, builder.name(&format!("H{step}_{label}"), symbol)?);
        }
        level = next;
    }
    let start = spell(&mut builder, axiom, &level)?;
    let start = builder.name("Word", start)?;
    Ok(builder.finish(start)?)
}

/// `P_(n+1) = P_n 1 Q_n`, where `Q_n` is `P_n` reversed and complemented: `Q_(n+1) = P_n 0 Q_n`.
fn paperfolding(folds: usize, control: Control) -> Result<Grammar, slp_core::Error> {
    let mut builder = Builder::new();
    let mut job = control.job(Stage::Building);
    let empty = builder.concat(&[])?;
    let mut p = builder.name("P0", empty)?;
    let mut q = p;
    for n in 1..=folds {
        account(&builder, &mut job)?;
        let mut fold = |name: &str, crease: u8| {
            let symbol = builder.concat(&[p, crease.into(), q])?;
            builder.name(&format!("{name}{n}"), symbol)
        };
        let next_p = fold("P", b'1')?;
        q = fold("Q", b'0')?;
        p = next_p;
    }
    builder.finish(p)
}

/// Counts a unit of work for every 8 bytes that the rules have grown by, since long lengths cost most.
fn account(builder: &Builder, job: &mut Job) -> Result<(), slp_core::Error> {
    let units_in_all = builder.bytes_used() / 8;
    let new_units = units_in_all.saturating_sub(job.done() as usize);
    job.work(new_units.max(1))?;
    job.hold(2 * builder.bytes_used())
}

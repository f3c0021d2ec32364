//! A shortest absent subsequence, from Hébrard's arches.
//!
//! An arch is a shortest stretch that holds every letter. Wherever a rule is entered, the arch under
//! way can only end at the first occurrence of one of its letters, and what follows in the rule
//! depends on nothing else. So each rule needs one entry for each of its letters.

use std::cell::Cell;
use std::rc::Rc;

use dashu_int::{UBig, ops::BitTest};
use slp_core::fold::Fold;
use slp_core::internal::Job;
use slp_core::{Builder, Control, Error, Grammar, Stage, Symbol};

/// A shortest word over the letters of `word` that is not a subsequence of it; none if `word` is
/// empty, and so has no letters. Several records are an error.
///
/// It is the last letter of each arch, and then a letter that the rest lacks. The time is the
/// grammar's size times its alphabet's.
///
/// ```
/// let word = slp_core::Grammar::from_bytes(b"aabbab")?;
/// let absent = slp_query::shortest_absent(&word, Default::default())?.expect("it has letters");
/// assert_eq!(absent.extract::<u8>(&0u8.into(), 9)?, b"baa");
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn shortest_absent(word: &Grammar, control: Control) -> Result<Option<Grammar>, Error> {
    word.check_one_word()?;
    let alphabet = word.alphabet()?;
    let all = (UBig::ONE << alphabet.len()) - 1u8;
    let mut arches = Arches {
        alphabet,
        all,
        builder: Builder::new(),
        live_entries: Rc::default(),
        job: control.job(Stage::Searching),
    };
    let Some(part) = word.fold(&mut arches)? else { return Ok(None) };
    let end = arches.read(&Outcome::default(), &part)?;
    let missing = (&arches.all ^ end.seen).trailing_zeros().unwrap_or(0);
    let last = arches.builder.letter(arches.alphabet[missing])?;
    let items: Vec<_> = end.arch_ends.into_iter().chain([last]).collect();
    let start = arches.builder.concat(&items)?;
    let absent = arches.builder.finish(start)?.with_lettering(word.lettering().clone())?;
    absent.pruned(control).map(Some)
}

/// Where reading some letters leads.
#[derive(Clone, Default)]
struct Outcome {
    /// The last letters of the arches that ended.
    arch_ends: Option<Symbol>,
    /// The letters of the arch under way, a bit for each.
    seen: UBig,
}

/// What is known of the word of a rule.
struct Part {
    /// Its letters, a bit for each.
    letters: UBig,
    /// Each letter in the order of first occurrence, with what the rest does if an arch ends there.
    firsts: Vec<(usize, Outcome)>,
    live_entries: Rc<Cell<usize>>,
}

impl Drop for Part {
    fn drop(&mut self) {
        self.live_entries.update(|live| live - self.firsts.len());
    }
}

struct Arches<'a> {
    alphabet: Vec<u32>,
    all: UBig,
    builder: Builder,
    live_entries: Rc<Cell<usize>>,
    job: Job<'a>,
}

impl Arches<'_> {
    fn read(&mut self, before: &Outcome, part: &Part) -> Result<Outcome, Error> {
        let seen = &before.seen | &part.letters;
        // The arch ends at the last first occurrence of a letter that it still lacks.
        let ending = (seen == self.all)
            .then(|| part.firsts.iter().rfind(|(letter, _)| !before.seen.bit(*letter)));
        let Some((letter, after)) = ending.flatten() else {
            return Ok(Outcome { arch_ends: before.arch_ends, seen });
        };
        let letter = self.builder.letter(self.alphabet[*letter])?;
        let ends: Vec<_> =
            [before.arch_ends, Some(letter), after.arch_ends].into_iter().flatten().collect();
        Ok(Outcome { arch_ends: Some(self.builder.concat(&ends)?), seen: after.seen.clone() })
    }

    fn part(&mut self, letters: UBig, firsts: Vec<(usize, Outcome)>) -> Result<Rc<Part>, Error> {
        self.live_entries.update(|live| live + firsts.len());
        let entry = size_of::<(usize, Outcome)>() + self.alphabet.len() / 8;
        self.job.work(firsts.len() * entry.div_ceil(64))?;
        self.job.hold(self.live_entries.get() * entry + self.builder.bytes_used())?;
        Ok(Rc::new(Part { letters, firsts, live_entries: self.live_entries.clone() }))
    }
}

impl Fold for Arches<'_> {
    type Value = Rc<Part>;
    type Error = Error;

    fn letter(&mut self, letter: u32) -> Result<Rc<Part>, Error> {
        let index = self.alphabet.partition_point(|&other| other < letter);
        self.part(UBig::ONE << index, vec![(index, Outcome::default())])
    }

    fn join(&mut self, left: &Rc<Part>, right: &Rc<Part>) -> Result<Rc<Part>, Error> {
        let mut firsts = Vec::with_capacity(left.firsts.len());
        for (letter, outcome) in &left.firsts {
            firsts.push((*letter, self.read(outcome, right)?));
        }
        firsts
            .extend(right.firsts.iter().filter(|(letter, _)| !left.letters.bit(*letter)).cloned());
        self.part(&left.letters | &right.letters, firsts)
    }
}

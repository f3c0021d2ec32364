//! The exchanged scan, for a text that has few different windows where the pattern has many.
//!
//! Each letter `c` of the pattern becomes a word that lets any other letters pass, and then takes one
//! `c`. Scanning those words as a text, with the text as their pattern, matches just what the given
//! scan reads (Lifshits and Lohrey, *Querying and Embedding Compressed Texts*, MFCS 2006).

use slp_core::{Control, UBig};

use crate::Error;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Situation};
use crate::methods::jump::{self, Legs};
use crate::outcome::{Effort, Method};
use crate::support::normal::{Arity, Id, Normal};
use crate::support::words::{Position, Words};

/// Each letter's image names every other letter.
const MOST_LETTERS: u64 = 1024;
const WORK_PER_PAIR_OF_LETTERS: u64 = 20;

/// It scans from `start`, wherever other scans have come to, so that one claim certifies it.
pub(crate) fn candidate(words: Words<'_>, start: Position) -> Option<Candidate<'_>> {
    let letters = words.pattern.alphabet_size().saturating_add(words.text.alphabet_size());
    let images = (letters <= MOST_LETTERS).then(|| WORK_PER_PAIR_OF_LETTERS * letters * letters)?;
    let setup = jump::setup(words).saturating_add(images);
    Some(Candidate::on(words, Method::Exchanged, Role::Scan, setup, move |_, control| {
        let Exchanged { pattern, text, image_length } = Exchanged::of(words, control)?;
        let start = Position::new(start.scanned, start.matched * &image_length);
        let scan = jump::start_on(pattern, text, &start, Legs::Rest);
        Ok(Box::new(Scan { scan, image_length, text_length: words.text.length() }))
    }))
}

/// Two words of which the first is a subsequence of the second exactly if the given pattern is not
/// one of the given text.
pub(crate) struct Exchanged {
    /// The text, and then a letter that neither word has, which is matched only if a letter of the
    /// pattern finds no place.
    pub(crate) pattern: Normal,
    /// The image of the pattern.
    pub(crate) text: Normal,
    image_length: UBig,
}

impl Exchanged {
    pub(crate) fn of(words: Words, control: Control) -> Result<Self, Error> {
        let wanted = words.pattern.alphabet().map_err(Error::Pattern)?;
        let mut alphabet = [&wanted[..], &words.text.alphabet()?].concat();
        alphabet.sort_unstable();
        alphabet.dedup();
        let mark = alphabet.iter().zip(0..).take_while(|(letter, least)| *letter == least).count();
        alphabet.insert(mark, mark as u32);

        let mut pattern = Normal::of(words.text, Arity::Any, control)?;
        let items: Vec<Id> =
            pattern.roots[0].into_iter().chain([pattern.letter(mark as u32)]).collect();
        pattern.roots = vec![Some(pattern.pair_up(items))];

        let copies = pattern.word_length();
        let mut text = Normal::default();
        let image = |text: &mut Normal, letter: u32| {
            let own = text.letter(letter);
            if wanted.binary_search(&letter).is_err() {
                return own;
            }
            let others = alphabet.iter().filter(|&&other| other != letter);
            let others: Vec<Id> = others.map(|&other| text.letter(other)).collect();
            let others = if let [only] = others[..] { only } else { text.concat(&others) };
            let passing = text.power(others, copies.clone()).unwrap_or(others);
            text.concat(&[passing, own])
        };
        text.roots = text.add_words(words.pattern, Arity::Any, image, control)?;
        Ok(Self { pattern, text, image_length: copies * (alphabet.len() - 1) + 1u8 })
    }
}

struct Scan {
    scan: Box<dyn Prover>,
    image_length: UBig,
    text_length: UBig,
}

impl Prover for Scan {
    fn run(
        &mut self,
        work: u64,
        situation: &Situation,
        control: Control,
    ) -> Result<Finding, Error> {
        let finding = self.scan.run(work, situation, control)?;
        let back = |Position { matched, scanned }| {
            Position::new(scanned / &self.image_length, matched.min(self.text_length.clone()))
        };
        Ok(match finding {
            Finding::Ends(position) => Finding::Ends(back(position)),
            Finding::Passes(position) => Finding::Passes(back(position)),
            other => other,
        })
    }

    fn effort(&self) -> Effort {
        self.scan.effort()
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.scan.limit_memory(bytes);
    }
}

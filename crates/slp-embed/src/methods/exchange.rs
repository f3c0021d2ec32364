//! The exchanged scan, for a text that has few different windows where the pattern has many.
//!
//! Each letter `c` of the pattern becomes a word that lets any other letters pass, and then takes one
//! `c`. Scanning those words as a text, with the text as their pattern, matches just what the given
//! scan reads (Lifshits and Lohrey, *Querying and Embedding Compressed Texts*, MFCS 2006).

use std::sync::Arc;

use slp_core::{Control, UBig};

use super::jump::{self, Legs};
use super::{Method, Module};
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::Conclusion;
use crate::decide::prover::{Candidate, Finding, Prover, Role, Side, Situation, Spent};
use crate::decide::question::{Event, Question};
use crate::decide::reason::{Argument, Parse, Replay};
use crate::decide::schedule::Change;
use crate::decide::tuning::exchange::{MOST_LETTERS, WORK_PER_PAIR_OF_LETTERS};
use crate::options::Engine;
use crate::outcome::Proof;
use crate::support::normal::{Arity, Id, Normal};
use crate::support::words::{Position, Words};

pub(super) const MODULE: Module = Module { engine: Engine::Jump, join };

fn join<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let joins =
        matches!(event, Event::Opened) && question.allows(Engine::Jump) && !question.is_plain;
    Change::admitting(joins.then(|| candidate(question.words, question.start.clone())).flatten())
}

/// It scans from `start`, wherever other scans have come to, so that one claim certifies it.
pub(crate) fn candidate(words: Words<'_>, start: Position) -> Option<Candidate<'_>> {
    let letters = words.pattern.alphabet_size().saturating_add(words.text.alphabet_size());
    let images = (letters <= MOST_LETTERS).then(|| WORK_PER_PAIR_OF_LETTERS * letters * letters)?;
    let setup = jump::setup(words).saturating_add(images);
    let role = Role::Scan(Replay::Jump(Parse::Given));
    Some(Candidate::on(words, Method::Exchanged, role, setup, move |_, control| {
        let Exchanged { pattern, text, image_length } = Exchanged::of(words, control)?;
        let entry = Position::new(start.scanned.clone(), &start.matched * &image_length);
        let scan = jump::start_on(pattern, text, &entry, Legs::Rest, control)?;
        Ok(Box::new(Scan { scan, start, image_length, text_length: words.text.length() }))
    }))
}

/// Two words of which the first is a subsequence of the second exactly if the given pattern is not
/// one of the given text.
struct Exchanged {
    /// The text, and then a letter that neither word has, which is matched only if a letter of the
    /// pattern finds no place.
    pattern: Normal,
    /// The image of the pattern.
    text: Normal,
    image_length: UBig,
}

impl Exchanged {
    fn of(words: Words, control: Control) -> Result<Self, Error> {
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
    start: Position,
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
            Finding::Ends(end) => Finding::Figures(back(end), Arc::new(ExchangedScan)),
            // It cannot hand over to others, since a certificate needs it to run from end to end.
            Finding::Passes(to) => Finding::Progress { from: self.start.clone(), to: back(to) },
            other => other,
        })
    }

    fn spent(&self) -> Spent {
        self.scan.spent()
    }

    fn limit_memory(&mut self, bytes: usize) {
        self.scan.limit_memory(bytes);
    }
}

/// The exchanged scan has come to its end.
struct ExchangedScan;

impl Argument for ExchangedScan {
    fn proof(&self) -> Proof {
        Proof::Scan
    }

    fn sentence(&self, _: bool) -> Option<&'static str> {
        Some("computed with the words' roles exchanged")
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        let Exchanged { pattern, text, .. } = Exchanged::of(route.given, route.output.control)?;
        let opposite = Side::proving(route.side == Side::Upper);
        let start = Position::default();
        let mut jump =
            jump::replay::engine(&pattern, text, Legs::AnyWords, &start, opposite, route.output);
        Ok(Conclusion::Exchange(jump.scan_record(0, route.output)?))
    }
}

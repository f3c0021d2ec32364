//! The engine as a source of single pieces, behind an interface that hides its numbers' type.

use slp_core::{Control, UBig};

use super::{Jump, Legs, reserve};
use crate::Error;
use crate::decide::prover::Prover;
use crate::support::finger::Finger;
use crate::support::normal::{Id, Normal};
use crate::support::number::{Number, with_number};
use crate::support::words::Position;

/// The exit from an entry, and the other entries that advance by as much: those that are whole strides
/// away, and within `below` and `above`.
pub(crate) struct Translation {
    pub(crate) exit: UBig,
    pub(crate) stride: UBig,
    pub(crate) below: UBig,
    pub(crate) above: UBig,
}

pub(crate) trait Translations: Send + Sync {
    /// The text, as the engine has regrouped it.
    fn text(&self) -> &Normal;

    /// There is none if it takes more than `most_work`.
    fn translation(&mut self, node: Id, entry: &UBig, most_work: u64) -> Option<Translation>;

    fn work(&self) -> u64;
}

/// An engine for a pattern that no rule of the text completes. The text's nodes from `start` on are
/// returned too, the last first.
pub(crate) fn translations(
    pattern: Normal,
    text: Normal,
    start: &UBig,
    memory: usize,
    control: Control,
) -> Result<(Box<dyn Translations>, Vec<Id>), Error> {
    let start = Position::new(0u8, start.clone());
    with_number!(pattern.word_length(), N => {
        reserve::<N>(&pattern, &text, control)?;
        let mut jump = Jump::new(Finger::<N>::new(&pattern), text, Legs::Rest, &start, memory, ());
        let mut rest: Vec<Id> = std::iter::from_fn(|| jump.next_leg()).collect();
        rest.reverse();
        Ok((Box::new(jump), rest))
    })
}

impl<N: Number> Translations for Jump<N> {
    fn text(&self) -> &Normal {
        &self.text
    }

    fn translation(&mut self, node: Id, entry: &UBig, most_work: u64) -> Option<Translation> {
        self.restart(node, N::from_big(entry));
        if !self.run_leg(self.steps_after(most_work)) {
            return None;
        }
        let exit = self.at.to_big();
        Some(match self.spread.as_ref().filter(|spread| spread.slope.is_none()) {
            Some(spread) => Translation {
                exit,
                stride: spread.stride.value.to_big(),
                below: spread.below.to_big(),
                above: spread.above.to_big(),
            },
            None => Translation { exit, stride: UBig::ONE, below: UBig::ZERO, above: UBig::ZERO },
        })
    }

    fn work(&self) -> u64 {
        self.spent().work
    }
}

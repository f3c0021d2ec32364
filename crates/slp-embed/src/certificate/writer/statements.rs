//! What the statements of a certificate are made of.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use dashu_int::IBig;
use slp_core::UBig;

use crate::decide::prover::Side;
use crate::support::normal::Id;

/// The rule whose positions claims are about, and from which side they bound the scan.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Setting {
    pub(crate) word: Id,
    pub(crate) side: Side,
}

/// A claim that can still be cited. Once it cannot, a later one takes its number, and so the
/// checker forgets it too.
pub(crate) struct Claim {
    pub(super) number: u32,
    pub(super) stride: UBig,
    /// Where its instance 0 enters the context under which it is cached.
    pub(super) offset: OnceCell<UBig>,
    pub(super) free_numbers: Rc<RefCell<Vec<u32>>>,
}

impl PartialEq for Claim {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.free_numbers.borrow_mut().push(self.number);
    }
}

/// A claim's other entries: so many strides below its own, and so many above.
pub(crate) struct Instances {
    pub(crate) stride: UBig,
    pub(crate) below: UBig,
    pub(crate) above: UBig,
}

/// Why a step is right.
#[derive(Clone)]
pub(crate) enum Source {
    Skip,
    Equal,
    Lacks,
    Scan,
    /// No text is read, and the step only gives letters up.
    Nothing,
    /// One instance of a claim, for every entry.
    Instance(Rc<Claim>, IBig),
    /// This instance for the first entry, and its neighbours for the others.
    Progression(Rc<Claim>, IBig),
}

#[derive(Clone)]
pub(crate) struct Step {
    /// The letters that are given up first.
    pub(crate) given: UBig,
    pub(crate) source: Source,
    pub(crate) times: UBig,
    /// What each further instance adds to the times.
    pub(super) change: i8,
    /// Where a phase of a power enters; it is not written.
    pub(super) entry: UBig,
}

impl From<Source> for Step {
    fn from(source: Source) -> Self {
        Self { given: UBig::ZERO, source, times: UBig::ONE, change: 0, entry: UBig::ZERO }
    }
}

impl Step {
    pub(crate) fn claim(&self) -> Option<Rc<Claim>> {
        match &self.source {
            Source::Instance(claim, _) | Source::Progression(claim, _) => Some(Rc::clone(claim)),
            _ => None,
        }
    }
}

impl Default for Step {
    fn default() -> Self {
        Source::Skip.into()
    }
}

/// A part of a `cover`: an instance of a claim and so many `further` ones, moved to enter at `first`.
pub(crate) struct Covering {
    pub(crate) claim: Rc<Claim>,
    pub(crate) instance: IBig,
    pub(crate) further: UBig,
    pub(crate) first: UBig,
}

/// Why the verdict holds for a record.
pub(crate) enum Conclusion {
    Lengths,
    /// The pattern has more of this letter.
    Count(u32),
    Scan,
    Claim(Rc<Claim>),
    Exchange(Rc<Claim>),
    /// A claim on the text up to a cut, unless that is empty, and one on the reversed rest.
    Ends {
        forward: Option<Rc<Claim>>,
        backward: Rc<Claim>,
    },
}

/// A version of the format, by its number. A certificate states the lowest that has all its statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Version {
    First = 1,
    WithBothEnds = 2,
}

/// Whether claims are about the words as they are given, or reversed.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    #[default]
    Forward,
    Backward,
}

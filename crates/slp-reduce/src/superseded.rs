//! What is kept only for programs written against an earlier release.

use slp_core::{Control, Error, Grammar};

use crate::words::{Family, WordError, iterate_with};
use crate::{Instance, Step, SubsetSum, Trace, reduce_with};

impl Family {
    /// Superseded by [`word_with`](Self::word_with), which takes a [`Control`].
    pub fn word(self, n: usize) -> Result<Grammar, WordError> {
        self.word_with(n, Control::default())
    }
}

/// Superseded by [`iterate_with`], which takes a [`Control`].
pub fn iterate(images: &[(char, &str)], axiom: &str, n: usize) -> Result<Grammar, WordError> {
    iterate_with(images, axiom, n, Control::default())
}

/// Superseded by [`reduce_with`], which takes a [`Control`].
pub fn reduce(formula: &SubsetSum) -> Result<Instance, Error> {
    reduce_with(formula, Control::default())
}

/// Superseded by [`Trace::next_with`], which takes a [`Control`].
impl Iterator for Trace<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        self.next_with(Control::default()).ok()?
    }
}

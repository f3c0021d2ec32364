//! What is kept only for programs written against an earlier release.

use slp_core::{Control, Grammar};

use super::{Family, WordError, iterate_with};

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

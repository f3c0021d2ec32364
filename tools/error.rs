//! One error for programs that use several parts of the toolkit.

use crate::{GrammarError, compress, query, reduction, store, subsequence, words};

/// Any error of the toolkit.
///
/// ```
/// use std::time::Duration;
/// use slp_tools::words::Family;
/// use slp_tools::{Control, Error, query};
///
/// let word = |n| Family::ThueMorse.word_with(n, Control::default());
/// let long = word(9000)?;
/// let short = word(7000)?;
/// let stopped = query::compare_with(&long, &short, Control::default().timeout(Duration::ZERO));
/// assert!(Error::from(stopped.unwrap_err()).is_stopped());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A grammar could not be built or read.
    #[error(transparent)]
    Grammar(#[from] GrammarError),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] store::Diagnostic),
    /// A question on subsequences could not be answered.
    #[error(transparent)]
    Subsequence(#[from] subsequence::Error),
    /// A search could not be made.
    #[error(transparent)]
    Find(#[from] query::FindError),
    /// An LZ77 parse could not be made into a grammar.
    #[error(transparent)]
    Lz77(#[from] compress::Lz77Error),
    /// A word of a family could not be made.
    #[error(transparent)]
    Word(#[from] words::WordError),
    /// A Boolean formula is malformed.
    #[error(transparent)]
    Qbf(#[from] reduction::QbfError),
    /// The simulation lemma does not apply to the maps.
    #[error(transparent)]
    Simulation(#[from] reduction::SimulationError),
    /// A certificate proves nothing about the words.
    #[error(transparent)]
    Certificate(#[from] Rejection),
}

/// Why a certificate proves nothing about two words.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}:{line}: the certificate proves nothing about these words: {cause}")]
#[non_exhaustive]
pub struct Rejection {
    /// The certificate's name.
    pub file: String,
    /// Its line, from 1.
    pub line: u64,
    /// The condition that fails there, or the limit at which the checker gave up.
    pub cause: String,
}

impl Error {
    /// The error about a grammar that lies behind this one, if any does.
    pub fn of_grammar(&self) -> Option<&GrammarError> {
        match self {
            Self::Grammar(error)
            | Self::Subsequence(
                subsequence::Error::Pattern(error) | subsequence::Error::Text(error),
            )
            | Self::Find(query::FindError::Grammar(error))
            | Self::Lz77(compress::Lz77Error::Grammar(error))
            | Self::Word(words::WordError::Grammar(error))
            | Self::Simulation(reduction::SimulationError::Grammar(error)) => Some(error),
            Self::Subsequence(subsequence::Error::Stopped) => Some(&GrammarError::Stopped),
            Self::File(error) => match error.cause() {
                store::Cause::Grammar(error) => Some(error),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether a [`Control`](crate::Control) stopped the work.
    pub fn is_stopped(&self) -> bool {
        self.of_grammar() == Some(&GrammarError::Stopped)
    }
}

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
    /// From building or reading a grammar.
    #[error(transparent)]
    Grammar(#[from] GrammarError),
    /// From a file.
    #[error(transparent)]
    File(#[from] store::Diagnostic),
    /// From a question on subsequences.
    #[error(transparent)]
    Subsequence(#[from] subsequence::Error),
    /// From a search.
    #[error(transparent)]
    Find(#[from] query::FindError),
    /// From an LZ77 parse.
    #[error(transparent)]
    Lz77(#[from] compress::Lz77Error),
    /// From a family of words.
    #[error(transparent)]
    Word(#[from] words::WordError),
    /// From a Boolean formula.
    #[error(transparent)]
    Qbf(#[from] reduction::QbfError),
    /// From the simulation lemma.
    #[error(transparent)]
    Simulation(#[from] reduction::SimulationError),
    /// From checking a certificate.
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
            Self::File(error) => {
                if let store::Cause::Grammar(error) = error.cause() {
                    Some(error)
                } else {
                    None
                }
            }
            _ => None,
        }
    }

    /// Whether a [`Control`](crate::Control) stopped the work.
    pub fn is_stopped(&self) -> bool {
        self.of_grammar() == Some(&GrammarError::Stopped)
    }
}

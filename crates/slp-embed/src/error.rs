//! Why a question could not be put.

use slp_core::UBig;
use slp_core::display::Count;

/// A check could not be made. Running out of time is not an error but an undecided outcome.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The pattern is damaged, or the start lies outside it.
    #[error(transparent)]
    Pattern(slp_core::Error),
    /// The text is damaged, or the start lies outside it.
    #[error(transparent)]
    Text(slp_core::Error),
    /// Minimal windows were asked for a pattern of this length: empty, or too long to expand.
    #[error("minimal windows need a pattern within the limit of 1 to 65,536 letters, and this one has {}", Count(.0))]
    WindowPattern(UBig),
    /// Minimal windows need more than this many bytes, the memory allowed.
    #[error("minimal windows for this pattern need more than the memory limit of {} bytes", Count(&(*.0).into()))]
    WindowMemory(usize),
    /// Embeddings were to be counted for a pattern of this length, which is too long.
    #[error("counting needs a pattern within the limit of 1,024 letters, and this one has {}", Count(.0))]
    CountPattern(UBig),
    /// A certificate was asked of a check that does not start at the words' beginnings.
    #[error("a run that continues an earlier one cannot certify its beginning")]
    CertificateStart,
    /// The certificate could not be written, for this reason.
    #[error("{0}")]
    CertificateOutput(String),
    /// The time limit or the hook stopped work that has no partial result.
    #[error("the run was stopped")]
    Stopped,
}

impl Error {
    pub(crate) fn of_pattern(error: slp_core::Error) -> Self {
        if error == slp_core::Error::Stopped { Self::Stopped } else { Self::Pattern(error) }
    }
}

impl From<slp_core::Error> for Error {
    fn from(error: slp_core::Error) -> Self {
        if error == slp_core::Error::Stopped { Self::Stopped } else { Self::Text(error) }
    }
}

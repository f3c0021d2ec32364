//! Why a certificate proves nothing.

/// A certificate was not accepted.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct Error {
    /// The certificate's line, from 1; 0 if the question itself is malformed or too large.
    pub line: u64,
    /// What went wrong there.
    pub cause: Cause,
}

/// What went wrong in a line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// This condition does not hold.
    #[error("this condition fails: {0}")]
    Fails(&'static str),
    /// The line may be right, but this limit was reached first.
    #[error("gave up at the limit on {0}")]
    GaveUp(&'static str),
    /// The caller asked to stop.
    #[error("the check was stopped")]
    Stopped,
    /// The line is not UTF-8, or the system failed.
    #[error(transparent)]
    Unreadable(std::io::Error),
}

pub(crate) type Result<T = ()> = std::result::Result<T, Cause>;

pub(crate) fn require(holds: bool, condition: &'static str) -> Result {
    if holds { Ok(()) } else { Err(Cause::Fails(condition)) }
}

//! How a command ends.

use std::fmt::Display;
use std::io::ErrorKind;

use slp_core::display::Escaped;
use slp_store::Diagnostic;

/// The exit statuses, but for 2, which is a [`Failure`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Yes = 0,
    No = 1,
    Undecided = 3,
}

impl From<Option<bool>> for Status {
    fn from(answer: Option<bool>) -> Self {
        answer.map_or(Self::Undecided, |yes| if yes { Self::Yes } else { Self::No })
    }
}

pub(crate) enum Failure {
    /// Safe to print on a terminal.
    Message(String),
    /// The reader has all that it wants, which is no error.
    ClosedPipe,
}

pub(crate) type Result<T = Status> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Message(Escaped(&message.to_string()).to_string())
    }

    pub(crate) fn about(subject: impl Display, cause: impl Display) -> Self {
        Self::new(format_args!("{subject}: {cause}"))
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        match error.io_kind() {
            Some(ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::Message(error.to_string()),
        }
    }
}

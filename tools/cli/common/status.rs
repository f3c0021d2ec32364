//! How a command ends.

use std::fmt::Display;
use std::io::ErrorKind;

use slp_core::display::Escaped;
use slp_store::Diagnostic;

use super::help::{self, Origin, SYSTEM_MEMORY};
use crate::{Error, GrammarError, subsequence};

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
    /// The message is safe to print on a terminal.
    Message(String),
    /// The reader has all that it wants, which is no error.
    ClosedPipe,
    /// The time limit or a signal stopped the run before there was anything to print.
    Stopped,
}

pub(crate) type Result<T = Status> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Message(Escaped(&message.to_string()).to_string())
    }

    pub(crate) fn about(subject: impl Display, cause: impl Display) -> Self {
        Self::new(format_args!("{subject}: {cause}"))
    }

    /// An error of the libraries about `subject`, with the flag that helps.
    pub(crate) fn of(subject: impl Display, error: impl Into<Error>) -> Self {
        let error = error.into();
        Self::advised(Self::about(subject, &error), &error)
    }

    pub(super) fn of_file(error: Diagnostic, origin: Option<Origin>) -> Self {
        match error.io_kind() {
            Some(ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::Message(help::with_advice(&error, origin)).advised(&error.into()),
        }
    }

    fn advised(self, error: &Error) -> Self {
        let help = match (error.of_grammar(), error) {
            (Some(GrammarError::Stopped), _) => return Self::Stopped,
            (Some(GrammarError::SeveralRecords(_)), _) => "name one with --record",
            (Some(GrammarError::MixedLetters), _) => {
                "give the other word names: `slp-inspect expand FILE | slp-convert - OUT.slpb --from tokens`, or `--from chars`"
            }
            // No flag bounds the reading of a file.
            (Some(GrammarError::Memory { .. }), Error::File(_)) => SYSTEM_MEMORY,
            (_, Error::File(file)) if file.io_kind() == Some(ErrorKind::OutOfMemory) => {
                SYSTEM_MEMORY
            }
            (Some(GrammarError::Memory { .. }), _)
            | (_, Error::Subsequence(subsequence::Error::WindowMemory(_))) => help::for_tables(),
            _ => return self,
        };
        self.help(help)
    }

    pub(crate) fn help(self, help: impl Display) -> Self {
        match self {
            Self::Message(message) => {
                Self::Message(format!("{message}\nhelp: {}", Escaped(&help.to_string())))
            }
            other => other,
        }
    }
}

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Self {
        Self::of_file(error, None)
    }
}

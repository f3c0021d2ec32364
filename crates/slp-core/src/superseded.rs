//! What is kept only for programs that were written against an earlier release.

use std::fmt::{self, Display};
use std::ops::ControlFlow;

use crate::display::Escaped;
use crate::{Control, Error, Grammar, Progress};

impl Grammar {
    /// Superseded by [`to_chomsky_with`](Self::to_chomsky_with), which takes a [`Control`].
    pub fn to_chomsky(&self) -> Result<Self, Error> {
        self.to_chomsky_with(Control::default())
    }
}

impl Control<'_> {
    /// Runs `work` with a hook of an older kind on top of this one.
    #[doc(hidden)]
    pub fn also<T>(
        self,
        older: impl Fn(Progress) -> ControlFlow<()>,
        work: impl FnOnce(Control) -> T,
    ) -> T {
        let both = |progress| {
            older(progress)?;
            self.hook.map_or(ControlFlow::Continue(()), |hook| hook(progress))
        };
        work(self.hook(&both))
    }
}

/// Superseded by [`shell-escape`](shell_escape), or whatever suits the program's shell. It shows text
/// as one word of a shell command, quoted if it has to be.
#[derive(Clone, Copy, Debug)]
pub struct ShellWord<'a>(pub &'a str);

impl Display for ShellWord<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |c: char| c.is_alphanumeric() || "_-+=.,/:@%".contains(c);
        if !self.0.is_empty() && self.0.chars().all(is_plain) {
            f.write_str(self.0)
        } else if Escaped(self.0).to_string() == self.0 {
            f.write_str(&shell_escape::unix::escape(self.0.into()))
        } else {
            write!(f, "$'{}'", self.0.as_bytes().escape_ascii())
        }
    }
}

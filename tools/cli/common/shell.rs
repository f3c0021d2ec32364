//! Commands that we print for the user to run.

use std::ffi::OsStr;
use std::fmt::{self, Display};

use slp_core::display::Escaped;

/// Shows an argument as one word of a shell command, quoted if it has to be. No byte is lost.
pub(crate) struct ShellWord<T>(pub(crate) T);

impl<T: AsRef<OsStr>> Display for ShellWord<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_plain = |c: char| c.is_alphanumeric() || "_-+=.,/:@%".contains(c);
        let word = self.0.as_ref();
        match word.to_str() {
            Some(text) if !text.is_empty() && text.chars().all(is_plain) => f.write_str(text),
            Some(text) if Escaped(text).to_string() == text => {
                write!(f, "'{}'", text.replace('\'', r"'\''"))
            }
            _ => write!(f, "$'{}'", word.as_encoded_bytes().escape_ascii()),
        }
    }
}

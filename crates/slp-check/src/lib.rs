//! Checks a certificate that one word is, or is not, a subsequence of another.
//!
//! This is all that has to be trusted to believe a verdict, so it shares no code with the programs
//! that find verdicts. `formats/certificate.md` has the format, and why each rule is sound.
//!
//! ```
//! use slp_check::{Limits, Question, Rule, check};
//!
//! // Is a^1000 a subsequence of (ab)^1000?
//! let rules = vec![
//!     Rule::Letter(97),
//!     Rule::Letter(98),
//!     Rule::Concat(vec![0, 1]),
//!     Rule::Power(0, 1000u32.into()),
//!     Rule::Power(2, 1000u32.into()),
//! ];
//! let question = Question { rules, pattern: 3, records: vec![4] };
//! let certificate = "slp-certificate 1 yes\nrecord 0 scan\n";
//! assert!(check(question, certificate.as_bytes(), Limits::default())?);
//! # Ok::<(), slp_check::Error>(())
//! ```

mod budget;
mod claims;
mod error;
mod fingerprint;
mod letters;
mod statements;
mod tokens;
mod windows;
mod words;

use std::io::BufRead;

pub use budget::Limits;
pub use error::{Cause, Error};
pub use words::Rule;

/// Whether a pattern is a subsequence of some record. A text without records is one record.
#[derive(Clone, Debug)]
pub struct Question {
    /// The rules of all the words. Each names earlier ones by their places in this list.
    pub rules: Vec<Rule>,
    /// The rule that spells the pattern.
    pub pattern: u32,
    /// The rule that spells each record.
    pub records: Vec<u32>,
}

/// The answer to `question` that `certificate` proves.
///
/// That the certificate's rules spell the question's words is shown by fingerprints at a random
/// point, so a false certificate passes with a probability below 2^-128. All else is exact.
pub fn check(
    question: Question,
    mut certificate: impl BufRead,
    limits: Limits,
) -> Result<bool, Error> {
    let at = |line| move |cause| Error { line, cause };
    let mut checker = statements::Checker::new(question, limits).map_err(at(0))?;
    let mut text = String::new();
    let mut line = 0;
    loop {
        text.clear();
        match certificate.read_line(&mut text) {
            Ok(0) => return checker.finish(line.max(1)),
            Ok(_) => line += 1,
            Err(error) => return Err(at(line + 1)(Cause::Unreadable(error))),
        }
        checker.read(&text, line).map_err(at(line))?;
    }
}

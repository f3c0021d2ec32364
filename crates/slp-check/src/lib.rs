//! Checks a certificate that one word is, or is not, a subsequence of another.
//!
//! It uses no other crate of the toolkit. To believe a verdict, one must trust this crate, the big
//! integers of `dashu-int`, and whatever read the two grammars. `formats/certificate.md` has the
//! format, why each rule is sound, and the limits on time and memory.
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
mod conclusions;
mod error;
mod exchange;
mod fields;
mod fingerprint;
mod letters;
mod numbers;
mod question;
mod spellings;
mod statements;
mod windows;
mod words;

use std::io::BufRead;

pub use budget::Limits;
pub use error::{Cause, Error};
use fields::Fields;
pub use question::{Grammar, Question};
use statements::{Checker, Header};
pub use words::Rule;

/// The answer to `question` that `certificate` proves.
///
/// Fingerprints at a random point show that the certificate's rules spell the question's words,
/// so a false certificate passes with a probability below 2^-128. All else is exact.
pub fn check(question: Question, certificate: impl BufRead, limits: Limits) -> Result<bool, Error> {
    let at = |line| move |cause| Error { line, cause };
    let mut checker = Checker::new(question, limits).map_err(at(0))?;
    let mut fields = Fields::new(certificate, checker.numbers).map_err(at(1))?;
    let header = read_all(&mut checker, &mut fields).map_err(|cause| at(fields.line)(cause))?;
    checker.finish(header, fields.line).map(|()| header.embeds)
}

fn read_all(checker: &mut Checker, fields: &mut Fields) -> Result<Header, Cause> {
    let header = Header::read(fields)?;
    while fields.next_statement()? {
        checker.read(header, fields)?;
    }
    Ok(header)
}

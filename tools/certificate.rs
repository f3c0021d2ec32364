//! Certificates: files that prove a verdict to a small, separate checker.
//!
//! `formats/certificate.md` has the format, and the crate `slp-check` is the checker.
//!
//! ```
//! use slp_tools::subsequence::{Goal, Options};
//! use slp_tools::words::Family;
//! use slp_tools::{Control, certificate};
//!
//! let control = Control::default();
//! let pattern = Family::Fibonacci.word_with(141, control)?;
//! let text = Family::ThueMorse.word_with(100, control)?;
//! # let folder = tempfile::tempdir().unwrap();
//! let path = folder.path().join("proof.zst");
//! certificate::write(&pattern, &text, Options::default().goal(Goal::Verdict), &path)?;
//!
//! assert!(certificate::verify(&pattern, &text, &path, control)?);
//! assert!(certificate::verify(&text, &pattern, &path, control).is_err());
//! # Ok::<(), slp_tools::Error>(())
//! ```

use std::io;
use std::path::Path;

use slp_check::{Cause, Limits, Question};
use slp_core::{Control, Grammar, Rule, Stage, Symbol};
use slp_embed::{Options, Outcome, certify};
use slp_store::Batch;
use slp_store::internal::{input_name, open_unpacked};

use crate::error::Error;
pub use crate::error::Rejection;

/// Checks whether `pattern` is a subsequence of `text`, and writes a certificate of the verdict.
///
/// The file appears whole or not at all, and an undecided run leaves none. It is packed if its name
/// ends in `.gz` or `.zst`.
pub fn write(
    pattern: &Grammar,
    text: &Grammar,
    options: Options,
    path: impl AsRef<Path>,
) -> Result<Outcome, Error> {
    let mut batch = Batch::default();
    let mut result = Err(slp_embed::Error::Stopped);
    // The engines look at the time limit themselves, and an undecided outcome is no failure to write.
    batch.add_stream(path.as_ref(), Control::default(), |file| {
        result = certify(pattern, text, options, file);
        match &result {
            Err(slp_embed::Error::CertificateOutput(cause)) => Err(io::Error::other(cause.clone())),
            _ => Ok(()),
        }
    })?;
    let outcome = result?;
    if outcome.embeds.is_some() {
        batch.commit()?;
    }
    Ok(outcome)
}

/// The verdict that the certificate at `path` proves: whether `pattern` is a subsequence of `text`, or
/// of some record. One that proves nothing about these words is an [`Error::Certificate`].
pub fn verify(
    pattern: &Grammar,
    text: &Grammar,
    path: impl AsRef<Path>,
    control: Control,
) -> Result<bool, Error> {
    let path = path.as_ref();
    // The checker would refuse all of this too, but could not say which word is at fault.
    let has_names = |word: &Grammar| word.lettering().names().is_some();
    let has_letters = |word: &Grammar| !word.length().is_zero();
    pattern.check_one_word().and_then(|()| pattern.verify()).map_err(slp_embed::Error::Pattern)?;
    text.verify().map_err(slp_embed::Error::Text)?;
    if has_names(pattern) != has_names(text) && has_letters(pattern) && has_letters(text) {
        return Err(slp_embed::Error::Pattern(slp_core::Error::MixedLetters).into());
    }

    let stop = || control.report(Stage::Reading, 0, None).is_err();
    let mut limits = Limits::default();
    limits.stop = &stop;
    limits.memory = control.affordable(usize::MAX);
    let certificate = open_unpacked(path, control)?;
    let verdict = Question::new(for_checker(pattern), for_checker(text))
        .and_then(|question| slp_check::check(question, certificate, limits));
    verdict.map_err(|error| match error.cause {
        Cause::Stopped => slp_core::Error::Stopped.into(),
        Cause::Unreadable(_) if stop() => slp_core::Error::Stopped.into(),
        cause => {
            Rejection { file: input_name(path), line: error.line, cause: cause.to_string() }.into()
        }
    })
}

/// The same rules, words and names, in the checker's own types.
fn for_checker(grammar: &Grammar) -> slp_check::Grammar<'_> {
    let place = |symbol: Symbol| symbol.index() as u32;
    let rules = grammar.rules().symbols().map(|symbol| match grammar.rules().get(symbol) {
        Rule::Letter(letter) => slp_check::Rule::Letter(letter),
        Rule::Concat(items) => slp_check::Rule::Concat(items.map(place).collect()),
        Rule::Power(base, copies) => slp_check::Rule::Power(place(base), copies.value()),
    });
    slp_check::Grammar {
        rules: rules.collect(),
        words: grammar.words().map(place).collect(),
        names: grammar.lettering().names().map(|names| names.iter().collect()),
    }
}

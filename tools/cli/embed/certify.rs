//! `slp-embed --certificate`: a check whose verdict outlives a failure to write its proof.

use std::io;
use std::path::Path;

use slp_core::Control;
use slp_embed::{Error, Outcome, check, check_and_certify};
use slp_store::Batch;

use super::Question;
use crate::cli::common::status::Result;

/// The outcome, and what became of its certificate. An undecided run leaves no file.
pub(super) fn run(question: &Question, path: &Path) -> Result<(Outcome, Result<()>)> {
    let pattern = &question.pattern.grammar;
    let text = &question.text.grammar;
    let mut batch = Batch::default();
    let mut checked = None;
    let staged = question.watch.run(|control| {
        // The engines look at the time limit themselves.
        batch.add_stream(path, Control::default(), |file| {
            let options = question.options(&question.start, control);
            match checked.insert(check_and_certify(pattern, text, options, file)) {
                Ok((_, Err(Error::CertificateOutput(cause)))) => {
                    Err(io::Error::other(cause.clone()))
                }
                _ => Ok(()),
            }
        })
    });
    let (outcome, written) = match checked {
        Some(checked) => checked.map_err(|error| question.blame(error))?,
        // The file could not even be begun.
        None => (
            question
                .ask(|control| check(pattern, text, question.options(&question.start, control)))?,
            Ok(()),
        ),
    };
    let saved = match (staged, written) {
        (Err(error), _) => Err(error.into()),
        (Ok(()), Err(error)) => Err(question.blame(error)),
        (Ok(()), Ok(())) if outcome.embeds.is_some() => question.watch.commit(batch),
        (Ok(()), Ok(())) => Ok(()),
    };
    Ok((outcome, saved))
}

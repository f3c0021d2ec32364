//! `slp-check`.

use std::path::PathBuf;

use clap::Parser;
use serde::Serialize;

use crate::certificate::{self, Rejection};
use crate::cli::common::command::Tool;
use crate::cli::common::input::{Reading, refuse_two_dashes};
use crate::cli::common::print;
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::watch::{Limits, Timeout, Watch};
use crate::cli::pair::{Opening, PairFlags};
use crate::{Error, subsequence};

const USAGE: &str = "\
slp-check [OPTIONS] <PATTERN> <TEXT> <CERTIFICATE>
       slp-check [OPTIONS] --string <STRING> <TEXT> <CERTIFICATE>
       slp-check [OPTIONS] --expr <ITEMS> <TEXT> <CERTIFICATE>";

const EXAMPLES: &str = "Examples:
  slp-embed pattern.slp text.slp --certificate proof.zst
  slp-check pattern.slp text.slp proof.zst";

const METHOD: &str = "Claims are checked exactly. Any rules of the certificate are compared with the words by random fingerprints, which err with a probability below 2^-128.";

/// Check a certificate that one word is, or is not, a subsequence of another.
///
/// `slp-embed --certificate` writes one. The status is 0 if it proves yes, 1 if it proves no, and 2 if
/// it proves nothing about these two words.
#[derive(Parser)]
#[command(name = "slp-check", override_usage = USAGE, after_long_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The pattern unless a flag gives it, the text, and the certificate; one may be - for standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    pair: PairFlags,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Serialize)]
struct Report<'a> {
    valid: bool,
    embeds: Option<bool>,
    line: Option<u64>,
    cause: Option<&'a str>,
    method: &'a str,
}

impl Tool for Arguments {
    fn limits(&self) -> Limits {
        let unknown =
            if self.json { vec!["valid", "embeds", "line", "cause", "method"] } else { Vec::new() };
        Limits { timeout: self.timeout.timeout, is_quiet: false, unknown }
    }

    fn run(self, watch: &Watch) -> Result {
        let files: Vec<_> = self.files.iter().collect();
        let (file, paths) = files.split_last().and_then(|(file, words)| Some((file, self.pair.paths(words)?))).ok_or_else(|| {
            Failure::new("give PATTERN, TEXT and CERTIFICATE, or --string or --expr and then the last two")
        })?;
        refuse_two_dashes(&self.files)?;
        let opening = Opening { verifies: true, compresses_text: false };
        let [pattern, text] = self.pair.open(paths, &self.reading, opening, watch)?;
        match watch
            .run(|control| certificate::verify(&pattern.grammar, &text.grammar, file, control))
        {
            Ok(embeds) => self.accept(embeds),
            Err(Error::Certificate(rejection)) => self.reject(&rejection),
            Err(Error::File(error)) => Err(error.into()),
            Err(error @ Error::Subsequence(subsequence::Error::Pattern(_))) => {
                Err(pattern.blame(error))
            }
            Err(error) => Err(text.blame(error)),
        }
    }
}

impl Arguments {
    fn accept(&self, embeds: bool) -> Result {
        if self.json {
            print::json(&Report {
                valid: true,
                embeds: Some(embeds),
                line: None,
                cause: None,
                method: METHOD,
            })?;
        } else {
            let (verdict, not) = if embeds { ("yes", "") } else { ("no", " not") };
            print::results(|out| {
                writeln!(
                    out,
                    "{verdict}: the certificate proves that the pattern is{not} a subsequence"
                )?;
                writeln!(out, "{}", METHOD.replace(" by random", "\nby random"))
            })?;
        }
        Ok(Some(embeds).into())
    }

    fn reject(&self, rejection: &Rejection) -> Result {
        if self.json {
            let line = Some(rejection.line);
            let cause = Some(&*rejection.cause);
            print::json(&Report { valid: false, embeds: None, line, cause, method: METHOD })?;
        }
        Err(Failure::new(rejection))
    }
}

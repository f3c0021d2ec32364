//! The pattern and the text, as `slp-embed` and `slp-check` take them.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use slp_store::{Format, OpenOptions};

use crate::cli::common::input::{Input, Reading};
use crate::cli::common::status::Result;
use crate::cli::common::values::format_among;
use crate::cli::common::watch::Watch;

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct PairFlags {
    /// Take this as the pattern, read as the text was: as bytes, characters or names
    #[arg(long, allow_hyphen_values = true, conflicts_with_all = ["expr", "pattern_format"])]
    string: Option<OsString>,
    /// Take a right-hand side of the text format as the pattern
    #[arg(long, value_name = "ITEMS", conflicts_with = "pattern_format")]
    expr: Option<String>,
    /// The pattern's format; needed only for raw, u32, numbers, tokens, chars and csv
    #[arg(long, hide_short_help = true, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    pattern_format: Option<Format>,
    /// The text's format; needed only for raw, u32, numbers, tokens, chars, and csv without --column
    #[arg(long, hide_short_help = true, value_name = "FORMAT", value_parser = format_among(Format::ALL))]
    text_format: Option<Format>,
}

/// The files of the two words. A pattern that was typed has none.
#[derive(Clone, Copy)]
pub(crate) struct Paths<'a> {
    pub(crate) pattern: Option<&'a PathBuf>,
    pub(crate) text: &'a PathBuf,
}

/// How the two files are to be opened.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    pub(crate) verifies: bool,
    /// A scan reads a plain word once anyway, so compressing it first would only cost time.
    pub(crate) compresses_text: bool,
}

impl PairFlags {
    /// The pattern as it was typed, if it was, and is Unicode.
    pub(crate) fn typed(&self) -> Option<&str> {
        self.expr.as_deref().or_else(|| self.string.as_ref()?.to_str())
    }

    /// The paths of the two words; none unless `files` are just those that the flags leave to be named.
    pub(crate) fn paths<'a>(&self, files: &[&'a PathBuf]) -> Option<Paths<'a>> {
        match (files, self.string.is_some() || self.expr.is_some()) {
            (&[text], true) => Some(Paths { pattern: None, text }),
            (&[pattern, text], false) => Some(Paths { pattern: Some(pattern), text }),
            _ => None,
        }
    }

    pub(crate) fn inputs<'a>(&self, paths: Paths<'a>) -> Vec<(&'a PathBuf, Option<Format>)> {
        let pattern = paths.pattern.map(|pattern| (pattern, self.pattern_format));
        pattern.into_iter().chain([(paths.text, self.text_format)]).collect()
    }

    pub(crate) fn open(
        &self,
        paths: Paths,
        reading: &Reading,
        opening: Opening,
        watch: &Watch,
    ) -> Result<[Input; 2]> {
        let options = OpenOptions::default()
            .format(self.pattern_format)
            .verify(opening.verifies)
            .compress(false);
        let pattern =
            paths.pattern.map(|path| reading.open_pattern(path, options, watch)).transpose()?;
        let options = reading
            .options(self.text_format)
            .verify(opening.verifies)
            .compress(opening.compresses_text);
        let text = reading.open(paths.text, options, "--text-format", watch)?;
        let pattern = match (pattern, &self.expr) {
            (Some(pattern), _) => pattern,
            (None, Some(expr)) => {
                reading.typed_pattern("--expr", expr.as_ref(), true, &text, watch)?
            }
            (None, None) => {
                let string = self.string.as_deref().unwrap_or_default();
                reading.typed_pattern("--string", string, false, &text, watch)?
            }
        };
        pattern.check_letters_against(&text)?;
        Ok([pattern, text])
    }
}

//! `slp-inspect find`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::display::Escaped;
use slp_query::{FindError, Occurrences, find_word};
use slp_store::{Format, OpenOptions};

use super::Opener;
use crate::common::advice;
use crate::common::input::{Input, refuse_two_dashes};
use crate::common::print::{self, Decimal, RecordFields, counted, record_column};
use crate::common::status::{Failure, Result};
use crate::common::values::format_among;

const USAGE: &str = "slp-inspect find [OPTIONS] <STRING> <FILE>\n       slp-inspect find [OPTIONS] --pattern <PATTERN> <FILE>";

/// Count the occurrences of a string or a word, overlapping ones too; the status is 1 if there is none
#[derive(Args)]
#[command(override_usage = USAGE)]
pub(super) struct Find {
    /// What to look for, read as the text was: as bytes, characters or names
    string: OsString,
    /// The grammar
    #[arg(required_unless_present = "pattern", conflicts_with = "pattern")]
    file: Option<PathBuf>,
    /// Look for the word of this grammar, of any length, in place of STRING
    #[arg(long, value_name = "PATTERN", conflicts_with = "expr")]
    pattern: Option<PathBuf>,
    /// The format of that file; needed only for plain data other than FASTA and FASTQ
    #[arg(long, hide_short_help = true, value_name = "FORMAT", requires = "pattern", value_parser = format_among(Format::ALL))]
    pattern_format: Option<Format>,
    /// Read STRING as items of the text format, such as '"a\n" <300>^1000'
    #[arg(long)]
    expr: bool,
    /// Print where each occurrence starts instead
    #[arg(long, conflicts_with = "json")]
    list: bool,
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Serialize)]
struct Report {
    count: Decimal,
    first: Option<Decimal>,
    #[serde(flatten)]
    records: RecordFields,
}

impl Find {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let file = self.file.clone().unwrap_or_else(|| self.string.clone().into());
        refuse_two_dashes(self.pattern.iter().chain([&file]))?;
        let text = opener.open(&file)?;
        let pattern = match &self.pattern {
            Some(path) => Input::open(
                path,
                OpenOptions::default().format(self.pattern_format),
                "--pattern-format",
                opener.watch,
            )?,
            None => Input::typed("STRING", &self.string, self.expr, text.grammar.lettering())?,
        };
        pattern.check_one_word()?;
        pattern.check_letters_against(&text)?;
        if pattern.grammar.length().is_zero() {
            return Err(Failure::of(&pattern.name, FindError::Empty));
        }
        let Occurrences { count, first, mut spans, records, record, .. } = opener
            .ask(&text, |text, control| find_word(&pattern.grammar, text, self.list, control))?;
        let (text, is_found) = (&text.grammar, first.is_some());
        let report = Report {
            count: Decimal(count),
            first: first.map(Decimal),
            records: RecordFields::new(text, records, record),
        };
        if self.list {
            opener.watch.list(
                std::iter::from_fn(|| spans.next_with_record()),
                |(record, span), out| {
                    writeln!(out, "{}{}", record_column(text, record), span.start)
                },
            )?;
        } else if self.json {
            print::json(&report)?;
        } else {
            let records = records
                .map_or(String::new(), |records| format!(" in {}", counted(records, "record")));
            let record = report
                .records
                .record
                .flatten()
                .map_or(String::new(), |name| format!(" in {}", Escaped(&name)));
            let first = report.first.map_or(String::new(), |at| {
                format!(", the first{record} at {}", print::count(at.0))
            });
            print::results(|out| {
                writeln!(out, "{}{records}{first}", counted(report.count.0, "occurrence"))
            })?;
        }
        if !is_found {
            advice::on_missing_letters(
                &pattern.grammar,
                self.string.to_str().filter(|_| self.pattern.is_none()),
                text,
                !self.json && !self.list,
            );
        }
        Ok(Some(is_found).into())
    }
}

//! `slp-inspect find`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::UBig;
use slp_query::{FindError, MAX_STRING, Occurrences, find};

use super::Opener;
use crate::common::input::Input;
use crate::common::print::{self, Decimal, counted};
use crate::common::status::{Failure, Result, Status};

/// Count the occurrences of a string, overlapping ones too; the status is 1 if there is none
#[derive(Args)]
pub(super) struct Find {
    /// From 1 to 65,536 bytes
    string: OsString,
    /// The grammar
    file: PathBuf,
    /// Read STRING as items of the text format, such as '"a\n" <300>'
    #[arg(long)]
    expr: bool,
    /// Print where each occurrence starts instead
    #[arg(long, conflicts_with = "json")]
    list: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    count: Decimal,
    first: Option<Decimal>,
}

impl Find {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let (string, input) = (self.letters()?, opener.open(&self.file)?);
        let Occurrences { count, first, mut spans, .. } = find(&string, &input.grammar, self.list)
            .map_err(|error| match error {
                FindError::Length(_) => Failure::new(error),
                _ => input.failure(error),
            })?;
        let status = Status::from(Some(first.is_some()));
        if self.list {
            print::results(|out| spans.try_for_each(|span| writeln!(out, "{}", span.start)))?;
        } else if self.json {
            print::json(&Report { count: Decimal(count), first: first.map(Decimal) })?;
        } else {
            let first =
                first.map_or(String::new(), |at| format!(", the first at {}", print::count(at)));
            print::results(|out| writeln!(out, "{}{first}", counted(count, "occurrence")))?;
        }
        Ok(status)
    }

    fn letters(&self) -> Result<Vec<u32>> {
        if !self.expr {
            return Ok(self.string.as_encoded_bytes().iter().map(|&byte| byte.into()).collect());
        }
        let input = Input::expression("STRING", &self.string.to_string_lossy())?;
        if input.grammar.length() > MAX_STRING.into() {
            let length = counted(input.grammar.length(), "letter");
            return Err(input.failure(format!("{length} are past the limit of 65,536")));
        }
        input.grammar.extract(&UBig::ZERO, MAX_STRING).map_err(|error| input.failure(error))
    }
}

//! `slp-inspect records`.

use std::borrow::Cow;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::Opener;
use crate::cli::common::print::{self, Decimal, RecordName};
use crate::cli::common::status::{Result, Status};

/// List the records, each with its name and its length
#[derive(Args)]
pub(super) struct RecordList {
    /// The grammar
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Serialize)]
struct Report<'a> {
    records: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    name: Cow<'a, str>,
    length: Decimal,
}

impl RecordList {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let input = opener
            .open_with(&self.file, opener.options().compress(false).compress_records(false))?;
        opener.require_records(&input, "`records`")?;
        let grammar = &input.grammar;
        let rows = grammar.words().enumerate().map(|(index, word)| Row {
            name: grammar.record_name(index),
            length: Decimal(grammar.rules().length(word)),
        });
        if self.json {
            print::json(&Report { records: rows.collect() })?;
        } else {
            opener.watch.list(rows, |row, out| {
                writeln!(out, "{}\t{}", RecordName(&row.name), row.length.0)
            })?;
        }
        Ok(Status::Yes)
    }
}

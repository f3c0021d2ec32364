//! `slp-inspect equal`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::Grammar;
use slp_query::compare_with;

use super::Opener;
use crate::cli::common::input::{Input, refuse_two_dashes};
use crate::cli::common::print::{self, Decimal, RecordFields, RecordName, counted};
use crate::cli::common::status::{Failure, Result};

/// Say whether two grammars spell the same word, and how long their common prefix is
#[derive(Args)]
pub(super) struct Equal {
    /// One grammar
    a: PathBuf,
    /// The other
    b: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Serialize)]
struct Report {
    equal: bool,
    common_prefix: Option<Decimal>,
    #[serde(flatten)]
    records: RecordFields,
}

fn lengths(grammar: &Grammar) -> impl Iterator<Item = slp_core::UBig> {
    grammar.words().map(|word| grammar.rules().length(word))
}

impl Equal {
    pub(super) fn run(self, opener: &Opener) -> Result {
        refuse_two_dashes([&self.a, &self.b])?;
        let open = |path| {
            let input = Input::open(path, opener.options(), "--from", opener.watch)?;
            input.grammar.verify().map_err(|error| input.blame(error)).map(|()| input)
        };
        let mut inputs = [open(&self.a)?, open(&self.b)?];
        opener.flags.reading.select(&mut inputs, opener.watch)?;
        let [a, b] = &inputs;
        a.check_letters_against(b)?;
        let comparison =
            match opener.ask(a, |first, control| compare_with(first, &b.grammar, control)) {
                Err(Failure::Stopped) if lengths(&a.grammar).ne(lengths(&b.grammar)) => None,
                result => Some(result?),
            };
        let (equal, record) = comparison
            .as_ref()
            .map_or((false, None), |comparison| (comparison.equal, comparison.record));
        let named =
            if a.grammar.record_count() > record.or(Some(0)) || b.grammar.records().is_none() {
                a
            } else {
                b
            };
        let records =
            RecordFields { records: None, ..RecordFields::new(&named.grammar, None, record) };
        let report = Report {
            equal,
            common_prefix: comparison.map(|comparison| Decimal(comparison.common_prefix)),
            records,
        };
        if self.json {
            print::json(&report)?;
            return Ok(Some(equal).into());
        }
        print::results(|out| {
            match (
                report.common_prefix.map(|prefix| counted(prefix.0, "letter")),
                report.records.record.flatten(),
            ) {
                (None, _) => writeln!(
                    out,
                    "different: the lengths differ; the run was stopped before the common prefix was known"
                ),
                (Some(length), _) if equal => writeln!(out, "equal: both spell the same {length}"),
                (Some(length), Some(record)) => writeln!(
                    out,
                    "different: in record {}, the common prefix has {length}",
                    RecordName(&record)
                ),
                (Some(length), None) => writeln!(out, "different: the common prefix has {length}"),
            }
        })?;
        Ok(Some(equal).into())
    }
}

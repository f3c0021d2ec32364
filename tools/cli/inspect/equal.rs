//! `slp-inspect equal`.

use clap::Args;
use serde::Serialize;
use slp_core::{Grammar, UBig};
use slp_query::compare_with;

use super::Opener;
use super::pair::Pair;
use crate::cli::common::print::{self, Decimal, RecordFields, RecordName, counted};
use crate::cli::common::status::{Failure, Result};

/// Say whether two grammars or two records spell the same word, and how long their common prefix is
#[derive(Args)]
pub(super) struct Equal {
    #[command(flatten)]
    pair: Pair,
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

fn lengths(grammar: &Grammar) -> impl Iterator<Item = UBig> {
    grammar.words().map(|word| grammar.rules().length(word))
}

impl Equal {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let [a, b] = &self.pair.open(opener.options(), opener)?;
        let comparison =
            match opener.ask(a, |first, control| compare_with(first, &b.grammar, control)) {
                // Words of different lengths differ, however far the comparison has come.
                Err(Failure::Stopped) if lengths(&a.grammar).ne(lengths(&b.grammar)) => None,
                result => Some(result?),
            };
        let equal = comparison.as_ref().is_some_and(|comparison| comparison.equal);
        let record = comparison.as_ref().and_then(|comparison| comparison.record);
        // The record that differs may be one that only the second file has.
        let first_has_record = a.grammar.record_count() > record.or(Some(0));
        let named = if first_has_record || b.grammar.records().is_none() { a } else { b };
        let report = Report {
            equal,
            common_prefix: comparison.map(|comparison| Decimal(comparison.common_prefix)),
            records: RecordFields {
                records: None,
                ..RecordFields::new(&named.grammar, None, record)
            },
        };
        if self.json {
            print::json(&report)?;
        } else {
            print::results(|out| writeln!(out, "{}", report.sentence()))?;
        }
        Ok(Some(equal).into())
    }
}

impl Report {
    fn sentence(self) -> String {
        let Some(Decimal(prefix)) = self.common_prefix else {
            return "different: the lengths differ; the run was stopped before the common prefix was known".into();
        };
        let length = counted(prefix, "letter");
        match self.records.record.flatten() {
            _ if self.equal => format!("equal: both spell the same {length}"),
            Some(record) => {
                format!(
                    "different: in record {}, the common prefix has {length}",
                    RecordName(&record)
                )
            }
            None => format!("different: the common prefix has {length}"),
        }
    }
}

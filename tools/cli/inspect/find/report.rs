//! The counts that `find` prints unless a list is asked for.

use serde::Serialize;
use slp_core::Grammar;
use slp_query::{Match, Matches};

use super::Find;
use super::patterns::Patterns;
use crate::cli::common::print::{self, Decimal, RecordFields, RecordName, counted};
use crate::cli::common::status::Result;

#[derive(Serialize)]
struct Report<'a> {
    count: Decimal,
    first: Option<Decimal>,
    #[serde(flatten)]
    records: RecordFields,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    patterns: Vec<PatternCount<'a>>,
}

#[derive(Serialize)]
struct PatternCount<'a> {
    name: &'a str,
    count: Decimal,
}

impl Find {
    pub(super) fn report(
        &self,
        found: &Matches,
        patterns: &Patterns,
        text: &Grammar,
    ) -> Result<()> {
        let first = found.first.as_ref();
        let records = found.records.as_ref().map(Vec::len);
        let counts = patterns.all.iter().zip(found.counts.iter().flatten());
        if self.json {
            let patterns = counts.map(|(pattern, count)| PatternCount {
                name: &pattern.name,
                count: Decimal(count.clone()),
            });
            return print::json(&Report {
                count: Decimal(found.count.clone()),
                first: first.map(|first| Decimal(first.start.clone())),
                records: RecordFields::new(text, records, first.map(|first| first.record)),
                patterns: patterns.collect(),
            });
        }
        let rows: Vec<_> =
            counts.map(|(pattern, count)| (print::count(count.clone()), &pattern.name)).collect();
        let width = rows.iter().map(|(count, _)| count.len()).max().unwrap_or(0);
        print::results(|out| {
            write!(out, "{}", counted(found.count.clone(), "occurrence"))?;
            if let Some(records) = records {
                write!(out, " in {}", counted(records, "record"))?;
            }
            if let Some(Match { record, start, .. }) = first {
                write!(out, ", the first")?;
                if text.records().is_some() {
                    write!(out, " in {}", RecordName(&text.record_name(*record)))?;
                }
                write!(out, " at {}", print::count(start.clone()))?;
            }
            writeln!(out)?;
            rows.iter().try_for_each(|(count, name)| {
                writeln!(out, "{count:>width$}  {}", RecordName(name))
            })
        })
    }
}

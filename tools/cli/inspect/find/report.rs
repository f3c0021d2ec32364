//! Printing what `find` has found.

use std::io::Write;

use serde::Serialize;
use slp_core::Grammar;
use slp_query::{Match, Matches, Strand};

use super::patterns::Patterns;
use super::{Find, Opener};
use crate::cli::common::input::Input;
use crate::cli::common::print::{self, Decimal, RecordFields, RecordName, counted, record_column};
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

    pub(super) fn list(
        &self,
        found: &mut Matches,
        patterns: &Patterns,
        text: &Input,
        opener: &Opener,
    ) -> Result<()> {
        // What ends a line, for each pattern and strand.
        let endings = patterns.all.iter().map(|pattern| {
            [Strand::Forward, Strand::Reverse].map(|strand| {
                let name =
                    self.patterns.as_ref().map(|_| format!("\t{}", RecordName(&pattern.name)));
                let strand = self.both_strands.then(|| format!("\t{strand}"));
                format!("{}{}\n", name.unwrap_or_default(), strand.unwrap_or_default())
            })
        });
        let endings: Vec<_> = endings.collect();
        let mut outcome = Ok(());
        let mut named = None;
        let mut line = Vec::new();
        opener.watch.run_printing(|control| {
            let control = opener.bounded(control);
            print::results(|out| {
                let mut name_length = 0;
                while let Some(Match { record, start, pattern, strand, .. }) =
                    found.next_match(control).unwrap_or_else(|error| {
                        outcome = Err(text.blame(error));
                        None
                    })
                {
                    if named.replace(record) != Some(record) {
                        line = record_column(&text.grammar, record).into_bytes();
                        name_length = line.len();
                    }
                    line.truncate(name_length);
                    match u64::try_from(&start) {
                        Ok(small) => write!(line, "{small}")?,
                        Err(_) => write!(line, "{start}")?,
                    }
                    line.extend(
                        endings[pattern][usize::from(strand == Strand::Reverse)].as_bytes(),
                    );
                    out.write_all(&line)?;
                }
                Ok(())
            })
        })?;
        outcome
    }
}

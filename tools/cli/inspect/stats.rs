//! `slp-inspect stats`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::Lettering;
use slp_core::display::Escaped;

use super::Opener;
use crate::cli::common::print::{self, Decimal, count, counted};
use crate::cli::common::status::{Result, Status};

/// Show the word's length, and the grammar's rules, size, height and alphabet
///
/// Each concatenation and each power is a rule, so `S -> (a b)^3 c` has three. The size is the number
/// of items in all rules, with one for a power. The height is the most rules on a way down to a letter.
#[derive(Args)]
pub(super) struct Stats {
    /// The grammar
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Serialize)]
struct Report {
    length: Decimal,
    rules: u64,
    size: u64,
    height: u32,
    alphabet_size: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    records: Option<usize>,
}

impl Stats {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let grammar = opener.open(&self.file)?.grammar;
        let report = Report {
            length: Decimal(grammar.length()),
            rules: grammar.rule_count(),
            size: grammar.size(),
            height: grammar.height(),
            alphabet_size: grammar.alphabet_size(),
            records: grammar.record_count(),
        };
        if self.json {
            print::json(&report)?;
            return Ok(Status::Yes);
        }
        print::results(|out| {
            writeln!(out, "length    {}", counted(report.length.0, "letter"))?;
            report
                .records
                .iter()
                .try_for_each(|&records| writeln!(out, "records   {}", count(records)))?;
            let kinds = if report.rules == 1 {
                "concatenation or power"
            } else {
                "concatenations and powers"
            };
            writeln!(out, "rules     {} {kinds}, named or not", count(report.rules))?;
            writeln!(out, "size      {}", count(report.size))?;
            writeln!(out, "height    {}", count(report.height))?;
            let letter = match grammar.lettering() {
                Lettering::Numbers => "number",
                Lettering::Tokens(_) => "name",
                Lettering::Characters(_) => "character",
                _ => "letter",
            };
            writeln!(out, "alphabet  {}", counted(report.alphabet_size, letter))?;
            let Some(note) = grammar.note().lines().next() else { return Ok(()) };
            let shown: String = note.chars().take(120).collect();
            let cut = if shown.len() < grammar.note().len() { " ..." } else { "" };
            writeln!(out, "note      {}{cut}", Escaped(&shown))
        })?;
        Ok(Status::Yes)
    }
}

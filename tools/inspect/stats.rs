//! `slp-inspect stats`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::display::Escaped;

use super::Opener;
use crate::common::print::{self, Decimal, count, counted};
use crate::common::status::{Result, Status};

/// Show the word's length, and the grammar's rules, size, height and alphabet
#[derive(Args)]
pub(super) struct Stats {
    /// The grammar
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    length: Decimal,
    rules: u64,
    size: u64,
    height: u32,
    alphabet_size: u64,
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
        };
        if self.json {
            print::json(&report)?;
            return Ok(Status::Yes);
        }
        print::results(|out| {
            writeln!(out, "length    {}", counted(report.length.0, "letter"))?;
            writeln!(out, "rules     {}", count(report.rules))?;
            writeln!(out, "size      {}", count(report.size))?;
            writeln!(out, "height    {}", count(report.height))?;
            writeln!(out, "alphabet  {}", counted(report.alphabet_size, "letter"))?;
            let Some(note) = grammar.note().lines().next() else { return Ok(()) };
            let shown: String = note.chars().take(120).collect();
            let cut = if shown.len() < grammar.note().len() { " ..." } else { "" };
            writeln!(out, "note      {}{cut}", Escaped(&shown))
        })?;
        Ok(Status::Yes)
    }
}

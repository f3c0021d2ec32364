//! `slp-inspect letters`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::display::Letters;
use slp_query::letter_counts;

use super::Opener;
use crate::cli::common::print::{self, Decimal, count};
use crate::cli::common::status::{Result, Status};

/// Count how often each letter occurs
#[derive(Args)]
pub(super) struct LetterCounts {
    /// The grammar
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Serialize)]
struct Report<'a> {
    letters: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    letter: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    count: Decimal,
}

impl LetterCounts {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let input = opener.open(&self.file)?;
        let counts = opener.ask(&input, letter_counts)?;
        let lettering = input.grammar.lettering();
        if self.json {
            let row = |(letter, count)| Row {
                letter,
                name: lettering.name(letter),
                count: Decimal(count),
            };
            print::json(&Report { letters: counts.into_iter().map(row).collect() })?;
        } else {
            let width =
                counts.iter().map(|(_, number)| count(number.clone()).len()).max().unwrap_or(0);
            opener.watch.list(counts.into_iter(), |(letter, number), out| {
                writeln!(out, "{:>width$}  {}", count(number), Letters(&[letter], lettering))
            })?;
        }
        Ok(Status::Yes)
    }
}

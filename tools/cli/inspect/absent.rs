//! `slp-inspect absent`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::UBig;
use slp_core::display::Letters;
use slp_query::shortest_absent;
use slp_store::internal::is_standard_stream;
use slp_store::{Batch, SaveOptions};

use super::Opener;
use crate::cli::common::guard::Guard;
use crate::cli::common::print::{self, Decimal, counted};
use crate::cli::common::status::{Failure, Result, Status};

const PREVIEW: usize = 60;

/// Find a shortest word over the word's letters that is not a subsequence of it
#[derive(Args)]
pub(super) struct Absent {
    /// The grammar
    file: PathBuf,
    /// Store the absent word as a grammar in this file, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Let OUT replace the input
    #[arg(long, hide_short_help = true)]
    force: bool,
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Serialize)]
struct Report {
    length: Decimal,
}

impl Absent {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let is_piped = self.output.as_deref().is_some_and(is_standard_stream);
        if is_piped && self.json {
            return Err(Failure::new("standard output can take the grammar or the JSON, not both"));
        }
        if let Some(output) = &self.output {
            Guard::new([(&self.file, opener.flags.from)], self.force)
                .grammar(output, None, false)?;
        }
        let input = opener.open(&self.file)?;
        let absent = opener.ask(&input, shortest_absent)?.ok_or_else(|| {
            input.failure("the word is empty, so it has no letters to make an absent word of")
        })?;
        let saved = self.output.iter().try_for_each(|output| {
            let mut batch = Batch::default();
            opener.watch.run(|control| {
                batch.add_grammar(&absent, output, &SaveOptions::default().control(control))
            })?;
            opener.watch.commit(batch)
        });
        if self.json {
            print::json(&Report { length: Decimal(absent.length()) })?;
        } else if !is_piped {
            let letters =
                absent.extract(&UBig::ZERO, PREVIEW).map_err(|error| input.blame(error))?;
            let word = Letters(&letters, absent.lettering());
            let cut = if absent.length() > PREVIEW.into() { "..." } else { "" };
            print::results(|out| {
                writeln!(
                    out,
                    "a shortest absent subsequence has {}: {word}{cut}",
                    counted(absent.length(), "letter")
                )
            })?;
        }
        saved.map(|()| Status::Yes)
    }
}

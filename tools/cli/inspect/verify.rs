//! `slp-inspect verify`.

use std::path::PathBuf;

use clap::Args;
use slp_core::display::Escaped;

use super::Opener;
use crate::cli::common::print::{self, counted};
use crate::cli::common::status::{Result, Status};

/// Check a file: its syntax, or its checksum, order, bounds, lengths and height
#[derive(Args)]
pub(super) struct Verify {
    /// The grammar
    file: PathBuf,
}

impl Verify {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let input = opener.open(&self.file)?;
        let rules = counted(input.grammar.rule_count(), "rule");
        print::results(|out| writeln!(out, "{}: ok, {rules}", Escaped(&input.name)))?;
        Ok(Status::Yes)
    }
}

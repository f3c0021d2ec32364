//! `slp-inspect equal`.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_query::{Comparison, compare};

use super::Opener;
use crate::common::input::refuse_two_dashes;
use crate::common::print::{self, Decimal, counted};
use crate::common::status::{Result, Status};

/// Say whether two grammars spell the same word, and how long their common prefix is
#[derive(Args)]
pub(super) struct Equal {
    /// One grammar
    a: PathBuf,
    /// The other
    b: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    equal: bool,
    common_prefix: Decimal,
}

impl Equal {
    pub(super) fn run(self, opener: &Opener) -> Result {
        refuse_two_dashes(&self.a, &self.b)?;
        let (a, b) = (opener.open_sound(&self.a)?, opener.open_sound(&self.b)?);
        let Comparison { equal, common_prefix, .. } =
            compare(&a.grammar, &b.grammar).map_err(|error| a.failure(error))?;
        if self.json {
            print::json(&Report { equal, common_prefix: Decimal(common_prefix) })?;
        } else {
            let verdict = if equal {
                "equal: both spell the same"
            } else {
                "different: the common prefix has"
            };
            print::results(|out| writeln!(out, "{verdict} {}", counted(common_prefix, "letter")))?;
        }
        Ok(Status::from(Some(equal)))
    }
}

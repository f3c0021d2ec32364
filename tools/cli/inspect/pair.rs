//! The two words that `equal` and `diff` compare.

use std::path::{Path, PathBuf};

use clap::Args;
use slp_store::OpenOptions;

use super::Opener;
use crate::cli::common::input::{Input, refuse_two_dashes};
use crate::cli::common::status::{Failure, Result};

#[derive(Args)]
pub(super) struct Pair {
    /// One grammar
    a: PathBuf,
    /// The other; leave it out to compare two records of A, each named with --record
    b: Option<PathBuf>,
}

impl Pair {
    /// Opens and verifies both words, and takes the records that were asked for.
    pub(super) fn open(&self, options: OpenOptions, opener: &Opener) -> Result<[Input; 2]> {
        let reading = &opener.flags.reading;
        if self.b.is_none() && reading.records().len() != 2 {
            return Err(Failure::new("give two files, or one file and --record twice"));
        }
        refuse_two_dashes([&self.a].into_iter().chain(&self.b))?;
        let open = |path: &Path| {
            let input = Input::open(path, options, "--from", opener.watch)?;
            input.grammar.verify().map_err(|error| input.blame(error)).map(|()| input)
        };
        let a = open(&self.a)?;
        let b = self.b.as_deref().map_or_else(|| Ok(a.clone()), open)?;
        let mut inputs = [a, b];
        reading.select(&mut inputs, opener.watch)?;
        inputs[0].check_letters_against(&inputs[1]).map(|()| inputs)
    }
}

//! A subset-sum formula from a file or from flags.

use std::path::{Path, PathBuf};

use clap::Args;
use slp_reduce::{IBig, Quantifier, SubsetSum};

use crate::cli::common::guard::Guard;
use crate::cli::common::input::{size_of_input, warn};
use crate::cli::common::print::counted;
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::values::natural;
use crate::cli::common::watch::Watch;

#[derive(Args)]
pub(super) struct Formula {
    /// A .qss file, or - for standard input
    #[arg(required_unless_present = "target", conflicts_with_all = ["quantifiers", "weights", "target"])]
    file: Option<PathBuf>,
    /// A for each universal variable and E for each existential one, outermost first [default: all E]
    #[arg(long, value_name = "LETTERS", value_parser = quantifiers, requires = "weights")]
    quantifiers: Option<Quantifiers>,
    /// One weight for each variable, with commas between; of any size and sign
    #[arg(long, value_name = "NUMBERS", value_parser = weights, allow_hyphen_values = true, requires = "target")]
    weights: Option<Weights>,
    /// The sum to reach
    #[arg(long, value_name = "NUMBER", value_parser = integer, allow_hyphen_values = true, requires = "weights")]
    target: Option<IBig>,
}

// These are aliases, since clap takes a field of type `Vec` for a flag that repeats.
pub(super) type Quantifiers = Vec<Quantifier>;
type Weights = Vec<IBig>;

pub(super) fn quantifiers(text: &str) -> std::result::Result<Quantifiers, String> {
    let quantifier = |letter| match letter {
        'A' | 'a' | '∀' => Ok(Quantifier::Forall),
        'E' | 'e' | '∃' => Ok(Quantifier::Exists),
        _ => Err(format!("{letter:?} is neither A (for all) nor E (exists)")),
    };
    text.chars().filter(|&c| c != ',' && !c.is_whitespace()).map(quantifier).collect()
}

fn integer(text: &str) -> std::result::Result<IBig, &'static str> {
    match text.strip_prefix(['-', '−']) {
        Some(size) => natural(size).map(|size| -IBig::from(size)),
        None => natural(text.strip_prefix('+').unwrap_or(text)).map(IBig::from),
    }
}

fn weights(text: &str) -> std::result::Result<Weights, &'static str> {
    if text.is_empty() {
        return Ok(Vec::new());
    }
    text.split(',').map(|weight| integer(weight.trim())).collect()
}

pub(super) fn letters(quantifiers: impl IntoIterator<Item = Quantifier>) -> String {
    quantifiers.into_iter().map(|q| if q == Quantifier::Forall { 'A' } else { 'E' }).collect()
}

/// The name without its folder, so that where a file lies does not change what is made of it.
pub(super) fn origin_of(path: &Path) -> String {
    slp_store::internal::input_name(path.file_name().map_or(path, Path::new))
}

impl Formula {
    pub(super) fn guard(&self, force: bool) -> Guard {
        Guard::new(self.file.iter().map(|file| (file, Some(slp_store::Format::Text))), force)
    }

    /// The formula, and what it came from.
    pub(super) fn read(&self, watch: &Watch) -> Result<(SubsetSum, String)> {
        if let Some(path) = &self.file {
            let loaded = watch.read(size_of_input(path, None), |control| {
                slp_store::open_subset_sum_with(path, control)
            })?;
            return Ok((warn(loaded), origin_of(path)));
        }
        let weights = self.weights.clone().unwrap_or_default();
        let target = self.target.clone().unwrap_or_default();
        let quantifiers =
            self.quantifiers.clone().unwrap_or_else(|| vec![Quantifier::Exists; weights.len()]);
        if quantifiers.len() != weights.len() {
            let quantifiers = counted(quantifiers.len(), "quantifier");
            let weights = counted(weights.len(), "weight");
            return Err(Failure::new(format!(
                "{quantifiers} but {weights}: each variable needs one of each"
            )));
        }
        let list: Vec<_> = weights.iter().map(IBig::to_string).collect();
        let origin = format!(
            "--quantifiers={} --weights={} --target={target}",
            letters(quantifiers.iter().copied()),
            list.join(",")
        );
        Ok((SubsetSum::new(quantifiers.into_iter().zip(weights), target), origin))
    }
}

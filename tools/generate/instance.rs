//! The three ways to an instance of the reduction, and writing it.

use std::path::{Path, PathBuf};

use clap::Args;
use slp_core::Grammar;
use slp_core::display::Escaped;
use slp_reduce::{RandomFormula, SubsetSum, reduce};
use slp_store::{Batch, Format, SaveOptions};

use super::formula::{self, Formula, Quantifiers, origin_of};
use crate::common::input::{is_dash, name_of, warn};
use crate::common::print::{self, counted};
use crate::common::status::{Failure, Result};
use crate::common::values::format_among;

/// Reduce a quantified subset-sum formula
#[derive(Args)]
pub(super) struct Qss {
    #[command(flatten)]
    formula: Formula,
    #[command(flatten)]
    output: Output,
}

/// Reduce a QDIMACS or DIMACS formula; also writes PREFIX.qss
#[derive(Args)]
pub(super) struct Qbf {
    /// The formula, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    output: Output,
}

/// Reduce a random formula, the same on every platform; also writes PREFIX.qss
#[derive(Args)]
pub(super) struct Random {
    /// The number of variables
    #[arg(long, value_name = "N")]
    variables: usize,
    /// The bits of each weight
    #[arg(long, value_name = "B")]
    bits: usize,
    /// The generator's seed
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// A pattern of A and E, repeated as needed
    #[arg(long, value_name = "LETTERS", default_value = "E", value_parser = formula::quantifiers)]
    quantifiers: Quantifiers,
    /// Make the formula true; otherwise the target is half the weights' sum
    #[arg(long)]
    plant: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(Args)]
struct Output {
    /// Write PREFIX.pattern.slp and PREFIX.text.slp
    #[arg(short = 'o', long = "output", value_name = "PREFIX")]
    prefix: PathBuf,
    /// With binary, the files end in .slpb
    #[arg(long, default_value = "text", value_parser = format_among(&[Format::Text, Format::Binary]))]
    format: Format,
    /// Leave only rules `X -> a` and `X -> Y Z`
    #[arg(long)]
    chomsky: bool,
}

impl Qss {
    pub(super) fn run(self) -> Result<()> {
        let (formula, origin) = self.formula.read()?;
        self.output.write(&formula, &format!("qss {origin}"), false)
    }
}

impl Qbf {
    pub(super) fn run(self) -> Result<()> {
        let formula = warn(slp_store::open_qbf(&self.file)?).to_subset_sum();
        let formula = formula.map_err(|error| too_large(&name_of(&self.file), error))?;
        self.output.write(&formula, &format!("qbf {}", origin_of(&self.file)), true)
    }
}

impl Random {
    pub(super) fn run(self) -> Result<()> {
        let Self { variables, bits, seed, quantifiers, plant, output } = self;
        let origin = format!(
            "random --variables={variables} --bits={bits} --seed={seed} --quantifiers={}{}",
            formula::letters(quantifiers.iter().copied()),
            if plant { " --plant" } else { "" }
        );
        let mut recipe = RandomFormula::new(variables, bits, seed);
        (recipe.quantifiers, recipe.plant) = (quantifiers, plant);
        output.write(&recipe.generate().map_err(|error| too_large(&origin, error))?, &origin, true)
    }
}

fn too_large(origin: &str, error: slp_core::Error) -> Failure {
    Failure::about(origin, format_args!("the formula is too large to reduce: {error}"))
}

impl Output {
    fn path(&self, ending: &str) -> PathBuf {
        let mut path = self.prefix.clone().into_os_string();
        path.push(ending);
        path.into()
    }

    fn write(&self, formula: &SubsetSum, origin: &str, with_formula: bool) -> Result<()> {
        if is_dash(&self.prefix) || self.path(".qss").file_name() == Some(".qss".as_ref()) {
            return Err(Failure::new(
                "an instance is two files, so -o takes the beginning of their names",
            ));
        }
        let refused = |error| too_large(&origin.chars().take(200).collect::<String>(), error);
        let instance = reduce(formula).map_err(refused)?;
        let extension = if self.format == Format::Binary { "slpb" } else { "slp" };
        let (mut batch, mut lines) = (Batch::default(), String::new());
        for (role, grammar) in [("pattern", instance.pattern), ("text", instance.text)] {
            let grammar =
                if self.chomsky { grammar.to_chomsky().map_err(refused)? } else { grammar };
            let grammar = grammar
                .with_note(&format!("The {role} of Lohrey's reduction, from slp-gen {origin}"));
            let path = self.path(&format!(".{role}.{extension}"));
            batch.add_grammar(&grammar, &path, &SaveOptions::default())?;
            lines += &receipt(&path, &grammar);
        }
        if with_formula {
            let (path, size) = (self.path(".qss"), counted(formula.variables().len(), "variable"));
            batch.add_subset_sum(formula, &format!("From slp-gen {origin}"), &path)?;
            lines += &format!("{}: {size}\n", Escaped(&name_of(&path)));
        }
        batch.commit()?;
        print::results(|out| out.write_all(lines.as_bytes()))
    }
}

/// A line that says what was written.
pub(super) fn receipt(path: &Path, grammar: &Grammar) -> String {
    let (length, rules) =
        (counted(grammar.length(), "letter"), counted(grammar.rule_count(), "rule"));
    format!("{}: {length}, {rules}\n", Escaped(&name_of(path)))
}

//! The three ways to an instance of the reduction, and writing it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use slp_core::display::Escaped;
use slp_core::{Grammar, Rule};
use slp_reduce::{Meaning, RandomFormula, SubsetSum, reduce_with};
use slp_store::internal::{input_name, is_standard_stream};
use slp_store::{Batch, Format, SaveOptions};

use super::formula::{self, Formula, Quantifiers, origin_of};
use crate::cli::common::guard::{Guard, refusal};
use crate::cli::common::input::{size_of_input, warn};
use crate::cli::common::print::{self, count, counted};
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::values::format_among;
use crate::cli::common::watch::Watch;

/// How the note of a formula that we wrote begins.
const OUR_NOTE: &str = "From slp-gen ";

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
    pub(super) fn run(self, force: bool, watch: &Watch) -> Result<()> {
        self.output.check(&self.formula.guard(force), false, force)?;
        let (formula, origin) = self.formula.read(watch)?;
        self.output.write(&formula, &format!("qss {origin}"), None, watch)
    }
}

impl Qbf {
    pub(super) fn run(self, force: bool, watch: &Watch) -> Result<()> {
        self.output.check(&Guard::new([(&self.file, Some(Format::Text))], force), true, force)?;
        let qbf = watch.read(size_of_input(&self.file, None), |control| {
            slp_store::open_qbf_with(&self.file, control)
        })?;
        let encoded = warn(qbf).to_explained_subset_sum();
        let (formula, meanings) =
            encoded.map_err(|error| too_large(&input_name(&self.file), error))?;
        let origin = format!("qbf {}", origin_of(&self.file));
        self.output.write(&formula, &origin, Some(&legend(&formula, &meanings)), watch)
    }
}

/// The comment that says what each weight of an encoded formula stands for.
fn legend(formula: &SubsetSum, meanings: &[Meaning]) -> String {
    if meanings.is_empty() {
        let is_true = formula.target().is_zero();
        let cause = if is_true { "no clause can be false" } else { "a clause is empty" };
        return format!("There are no weights, since {cause}.");
    }
    let mut legend =
        "The weights below are those of x1, x2 and so on. To choose one means:".to_owned();
    for (i, meaning) in (1..).zip(meanings) {
        let weight = count(formula.weight(i).clone());
        legend += &format!("\nx{i}, of weight {weight}: {meaning}");
    }
    legend
}

impl Random {
    pub(super) fn run(self, force: bool, watch: &Watch) -> Result<()> {
        let Self { variables, bits, seed, quantifiers, plant, output } = self;
        output.check(&Guard::new([], force), true, force)?;
        let origin = format!(
            "random --variables={variables} --bits={bits} --seed={seed} --quantifiers={}{}",
            formula::letters(quantifiers.iter().copied()),
            if plant { " --plant" } else { "" }
        );
        let recipe =
            RandomFormula::new(variables, bits, seed).quantifiers(quantifiers).plant(plant);
        let formula = recipe.generate().map_err(|error| too_large(&origin, error))?;
        output.write(&formula, &origin, Some(""), watch)
    }
}

fn too_large(origin: &str, error: slp_core::Error) -> Failure {
    if error == slp_core::Error::Stopped {
        return Failure::Stopped;
    }
    Failure::about(origin, format_args!("the formula is too large to reduce: {error}"))
}

/// Whether replacing the file at `path` could lose a formula that someone wrote.
fn is_someones_own(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    let ours = format!("# {OUR_NOTE}");
    let mut head = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(ours.len() as u64).read_to_end(&mut head));
    read.is_err() || head != ours.as_bytes()
}

impl Output {
    fn path(&self, ending: &str) -> PathBuf {
        let mut path = self.prefix.clone().into_os_string();
        path.push(ending);
        path.into()
    }

    fn grammar_path(&self, role: &str) -> PathBuf {
        let extension = if self.format == Format::Binary { "slpb" } else { "slp" };
        self.path(&format!(".{role}.{extension}"))
    }

    fn check(&self, guard: &Guard, with_formula: bool, force: bool) -> Result<()> {
        let formula = self.path(".qss");
        let is_folder = formula.file_name() == Some(".qss".as_ref());
        if is_standard_stream(&self.prefix) || is_folder {
            return Err(Failure::new(
                "an instance is two files, so -o takes the beginning of their names",
            ));
        }
        let paths = ["pattern", "text"].map(|role| self.grammar_path(role));
        paths
            .iter()
            .chain(with_formula.then_some(&formula))
            .try_for_each(|path| guard.side_output(path))?;
        if with_formula && !force && is_someones_own(&formula) {
            return Err(refusal(
                &formula,
                "slp-gen did not write this file, as its first line shows, and would replace it",
            ));
        }
        Ok(())
    }

    /// Writes the two words. With a `formula_comment`, it also writes the formula.
    fn write(
        &self,
        formula: &SubsetSum,
        origin: &str,
        formula_comment: Option<&str>,
        watch: &Watch,
    ) -> Result<()> {
        let refused = |error| too_large(&origin.chars().take(200).collect::<String>(), error);
        let instance = watch.run(|control| reduce_with(formula, control)).map_err(refused)?;
        let mut batch = Batch::default();
        let mut lines = String::new();
        for (role, grammar) in [("pattern", instance.pattern), ("text", instance.text)] {
            let grammar = if self.chomsky {
                watch.run(|control| grammar.to_chomsky_with(control)).map_err(refused)?
            } else {
                grammar
            };
            let grammar = grammar
                .with_note(&format!("The {role} of Lohrey's reduction, from slp-gen {origin}"));
            let path = self.grammar_path(role);
            watch.run(|control| {
                batch.add_grammar(&grammar, &path, &SaveOptions::default().control(control))
            })?;
            lines += &receipt(&path, &grammar);
        }
        if let Some(comment) = formula_comment {
            let path = self.path(".qss");
            let size = counted(formula.variables().len(), "variable");
            batch.add_subset_sum(formula, &format!("{OUR_NOTE}{origin}\n{comment}"), &path)?;
            lines += &format!("{}: {size}\n", Escaped(&input_name(&path)));
        }
        watch.commit(batch)?;
        print::results(|out| out.write_all(lines.as_bytes()))
    }
}

/// A line that says what was written.
pub(super) fn receipt(path: &Path, grammar: &Grammar) -> String {
    let length = counted(grammar.length(), "letter");
    let rules = counted(grammar.rule_count(), "rule");
    // A text file has no line for these, so its reader would count fewer rules.
    let powers = match inner_powers(grammar) {
        0 => String::new(),
        powers => format!(", counting {} within them", counted(powers, "power")),
    };
    format!("{}: {length}, {rules}{powers}\n", Escaped(&input_name(path)))
}

/// The powers that have no name, and stand within another rule.
fn inner_powers(grammar: &Grammar) -> usize {
    let rules = grammar.rules();
    let powers = rules.symbols().filter(|&symbol| matches!(rules.get(symbol), Rule::Power(..)));
    powers.filter(|&power| power != grammar.start() && rules.name(power).is_none()).count()
}

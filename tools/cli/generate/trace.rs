//! `slp-gen trace`.

mod plot;
mod steps;
mod strategy;
mod tree;

use std::path::PathBuf;

use clap::Args;
use dashu_int::ops::UnsignedAbs;
use serde::Serialize;
use slp_reduce::{IBig, Parameters, SubsetSum};

use super::formula::Formula;
use crate::cli::common::pictures;
use crate::cli::common::print::{self, Decimal, count};
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::watch::Watch;
use crate::picture::Language;
use crate::strategy::Game;

/// Show the states of the proof's instruction program, or why the formula is true or false
///
/// A state z = B s + C_1 b_1 + ... + C_n b_n + r holds the partial sum s, a saved bit b_i for each
/// variable, and the result r: 1 for false and 2 for true. A subprogram below the depth is one step,
/// which takes as long as deciding the rest of the formula.
#[derive(Args)]
pub(super) struct Trace {
    #[command(flatten)]
    formula: Formula,
    /// How many variables to unfold [default: 1, or all with --strategy or --tree]
    #[arg(long, value_name = "D")]
    depth: Option<usize>,
    /// Print the winner's choices for each choice of the other side, in place of the states
    #[arg(long)]
    strategy: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Draw the states, in place of their table
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Draw the formula's tree with its truth values, for Graphviz, in place of that table
    #[arg(long, value_name = "FILE.dot")]
    tree: Option<PathBuf>,
}

/// A formula, and how far it is to be unfolded.
struct Unfolding<'a> {
    formula: &'a SubsetSum,
    /// What messages and pictures call the formula.
    origin: &'a str,
    /// It is at most the number of variables.
    depth: usize,
    watch: &'a Watch,
}

/// The JSON object: the formula's numbers, and the fields of the steps or of the strategy.
#[derive(Serialize)]
struct Report<T> {
    variables: usize,
    weight_sum: Decimal,
    b: Decimal,
    m: Decimal,
    program_length: Decimal,
    depth: usize,
    #[serde(flatten)]
    answer: T,
}

impl Trace {
    pub(super) fn fields(&self) -> Vec<&'static str> {
        if !self.json {
            return Vec::new();
        }
        let numbers = ["variables", "weight_sum", "b", "m", "program_length", "depth"];
        let answer: &[_] = if self.strategy { &["result", "strategy"] } else { &["steps"] };
        [&numbers, answer].concat()
    }

    pub(super) fn run(self, force: bool, watch: &Watch) -> Result<()> {
        let guard = self.formula.guard(force);
        self.plot.iter().chain(&self.tree).try_for_each(|path| guard.side_output(path))?;
        if self.plot.is_some() && self.plot == self.tree {
            return Err(Failure::new("--plot and --tree need two different files"));
        }
        let (formula, origin) = self.formula.read(watch)?;
        let usual_depth = if self.strategy || self.tree.is_some() { usize::MAX } else { 1 };
        let depth = self.depth.unwrap_or(usual_depth).min(formula.variables().len());
        let unfolding = Unfolding { formula: &formula, origin: &origin, depth, watch };
        if self.tree.is_some() {
            tree::check_depth(depth)?;
        }
        if self.plot.is_some() || !self.strategy {
            steps::check_depth(depth)?;
        }

        // The answer comes first, so that a picture which cannot be written does not cost it.
        let mut game = Game::new(&formula);
        let mut all_steps = None;
        if self.strategy {
            strategy::print(&unfolding, &mut game, self.json)?;
        } else if self.json {
            all_steps = Some(steps::print_json(&unfolding)?);
        } else if self.plot.is_none() && self.tree.is_none() {
            steps::print_table(&unfolding)?;
        }
        if let Some(path) = &self.plot {
            let all_steps = all_steps.map_or_else(|| steps::of(&unfolding).collect(), Ok)?;
            plot::figure(&unfolding, &all_steps).save(path, watch)?;
        }
        if let Some(path) = &self.tree {
            pictures::save(&tree::dot(&unfolding, &mut game)?, Language::Dot, path, watch)?;
        }
        Ok(())
    }
}

impl Unfolding<'_> {
    fn print_json(&self, answer: impl Serialize) -> Result<()> {
        let Parameters { n, s, b, m, program_length, .. } = Parameters::of(self.formula);
        print::json(&Report {
            variables: n,
            weight_sum: Decimal(s),
            b: Decimal(b),
            m: Decimal(m),
            program_length: Decimal(program_length),
            depth: self.depth,
            answer,
        })
    }

    fn blame(&self, error: impl Into<crate::Error>) -> Failure {
        Failure::of(self.origin, error)
    }
}

/// Truth values as a string of 0 and 1.
fn digits(values: &[bool]) -> String {
    values.iter().map(|&value| if value { '1' } else { '0' }).collect()
}

/// A sum for people, which is negative if the weights were.
fn signed(sum: &IBig) -> String {
    let sign = if *sum < IBig::ZERO { "-" } else { "" };
    format!("{sign}{}", count(sum.unsigned_abs()))
}

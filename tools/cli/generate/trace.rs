//! `slp-gen trace`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use slp_core::Stage;
use slp_core::display::Count;
use slp_reduce::{Parameters, Step, SubsetSum};

use super::formula::Formula;
use super::trace_plot;
use crate::cli::common::print::{self, Decimal, count};
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::watch::Watch;

/// Each level doubles the steps, of which this many levels make 327,677.
const DEEPEST: usize = 16;

/// Show the states of the proof's instruction program
///
/// A state z = B s + C_1 b_1 + ... + C_n b_n + r holds the partial sum s, a saved bit b_i for each
/// variable, and the result r: 1 for false and 2 for true. A subprogram below the depth is one step,
/// which takes as long as deciding the rest of the formula.
#[derive(Args)]
pub(super) struct Trace {
    #[command(flatten)]
    formula: Formula,
    /// How many variables' subprograms to unfold, at most 16
    #[arg(long, value_name = "D", default_value_t = 1)]
    depth: usize,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Draw the states, in place of the table
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

#[derive(Serialize)]
struct Report {
    variables: usize,
    weight_sum: Decimal,
    b: Decimal,
    m: Decimal,
    program_length: Decimal,
    depth: usize,
    /// Null if the run was stopped.
    steps: Option<Vec<Row>>,
}

#[derive(Serialize)]
struct Row {
    instruction: Option<String>,
    state: Decimal,
    partial_sum: Decimal,
    saved_bits: String,
    result: bool,
}

impl Row {
    /// Between steps, only the unfolded variables can have a bit saved.
    fn new(Step { instruction, state, .. }: &Step, depth: usize) -> Self {
        Self {
            instruction: instruction.map(|instruction| instruction.to_string()),
            saved_bits: state.saved_bits[..depth]
                .iter()
                .map(|&bit| if bit { '1' } else { '0' })
                .collect(),
            state: Decimal(state.value.clone()),
            partial_sum: Decimal(state.partial_sum.clone()),
            result: state.result,
        }
    }
}

impl Trace {
    pub(super) fn fields(&self) -> Vec<&'static str> {
        ["variables", "weight_sum", "b", "m", "program_length", "depth", "steps"]
            .into_iter()
            .filter(|_| self.json)
            .collect()
    }

    pub(super) fn run(self, force: bool, watch: &Watch) -> Result<()> {
        self.plot.iter().try_for_each(|path| self.formula.guard(force).side_output(path))?;
        let (formula, origin) = self.formula.read(watch)?;
        let Parameters { n, s, b, m, program_length, .. } = Parameters::of(&formula);
        let depth = self.depth.min(n);
        if depth > DEEPEST {
            return Err(Failure::new(format!(
                "--depth passes the limit of {DEEPEST}: each level doubles the steps"
            )));
        }
        let mut trace = slp_reduce::Trace::new(&formula, depth);
        let mut ending = Ok(());
        let mut done = 0;
        let steps = std::iter::from_fn(|| {
            done += 1;
            let step = watch.run(|control| {
                control
                    .report(Stage::Evaluating, done, None)
                    .and_then(|()| trace.next_with(control))
            });
            step.map_err(|error| ending = Err(Failure::of(&origin, error))).ok()?
        });
        let result = if self.json || self.plot.is_some() {
            let steps: Vec<_> = steps.collect();
            let drawn = self.plot.iter().filter(|_| ending.is_ok()).try_for_each(|path| {
                trace_plot::figure(&formula, &origin, depth, steps.iter().cloned())
                    .save(path, watch)
            });
            let [weight_sum, b, m, program_length] = [s, b, m, program_length].map(Decimal);
            let steps =
                ending.is_ok().then(|| steps.iter().map(|step| Row::new(step, depth)).collect());
            if self.json {
                print::json(&Report {
                    variables: n,
                    weight_sum,
                    b,
                    m,
                    program_length,
                    depth,
                    steps,
                })?;
            }
            drawn
        } else {
            print::results(|out| {
                table(&formula, depth, steps.map(|step| Row::new(&step, depth)), out)
            })
        };
        // Freeing what a long evaluation has remembered takes seconds, and the process is about to end.
        std::mem::forget(trace);
        result.and(ending)
    }
}

fn table(
    formula: &SubsetSum,
    depth: usize,
    rows: impl Iterator<Item = Row>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Parameters { n, s, b, m, program_length, .. } = Parameters::of(formula);
    let [n, s, b, m, length] = [n.into(), s, b, m, program_length].map(count);
    writeln!(out, "n = {n}   S = {s}   B = {b}   M = {m}   program length = {length}\n")?;

    let state = m.len().max(5);
    let sum = s.len().max(3);
    let saved = depth.max(5);
    writeln!(out, "instruction  {:>state$}  {:>sum$}  {:saved$}  result", "state", "sum", "saved")?;
    // The first rows show at once, although the next may take long.
    out.flush()?;
    for (row, index) in rows.zip(0..) {
        let instruction = row.instruction.as_deref().unwrap_or("(start)");
        let z = Count(&row.state.0);
        let s = Count(&row.partial_sum.0);
        writeln!(
            out,
            "{instruction:11}  {z:>state$}  {s:>sum$}  {:saved$}  {}",
            row.saved_bits, row.result
        )?;
        if index < 64 {
            out.flush()?;
        }
    }
    Ok(())
}

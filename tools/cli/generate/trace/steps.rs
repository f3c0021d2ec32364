//! The steps of the instruction program, as a table and in JSON.

use std::io::{self, Write};
use std::mem::ManuallyDrop;

use serde::Serialize;
use slp_core::Stage;
use slp_core::display::Count;
use slp_reduce::{Parameters, Step, Trace};

use super::{Unfolding, digits};
use crate::cli::common::print::{self, Decimal, count};
use crate::cli::common::status::{Failure, Result};

/// Each level doubles the steps, of which this many levels make 327,677.
const DEEPEST: usize = 16;

/// So many rows are shown as soon as each is known, since the next may take long.
const PROMPT_ROWS: usize = 64;

#[derive(Serialize)]
struct Answer {
    /// This is null if the run was stopped.
    steps: Option<Vec<Row>>,
}

#[derive(Serialize)]
struct Row {
    instruction: Option<String>,
    state: Decimal,
    partial_sum: Decimal,
    saved_bits: String,
    result: bool,
    choices: String,
}

impl Row {
    fn new(step: &Step, depth: usize) -> Self {
        Self {
            instruction: step.instruction.map(|instruction| instruction.to_string()),
            state: Decimal(step.state.value.clone()),
            partial_sum: Decimal(step.state.partial_sum.clone()),
            // Between steps, only the unfolded variables can have a bit saved.
            saved_bits: digits(&step.state.saved_bits[..depth]),
            result: step.state.result,
            choices: digits(&step.choices),
        }
    }
}

pub(super) fn check_depth(depth: usize) -> Result<()> {
    if depth <= DEEPEST {
        return Ok(());
    }
    let cause =
        format!("the depth {depth} passes the limit of {DEEPEST}: each level doubles the steps");
    Err(Failure::new(cause).help(format_args!("add `--depth {DEEPEST}`, or less")))
}

/// The steps, each found when it is asked for.
pub(super) fn of(unfolding: &Unfolding) -> impl Iterator<Item = Result<Step>> {
    // Freeing what a long evaluation has remembered takes seconds, and the process is about to end.
    let mut trace = ManuallyDrop::new(Trace::new(unfolding.formula, unfolding.depth));
    (1..).map_while(move |number| {
        let step = unfolding.watch.run(|control| {
            control.report(Stage::Evaluating, number, None)?;
            trace.next_with(control)
        });
        step.map_err(|error| unfolding.blame(error)).transpose()
    })
}

pub(super) fn name(step: &Step) -> String {
    step.instruction.map_or("(start)".into(), |instruction| instruction.to_string())
}

/// Prints the steps, and returns them.
pub(super) fn print_json(unfolding: &Unfolding) -> Result<Vec<Step>> {
    let steps: Result<Vec<_>> = of(unfolding).collect();
    let rows = |steps: &Vec<_>| steps.iter().map(|step| Row::new(step, unfolding.depth)).collect();
    unfolding.print_json(Answer { steps: steps.as_ref().ok().map(rows) })?;
    steps
}

pub(super) fn print_table(unfolding: &Unfolding) -> Result<()> {
    let mut ending = Ok(());
    let steps = of(unfolding).map_while(|step| step.map_err(|failure| ending = Err(failure)).ok());
    print::results(|out| write_table(unfolding, steps, out))?;
    ending
}

fn write_table(
    unfolding: &Unfolding,
    steps: impl Iterator<Item = Step>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Parameters { n, s, b, m, program_length, .. } = Parameters::of(unfolding.formula);
    let [n, s, b, m, length] = [n.into(), s, b, m, program_length].map(count);
    writeln!(out, "n = {n}   S = {s}   B = {b}   M = {m}   program length = {length}\n")?;

    let state_width = m.len().max("state".len());
    let sum_width = s.len().max("sum".len());
    let saved_width = unfolding.depth.max("saved".len());
    let line = |[instruction, state, sum, saved, result, choices]: [&str; 6]| {
        let line = format!(
            "{instruction:11}  {state:>state_width$}  {sum:>sum_width$}  {saved:saved_width$}  {result:6}  {choices}"
        );
        line.trim_end().to_owned()
    };
    writeln!(out, "{}", line(["instruction", "state", "sum", "saved", "result", "choices"]))?;
    out.flush()?;
    for (index, step) in steps.enumerate() {
        let row = Row::new(&step, unfolding.depth);
        let state = Count(&row.state.0).to_string();
        let sum = Count(&row.partial_sum.0).to_string();
        let result = row.result.to_string();
        let cells = [&name(&step), &state, &sum, &row.saved_bits, &result, &row.choices];
        writeln!(out, "{}", line(cells.map(String::as_str)))?;
        if index < PROMPT_ROWS {
            out.flush()?;
        }
    }
    Ok(())
}

//! `slp-embed --windows`.

use std::ops::ControlFlow;

use slp_embed::{WindowOptions, for_each_window, minimal_windows};

use super::Question;
use super::report::Report;
use crate::cli::common::print::{self, record_column};
use crate::cli::common::status::{Failure, Result};

/// Each of this many first lines is sent on at once, since the next may take a while.
const PROMPT_LINES: u64 = 256;

pub(super) fn run(question: &Question) -> Result {
    let pattern = &question.pattern.grammar;
    let text = &question.text.grammar;
    let arguments = &question.arguments;
    let options =
        WindowOptions::default().max_width(arguments.max_width.clone()).memory(arguments.memory);
    if !arguments.list {
        let windows =
            question.ask(|control| minimal_windows(pattern, text, options.control(control)))?;
        Report::new(question, &question.decide(&question.start)?.0)
            .with_windows(windows.as_ref())
            .print()?;
        return Ok(windows.map(|windows| !windows.count.is_zero()).into());
    }
    let mut listed = Ok(None);
    let mut lines = 0;
    let gap = if text.records().is_some() { '\t' } else { ' ' };
    print::results(|out| {
        let mut written = Ok(());
        listed = question.watch.run_printing(|control| {
            for_each_window(pattern, text, options.control(control), |record, window| {
                lines += 1;
                written = writeln!(
                    out,
                    "{}{}{gap}{}",
                    record_column(text, record),
                    window.start,
                    window.end
                );
                if lines <= PROMPT_LINES && written.is_ok() {
                    written = out.flush();
                }
                if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })
        });
        written
    })?;
    listed.map_err(|error| question.blame(error))?.ok_or(Failure::Stopped)?;
    Ok(Some(lines > 0).into())
}

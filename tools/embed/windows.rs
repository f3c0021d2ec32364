//! `slp-embed --windows`.

use slp_embed::{WindowOptions, minimal_windows};

use super::Question;
use super::report::Report;
use crate::common::meter::Meter;
use crate::common::print::{self, Remark};
use crate::common::status::{Result, Status};

pub(super) fn run(question: &Question) -> Result {
    let Question { pattern, text, arguments, watch, .. } = question;
    let windows = {
        let meter = (!arguments.quiet).then(Meter::new);
        let interrupted = || {
            meter.iter().for_each(|meter| meter.show(|| (None, "counting windows".into())));
            watch.is_interrupted()
        };
        let mut options = WindowOptions::default();
        (options.max_width, options.list) = (arguments.max_width.clone(), arguments.list);
        (options.memory, options.timeout) = (arguments.memory(), watch.time_left());
        options.interrupted = Some(&interrupted);
        minimal_windows(&pattern.grammar, &text.grammar, options)
            .map_err(|error| question.failure(error))?
    };
    let count = windows.as_ref().map(|windows| windows.count.clone());
    let status = Status::from(count.as_ref().map(|count| !count.is_zero()));
    if !arguments.list {
        Report::new(question, question.decide()?).with_windows(count).print(arguments)?;
        return Ok(status);
    }
    let mut stopped = windows.is_none();
    print::results(|out| {
        for span in windows.into_iter().flat_map(|windows| windows.spans) {
            stopped = watch.is_over();
            if stopped {
                break;
            }
            writeln!(out, "{} {}", span.start, span.end)?;
        }
        Ok(())
    })?;
    if stopped {
        Remark::Note.say("the run was stopped before the end of the list");
        return Ok(Status::Undecided);
    }
    Ok(status)
}

//! The answer, for people.

use std::io::{self, Write};

use indicatif::HumanBytes;
use slp_core::UBig;
use slp_embed::{Outcome, Stats};

use super::Question;
use crate::cli::common::print::{RecordName, count, counted};

/// What is said beside the outcome. A number is none if the run was stopped before it was known.
pub(super) struct Extras<'a> {
    /// The records that hold the pattern.
    pub(super) records: Option<usize>,
    pub(super) numbers: Vec<(&'a str, Option<&'a UBig>)>,
}

pub(super) fn write(
    question: &Question,
    outcome: &Outcome,
    extras: Extras,
    out: &mut dyn Write,
) -> io::Result<()> {
    let pattern = &question.pattern.grammar;
    let text = &question.text.grammar;
    let name = outcome.record.map(|record| RecordName(&text.record_name(record)).to_string());
    let goal = question.arguments.goal();
    let lines = outcome.describe_counting(pattern, text, goal, name.as_deref(), extras.records);
    out.write_all(lines.as_bytes())?;
    for (name, number) in extras.numbers {
        let number = number
            .map_or("not counted: the run was stopped".into(), |number| count(number.clone()));
        writeln!(out, "{name:8} {number}")?;
    }
    if question.arguments.stats {
        stats(&outcome.stats, question.watch.elapsed().as_secs_f64(), out)
    } else {
        Ok(())
    }
}

fn stats(stats: &Stats, seconds: f64, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "engine   {}, {seconds:.3} s", stats.engine)?;
    writeln!(out, "streamed {}", counted(stats.streamed, "letter"))?;
    writeln!(
        out,
        "steps    {}, of which {} from the cache",
        count(stats.steps),
        count(stats.cache_hits)
    )?;
    writeln!(
        out,
        "cache    {} at most, {} evicted",
        HumanBytes(stats.cache_bytes as u64),
        counted(stats.evicted, "piece")
    )?;
    stats.methods.iter().try_for_each(|effort| {
        writeln!(
            out,
            "spent    {}: {} of work, {}",
            effort.method,
            counted(effort.work, "unit"),
            counted(effort.steps, "step")
        )
    })
}

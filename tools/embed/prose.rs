//! The answer, for people.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use indicatif::HumanBytes;
use slp_core::UBig;
use slp_core::display::Escaped;
use slp_embed::{Goal, Outcome, Proof, Stats};

use super::report::Report;
use crate::common::print::{count, counted};

pub(super) fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let Report { question, outcome, .. } = report;
    let (pattern, text) = (&question.pattern.grammar, &question.text.grammar);
    let whole =
        if text.records().is_some() { ["some record", "any record"] } else { ["the text"; 2] };
    match outcome.embeds {
        Some(true) => writeln!(out, "yes: the pattern is a subsequence of {}", whole[0])?,
        Some(false) => writeln!(out, "no: the pattern is not a subsequence of {}", whole[1])?,
        None => writeln!(out, "undecided: the run was stopped")?,
    }
    if let (Some(Some(records)), Some(all)) = (report.records.records, text.record_count()) {
        writeln!(out, "records  {} of {}", count(records), count(all))?;
    }
    if let Some(Some(record)) = &report.records.record {
        writeln!(out, "record   {}", Escaped(record))?;
    }
    let word = outcome.record.and_then(|index| text.words().nth(index)).unwrap_or(text.start());
    let figures = [
        ("matched", &outcome.matched, &outcome.matched_bounds, pattern.length()),
        ("scanned", &outcome.scanned, &outcome.scanned_bounds, text.rules().length(word)),
    ];
    let is_exact = question.arguments.goal() == Goal::Exact;
    for (name, so_far, bounds, length) in &figures {
        writeln!(
            out,
            "{name}  {}",
            if is_exact { part_of(so_far, length) } else { range_of(bounds, length) }
        )?;
    }
    if let Some(reason) = reason(outcome) {
        let is_rough = figures.iter().any(|(_, _, bounds, _)| bounds.start() != bounds.end());
        writeln!(
            out,
            "proof    {reason}{}",
            if is_rough { "; --exact computes the figures" } else { "" }
        )?;
    }
    for (name, number) in [("windows", &report.windows), ("count", &report.count)] {
        if let Some(number) = number {
            writeln!(
                out,
                "{name:8} {}",
                number.as_ref().map_or("not counted: the run was stopped".into(), |number| count(
                    number.0.clone()
                ))
            )?;
        }
    }
    if question.arguments.stats {
        stats(&outcome.stats, question.watch.elapsed().as_secs_f64(), out)
    } else {
        Ok(())
    }
}

fn reason(outcome: &Outcome) -> Option<&'static str> {
    Some(match (outcome.proof?, outcome.embeds?) {
        (Proof::Lengths, _) => "lengths: the pattern is longer than the text",
        (Proof::Letters, _) => "letters: the pattern has more of some letter than the text",
        // The figures are the reason.
        (Proof::Scan, _) => return None,
        (_, true) => "bounds: a lower bound on the scan reaches the pattern's end",
        (_, false) => "bounds: an upper bound on the scan falls short of the pattern's end",
    })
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

/// Says what is left too where rounding would hide it.
fn part_of(part: &UBig, whole: &UBig) -> String {
    let shown = format!("{} of {}", count(part.clone()), counted(whole.clone(), "letter"));
    if part != whole && count(part.clone()) == count(whole.clone()) {
        format!("{shown}, all but {}", count(whole - part))
    } else {
        shown
    }
}

/// In percent, rounded outwards, so that the range holds what the bounds do.
fn range_of(bounds: &RangeInclusive<UBig>, whole: &UBig) -> String {
    if bounds.start() == bounds.end() {
        return part_of(bounds.start(), whole);
    }
    let hundredths =
        [bounds.start() * 10_000u16 / whole, (bounds.end() * 10_000u16 + whole - 1u8) / whole];
    let [low, high] = hundredths.map(|share| format!("{}.{:02}%", &share / 100u8, &share % 100u8));
    format!("{low} to {high} of {}", counted(whole.clone(), "letter"))
}

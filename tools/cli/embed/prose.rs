//! The answer, for people.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use indicatif::HumanBytes;
use slp_core::UBig;
use slp_embed::{Goal, Method, Outcome, Proof, Stats};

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
    let whole =
        if text.records().is_some() { ["some record", "any record"] } else { ["the text"; 2] };
    match outcome.embeds {
        Some(true) => writeln!(out, "yes: the pattern is a subsequence of {}", whole[0])?,
        Some(false) => writeln!(out, "no: the pattern is not a subsequence of {}", whole[1])?,
        None => writeln!(out, "undecided: the run was stopped")?,
    }
    if let (Some(records), Some(all)) = (extras.records, text.record_count()) {
        writeln!(out, "records  {} of {}", count(records), count(all))?;
    }
    if let Some(record) = outcome.record {
        writeln!(out, "record   {}", RecordName(&text.record_name(record)))?;
    }
    let word = outcome.record.and_then(|index| text.words().nth(index)).unwrap_or(text.start());
    let figures = [
        ("matched", &outcome.matched, &outcome.matched_bounds, pattern.length()),
        ("scanned", &outcome.scanned, &outcome.scanned_bounds, text.rules().length(word)),
    ];
    let is_exact = question.arguments.goal() == Goal::Exact;
    let is_collection = text.record_count().is_some_and(|count| count > 1);
    // Where it is not known which record matches most, nor is its length.
    let shown =
        if is_collection && outcome.record.is_none() && outcome.embeds.is_some() { 1 } else { 2 };
    for (name, so_far, bounds, length) in &figures[..shown] {
        writeln!(
            out,
            "{name}  {}",
            if is_exact { part_of(so_far, length) } else { range_of(bounds, length) }
        )?;
    }
    if let Some(reason) = reason(outcome, is_collection && outcome.embeds == Some(false)) {
        let is_rough = figures.iter().any(|(_, _, bounds, _)| bounds.start() != bounds.end());
        writeln!(
            out,
            "proof    {reason}{}",
            if is_rough { "; --exact computes the figures" } else { "" }
        )?;
    }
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

fn reason(outcome: &Outcome, of_each_record: bool) -> Option<&'static str> {
    Some(match (outcome.proof?, outcome.method, outcome.embeds?) {
        (Proof::Lengths, ..) if of_each_record => {
            "lengths: the pattern is longer than every record"
        }
        (Proof::Lengths, ..) => "lengths: the pattern is longer than the text",
        (Proof::Letters, ..) if of_each_record => {
            "letters: each record has less of some letter than the pattern"
        }
        (Proof::Letters, ..) => "letters: the pattern has more of some letter than the text",
        (Proof::Scan, Some(Method::Exchanged), _) => {
            "scan: computed with the words' roles exchanged"
        }
        // The figures are the reason.
        (Proof::Scan, ..) => return None,
        _ if of_each_record => {
            "bounds: on each record, the scan or an upper bound on it falls short of the pattern's end"
        }
        (_, Some(Method::Ends), true) => {
            "bounds: the words have common ends, and nothing of the pattern is left between them"
        }
        (_, Some(Method::Factor), _) => {
            "bounds: but for the words' common ends, the pattern is a factor of the text"
        }
        (_, Some(Method::Chain), _) => {
            "bounds: the pattern is a chain of factors that the text has in order"
        }
        (_, Some(Method::Diagonals), true) => {
            "bounds: a lower bound that follows diagonals reaches the pattern's end"
        }
        (_, Some(Method::Diagonals), false) => {
            "bounds: an upper bound that follows diagonals falls short of the pattern's end"
        }
        (.., true) => "bounds: a lower bound on the scan reaches the pattern's end",
        (.., false) => "bounds: an upper bound on the scan falls short of the pattern's end",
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

//! The answer as JSON.

use std::ops::RangeInclusive;

use serde::Serialize;
use slp_core::UBig;
use slp_embed::{Goal, Outcome};

use super::arguments::Arguments;
use super::{Question, prose};
use crate::cli::common::print::{self, Decimal, RecordFields};
use crate::cli::common::status::Result;

/// A field with two levels of `Option` is absent if it was not asked for, and null if it is unknown.
#[derive(Serialize)]
pub(super) struct Report<'a> {
    #[serde(skip)]
    question: &'a Question<'a>,
    #[serde(skip)]
    outcome: &'a Outcome,
    embeds: Option<bool>,
    matched: Option<Decimal>,
    scanned: Option<Decimal>,
    pattern_length: Decimal,
    text_length: Decimal,
    #[serde(flatten)]
    bounds: Option<Bounds>,
    #[serde(flatten)]
    records: RecordFields,
    #[serde(skip_serializing_if = "Option::is_none")]
    windows: Option<Option<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<Option<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Stats>,
}

#[derive(Serialize)]
struct Bounds {
    matched_bounds: [Decimal; 2],
    scanned_bounds: [Decimal; 2],
    proof: Option<String>,
}

#[derive(Serialize)]
struct Stats {
    engine: String,
    seconds: f64,
    streamed: Decimal,
    steps: u64,
    cache_hits: u64,
    cache_bytes: usize,
    evicted: u64,
    methods: Vec<Spent>,
}

#[derive(Serialize)]
struct Spent {
    method: String,
    work: u64,
    steps: u64,
}

/// The fields that these arguments ask for, whatever the text.
pub(super) fn fields(arguments: &Arguments) -> Vec<&'static str> {
    let groups: [(bool, &[_]); 5] = [
        (true, &["embeds", "matched", "scanned", "pattern_length", "text_length"]),
        (arguments.goal() != Goal::Exact, &["matched_bounds", "scanned_bounds", "proof"]),
        (arguments.windows, &["windows"]),
        (arguments.count, &["count"]),
        (arguments.stats, &["stats"]),
    ];
    groups.into_iter().filter(|group| group.0).flat_map(|group| group.1).copied().collect()
}

impl<'a> Report<'a> {
    pub(super) fn new(question: &'a Question, outcome: &'a Outcome) -> Self {
        let text = &question.text.grammar;
        let is_exact = question.arguments.goal() == Goal::Exact;
        let ends = |bounds: &RangeInclusive<UBig>| {
            [bounds.start(), bounds.end()].map(|end| Decimal(end.clone()))
        };
        let figure = |so_far: &UBig, bounds: &RangeInclusive<UBig>| match is_exact {
            true => (outcome.record.is_some() || text.records().is_none())
                .then(|| Decimal(so_far.clone())),
            false => (bounds.start() == bounds.end()).then(|| Decimal(bounds.start().clone())),
        };
        let spent = |effort: &slp_embed::Effort| Spent {
            method: effort.method.to_string(),
            work: effort.work,
            steps: effort.steps,
        };
        let slp_embed::Stats {
            engine,
            streamed,
            steps,
            cache_hits,
            cache_bytes,
            evicted,
            ref methods,
            ..
        } = outcome.stats;
        Self {
            question,
            outcome,
            embeds: outcome.embeds,
            matched: figure(&outcome.matched, &outcome.matched_bounds),
            scanned: figure(&outcome.scanned, &outcome.scanned_bounds),
            pattern_length: Decimal(question.pattern.grammar.length()),
            text_length: Decimal(text.length()),
            bounds: (!is_exact).then(|| Bounds {
                matched_bounds: ends(&outcome.matched_bounds),
                scanned_bounds: ends(&outcome.scanned_bounds),
                proof: outcome.proof.map(|proof| proof.to_string()),
            }),
            records: RecordFields::new(
                text,
                outcome.records.as_ref().map(Vec::len),
                outcome.record,
            ),
            windows: None,
            count: None,
            stats: question.arguments.stats.then(|| Stats {
                engine: engine.to_string(),
                seconds: question.watch.elapsed().as_secs_f64(),
                streamed: Decimal(streamed.into()),
                steps,
                cache_hits,
                cache_bytes,
                evicted,
                methods: methods.iter().map(spent).collect(),
            }),
        }
    }

    /// `records` then counts those with a window.
    pub(super) fn with_windows(mut self, windows: Option<&slp_embed::Windows>) -> Self {
        self.records.records = self.records.records.map(|_| windows?.records);
        Self { windows: Some(windows.map(|windows| Decimal(windows.count.clone()))), ..self }
    }

    pub(super) fn with_count(self, count: Option<UBig>) -> Self {
        Self { count: Some(count.map(Decimal)), ..self }
    }

    pub(super) fn print(&self) -> Result<()> {
        match self.question.arguments {
            Arguments { json: true, .. } => print::json(self),
            Arguments { quiet: true, .. } => Ok(()),
            _ => {
                let numbers = [("windows", &self.windows), ("count", &self.count)].into_iter();
                let numbers = numbers.filter_map(|(name, number)| {
                    Some((name, number.as_ref()?.as_ref().map(|number| &number.0)))
                });
                let extras = prose::Extras {
                    records: self.records.records.flatten(),
                    numbers: numbers.collect(),
                };
                print::results(|out| prose::write(self.question, self.outcome, extras, out))
            }
        }
    }
}

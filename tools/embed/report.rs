//! The answer, for people and as JSON.

use std::io::{self, Write};

use indicatif::HumanBytes;
use serde::Serialize;
use slp_core::UBig;
use slp_core::display::ShellWord;
use slp_embed::Outcome;

use super::Question;
use super::arguments::Arguments;
use crate::common::print::{self, Decimal, Remark, count, counted};
use crate::common::status::Result;

const START_FLAGS: [&str; 2] = ["--pattern-start", "--text-start"];

#[derive(Serialize)]
pub(super) struct Report {
    embeds: Option<bool>,
    matched: Decimal,
    scanned: Decimal,
    pattern_length: Decimal,
    text_length: Decimal,
    /// Absent if not asked for, and null if the count was stopped.
    #[serde(skip_serializing_if = "Option::is_none")]
    windows: Option<Option<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Stats>,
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
}

impl Report {
    pub(super) fn new(question: &Question, outcome: Outcome) -> Self {
        let slp_embed::Stats { engine, streamed, steps, cache_hits, cache_bytes, evicted, .. } =
            outcome.stats;
        let (engine, streamed) = (engine.to_string(), Decimal(streamed.into()));
        let seconds = question.watch.elapsed().as_secs_f64();
        let stats = Stats { engine, seconds, streamed, steps, cache_hits, cache_bytes, evicted };
        Self {
            embeds: outcome.embeds,
            matched: Decimal(outcome.matched),
            scanned: Decimal(outcome.scanned),
            pattern_length: Decimal(question.pattern.grammar.length()),
            text_length: Decimal(question.text.grammar.length()),
            windows: None,
            stats: question.arguments.stats.then_some(stats),
        }
    }

    pub(super) fn with_windows(self, count: Option<UBig>) -> Self {
        Self { windows: Some(count.map(Decimal)), ..self }
    }

    pub(super) fn embeds(&self) -> Option<bool> {
        self.embeds
    }

    pub(super) fn print(&self, arguments: &Arguments) -> Result<()> {
        match (arguments.json, arguments.quiet) {
            (true, _) => print::json(self),
            (_, true) => Ok(()),
            _ => print::results(|out| self.write(out)),
        }
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let verdict = match self.embeds {
            Some(true) => "yes: the pattern is a subsequence of the text",
            Some(false) => "no: the pattern is not a subsequence of the text",
            None => "undecided: the run was stopped",
        };
        writeln!(out, "{verdict}")?;
        writeln!(out, "matched  {}", part_of(&self.matched.0, &self.pattern_length.0))?;
        writeln!(out, "scanned  {}", part_of(&self.scanned.0, &self.text_length.0))?;
        if let Some(windows) = &self.windows {
            let windows = windows
                .as_ref()
                .map_or("not counted: the run was stopped".into(), |w| count(w.0.clone()));
            writeln!(out, "windows  {windows}")?;
        }
        if let Some(Stats { engine, seconds, streamed, steps, cache_hits, cache_bytes, evicted }) =
            &self.stats
        {
            writeln!(out, "engine   {engine}, {seconds:.3} s")?;
            writeln!(out, "streamed {}", counted(streamed.0.clone(), "letter"))?;
            writeln!(
                out,
                "steps    {}, of which {} from the cache",
                count(*steps),
                count(*cache_hits)
            )?;
            writeln!(
                out,
                "cache    {} at most, {} evicted",
                HumanBytes(*cache_bytes as u64),
                counted(*evicted, "piece")
            )?;
        }
        Ok(())
    }

    /// If the run is undecided, prints the command that goes on from where it stopped.
    pub(super) fn offer_to_continue(&self) {
        if self.embeds.is_some() {
            return;
        }
        let mut arguments =
            std::env::args_os().map(|argument| argument.to_string_lossy().into_owned());
        let mut command = Vec::from_iter(arguments.next());
        for (flag, position) in START_FLAGS.iter().zip([&self.matched, &self.scanned]) {
            command.extend([flag.to_string(), position.0.to_string()]);
        }
        while let Some(argument) = arguments.next() {
            let (flag, value) =
                argument.split_once('=').map_or((&*argument, None), |(f, v)| (f, Some(v)));
            match flag {
                _ if START_FLAGS.contains(&flag) => drop(value.is_none().then(|| arguments.next())),
                // What follows these is a value, whatever it looks like.
                "--string" if value.is_none() => {
                    command.extend([argument].into_iter().chain(arguments.next()))
                }
                "--" => command.extend([argument].into_iter().chain(arguments.by_ref())),
                _ => command.push(argument),
            }
        }
        let command: Vec<_> = command.iter().map(|word| ShellWord(word).to_string()).collect();
        Remark::Note.say(format_args!("to continue, run\n{}", command.join(" ")));
    }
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

//! `slp-embed`.

mod arguments;
mod plot;
mod report;
mod show;
mod watch;
mod windows;

use std::ops::ControlFlow;

use slp_core::Grammar;
use slp_embed::{Error, Options, Position, check, sample_path};
use slp_store::OpenOptions;

use self::arguments::Arguments;
use self::report::Report;
use self::watch::Watch;
use crate::common::input::{Input, refuse_two_dashes};
use crate::common::print::{self, Remark};
use crate::common::status::{Failure, Result, Status};

/// The two words, and how the user wants them checked.
struct Question {
    pattern: Input,
    text: Input,
    start: Position,
    arguments: Arguments,
    watch: Watch,
}

pub(crate) fn run(arguments: Arguments) -> Result {
    let question = Question::open(arguments)?;
    let arguments = &question.arguments;
    if arguments.windows {
        return windows::run(&question);
    }
    if question.is_hopeless() && arguments.plot.is_none() {
        if arguments.quiet {
            return Ok(Status::No);
        }
        if arguments.text.is_some() && !arguments.json {
            Remark::Note.say("the pattern, which comes first, is longer than the text");
        }
    }
    let alignment = arguments.show.then(|| show::alignment(&question)).transpose()?;
    let report = Report::new(&question, question.decide()?);
    report.print(arguments)?;
    if let Some(alignment) = alignment {
        print::results(|out| write!(out, "\n{alignment}"))?;
    }
    report.offer_to_continue();
    Ok(report.embeds().into())
}

impl Question {
    fn open(arguments: Arguments) -> Result<Self> {
        let deadline = watch::deadline(arguments.timeout);
        let open = |path, format, flag, compress| {
            let mut options = OpenOptions::default();
            (options.format, options.verify) = (format, !arguments.no_verify);
            // A scan reads a plain word once anyway, so compressing it first would only cost time.
            options.compress = compress;
            Input::open(path, options, flag)
        };
        let (pattern, text) =
            match (&arguments.string, &arguments.expr, &arguments.pattern, &arguments.text) {
                (Some(string), None, Some(text), None) => {
                    let grammar =
                        Grammar::from_bytes(string.as_encoded_bytes()).map_err(Failure::new)?;
                    (Input { name: "--string".into(), grammar }, text)
                }
                (None, Some(expression), Some(text), None) => {
                    (Input::expression("--expr", expression)?, text)
                }
                (None, None, Some(pattern), Some(text)) => {
                    refuse_two_dashes(pattern, text)?;
                    (open(pattern, arguments.pattern_format, "--pattern-format", false)?, text)
                }
                _ => {
                    return Err(Failure::new(
                        "give PATTERN and TEXT, or --string or --expr and then only TEXT",
                    ));
                }
            };
        let text = open(text, arguments.text_format, "--text-format", arguments.windows)?;

        let mut start = Position::default();
        start.matched = arguments.pattern_start.clone().unwrap_or_default();
        start.scanned = arguments.text_start.clone().unwrap_or_default();
        for (input, position) in [(&pattern, &start.matched), (&text, &start.scanned)] {
            input.grammar.check_position(position).map_err(|error| input.failure(error))?;
        }
        Ok(Self { pattern, text, start, watch: Watch::new(deadline)?, arguments })
    }

    /// Whether more is left of the pattern than of the text.
    fn is_hopeless(&self) -> bool {
        self.pattern.grammar.length() - &self.start.matched
            > self.text.grammar.length() - &self.start.scanned
    }

    fn decide(&self) -> Result<slp_embed::Outcome> {
        let (pattern, text) = (&self.pattern.grammar, &self.text.grammar);
        let Some(file) = &self.arguments.plot else {
            return self.scan(&self.start, |options| check(pattern, text, options));
        };
        let path =
            self.scan(&self.start, |options| sample_path(pattern, text, plot::SAMPLES, options))?;
        // From the path's end, so that the work is done once.
        let end = path.last().unwrap_or(&self.start);
        let outcome = self.scan(end, |options| check(pattern, text, options))?;
        plot::figure(self, &path, outcome.embeds).save(file)?;
        Ok(outcome)
    }

    /// Runs `scan` from `start` with the user's options, under the watch.
    fn scan<T>(
        &self,
        start: &Position,
        scan: impl FnOnce(Options) -> std::result::Result<T, Error>,
    ) -> Result<T> {
        let show = watch::meter(self.text.grammar.length(), self.arguments.quiet);
        let mut hook = |position: &Position| {
            show(position);
            if self.watch.is_interrupted() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let mut options = Options::default();
        (options.engine, options.memory) = (self.arguments.engine, self.arguments.memory());
        (options.start, options.timeout) = (start.clone(), self.watch.time_left());
        options.progress = Some(&mut hook);
        scan(options).map_err(|error| self.failure(error))
    }

    fn failure(&self, error: Error) -> Failure {
        match error {
            Error::Pattern(_) | Error::WindowPattern(_) => self.pattern.failure(error),
            Error::WindowMemory(_) => self.text.failure(format_args!("{error}; raise --memory")),
            _ => self.text.failure(error),
        }
    }
}

//! `slp-embed`.

mod arguments;
mod certify;
mod continuation;
mod plot;
mod prose;
mod report;
mod show;
mod verbose;
mod windows;

use slp_core::Control;
use slp_embed::{
    Engine, Error, Goal, Options, Outcome, Position, check, count_embeddings, sample_path,
};
use slp_store::internal::is_standard_stream;

pub(crate) use self::arguments::Arguments;
use self::report::Report;
use crate::cli::common::advice;
use crate::cli::common::command::Tool;
use crate::cli::common::guard::Guard;
use crate::cli::common::input::{Input, refuse_two_dashes};
use crate::cli::common::print::{self, RecordName, Remark};
use crate::cli::common::status::{Failure, Result, Status};
use crate::cli::common::watch::{Limits, Watch};
use crate::cli::pair::Opening;

/// The two words, and how the user wants them checked.
struct Question<'a> {
    pattern: Input,
    text: Input,
    start: Position,
    arguments: Arguments,
    watch: &'a Watch,
}

impl Tool for Arguments {
    fn limits(&self) -> Limits {
        Limits {
            timeout: self.timeout.timeout,
            is_quiet: self.quiet,
            unknown: if self.json { report::fields(self) } else { Vec::new() },
        }
    }

    fn run(self, watch: &Watch) -> Result {
        if self.verbose {
            verbose::begin();
        }
        let question = Question::open(self, watch)?;
        let status = match &question.arguments {
            Arguments { windows: true, .. } => windows::run(&question),
            Arguments { count: true, .. } => question.count(),
            Arguments { list: true, .. } => question.list_records(),
            _ => question.check(),
        }?;
        let Question { pattern, text, arguments, .. } = &question;
        if status == Status::No && !arguments.quiet && !print::has_closed() {
            advice::on_missing_letters(
                &pattern.grammar,
                arguments.pair.typed(),
                &text.grammar,
                !arguments.json && !arguments.show,
            );
        }
        Ok(status)
    }
}

impl<'a> Question<'a> {
    fn open(arguments: Arguments, watch: &'a Watch) -> Result<Self> {
        let Arguments { pair, reading, plot, certificate, .. } = &arguments;
        let files: Vec<_> = arguments.pattern.iter().chain(&arguments.text).collect();
        let paths = pair.paths(&files).ok_or_else(|| {
            Failure::new("give PATTERN and TEXT, or --string or --expr and then only TEXT")
        })?;
        refuse_two_dashes(files.iter().copied())?;
        if arguments.engine == Engine::Bounds && (arguments.exact || plot.is_some()) {
            return Err(Failure::new(
                "--engine bounds gives no exact figures, which --exact and --plot need",
            ));
        }
        if certificate.as_deref().is_some_and(is_standard_stream) && !arguments.quiet {
            return Err(Failure::new(
                "a certificate on standard output needs --quiet, since the answer goes there too",
            ));
        }
        for output in plot.iter().chain(certificate) {
            Guard::new(pair.inputs(paths), arguments.force).side_output(output)?;
        }
        let opening = Opening {
            verifies: !arguments.no_verify,
            compresses_text: arguments.windows || arguments.count,
        };
        let [pattern, text] = pair.open(paths, reading, opening, watch)?;

        let start = Position::new(
            arguments.pattern_start.clone().unwrap_or_default(),
            arguments.text_start.clone().unwrap_or_default(),
        );
        if certificate.is_some() && start != Position::default() {
            return Err(Failure::about("--certificate", Error::CertificateStart)
                .help("leave out --pattern-start and --text-start"));
        }
        if arguments.show || plot.is_some() || start != Position::default() {
            text.check_one_word()?;
        }
        for (input, position) in [(&pattern, &start.matched), (&text, &start.scanned)] {
            input.grammar.check_position(position).map_err(|error| input.blame(error))?;
        }
        Ok(Self { pattern, text, start, arguments, watch })
    }

    fn check(&self) -> Result {
        let arguments = &self.arguments;
        let pattern = &self.pattern.grammar;
        let text = &self.text.grammar;
        if pattern.length() - &self.start.matched > text.length() - &self.start.scanned
            && arguments.plot.is_none()
        {
            if arguments.quiet && arguments.certificate.is_none() {
                return Ok(Status::No);
            }
            let is_for_people = !arguments.json && !arguments.quiet;
            if is_for_people && arguments.text.is_some() && pattern.length() > text.length() {
                Remark::Note.say("the pattern, which comes first, is longer than the text");
            }
        }
        let alignment =
            arguments.show.then(|| unless_stopped(show::alignment(self))).transpose()?;
        let path = arguments.plot.as_ref().map(|_| {
            self.ask(|control| {
                sample_path(pattern, text, plot::SAMPLES, self.options(&self.start, control))
            })
        });
        let path = path.transpose()?.unwrap_or_default();
        // The check goes on from the path's end, so that the work is done once.
        let (outcome, certified) = self.decide(path.last().unwrap_or(&self.start))?;
        // Whatever becomes of the picture or the certificate, the verdict is printed.
        let drawn = arguments
            .plot
            .iter()
            .try_for_each(|file| plot::figure(self, &path, outcome.embeds).save(file, self.watch));

        Report::new(self, &outcome).print()?;
        if let Some(Some(alignment)) = &alignment {
            print::results(|out| write!(out, "\n{alignment}"))?;
        }
        if outcome.embeds.is_none() {
            continuation::offer(
                &outcome,
                arguments.goal() == Goal::Exact,
                text.check_one_word().is_ok() && arguments.certificate.is_none(),
            );
        }
        drawn.and(certified)?;
        if alignment == Some(None) && outcome.embeds.is_some() {
            Err(Failure::Stopped)
        } else {
            Ok(outcome.embeds.into())
        }
    }

    fn count(&self) -> Result {
        let count = self.ask(|control| {
            count_embeddings(
                &self.pattern.grammar,
                &self.text.grammar,
                control.memory(self.arguments.memory),
            )
        });
        let count = unless_stopped(count)?;
        let status = count.as_ref().map(|count| !count.is_zero()).into();
        let (outcome, certified) = self.decide(&self.start)?;
        Report::new(self, &outcome).with_count(count).print()?;
        certified.map(|()| status)
    }

    fn list_records(&self) -> Result {
        if self.text.grammar.records().is_none() {
            return Err(self.text.failure("--list needs --windows, or a text with records"));
        }
        let (outcome, certified) = self.decide(&self.start)?;
        let records = outcome.records.ok_or(Failure::Stopped)?;
        self.watch.list(records.iter(), |&index, out| {
            writeln!(out, "{}", RecordName(&self.text.grammar.record_name(index)))
        })?;
        certified.map(|()| Some(!records.is_empty()).into())
    }

    /// The outcome, and what became of its certificate if one was asked for.
    fn decide(&self, start: &Position) -> Result<(Outcome, Result<()>)> {
        if let Some(path) = &self.arguments.certificate {
            return certify::run(self, path);
        }
        let pattern = &self.pattern.grammar;
        let text = &self.text.grammar;
        let checked = |engine| {
            self.watch
                .run(|control| check(pattern, text, self.options(start, control).engine(engine)))
        };
        let outcome = match checked(self.arguments.engine) {
            // The stream needs next to no memory, and can at least be stopped and continued.
            Err(Error::Text(slp_core::Error::Memory { .. }))
                if self.arguments.engine == Engine::Auto && text.records().is_none() =>
            {
                Remark::Warning
                    .say("there is too little memory to skip rules, so every letter is read");
                checked(Engine::Stream)
            }
            outcome => outcome,
        };
        Ok((outcome.map_err(|error| self.blame(error))?, Ok(())))
    }

    fn options<'c>(&self, start: &Position, control: Control<'c>) -> Options<'c> {
        let Arguments { engine, memory, threads, .. } = self.arguments;
        let options = Options::default().engine(engine).goal(self.arguments.goal()).memory(memory);
        options.threads(threads.unwrap_or(0) as usize).start(start.clone()).control(control)
    }

    fn ask<T>(&self, question: impl FnOnce(Control) -> std::result::Result<T, Error>) -> Result<T> {
        self.watch.run(question).map_err(|error| self.blame(error))
    }

    fn blame(&self, error: Error) -> Failure {
        let is_patterns =
            matches!(error, Error::Pattern(_) | Error::WindowPattern(_) | Error::CountPattern(_));
        if is_patterns { self.pattern.blame(error) } else { self.text.blame(error) }
    }
}

fn unless_stopped<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Failure::Stopped) => Ok(None),
        result => result.map(Some),
    }
}

//! A program written against release 0.1.0, with what it printed then. It uses every released crate,
//! and is never edited: it must keep compiling, and keep giving these results.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::process::ExitCode;

use slp_core::display::{Count, Escaped, Quoted, ShellWord};
use slp_core::fold::Fold;
use slp_core::spans::{Recorder, Spans, Tally};
use slp_core::{Builder, Error, Grammar, Rule, UBig};
use slp_embed::{Engine, Options, Position, WindowOptions};
use slp_reduce::words::Family;
use slp_reduce::{Qbf, Quantifier, RandomFormula, SubsetSum, Trace};
use slp_store::{Batch, Format, OpenOptions, Progress, SaveOptions, Stage};

struct Length;

impl Fold for Length {
    type Value = u64;
    type Error = Error;

    fn letter(&mut self, _: u32) -> Result<u64, Error> {
        Ok(1)
    }

    fn join(&mut self, left: &u64, right: &u64) -> Result<u64, Error> {
        Ok(left + right)
    }
}

fn crosses_threads<T: Send + Sync>() {}

#[test]
fn the_released_interface_gives_the_released_results() -> Result<(), Box<dyn std::error::Error>> {
    let _commands: [fn() -> ExitCode; 4] =
        [slp_tools::generate, slp_tools::embed, slp_tools::inspect, slp_tools::convert];
    crosses_threads::<(
        Grammar,
        Builder,
        Spans,
        Tally,
        Recorder,
        Trace,
        slp_compress::Compressor,
        slp_embed::Outcome,
        slp_query::Runs,
        slp_query::Occurrences,
        slp_store::Diagnostic,
    )>();

    let mut builder = Builder::new();
    let ab = builder.bytes(b"ab")?;
    let power = builder.power(ab, 500u32)?;
    let word = builder.finish(power)?;
    assert_eq!(word.fold(&mut Length)?, Some(1000));
    match word.rules().get(word.start()) {
        Rule::Power(_, exponent) => assert_eq!(exponent.saturating(), 500),
        Rule::Letter(_) | Rule::Concat(_) => unreachable!(),
    }
    assert_eq!(
        format!(
            "{} {} {} {}",
            Count(&word.length()),
            Escaped("\n"),
            Quoted(b"\xff"),
            ShellWord("it's")
        ),
        r#"1,000 \n "\xff" 'it'\''s'"#
    );
    let (mut recorder, none) = (Recorder::new(true), Tally::default());
    let tally = recorder.join(&none, &none, &UBig::ONE, &[UBig::ZERO..2u8.into()]);
    assert_eq!(recorder.into_spans(&tally).count(), 1);

    let (mut compressor, mut last) = (slp_compress::Compressor::new(), (0, 1));
    compressor.push(&b"ab".repeat(500))?;
    let compressed = compressor.finish_with_progress(&mut |done, total| last = (done, total))?;
    assert!(last.0 == last.1 && slp_query::compare(&word, &compressed)?.equal);
    assert_eq!(slp_query::find(b"ba", &word, false)?.count, 499u32.into());
    assert_eq!(slp_query::find(b"", &word, false).unwrap_err(), slp_query::FindError::Length(0));
    assert_eq!(slp_query::Runs::new(&word, UBig::ZERO, 7u8.into())?.remaining(), 7);

    let (fibonacci, thue_morse) = (Family::Fibonacci.word(40)?, Family::ThueMorse.word(30)?);
    let outcome = slp_embed::check(&fibonacci, &thue_morse, Options::default())?;
    assert_eq!(
        (outcome.embeds, outcome.scanned, outcome.stats.engine),
        (Some(true), 414_320_846u32.into(), Engine::Jump)
    );
    let (mut options, mut stop) = (Options::default(), |_: &Position| ControlFlow::Break(()));
    options.engine = Engine::Stream;
    options.progress = Some(&mut stop);
    assert_eq!(slp_embed::check(&fibonacci, &thue_morse, options)?.embeds, None);
    let pattern = Grammar::from_bytes(b"bb")?;
    assert_eq!(
        slp_embed::match_positions(&pattern, &word, &Position::default(), 9)?,
        [1u8.into(), 3u8.into()]
    );
    let (mut options, never) = (WindowOptions::default(), || false);
    options.interrupted = Some(&never);
    assert_eq!(
        slp_embed::minimal_windows(&pattern, &word, options)?.map(|windows| windows.count),
        Some(499u32.into())
    );

    let formula: SubsetSum =
        slp_store::read_subset_sum("f", b"forall 1\nexists 1\ntarget 1")?.value;
    assert_eq!(formula, SubsetSum::new([(Quantifier::Forall, 1), (Quantifier::Exists, 1)], 1));
    assert_eq!(slp_reduce::reduce(&formula)?.text.length(), 3057u32.into());
    assert_eq!(Trace::new(&formula, 2).count(), 17);
    let qbf: Qbf = slp_store::read_qbf("f", b"p cnf 1 2\n1 0\n-1 0")?.value;
    assert!(Trace::new(&qbf.to_subset_sum()?, 0).last().is_some_and(|step| !step.state.result));
    assert_eq!(RandomFormula::new(3, 8, 1).generate()?.variables().len(), 3);

    let (folder, stage) = (tempfile::tempdir()?, Cell::new(None));
    let (mut saving, mut opening, hook) =
        (SaveOptions::default(), OpenOptions::default(), |progress: Progress| {
            stage.set(Some(progress.stage))
        });
    saving.progress = Some(&hook);
    opening.progress = Some(&hook);
    opening.format = Some(Format::Raw);
    let (path, mut batch) = (folder.path().join("word.raw"), Batch::default());
    batch.add_grammar(&word, &path, &saving)?;
    batch.commit()?;
    assert_eq!(stage.get(), Some(Stage::Expanding));
    assert_eq!(slp_store::open(&path, &opening)?.value.length(), word.length());
    assert_eq!(stage.get(), Some(Stage::Pairing));
    assert_eq!(
        slp_store::open(&path, &OpenOptions::default()).unwrap_err().plain_format(),
        Some(Format::Raw)
    );
    Ok(())
}

//! The flags of `slp-embed`.

use std::path::PathBuf;

use clap::Parser;
use slp_core::UBig;
use slp_embed::{Engine, Goal};

use crate::cli::common::input::Reading;
use crate::cli::common::values::{bytes, choice, natural, percent};
use crate::cli::common::watch::Timeout;
use crate::cli::pair::PairFlags;

const ENGINES: [(&str, Engine); 4] = [
    ("auto", Engine::Auto),
    ("stream", Engine::Stream),
    ("jump", Engine::Jump),
    ("bounds", Engine::Bounds),
];

const USAGE: &str = "\
slp-embed [OPTIONS] <PATTERN> <TEXT>
       slp-embed [OPTIONS] --string <STRING> <TEXT>
       slp-embed [OPTIONS] --expr <ITEMS> <TEXT>";

const EXAMPLES: &str = r#"Examples:
  slp-embed demo.pattern.slp demo.text.slp
  slp-embed --expr '(0^48 1^48)^16 0 0' demo.text.slp --json
  slp-embed hard.pattern.slp hard.text.slp --timeout 60 --memory 8GiB
  slp-embed fibonacci.slp thue-morse.slp --within 1 --json
  slp-embed old.slp new.slp --certificate proof.zst
  slp-embed --expr '<open> <"pay invoice">' log.slpb --list
  slp-embed --string ace notes.txt --text-format raw --show
  slp-embed --string ace history.slpb --windows --max-width 10 --list"#;

/// Decide whether one grammar's word is a subsequence of another's, without expanding them.
///
/// The answer is that of the greedy scan: how many letters of the pattern it matches, and how many of
/// the text it consumes. Bounds on those figures prove most verdicts long before the scan could end. A
/// time limit or Ctrl-C ends the run undecided, and prints the command that continues it.
#[derive(Parser)]
#[command(name = "slp-embed", override_usage = USAGE, after_long_help = EXAMPLES, arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// The word to look for: a grammar in any format, or - for standard input
    pub(super) pattern: Option<PathBuf>,
    /// The word to look in
    pub(super) text: Option<PathBuf>,

    #[command(flatten)]
    pub(super) pair: PairFlags,
    /// Open binary files without checking them; damage may then give a wrong answer
    #[arg(long, help_heading = "Input", hide_short_help = true)]
    pub(super) no_verify: bool,

    /// End as soon as yes or no is proved [default, unless something below needs exact figures]
    #[arg(long, help_heading = "Running", conflicts_with = "plot")]
    verdict: bool,
    /// Compute where the scan ends [default with --json, --show, --plot, --engine stream and jump]
    #[arg(long, help_heading = "Running", conflicts_with_all = ["verdict", "within"])]
    pub(super) exact: bool,
    /// After the verdict, go on until each range's ends are within this many percent
    #[arg(long, help_heading = "Running", value_name = "PERCENT", value_parser = percent, conflicts_with = "plot")]
    within: Option<f64>,
    /// The most threads to use; a run on one repeats step for step [default: the cores]
    #[arg(long, help_heading = "Running", value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    pub(super) threads: Option<u32>,
    /// How to compute the answer, which is the same with each
    #[arg(long, help_heading = "Running", default_value = "auto", value_parser = choice(ENGINES))]
    pub(super) engine: Engine,
    /// The most memory for caches and tables; less is slower, never wrong
    #[arg(long, help_heading = "Running", value_name = "SIZE", default_value = "1GiB", value_parser = bytes)]
    pub(super) memory: usize,
    #[command(flatten, next_help_heading = "Running")]
    pub(super) timeout: Timeout,
    /// Continue with this many letters of the pattern matched
    #[arg(long, help_heading = "Running", hide_short_help = true, value_name = "N", value_parser = natural)]
    pub(super) pattern_start: Option<UBig>,
    /// Continue with this many letters of the text consumed
    #[arg(long, help_heading = "Running", hide_short_help = true, value_name = "N", value_parser = natural)]
    pub(super) text_start: Option<UBig>,

    /// Print one JSON object
    #[arg(long, help_heading = "Output")]
    pub(super) json: bool,
    /// Answer by the exit status alone, and end at the first record that holds the pattern
    #[arg(short, long, help_heading = "Output", conflicts_with_all = ["json", "stats", "show", "list"])]
    pub(super) quiet: bool,
    /// Also report the work done
    #[arg(long, help_heading = "Output", conflicts_with_all = ["plot", "windows"])]
    pub(super) stats: bool,
    /// Say on standard error which method joins, leads or leaves, and why
    #[arg(short, long, help_heading = "Output")]
    pub(super) verbose: bool,
    /// Line a pattern of up to 4,096 letters up under the text
    #[arg(long, help_heading = "Output", conflicts_with = "json")]
    pub(super) show: bool,
    /// Draw the path of the greedy scan
    #[arg(long, help_heading = "Output", value_name = "FILE.svg")]
    pub(super) plot: Option<PathBuf>,
    /// Write a proof of the verdict, for slp-check; packed if its name ends in .zst or .gz
    #[arg(long, help_heading = "Output", value_name = "FILE", conflicts_with_all = ["plot", "windows"])]
    pub(super) certificate: Option<PathBuf>,
    /// Let the picture or the certificate replace an input
    #[arg(long, help_heading = "Output", hide_short_help = true)]
    pub(super) force: bool,
    /// Count the ways in which a pattern of up to 1,024 letters is a subsequence
    #[arg(long, help_heading = "Output", conflicts_with_all = ["windows", "list", "show", "plot", "pattern_start", "text_start"])]
    pub(super) count: bool,

    /// Count the minimal windows of the text that hold the pattern; the status is 1 if there is none
    #[arg(long, help_heading = "Windows", conflicts_with_all = ["show", "plot", "pattern_start", "text_start"])]
    pub(super) windows: bool,
    /// Keep only the windows of at most this many letters
    #[arg(long, help_heading = "Windows", value_name = "W", value_parser = natural, requires = "windows")]
    pub(super) max_width: Option<UBig>,
    /// Print a line for each window instead, or without --windows for each record that holds the pattern
    #[arg(long, help_heading = "Output", conflicts_with_all = ["json", "stats", "show", "plot"])]
    pub(super) list: bool,
    #[command(flatten)]
    pub(super) reading: Reading,
}

impl Arguments {
    pub(super) fn goal(&self) -> Goal {
        let needs_figures = self.json
            || self.show
            || self.plot.is_some()
            || matches!(self.engine, Engine::Stream | Engine::Jump);
        match self.within {
            Some(percent) => Goal::Within(percent),
            None if self.exact => Goal::Exact,
            None if self.quiet && self.plot.is_none() => Goal::Answer,
            None if self.verdict || self.certificate.is_some() || self.engine == Engine::Bounds => {
                Goal::Verdict
            }
            None if needs_figures => Goal::Exact,
            None => Goal::Verdict,
        }
    }
}

//! `slp-inspect expand`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;
use slp_core::{Lettering, Rule, UBig};
use slp_query::Runs;
use slp_store::{Format, SaveOptions};

use super::text::{Terminal, expansion_limit};
use super::{Opener, label, runs};
use crate::cli::common::input::Input;
use crate::cli::common::print::count;
use crate::cli::common::status::{Result, Status};
use crate::cli::common::values::{natural, size};

/// Write out the word, or any stretch of it
///
/// Bytes and characters are written exactly, names with spaces between, and larger numbers one to a
/// line. Records are written as FASTA if they were read so, and otherwise one to a line. On a terminal,
/// control characters are escaped.
#[derive(Args)]
pub(super) struct Expand {
    /// The grammar
    file: PathBuf,
    /// The first position, counting from 0
    #[arg(long, value_name = "N", default_value = "0", value_parser = natural)]
    start: UBig,
    /// The most letters to write [default: all the rest]
    #[arg(long, value_name = "N", value_parser = natural)]
    length: Option<UBig>,
    /// Take the word of this rule, as `slp-inspect rules` names it
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,
    /// Write a line such as "0"^48 for each run of one letter
    #[arg(long)]
    runs: bool,
    /// Refuse more letters, or runs, than this [default: 4GiB, and 100000 on a terminal]
    #[arg(long, value_name = "N", value_parser = size)]
    limit: Option<u64>,
}

impl Expand {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let mut input = opener.open(&self.file)?;
        if let Some(name) = &self.rule {
            start_at(&mut input, name)?;
        }
        let is_part = !self.start.is_zero() || self.length.is_some();
        if is_part {
            input.check_one_word()?;
        }
        let grammar = &input.grammar;
        let failure = |error| input.blame(error);
        grammar.check_position(&self.start).map_err(failure)?;
        let rest = grammar.length() - &self.start;
        let length = self.length.clone().map_or(rest.clone(), |length| length.min(rest));

        let on_terminal = io::stdout().is_terminal();
        let limit = self.limit.unwrap_or_else(expansion_limit);
        let refusal = |what: String| {
            let limit = count(limit);
            input.failure(format!(
                "{what} than the limit of {limit}: take a part with --length, or raise --limit"
            ))
        };
        if self.runs {
            let runs = || {
                Runs::of_first_word(grammar, self.start.clone(), length.clone()).map_err(failure)
            };
            if runs::count(runs()?, grammar) > limit {
                return Err(refusal(format!("{} letters make more runs", count(length))));
            }
            return runs::print(runs()?, grammar, opener.watch).map(|()| Status::Yes);
        }
        if length > limit.into() {
            return Err(refusal(format!("{} letters are more", count(length))));
        }
        let format = match Format::of_word(grammar) {
            Format::Fasta if is_part => Format::Raw,
            _ if on_terminal && *grammar.lettering() == Lettering::Numbers => Format::Numbers,
            format => format,
        };
        let options = SaveOptions::default()
            .format(format)
            .limit(limit)
            .lines(true)
            .start(self.start)
            .length(is_part.then_some(length));
        opener.watch.run_printing(|control| {
            if !on_terminal {
                return slp_store::save(grammar, "-", &options.control(control));
            }
            slp_store::write(
                grammar,
                &mut Terminal::new(io::stdout().lock()),
                &options.control(control),
            )
        })?;
        Ok(Status::Yes)
    }
}

fn start_at(input: &mut Input, name: &str) -> Result<()> {
    let rules = input.grammar.rules();
    let numbered =
        name.strip_prefix('@').and_then(|number| rules.symbols().nth(number.parse().ok()?));
    let numbered = numbered.filter(|&symbol| !matches!(rules.get(symbol), Rule::Letter(_)));
    let Some(symbol) = rules.find(name).or(numbered) else {
        let near = rules
            .symbols()
            .find(|&symbol| rules.name(symbol).is_some_and(|n| n.eq_ignore_ascii_case(name)));
        let advice = near.map_or("`slp-inspect rules` lists them".into(), |near| {
            format!("did you mean `{}`?", label(rules, near))
        });
        return Err(input.failure(format!("no rule is called `{name}`; {advice}")));
    };
    if symbol == input.grammar.start() {
        return Ok(());
    }
    input.grammar = input.grammar.with_start(symbol).map_err(|error| input.failure(error))?;
    Ok(())
}

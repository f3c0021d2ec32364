//! `slp-inspect expand`.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;
use slp_core::display::Escaped;
use slp_core::{Rule, UBig};
use slp_query::Runs;
use slp_store::{Format, SaveOptions};

use super::{Opener, label};
use crate::common::input::Input;
use crate::common::meter::Meter;
use crate::common::print::{self, Letters, count};
use crate::common::status::{Result, Status};
use crate::common::values::{natural, size};

const TERMINAL_LIMIT: u64 = 100_000;

/// Write out the word, or any stretch of it
///
/// A word of bytes is written exactly, and any other as one decimal per line. On a terminal, control
/// characters are escaped.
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
        let (grammar, failure) = (&input.grammar, |error| input.failure(error));
        grammar.check_position(&self.start).map_err(failure)?;
        let rest = grammar.length() - &self.start;
        let length = self.length.clone().map_or(rest.clone(), |length| length.min(rest));

        let (mut options, on_terminal) = (SaveOptions::default(), io::stdout().is_terminal());
        options.limit =
            self.limit.unwrap_or(if on_terminal { TERMINAL_LIMIT } else { options.limit });
        let refusal = |what: String| {
            let limit = count(options.limit);
            input.failure(format!(
                "{what} than the limit of {limit}: take a part with --length, or raise --limit"
            ))
        };
        if self.runs {
            let mut runs = Runs::new(grammar, self.start, length.clone()).map_err(failure)?;
            if runs.remaining() > options.limit {
                return Err(refusal(format!("{} letters make more runs", count(length))));
            }
            print::results(|out| {
                runs.try_for_each(|(letter, n)| writeln!(out, "{}^{n}", Letters(&[letter])))
            })?;
        } else if length > options.limit.into() {
            return Err(refusal(format!("{} letters are more", count(length))));
        } else if on_terminal && grammar.is_bytes() {
            for_terminal(&input, &self.start, &length)?;
        } else {
            let meter = (!on_terminal).then(Meter::new);
            let hook = |progress| meter.iter().for_each(|meter| meter.stage(progress));
            options.format = Some(if grammar.is_bytes() { Format::Raw } else { Format::Numbers });
            (options.start, options.length) = (self.start, Some(length));
            options.progress = Some(&hook);
            slp_store::save(grammar, "-", &options)?;
        }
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
    input.grammar = input.grammar.with_start(symbol).map_err(|error| input.failure(error))?;
    Ok(())
}

/// Writes the word with a final newline, and with nothing in it that could steer the terminal.
fn for_terminal(input: &Input, start: &UBig, length: &UBig) -> Result<()> {
    let (mut cursor, mut damage) =
        (input.grammar.cursor(start).map_err(|error| input.failure(error))?, Ok(()));
    let mut left = u64::try_from(length).unwrap_or(u64::MAX);
    print::results(|out| {
        let (mut block, mut ends_line) = (Vec::new(), false);
        while left > 0 && damage.is_ok() {
            let (kept, more) = (block.len(), left.min(TERMINAL_LIMIT));
            block.resize(kept + more as usize, 0);
            damage = cursor.read(&mut block[kept..]).map(drop);
            (left, ends_line) = (left - more, block.ends_with(b"\n"));
            // A character may go on in the next block.
            let unfinished =
                block.utf8_chunks().last().filter(|_| left > 0).map_or(0, |c| c.invalid().len());
            escape(block.drain(..block.len() - unfinished).as_slice(), out)?;
        }
        if ends_line { Ok(()) } else { writeln!(out) }
    })?;
    damage.map_err(|error| input.failure(error))
}

fn escape(bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
    for chunk in bytes.utf8_chunks() {
        for piece in chunk.valid().split_inclusive(['\n', '\t']) {
            let text = piece.trim_end_matches(['\n', '\t']);
            write!(out, "{}{}", Escaped(text), &piece[text.len()..])?;
        }
        write!(out, "{}", chunk.invalid().escape_ascii())?;
    }
    Ok(())
}

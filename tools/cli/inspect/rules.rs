//! `slp-inspect rules`.

use std::ops::Range;
use std::path::PathBuf;

use clap::Args;
use slp_core::display::Letters;
use slp_core::{Lettering, Rule, Rules, Symbol};

use super::text::continues_character;
use super::{Opener, label};
use crate::cli::common::print::{self, count};
use crate::cli::common::status::{Result, Status};

const PREVIEW: usize = 24;
const WIDEST_NAME: usize = 32;

/// List each rule with its length, its uses in right-hand sides and its first letters
#[derive(Args)]
pub(super) struct RuleList {
    /// The grammar
    file: PathBuf,
}

impl RuleList {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let grammar = opener.open_sound(&self.file)?.grammar;
        let rules = grammar.rules();
        let listed = || {
            rules.symbols().rev().filter(|&symbol| !matches!(rules.get(symbol), Rule::Letter(_)))
        };
        let mut uses = vec![0u64; rules.symbols().len()];
        listed()
            .flat_map(|symbol| rules.children(symbol))
            .for_each(|child| uses[child.index()] += 1);

        let previews = Previews::of(rules);
        let name_width = listed()
            .map(|symbol| label(rules, symbol).chars().count())
            .fold("rule".len(), usize::max)
            .min(WIDEST_NAME);
        let longest = listed().map(|symbol| rules.length(symbol)).max().unwrap_or_default();
        let length_width = count(longest).len().max("length".len());
        let most_uses = listed().map(|symbol| uses[symbol.index()]).max().unwrap_or(0);
        let uses_width = count(most_uses).len().max("uses".len());
        print::results(|out| {
            writeln!(
                out,
                "{:name_width$}  {:>length_width$}  {:>uses_width$}  word",
                "rule", "length", "uses"
            )
        })?;
        opener.watch.list(listed(), |symbol, out| {
            let label = label(rules, symbol);
            let total = rules.length(symbol);
            let uses = count(uses[symbol.index()]);
            let mut letters = previews.get(symbol);
            let cut = if total > PREVIEW.into() { "..." } else { "" };
            if !cut.is_empty() && *grammar.lettering() == Lettering::Bytes {
                letters = without_half_character(letters);
            }
            write!(
                out,
                "{label:name_width$}  {:>length_width$}  {uses:>uses_width$}  ",
                count(total)
            )?;
            match grammar.record_count().filter(|_| symbol == grammar.start()) {
                Some(records) => writeln!(out, "({})", print::counted(records, "record")),
                None => writeln!(out, "{}{cut}", Letters(letters, grammar.lettering())),
            }
        })?;
        Ok(Status::Yes)
    }
}

/// The bytes without a character of UTF-8 that is cut off at their end.
fn without_half_character(letters: &[u32]) -> &[u32] {
    let start = letters.iter().rposition(|&letter| !continues_character(letter)).unwrap_or(0);
    let last: Vec<u8> =
        letters[start..].iter().map_while(|&letter| u8::try_from(letter).ok()).collect();
    if str::from_utf8(&last).is_err_and(|error| error.error_len().is_none()) {
        &letters[..start]
    } else {
        letters
    }
}

/// The first letters of every symbol, from one pass: a descent for each would be quadratic.
#[derive(Default)]
struct Previews {
    letters: Vec<u32>,
    ranges: Vec<Range<usize>>,
}

impl Previews {
    fn of(rules: Rules) -> Self {
        let mut previews = Self::default();
        for symbol in rules.symbols() {
            let range = match rules.get(symbol) {
                Rule::Letter(letter) => {
                    previews.letters.push(letter);
                    previews.letters.len() - 1..previews.letters.len()
                }
                Rule::Concat(items) => previews.join(items),
                Rule::Power(base, exponent) => previews.join(std::iter::repeat_n(
                    base,
                    exponent.saturating().min(PREVIEW as u64) as usize,
                )),
            };
            previews.ranges.push(range);
        }
        previews
    }

    fn join(&mut self, parts: impl Iterator<Item = Symbol>) -> Range<usize> {
        let start = self.letters.len();
        for part in parts {
            let part = self.ranges[part.index()].clone();
            let room = start + PREVIEW - self.letters.len();
            if part.len() == PREVIEW && room == PREVIEW {
                return part;
            }
            self.letters.extend_from_within(part.start..part.end.min(part.start + room));
        }
        start..self.letters.len()
    }

    fn get(&self, symbol: Symbol) -> &[u32] {
        &self.letters[self.ranges[symbol.index()].clone()]
    }
}

//! `slp-inspect rules`.

use std::ops::Range;
use std::path::PathBuf;

use clap::Args;
use slp_core::{Rule, Rules, Symbol};

use super::{Opener, label};
use crate::common::print::{self, Letters, count};
use crate::common::status::{Result, Status};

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
        let name = listed()
            .map(|symbol| label(rules, symbol).chars().count())
            .fold(4, usize::max)
            .min(WIDEST_NAME);
        let length = count(listed().map(|symbol| rules.length(symbol)).max().unwrap_or_default())
            .len()
            .max(6);
        let used =
            count(listed().map(|symbol| uses[symbol.index()]).max().unwrap_or(0)).len().max(4);
        print::results(|out| {
            writeln!(out, "{:name$}  {:>length$}  {:>used$}  word", "rule", "length", "uses")?;
            listed().try_for_each(|symbol| {
                let (label, total, uses) =
                    (label(rules, symbol), rules.length(symbol), count(uses[symbol.index()]));
                let (word, cut) = (
                    Letters(previews.get(symbol)),
                    if total > PREVIEW.into() { "..." } else { "" },
                );
                writeln!(
                    out,
                    "{label:name$}  {:>length$}  {uses:>used$}  {word}{cut}",
                    count(total)
                )
            })
        })?;
        Ok(Status::Yes)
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
            let (part, room) =
                (self.ranges[part.index()].clone(), start + PREVIEW - self.letters.len());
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

//! `slp-inspect graph`.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use slp_core::display::Letters;
use slp_core::{Grammar, Lettering, Rule, Rules, Symbol};

use super::{Opener, label};
use crate::cli::common::print::{self, count, counted};
use crate::cli::common::status::{Result, Status};

/// A right-hand side is drawn with at most this many items.
const MOST_ITEMS: usize = 12;
const LONGEST_LINE: usize = 60;

/// Write the rules as a graph for Graphviz, those nearest the start first
#[derive(Args)]
pub(super) struct Graph {
    /// The grammar
    file: PathBuf,
    /// The most rules to draw; one with parts left out is dashed
    #[arg(long, value_name = "N", default_value_t = 50, value_parser = clap::value_parser!(u32).range(1..))]
    max_rules: u32,
}

impl Graph {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let grammar = opener.open_sound(&self.file)?.grammar;
        print::results(|out| write(&grammar, self.max_rules as usize, out))?;
        Ok(Status::Yes)
    }
}

fn write(grammar: &Grammar, most: usize, out: &mut dyn Write) -> io::Result<()> {
    let rules = grammar.rules();
    writeln!(out, "digraph rules {{\n  rankdir=LR;\n  edge [color=gray50];")?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=\"sans-serif\", fontsize=11];")?;
    let mut queue = vec![grammar.start()];
    let mut drawn = BTreeSet::from([grammar.start()]);
    let mut next = 0;
    let mut is_cut = false;
    while let Some(&symbol) = queue.get(next) {
        next += 1;
        let mut is_whole = rules.children(symbol).len() <= MOST_ITEMS;
        let mut linked = BTreeSet::new();
        for child in
            rules.children(symbol).take(MOST_ITEMS).filter_map(|child| drawn_as(rules, child))
        {
            if drawn.len() < most && drawn.insert(child) {
                queue.push(child);
            }
            if !drawn.contains(&child) {
                is_whole = false;
            } else if linked.insert(child) {
                writeln!(out, "  n{} -> n{};", symbol.index(), child.index())?;
            }
        }
        is_cut |= !is_whole;
        let heading =
            format!("{}: {}", label(rules, symbol), counted(rules.length(symbol), "letter"));
        let heading = dot(&heading);
        let body = dot(&right_hand_side(rules, symbol, grammar.lettering()));
        let style = if is_whole { "" } else { ", style=\"rounded,dashed\"" };
        writeln!(out, "  n{} [label=\"{heading}\\n{body}\"{style}];", symbol.index())?;
    }
    if is_cut {
        let drawn = count(drawn.len());
        let all = counted(grammar.rule_count(), "rule");
        writeln!(out, "  label=\"{drawn} of {all}; dashed ones have parts left out\";")?;
    }
    writeln!(out, "}}")
}

/// The rule that an item is drawn as. A power without a name is written in place, as in the text
/// format, so it stands for its base.
fn drawn_as(rules: Rules, item: Symbol) -> Option<Symbol> {
    let symbol = in_place(rules, item).map_or(item, |(base, _)| base);
    (!matches!(rules.get(symbol), Rule::Letter(_))).then_some(symbol)
}

fn in_place(rules: Rules, item: Symbol) -> Option<(Symbol, String)> {
    match rules.get(item) {
        Rule::Power(base, exponent) if rules.name(item).is_none() => Some((base, power(exponent))),
        _ => None,
    }
}

fn power(exponent: slp_core::Exponent) -> String {
    format!("^{}", count(exponent.value()).split(' ').next().unwrap_or_default())
}

fn right_hand_side(rules: Rules, symbol: Symbol, lettering: &Lettering) -> String {
    let plain = |item| match rules.get(item) {
        Rule::Letter(letter) => Letters(&[letter], lettering).to_string(),
        _ => label(rules, item),
    };
    let item = |item| {
        in_place(rules, item).map_or_else(|| plain(item), |(base, power)| plain(base) + &power)
    };
    match rules.get(symbol) {
        Rule::Letter(_) => plain(symbol),
        Rule::Power(base, exponent) if in_place(rules, base).is_some() => {
            format!("({}){}", item(base), power(exponent))
        }
        Rule::Power(base, exponent) => item(base) + &power(exponent),
        Rule::Concat(items) if items.len() == 0 => "ε".into(),
        Rule::Concat(items) => {
            let more = (items.len() > MOST_ITEMS).then(|| "...".into());
            let items: Vec<_> = items.take(MOST_ITEMS).collect();
            // The bytes of a character stay together.
            let is_wide = |symbol: &Symbol| {
                (128..256).contains(&symbol.index()) && *lettering == Lettering::Bytes
            };
            let shown = items.chunk_by(|a, b| is_wide(a) && is_wide(b)).map(|chunk| match chunk {
                [only] => item(*only),
                bytes => Letters(
                    &bytes.iter().map(|byte| byte.index() as u32).collect::<Vec<_>>(),
                    lettering,
                )
                .to_string(),
            });
            shown.chain(more).collect::<Vec<_>>().join(" ")
        }
    }
}

/// A line of a label, in which Graphviz would otherwise interpret backslashes and entities.
fn dot(line: &str) -> String {
    let shown: String = line.chars().take(LONGEST_LINE).collect();
    let cut = if shown.len() < line.len() { "..." } else { "" };
    shown.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;") + cut
}

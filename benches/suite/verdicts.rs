//! Verdicts on ordinary words, with default flags.

use slp_core::{Builder, Grammar, Rule, Symbol, UBig};
use slp_reduce::{RandomFormula, reduce};
use slp_testkit::{rows, shared};

use crate::measure::{Bench, Cost};
use crate::table::row;

const FILES: &str = "x.pattern.slp x.text.slp";

pub(crate) fn run() {
    let bench = Bench::new();
    pairs(&bench);
    bench.run("slp-gen word thue-morse 1000 -o x.text.slp");
    bench.run("slp-gen word fibonacci 1445 -o fibonacci.slp");
    for (name, tenths, status) in [("a half", 5u8, 0), ("four fifths", 8, 1)] {
        bench.run(&format!(
            "slp-convert fibonacci.slp x.pattern.slp --length {}",
            (UBig::ONE << 1000) * tenths / 10u8
        ));
        row(
            &format!("Fibonacci at {name} of Thue-Morse, 2^1000 letters"),
            bench.time_to(&format!("slp-embed {FILES}"), status),
        );
    }
    bench.run("slp-gen word thue-morse 100 -o x.text.slp");
    bench.run("slp-gen word fibonacci 144 -o x.pattern.slp");
    row(
        "`--within 1`, Fibonacci in Thue-Morse, 2^100 letters",
        bench.time_to(&format!("slp-embed {FILES} --within 1"), 1),
    );

    let instance = reduce(&RandomFormula::new(30, 30, 1).plant(true).generate().unwrap()).unwrap();
    for (name, grammar) in [("x.pattern.slp", instance.pattern), ("x.text.slp", instance.text)] {
        slp_store::save(&unrolled(&grammar), bench.path(name), &Default::default()).unwrap();
    }
    for flags in ["", "--exact", "--threads 1"] {
        row(
            &format!("30 variables with their powers unrolled {flags}"),
            bench.time_to(&format!("slp-embed {FILES} {flags}"), 0),
        );
    }
    bench.run("slp-gen qss --quantifiers AE --weights 1,1 --target 1 -o x");
    bench.beside_earlier("the paper's example", &format!("slp-embed {FILES}"), 0);
}

fn pairs(bench: &Bench) {
    let Some(table) = shared("cases/pairs/answers.tsv") else { return };
    let mut slowest: Vec<(&str, usize, String, Cost)> = Vec::new();
    for pair in rows(&table) {
        for word in ["pattern", "text"] {
            bench.copy_in(
                &table.with_file_name(format!("{}.{word}.slp", pair[0])),
                &format!("x.{word}.slp"),
            );
        }
        let cost = bench.once(&format!("slp-embed {FILES}"), &[i32::from(pair[1] != "true")]);
        let kind = match &*pair[2] {
            "bounds" => "that bounds decide",
            "-" => "that the model leaves open",
            _ => "that need more",
        };
        match slowest.iter_mut().find(|group| group.0 == kind) {
            Some(group) if cost.seconds > group.3.seconds => {
                *group = (kind, group.1 + 1, pair[0].clone(), cost)
            }
            Some(group) => group.1 += 1,
            None => slowest.push((kind, 1, pair[0].clone(), cost)),
        }
    }
    slowest.into_iter().for_each(|(kind, count, name, cost)| {
        row(&format!("`{name}`, the slowest of {count} pairs {kind}"), cost)
    });
}

/// The same word with each `(uv)^2k` as `((uv u) v)^k`, and so on up, so that no rule is a square.
fn unrolled(grammar: &Grammar) -> Grammar {
    let (rules, mut builder, mut copies) = (grammar.rules(), Builder::new(), Vec::<Symbol>::new());
    for symbol in rules.symbols() {
        let parts =
            |symbol| rules.children(symbol).map(|child| copies[child.index()]).collect::<Vec<_>>();
        let copy = match rules.get(symbol) {
            Rule::Letter(letter) => builder.letter(letter),
            Rule::Concat(_) => builder.concat(&parts(symbol)),
            Rule::Power(base, exponent) => {
                let items = if matches!(rules.get(base), Rule::Concat(_)) {
                    parts(base)
                } else {
                    parts(symbol)
                };
                let (mut u, v) = (items[0], builder.concat(&items[1..]).unwrap());
                let (mut exponent, mut factors) = (exponent.value(), Vec::new());
                while !exponent.is_zero() {
                    let uv = builder.concat(&[u, v]).unwrap();
                    factors.extend((&exponent % 2u8 == 1).then_some(uv));
                    (u, exponent) = (builder.concat(&[uv, u]).unwrap(), exponent >> 1);
                }
                builder.concat(&factors)
            }
        };
        copies.push(copy.unwrap());
    }
    builder.finish(copies[grammar.start().index()]).unwrap()
}

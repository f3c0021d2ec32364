//! Verdicts on ordinary words, with default flags.

use slp_core::{Builder, Grammar, Rule, Symbol, UBig};
use slp_reduce::{RandomFormula, reduce_with};

use crate::measure::{Bench, Cost};
use crate::pairs::{self, FILES};
use crate::table::versus_earlier;

pub(crate) fn run() {
    let bench = Bench::new();
    ordinary_pairs(&bench);
    for (name, tenths, status) in [("a half", 5u8, 0), ("four fifths", 8, 1)] {
        pairs::fibonacci_in_thue_morse(&bench, 1000, &((UBig::ONE << 1000) * tenths / 10u8));
        let work = format!("Fibonacci at {name} of Thue-Morse, 2^1000 letters");
        bench.beside_earlier(&work, &format!("slp-embed {FILES}"), status);
    }
    bench.run("slp-gen word thue-morse 100 -o x.text.slp");
    bench.run("slp-gen word fibonacci 144 -o x.pattern.slp");
    let work = "`--within 1`, Fibonacci in Thue-Morse, 2^100 letters";
    bench.beside_earlier(work, &format!("slp-embed {FILES} --within 1"), 1);

    let instance = reduce_with(
        &RandomFormula::new(30, 30, 1).plant(true).generate().unwrap(),
        Default::default(),
    )
    .unwrap();
    for (name, grammar) in [("x.pattern.slp", instance.pattern), ("x.text.slp", instance.text)] {
        slp_store::save(&unrolled(&grammar), bench.path(name), &Default::default()).unwrap();
    }
    for flags in ["", "--exact", "--threads 1"] {
        let work = format!("30 variables with their powers unrolled {flags}");
        bench.beside_earlier(&work, &format!("slp-embed {FILES} {flags}"), 0);
    }
    bench.run("slp-gen qss --quantifiers AE --weights 1,1 --target 1 -o x");
    bench.beside_earlier("the paper's example", &format!("slp-embed {FILES}"), 0);
}

fn ordinary_pairs(bench: &Bench) {
    let run = |pair: pairs::Pair| {
        // The certificates show that the two without a published answer are a no.
        let command = format!("slp-embed {}", pair.files);
        let status = (pair.embeds != Some(true)).into();
        (pair.name, bench.once(&command, &[status]), bench.earlier_once(&command, &[status]))
    };
    let costs: Vec<_> = pairs::shared(bench, "pairs").into_iter().map(run).collect();
    let Some((name, ours, theirs)) =
        costs.iter().max_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds))
    else {
        return;
    };
    versus_earlier(
        &format!("`{name}`, the slowest of {} ordinary pairs", costs.len()),
        *ours,
        *theirs,
    );
    let all = costs.iter().map(|costs| costs.1).fold(Cost::of_seconds(0.0), Cost::then);
    versus_earlier("all of them", all, costs.iter().filter_map(|costs| costs.2).reduce(Cost::then));
}

/// The same word with each `(uv)^2k` as `((uv u) v)^k`, and so on up, so that no rule is a square.
fn unrolled(grammar: &Grammar) -> Grammar {
    let rules = grammar.rules();
    let mut builder = Builder::new();
    let mut copies = Vec::<Symbol>::new();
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
                let mut u = items[0];
                let v = builder.concat(&items[1..]).unwrap();
                let mut exponent = exponent.value();
                let mut factors = Vec::new();
                while !exponent.is_zero() {
                    let uv = builder.concat(&[u, v]).unwrap();
                    factors.extend((&exponent % 2u8 == 1).then_some(uv));
                    u = builder.concat(&[uv, u]).unwrap();
                    exponent >>= 1;
                }
                builder.concat(&factors)
            }
        };
        copies.push(copy.unwrap());
    }
    builder.finish(copies[grammar.start().index()]).unwrap()
}

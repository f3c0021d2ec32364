//! The reduction's instances and the standard words, as whole processes.

use slp_testkit::{rows, shared};

use crate::baselines;
use crate::measure::{Bench, Cost, checked};
use crate::pairs::FILES;
use crate::table::{row, versus, versus_earlier, versus_peer};

/// Writes the instance of a shared formula, and returns whether it is true.
fn instance(bench: &Bench, name: &str, flags: &str) -> Option<bool> {
    bench.copy_in(&shared(&format!("cases/qss/{name}.qss"))?, "x.qss");
    bench.run(&format!("slp-gen qss x.qss -o x {flags}"));
    let rows = rows(&shared("cases/qss/answers.tsv")?);
    rows.iter().find(|row| row[0] == format!("{name}.qss")).map(|row| row[1] == "true")
}

fn compare_with_model(bench: &Bench, work: &str, embeds: bool) -> (Cost, String) {
    let ours = bench.beside_earlier(work, &format!("slp-embed --json {FILES}"), (!embeds).into());
    let matched = bench.json()["matched"].as_str().unwrap().to_owned();
    let model = baselines::model(bench, ["x.pattern.slp", "x.text.slp"], &matched);
    versus_peer("the same", ours, "the Python model", model);
    versus(
        "the same",
        ours,
        "`--engine jump`",
        bench.embed(&format!("{FILES} --engine jump"), embeds),
    );
    (ours, matched)
}

fn compare_with_chomsky(bench: &Bench, name: &str, with_powers: Cost) -> Option<()> {
    let embeds = instance(bench, name, "--chomsky")?;
    versus("in Chomsky form", bench.embed(FILES, embeds), "with powers", with_powers);
    Some(())
}

pub(crate) fn against_the_model() {
    let bench = Bench::new();
    for name in ["hard-32", "small-weights-200"] {
        let Some(embeds) = instance(&bench, name, "") else { return };
        let (ours, _) = compare_with_model(&bench, &format!("`{name}`"), embeds);
        compare_with_chomsky(&bench, name, ours);
    }
    let Some(table) = shared("cases/words/answers.tsv") else { return };
    for row in rows(&table).iter().filter(|row| row[0].contains("40")) {
        bench.copy_in(&table.with_file_name(&row[0]), "x.pattern.slp");
        bench.copy_in(&table.with_file_name(&row[1]), "x.text.slp");
        let work = format!("`{}` in `{}`", row[0], row[1]).replace(".slp", "");
        assert_eq!(compare_with_model(&bench, &work, row[2] == "true").1, row[3]);
    }
}

fn compare_with_solver(bench: &Bench, name: &str) -> Option<Cost> {
    let embeds = instance(bench, name, "")?;
    let ours =
        bench.beside_earlier(&format!("`{name}`"), &format!("slp-embed {FILES}"), (!embeds).into());
    versus("the same", ours, "meet in the middle", solver(bench, embeds));
    let alone = bench.time_to(&format!("slp-embed {FILES} --threads 1"), (!embeds).into());
    versus("the same", ours, "on one thread", alone);
    Some(ours)
}

fn solver(bench: &Bench, embeds: bool) -> Cost {
    let formula =
        slp_store::open_subset_sum_with(bench.path("x.qss"), Default::default()).unwrap().value;
    let weights: Vec<u64> =
        formula.variables().iter().map(|(_, w)| w.try_into().unwrap()).collect();
    checked(&embeds, || baselines::subset_sum(&weights, formula.target().try_into().unwrap()))
}

pub(crate) fn beyond_the_cases() {
    let bench = Bench::new();
    bench.run("slp-gen random --variables 56 --bits 56 --seed 1 --plant -o x");
    let ours = bench.run(&format!("slp-embed {FILES} --memory 16GiB"));
    versus("56 variables, with `--memory 16GiB`", ours, "meet in the middle", solver(&bench, true));
}

pub(crate) fn hard_instances() {
    let bench = Bench::new();
    let Some(small) = compare_with_solver(&bench, "hard-32") else { return };
    versus(
        "with `--memory 8MiB`",
        bench.embed(&format!("{FILES} --memory 8MiB"), true),
        "with 1 GiB",
        small,
    );
    versus(
        "with `--memory 1MiB`",
        bench.embed(&format!("{FILES} --memory 1MiB"), true),
        "with 1 GiB",
        small,
    );
    let Some(large) = compare_with_solver(&bench, "hard-40") else { return };
    versus("the same", large, "`hard-32`", small);
    bench.beside_earlier("with `--json`", &format!("slp-embed {FILES} --json"), 0);
    compare_with_chomsky(&bench, "hard-40", large);
    under_a_universal_variable();
}

fn under_a_universal_variable() {
    let bench = Bench::new();
    let quantifiers = format!("A{}", "E".repeat(40));
    bench.run(&format!(
        "slp-gen random --variables 41 --bits 36 --seed 1 --quantifiers {quantifiers} -o x"
    ));
    let command = format!("slp-embed {FILES}");
    let (_, status) = bench.with_status(&command, &[0, 1]);
    bench.beside_earlier("40 variables under a universal one", &command, status);
}

pub(crate) fn hardest() {
    compare_with_solver(&Bench::new(), "hard-48");
}

pub(crate) fn formulas() {
    let Some(table) = shared("data/qbf/answers.tsv") else { return };
    let bench = Bench::new();
    let mut costs = Vec::new();
    for row in rows(&table) {
        bench.copy_in(&table.with_file_name(&row[0]), "x.cnf");
        let checking = (&*format!("slp-embed {FILES}"), (row[1] != "true").into());
        let (ours, theirs) = bench.in_turns(&[("slp-gen qbf x.cnf -o x", 0), checking]);
        costs.push((row[0].clone(), ours, theirs));
    }
    if let Some(path) = shared("cases/inputs/independent-24.qdimacs") {
        bench.copy_in(&path, "x.cnf");
        bench.run("slp-gen qbf x.cnf -o x");
        row("`independent-24`", bench.embed(FILES, true));
    }
    let block =
        |first: u32| (first..first + 60).map(|variable| format!("{variable} ")).collect::<String>();
    let clauses: String =
        (1..=60).map(|x| format!("{x} -{} {} 0\n-{x} {} 0\n", x + 60, x + 120, x + 60)).collect();
    bench.write(
        "x.cnf",
        format!("p cnf 180 120\na {}0\ne {}{}0\n{clauses}", block(1), block(61), block(121)),
    );
    bench.run("slp-gen qbf x.cnf -o x");
    row("60 parts of three variables", bench.embed(FILES, true));
    costs.sort_by(|a, b| b.1.seconds.total_cmp(&a.1.seconds));
    // A millisecond or two is within what starting two processes varies by.
    let is_slower = |ours: &Cost, theirs: Cost| ours.seconds > 1.1 * theirs.seconds + 0.002;
    let mut others = Vec::new();
    for (place, (name, ours, theirs)) in costs.into_iter().enumerate() {
        if place < 3 || theirs.is_some_and(|theirs| is_slower(&ours, theirs)) {
            versus_earlier(&format!("`{name}`"), ours, theirs);
        } else {
            others.push((ours.seconds, theirs.map(|cost| cost.seconds)));
        }
    }
    let ours = Cost::of_seconds(others.iter().map(|(ours, _)| ours).sum());
    let theirs: Option<f64> = others.iter().map(|&(_, theirs)| theirs).sum();
    versus_earlier(
        &format!("the other {} together", others.len()),
        ours,
        theirs.map(Cost::of_seconds),
    );
}

pub(crate) fn generating() {
    let bench = Bench::new();
    let command = "slp-gen random --variables 1000 --bits 1000 --quantifiers AE -o x";
    let (ours, theirs) = bench.in_turns(&[(command, 0)]);
    bench.run("slp-inspect x.text.slp --json");
    let rules = bench.json()["rules"].as_u64().unwrap();
    assert!((1000..40_000).contains(&rules));
    versus_earlier(&format!("1,000 variables of 1,000 bits, {rules} rules"), ours, theirs);
}

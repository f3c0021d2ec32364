//! Writing and checking certificates, beside deciding without one.

use slp_core::UBig;
use slp_testkit::{rows, shared};

use crate::measure::{Bench, Cost};
use crate::pairs::{self, FILES};
use crate::table::{rounded, versus};

struct Run {
    name: String,
    deciding: Cost,
    /// The costs of deciding with a certificate, and of checking it.
    costs: [Cost; 2],
    bytes: u64,
}

/// There are no costs if the pair stays undecided. A run is repeated only if it is short.
fn measure(bench: &Bench, name: &str, files: &str, statuses: &[i32]) -> Option<Run> {
    let (first, status) = bench.with_status(&format!("slp-embed {files} --timeout 5"), statuses);
    let time = |command: String| {
        let first = bench.once(&command, &[status]);
        if first.seconds < 0.1 { first.min(bench.once(&command, &[status])) } else { first }
    };
    (status != 3).then(|| Run {
        name: name.into(),
        deciding: if first.seconds < 0.1 { time(format!("slp-embed {files}")) } else { first },
        costs: [
            format!("slp-embed {files} --certificate proof"),
            format!("slp-check {files} proof"),
        ]
        .map(time),
        bytes: bench.size("proof"),
    })
}

/// Rows for the sums, and for the pairs that take the most times as long beyond a tenth of a second.
fn report(group: &str, runs: &[Run]) {
    let megabytes = |bytes: u64| rounded(bytes as f64 / 1e6);
    let sum = |cost: &dyn Fn(&Run) -> Cost| runs.iter().map(cost).reduce(Cost::then);
    for (index, work) in ["certifying", "checking"].into_iter().enumerate() {
        let excess = |run: &&Run| (run.costs[index].seconds - 0.1) / run.deciding.seconds;
        let Some(worst) = runs.iter().max_by(|a, b| excess(a).total_cmp(&excess(b))) else {
            return;
        };
        if let (Some(ours), Some(deciding), 2..) =
            (sum(&|run| run.costs[index]), sum(&|run| run.deciding), runs.len())
        {
            let (bytes, most) =
                runs.iter().fold((0, 0), |(sum, most), run| (sum + run.bytes, run.bytes.max(most)));
            versus(
                &format!(
                    "{work} {} {group}: {} MB, at most {} MB",
                    runs.len(),
                    megabytes(bytes),
                    megabytes(most)
                ),
                ours,
                "deciding",
                deciding,
            );
        }
        versus(
            &format!("{work} `{}`: {} MB", worst.name, megabytes(worst.bytes)),
            worst.costs[index],
            "deciding",
            worst.deciding,
        );
    }
}

pub(crate) fn run() {
    let bench = &Bench::new();
    let groups = [
        ("seeded pairs", pairs::seeded(bench)),
        ("ordinary pairs", pairs::shared(bench, "pairs")),
        ("related pairs", pairs::shared(bench, "related")),
    ];
    for (group, pairs) in groups {
        report(
            group,
            &Vec::from_iter(
                pairs
                    .iter()
                    .filter_map(|pair| measure(bench, &pair.name, &pair.files, &pair.statuses())),
            ),
        );
    }
    for (tenths, status) in [(5u8, 0), (8, 1)] {
        pairs::fibonacci_in_thue_morse(bench, 1000, &((UBig::ONE << 1000) * tenths / 10u8));
        report("", measure(bench, &format!("0.{tenths} of 2^1000"), FILES, &[status]).as_slice());
    }
    let (Some(hard), Some(table)) =
        (shared("cases/qss/hard-32.qss"), shared("data/qbf/answers.tsv"))
    else {
        return;
    };
    bench.copy_in(&hard, "hard.qss");
    bench.run("slp-gen qss hard.qss -o x");
    report("", measure(bench, "hard-32", FILES, &[0]).as_slice());
    let formula = |row: Vec<String>| {
        bench.copy_in(&table.with_file_name(&row[0]), "x.cnf");
        bench.run("slp-gen qbf x.cnf -o x");
        measure(bench, &row[0], FILES, &[(row[1] != "true").into()])
    };
    report("public formulas", &Vec::from_iter(rows(&table).into_iter().filter_map(formula)));
}

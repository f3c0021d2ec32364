//! Generated genomes, event logs and versions.

mod versions;

use std::fmt::Write;

use slp_testkit::Rng;

use crate::measure::{Bench, Cost, on_path};
use crate::table::{row, versus, versus_peer};

const GENOME: usize = 30_000;
const EVENTS: [&str; 8] =
    ["open", "login", "search", "view", "add", "pay invoice", "retry", "close"];

/// Writes `g.fa.gz` and `g.fa`, and returns a motif and its places as `find --list` prints them.
pub(crate) fn genomes(bench: &Bench, count: usize) -> (String, String) {
    let rng = &mut Rng::with_seed(1);
    let ancestor: Vec<u8> = (0..GENOME).map(|_| b"ACGT"[rng.usize(..4)]).collect();
    let motif = &ancestor[GENOME / 2..][..20];
    let mut file = Vec::new();
    let mut places = String::new();
    for number in 0..count {
        let mut genome = ancestor.clone();
        for _ in 0..GENOME / 1000 {
            let place = &mut genome[rng.usize(..GENOME)];
            *place = b"ACGT"
                .iter()
                .copied()
                .filter(|letter| letter != place)
                .nth(rng.usize(..3))
                .unwrap();
        }
        for (at, _) in
            genome.windows(motif.len()).enumerate().filter(|(_, window)| *window == motif)
        {
            writeln!(places, "g{number}\t{at}").unwrap();
        }
        file.extend(
            format!(">g{number}\n")
                .bytes()
                .chain(genome.chunks(60).flat_map(|line| line.iter().copied().chain([b'\n']))),
        );
    }
    bench.write("g.fa", file);
    bench.run("gzip -1 -k -f g.fa");
    (String::from_utf8(motif.into()).unwrap(), places)
}

/// Writes `log.csv`, and returns each session's events.
pub(crate) fn write_log(bench: &Bench, sessions: usize) -> Vec<Vec<&'static str>> {
    let rng = &mut Rng::with_seed(1);
    let mut table = String::from("case,activity\n");
    let session = |number| {
        let events: Vec<_> =
            (0..rng.usize(3..10)).map(|_| EVENTS[rng.usize(..EVENTS.len())]).collect();
        events.iter().for_each(|event| writeln!(table, "c{number},{event}").unwrap());
        events
    };
    let sessions = (0..sessions).map(session).collect();
    bench.write("log.csv", table);
    sessions
}

fn log(bench: &Bench, sessions: usize) -> Cost {
    let holds = |events: &&Vec<_>| slp_testkit::scan(&["open", "add", "close"], events).0 == 3;
    let holding = write_log(bench, sessions).iter().filter(holds).count();
    let converting = bench.time("slp-convert log.csv log.slpb --column activity --group-by case");
    let asking = bench.embed("--expr <open><add><close> log.slpb", true);
    assert_eq!(bench.json()["records"], holding);
    row(&format!("three events in {sessions} sessions"), asking);
    converting
}

/// The same million events as a table and as XES, each trace's in reverse order of time.
fn table_and_xes(bench: &Bench) {
    let rng = &mut Rng::with_seed(1);
    let mut table = String::from("case,activity,state,clerk,time\n");
    let mut xes = String::from("<log>\n");
    for case in 0..125_000 {
        writeln!(xes, "\t<trace>\n\t\t<string key=\"concept:name\" value=\"c{case}\"/>").unwrap();
        for hour in (10..18).rev() {
            let activity = EVENTS[rng.usize(..EVENTS.len())];
            let clerk = rng.usize(..50);
            let time =
                format!("2024-03-{:02}T{hour}:{:02}:00.000+01:00", 1 + case % 28, rng.usize(..60));
            writeln!(table, "c{case},{activity},complete,desk {clerk},{time}").unwrap();
            writeln!(
                xes,
                r#"		<event>
			<string key="concept:name" value="{activity}"/>
			<string key="lifecycle:transition" value="complete"/>
			<string key="org:resource" value="desk {clerk}"/>
			<date key="time:timestamp" value="{time}"/>
		</event>"#
            )
            .unwrap();
        }
        xes += "\t</trace>\n";
    }
    bench.write("events.csv", table);
    bench.write("events.xes", xes + "</log>\n");
    let for_each_100_mb =
        |cost: Cost, file| Cost { seconds: cost.seconds * 1e8 / bench.size(file) as f64, ..cost };
    for (how, by_column, by_key) in
        [("", "", ""), (", sorted", "--order-by time", "--order-by time:timestamp")]
    {
        let table = bench.time(&format!(
            "slp-convert events.csv a.slpb --column activity --group-by case {by_column}"
        ));
        let xes = bench.time(&format!("slp-convert events.xes b.slpb {by_key}"));
        assert!(bench.read("a.slpb") == bench.read("b.slpb"));
        versus(&format!("converting 1,000,000 events of XES{how}"), xes, "CSV", table);
        let [xes, table] =
            [for_each_100_mb(xes, "events.xes"), for_each_100_mb(table, "events.csv")];
        versus("the same, for each 100 MB", xes, "CSV", table);
    }
}

pub(crate) fn run() {
    let bench = Bench::new();
    let (motif, places) = genomes(&bench, 1000);
    let converting = bench.time("slp-convert g.fa.gz g.slpb");
    let raw = bench.time("gzip -dc g.fa.gz").seconds
        + bench.time("slp-convert g.fa raw.slpb --from raw").seconds;
    versus(
        "converting 1,000 gzipped genomes",
        converting,
        "`gzip -dc`, then as `raw`",
        Cost::of_seconds(raw),
    );
    let finding = bench.time(&format!("slp-inspect find {motif} g.slpb --list"));
    assert_eq!(bench.stdout(), places);
    let seqkit =
        on_path("seqkit").then(|| bench.time(&format!("seqkit locate -P -p {motif} g.fa")));
    assert!(seqkit.is_none() || bench.stdout().lines().count() == places.lines().count() + 1);
    versus_peer("`find --list`, 20 letters", finding, "`seqkit locate -P`", seqkit);

    let (motif, places) = genomes(&bench, 10_000);
    versus("converting 10,000", bench.time("slp-convert g.fa.gz g.slpb"), "1,000", converting);
    versus(
        "`find --list` in 10,000",
        bench.time(&format!("slp-inspect find {motif} g.slpb --list")),
        "1,000",
        finding,
    );
    assert_eq!(bench.stdout(), places);

    let [fewer, more] = [100_000, 1_000_000].map(|sessions| log(&bench, sessions));
    versus("converting a log of 1,000,000 sessions", more, "100,000", fewer);
    table_and_xes(&bench);
    versions::run();
}

//! Event logs, and the advice that comes with tables.

use crate::shell::Shell;

const LOG: &str = r#"printf 'case,activity,state,time\nA,ship,done,02/04/2024\nA,"pay invoice",begun,03/02/2024\nA,"pay invoice",done,03/02/2024\nB,ship,begun,01/01/2024\n' > log.csv"#;

#[test]
fn the_shared_tables_and_logs_have_their_right_values() {
    let Some(shell) = Shell::with_inputs() else { return };
    let by_time = "--column activity --group-by case --order-by time";
    let expansions = [
        ("indexed.csv --column event", "open pay close\n"),
        ("spaced.csv --column activity", "open \"pay invoice\"\n"),
        ("row-names.tsv --column activity", "open close\n"),
        ("sep-line.csv --from csv", "open\n"),
        (&format!("day-first.csv {by_time}"), "pay ship\n"),
        (&format!("ambiguous-dates.csv {by_time} --day-first"), "pay ship\n"),
        (&format!("ambiguous-dates.csv {by_time} --month-first"), "ship pay\n"),
        ("orders.xes", "\"pay & confirm\" \"pay & confirm\" ship\nship\n\n"),
        ("comments.fa", ">a\nACGT\n"),
        ("padded.fa.gz", ">a\nACGT\n"),
    ];
    for (arguments, word) in expansions {
        assert_eq!(shell.ok(&format!("slp-inspect expand {arguments}")), word);
    }
    shell.fails("slp-inspect events.csv --column open", &["`case`, `when`, `activity`"]);
    shell.fails("slp-inspect stray-quotes.tsv --column a", &["line 2", "quote"]);
    shell.fails(&format!("slp-inspect ambiguous-dates.csv {by_time}"), &["--day-first"]);
    let warnings = [
        ("short-row.csv --column activity", "line 3"),
        ("unordered.csv --column activity --group-by case", "--order-by time"),
        ("cut-bgzf.fa.gz", "BGZF"),
    ];
    for (arguments, part) in warnings {
        let ran = shell.run(&format!("slp-inspect {arguments}"));
        assert!(ran.status == 0 && ran.stderr.contains(part), "{ran:?}");
    }
    assert_eq!(
        shell.ok(&format!("slp-embed --string 'pay ship' unordered.csv {by_time} --list")),
        "A\nB\n"
    );
    let twice = format!("slp-inspect find 'pay pay' unordered.csv {by_time}");
    assert_eq!(shell.json(&twice, 0)["count"], "1");
    assert_eq!(shell.json(&format!("{twice} --where state=complete"), 1)["count"], "0");
    assert_eq!(shell.ok("slp-embed --string ship orders.xes --list"), "A\nB\n");
}

#[test]
fn the_shared_files_that_were_misread_have_their_right_values() {
    let Some(folder) = slp_testkit::shared("cases/reading") else { return };
    let shell = Shell::after(&format!("ln -s '{}'/* .", folder.display()));
    let act = "--group-by case --column act";
    let apache = format!("time-apache.csv {act} --order-by time");
    let syslog = format!("time-syslog.csv {act} --order-by time");
    // Each case has its arguments, its word, and the parts of its warnings.
    let cases: [(&str, &str, &[&str]); 11] = [
        (
            &format!("date-and-time.csv {act} --order-by date --order-by time"),
            "open close\nopen close\n",
            &[],
        ),
        (
            &format!("date-and-time.csv {act} --order-by time"),
            "close open\nopen close\n",
            &["--order-by date --order-by time"],
        ),
        (
            &format!("date-and-time.csv {act} --order-by date"),
            "open close\nclose open\n",
            &["`time`"],
        ),
        (&format!("where-twice.csv {act} --where act=open --where act=pay"), "open pay\n", &[]),
        (&format!("{apache} --time-format '%d/%b/%Y:%H:%M:%S %z'"), "early late\n", &[]),
        (&format!("{syslog} --time-format '%b %d %H:%M:%S'"), "early late\n", &[]),
        ("r-na.csv --group-by case --column activity", "open\n", &["missing value"]),
        (
            "global-time.xes --order-by time:timestamp",
            "pay ship __INVALID__\n",
            &["stays after", "default `__INVALID__`"],
        ),
        ("stream.xes --group-by case", "ship\npay\n", &[]),
        ("trace-attr.xes --where region=north", "pay pay\n\n", &[]),
        ("entity.xes", "<\n", &[]),
    ];
    for (arguments, word, warnings) in cases {
        let ran = shell.run(&format!("slp-inspect expand {arguments}"));
        assert_eq!((ran.status, &*ran.stdout), (0, word), "{arguments}: {ran:?}");
        assert_eq!(ran.stderr.is_empty(), warnings.is_empty(), "{ran:?}");
        assert!(warnings.iter().all(|part| ran.stderr.contains(part)), "{ran:?}");
    }
    assert_eq!(shell.json("slp-embed --string 'ship pay' stream.xes", 1)["embeds"], false);
    for arguments in [apache, syslog] {
        shell.fails(&format!("slp-inspect {arguments}"), &["--time-format"]);
    }
    shell.fails("slp-inspect joined-swapped.csv --group-by case --column activity", &["line 4"]);
    shell.fails("slp-gen qbf weighted.wcnf -o x", &["weighted CNF"]);
    shell.fails("slp-gen qbf xor.cnf -o x", &["XOR clauses"]);
}

#[test]
fn every_tool_sorts_and_chooses_events() {
    let shell = Shell::after(LOG);
    let flags = "--column activity --group-by case --order-by time --day-first --where state=done --where case=A";
    let word = "\"pay invoice\" ship\n\n";
    assert_eq!(shell.ok(&format!("slp-inspect expand log.csv {flags}")), word);
    assert_eq!(
        shell.ok(&format!("slp-convert log.csv x.slpb {flags}; slp-inspect expand x.slpb")),
        word
    );
    assert_eq!(
        shell.ok(&format!("slp-embed --string '\"pay invoice\" ship' log.csv {flags} --list")),
        "A\n"
    );
    shell.write("log.xes", "<log><trace><event><int key='n' value='10'/><id key='e' value='b'/></event><event><int key='n' value='9'/><id key='e' value='a'/></event></trace></log>");
    assert_eq!(shell.ok("gzip < log.xes | slp-inspect expand - --column e --order-by n"), "a b\n");
}

#[test]
fn a_flag_that_does_not_suit_the_file_is_named() {
    let shell = Shell::after(&format!(
        "{LOG}; echo '<log><trace/></log>' > log.xes; slp-convert log.xes x.slpb"
    ));
    let cases: [(&str, &[&str]); 8] = [
        ("log.csv", &["CSV table", "--column NAME", "case, activity"]),
        ("log.csv --order-by time", &["--column", "`activity`"]),
        ("log.csv --column activity --where colour=red", &["no column is called `colour`"]),
        ("log.csv --column activity --where state", &["state=complete"]),
        ("log.xes --group-by case", &["each trace is a record already"]),
        ("x.slpb --where a=b", &["--where needs"]),
        ("x.slpb --column a", &["a grammar"]),
        ("--where case=A stats log.csv --column activity --where state=done", &["every --where"]),
    ];
    for (arguments, parts) in cases {
        shell.fails(&format!("slp-inspect {arguments}"), parts);
    }
}

#[test]
fn a_name_in_a_list_is_one_that_selects_its_record() {
    let shell = Shell::new();
    let names = ["a\tb", r"a\tb", r#""a\tb""#, "two\nlines", "-x", "C:\\x", "\"", "a\u{202e}"];
    let rows = names
        .iter()
        .enumerate()
        .map(|(n, name)| format!("\"{}\",x\n\"{0}\",e{n}\n", name.replace('"', "\"\"")));
    shell.write("log.csv", format!("case,event\n{}", rows.collect::<String>()));
    let script = r#"slp-convert log.csv x.slpb --column event --group-by case 2> /dev/null
        slp-embed --string x x.slpb --list | tee list | while IFS= read -r name; do slp-inspect expand x.slpb --record "$name"; done"#;
    assert_eq!(shell.ok(script), (0..names.len()).map(|n| format!("x e{n}\n")).collect::<String>());
    shell.ok("slp-inspect find x x.slpb --list | cut -f 1 | cmp - list; grep -qxF 'C:\\x' list");
}

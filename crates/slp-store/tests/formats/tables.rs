//! Tables: their headers, their quotes, and rows that do not fit.

use slp_store::{Advice, Cause, Format, OpenOptions, Place, read};
use slp_testkit::{expand, for_seeds};

use crate::{assert_says, outcome, shown, utf16};

fn column(name: &str) -> OpenOptions<'_> {
    OpenOptions::default().column(name)
}

fn csv() -> OpenOptions<'static> {
    OpenOptions::default().format(Format::Csv)
}

/// The table as it is, and as spreadsheets and Windows save it.
fn savings(table: &str) -> Vec<Vec<u8>> {
    let windows = table.replace('\n', "\r\n");
    vec![
        table.into(),
        table.trim_end().into(),
        table.replace('\n', "\r").into(),
        format!("\u{feff}{windows}").into(),
        windows.replace(',', ";").into(),
        utf16(&windows.replace(',', "\t")),
    ]
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    let options = OpenOptions::default().format(Format::Csv).column("activity").group_by("case");
    let table = "case,when,activity\nB,1,café\nA,2,\"a, \"\"b\"\"\"\n\n,,\nB,3,x\n";
    let semicolons = table.replace(',', ";").replace("a; ", "a, ");
    let variants = [
        table.into(),
        semicolons.clone().into(),
        format!("sep=;\r\n{}", semicolons.replace('\n', "\r\n")).into(),
        utf16(&semicolons.replace(';', "\t")),
        format!(
            "\u{feff}Activity,,\nExported today\n\n{}",
            table.replace("case,when,activity", " Case ,When,ACTIVITY")
        )
        .into(),
        table.chars().map(|c| c as u8).collect::<Vec<_>>(),
    ];
    for bytes in variants {
        assert_eq!(
            shown(&bytes, options)
                .unwrap()
                .split(" ! input: line 2: the file is not UTF-8")
                .next()
                .unwrap(),
            "B,A:café x/\"a, \\\"b\\\"\"/",
            "{}",
            bytes.escape_ascii()
        );
    }
    let missing = shown(table, options.column("event")).unwrap_err();
    assert_eq!(
        *missing.cause(),
        Cause::Column {
            expected: "event".into(),
            actual: ["case", "when", "activity"].map(String::from).into()
        }
    );
    for row in ["C,4", "C,4,a,b", ",4,a", "C,4,\"open\nC,5,x"] {
        for line_end in ["\n", "\r\n"] {
            let error =
                shown(format!("{table}\n{row}\n").replace('\n', line_end), options).unwrap_err();
            assert_eq!(error.place(), Some(Place::Line(8)), "{row:?}, {line_end:?}: {error}");
        }
    }
}

#[test]
fn the_header_is_found_by_the_shape() {
    let tables = [
        ",kind,event\n0,event,open\n1,event,pay\n",
        ",,event\n0,a,open\n0,b,pay\n",
        ",event\n0,open\n1,pay\n",
        "\"\",\"case\",\"event\"\n\"1\",\"A\",\"open\"\n\"2\",\"A\",\"pay\"\n",
        "\"case\",\"event\"\n\"1\",\"A\",\"open\"\n\"2\",\"A\",\"pay\"\n",
        "\"case\",\"event\"\n\"x\",\"A\",\"open\"\n\"y\",\"B\",\"pay\"\n",
        "\"case\" \"event\"\n\"1\" \"A\" \"open\"\n\"2\" \"A\" \"pay\"\n",
        "\"kind\",\"event\"\n\"1\",\"event\",\"open\"\n\"2\",\"event\",\"pay\"\n",
        "\"2023\",\"event\",\"note\"\n\"1\",7,\"open\",\"\"\n\"2\",8,\"pay\",\"\"\n",
        "Exported,2024-01-02,\nBy,Jane,\n,,\nn,event,\n1,open,x\n2,pay,y\n",
        "Report\n\nevent,2023\nopen,1\npay,2\n",
        ",event,\n1,open,\n2,pay,x\n",
        "case\tevent\n1\tA\topen\n2\tA\tpay\n",
        "\"event\"\n\"1\" \"open\"\n\"2\" \"pay\"\n",
        "#c\nevent\nopen\npay\n",
        "\"event\"\n\"1\",\"open\"\n\"2\",\"pay\"\n",
        "case,event\nA,open,\nB,pay,\n",
        "case,event,\nA,open,x\nB,pay,y\n",
        "case,,event\nA,x,open\nA,y,pay\n",
        "case,note,event\nA,,open\nB,x,pay\n",
        "sep=,\nevent\nopen\npay\n",
        "# Exported: today\n# By: Jane\nevent\nopen\npay\n",
        "case, event\nA, open\nA,  \"pay\" \n",
        "Event\ncase,event\nA,open\nB,pay\n",
        "Event,\n,\ncase,event\nA,open\nB,pay\n",
        "Exported by,Jane,\ncase,event,n\nA,open,1\nB,pay,2\n",
        "Report,March\nn,case,event\n1,A,open\n2,B,pay\n",
        "Report,March\nAuthor,Jane\n\nn,event\n1,open\n2,pay\n",
        "Events, all cases, March\nn,event\n1,open\n2,pay\n",
        "Report\nevent,2023,2024\nopen,1,2\npay,3,4\n",
        "case,event\n\nA,open\n\nB,pay\n\n",
    ];
    for table in tables {
        for bytes in savings(table) {
            assert_eq!(outcome(&bytes, column("event")), ":open pay/", "{}", bytes.escape_ascii());
        }
        let missing = shown(table, column("open")).map_err(|error| error.cause().clone());
        assert!(
            matches!(&missing, Err(Cause::Column { actual, .. }) if actual.contains(&"event".into()))
                || missing.as_ref().is_ok_and(|shown| shown.contains("could be the header too")),
            "{table:?}: {missing:?}"
        );
    }
    let one_column = csv();
    assert_eq!(outcome("sep=,\nevent\nopen\n", one_column), ":open/");
    assert_eq!(outcome("event\nevent\na, b\nevent\n", one_column), ":event \"a, b\" event/");
    let titled = outcome("Report\nevent\nopen\npay\nopen\n", column("event"));
    assert_says(&titled, &[":open pay open/ !", "line 2", "could be the header too"]);
    assert_eq!(outcome("a;cost\nx;1,5\ny;2,5\n", column("cost")), ":1,5 2,5/");
    let stray_commas = outcome("id,event\n1,open, fast\n2,pay, slow\n", column("event"));
    assert_says(&stray_commas, &["line 1", "one cell fewer"]);
    assert_eq!(shown("a,b\n1,2\n", one_column).unwrap_err().advice(), Some(&Advice::NameColumn));
}

#[test]
fn a_title_that_could_be_a_header_hides_no_column() {
    for table in [
        "# Exported 1 March, 2024\ncase,event\nA,open\nB,pay\n",
        "Orders, March\ncase,event\nA,open\nA,pay\n",
        "Exported,2024-01-01\n,event\n0,open\n1,pay\n",
        "Exported by,Jane\nname,event,2024\na,open,1\nb,pay,2\n",
        "Exported by,Jane\ntime,event,user\n2024-03-01,open,user\n2024-03-02,pay,y\n",
    ] {
        for bytes in savings(table) {
            let outcome = outcome(&bytes, column("event"));
            let start = ":open pay/ ! input: line 2: this line is taken for the header";
            assert!(outcome.starts_with(start), "{}: {outcome}", bytes.escape_ascii());
        }
    }
}

#[test]
fn one_column_keeps_every_row_whole() {
    let words = [
        ("price\n1,5\n2,75\n3,2\n", column("price"), ":1,5 2,75 3,2/"),
        ("price\n1,5\n2,75\n3\n", column("price"), ":1,5 2,75 3/"),
        ("name\nSmith, Jo\nDoe, Jo\n", column("name"), ":\"Smith, Jo\" \"Doe, Jo\"/"),
        ("code\nstart\n\nlogin\n200\n404\n", csv(), ":start login 200 404/"),
        ("code\n\nOK\n200\n404\n", csv(), ":OK 200 404/"),
        ("# of items\n3\n4\n5\n", csv(), ":3 4 5/"),
        ("# events\nopen\npay\nship\n", csv(), ":open pay ship/ ! input: line 1: this line"),
    ];
    for (table, options, start) in words {
        let outcome = outcome(table, options);
        assert!(outcome.starts_with(start), "{table:?}: {outcome}");
    }
}

#[test]
fn a_value_that_is_the_name_of_its_column_makes_no_header() {
    for table in [
        "id,event,\n1,open,\n2,event,x\n3,pay,\n",
        "Report\ntime,event,\n8:00,open,\n9:00,event,x\n9:30,pay,\n",
        "id,,event\n1,,open\n2,x,event\n3,,pay\n",
        "case,event,\nA,open,\nB,event,x\nA,pay,\n",
    ] {
        assert_eq!(outcome(table, column("event")), ":open event pay/", "{table:?}");
    }
}

#[test]
fn a_value_is_never_taken_for_the_name_of_a_column() {
    for table in
        ["n,event\n1,open\n2,pay\n", "case,event\nA,open\nB,pay\n", "event\nopen\npay\nopen\n"]
    {
        assert_says(
            &outcome(table, column("open")),
            &["error", "no column is called `open`", "`event`"],
        );
    }
}

#[test]
fn what_is_doubtful_gets_a_warning_with_its_line() {
    let cases = [
        (
            "case,note,event,n\nA,x,open,1\nA,pay,2\n",
            ":open 2/ ! input: line 3: this row is shorter",
        ),
        (
            "n,event\n1,open\nn,event\n2,pay\n",
            ":open pay/ ! input: line 3: this row repeats the header",
        ),
        (
            "event,note\nopen,\"urgent\npay,x\nship,5\"\n",
            ":open/ ! input: line 2: a quote in this row takes in",
        ),
        (
            "case,event\nx,A,open\ny,A,pay\n",
            ":open pay/ ! input: line 1: the header has one cell fewer",
        ),
        (
            "Log of March\n\nevent\nopen\npay\n",
            ":open pay/ ! input: line 3: this line is taken for the header",
        ),
        ("n,event\n1,\n2,pay\n", ":pay/ ! input: line 2: `event` is empty"),
    ];
    for (table, start) in cases {
        for bytes in savings(table) {
            let outcome = outcome(&bytes, column("event"));
            assert!(outcome.starts_with(start), "{}: {outcome}", bytes.escape_ascii());
        }
    }
}

#[test]
fn a_stray_quote_that_would_swallow_rows_is_an_error() {
    for rest in ["B,pay,said \"hi\" then\nA,close,y\n", "B,pay,x\n", "B,pay,\"x\"\n"] {
        for bytes in savings(&format!("case,event,note\nA,open,5\" nail\nA,open,\"urgent\n{rest}"))
        {
            assert_says(&outcome(bytes, column("event")), &["error", "line 3", "quote"]);
        }
    }
}

#[test]
fn any_values_come_back_from_any_place_in_a_block() {
    const PIECES: [&str; 8] = ["a", "é", ",", "\"", "\n", "\r\n", " ", ";"];
    for_seeds(300, |rng| {
        let end = ["\n", "\r\n", "\r"][rng.usize(..3)];
        let mut names: Vec<_> = (0..60).map(|_| "x".repeat(2000)).collect();
        let mut table = format!("n,event{end}");
        names.iter().for_each(|name| table += &format!("1,{name}{end}"));
        names.push("y".repeat((1 << 17) - table.len() - rng.usize(..40)));
        table += &format!("1,{}{end}", names[60]);
        for _ in 0..8 {
            let inner: String = (0..rng.usize(..4)).map(|_| PIECES[rng.usize(..8)]).collect();
            let name = format!("<{inner}>");
            let is_bare = !name.contains([',', '\r', '\n']) && rng.bool();
            let cell =
                if is_bare { name.clone() } else { format!("\"{}\"", name.replace('"', "\"\"")) };
            table += &format!("2,{}{cell}{end}", [" ", ""][rng.usize(..2)]);
            names.push(name);
        }
        let word = read("input", table.into(), &column("event")).unwrap().value;
        let actual: Vec<_> =
            expand(&word).iter().map(|&n| word.lettering().name(n).unwrap()).collect();
        assert!(actual == names, "{:?}", &actual[61..]);
    });
}

#[test]
fn a_second_header_is_never_an_event_in_silence() {
    let options = OpenOptions::default().column("activity").group_by("case");
    let joined =
        |header| outcome(format!("case,activity,clerk\nA,open,x\n{header}\nB,pay,y\n"), options);
    assert_says(&joined("activity,clerk,case"), &["error", "line 3", "another order"]);
    assert_says(&joined("Clerk,Case,Activity"), &["error", "line 3", "another order"]);
    assert_says(&joined("case,state,activity"), &[" ! ", "line 3", "other columns"]);
    assert_says(&joined("Case,Activity,Clerk"), &["A,B:open/pay/ ! ", "repeats the header"]);
    assert_eq!(joined("A,activity,z"), "A,B:open activity/pay/");
}

#[test]
fn na_is_missing_only_where_r_would_have_quoted_it() {
    let options = OpenOptions::default().column("activity").group_by("case");
    let from_r =
        "\"\",\"case\",\"activity\"\n\"1\",\"A\",\"NA\"\n\"2\",\"B\",NA\n\"3\",NA,\"pay\"\n";
    assert_says(
        &outcome(from_r, options),
        &["A,B:NA// ! ", "line 3", "missing value; such rows: 2"],
    );
    let numbered = "\"case\";\"activity\"\n1;\"open\"\nNA;\"pay\"\n";
    assert_says(&outcome(numbered, options), &["1:open/ ! ", "line 3"]);
    for header in ["case,activity", "\"case\",\"activity\""] {
        assert_eq!(outcome(format!("{header}\nNA,NA\nEU,pay\n"), options), "NA,EU:NA/pay/");
    }
}

#[test]
fn values_for_one_column_are_alternatives() {
    let chosen = |pairs: &[(&str, &str)]| {
        let conditions: Vec<_> =
            pairs.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        let options = OpenOptions::default().column("act").conditions(&conditions);
        outcome("act,by\nopen,x\nview,x\npay,x\npay,y\n", options)
    };
    assert_eq!(chosen(&[("act", "open"), ("by", "x"), ("ACT", "pay")]), ":open pay/");
    assert_says(
        &chosen(&[("act", "open"), ("act", "py")]),
        &[":open/ ! ", "no event has `py` for `act`; "],
    );
}

//! Dates in two columns, and in a format that the user gives.

use slp_store::{Advice, OpenOptions, read};
use slp_testkit::for_seeds;

use crate::{assert_says, outcome};

fn events() -> OpenOptions<'static> {
    OpenOptions::default().column("event")
}

/// A table of the letters `a`, `b`, ... with these further columns and their values.
fn table(columns: &str, values: &[&str]) -> String {
    let rows: String = ('a'..).zip(values).map(|(name, at)| format!("{name};{at}\n")).collect();
    format!("event;{columns}\n{rows}")
}

#[test]
fn several_columns_sort_as_their_tuples_do() {
    for_seeds(300, |rng| {
        let mut keys: Vec<(u8, u8, u8, char)> =
            ('a'..='m').map(|name| (rng.u8(..3), rng.u8(8..11), rng.u8(..3), name)).collect();
        let values: Vec<_> = keys
            .iter()
            .map(|(day, hour, step, _)| format!("2024-03-1{day};{hour}:00;{step}"))
            .collect();
        let values: Vec<_> = values.iter().map(String::as_str).collect();
        let later = ["time".into(), "step".into()];
        let sorted =
            outcome(table("day;time;step", &values), events().order_by("day").then_by(&later));
        keys.sort();
        let names: Vec<_> = keys.iter().map(|key| key.3.to_string()).collect();
        assert_eq!(sorted, format!(":{}/", names.join(" ")));
    });
}

#[test]
fn going_by_half_of_a_date_and_time_gets_a_warning() {
    let days = [
        ["2024-03-01", "2024-03-02"],
        ["20240301", "20240302"],
        ["31/03/2024 00:00", "01/04/2024 00:00"],
    ];
    for [first, second] in days {
        let rows = [format!("{first};23:50"), format!("{second};0:10"), format!("{first};9:00")];
        let log = table("day;time", &rows.each_ref().map(String::as_str));
        let day = ["day".into()];
        let halves = [
            events(),
            events().order_by("day"),
            events().order_by("time"),
            events().order_by("time").then_by(&day),
        ];
        for options in halves {
            let warnings = read("log", log.clone().into(), &options).unwrap().warnings;
            let both = Advice::OrderByEach(vec!["day".into(), "time".into()]);
            assert_eq!(
                warnings.iter().map(|warning| warning.advice()).collect::<Vec<_>>(),
                [Some(&both)]
            );
            assert_says(&warnings[0].to_string(), &["`day` with `time`"]);
        }
        assert_eq!(outcome(&log, events().order_by("day").then_by(&["time".into()])), ":c a b/");
    }
    // Here either column alone gives the right order.
    let log = table("day;time", &["2024-03-02;10:00", "2024-03-01;09:00"]);
    for column in ["day", "time"] {
        assert_eq!(outcome(&log, events().order_by(column)), ":b a/");
    }
    let within_a_day = table("day;time", &["2024-03-01;10:00", "2024-03-01;09:00"]);
    assert_says(&outcome(within_a_day, events()), &[":a b/ ! ", "line 3"]);
}

fn in_format(format: &str, values: &[&str]) -> String {
    outcome(table("at", values), events().order_by("at").time_format(format))
}

#[test]
fn a_time_format_reads_what_is_not_recognised() {
    let descending = [
        ("%d/%b/%Y:%H:%M:%S %z", ["09/Oct/2000:13:55:36 -0700", "09/Oct/2000:20:00:00 +0000"]),
        ("%b %d %H:%M:%S", ["Jun 14 15:16:01", "Jun  9 15:16:01"]),
        ("%a %b %e %H:%M", ["Fri Mar  1 00:00", "Thu Feb 29 23:59"]),
        ("%m-%d %H:%M:%S%.f", ["03-17 16:13:38.9", "03-17 16:13:38.811"]),
        ("%y%m%d %H%M%S", ["100101 000000", "991231 235959"]),
        ("%d/%m/%Y", ["01/02/2024", "02/01/2024"]),
        ("%B %Y", ["April 2024", "March 2024"]),
        ("%Y day %j", ["2024 day 100", "2024 day 099"]),
        ("%Ih%M %p", ["01h00 PM", "12h30 AM"]),
        ("@%s", ["@1000000000", "@999999999"]),
        ("%d/%b/%Y", ["2000-10-10", "09/Oct/2000"]),
    ];
    for (format, values) in descending {
        assert_eq!(in_format(format, &values), ":b a/", "{format}");
    }
    let unknown = read("log", table("at", &["Jun 14 15:16:01"]).into(), &events().order_by("at"));
    assert_eq!(unknown.unwrap_err().advice(), Some(&Advice::NameTimeFormat));
}

#[test]
fn a_time_format_misreads_nothing_in_silence() {
    let cases: [(&str, &[&str], &[&str]); 9] = [
        ("%b %d", &["Jun 14", "Jun 31"], &["error", "line 3", "does not fit"]),
        ("%Q", &["1"], &["error", "`%Q`"]),
        ("%Ih", &["01h"], &["error", "does not fit"]),
        ("%a %Hh", &["Mon 01h"], &["error", "does not fit"]),
        ("%d/%m/%Y", &["01/02/2024", "03/28/2024"], &["error", "line 3", "though line 2 does"]),
        ("%b %d", &["Jun 14", "2024-06-15"], &["error", "without a year"]),
        ("%b %d", &["Dec 31", "Jan 1"], &[":b a/ ! ", "New Year"]),
        ("%Hh %Z", &["02h CEST", "02h CET"], &[" ! ", "name of its time zone"]),
        ("%Hh", &["2", "1"], &[":b a/ ! ", "no value fits"]),
    ];
    for (format, values, parts) in cases {
        assert_says(&in_format(format, values), parts);
    }
    assert_says(&outcome(table("at", &["1"]), events().time_format("%H")), &["error", "sorted by"]);
}

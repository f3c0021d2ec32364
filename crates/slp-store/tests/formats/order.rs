//! Sorting and choosing the events of a log.

use slp_store::{Advice, DateOrder, OpenOptions, read};
use slp_testkit::for_seeds;

use crate::{assert_says, outcome, shown};

/// The outcome of sorting letters `a`, `b`, ... that have these values.
fn sorted(values: &[&str], order: Option<DateOrder>) -> String {
    let rows: String = ('a'..).zip(values).map(|(name, at)| format!("{name}\t{at}\n")).collect();
    outcome(
        format!("event\tat\n{rows}"),
        OpenOptions::default().column("event").order_by("at").date_order(order),
    )
}

#[test]
fn each_form_of_number_and_date_sorts_by_its_value() {
    let ascending: [&[&str]; 16] = [
        &["-10", "-9.5", "-1e-30", "0", "1e-30", ".5", "2", "+10", "1.5E3", "1e40"],
        &["1709280000000000001", "1709280000000000002", "1709280000000000003"],
        &["0,125", "1,5", "10", "1.000,5"],
        &["999", "1,234", "1,234.5", "1 235"],
        &["1.234", "999"],
        &["2024-03-05T00:30:00+02:00", "2024-03-04T23:00:00Z", "2024-03-04 20:00:00 -0400"],
        &[
            "1969-12-31",
            "2024-02",
            "2024-02-29",
            "2024-061",
            "2024-W09-6",
            "20240302T0001",
            "2024-03-02T10",
        ],
        &["2024-03-01 08:00:00.09", "2024-03-01 08:00:00,1", "2024-03-01T08:00:00.100000001"],
        &["2024/03/01 23:59:59", "2024/3/1 23:59:60.5", "2024/03/02 0:01", "2024.03.02 24:00"],
        &["28.03.2024 17:30", "02.04.2024 09:00", "3. 4. 2024", "1.1.25"],
        &[
            "12/31/99",
            "3/28/2024 12:05 AM",
            "3/28/2024 9:00 am",
            "3/28/2024, 12:05\u{202f}PM",
            "3/28/2024 5 p.m.",
        ],
        &["13-01-2024", "02-02-2024", "2024-02-03"],
        &["02-Mar-24", "March 3, 2024 5:30 PM", "4 Sept. 2024", "Tue, 1 Oct 2024 08:00:00"],
        &["9:00", "10:00:01", "5:30 PM"],
        &["2024-03-01T09:00+01[Europe/Paris]", "2024-03-01 08:30 UTC", "2024-03-01 07:00 GMT-2"],
        &["01/01/2024", "02/02/2024"],
    ];
    for values in ascending {
        let names: Vec<_> = ('a'..).take(values.len()).map(String::from).collect();
        assert_eq!(sorted(values, None), format!(":{}/", names.join(" ")), "{values:?}");
        let (values, names): (Vec<_>, Vec<_>) = values.iter().copied().zip(names).rev().unzip();
        assert_eq!(sorted(&values, None), format!(":{}/", names.join(" ")), "{values:?}");
    }
    assert_eq!(sorted(&["1.0", "1", "-0", "10e-1", "0"], None), ":c e a b d/");
}

#[test]
fn what_cannot_be_sorted_for_certain_is_said() {
    let ambiguous = ["02/04/2024", "03/02/2024"];
    assert_eq!(sorted(&ambiguous, Some(DateOrder::DayFirst)), ":b a/");
    assert_eq!(sorted(&ambiguous, Some(DateOrder::MonthFirst)), ":a b/");
    assert_says(&sorted(&["28/03/2024"], Some(DateOrder::MonthFirst)), &["error", "month first"]);
    let cases: [(&[&str], &[&str]); 10] = [
        (&ambiguous, &["error", "line 2", "day or the month"]),
        (&["28/03/2024", "03/28/2024"], &["error", "line 3", "`28/03/2024` in line 2"]),
        (&["2024-02-30"], &["error", "neither a number nor a date"]),
        (&["24/03/31", "24/04/01"], &[":b a/ !", "line 2", "end with its year"]),
        (&["24-03-02"], &["error", "neither a number nor a date"]),
        (&["2024-03-01 08:00 CET"], &["error", "neither a number nor a date"]),
        (&["1", "2024-03-01"], &["error", "line 3", "is a date", "is a number"]),
        (&["1", ""], &["error", "line 3", "has no `at`"]),
        (&["1,234", "999"], &["error", "thousands"]),
        (&["2024-03-01T09:00Z", "2024-03-01T08:00"], &[":b a/ !", "line 3", "UTC"]),
    ];
    for (values, parts) in cases {
        assert_says(&sorted(values, None), parts);
    }
}

#[test]
fn events_that_are_left_out_still_show_which_comes_first() {
    let table = "event,at,keep\na,02/04/2024,y\nb,03/02/2024,y\nc,28/03/2024,n\nd,never,n\n";
    let [yes, typo] = ["y", "Y"].map(|value| [("keep".into(), value.into())]);
    let options = OpenOptions::default().column("event").order_by("at");
    assert_eq!(outcome(table, options.conditions(&yes)), ":b a/");
    let mixed = outcome(table.replace("2024,n", "2024,Y"), options.conditions(&yes));
    assert_says(&mixed, &[":b a/ ! ", "line 4", "letter case"]);
    assert_says(&outcome(table, options.conditions(&typo)), &[": ! ", "no event has `Y`", "`y`"]);
}

#[test]
fn dates_that_are_all_out_of_order_get_a_warning() {
    let advice = |rows: &str| {
        let table = format!("case,event,start,end\n{rows}");
        let options = OpenOptions::default().column("event").group_by("case");
        let warnings = read("input", table.into(), &options).unwrap().warnings;
        warnings.first().and_then(|warning| warning.advice().cloned())
    };
    let by_start = Some(Advice::OrderBy("start".into()));
    assert_eq!(advice("A,x,2024-03-02,2024-03-09\nA,y,2024-03-01,2024-03-08\n"), by_start);
    assert_eq!(advice("A,x,02.04.2024,2\nA,y,28.03.2024,3\n"), by_start);
    assert_eq!(advice("A,x,2024-03-02,2024-03-08\nA,y,2024-03-01,2024-03-09\n"), None);
    assert_eq!(advice("A,x,2024-03-02,9\nB,y,2024-03-01,8\nA,z,2024-03-02,7\n"), None);
}

#[test]
fn a_table_and_its_xes_give_what_a_plain_sort_does() {
    for_seeds(500, |rng| {
        let events: Vec<_> = (0..rng.usize(1..40))
            .map(|index| {
                (
                    rng.usize(..4).min(index),
                    rng.usize(..5),
                    rng.usize(..6) as i32,
                    rng.usize(..18) as i32 - 9,
                    rng.bool(),
                )
            })
            .collect();
        let mut cases: Vec<_> = Vec::new();
        for &(case, ..) in &events {
            cases.extend(Some(case).filter(|case| !cases.contains(case)));
        }
        let time =
            |hour: i32, zone: i32| format!("2024-03-01T{:02}:00:00{zone:+03}:00", 10 + hour + zone);
        let mut table = "case,concept:name,at,keep\n".to_owned();
        let mut xes = "<log>".to_owned();
        let mut words = String::new();
        for (case, letter, hour, zone, keep) in &events {
            table += &format!("{case},e{letter},{},{keep}\n", time(*hour, *zone));
        }
        for case in &cases {
            let mut own: Vec<_> = events.iter().filter(|event| event.0 == *case).collect();
            xes += &format!("<trace><string key='concept:name' value='{case}'/>");
            for (_, letter, hour, zone, keep) in &own {
                let at = time(*hour, *zone);
                xes += &format!(
                    "<event><date key='at' value='{at}'/><boolean key='keep' value='{keep}'/><string key='concept:name' value='e{letter}'/></event>"
                );
            }
            xes += "</trace>";
            own.retain(|event| event.4);
            own.sort_by_key(|event| event.2);
            words +=
                &(own.iter().map(|event| format!("e{}", event.1)).collect::<Vec<_>>().join(" ")
                    + "/");
        }
        let names: Vec<_> = cases.iter().map(usize::to_string).collect();
        let kept = [("keep".into(), "true".into())];
        let options =
            OpenOptions::default().column("concept:name").order_by("at").conditions(&kept);
        for shown in [shown(table, options.group_by("case")), shown(xes + "</log>", options)] {
            assert_eq!(
                shown.unwrap().split(" ! ").next().unwrap(),
                format!("{}:{words}", names.join(","))
            );
        }
    });
}

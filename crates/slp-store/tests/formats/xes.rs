//! Event logs in XES.

use slp_store::{Cause, Format, OpenOptions};

use crate::{assert_says, outcome, shown, utf16};

const LOG: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!-- <trace> -->
<!DOCTYPE log [<!-- <!ENTITY co "old"> --><!ENTITY co "Smith &amp; Co"><!ENTITY far SYSTEM "far.xml">]>
<x:log xmlns:x="http://www.xes-standard.org/">
  <x:global scope="trace"><x:string key="concept:name" value="nameless"/></x:global>
  <x:global><x:string key="concept:name" value="other"/><x:string key="state" value="done"/></x:global>
  <x:classifier name="by name" keys="concept:name"/>
  <x:string key="concept:name" value="the log"/>
  <x:trace>
    <x:event>
      <x:string value="café" key="concept:name"><x:string key="concept:name" value="inner"/></x:string>
      <x:list key="items"><x:values><x:string key="state" value="inner"/></x:values></x:list>
    </x:event>
    <x:event><x:string key='concept:name' value='&#x41;&lt;&co;'/><x:string key="state" value="begun"/></x:event>
    <x:event/>
    <x:string key="concept:name" value="late"/>
  </x:trace>
  <x:trace/>
</x:log>
"#;
const WORD: &str = "late,nameless:café \"A<Smith & Co\" other//";
const DEFAULT_LETTER: &str = " ! input: line 15: this event has no `concept:name`, so the log's default `other` is its letter; such events: 1";
const DEFAULT_NAME: &str = " ! input: line 18: this trace has no name, so it gets the log's default `nameless`; such traces: 1";

fn event(name: &str) -> String {
    format!("<event><string key='concept:name' value='{name}'/></event>")
}

fn of(xes: impl AsRef<[u8]>) -> String {
    outcome(xes, OpenOptions::default())
}

#[test]
fn defaults_entities_and_nested_attributes_are_read_in_any_encoding() {
    let latin = LOG.replace("UTF-8", "ISO-8859-1").chars().map(|c| c as u8).collect();
    let savings = [
        LOG.into(),
        format!("\u{feff}{}", LOG.replace('\n', "\r\n")).into(),
        LOG.replace("UTF-8", "utf-16").into(),
        utf16(&LOG.replace("UTF-8", "UTF-16")),
        latin,
    ];
    for bytes in savings {
        assert_eq!(of(&bytes), [WORD, DEFAULT_LETTER, DEFAULT_NAME].concat());
    }
    let declared = b"<?xml version='1.0' encoding='windows-1251'?><log><event><id key='concept:name' value='\xe4\xe0'/></event></log>";
    assert_eq!(of(declared), ":да/");
    let done = [("state".into(), "done".into())];
    assert_eq!(
        outcome(LOG, OpenOptions::default().conditions(&done)),
        ["late,nameless:café other//", DEFAULT_LETTER, DEFAULT_NAME].concat()
    );
    assert_says(
        &outcome(LOG, OpenOptions::default().column("state")),
        &["late,nameless:done begun done// ! ", "default `done` is its letter; such events: 2"],
    );
}

#[test]
fn a_tag_may_straddle_blocks() {
    let (head, rest) = LOG.split_once("<x:trace>").unwrap();
    for shift in (0..rest.len()).step_by(7) {
        let padding = " ".repeat((1 << 17) - head.len() - shift);
        assert_eq!(
            of(format!("{head}{padding}<x:trace>{rest}")),
            [WORD, DEFAULT_LETTER, DEFAULT_NAME].concat()
        );
    }
}

#[test]
fn logs_without_names_traces_or_events_are_read() {
    let [a, b] = ["a", "b"].map(event);
    for log in ["<log/>", "<log><entry>x</entry></log>"] {
        assert_says(&of(log), &[": ! ", "no traces and no events"]);
    }
    assert_eq!(of(format!("<log><trace>{a}</trace><trace/></log>")), "1,2:a//");
    assert_eq!(of(format!("<log>{a}{b}</log>")), ":a b/");
    assert_says(
        &of(format!("<log><trace>{a}</trace>\n{b}</log>")),
        &["1:a/ ! ", "line 2", "no trace"],
    );
    assert_says(
        &of(format!("<log><trace>{a}\n<event/></trace></log>")),
        &["1:a/ ! ", "line 2", "empty"],
    );
}

#[test]
fn what_is_not_a_whole_log_is_an_error() {
    let named = OpenOptions::default().format(Format::Xes);
    for end in (0..LOG.trim_end().len()).filter(|&end| LOG.is_char_boundary(end)) {
        assert!(shown(&LOG[..end], named).is_err(), "{end}");
    }
    let growing: String = (1..12)
        .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10)))
        .collect();
    let cases = [
        (LOG.replace("&co;", "&far;"), "line 14: the file gives no value for the entity `&far;`"),
        (
            LOG.replace("<x:trace/>", "&far;"),
            "line 18: the file gives no value for the entity `&far;`",
        ),
        (LOG.replace("</x:trace>", "</x:event>"), "line 17: this is not well-formed"),
        (LOG.replace("UTF-8", "klingon"), "encoding `klingon`"),
        (LOG.repeat(2), "goes on after"),
        (
            format!("<!DOCTYPE log [<!ENTITY e0 ''>{growing}]><log>{}</log>", event("&e11;")),
            "1 MiB",
        ),
        (
            format!("<!DOCTYPE log [<!ENTITY e '&e;'>]><log>{}</log>", event("&e;")),
            "not well-formed",
        ),
        (format!("<log>{}", "<container>".repeat(2000)), "deeper than 1,000"),
        (format!("<log><events>{}</events></log>", event("a")), "no `<event>` in this place"),
        ("<html/>".into(), "not `<html>`"),
    ];
    for (xes, part) in cases {
        assert_says(&outcome(xes, named), &["error", part]);
    }
    assert_eq!(
        *shown(LOG, named.column("activity")).unwrap_err().cause(),
        Cause::Column {
            expected: "activity".into(),
            actual: ["concept:name", "state", "items"].map(String::from).into()
        }
    );
    assert_says(
        &outcome(LOG, named.order_by("time")),
        &["error", "is called `time`", "`concept:name`, `state`"],
    );
    assert_says(&outcome(LOG, named.format(Format::Csv)), &["error", "XES"]);
    assert_says(&outcome(LOG, named.format(Format::Tokens)), &[" ! ", "XES"]);
}

/// An element with these attributes, each as `key=value`, and then `content`.
fn element(name: &str, attributes: &[&str], content: &str) -> String {
    let tag = |attribute: &&str| {
        let (key, value) = attribute.split_once('=').unwrap();
        format!("<string key='{key}' value='{value}'/>")
    };
    format!("<{name}>{}{content}</{name}>\n", attributes.iter().map(tag).collect::<String>())
}

fn event_with(name: &str, attributes: &[&str]) -> String {
    element("event", attributes, &format!("<string key='concept:name' value='{name}'/>"))
}

#[test]
fn an_event_without_a_time_stays_after_the_one_before_it() {
    let at = |name, year| event_with(name, &[&format!("time:timestamp={year}-01-01T00:00:00Z")]);
    let events =
        [event("first"), at("late", 2024), event("after"), at("early", 2023), event("next")];
    let trace = element("trace", &[], &events.concat());
    for defaults in [String::new(), element("global", &["time:timestamp=1970-01-01T00:00:00Z"], "")]
    {
        let log = format!("<log>{defaults}{trace}</log>");
        let sorted = outcome(&log, OpenOptions::default().order_by("time:timestamp"));
        assert_says(&sorted, &["1:first early next late after/ ! ", "stays after", "events: 3"]);
        assert_says(
            &of(&log),
            &["1:first late after early next/ ! ", "before that of an earlier event"],
        );
    }
    let apart = [at("late", 2024), at("early", 2023)].map(|event| element("trace", &[], &event));
    assert_eq!(of(format!("<log>{}</log>", apart.concat())), "1,2:late/early/");
}

#[test]
fn events_outside_traces_are_grouped_by_the_classifier_or_as_asked() {
    let events = [("a", "A", "x"), ("b", "B", "x"), ("c", "A", "y"), ("d", "A", "x")]
        .map(|(name, case, desk)| {
            event_with(name, &[&format!("case={case}"), &format!("the desk={desk}")])
        })
        .concat();
    let log =
        |keys: &str| format!("<log><classifier scope='trace' keys=\"{keys}\"/>{events}</log>");
    assert_eq!(of(log("case")), "A,B:a c d/b/");
    assert_eq!(of(log("case 'the desk'")), "A+x,B+x,A+y:a d/b/c/");
    assert_says(&of(log("other")), &[":a b c d/ ! ", "classifier"]);
    let by = |key| outcome(log("case"), OpenOptions::default().group_by(key));
    assert_eq!(by("the desk"), "x,y:a b d/c/");
    assert_says(&by("desk"), &["error", "line 1", "case, the desk"]);
}

#[test]
fn conditions_see_the_trace_wherever_its_attributes_stand() {
    let events =
        [event("a"), event_with("b", &["region=south"]), event_with("c", &["region=north"])]
            .concat();
    let traces = [
        element("trace", &["region=north"], &events),
        element("trace", &[], &format!("{events}<string key='region' value='north'/>")),
        element("trace", &["region=south"], &events),
        element("trace", &[], &events),
    ];
    let north = [("region".into(), "north".into())];
    let chosen = outcome(
        format!("<log>{}</log>", traces.concat()),
        OpenOptions::default().conditions(&north),
    );
    assert_eq!(chosen, "1,2,3,4:a c/a c/c/c/");
}

#[test]
fn characters_in_an_entity_are_replaced_where_it_is_declared() {
    for (value, letter) in [("&#38;#60;", "<"), ("&#x26;amp;", "&"), ("&#233;&amp;#60;", "é&#60;")]
    {
        let log = format!("<!DOCTYPE log [<!ENTITY e '{value}'>]><log>{}</log>", event("&e;"));
        assert_eq!(of(log), format!(":{letter}/"));
    }
}

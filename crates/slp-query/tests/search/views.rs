//! The ways to go through the matches: by record, by line, and with the letters around each.

use slp_core::{Control, Grammar, Lettering, UBig};
use slp_query::{Matches, Pattern, SearchOptions, Strand, search};
use slp_testkit::{Sample, expand, for_seeds, records};

use crate::{Place, check, power};

fn small(number: &UBig) -> usize {
    number.try_into().unwrap()
}

fn words_of(text: &Grammar) -> Vec<Vec<u32>> {
    if text.records().is_some() { records(text) } else { vec![expand(text)] }
}

pub(crate) fn check_records(found: &Matches, text: &Grammar, expected: &[Place]) {
    let count = |record| expected.iter().filter(|place| place.0 == record).count();
    let counts: Vec<_> = (0..text.record_count().unwrap_or(0)).map(count).collect();
    let positive = counts.iter().copied().filter(|&count| count > 0);
    assert!(found.record_counts.iter().map(small).eq(positive));

    let steps = [0].iter().chain(&counts).zip(&counts).enumerate();
    let changes = steps.filter(|(_, (before, after))| before != after);
    let changes = changes.map(|(record, (&before, &after))| (record, before, after));
    assert!(found.changes().map(|it| (it.record, small(&it.before), small(&it.after))).eq(changes));
}

pub(crate) fn check_lines(
    patterns: &[Pattern],
    text: &Grammar,
    options: SearchOptions,
    expected: &[Place],
) {
    let is_feed = |letter: &u32| match text.lettering() {
        Lettering::Bytes => *letter == 10,
        lettering => lettering.name(*letter) == Some("\n"),
    };
    let mut lines = Vec::new();
    for (record, word) in words_of(text).iter().enumerate() {
        let mut start = 0;
        for (line, number) in word.split(is_feed).zip(1..) {
            let end = start + line.len();
            let next = expected.partition_point(|place| (place.0, place.1) < (record, start));
            if expected.get(next).is_some_and(|place| place.0 == record && place.1 <= end) {
                lines.push((record, number, start..end));
            }
            start = end + 1;
        }
    }
    let mut found = search(patterns, text, options.list(true)).unwrap();
    let listed = std::iter::from_fn(|| found.next_line(Control::default()).unwrap());
    let listed = listed
        .map(|it| (it.record, small(&it.number), small(&it.range.start)..small(&it.range.end)));
    assert_eq!(listed.collect::<Vec<_>>(), lines);
}

/// Checks the first few matches. `length` gives that of the shortest match at a place.
pub(crate) fn check_excerpts(
    patterns: &[Pattern],
    text: &Grammar,
    options: SearchOptions,
    length: impl Fn(&Place) -> usize,
) {
    let control = Control::default();
    let words = words_of(text);
    let mut found = search(patterns, text, options.list(true)).unwrap();
    for context in 0..8 {
        let Some(next) = found.next_match(control).unwrap() else { return };
        let excerpt = found.excerpt(&next, context, control).unwrap();
        let start = small(&next.start);
        let end = start + length(&(next.record, start, next.pattern, next.strand));
        let word = &words[next.record];
        assert_eq!(excerpt.before, word[start.saturating_sub(context)..start]);
        assert_eq!(excerpt.matched, word[start..end], "{patterns:?}");
        assert_eq!(excerpt.after.unwrap(), word[end..word.len().min(end + context)]);
    }
}

#[test]
fn a_word_that_is_too_long_for_the_automaton_has_the_same_views() {
    let mut total = 0;
    for_seeds(200, |rng| {
        let (text, words) = Sample::collection(rng, &[10, 97], 3000);
        let Some(word) = words.iter().find(|word| word.len() > 70) else { return };
        let wanted = &word[rng.usize(..word.len() - 70)..][..70];
        let mut expected = Vec::new();
        for (record, word) in words.iter().enumerate() {
            let starts = word.windows(70).enumerate().filter(|(_, window)| *window == wanted);
            expected.extend(starts.map(|(start, _)| (record, start, 0, Strand::Forward)));
        }
        let pattern = Grammar::from_letters(wanted).unwrap();
        total += check(&[Pattern::Word(&pattern)], &text, SearchOptions::default(), &expected);
        check_excerpts(&[Pattern::Word(&pattern)], &text, SearchOptions::default(), |_| 70);
    });
    assert!(total > 1000, "only {total} matches were checked");
}

#[test]
fn lines_and_excerpts_are_exact_at_2_to_the_1000() {
    let control = Control::default();
    let many = UBig::ONE << 1000;
    let lines = power(b"ab\n", many.clone());
    let middle = Grammar::from_bytes(b"a needle\n").unwrap();
    let text = Grammar::concat([&lines, &middle, &lines], control).unwrap();
    let options = SearchOptions::default().list(true);

    let mut found = search(&[Pattern::Regex("e+d")], &text, options).unwrap();
    let line = found.next_line(control).unwrap().unwrap();
    assert_eq!((line.number, line.range), (many + 1u8, lines.length()..lines.length() + 8u8));
    assert_eq!(found.next_line(control).unwrap(), None);
    let excerpt = found.excerpt(&found.first.clone().unwrap(), 1, control).unwrap();
    assert_eq!((excerpt.matched, excerpt.after), (vec![101, 101, 100], Some(vec![108])));

    for pattern in [Pattern::Regex("(?s)a.*needle"), Pattern::Word(&lines)] {
        let mut found = search(&[pattern], &text, options).unwrap();
        let excerpt = found.excerpt(&found.first.clone().unwrap(), 1, control).unwrap();
        assert_eq!((excerpt.matched.len(), excerpt.after), (1 << 20, None));
    }
}

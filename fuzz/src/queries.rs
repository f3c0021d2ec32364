//! Putting every question to a grammar that has loaded.

use std::time::Duration;

use slp_core::{Control, Grammar, UBig};
use slp_embed::{Engine, Options, Outcome, check, minimal_windows};
use slp_query::{Factors, Pattern, Runs, SearchOptions, compare_with, diff, search};
use slp_store::{Format, OpenOptions, SaveOptions};

const PREFIX: usize = 300;

pub(crate) fn briefly(engine: Engine) -> Options<'static> {
    Options::default().engine(engine).control(Control::default().timeout(Duration::from_millis(5)))
}

fn in_itself(grammar: &Grammar, engine: Engine) -> Result<Outcome, slp_embed::Error> {
    check(grammar, grammar, briefly(engine))
}

fn are_equal(first: &Grammar, second: &Grammar) -> bool {
    compare_with(first, second, Control::default()).unwrap().equal
}

/// The answers must agree with each other.
pub(crate) fn sound(grammar: &Grammar) {
    collection(grammar);
    match grammar.record_count() {
        None => word(grammar),
        Some(count) => (0..count.min(2))
            .for_each(|index| word(&grammar.record(index, Default::default()).unwrap())),
    }
}

/// The records and the names must come back from both of our formats.
pub(crate) fn collection(grammar: &Grammar) {
    for format in [Format::Text, Format::Binary] {
        let mut bytes = Vec::new();
        slp_store::write(grammar, &mut bytes, &SaveOptions::default().format(format)).unwrap();
        let again =
            slp_store::read("again", bytes, &OpenOptions::default().format(format)).unwrap().value;
        assert_eq!(
            (again.length(), again.records(), again.lettering()),
            (grammar.length(), grammar.records(), grammar.lettering())
        );
        assert!(grammar.arrays().numbers.len() > 200 || are_equal(&again, grammar));
    }
}

fn word(grammar: &Grammar) {
    let arrays = grammar.arrays();
    let length = grammar.length();
    for position in [UBig::ZERO, &length / 3u8, &length >> 1].iter().filter(|&at| *at < length) {
        let letters: Vec<u32> = grammar.extract(position, PREFIX).unwrap();
        assert_eq!(
            letters[letters.len() - 1],
            grammar.letter_at(&(position + letters.len() - 1u8)).unwrap()
        );
        let runs = Runs::new(grammar, position.clone(), letters.len().into()).unwrap();
        assert_eq!(runs.remaining(), letters.chunk_by(u32::eq).count() as u64);
    }

    // The rest takes time in proportion to the exponents' bits, which would slow the search.
    if arrays.numbers.len() > 200 {
        return;
    }
    let control = Control::default();
    assert!(are_equal(grammar, &grammar.to_chomsky_with(control).unwrap()));
    for engine in [Engine::Stream, Engine::Jump] {
        let outcome = in_itself(grammar, engine).unwrap();
        assert!(outcome.embeds != Some(false) && outcome.matched == outcome.scanned);
    }
    let prefix = grammar.slice(UBig::ZERO..3u8.into(), control).unwrap();
    if !length.is_zero() {
        let found = search(&[Pattern::Word(&prefix)], grammar, SearchOptions::default()).unwrap();
        assert_eq!(found.first.map(|first| first.start), Some(UBig::ZERO));
        let edits = diff(grammar, &prefix, control).unwrap();
        assert!(edits.shortest && edits.inserted.is_zero());
        // Counting in any case takes the automaton, at every length.
        let options = SearchOptions::default().ignore_case(true);
        assert!(search(&[Pattern::Word(&prefix)], grammar, options).unwrap().count >= found.count);
        let letters = Factors::new(grammar, 1, control).unwrap();
        assert_eq!(letters.iter().len() as u64, grammar.alphabet_size());
        let options = slp_embed::WindowOptions::default().max_width(prefix.length());
        let windows = minimal_windows(&prefix, grammar, options);
        assert_eq!(windows.unwrap().unwrap().count, found.count);
    }
}

/// Reading may give anything but must end, and whatever goes through all rules must refuse.
pub(crate) fn damaged(grammar: &Grammar) {
    let length = grammar.length();
    for position in [UBig::ZERO, &length / 3u8, &length >> 1] {
        let _ = (grammar.extract::<u32>(&position, 5000), grammar.extract::<u8>(&position, 5000));
        let _ = grammar.letter_at(&position);
    }
    let _ = (in_itself(grammar, Engine::Stream), in_itself(grammar, Engine::Auto));
    let control = Control::default();
    assert!(in_itself(grammar, Engine::Jump).is_err() && grammar.to_chomsky_with(control).is_err());
    assert!(search(&[Pattern::Regex(".")], grammar, SearchOptions::default()).is_err());
    assert!(compare_with(grammar, grammar, control).is_err());
    assert!(diff(grammar, grammar, control).is_err());
}

/// The input is an expression. Where it is accepted, a word's grammars must all give the same matches.
pub(crate) fn regex(input: &[u8]) {
    let source = String::from_utf8_lossy(input);
    let control = Control::default().timeout(Duration::from_millis(200)).memory(1 << 22);
    let patterns = [Pattern::Regex(&source)];
    let options = SearchOptions::default().ignore_case(input.len() % 2 == 1).list(true);
    let starts = |text: &Grammar| {
        let mut found = search(&patterns, text, options.control(control)).ok()?;
        let listed = std::iter::from_fn(|| found.next_match(control).transpose());
        let listed: Vec<_> = listed.collect::<Result<_, _>>().ok()?;
        assert_eq!(found.count, listed.len().into());
        assert_eq!(found.first.as_ref(), listed.first());
        // The automaton reads from the right, and an excerpt from the left. Both must find the match.
        if let Some(excerpt) = listed.last().and_then(|last| found.excerpt(last, 1, control).ok()) {
            assert!(!excerpt.matched.is_empty() && excerpt.after.is_some());
        }
        Some(listed)
    };
    let bases = [
        Grammar::from_bytes(b"ab A\n1.5\xc3\xa9"),
        Grammar::from_characters("ab\r\né É→"),
        Grammar::from_names(["a", "pay it", "a", "B"]),
        Grammar::from_letters(&[1, 300, 1, 0]),
    ];
    for base in bases {
        let power = base.unwrap().repeat(20u8, Control::default()).unwrap();
        let flat = Grammar::from_letters(&power.extract(&UBig::ZERO, usize::MAX).unwrap()).unwrap();
        let Some(expected) = starts(&flat.with_lettering(power.lettering().clone()).unwrap())
        else {
            continue;
        };
        for text in [power.to_chomsky_with(Control::default()).unwrap(), power] {
            assert!(starts(&text).is_none_or(|listed| listed == expected));
        }
    }
    assert_eq!(slp_query::regex_in_upper_case(&source).len(), source.len());
}

//! Putting every question to a grammar that has loaded.

use std::time::Duration;

use slp_core::{Grammar, UBig};
use slp_embed::{Engine, Options, Outcome, check, minimal_windows};
use slp_query::{Runs, compare, find};
use slp_store::{Format, OpenOptions, SaveOptions};

const PREFIX: usize = 300;

pub(crate) fn briefly(engine: Engine) -> Options<'static> {
    let mut options = Options::default();
    (options.engine, options.timeout) = (engine, Some(Duration::from_millis(5)));
    options
}

fn in_itself(grammar: &Grammar, engine: Engine) -> Result<Outcome, slp_embed::Error> {
    check(grammar, grammar, briefly(engine))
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
        assert!(grammar.arrays().numbers.len() > 200 || compare(&again, grammar).unwrap().equal);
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
    assert!(compare(grammar, &grammar.to_chomsky().unwrap()).unwrap().equal);
    for engine in [Engine::Stream, Engine::Jump] {
        let outcome = in_itself(grammar, engine).unwrap();
        assert!(outcome.embeds != Some(false) && outcome.matched == outcome.scanned);
    }
    let prefix: Vec<u32> = grammar.extract(&UBig::ZERO, 3).unwrap();
    if !prefix.is_empty() {
        let found = find(&prefix, grammar, false).unwrap();
        assert_eq!(found.first, Some(UBig::ZERO));
        let mut options = slp_embed::WindowOptions::default();
        options.max_width = Some(prefix.len().into());
        let windows = minimal_windows(
            &grammar.slice(UBig::ZERO..3u8.into(), Default::default()).unwrap(),
            grammar,
            options,
        );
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
    assert!(in_itself(grammar, Engine::Jump).is_err() && find(b"a", grammar, true).is_err());
    assert!(grammar.to_chomsky().is_err() && compare(grammar, grammar).is_err());
}

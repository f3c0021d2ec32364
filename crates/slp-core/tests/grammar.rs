//! Lengths, access, cursors and normal forms against words built naively.

use std::collections::BTreeSet;

use slp_core::{Builder, Error, Grammar, Limit, Rule, Symbol, UBig};
use slp_testkit::{Sample, alphabet, expand, for_seeds, random_rules};

#[test]
fn figures_and_letters_match_the_word() {
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word } = Sample::random(rng, letters, 5000);
        assert_eq!(grammar.length(), word.len().into());
        assert_eq!(grammar.alphabet_size(), word.iter().collect::<BTreeSet<_>>().len() as u64);
        assert_eq!(grammar.is_bytes(), word.iter().all(|&letter| letter < 256));
        for (position, &letter) in word.iter().enumerate().step_by(7) {
            assert_eq!(grammar.letter_at(&position.into()), Ok(letter));
        }
        assert!(matches!(grammar.letter_at(&word.len().into()), Err(Error::OutOfRange { .. })));
    });
}

#[test]
fn cursors_read_from_anywhere_in_blocks_of_any_size() {
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word } = Sample::random(rng, letters, 50_000);
        let start = if rng.bool() { 0 } else { rng.usize(..=word.len()) };
        let mut cursor = grammar.cursor::<u32>(&start.into()).unwrap();
        let mut read = Vec::new();
        loop {
            let bound = 2 << rng.usize(..12);
            let mut block = vec![0; rng.usize(1..bound)];
            match cursor.read(&mut block).unwrap() {
                0 => break,
                count => read.extend_from_slice(&block[..count]),
            }
        }
        assert_eq!(read, word[start..]);
        match grammar.extract::<u8>(&start.into(), usize::MAX) {
            Ok(bytes) => assert!(bytes.iter().map(|&byte| u32::from(byte)).eq(read)),
            Err(error) => assert_eq!((error, grammar.is_bytes()), (Error::NotBytes, false)),
        }
    });
}

#[test]
fn a_cursor_outlasts_its_table_of_short_rules() {
    let mut rng = slp_testkit::Rng::with_seed(1);
    let mut builder = Builder::new();
    let mut word = Vec::new();
    let chunks: Vec<_> = (0..300_000)
        .map(|_| {
            let bytes: Vec<u8> = (0..rng.usize(..60)).map(|_| rng.u8(..)).collect();
            (builder.bytes(&bytes).unwrap(), bytes)
        })
        .collect();
    let picks: Vec<_> = (0..600_000).map(|_| &chunks[rng.usize(..chunks.len())]).collect();
    picks.iter().for_each(|(_, bytes)| word.extend_from_slice(bytes));
    let start =
        builder.concat(&picks.iter().map(|(symbol, _)| *symbol).collect::<Vec<_>>()).unwrap();
    assert!(builder.finish(start).unwrap().extract::<u8>(&UBig::ZERO, usize::MAX).unwrap() == word);
}

#[test]
fn access_works_on_both_sides_of_every_width() {
    for_seeds(600, |rng| {
        let mut builder = Builder::new();
        let (sample, word) = random_rules(rng, &mut builder, &[1, 2, 300], 200);
        let gap = (UBig::ONE << [55, 60, 64, 128, 300][rng.usize(..5)]) - rng.u8(..4);
        let filler = builder.power(Symbol::from(9), gap.clone()).unwrap();
        let start = builder.concat(&[filler, sample].repeat(40)).unwrap();
        let grammar = builder.finish(start).unwrap();
        assert_eq!(grammar.length(), (&gap + word.len()) * 40u8);
        let before = (&gap + word.len()) * rng.u8(..39) + &gap - 1u8;
        let expected = [&[9], &word[..], &[9]].concat();
        assert_eq!(grammar.extract::<u32>(&before, expected.len()).unwrap(), expected);
        for (offset, &letter) in expected.iter().enumerate() {
            assert_eq!(grammar.letter_at(&(&before + offset)), Ok(letter));
        }
    });
}

#[test]
fn chomsky_form_has_two_shapes_and_the_same_word() {
    for_seeds(1000, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word } = Sample::random(rng, letters, 3000);
        let form = grammar.to_chomsky_with(Default::default()).unwrap();
        assert_eq!(expand(&form), word);
        let rules = form.rules();
        let is_letter = |symbol| matches!(rules.get(symbol), Rule::Letter(_));
        for symbol in rules.symbols().filter(|&symbol| !is_letter(symbol)) {
            assert!(matches!(rules.get(symbol), Rule::Concat(_)));
            let shape: Vec<_> = rules.children(symbol).map(is_letter).collect();
            assert!(shape == [true] || shape == [false, false] || word.is_empty(), "{shape:?}");
        }
    });
}

#[test]
fn a_million_rules_deep_needs_no_native_stack() {
    let mut builder = Builder::new();
    let mut top = Symbol::from(b'a');
    for _ in 0..1_000_000 {
        top = builder.concat(&[top, b'b'.into()]).unwrap();
    }
    let grammar = builder.finish(top).unwrap();
    assert_eq!(grammar.height(), 1_000_000);
    assert_eq!(grammar.letter_at(&UBig::ZERO), Ok(b'a'.into()));
    assert_eq!(expand(&grammar.to_chomsky_with(Default::default()).unwrap()), expand(&grammar));
}

#[test]
fn empty_rules_cost_nothing_however_often_they_repeat() {
    let mut builder = Builder::new();
    let mut nothing = builder.concat(&[]).unwrap();
    for _ in 0..200 {
        nothing = builder.concat(&[nothing, nothing]).unwrap();
    }
    let nothing = builder.power(nothing, UBig::ONE << 500).unwrap();
    let start = builder.concat(&[nothing, b'x'.into(), nothing]).unwrap();
    assert_eq!(expand(&builder.finish(start).unwrap()), [u32::from(b'x')]);
}

#[test]
fn the_length_limit_is_inclusive_and_a_refusal_adds_nothing() {
    let mut builder = Builder::new();
    let a = Symbol::from(b'a');
    let longest = builder.power(a, UBig::ONE << 65_536).unwrap();
    assert_eq!(builder.concat(&[a, longest, a]), Err(Limit::Length.into()));
    assert_eq!(builder.power(a, (UBig::ONE << 65_536) + 1u8), Err(Limit::Exponent.into()));
    let grammar = builder.finish(longest).unwrap();
    assert_eq!((grammar.rule_count(), grammar.arrays().items.len()), (1, 0));
}

#[test]
fn a_foreign_symbol_is_an_error() {
    let foreign = Grammar::from_bytes(b"abc").unwrap().start();
    assert_eq!(Builder::new().concat(&[foreign]), Err(Error::UnknownSymbol));
    assert_eq!(Builder::new().finish(foreign).unwrap_err(), Error::UnknownSymbol);
}

#[test]
fn names_attach_to_the_newest_rule_or_wrap_it() {
    let mut builder = Builder::new();
    let word = builder.bytes(b"abc").unwrap();
    assert_eq!(builder.name("First", word), Ok(word));
    let alias = builder.name("Second", word).unwrap();
    let grammar = builder.finish(alias).unwrap();
    assert_eq!(
        (grammar.rules().find("First"), grammar.rules().name(alias)),
        (Some(word), Some("Second"))
    );
    assert_eq!((grammar.rule_count(), grammar.size(), grammar.height()), (2, 4, 2));
}

#[test]
fn a_cursor_reads_on_from_wherever_it_is_moved() {
    for_seeds(300, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word, .. } = Sample::random(rng, letters, 5000);
        let mut cursor = grammar.cursor::<u32>(&rng.usize(..=word.len()).into()).unwrap();
        for _ in 0..10 {
            let start = rng.usize(..=word.len());
            let mut block = vec![0; rng.usize(..600)];
            cursor.move_to(&grammar, &start.into()).unwrap();
            let count = cursor.read(&mut block).unwrap();
            assert_eq!(block[..count], word[start..word.len().min(start + block.len())]);
        }
    });
}

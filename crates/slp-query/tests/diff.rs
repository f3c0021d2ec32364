//! Differences of words that are too long to expand. A script is checked by rebuilding the second word.

use slp_core::{Control, Error, Grammar, Records, UBig};
use slp_query::{Diff, compare_with, diff};
use slp_testkit::pairs::Kind;
use slp_testkit::{Rng, random_word};

fn slice(word: &Grammar, start: &UBig, end: &UBig) -> Grammar {
    word.slice(start.clone()..end.clone(), Control::default()).unwrap()
}

/// `word` with each stretch, given by its start and its end, replaced. They must be in order.
fn replaced(word: &Grammar, edits: impl IntoIterator<Item = (UBig, UBig, Grammar)>) -> Grammar {
    let mut parts = Vec::new();
    let mut passed = UBig::ZERO;
    for (start, end, inserted) in edits {
        parts.extend([slice(word, &passed, &start), inserted]);
        passed = end;
    }
    parts.push(slice(word, &passed, &word.length()));
    Grammar::concat(&parts, Control::default()).unwrap()
}

/// The difference, after it has been shown to turn `a` into `b`.
fn checked_diff(a: &Grammar, b: &Grammar) -> Diff {
    let found = diff(a, b, Control::default()).unwrap();
    let edits = found.edits.iter().map(|edit| {
        (edit.a.start.clone(), edit.a.end.clone(), slice(b, &edit.b.start, &edit.b.end))
    });
    assert!(compare_with(&replaced(a, edits), b, Control::default()).unwrap().equal);
    found
}

/// So many places in the first half of `word`, in order and far apart.
fn places(rng: &mut Rng, word: &Grammar, count: u64) -> Vec<UBig> {
    let place = |index: u64| word.length() * (index << 33 | rng.u64(..1 << 32)) / (count << 34);
    (0..count).map(place).collect()
}

fn letter(rng: &mut Rng, word: &Grammar) -> Grammar {
    let alphabet = word.alphabet().unwrap();
    Grammar::from_letters(&random_word(rng, &alphabet, 1)).unwrap()
}

fn block(rng: &mut Rng, word: &Grammar) -> Grammar {
    let bits = rng.usize(1..=80);
    if rng.bool() {
        return Kind::ALL[rng.usize(..5)].word(rng, bits);
    }
    let start = &places(rng, word, 1)[0];
    slice(word, start, &(start + (UBig::ONE << bits)))
}

#[test]
fn a_few_edits_of_one_letter_give_a_shortest_script() {
    for (kind, seed) in Kind::ALL.into_iter().zip(0..) {
        let rng = &mut Rng::with_seed(seed);
        let a = kind.word(rng, 100);
        let edits = places(rng, &a, 20).into_iter().map(|start| match rng.u8(..3) {
            0 => (start.clone(), start, letter(rng, &a)),
            1 => (start.clone(), start + 1u8, letter(rng, &a)),
            _ => (start.clone(), start + 1u8, Grammar::from_bytes(b"").unwrap()),
        });
        let found = checked_diff(&a, &replaced(&a, edits));
        assert!(found.shortest && found.deleted + found.inserted <= 40u8.into(), "{kind:?}");
    }
}

#[test]
fn inserted_blocks_give_a_shortest_script_in_both_directions() {
    for (kind, seed) in Kind::ALL.into_iter().cycle().zip(0..10) {
        let rng = &mut Rng::with_seed(seed);
        let a = kind.word(rng, 100);
        let blocks = places(rng, &a, 8).into_iter().map(|at| (at.clone(), at, block(rng, &a)));
        let b = replaced(&a, blocks);
        let found = if seed < 5 { checked_diff(&a, &b) } else { checked_diff(&b, &a) };
        assert!(found.shortest && found.edits.len() <= 8, "seed {seed}: {found:?}");
    }
}

#[test]
fn blocks_that_are_inserted_and_removed_take_no_more_than_twice_their_letters() {
    for (kind, seed) in Kind::ALL.into_iter().zip(0..) {
        let rng = &mut Rng::with_seed(seed);
        let a = kind.word(rng, 100);
        let mut letters = UBig::ZERO;
        let edits = places(rng, &a, 6).into_iter().map(|start| {
            let removed = if rng.bool() { UBig::ONE << rng.usize(..80) } else { UBig::ZERO };
            let inserted = if removed.is_zero() { block(rng, &a) } else { letter(rng, &a) };
            letters += &removed + inserted.length();
            (start.clone(), start + removed, inserted)
        });
        let b = replaced(&a, edits);
        let found = diff(&a, &b, Control::default()).unwrap();
        assert!(found.deleted + found.inserted <= letters * 2u8, "{kind:?}");
    }
}

#[test]
fn sequences_with_many_small_edits_take_no_more_than_twice_their_letters() {
    // One letter in 200 changed leaves many seeds, and one in 8 leaves hardly any.
    for spacing in [200, 8] {
        let rng = &mut Rng::with_seed(spacing as u64);
        let a = random_word(rng, &[0, 1, 2, 3], 40_000);
        let mut b = a.clone();
        b.iter_mut().step_by(spacing).for_each(|letter| *letter ^= 1);
        let mut letters = 2 * a.len().div_ceil(spacing);
        if spacing == 200 {
            b.drain(9000..12_000);
            b.splice(30_000..30_000, random_word(rng, &[0, 1, 2, 3], 2000));
            letters += 5000;
        }
        let [a, b] = [a, b].map(|word| Grammar::from_letters(&word).unwrap());
        let found = diff(&a, &b, Control::default()).unwrap();
        assert!(found.deleted + found.inserted <= (2 * letters).into(), "{spacing}");
    }
}

#[test]
fn names_are_compared_as_names_and_several_records_are_refused() {
    let control = Control::default();
    let a = Grammar::from_names(["open", "pay", "close"]).unwrap();
    let b = Grammar::from_names(["pay", "close"]).unwrap();
    let found = diff(&a, &b, control).unwrap();
    assert_eq!(found.edits.len(), 1);
    assert_eq!(found.edits[0].a, UBig::ZERO..UBig::ONE);

    let both = Grammar::from_records(&[a.clone(), b], Records::Numbered, control).unwrap();
    assert!(matches!(diff(&a, &both, control), Err(Error::SeveralRecords(_))));
    assert_eq!(diff(&a, &Grammar::from_bytes(b"x").unwrap(), control), Err(Error::MixedLetters));
}

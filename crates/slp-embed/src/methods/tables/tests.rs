use slp_core::{Builder, Control, Grammar};
use slp_testkit::{Rng, expand, for_seeds, scan};

use super::{Walk, Walked, exits, moves};
use crate::decide::prover::{Finding, Situation};
use crate::support::words::{Position, Words};
use crate::testing::Case;

/// Walks and builds in random turns, and holds each point against the plain scan. Returns how many
/// levels were built, and how many letters were passed after the first.
fn check_walk(mut walk: Box<dyn Walk>, words: Words, rng: &mut Rng) -> [u64; 2] {
    let pattern = expand(words.pattern);
    let text = expand(words.text);
    let small = |position: Position| {
        [position.matched, position.scanned].map(|figure| usize::try_from(figure).unwrap())
    };
    let mut levels = 0;
    let mut passed = 0;
    loop {
        let [matched, scanned] = small(walk.position());
        let threads = rng.usize(1..4);
        let walked = walk.walk(1 << rng.usize(..13), threads);
        let [new_matched, new_scanned] = small(walk.position());
        assert_eq!(new_matched - matched, scan(&pattern[matched..], &text[scanned..new_scanned]).0);
        assert!(new_matched < pattern.len(), "the pattern is left to the jump engine to complete");
        passed += if levels > 0 { (new_scanned - scanned) as u64 } else { 0 };
        if walked != Walked::Paused {
            assert!(walked == Walked::Stuck || new_scanned == text.len());
            return [levels, passed];
        }
        if rng.bool() && walk.next_level().is_some() {
            while walk.build(1 << rng.usize(..13), threads, usize::MAX) {}
            levels += 1;
        }
    }
}

#[test]
fn the_walk_over_exits_follows_the_plain_scan() {
    let mut passed = 0;
    for_seeds(1500, |rng| {
        let case = Case::random(rng);
        let walk = exits::start(case.words(), &case.from, Control::default()).unwrap().unwrap();
        passed += check_walk(walk, case.words(), rng)[1];
    });
    assert!(passed > 300_000, "only {passed} letters were passed with tables");
}

/// A power of a few long runs, and a text in which each level uses the one below it several times. The
/// text's lowest rules are powers of short words, whose strides are of any size.
fn periodic_pair(rng: &mut Rng) -> [Grammar; 2] {
    let mut builder = Builder::new();
    let runs: Vec<_> = (0..2 * rng.usize(1..3))
        .map(|run| builder.power([b'0', b'1'][run % 2].into(), rng.u32(20..300)).unwrap())
        .collect();
    let period = builder.concat(&runs).unwrap();
    let power = builder.power(period, rng.u32(2..3000)).unwrap();
    let pattern = builder.finish(power).unwrap();

    let mut builder = Builder::new();
    let leaf = |builder: &mut Builder, rng: &mut Rng| {
        let word: Vec<u8> = (0..rng.usize(1..8)).map(|_| rng.u8(b'0'..=b'1')).collect();
        let base = builder.bytes(&word).unwrap();
        builder.power(base, rng.u32(9..30)).unwrap()
    };
    let mut level = leaf(&mut builder, rng);
    for _ in 0..rng.usize(4..10) {
        let mut items = vec![level, level];
        for _ in 0..rng.usize(1..3) {
            items.insert(rng.usize(..=items.len()), leaf(&mut builder, rng));
        }
        level = builder.concat(&items).unwrap();
    }
    [pattern, builder.finish(level).unwrap()]
}

/// The reduction of a small formula, in which guesses are often wrong.
fn reduced_pair(rng: &mut Rng) -> [Grammar; 2] {
    use slp_reduce::{Quantifier, SubsetSum, reduce_with};

    let variables: Vec<_> = (0..rng.usize(2..6))
        .map(|_| {
            (if rng.u8(..4) == 0 { Quantifier::Forall } else { Quantifier::Exists }, rng.u32(1..5))
        })
        .collect();
    let instance =
        reduce_with(&SubsetSum::new(variables, rng.u32(..8)), Control::default()).unwrap();
    [instance.pattern, instance.text]
}

#[test]
fn the_walk_over_moves_follows_the_plain_scan() {
    let mut totals = [0; 2];
    for_seeds(600, |rng| {
        let pair = if rng.u8(..4) == 0 { reduced_pair(rng) } else { periodic_pair(rng) };
        let case = Case::of(pair, rng);
        if let Some(walk) = moves::start(case.words(), &case.from, Control::default()).unwrap() {
            let [levels, passed] = check_walk(walk, case.words(), rng);
            totals = [totals[0] + levels, totals[1] + passed];
        }
    });
    let [levels, passed] = totals;
    assert!(
        levels > 500 && passed > 1_000_000,
        "only {levels} levels were built, and {passed} letters passed"
    );
}

#[test]
fn tables_keep_within_their_memory_and_stay_on_the_way() {
    for_seeds(600, |rng| {
        let case = if rng.bool() { Case::random(rng) } else { Case::of(periodic_pair(rng), rng) };
        let mut prover = case.begin(super::candidate(case.words(), true));
        let end = loop {
            match prover.run(1 << 14, &Situation::default(), Control::default()).unwrap() {
                Finding::Ends(end) | Finding::HandsOver(end) => break end,
                _ => assert!(prover.spent().cache.most_bytes <= 2 * case.memory + (1 << 16)),
            }
        };
        let [pattern, text] = case.grammars.each_ref().map(expand);
        let read = &text[..usize::try_from(&end.scanned).unwrap()];
        assert_eq!(end.matched, scan(&pattern, read).0.into());
    });
}

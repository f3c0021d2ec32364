//! The soundness of verdicts and their bounds: against the plain scan, and at sizes beyond it.

use std::cell::Cell;
use std::ops::ControlFlow;

use slp_core::{Builder, Control, Grammar, Records, Rule, UBig};
use slp_embed::{
    Engine, Goal, Method, Options, Outcome, Position, Proof, WindowOptions, check, for_each_window,
    minimal_windows,
};
use slp_testkit::{Rng, Sample, alphabet, for_seeds, scan};

fn holds(outcome: &Outcome, matched: &UBig, scanned: &UBig) {
    assert!(
        outcome.matched_bounds.contains(matched) && outcome.scanned_bounds.contains(scanned),
        "{matched}, {scanned}: {outcome:?}"
    );
}

/// A grammar of about `2^bits` letters in which each rule joins two recent ones.
fn ordinary(rng: &mut Rng, bits: usize) -> Grammar {
    let mut builder = Builder::new();
    let mut made: Vec<_> = [&b"0"[..], b"1", b"01", b"110"]
        .map(|word| (builder.bytes(word).unwrap(), UBig::from(word.len())))
        .into();
    loop {
        let left = &made[made.len() - 1 - rng.usize(..2)];
        let right = &made[made.len() - 2 - rng.usize(..3)];
        if left.1 >= UBig::ONE << bits {
            return builder.finish(left.0).unwrap();
        }
        let parts = if rng.bool() { [left.0, right.0] } else { [right.0, left.0] };
        made.push((builder.concat(&parts).unwrap(), &left.1 + &right.1));
    }
}

#[test]
fn a_run_stopped_at_any_turn_has_true_bounds() {
    let mut stopped = 0;
    let mut by_bounds = 0;
    for_seeds(4000, |rng| {
        let letters = alphabet(rng);
        let pattern = Sample::mixed(rng, letters, 12_000);
        let text = Sample::mixed(rng, letters, 30_000);
        let (p, t) = if rng.bool() {
            (rng.usize(..=pattern.word.len()), rng.usize(..=text.word.len()))
        } else {
            (0, 0)
        };
        let (matched, scanned) = scan(&pattern.word[p..], &text.word[t..]);
        let turns = Cell::new(rng.u32(..60));
        let hook = |_| {
            if turns.replace(turns.get().saturating_sub(1)) == 0 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let options = Options::default()
            .engine([Engine::Bounds, Engine::Auto][rng.usize(..2)])
            .goal([Goal::Verdict, Goal::Within(0.0)][rng.usize(..2)]);
        let options = options
            .memory([64 << 10, 1 << 30][rng.usize(..2)])
            .start(Position::new(p, t))
            .control(Control::default().hook(&hook));
        let outcome = check(&pattern.grammar, &text.grammar, options).unwrap();
        holds(&outcome, &(p + matched).into(), &(t + scanned).into());
        assert!(outcome.embeds.is_none_or(|embeds| embeds == (p + matched == pattern.word.len())));
        stopped += usize::from(outcome.embeds.is_none());
        by_bounds +=
            usize::from(outcome.proof == Some(Proof::Bounds) && outcome.stats.cache_hits > 0);
    });
    assert!(
        stopped > 150 && by_bounds > 300,
        "only {stopped} runs were stopped, and {by_bounds} decided by bounds"
    );
}

#[test]
fn bounds_hold_the_jump_engines_figures() {
    let mut with_rates = 0;
    for_seeds(60, |rng| {
        let pattern = ordinary(rng, 27);
        let text = ordinary(rng, 28);
        let exact = check(&pattern, &text, Options::default().engine(Engine::Jump)).unwrap();
        let rough = check(
            &pattern,
            &text,
            Options::default().engine(Engine::Bounds).goal(Goal::Within(2.0)),
        )
        .unwrap();
        holds(&rough, &exact.matched, &exact.scanned);
        assert_eq!(rough.embeds, exact.embeds);
        with_rates += usize::from(
            rough
                .stats
                .methods
                .iter()
                .any(|effort| effort.method == Method::Rates && effort.steps > 1000),
        );
    });
    assert!(with_rates > 20, "rates ran only {with_rates} times");
}

#[test]
fn a_scattered_subword_of_the_text_embeds() {
    for_seeds(30, |rng| {
        let text = ordinary(rng, 100);
        let rules = text.rules();
        let mut builder = Builder::new();
        let mut copies = Vec::new();
        for symbol in rules.symbols() {
            let mut items: Vec<_> =
                rules.children(symbol).map(|child| copies[child.index()]).collect();
            // Every rule of some lengths loses an item, so that the pattern has room to spare.
            if items.len() == 2
                && rules.short_length(symbol).is_some_and(|length| (4..30).contains(&length))
            {
                items.remove(rng.usize(..2));
            }
            copies.push(
                if let Rule::Letter(letter) = rules.get(symbol) {
                    builder.letter(letter)
                } else {
                    builder.concat(&items)
                }
                .unwrap(),
            );
        }
        let pattern = builder.finish(copies[text.start().index()]).unwrap();
        assert_eq!(
            check(&pattern, &text, Options::default().goal(Goal::Verdict)).unwrap().embeds,
            Some(true)
        );
    });
}

#[test]
fn records_are_checked_as_if_one_by_one() {
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let longest = [5, 500][rng.usize(..2)];
        let pattern = Sample::random(rng, letters, longest);
        let (text, words) = Sample::collection(rng, letters, 3000);
        let ends: Vec<_> = words.iter().map(|word| scan(&pattern.word, word)).collect();
        let options = Options::default()
            .engine([Engine::Auto, Engine::Stream, Engine::Jump][rng.usize(..3)])
            .memory([0, 1 << 30][rng.usize(..2)]);
        let outcome = check(&pattern.grammar, &text, options).unwrap();
        assert_eq!(
            outcome.records,
            Some((0..ends.len()).filter(|&index| ends[index].0 == pattern.word.len()).collect())
        );
        let best = (0..ends.len()).rev().max_by_key(|&index| ends[index].0);
        assert_eq!(outcome.record, best);
        best.into_iter().for_each(|best| {
            assert_eq!(
                (&outcome.matched, &outcome.scanned),
                (&ends[best].0.into(), &ends[best].1.into())
            )
        });

        if (1..=20).contains(&pattern.word.len()) {
            let width = rng.bool().then(|| UBig::from(rng.u8(..40)));
            let options = || WindowOptions::default().max_width(width.clone());
            let of_record = |index| {
                let record = text.record(index, Control::default()).unwrap();
                minimal_windows(&pattern.grammar, &record, options().list(true))
                    .unwrap()
                    .unwrap()
                    .spans
                    .map(move |span| (index, span))
            };
            let expected: Vec<_> = (0..words.len()).flat_map(of_record).collect();
            // Without memory for tables, each window is walked to.
            for memory in [0, 1 << 30] {
                let mut listed = Vec::new();
                let each = |record, window| {
                    listed.push((record, window));
                    ControlFlow::Continue(())
                };
                for_each_window(&pattern.grammar, &text, options().memory(memory), each)
                    .unwrap()
                    .unwrap();
                assert_eq!(listed, expected);
            }
        }
    });
}

#[test]
fn many_records_share_the_work_on_a_huge_rule() {
    let control = Control::default();
    for (pattern_bits, records) in [(3, 100_000u32), (70, 2000)] {
        let mut builder = Builder::new();
        let period = builder.bytes(b"abc").unwrap();
        let shared = builder.power(period, UBig::ONE << 80).unwrap();
        let record = |index: u32| {
            let own = builder.letter(1000 + index).unwrap();
            builder.concat(&[own, shared, (b'd' + u8::from(index % 100 == 7)).into()]).unwrap()
        };
        let words: Vec<_> = (0..records).map(record).collect();
        let start = builder.concat(&words).unwrap();
        let text = builder.finish(start).unwrap().with_records(Records::Numbered).unwrap();
        let body =
            Grammar::from_bytes(b"ca").unwrap().repeat(UBig::ONE << pattern_bits, control).unwrap();
        let pattern =
            Grammar::concat([&body, &Grammar::from_bytes(b"e").unwrap()], control).unwrap();
        let outcome = check(&pattern, &text, Options::default().goal(Goal::Verdict)).unwrap();
        assert_eq!(
            outcome.records.unwrap(),
            (7..records as usize).step_by(100).collect::<Vec<_>>()
        );
        assert!(outcome.stats.steps < 20 * u64::from(records), "{:?}", outcome.stats);
    }
}

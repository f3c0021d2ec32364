use slp_core::UBig;
use slp_testkit::{Sample, alphabet, for_seeds, scan};

use super::spread::Spread;
use super::{Jump, Legs};
use crate::Position;
use crate::decide::prover::{Finding, Prover};
use crate::support::finger::Finger;
use crate::support::normal::{Arity, Id, Node, Normal};
use crate::support::number::{Number, Wide};
use crate::testing::word_of;

fn normal(grammar: &slp_core::Grammar) -> Normal {
    Normal::of(grammar, Arity::Any, Default::default()).unwrap()
}

/// Applies every text node at many entries with one cache, and holds both ends of each piece,
/// fresh or cached, against the plain scan. Returns how many wide pieces came from the cache.
fn check_pieces<N: Number>(
    pattern: &Sample,
    text: &Sample,
    memory: usize,
    rng: &mut slp_testkit::Rng,
) -> usize {
    let pattern_form = normal(&pattern.grammar);
    let text_form = normal(&text.grammar);
    let nodes: Vec<Id> = (0..text_form.nodes.len() as Id)
        .filter(|&id| id >= 256 || Some(id) == text_form.roots[0])
        .collect();
    let mut jump = Jump::<N>::new(
        Finger::new(&pattern_form),
        text_form,
        Legs::AnyWords,
        &Position::default(),
        memory,
        (),
    );
    let small = |number: &N| usize::try_from(number.to_big()).unwrap();
    let mut wide_hits = 0;
    for node in nodes {
        let word = word_of(&jump.text, node);
        // Regrouping empties the rules that it writes into their users.
        if word.is_empty() {
            continue;
        }
        let exit_from = |entry: usize| entry + scan(&pattern.word[entry..], &word).0;
        for _ in 0..30 {
            let entry = rng.usize(..pattern.word.len());
            if exit_from(entry) == pattern.word.len() {
                continue;
            }
            jump.restart(node, N::from_usize(entry));
            let mut next = jump.step(node);
            let immediate = next.is_none();
            while let Some(node) = next {
                next = jump.step(node);
            }
            let exit = small(&jump.at);
            assert_eq!(exit, exit_from(entry));
            let Some(Spread { stride, slope, below, above }) = &jump.spread else { continue };
            let stride = small(&stride.value);
            let slope = slope.as_ref().map_or(stride, small);
            let earlier = small(below) / stride;
            let later = small(above) / stride;
            assert_eq!(exit_from(entry - earlier * stride), exit - earlier * slope);
            for strides in [later, rng.usize(..=later)] {
                assert_eq!(exit_from(entry + strides * stride), exit + strides * slope);
            }
            assert!(exit + later * slope < pattern.word.len());
            wide_hits += usize::from(immediate);
        }
    }
    assert!(jump.spent().cache.most_bytes <= memory);
    wide_hits
}

#[test]
fn both_ends_of_every_piece_are_right() {
    let mut wide_hits = 0;
    for_seeds(4000, |rng| {
        let letters = alphabet(rng);
        let pattern = Sample::random(rng, letters, 3000);
        let text = Sample::random(rng, letters, 600);
        if pattern.word.is_empty() {
            return;
        }
        let memory = [0, 3000, 1 << 30, 1 << 30][rng.usize(..4)];
        let check = [
            check_pieces::<u64>,
            check_pieces::<u128>,
            check_pieces::<Wide<192, 3>>,
            check_pieces::<UBig>,
        ];
        wide_hits += check[rng.usize(..4)](&pattern, &text, memory, rng);
    });
    assert!(wide_hits > 10_000, "only {wide_hits} cached spreads were checked");
}

#[test]
fn rules_with_one_use_are_grouped_wherever_the_scan_starts() {
    let mut builder = slp_core::Builder::new();
    let mut level = builder.bytes(b"ab").unwrap();
    for copies in 2..40u32 {
        let mut items = vec![level];
        items.extend((b'a'..=b'h').map(|letter| builder.power(letter.into(), copies).unwrap()));
        items.push(level);
        level = builder.concat(&items).unwrap();
    }
    let text = builder.finish(level).unwrap();
    let period = slp_core::Grammar::from_bytes(b"aabhcbbdgeeffa").unwrap();
    let pattern = period.repeat(1u64 << 50, Default::default()).unwrap();
    let items_of_second_level = |scanned: u8| {
        let start = Position::new(0u8, scanned);
        let jump = Jump::<u64>::new(
            Finger::new(&normal(&pattern)),
            normal(&text),
            Legs::Rest,
            &start,
            1 << 30,
            (),
        );
        let second =
            jump.text.children(jump.text.node(jump.text.roots[0].unwrap())).next().unwrap();
        jump.text.children(jump.text.node(second)).count()
    };
    assert_eq!([0, 1].map(items_of_second_level), [3, 3]);
}

#[test]
fn the_steps_without_a_cache_are_those_of_a_plain_walk() {
    fn walk(normal: &Normal, id: Id, steps: &mut [u64]) {
        match normal.node(id) {
            Node::Letter(_) => {}
            Node::Concat(range) => {
                steps[id as usize] += range.len() as u64;
                normal.items[range.clone()].iter().for_each(|&item| walk(normal, item, steps));
            }
            Node::Power(base, copies) => {
                (0..u64::try_from(copies).unwrap()).for_each(|_| walk(normal, *base, steps))
            }
        }
    }
    for_seeds(500, |rng| {
        let normal = normal(&Sample::random(rng, &[1, 2], 2000).grammar);
        let unwalked = |node: &Node| if matches!(node, Node::Concat(_)) { 0 } else { u64::MAX };
        let mut steps: Vec<u64> = normal.nodes.iter().map(unwalked).collect();
        normal.roots[0].into_iter().for_each(|root| walk(&normal, root, &mut steps));
        assert_eq!(normal.steps_without_cache(), steps);
    });
}

/// The end of the scan, and the engine after it.
fn run_to_end(pattern: &Normal, text: Normal) -> (Position, Jump<u64>) {
    let start = Position::default();
    let mut jump = Jump::new(Finger::new(pattern), text, Legs::Rest, &start, 1 << 30, ());
    let Ok(Finding::Ends(end)) = jump.run(u64::MAX, &Default::default(), Default::default()) else {
        panic!("it was given all the time")
    };
    (end, jump)
}

#[test]
fn scans_in_which_rules_retire_end_where_the_plain_one_does() {
    let mut retired = 0;
    for_seeds(300, |rng| {
        // Each rule is two of the last few, so that it is used often, and at many alignments.
        let mut word = |levels: usize| {
            let mut builder = slp_core::Builder::new();
            let mut symbols = vec![b'a'.into(), b'b'.into()];
            for _ in 0..levels {
                let mut recent = || symbols[symbols.len() - 1 - rng.usize(..3.min(symbols.len()))];
                let pair = [recent(), recent()];
                symbols.push(builder.concat(&pair).unwrap());
            }
            let normal = normal(&builder.finish(symbols[levels + 1]).unwrap());
            (word_of(&normal, normal.roots[0].unwrap()), normal)
        };
        let (pattern, pattern_form) = word(26);
        let (text, text_form) = word(26);
        let nodes = text_form.nodes.len() as Id;
        let (end, jump) = run_to_end(&pattern_form, text_form);
        let (matched, scanned) = scan(&pattern, &text);
        assert_eq!(end, Position::new(matched, scanned));
        retired += (0..nodes).filter(|&node| jump.cache.is_retired(node)).count();
    });
    assert!(retired > 100, "only {retired} rules retired");
}

/// So many copies of a balanced tree over `letters`.
fn repeated_tree(letters: &[u32], copies: usize) -> Normal {
    let mut builder = slp_core::Builder::new();
    let mut level: Vec<_> = letters.iter().map(|&letter| builder.letter(letter).unwrap()).collect();
    while level.len() > 1 {
        level = level.chunks(2).map(|pair| builder.concat(pair).unwrap()).collect();
    }
    let power = builder.power(level[0], copies).unwrap();
    normal(&builder.finish(power).unwrap())
}

#[test]
fn scans_that_skip_rules_end_where_the_plain_one_does() {
    for_seeds(500, |rng| {
        // More than 64 letters share classes, and the pattern may have some that the text lacks.
        let alphabet_size = rng.u32(2..200);
        let pattern: Vec<u32> = (0..rng.usize(1..40)).map(|_| rng.u32(..alphabet_size)).collect();
        let text: Vec<u32> = (0..rng.usize(1..600)).map(|_| rng.u32(..alphabet_size)).collect();
        let pattern_copies = rng.usize(1..20);
        let text_copies = rng.usize(1..20);
        let (end, _) =
            run_to_end(&repeated_tree(&pattern, pattern_copies), repeated_tree(&text, text_copies));
        let (matched, scanned) = scan(&pattern.repeat(pattern_copies), &text.repeat(text_copies));
        assert_eq!(end, Position::new(matched, scanned));
    });
}

#[test]
fn rules_that_lack_the_wanted_letter_are_not_entered() {
    const LETTERS: usize = 500;
    let rising: Vec<u32> = (0..LETTERS as u32).collect();
    let falling: Vec<u32> = rising.iter().rev().copied().collect();
    let (end, jump) = run_to_end(&repeated_tree(&rising, 1), repeated_tree(&falling, LETTERS));
    let steps = jump.spent().steps;
    assert_eq!(end.matched, UBig::from(LETTERS));
    // Each copy matches one letter, and has two nodes for each of its own.
    let steps_into_every_rule = (2 * LETTERS * LETTERS) as u64;
    assert!(steps < steps_into_every_rule / 3, "{steps} steps");
}

#[test]
fn chomsky_form_gets_its_powers_back() {
    let mut builder = slp_core::Builder::new();
    let base = builder.bytes(b"ab").unwrap();
    let power = builder.power(base, 1_000_003u32).unwrap();
    let normal =
        normal(&builder.finish(power).unwrap().to_chomsky_with(Default::default()).unwrap());
    assert!(
        matches!(normal.node(normal.roots[0].unwrap()), Node::Power(_, copies) if *copies == UBig::from(1_000_003u32))
    );
}

#[test]
fn suffixes_and_their_refinements_spell_the_rest() {
    for_seeds(1000, |rng| {
        let Sample { grammar, word } = Sample::random(rng, &[1, 2], 2000);
        let mut normal = normal(&grammar);
        let start = rng.usize(..=word.len());
        let suffix = normal.suffix(&start.into());
        let refined = normal.refine(suffix.clone(), rng.usize(..200), &rng.usize(..3000).into());
        let end = rng.usize(start..=word.len());
        let slice = normal.slice(start.into()..end.into());
        assert_eq!(slice.map_or(Vec::new(), |slice| word_of(&normal, slice)), word[start..end]);
        for nodes in [suffix, refined] {
            assert_eq!(
                nodes.iter().rev().flat_map(|&id| word_of(&normal, id)).collect::<Vec<_>>(),
                word[start..]
            );
        }
    });
}

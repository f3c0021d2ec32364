//! The reduction against the paper's example, direct evaluation and the plain scan.

use sha2::{Digest, Sha256};
use slp_core::{Grammar, UBig};
use slp_reduce::Quantifier::{self, Exists, Forall};
use slp_reduce::{
    AdmissibleMap, Instance, Meaning, Qbf, QbfError, RandomFormula, SubsetSum, Trace, reduce_with,
    simulate,
};
use slp_testkit::{Rng, expand, for_seeds, scan};

fn steps(formula: &SubsetSum, depth: usize) -> impl Iterator<Item = slp_reduce::Step> {
    let mut trace = Trace::new(formula, depth);
    std::iter::from_fn(move || trace.next_with(Default::default()).unwrap())
}

fn quantifier(rng: &mut Rng) -> Quantifier {
    if rng.u8(..3) == 0 { Forall } else { Exists }
}

/// The truth of a prefix over a condition on the assignment.
fn evaluate(
    prefix: &[Quantifier],
    chosen: &mut Vec<bool>,
    holds: &dyn Fn(&[bool]) -> bool,
) -> bool {
    let Some(&quantifier) = prefix.get(chosen.len()) else { return holds(chosen) };
    let branches = [false, true].map(|value| {
        chosen.push(value);
        let truth = evaluate(prefix, chosen, holds);
        chosen.pop();
        truth
    });
    if quantifier == Exists { branches.contains(&true) } else { !branches.contains(&false) }
}

fn is_true(variables: &[(Quantifier, i64)], target: i64) -> bool {
    let (prefix, weights): (Vec<_>, Vec<_>) = variables.iter().copied().unzip();
    let sum =
        |chosen: &[bool]| weights.iter().zip(chosen).map(|(w, &x)| w * i64::from(x)).sum::<i64>();
    evaluate(&prefix, &mut Vec::new(), &|chosen| sum(chosen) == target)
}

fn scan_embeds(instance: &Instance) -> bool {
    let pattern = expand(&instance.pattern);
    scan(&pattern, &expand(&instance.text)).0 == pattern.len()
}

fn checker_embeds(formula: &SubsetSum) -> bool {
    let Instance { pattern, text, .. } = reduce_with(formula, Default::default()).unwrap();
    slp_embed::check(&pattern, &text, slp_embed::Options::default()).unwrap().embeds.unwrap()
}

fn states(formula: &SubsetSum, depth: usize) -> Vec<u32> {
    steps(formula, depth).map(|step| step.state.value.try_into().unwrap()).collect()
}

#[test]
fn the_papers_example_letter_for_letter() {
    let bytes = |grammar: &Grammar| grammar.extract::<u8>(&UBig::ZERO, usize::MAX).unwrap();
    let formula = SubsetSum::new([(Forall, 1), (Exists, 1)], 1);
    let Instance { pattern, text, .. } = reduce_with(&formula, Default::default()).unwrap();
    assert_eq!(bytes(&pattern), (("0".repeat(48) + &"1".repeat(48)).repeat(16) + "00").as_bytes());
    let digest: String =
        Sha256::digest(bytes(&text)).iter().map(|byte| format!("{byte:02x}")).collect();
    assert_eq!(digest, "d010bbca9d6bf742fba225c5bd75d3ab01fcf38c6b8d1c202d1be8ca675f7f19");
    assert_eq!(scan(&bytes(&pattern), &bytes(&text)), (1538, 3057));
    assert_eq!(states(&formula, 1), [1, 2, 9, 25, 26, 10, 2]);

    let reversed = SubsetSum::new([(Exists, 1), (Forall, 1)], 1);
    assert_eq!(
        scan(&bytes(&pattern), &bytes(&reduce_with(&reversed, Default::default()).unwrap().text)),
        (1537, 3057)
    );
    assert_eq!(states(&reversed, 1), [1, 1, 1, 17, 17, 1, 1]);
}

#[test]
fn every_small_formula_gets_its_truth_value() {
    let choices: Vec<_> =
        (-1..=3).flat_map(|weight| [(Exists, weight), (Forall, weight)]).collect();
    for n in 0..=3 {
        for code in 0..choices.len().pow(n) {
            let variables: Vec<_> =
                (0..n).map(|i| choices[code / choices.len().pow(i) % choices.len()]).collect();
            for target in -4..=10 {
                let formula = SubsetSum::new(variables.clone(), target);
                assert_eq!(
                    scan_embeds(&reduce_with(&formula, Default::default()).unwrap()),
                    is_true(&variables, target),
                    "{formula:?}"
                );
            }
        }
    }
}

#[test]
fn larger_formulas_get_their_truth_value_from_checker_and_trace() {
    let mut true_ones = 0;
    for_seeds(400, |rng| {
        let scale = [1, 1 << 40][rng.usize(..2)];
        let variables: Vec<_> =
            (0..rng.usize(4..12)).map(|_| (quantifier(rng), scale * rng.i64(-4..6))).collect();
        let target = scale * rng.i64(-2..8);
        let formula = SubsetSum::new(variables.clone(), target);
        let truth = is_true(&variables, target);
        assert_eq!(checker_embeds(&formula), truth);
        for depth in [0, 2, variables.len()] {
            assert_eq!(steps(&formula, depth).count(), (5 << depth) - 3);
            assert_eq!(
                steps(&formula, depth).last().unwrap().state.value,
                (1 + u8::from(truth)).into()
            );
        }
        true_ones += usize::from(truth);
    });
    assert!((50..350).contains(&true_ones), "{true_ones} true formulas are no fair test");
}

#[test]
fn the_choices_of_a_step_give_its_partial_sum() {
    for_seeds(100, |rng| {
        let weights: Vec<_> = (0..rng.usize(..6)).map(|_| rng.i64(-9..9)).collect();
        let formula = SubsetSum::new(weights.iter().map(|&weight| (Exists, weight)), 3);
        let mut leaves = Vec::new();
        for step in steps(&formula, weights.len()) {
            let is_added = |&(&weight, &value): &(&i64, &bool)| value != (weight < 0);
            let added = weights.iter().zip(&step.choices).filter(is_added);
            let sum: u64 = added.map(|(weight, _)| weight.unsigned_abs()).sum();
            assert_eq!(step.state.partial_sum, sum.into());
            if step.instruction == Some(slp_reduce::Instruction::Eq) {
                assert_eq!(step.choices.len(), weights.len());
                leaves.push(step.choices);
            }
        }
        leaves.sort();
        leaves.dedup();
        assert_eq!(leaves.len(), 1 << weights.len());
    });
}

#[test]
fn a_subset_read_by_its_meanings_satisfies_the_clauses() {
    let mut subsets = 0;
    for_seeds(200, |rng| {
        let mut qbf = Qbf::default();
        let mut clauses = Vec::new();
        for _ in 0..rng.usize(1..4) {
            let literal = |rng: &mut Rng| rng.i64(1..5) * if rng.bool() { 1 } else { -1 };
            let clause: Vec<_> = (0..rng.usize(1..4)).map(|_| literal(rng)).collect();
            qbf.add_clause(&clause).unwrap();
            clauses.push(clause);
        }
        let (formula, meanings) = qbf.to_explained_subset_sum().unwrap();
        assert_eq!(meanings.len(), formula.variables().len());
        for subset in 0..1u32 << meanings.len() {
            let is_chosen = |index: usize| subset >> index & 1 == 1;
            let chosen = (0..meanings.len()).filter(|&index| is_chosen(index));
            let sum: UBig = chosen.map(|index| &formula.variables()[index].1).sum();
            if sum != *formula.target() {
                continue;
            }
            subsets += 1;
            // A variable that has no weight may have any value.
            let mut values = [false; 5];
            for (index, meaning) in meanings.iter().enumerate() {
                if let &Meaning::Variable { number, value } = meaning {
                    values[number as usize] = is_chosen(index) == value;
                }
            }
            let holds = |&literal: &i64| values[literal.unsigned_abs() as usize] == (literal > 0);
            assert!(clauses.iter().all(|clause| clause.iter().any(holds)));
        }
    });
    assert!(subsets > 200);
}

#[test]
fn the_simulation_lemma_holds_for_random_maps() {
    for_seeds(1000, |rng| {
        let m = rng.u64(2..20);
        let mut random_table = |_| {
            let mut values: Vec<_> = (1..m).map(|_| rng.u64(1..m)).chain([0, m]).collect();
            values.sort_unstable();
            values
        };
        let tables: Vec<_> = (0..1 + m % 5).map(&mut random_table).collect();
        let maps: Vec<_> =
            tables.iter().map(|table| AdmissibleMap::new(table.clone()).unwrap()).collect();
        let start = rng.u64(1..m);
        let end = tables.iter().fold(start, |z, table| table[z as usize]);
        for threshold in 1..m {
            assert_eq!(scan_embeds(&simulate(&maps, start, threshold).unwrap()), end >= threshold);
        }
        let exact = simulate(&maps, start, end).unwrap();
        let text = expand(&exact.text);
        assert_eq!(scan(&expand(&exact.pattern), &text).1, text.len(), "it just embeds");
    });
}

#[test]
fn maps_are_refused_with_the_reason() {
    let reason = |values: &[u64]| AdmissibleMap::new(values.to_vec()).unwrap_err().to_string();
    assert!(reason(&[0]).contains("at least 1"));
    assert!(reason(&[1, 1, 2]).contains("f(0) is 1"));
    assert!(reason(&[0, 1, 1]).contains("f(2) is 1"));
    assert!(reason(&[0, 0, 1, 3]).contains("f(1) is 0, outside [1, 2]"));
    assert!(reason(&[0, 2, 1, 3]).contains("not monotone: f(1) is 2 but f(2) is 1"));
    let identity = |m| AdmissibleMap::new(0..=m).unwrap();
    let refusal = |maps: &[AdmissibleMap], start| simulate(maps, start, 1).unwrap_err().to_string();
    assert!(refusal(&[identity(3), identity(4)], 1).contains("map 2 is on [0, 4]"));
    assert!(refusal(&[identity(3)], 3).contains("start 3 is outside"));
    assert!(refusal(&[], 1).contains("no maps"));
}

#[test]
fn random_qbf_get_their_truth_value() {
    let mut true_ones = 0;
    for_seeds(500, |rng| {
        let n = rng.usize(2..9);
        let free = rng.usize(..3);
        let prefix: Vec<_> =
            (0..n).map(|i| if i < free { Exists } else { quantifier(rng) }).collect();
        let mut numbers: Vec<i64> = (1..=n as i64).collect();
        rng.shuffle(&mut numbers);
        let literal = |rng: &mut Rng| (rng.usize(..n), rng.bool());
        let clauses: Vec<Vec<_>> = (0..rng.usize(..10))
            .map(|_| {
                (0..rng.usize(usize::from(rng.clone().u8(..30) > 0)..6))
                    .map(|_| literal(rng))
                    .collect()
            })
            .collect();
        let mut qbf = Qbf::default();
        (free..n).for_each(|i| qbf.quantify(prefix[i], numbers[i] as u64).unwrap());
        for clause in &clauses {
            let literals: Vec<_> = clause
                .iter()
                .map(|&(i, sign)| if sign { numbers[i] } else { -numbers[i] })
                .collect();
            qbf.add_clause(&literals).unwrap();
        }
        let holds =
            |x: &[bool]| clauses.iter().all(|clause| clause.iter().any(|&(i, sign)| x[i] == sign));
        let truth = evaluate(&prefix, &mut Vec::new(), &holds);
        assert_eq!(checker_embeds(&qbf.to_subset_sum().unwrap()), truth);
        true_ones += usize::from(truth);
    });
    assert!((100..400).contains(&true_ones), "{true_ones} true formulas are no fair test");
}

#[test]
fn a_variable_is_quantified_once() {
    let mut qbf = Qbf::default();
    qbf.quantify(Exists, 3).unwrap();
    assert_eq!(qbf.quantify(Forall, 3), Err(QbfError::QuantifiedTwice(3)));
    assert_eq!(qbf.add_clause(&[1, 0]), Err(QbfError::ZeroVariable));
}

#[test]
fn planted_formulas_are_true() {
    for_seeds(100, |rng| {
        let mut recipe = RandomFormula::new(rng.usize(..12), rng.usize(..70), rng.u64(..));
        recipe.quantifiers = (0..rng.usize(..4)).map(|_| quantifier(rng)).collect();
        recipe.plant = true;
        assert!(checker_embeds(&recipe.generate().unwrap()), "{recipe:?}");
    });
}

#[test]
fn the_generator_is_chacha8_keyed_by_the_seed() {
    // ChaCha8's keystream for the zero key begins 3e00ef2f 895f40d6.
    let formula = RandomFormula::new(2, 32, 0).generate().unwrap();
    assert_eq!(
        formula.variables(),
        [(Exists, 0x2fef_003e_u32.into()), (Exists, 0xd640_5f89_u32.into())]
    );
}

#[test]
fn sizes_follow_the_papers_bounds() {
    for (n, bits) in [(10, 10), (100, 100), (1000, 1000)] {
        let Instance { pattern, text, .. } =
            reduce_with(&RandomFormula::new(n, bits, 1).generate().unwrap(), Default::default())
                .unwrap();
        assert!(pattern.size() <= 8 && text.size() <= 60 * (n as u64 + 1), "{text:?}");
        if n <= 100 {
            let log_m = (n + 2 + bits + n.ilog2() as usize) as u64;
            assert!(
                text.to_chomsky_with(Default::default()).unwrap().rule_count()
                    <= 6 * n as u64 * log_m
            );
        }
    }
}

use slp_testkit::{expand, for_seeds};

use crate::Instruction::{Add, Eq, Return, Save, Sub};
use crate::{AdmissibleMap, Parameters, Quantifier, SubsetSum, reduce_with};

#[test]
fn each_closed_form_is_the_code_of_its_map() {
    for_seeds(300, |rng| {
        let n = rng.usize(..5);
        let mut variable =
            || (if rng.bool() { Quantifier::Exists } else { Quantifier::Forall }, rng.u8(..6));
        let variables: Vec<_> = (0..n).map(|_| variable()).collect();
        let formula = SubsetSum::new(variables, rng.i8(-1..14));
        let parameters = Parameters::of(&formula);
        let text = reduce_with(&formula, Default::default()).unwrap().text;
        let m = u64::try_from(&parameters.m).unwrap();
        for instruction in (1..=n).flat_map(|i| [Save(i), Add(i), Sub(i), Return(i)]).chain([Eq]) {
            let f = |z: u64| {
                u64::try_from(instruction.apply(&formula, &parameters, &z.into()).unwrap()).unwrap()
            };
            AdmissibleMap::new((0..=m).map(f)).expect("instructions are admissible");
            let code: String =
                (1..=m).rev().map(|z| "1".repeat((f(z) - f(z - 1)) as usize) + "0").collect();
            let block = code.clone() + &"01".repeat(m as usize - 1) + "0";
            for (name, word) in
                [(format!("c_{instruction}"), code), (format!("Z_{instruction}"), block)]
            {
                let rule = text.with_start(text.rules().find(&name).unwrap()).unwrap();
                assert!(
                    expand(&rule).into_iter().eq(word.bytes().map(u32::from)),
                    "{name} of {formula:?}"
                );
            }
        }
    });
}

use slp_core::Control;
use slp_testkit::structured::Structure;
use slp_testkit::{Rng, certified, for_seeds};

use crate::certificate::tests::{assert_certified, certificate};
use crate::decide::prover::{Finding, Situation};
use crate::support::words::{Position, Words};
use crate::testing::{Case, findings};

#[test]
fn a_yes_is_true_and_is_certified() {
    let mut proved = 0;
    for_seeds(4000, |rng| {
        let structure = Structure::ALL[rng.usize(..Structure::ALL.len())];
        let bits = rng.usize(4..11);
        let case =
            if rng.bool() { Case::random(rng) } else { Case::of(structure.pair(rng, bits), rng) };
        let mut prover = case.begin(super::candidate(case.words(), case.from.clone()));
        if let Some(Finding::Verdict(embeds, argument)) =
            findings(&mut *prover, &Situation::default()).next()
        {
            assert!(embeds && case.embeds());
            if case.from == Position::default() {
                assert_certified(&case, argument, None, rng);
                proved += 1;
            }
        }
    });
    assert!(proved > 300, "only {proved} pairs were proved");
}

#[test]
fn visible_embeddings_are_proved_at_any_length() {
    for structure in
        [Structure::Loops, Structure::ItemsDeleted, Structure::LongRules, Structure::ImagesPadded]
    {
        for seed in 0..8 {
            let rng = &mut Rng::with_seed(seed);
            let grammars = structure.pair(rng, 100);
            let words = Words::of(&grammars);
            let start = Position::default();
            let mut prover =
                (super::candidate(words, start.clone()).begin)(&start, Control::default()).unwrap();
            prover.limit_memory(1 << 30);
            let Some(Finding::Verdict(true, argument)) =
                findings(&mut *prover, &Situation::default()).next()
            else {
                panic!("{structure:?} was not proved with the seed {seed}")
            };
            let file = certificate(words, true, argument, Vec::new(), 1 << 30);
            assert!(certified(words.pattern, words.text, &file));
        }
    }
}

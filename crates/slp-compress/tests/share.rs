//! Sharing and appending, against the words that went in.

use slp_compress::{Compressor, append, share};
use slp_core::{Control, Error, Grammar, Names, Records, UBig};
use slp_testkit::{Rng, Sample, alphabet, for_seeds, random_word, records};

fn compressed(words: &[Vec<u32>]) -> Grammar {
    let mut compressor = Compressor::new();
    for word in words {
        compressor.push(word).unwrap();
        compressor.end_record().unwrap();
    }
    compressor.finish_with(Control::default()).unwrap()
}

/// `word` with a few stretches replaced by random letters or by other stretches of itself.
fn edited(rng: &mut Rng, letters: &[u32], mut word: Vec<u32>) -> Vec<u32> {
    for _ in 0..rng.usize(..4) {
        let mut stretch = || {
            let start = rng.usize(..=word.len());
            start..word.len().min(start + rng.usize(..40))
        };
        let replaced = stretch();
        let copied = word[stretch()].to_vec();
        let inserted = if rng.bool() { random_word(rng, letters, copied.len()) } else { copied };
        word.splice(replaced, inserted);
    }
    word
}

#[test]
fn every_record_comes_back_after_any_appends() {
    for_seeds(150, |rng| {
        let control = Control::default();
        let letters = alphabet(rng);
        let (mut history, mut words) = Sample::collection(rng, letters, 3000);
        words.push(random_word(rng, letters, 600));
        history = append(&history, &compressed(&words[words.len() - 1..]), control).unwrap();
        for _ in 0..4 {
            let earlier = words[rng.usize(..words.len())].clone();
            let version = edited(rng, letters, earlier);
            let sample = Sample::random(rng, letters, 3000);
            let (new, word) = match rng.u8(..3) {
                0 => (Grammar::from_letters(&version).unwrap(), version),
                1 => (compressed(std::slice::from_ref(&version)), version),
                _ => (sample.grammar, sample.word),
            };
            history = append(&history, &new, control).unwrap();
            words.push(word);
            assert_eq!(records(&history), words);
        }
        let shared = share(&history, control).unwrap();
        assert_eq!(records(&shared), words);
        assert!(shared.size() <= history.size());
    });
}

#[test]
fn versions_added_one_by_one_or_made_apart_take_little_more_than_together() {
    let control = Control::default();
    for letters in [vec![0, 1], (0..4).collect(), (1000..1040).collect()] {
        let rng = &mut Rng::with_seed(3);
        // Two lines of versions take turns, so the record before is never the similar one.
        let mut words = vec![random_word(rng, &letters, 6000), random_word(rng, &letters, 6000)];
        for earlier in 0..16 {
            words.push(edited(rng, &letters, words[earlier].clone()));
        }
        let apart: Vec<_> = words.chunks(1).map(compressed).collect();
        let appended =
            apart.iter().cloned().reduce(|old, new| append(&old, &new, control).unwrap());
        let joined = share(&Grammar::concat(&apart, control).unwrap(), control).unwrap();
        let together = compressed(&words).size();
        for grammar in [appended.unwrap(), joined] {
            assert_eq!(records(&grammar), words);
            assert!(grammar.size() < together * 5 / 4, "{} against {together}", grammar.size());
        }
    }
}

#[test]
fn words_too_long_to_expand_are_kept_as_rules() {
    let control = Control::default();
    let period = random_word(&mut Rng::with_seed(1), &[1, 2, 3, 4, 5], 2000);
    let huge = |period: &[u32]| {
        Grammar::from_letters(period).unwrap().repeat(UBig::ONE << 100, control).unwrap()
    };
    let both = append(&huge(&period), &huge(&period[1..]), control).unwrap();
    assert_eq!(both.length(), UBig::from(3999u32) << 100);
    assert!(both.size() < 2000);
    let second = both.record(1, control).unwrap();
    assert_eq!(second.extract::<u32>(&(UBig::from(1999u32) << 90), 1999).unwrap(), period[1..]);
}

#[test]
fn a_name_is_taken_by_a_record_or_by_the_number_of_a_plain_word() {
    let control = Control::default();
    let plain = Grammar::from_bytes(b"ab").unwrap();
    let named = |name| {
        let records = Records::Named(Names::new([name]).unwrap());
        Grammar::from_records(std::slice::from_ref(&plain), records, control).unwrap()
    };
    let both = append(&plain, &named("new"), control).unwrap();
    assert_eq!([both.record_name(0), both.record_name(1)], ["1", "new"]);
    for name in ["1", "new"] {
        assert_eq!(
            append(&both, &named(name), control).unwrap_err(),
            Error::NameTaken(name.into())
        );
    }
}

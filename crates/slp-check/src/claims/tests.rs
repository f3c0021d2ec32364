//! Statements drawn at random, most of them wrong. Whatever is accepted must be true.

use fastrand::Rng;

use super::*;
use crate::budget::{Limits, Sizes};
use crate::numbers::Numbers;
use crate::words::Rule;

const NUMBERS: Numbers = Numbers { most_bits: 128 };
/// So large a question earns all the work that the statements here can take.
const SIZES: Sizes = Sizes { items: 1 << 30, letters: 0, most_bits: NUMBERS.most_bits };

/// Short words with many runs and periods, so that moves and repeats are often right.
fn random_words(rng: &mut Rng, claims: &mut Claims) -> Vec<Vec<u32>> {
    let mut rules = vec![Rule::Letter(0), Rule::Letter(1)];
    let mut words = vec![vec![0], vec![1]];
    while words.len() < 9 {
        let [a, b] = [(); 2].map(|()| rng.usize(..words.len()));
        let copies = rng.usize(1..6);
        let (rule, word) = match rng.bool() {
            true => (Rule::Concat(vec![a as u32, b as u32]), [&words[a][..], &words[b]].concat()),
            false => (Rule::Power(a as u32, copies.into()), words[a].repeat(copies)),
        };
        if word.len() <= 24 {
            rules.push(rule);
            words.push(word);
        }
    }
    for rule in rules {
        claims.windows.add(rule, NUMBERS, &mut claims.budget).unwrap();
    }
    words
}

/// A statement without its first word, and whether it is a `join`.
fn guess(rng: &mut Rng, claims: &[Rc<Claim>]) -> (bool, String) {
    let count = claims.len();
    let text = rng.u32(..9).min(rng.u32(..9));
    let on_text: Vec<_> = (0..count).filter(|&claim| claims[claim].text == text).collect();
    let mut below = |bound: i32| rng.i32(0..bound).min(rng.i32(0..bound));
    let mut line = format!("{} {text} {}", count.min(20 + below(40) as usize), below(9));
    let is_join = below(5) < 3;
    line += &format!(" {} {}", below(4), below(if is_join { 2 } else { 4 }));
    line += &if is_join { format!(" {}", below(5)) } else { String::new() };
    for _ in 0..=below(4) {
        let [kind, instance, times, change, first] =
            [14, 4, 8, 4, 9].map(|bound| rng.i32(0..bound));
        let claim = rng.usize(..count.max(1));
        let instance = instance - 1;
        line += &match kind {
            _ if !is_join => format!(
                " {} {} {} {}",
                rng.choice(&on_text).unwrap_or(&claim),
                instance / 2,
                change % 3 / 2,
                first / 2
            ),
            0 => format!(" give:{}", change + 1),
            1..6 => format!(" {}", ["skip", "equal", "equal", "lacks", "scan"][kind as usize - 1]),
            6..9 => format!(" {claim}@{}", instance.max(0) / 2),
            _ => format!(" {claim}:{}", instance.max(0) / 2),
        };
        if is_join && kind > 0 && times < 3 {
            line += &format!("*{},{}", times + 1, [0, 0, 1, -1][change as usize]);
        }
    }
    (is_join, line)
}

#[test]
fn no_accepted_claim_is_false() {
    // Accepted covers, joins, and joins that follow a progression.
    let mut accepted = [0; 3];
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let mut claims = Claims::new(Budget::new(Limits::default(), SIZES));
        let words = random_words(rng, &mut claims);
        let mut said = 0;
        for _ in 0..3000 {
            let is_upper = (seed % 2 == 0) != (rng.u8(..20) == 0);
            claims.setting = Some(Setting { word: 8 - rng.u32(..9).min(rng.u32(..3)), is_upper });
            let (is_join, line) = guess(rng, &claims.claims);
            let mut fields = Fields::new(line.as_bytes(), NUMBERS).unwrap();
            fields.said = said;
            let read = claims.read(&mut fields, if is_join { Claims::join } else { Claims::cover });
            said = fields.said;
            if read.is_err() {
                continue;
            }
            accepted
                [usize::from(is_join) + usize::from(line.replace("give:", "").contains(':'))] += 1;
            let claim = claims.get(line.split(' ').next().unwrap()).unwrap();
            let Instances { first, last } = &claim.instances;
            let [first, last] = [first, last].map(|end| i64::try_from(end).unwrap());
            for k in (first..=last).map(IBig::from) {
                let word = &words[claim.setting.word as usize];
                let entry = usize::try_from(claim.entry.at(&k)).unwrap();
                let exit = words[claim.text as usize]
                    .iter()
                    .fold(entry, |at, letter| at + usize::from(word.get(at) == Some(letter)));
                let exit = IBig::from(exit);
                let bound = claim.exit.at(&k);
                assert!(
                    if is_upper { exit <= bound } else { exit >= bound },
                    "seed {seed}, instance {k}: {line}"
                );
            }
        }
    }
    assert!(accepted.iter().all(|&count| count > 500), "only {accepted:?} were accepted");
}

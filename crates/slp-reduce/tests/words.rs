//! The word families against their arithmetic definitions.

use slp_core::{Grammar, Limit, UBig};
use slp_reduce::words::{Family, WordError, iterate_with};

fn text(grammar: Result<Grammar, WordError>) -> String {
    String::from_utf8(grammar.unwrap().extract(&UBig::ZERO, usize::MAX).unwrap()).unwrap()
}

fn digits(count: u32, digit: impl Fn(u32) -> u32) -> String {
    (0..count).map(|i| digit(i).to_string()).collect()
}

#[test]
fn families_match_their_definitions() {
    for n in 0..10 {
        let word = |family: Family| text(family.word_with(n, Default::default()));
        assert_eq!(word(Family::ThueMorse), digits(1 << n, |i| i.count_ones() % 2));
        assert_eq!(word(Family::PeriodDoubling), digits(1 << n, |i| (i + 1).trailing_zeros() % 2));
        let crease = |i: u32| u32::from(((i + 1) >> (i + 1).trailing_zeros()) % 4 == 1);
        assert_eq!(word(Family::Paperfolding), digits((1 << n) - 1, crease));
    }
    assert_eq!(text(Family::Fibonacci.word_with(5, Default::default())), "0100101001001");
    assert_eq!(text(Family::Tribonacci.word_with(4, Default::default())), "0102010010201");
}

#[test]
fn any_morphism_iterates() {
    assert_eq!(
        text(iterate_with(&[('α', "αb-"), ('b', ""), ('-', "α")], "bα", 2, Default::default())),
        "αb-α"
    );
    assert_eq!(
        iterate_with(&[('a', "ab")], "a", 1, Default::default()).unwrap_err(),
        WordError::Unmapped('b')
    );
    assert_eq!(
        iterate_with(&[('a', "a"), ('a', "")], "a", 1, Default::default()).unwrap_err(),
        WordError::MappedTwice('a')
    );
    assert_eq!(
        iterate_with(&[('a', "a")], "a", usize::MAX, Default::default()).unwrap_err(),
        WordError::TooManyIterations
    );
    assert_eq!(
        iterate_with(&[('a', "aaaa")], "a", 40_000, Default::default()).unwrap_err(),
        WordError::Grammar(Limit::Length.into())
    );
}

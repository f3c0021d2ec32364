//! Periods, factors and prefixes, on the Fibonacci word of 2^100 letters.

use slp_core::{Control, Grammar, UBig};
use slp_query::{Factors, are_conjugate, minimal_period, primitive_root};
use slp_reduce::words::Family;

use crate::measure::checked;
use crate::table::row;

pub(super) fn run() {
    let control = Control::default();
    let [shorter, word] = [143, 144].map(|n| Family::Fibonacci.word_with(n, control).unwrap());
    let length = word.length();
    let reversed = word.reverse(control).unwrap();
    // With a new letter at its end it has no border, which is the worst case.
    let unbordered =
        Grammar::concat([&word, &Grammar::from_bytes(b"2").unwrap()], control).unwrap();
    let ask = |work: &str, expected: UBig, question: &dyn Fn() -> UBig| {
        row(work, checked(&expected, question))
    };

    ask("the primitive root of the Fibonacci word of 2^100 letters", length.clone(), &|| {
        primitive_root(&word, control).unwrap().length()
    });
    ask("whether its reversal is a conjugate", UBig::ONE, &|| {
        u8::from(are_conjugate(&word, &reversed, control).unwrap()).into()
    });
    ask("its minimal period", shorter.length(), &|| minimal_period(&word, control).unwrap());
    ask("the same with a new last letter", &length + 1u8, &|| {
        minimal_period(&unbordered, control).unwrap()
    });
    ask("its factors of 1,000 letters", 1001u16.into(), &|| {
        Factors::new(&word, 1000, control).unwrap().iter().len().into()
    });
    ask("how much of it embeds in the one before", shorter.length(), &|| {
        slp_embed::longest_embedded_prefix(&word, &shorter, control).unwrap()
    });
}

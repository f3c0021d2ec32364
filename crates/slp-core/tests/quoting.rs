//! Names that are written with spaces between, and read back.

use slp_core::display::Quoted;
use slp_core::internal::needs_quotes;
use slp_core::{Lettering, Names};
use slp_testkit::{expand, for_seeds};

fn names_in(text: &str, known: Names) -> Vec<String> {
    let word = Lettering::Tokens(known).word(text.as_bytes()).unwrap();
    expand(&word).iter().map(|&letter| word.lettering().name(letter).unwrap().into()).collect()
}

#[test]
fn written_names_read_back() {
    const PIECES: [&str; 9] = ["a", "\"", "\"", " ", "\\", "\n", "\u{1b}", "→", "\u{a0}"];
    for_seeds(3000, |rng| {
        let mut name = || (0..rng.usize(1..4)).map(|_| PIECES[rng.usize(..9)]).collect();
        let word: [String; 4] = std::array::from_fn(|_| name());
        let known = Names::new(&word).unwrap();
        let is_quoted = needs_quotes(&known);
        let written = word
            .clone()
            .map(|name| if is_quoted(&name) { Quoted(name.as_bytes()).to_string() } else { name });
        assert_eq!(names_in(&written.join(" "), known), word);
    });
}

#[test]
fn quotes_are_optional_and_an_open_one_is_a_character() {
    let known = Names::new(["open", "\"hi\""]).unwrap();
    let names = names_in(r#""open" "no such" "hi" "" "x y"#, known);
    assert_eq!(names, ["open", "no such", "\"hi\"", "\"\"", "\"x", "y"]);
}

//! Regular expressions, against the regex crate.

use std::collections::BTreeMap;

use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input};
use slp_core::{Grammar, Lettering, Names};
use slp_query::{FindError, Pattern, SearchOptions, Strand, search};
use slp_testkit::{Rng, for_seeds};

use crate::{check, random_text, views};

fn random_regex(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    let part = |rng: &mut Rng| random_regex(rng, atoms, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..8) } {
        0 => atoms[rng.usize(..atoms.len())].into(),
        1..5 => part(rng) + &part(rng),
        5 => format!("(?:{}|{})", part(rng), part(rng)),
        _ => {
            let counts = ["*", "+", "?", "{2}", "{0,3}", "{2,5}", "{3,}", "{0,30}", "+?"];
            format!("({}){}", part(rng), counts[rng.usize(..counts.len())])
        }
    }
}

/// Compares with a search by the regex crate from each position. `spell` gives a letter's text, and
/// `ours` an expression in our syntax.
fn check_expressions(
    letters: &[u32],
    lettering: Lettering,
    atoms: &[&str],
    spell: impl Fn(u32) -> String,
    ours: impl Fn(&str) -> String,
) {
    let is_unicode = lettering != Lettering::Bytes;
    let mut total = 0;
    for_seeds(400, |rng| {
        let (text, words) = random_text(rng, letters);
        let text = text.with_lettering(lettering.clone()).unwrap();
        let sources: Vec<_> = (0..rng.usize(1..3)).map(|_| random_regex(rng, atoms, 3)).collect();
        let written: Vec<_> = sources.iter().map(|source| ours(source)).collect();
        let patterns: Vec<_> = written.iter().map(|source| Pattern::Regex(source)).collect();
        let options = SearchOptions::default().ignore_case(rng.bool());
        let config = syntax::Config::new().unicode(is_unicode).utf8(false);
        let config = config.case_insensitive(options.ignore_case);

        let mut expected = Vec::new();
        let mut shortest = BTreeMap::new();
        for (index, source) in sources.iter().enumerate() {
            if syntax::parse_with(source, &config).unwrap().properties().minimum_len() == Some(0) {
                let error = search(&patterns, &text, options).unwrap_err();
                return assert!(
                    matches!(error, FindError::Pattern { pattern, .. } if pattern == index)
                );
            }
            let mut builder = PikeVM::builder();
            let plain = builder.syntax(config).thompson(thompson::Config::new().utf8(false));
            let plain = plain.build(source).unwrap();
            let mut cache = plain.create_cache();
            for (record, word) in words.iter().enumerate() {
                let spelled: String = word.iter().map(|&letter| spell(letter)).collect();
                for (start, (at, _)) in spelled.char_indices().enumerate() {
                    let input = Input::new(&spelled).range(at..).anchored(Anchored::Yes);
                    // The search that ends at the earliest match finds the shortest.
                    if let Some(found) = plain.find(&mut cache, input.earliest(true)) {
                        let length = spelled[found.range()].chars().count();
                        shortest.insert((record, start, index, Strand::Forward), length);
                        expected.push((record, start, index, Strand::Forward));
                    }
                }
            }
        }
        expected.sort_unstable();
        total += check(&patterns, &text, options, &expected);
        views::check_excerpts(&patterns, &text, options, |place| shortest[place]);
    });
    assert!(total > 5000, "only {total} matches were checked");
}

#[test]
fn expressions_on_bytes_match_where_the_regex_crate_does() {
    let atoms = [
        "a",
        "b",
        "a",
        "A",
        ".",
        "[^a]",
        "[ab]",
        r"\w",
        r"\n",
        "(?s:.)",
        "^",
        "$",
        r"\b",
        r"\B",
        "(?m:^)",
        "(?m:$)",
        "(?mR:^)",
        "(?mR:$)",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"\b{end-half}",
    ];
    let spell = |letter| char::from_u32(letter).unwrap().into();
    check_expressions(&b"abA\n\r".map(u32::from), Lettering::Bytes, &atoms, spell, str::to_owned);
    check_expressions(&b"ab".map(u32::from), Lettering::Bytes, &atoms[..7], spell, str::to_owned);
}

#[test]
fn expressions_on_characters_are_unicodes() {
    let names = ["é", "É", "a", "→"];
    let atoms =
        ["é", "a", "→", ".", r"\w", r"\p{Lu}", "[^é]", r"\b", r"(?-u:\b)", r"(?-u:\w)", "$"];
    let lettering = Lettering::Characters(Names::new(names).unwrap());
    let spell = |letter| names[letter as usize].into();
    check_expressions(&[0, 1, 2, 3], lettering, &atoms, spell, str::to_owned);
}

#[test]
fn expressions_on_names_and_numbers_have_atoms() {
    let atoms = ["x", "y", "z", "w", ".", "[xy]", "[^x]", "[^yw]", "^", "$"];
    let written = |names: [&'static str; 4]| {
        move |source: &str| {
            let atom =
                |c: char| "xyzw".find(c).map_or(c.to_string(), |at| format!(" <{}> ", names[at]));
            source.chars().map(atom).collect()
        }
    };
    let tokens = Lettering::Tokens(Names::new(["open", "pay \"it\"", "a>b", "Open"]).unwrap());
    let names = ["open", r#""pay \"it\"""#, r#""a>b""#, "absent"];
    let spell = |letter| ["x", "y", "z", "X"][letter as usize].into();
    check_expressions(&[0, 1, 2, 3], tokens, &atoms, spell, written(names));

    let numbers = [0, 300, u32::MAX];
    let spell = |letter| ["x", "y", "z"][numbers.binary_search(&letter).unwrap()].into();
    let names = ["0", "300", "4294967295", "1"];
    check_expressions(&numbers, Lettering::Numbers, &atoms, spell, written(names));
}

#[test]
fn a_malformed_pattern_is_refused_with_its_place() {
    let position = |source, text: &Grammar| match search(
        &[Pattern::Regex(source)],
        text,
        Default::default(),
    ) {
        Err(FindError::Pattern { position, .. }) => position,
        other => panic!("{source}: {other:?}"),
    };
    let bytes = Grammar::from_bytes(b"a").unwrap();
    let names = Grammar::from_names(["a"]).unwrap();
    let cases = [
        ("éa(b", Some(2)),
        ("a[é]", Some(2)),
        ("a*", None),
        (r"[^\s\S]|b?", None),
        (r"(?u)a\b", None),
    ];
    cases.into_iter().for_each(|(source, at)| assert_eq!(position(source, &bytes), at, "{source}"));
    let cases = [
        ("<a> b", 4),
        ("<a> ( <b>", 4),
        ("<a", 0),
        ("[<a> .]", 5),
        ("[]", 1),
        ("<a>]", 3),
        ("<>", 0),
    ];
    for (source, at) in cases {
        assert_eq!(position(source, &names), Some(at), "{source}");
    }
    let huge = search(&[Pattern::Regex("a{4000000000}")], &bytes, Default::default());
    assert_eq!(huge.unwrap_err(), FindError::TooLarge);
}

//! The numbers that named letters have in a certificate.

use slp_check::{Error, Grammar, Question, Rule};

/// A word of these letters, in a grammar that also lists the letters 0 to 2.
fn word(letters: &[u32], names: Option<[&'static str; 3]>) -> Grammar<'static> {
    let mut rules: Vec<_> = (0..3).map(Rule::Letter).collect();
    rules.push(Rule::Power(2, 0u8.into()));
    rules.push(Rule::Concat([letters, &[3]].concat()));
    Grammar { rules, words: vec![4], names: names.map(Vec::from) }
}

fn letters(question: &Question, word: u32) -> Vec<u32> {
    match &question.rules[word as usize] {
        Rule::Letter(letter) => vec![*letter],
        Rule::Concat(items) => items.iter().flat_map(|&item| letters(question, item)).collect(),
        Rule::Power(base, copies) => letters(question, *base).repeat(copies.try_into().unwrap()),
    }
}

fn numbered(pattern: Grammar, text: Grammar) -> Result<[Vec<u32>; 2], Error> {
    let question = Question::new(pattern, text)?;
    Ok([question.pattern, question.records[0]].map(|word| letters(&question, word)))
}

#[test]
fn only_the_names_that_occur_are_numbered_in_the_order_of_their_bytes() {
    let pattern = word(&[0, 1], Some(["é", "b", "A"]));
    let text = word(&[1, 0, 1], Some(["b", "Z", "a"]));
    assert_eq!(numbered(pattern, text).unwrap(), [vec![2, 1], vec![0, 1, 0]]);
}

#[test]
fn letters_without_names_keep_their_numbers_beside_an_empty_word_with_names() {
    let names = Some(["x", "y", "z"]);
    assert_eq!(numbered(word(&[2], None), word(&[], names)).unwrap(), [vec![2], vec![]]);
    assert_eq!(numbered(word(&[2], names), word(&[], None)).unwrap(), [vec![0], vec![]]);
}

#[test]
fn a_malformed_question_is_an_error() {
    let cause = |pattern, text| numbered(pattern, text).unwrap_err().cause.to_string();
    let plain = || word(&[1], None);
    assert!(cause(plain(), word(&[1], Some(["x", "y", "z"]))).contains("has a name"));
    assert!(cause(Grammar { names: Some(vec!["x"]), ..plain() }, plain()).contains("has a name"));
    assert!(cause(Grammar { words: vec![4, 4], ..plain() }, plain()).contains("is one word"));
    assert!(cause(plain(), word(&[4], None)).contains("defined before"));
    assert!(cause(plain(), Grammar { words: vec![5], ..plain() }).contains("defined before"));
}

//! Words from words, against the same on expanded letters.

use slp_core::{Control, Error, Grammar, Lettering, Names, Records, UBig};
use slp_testkit::{Sample, alphabet, expand, for_seeds, random_word, records};

#[test]
fn a_slice_is_those_letters_from_few_more_rules() {
    for_seeds(3000, |rng| {
        let letters = alphabet(rng);
        let Sample { grammar, word } = Sample::random(rng, letters, 3000);
        let start = rng.usize(..=word.len());
        let end = rng.usize(start..word.len() + 5);
        let slice = grammar.slice(start.into()..end.into(), Control::default()).unwrap();
        assert_eq!(expand(&slice), word[start..end.min(word.len())]);
        assert!(slice.rule_count() <= grammar.rule_count() + 2 * u64::from(grammar.height()) + 1);
    });
}

#[test]
fn joining_repeating_reversing_and_mapping_equal_the_naive_ones() {
    for_seeds(2000, |rng| {
        let letters = alphabet(rng);
        let control = Control::default();
        let a = Sample::random(rng, letters, 500);
        let b = Sample::random(rng, letters, 500);
        let copies = rng.usize(..4);
        let joined = Grammar::concat([&a.grammar, &b.grammar, &a.grammar], control).unwrap();
        assert_eq!(expand(&joined), [&a.word[..], &b.word, &a.word].concat());
        assert_eq!(expand(&a.grammar.repeat(copies, control).unwrap()), a.word.repeat(copies));

        let (collection, words) = Sample::collection(rng, letters, 500);
        let reversed: Vec<Vec<_>> =
            words.iter().map(|word| word.iter().rev().copied().collect()).collect();
        assert_eq!(records(&collection.reverse(control).unwrap()), reversed);
        assert_eq!(records(&collection.to_chomsky_with(Default::default()).unwrap()), words);
        assert_eq!(
            records(&Grammar::concat([&collection, &a.grammar], control).unwrap()),
            [&words[..], &[a.word]].concat()
        );

        let images: Vec<_> = letters[1..]
            .iter()
            .map(|&letter| {
                let length = rng.usize(..3);
                (letter, random_word(rng, &[1, letters[0]], length))
            })
            .collect();
        let grammars: Vec<_> = images
            .iter()
            .map(|(letter, image)| {
                [&[*letter], &image[..]].map(|word| Grammar::from_letters(word).unwrap()).into()
            })
            .collect();
        let image_of = |letter: &u32| {
            images
                .iter()
                .find(|image| image.0 == *letter)
                .map_or(vec![*letter], |image| image.1.clone())
        };
        let mapped: Vec<Vec<_>> =
            words.iter().map(|word| word.iter().flat_map(image_of).collect()).collect();
        assert_eq!(records(&collection.map(&grammars, control).unwrap()), mapped);
    });
}

#[test]
fn joining_a_word_with_itself_adds_one_rule() {
    let mut word = Grammar::from_bytes(b"ab").unwrap();
    for _ in 0..200 {
        word = Grammar::concat([&word, &word], Control::default()).unwrap();
    }
    assert_eq!((word.length(), word.rule_count()), (UBig::ONE << 201, 201));
}

#[test]
fn labels_must_fit_their_grammar() {
    let word = Grammar::from_letters(&[0, 1, 0]).unwrap();
    let names = |names: &[&str]| Names::new(names).unwrap();
    for lettering in [
        Lettering::Tokens(names(&["a"])),
        Lettering::Tokens(names(&["a", "a"])),
        Lettering::Characters(names(&["a", "bc"])),
    ] {
        assert!(matches!(word.clone().with_lettering(lettering), Err(Error::Damaged(_))));
    }
    assert!(word.clone().with_records(Records::Named(names(&["one"]))).is_err());
    let named = Grammar::from_names(["a"]).unwrap();
    assert_eq!(
        Grammar::concat([&word, &named], Control::default()).unwrap_err(),
        Error::MixedLetters
    );
}

#[test]
fn a_cursor_reads_a_grammar_of_many_short_rules() {
    let rng = &mut slp_testkit::Rng::with_seed(0);
    let mut builder = slp_core::Builder::new();
    let mut made: Vec<_> =
        [1, 2, 300].map(|letter| (builder.letter(letter).unwrap(), vec![letter])).into();
    while made.len() < 100_000 {
        let [left, right] = [(); 2].map(|()| &made[rng.usize(..made.len())]);
        if left.1.len() + right.1.len() <= 40 {
            made.push((
                builder.concat(&[left.0, right.0]).unwrap(),
                [&left.1[..], &right.1].concat(),
            ));
        }
    }
    rng.shuffle(&mut made);
    let (symbols, words): (Vec<_>, Vec<_>) = made.into_iter().unzip();
    let start = builder.concat(&symbols).unwrap();
    assert!(expand(&builder.finish(start).unwrap()) == words.concat());
}

//! Changing what a grammar's letters stand for.

use slp_tools::{Control, Grammar, GrammarError, Lettering, Names, Records};

/// The word as bytes, if the name of each of its letters is one ASCII character.
pub(crate) fn as_ascii(word: &Grammar, control: Control) -> Result<Option<Grammar>, GrammarError> {
    let is_ascii = |letter| word.lettering().name(letter).is_some_and(|name| name.len() == 1);
    if !word.alphabet()?.into_iter().all(is_ascii) {
        return Ok(None);
    }
    let names = Names::new((0..128).map(|code| char::from(code).to_string()))?;
    let ascii = Grammar::from_bytes(b"")?.with_lettering(Lettering::Characters(names))?;
    word.in_letters_of(&ascii, control)?.into_owned().with_lettering(Lettering::Bytes).map(Some)
}

/// The word with some letters replaced, by images whose letters are of its own kind.
pub(crate) fn map(
    word: &Grammar,
    images: impl Iterator<Item = (u32, Grammar)>,
    control: Control,
) -> Result<Grammar, GrammarError> {
    let pairs = images.map(|(letter, image)| {
        let key = match word.lettering().name(letter) {
            Some(name) => Grammar::from_names([name]),
            None => Grammar::from_letters(&[letter]),
        };
        Ok((key?, image))
    });
    word.map(&pairs.collect::<Result<Vec<_>, GrammarError>>()?, control)
}

/// The word with every letter replaced, and so with the images' kind of letter.
pub(crate) fn replace_all(
    word: &Grammar,
    images: impl Iterator<Item = (u32, Grammar)>,
    control: Control,
) -> Result<Grammar, GrammarError> {
    let (letters, images): (Vec<_>, Vec<_>) = images.unzip();
    // As records of one grammar, the images number their letters alike.
    let together = Grammar::from_records(&images, Records::Numbered, control)?;
    let lettering = together.lettering().clone();
    let together = together.with_lettering(Lettering::Numbers)?;
    let images = (0..letters.len()).map(|index| together.record(index, control));
    let images = images.collect::<Result<Vec<_>, _>>()?;
    let numbers = word.clone().with_lettering(Lettering::Numbers)?;
    map(&numbers, letters.into_iter().zip(images), control)?.with_lettering(lettering)
}
